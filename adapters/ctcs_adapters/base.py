"""The interface between the bench and whatever carries its ports."""

from collections.abc import Sequence
from typing import Protocol

from ctcs_protocol.ports.base import PortEvent


class Adapter(Protocol):
    """Opened once for a run and reset before each scenario. Whatever goes wrong in it is a `BenchError`."""

    @property
    def ports(self) -> frozenset[str]:
        """The ports that it carries; known once it is open."""

    def open(self) -> None: ...

    def reset(self) -> None:
        """Leave the device switched off with nothing stored, no event in flight, and time at zero."""

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        """Hand over the inputs, and return what the device has put out since the last exchange."""

    def close(self) -> None: ...


class Links(Protocol):
    """Links that can break without the bench noticing at once, because not every exchange is acknowledged."""

    def confirm(self) -> None:
        """Raise unless each is still whole and has lost nothing."""

    def send_last(self, now_ms: int, inputs: Sequence[PortEvent]) -> None:
        """Send these over whichever links still work."""
