"""An adapter for a relay box. The bench sends `SET hh`, the relays in hex, and the box answers `IN hh`, its inputs."""

import re
import socket
from collections.abc import Sequence
from typing import BinaryIO

from pydantic import Field

from ctcs_adapters.port_adapter import AdapterContext, AdapterSettings, PortAdapter, SettingsError
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent, Power
from ctcs_protocol.ports.train import CabSignals, Handle, TrainLines

PORTS = ("power", "cab", "train-lines")

_ANSWER = re.compile(rb"IN ([0-9A-F]{2})\r?\n")
_LONGEST_ANSWER = 16


class RelayBoxSettings(AdapterSettings):
    host: str = "127.0.0.1"
    port: int = Field(ge=1, le=65535)

    def resources(self) -> Sequence[str]:
        return (f"{self.host}:{self.port}",)


class RelayBox(PortAdapter[RelayBoxSettings]):
    settings_type = RelayBoxSettings

    def __init__(self, settings: RelayBoxSettings, context: AdapterContext) -> None:
        super().__init__(settings, context)
        if not set(settings.ports) <= set(PORTS):
            raise SettingsError(("ports",), f"the box is wired only for {', '.join(PORTS)}")
        self._socket: socket.socket | None = None
        self._answers: BinaryIO | None = None

    def open(self) -> None:
        self._socket = socket.create_connection((self.settings.host, self.settings.port), self.settings.timeout_s)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._answers = self._socket.makefile("rb")

    def reset(self) -> None:
        self._power, self._cab = Power(False), CabSignals()
        self._reported: TrainLines | None = None
        self._exchange()

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        for event in events:
            if isinstance(event, Power):
                self._power = event
            elif isinstance(event, CabSignals):
                self._cab = event
            self._exchange()

    def receive(self, now_ms: int, wait_s: float) -> Sequence[PortEvent]:
        """Asking at every tick also shows a broken link at once, so `confirm` has nothing to add."""
        if (lines := self._exchange()) == self._reported or TrainLines.port not in self.settings.ports:
            return ()
        self._reported = lines
        return (lines,)

    def close(self) -> None:
        for held in (self._answers, self._socket):
            if held:
                held.close()

    def _exchange(self) -> TrainLines:
        assert self._socket and self._answers
        cab = self._cab
        forward, backward = cab.handle is Handle.FORWARD, cab.handle is Handle.BACKWARD
        relays = (self._power.on, cab.cab_active, forward, backward, cab.sleep, cab.isolated)
        self._socket.sendall(b"SET %02X\n" % sum(closed << bit for bit, closed in enumerate(relays)))
        line = self._answers.readline(_LONGEST_ANSWER)
        if not (answer := _ANSWER.fullmatch(line)):
            raise BenchError(f"the box answered {line!r}" if line else "the box closed the connection")
        energised = [bool(int(answer[1], 16) >> bit & 1) for bit in range(7)]
        # The emergency brake and the full service brake apply when their lines are dead.
        return TrainLines(not energised[0], not energised[1], *energised[2:])
