"""The least that can stand on the bench: an onboard that holds the emergency brake until it is isolated."""

from collections.abc import Sequence

from ctcs_protocol.device import Device, DeviceSetup, Simulator
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.train import CabSignals, TrainLines


class TinyOnboard:
    def __init__(self) -> None:
        self._isolated = False
        self._reported: TrainLines | None = None

    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        for event in inputs:
            if isinstance(event, CabSignals):
                self._isolated = event.isolated
        lines = TrainLines(emergency_brake=not self._isolated)
        if lines == self._reported:
            return ()
        self._reported = lines
        return (lines,)


class TinySimulator(Simulator):
    @property
    def ports(self) -> frozenset[str]:
        return frozenset({"power", "cab", "train-lines"})

    def create(self, setup: DeviceSetup) -> Device:
        return TinyOnboard()


SIMULATOR = TinySimulator()
