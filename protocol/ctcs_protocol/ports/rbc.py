"""An RBC's trackside links, seen above the safety layer, and its maintenance unit."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from ctcs_protocol.ports.base import PortEvent

CONTROL_UNIT = "control"
"""The unit that a `UnitFailure` names."""


@dataclass(frozen=True, slots=True)
class TracksideFrame(PortEvent):
    """In and out: one application message, as bits. `peer` names the far end, as the line file does."""

    peer: str
    data: bytes


@dataclass(frozen=True, slots=True)
class CbiFrame(TracksideFrame):
    port = "cbi"


@dataclass(frozen=True, slots=True)
class TsrsFrame(TracksideFrame):
    """There is one TSRS, called `TSRS`."""

    port = "tsrs"


@dataclass(frozen=True, slots=True)
class CtcFrame(TracksideFrame):
    """There is one CTC, called `CTC`."""

    port = "ctc"


@dataclass(frozen=True, slots=True)
class CsmFrame(TracksideFrame):
    """There is one CSM, called `CSM`."""

    port = "csm"


@dataclass(frozen=True, slots=True)
class NeighbourFrame(TracksideFrame):
    """Messages 201 to 223, in the radio language."""

    port = "neighbour"


@dataclass(frozen=True, slots=True)
class NeighbourConnection(PortEvent):
    """In: the safe connection to a neighbour RBC breaks, or is back. It is up until this says otherwise."""

    port = "neighbour"
    peer: str
    connected: bool


@dataclass(frozen=True, slots=True)
class LoadLine(PortEvent):
    """In, while the RBC is off: work as `area` of this line until the next reset. `line` is a line file as JSON."""

    port = "line-data"
    line: str
    area: str


@dataclass(frozen=True, slots=True)
class AnalyserLink(PortEvent):
    """In: the interface analyser is attached, taken off, or fails while attached."""

    port = "analyser"
    state: Literal["attached", "detached", "faulty"]


@dataclass(frozen=True, slots=True)
class MirroredFrame(PortEvent):
    """Out, while an analyser is attached: a copy of a message that crossed the port `interface`."""

    port = "analyser"
    interface: str
    inbound: bool
    data: bytes


class AlarmKind(StrEnum):
    SELF_TEST_FAILED = "self-test failed"
    CHANNEL_FAILED = "channel failed"
    DUPLICATE_ONBOARD = "duplicate onboard"
    NEAR_CAPACITY = "near capacity"
    CBI_LINK_LOST = "CBI link lost"
    TSRS_LINK_LOST = "TSRS link lost"
    CTC_LINK_LOST = "CTC link lost"
    CSM_LINK_LOST = "CSM link lost"
    NEIGHBOUR_LINK_LOST = "neighbour link lost"
    TRAIN_LINK_LOST = "train link lost"


@dataclass(frozen=True, slots=True)
class MaintenanceAlarm(PortEvent):
    """Out: an alarm is raised or cleared. `source` is a peer's name, an onboard's NID_ENGINE, or empty."""

    port = "maintenance"
    kind: AlarmKind
    source: str = ""
    active: bool = True


@dataclass(frozen=True, slots=True)
class ViewRequest(PortEvent):
    """In: someone looks at the maintenance unit. The answer is a `MaintenanceView`."""

    port = "maintenance"


@dataclass(frozen=True, slots=True)
class ShownTrain:
    """`mode` and `level` are M_MODE and M_LEVEL. Locations are the line's metres."""

    engine_id: int
    train_number: str | None
    front_m: int | None
    speed_kmh: int | None
    mode: int | None
    level: int | None
    authority_end_m: int | None


@dataclass(frozen=True, slots=True)
class MaintenanceView(PortEvent):
    """Out: what the maintenance unit shows. Names are those of the line file, and restrictions go by the TSRS's ids."""

    port = "maintenance"
    product_id: str = ""
    in_service: bool = False
    failed_channels: tuple[int, ...] = ()
    links_up: tuple[str, ...] = ()
    links_down: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    trains: tuple[ShownTrain, ...] = ()
    routes_set: tuple[str, ...] = ()
    restrictions: tuple[int, ...] = ()
    anomalies: tuple[str, ...] = ()
    """The routes, or other elements, that the RBC has judged to be in an abnormal state."""


@dataclass(frozen=True, slots=True)
class LogQuery(PortEvent):
    """In: a search of the log. A record must meet every condition that is given. The answer is a `LogAnswer`."""

    port = "maintenance"
    source: str | None = None
    code: str | None = None
    keyword: str | None = None
    from_ms: int | None = None
    to_ms: int | None = None


@dataclass(frozen=True, slots=True)
class LogRecord:
    """`source` is as in an alarm. The `code` of an alarm is its kind, and that of a message is its port."""

    time_ms: int | None
    """By the RBC's clock: milliseconds since 1970 began, in UTC."""
    origin: Literal["internal", "received", "sent"]
    grade: int
    """0 for an event. An alarm's is higher, and rises with its severity."""
    source: str
    code: str
    text: str


@dataclass(frozen=True, slots=True)
class LogAnswer(PortEvent):
    """Out: the records found, oldest first."""

    port = "maintenance"
    records: tuple[LogRecord, ...]
