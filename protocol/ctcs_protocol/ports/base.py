"""What every port event has in common."""

from dataclasses import dataclass
from typing import ClassVar

from ctcs_protocol.ports.onboard_data import Data


@dataclass(frozen=True, slots=True)
class PortEvent:
    """One input to a device or one output from it. Class names are unique, since links send them."""

    port: ClassVar[str]


@dataclass(frozen=True, slots=True)
class Power(PortEvent):
    """In: the supply is switched. A device that has just been reset is off."""

    port = "power"
    on: bool


@dataclass(frozen=True, slots=True)
class UnitFailure(PortEvent):
    """In: one channel of one of the device's own units fails or is repaired. 0 is the steps' channel 1."""

    port = "units"
    unit: str
    channel: int
    failed: bool = True


@dataclass(frozen=True, slots=True)
class Diagnostics(PortEvent):
    """Out, on change, and optional: the kinds of data that the device holds."""

    port = "diagnostics"
    held: frozenset[Data]
