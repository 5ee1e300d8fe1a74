"""The state of the dialogue with the driver."""

from collections import defaultdict, deque
from dataclasses import dataclass, field

from ctcs_protocol.ports.dmi_terms import Entry, Key, Notice, Side, Sound
from ctcs_protocol.ports.recorder import JuridicalRecord, RecordKind


@dataclass(slots=True)
class Memory:
    """What survives a power cut."""

    wheel_mm: list[float]
    clock_offset_s: int = 0
    speed_class_kmh: int | None = None
    records: dict[RecordKind, deque[tuple[int, JuridicalRecord]]] = field(default_factory=lambda: defaultdict(deque))
    """The entries of each kind, with their serial numbers."""
    records_written: int = 0


@dataclass(slots=True)
class Platform:
    side: Side
    start_m: float
    end_m: float
    stopped_ms: int | None = None


@dataclass(slots=True)
class CabState:
    keys: list[Key] = field(default_factory=list)
    """Pressed in this cycle."""
    prompts: set[Key] = field(default_factory=set)
    """Asked for in this cycle."""
    shown: frozenset[str] = frozenset()
    """What the display table gives the present mode."""
    asks_for: Entry | None = None
    notices: dict[Notice, int] = field(default_factory=dict)
    """Each notice, and when it goes."""
    unconfirmed: set[Entry] = field(default_factory=set)
    entered_rbc_id: int | None = None
    brake_test_stage: int | None = None
    brake_test_due_ms: int = 0
    brake_test_passed: bool = False
    rbc_called: bool = False
    planning_due_ms: int = 0
    repeats: list[tuple[int, Sound]] = field(default_factory=list)
    """Prompts that are to be spoken again, and when."""
    platform: Platform | None = None
