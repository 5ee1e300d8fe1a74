"""The data that modes keep or delete. Locations are metres along the way that the cab faces."""

from dataclasses import dataclass
from typing import Any

from ctcs_protocol.ports.dmi_terms import Level


@dataclass(frozen=True, slots=True)
class NationalValues:
    shunting_kmh: int
    on_sight_kmh: int
    call_on_kmh: int
    release_kmh: int
    roll_m: float
    service_brake_to_target: bool
    emergency_release_while_moving: bool
    on_sight_selection_kmh: int
    driver_change_while_moving: bool
    contact_reaction: int
    contact_s: float
    post_trip_reverse_m: float
    on_sight_m: float


@dataclass(frozen=True, slots=True)
class Group:
    """A balise group that has been passed. `nominal` says whether the cab faces its nominal direction."""

    id: int
    location_m: float
    nominal: bool | None
    accuracy_m: float


@dataclass(frozen=True, slots=True)
class Link:
    group: Group
    reaction: int


@dataclass(frozen=True, slots=True)
class Authority:
    end_m: float
    end_speed_kmh: int = 0
    drift_m: float | None = None
    """The track's drift at the group that the RBC counted the end from."""


@dataclass(frozen=True, slots=True)
class Stretch:
    """A length of track with one gradient or one speed limit."""

    start_m: float
    end_m: float
    value: int
    binds_rear: bool = False


@dataclass(frozen=True, slots=True)
class Restriction:
    id: int
    stretch: Stretch


@dataclass(slots=True)
class CallOnArea:
    start_m: float
    end_m: float
    speed_kmh: int | None
    acknowledge_from_m: float
    acknowledged: bool = False


@dataclass(slots=True)
class NeutralSection:
    start_m: float
    end_m: float
    announced: bool = False
    commanded: bool = False


@dataclass(frozen=True, slots=True)
class RbcContact:
    id: int
    number: str


@dataclass(slots=True)
class HandoverOrder:
    border_m: float
    heading: int
    accepting: RbcContact
    handing_over_id: int | None
    front_passed: bool = False
    called: bool = False


@dataclass(frozen=True, slots=True)
class LevelOrder:
    """`levels` is in falling priority. `heading` is -1 where the order was read running backward."""

    border_m: float
    heading: int
    levels: tuple[Level, ...]


@dataclass(frozen=True, slots=True)
class MaRequestParameters:
    lead_s: float | None
    cycle_s: float | None


@dataclass(slots=True)
class ReportParameters:
    cycle_s: float | None
    cycle_m: float | None
    locations: list[tuple[float, bool]]
    """Each place to report at, and whether the front rather than the rear is meant."""


@dataclass(slots=True)
class PlainText:
    values: dict[str, Any]
    """The variables of packet 72."""
    start_m: float | None
    shown_ms: int | None = None
    shown_m: float = 0


@dataclass(frozen=True, slots=True)
class ChainageMark:
    location_m: float
    chainage_m: float
    sign: int


@dataclass(slots=True)
class TrackAheadRequest:
    start_m: float
    end_m: float


@dataclass(slots=True)
class OnSightRun:
    entered_m: float
    confirmed_m: float
    confirmed_ms: int
    prompted: bool = False


@dataclass(slots=True)
class Stored:
    """One field for each member of `Data`. A default means that nothing is held."""

    national_values: NationalValues | None = None
    linking: tuple[Link, ...] = ()
    authority: Authority | None = None
    gradients: tuple[Stretch, ...] = ()
    speed_profile: tuple[Stretch, ...] = ()
    ctcs2_speed_limit: Stretch | None = None
    level_order: LevelOrder | None = None
    ma_request_parameters: MaRequestParameters | None = None
    report_parameters: ReportParameters | None = None
    restrictions: tuple[Restriction, ...] = ()
    texts: tuple[PlainText, ...] = ()
    chainage: tuple[ChainageMark, ...] = ()
    mode_profile: tuple[CallOnArea, ...] = ()
    handover_order: HandoverOrder | None = None
    neutral_sections: tuple[NeutralSection, ...] = ()
    unconditional_stops: tuple[int, ...] = ()
    conditional_stops: tuple[int, ...] = ()
    track_ahead_request: TrackAheadRequest | None = None
    on_sight_run: OnSightRun | None = None
    position: Group | None = None
    """The LRBG."""
    reported_groups: tuple[Group, ...] = ()
    train_data: int | None = None
    """The number of cars."""
    train_number: str | None = None
    driver_id: str | None = None
    level: Level | None = None
    network_id: str | None = None
    rbc_contact: RbcContact | None = None
    """The supervising RBC."""
