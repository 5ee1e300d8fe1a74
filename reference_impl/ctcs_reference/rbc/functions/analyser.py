"""Copies all traffic to an interface analyser."""

from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.rbc import (
    AnalyserLink,
    MirroredFrame,
    TracksideFrame,
)
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.tracing import reaction


class Analyser(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._attached = False
        rbc.watchers.append(self.watch)

    def watch(self, event: PortEvent, inbound: bool) -> None:
        if self._attached and isinstance(event, TracksideFrame | RadioMessage):
            self.mirror(MirroredFrame(event.port, inbound, event.data))

    @on(AnalyserLink)
    def attach(self, event: AnalyserLink) -> None:
        self._attached = event.state == "attached"

    @reaction("7.1.2.g 7.1.12")
    def mirror(self, frame: MirroredFrame) -> None:
        self.rbc.emit(frame)
