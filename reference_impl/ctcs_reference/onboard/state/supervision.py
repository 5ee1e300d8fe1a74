"""The state of speed supervision and of the brakes."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from ctcs_reference.onboard.state.stored import Stretch


class Cause(StrEnum):
    """Why a brake is commanded."""

    SELF_TEST = auto()
    SYSTEM_FAILURE = auto()
    TEST_SERVICE = auto()
    TEST_EMERGENCY = auto()
    ABOVE_PERMITTED = auto()
    ABOVE_WARNING = auto()
    ABOVE_SBI = auto()
    ABOVE_EBI = auto()
    TRIP = auto()
    SERVICE_BRAKE_FAILED = auto()
    RADIO_TIMEOUT = auto()
    LINKING_ERROR = auto()
    GROUPS_MISSED = auto()
    GROUP_INCONSISTENT = auto()
    STANDSTILL = auto()
    ROLL_AWAY = auto()
    REVERSE = auto()
    NO_VIGILANCE = auto()
    CALL_ON_UNACKNOWLEDGED = auto()
    TEXT_UNACKNOWLEDGED = auto()
    ODOMETRY_FAILED = auto()
    ODOMETRY_UNIT_FAILED = auto()
    BTM_FAILED = auto()
    TCR_FAILED = auto()
    DMI_FAILED = auto()
    LEVEL_CHANGE_FAILED = auto()
    CODE_CHECK = auto()
    # Those of the CTCS-2 module.
    STANDBY = auto()
    RED_AHEAD = auto()
    RED_PASSED = auto()
    CODE_LOST = auto()
    STOP_CODE_LOST = auto()
    CALL_ON_USED_UP = auto()
    VIGILANCE_OVERDUE = auto()
    EMERGENCY_HELD = auto()
    ABSOLUTE_STOP = auto()
    SHUNTING_DANGER = auto()
    LINKING_EMERGENCY = auto()
    WRONG_DIRECTION = auto()
    BALISE_VERSION = auto()
    NO_ROUTE_DATA = auto()


@dataclass(frozen=True, slots=True)
class Curve:
    """Speeds in m/s, falling, at rising locations."""

    locations_m: list[float]
    speeds_mps: list[float]


@dataclass(slots=True)
class Target:
    """A place where the limit falls. Its curves are worked out when the train comes within their reach."""

    location_m: float
    speed_kmh: int
    is_eoa: bool
    reach_m: float
    gradients: tuple[Stretch, ...]
    drift_m: float | None = None
    """That of the authority, for its end."""
    safety_m: tuple[float, float] | None = None
    """The service and the emergency safety distance, where they are not the declared ones."""
    sbi: Curve | None = None
    ebi: Curve | None = None


@dataclass(slots=True)
class Limits:
    """What the train is held to at this moment, in km/h."""

    permitted: float
    warning: float
    sbi: float
    ebi: float
    target: Target | None = None
    """The target whose curve sets the limits; `None` under a ceiling."""


@dataclass(slots=True)
class SupervisionState:
    elements: tuple[object, ...] = ()
    """What the MRSP was worked out from."""
    mrsp: list[Stretch] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    limits: Limits | None = None
    equipment_priority: bool = False
    causes: set[Cause] = field(default_factory=set)
    standstill_m: float = 0
    roll_away_m: float = 0
    furthest_m: float = 0
    previous_odometer_m: float = 0
    service_unconfirmed_ms: int | None = None
    emergency_unconfirmed_ms: int | None = None
    emergency_since_ms: int | None = None
    deceleration_sample: tuple[int, float] | None = None
    call_on_due_ms: int | None = None
