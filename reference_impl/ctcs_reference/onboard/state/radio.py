"""The state of the terminals and of each session."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from ctcs_protocol.language.codes import ErrorCode, Up
from ctcs_reference.onboard.state.stored import LevelOrder, RbcContact
from ctcs_reference.onboard.state.terms import Item, Source


class Phase(StrEnum):
    CALLING = auto()
    OPENING = auto()
    ESTABLISHED = auto()
    CLOSING = auto()


@dataclass(slots=True)
class Unanswered:
    """A message that is repeated until its answer comes."""

    stamps: list[int]
    sent: int
    repeat_ms: int


@dataclass(slots=True, eq=False)
class Session:
    rbc: RbcContact
    phase: Phase = Phase.CALLING
    terminal: int | None = None
    connected: bool = False
    attempts: int = 0
    call_due_ms: int = 0
    answer_due_ms: int | None = None
    lost_ms: int | None = None
    latest_stamp: int = -1
    unanswered: dict[Up, Unanswered] = field(default_factory=dict)
    train_data_sent: bool = False
    awaits_train_data_ack: bool = False
    errors: list[ErrorCode] = field(default_factory=list)
    report_due: bool = False


@dataclass(slots=True)
class RadioState:
    registered: list[bool] = field(default_factory=lambda: [False, False])
    sessions: list[Session] = field(default_factory=list)
    latest_sent_stamp: int = -1
    latest_heard_ms: int = 0
    """On the T_TRAIN clock: the newest time stamp from the supervising RBC."""
    timed_out: bool = False
    trip_exit_acknowledged: bool = False
    start_selected: bool = False
    ma_requested_ms: int | None = None
    reported_ms: int = 0
    reported_m: float = 0
    buffered: list[list[Item]] = field(default_factory=list)
    """The accepting RBC's newest messages, kept until it supervises."""
    left_behind: tuple[int, float] | None = None
    """The handing-over RBC and its border, until the rear has passed it."""
    kept_for_level: list[tuple[Source, list[Item]]] = field(default_factory=list)
    """The newest messages since a change to CTCS-3 was announced."""
    speed_at_border: tuple[LevelOrder, int | None] | None = None
    """What the CTCS-2 module last said that it would allow at the border of this order."""
    braking_since_ms: int | None = None
    leaving_ctcs3: bool = False
