"""What the CTCS-2 module remembers. Locations are on the scale of the onboard's estimated front end."""

from dataclasses import dataclass, field

from ctcs_protocol.ports.dmi_terms import CarrierGroup, Mode
from ctcs_reference.onboard.state.stored import Group, OnSightRun, Stored, Stretch
from ctcs_reference.onboard.state.supervision import Target

SIDE_CODES = frozenset({"UU", "UUS"})
STOP_CODES = frozenset({"HU", "H"})
PROCEED_CODES = frozenset({"L5", "L4", "L3", "L2", "L", "LU", "LU2", "U", "U2", "U2S", *SIDE_CODES})
OCCUPANCY_CHECK = "27.9 Hz"


@dataclass(slots=True)
class Receiver:
    """The track circuit reader. A signal is a code, `OCCUPANCY_CHECK` or `None`."""

    heard_ms: int = 0
    heard_signal: str | None = None
    heard_carrier_hz: int = 0
    selected: CarrierGroup | None = None
    signal: str | None = None
    previous_code: str | None = None
    """The code that came before the present signal."""
    changed_ms: int = -1
    fading: tuple[int, float] | None = None
    """When and where the signal went, while it does not yet count as lost."""
    lost_m: float = 0
    """The odometer where the last code went."""


@dataclass(frozen=True, slots=True)
class Section:
    """One track circuit. `signal` is the NID_SIGNAL at its exit, and a carrier of 0 announces no code."""

    start_m: float
    end_m: float
    signal: int
    carrier_hz: int


@dataclass(frozen=True, slots=True)
class Descent:
    """An EBI on its way down to a ceiling that fell without warning."""

    from_kmh: float
    from_m: float


@dataclass(slots=True)
class Ctcs2:
    mode: Mode = Mode.SB
    arranged_for: tuple[str | None, Mode] | None = None
    """The modes of both modules for which duties and display were last set; `None` in the background."""
    receiver: Receiver = field(default_factory=Receiver)
    stored: Stored = field(default_factory=Stored)
    """Its own linking, gradients, speeds, TSRs, neutral sections, texts, chainage and authority."""

    last_group: Group | None = None
    """`None` while the position is uncertain."""
    missed_in_a_row: int = 0
    sections: tuple[Section, ...] = ()
    sections_from_m: float = 0
    """Where the group lies that gave the newest sections."""
    section: Section | None = None
    """The one that the front is in."""
    tsr_end_m: float | None = None
    reverse_area: tuple[float, float] | None = None
    large_turnout: tuple[float, int] | None = None
    """The signal that protects it, and its speed."""
    rear_hold: Stretch | None = None
    neutral_until_m: float | None = None

    side_route: bool = False
    short_of_data: bool = False
    """The code gives more blocks than the line data describes."""
    eoa_in_station: bool = False
    call_on_from_m: float = 0
    absolute_stop: bool = False
    shunting_danger: bool = False
    vigilance: OnSightRun | None = None

    elements: tuple[object, ...] = ()
    mrsp: list[Stretch] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    ceiling_kmh: int | None = None
    descent: Descent | None = None
    record_due_ms: int = 0
