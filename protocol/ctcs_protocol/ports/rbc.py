"""An RBC's trackside links, seen above the safety layer, and its maintenance unit."""

from dataclasses import dataclass
from enum import StrEnum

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


class AlarmKind(StrEnum):
    SELF_TEST_FAILED = "self-test failed"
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
