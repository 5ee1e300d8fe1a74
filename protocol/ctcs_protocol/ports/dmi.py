"""The DMI. Each output is one area of the picture, sent whole when it changes; its defaults are a blank area."""

from dataclasses import dataclass

from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi_terms import BrakeIcon, Entry, Key, Level, Mode, Notice, Priority, Side, Sound


@dataclass(frozen=True, slots=True)
class DmiKey(PortEvent):
    """In: the driver presses a key."""

    port = "dmi-input"
    key: Key


@dataclass(frozen=True, slots=True)
class DmiEntry(PortEvent):
    """In: the driver enters or confirms a value."""

    port = "dmi-input"
    entry: Entry
    value: str


@dataclass(frozen=True, slots=True)
class DmiStatus(PortEvent):
    """Out: the icons. `cab_signal` is a track circuit code, or "none" where the rails carry no code."""

    port = "dmi"
    mode: Mode | None = None
    level: Level | None = None
    priority: Priority | None = None
    brake_icon: BrakeIcon = BrakeIcon.NONE
    cab_signal: str | None = None
    network_registered: bool | None = None
    rbc_connected: bool | None = None


@dataclass(frozen=True, slots=True)
class DmiDialogue(PortEvent):
    """Out: the value that the driver is asked for, any value offered for it, and the keys to be pressed."""

    port = "dmi"
    asks_for: Entry | None = None
    offered: str | None = None
    prompts: frozenset[Key] = frozenset()


@dataclass(frozen=True, slots=True)
class DmiSpeeds(PortEvent):
    """Out: the speed dial and the target beside it."""

    port = "dmi"
    speed_kmh: int | None = None
    permitted_kmh: int | None = None
    sbi_kmh: int | None = None
    ebi_kmh: int | None = None
    target_kmh: int | None = None
    target_distance_m: int | None = None
    brake_warning: bool = False
    overspeed_light: bool = False
    overspeed_sound: bool = False


@dataclass(frozen=True, slots=True)
class DmiPlanning(PortEvent):
    """Out: the track ahead, in metres from the train's front. A profile is (start, value) pairs."""

    port = "dmi"
    speed_limits_kmh: tuple[tuple[int, int], ...] = ()
    gradients_permille: tuple[tuple[int, int], ...] = ()
    braking_starts_m: int | None = None
    neutral_sections_m: tuple[int, ...] = ()
    chainage_m: int | None = None


@dataclass(frozen=True, slots=True)
class DmiTexts(PortEvent):
    """Out: the onboard's own notices, and the plain texts that the trackside sent."""

    port = "dmi"
    notices: frozenset[Notice] = frozenset()
    trackside: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class DmiPlatform(PortEvent):
    """Out: the platform side icon. Each flash is sent as the icon coming and going."""

    port = "dmi"
    side: Side | None = None


@dataclass(frozen=True, slots=True)
class DmiClock(PortEvent):
    """Out: the time of day shown, as seconds since 1970 in the onboard's own time zone."""

    port = "dmi"
    time_s: int | None = None


@dataclass(frozen=True, slots=True)
class DmiDataView(PortEvent):
    """Out, in answer to the view data key: the stored values."""

    port = "dmi"
    values: tuple[tuple[Entry, str], ...] = ()


@dataclass(frozen=True, slots=True)
class DmiSound(PortEvent):
    """Out: one sound is played."""

    port = "dmi"
    sound: Sound
