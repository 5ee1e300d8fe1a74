"""The onboard's ports to the train. Forward is the way that the onboard's own cab faces."""

from dataclasses import dataclass
from enum import StrEnum

from ctcs_protocol.ports.base import PortEvent


class Handle(StrEnum):
    FORWARD = "forward"
    NEUTRAL = "neutral"
    BACKWARD = "backward"


class OnboardUnit(StrEnum):
    """The units that a `UnitFailure` can name at an onboard."""

    MAIN_CONTROL = "main control unit"
    ODOMETRY = "odometry unit"
    BTM = "BTM"
    BALISE_ANTENNA = "balise antenna"
    TCR = "TCR"
    TCR_ANTENNA = "TCR antenna"
    MOBILE_TERMINAL = "mobile terminal"
    DMI = "DMI"
    RECORDER = "juridical recorder"
    TRAIN_BUS = "train bus"


@dataclass(frozen=True, slots=True)
class CabSignals(PortEvent):
    """In, on change: the switches that the driver and the train set."""

    port = "cab"
    cab_active: bool = False
    handle: Handle = Handle.NEUTRAL
    sleep: bool = False
    isolated: bool = False


@dataclass(frozen=True, slots=True)
class BrakeFeedback(PortEvent):
    """In, on change: the brakes that the train reports as applied."""

    port = "brake-feedback"
    full_service: bool = False
    emergency: bool = False


@dataclass(frozen=True, slots=True)
class Odometry(PortEvent):
    """In, whenever a reading changes: every sensor, signed, forward positive. `None` is a dead sensor."""

    port = "odometry"
    wheel_pulses: tuple[int | None, ...]
    wheel_hz: tuple[float | None, ...]
    radar_m: float | None = None
    radar_mps: float | None = None


@dataclass(frozen=True, slots=True)
class TrainLines(PortEvent):
    """Out, on change: the commands to the train. True means commanded, whatever the wiring's polarity."""

    port = "train-lines"
    emergency_brake: bool = False
    full_service_brake: bool = False
    service_brake_4: bool = False
    service_brake_1: bool = False
    traction_cut_off: bool = False
    neutral_section: bool = False
    neutral_section_by_atp: bool = False
