"""What each CTCS-2 mode does, and what the DMI shows in it (tables 10, 12 to 16 and 18)."""

from enum import StrEnum, auto

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.state.terms import Duty
from ctcs_reference.onboard.tables.display import Shown
from ctcs_reference.tracing import Row


class Task(StrEnum):
    """A function that only the CTCS-2 module has."""

    LINKING = auto()
    RESTRICTIONS = auto()
    SPEED = auto()
    GROUP_CHECKS = auto()


_TASKS: dict[tuple[Mode, Task], Row[bool]] = {}
_DUTIES: dict[Mode, dict[Duty, Row[bool]]] = {mode: {} for mode in Mode}
_DISPLAY: dict[Mode, dict[Shown, Row[bool]]] = {mode: {} for mode in Mode}


def performs(mode: Mode, task: Task) -> bool:
    row = _TASKS.get((mode, task))
    return row is not None and row.value


def duties_of(mode: Mode) -> frozenset[Duty]:
    return frozenset(duty for duty, row in _DUTIES[mode].items() if row.value)


def shown_in(mode: Mode) -> frozenset[Shown]:
    rows = _DISPLAY[mode] | (_RADIO if mode not in (Mode.SL, Mode.IS) else {})
    return frozenset(item for item, row in rows.items() if row.value)


def _task(task: Task, performed: bool = True, **clauses: str) -> None:
    for name, numbers in clauses.items():
        _TASKS[Mode(name), task] = Row(f"{name} {task}", numbers, performed, not performed)


def _duty(duty: Duty, performed: bool = True, **clauses: str) -> None:
    for name, numbers in clauses.items():
        _DUTIES[Mode(name)][duty] = Row(f"{name} {duty}", numbers, performed, not performed)


def _shows(mode: Mode, clause: str, *items: Shown) -> None:
    for item in items:
        clauses = f"{clause} general:6.f" if (mode, item) == (Mode.FS, Shown.LEVEL) else clause
        _DISPLAY[mode][item] = Row(f"{mode} shows {item}", clauses, True, False)


_task(Task.LINKING, PS="8.3.6", FS="8.4.6.4", CO="8.5.6", OS="8.6.6")
_task(Task.LINKING, performed=False, SH="8.7.6", CS="8.8.6")
_task(Task.RESTRICTIONS, PS="8.3.5", FS="8.4.5.1 ctcs2:5.1.4", CO="8.5.5", OS="8.6.5")
_task(Task.RESTRICTIONS, performed=False, SB="8.2.4.3", SH="8.7.5", CS="8.8.5")
_task(Task.SPEED, PS="8.3.1 8.3.4.1", FS="8.4.1 general:6.b", CO="8.5.1", OS="8.6.1", SH="8.7.1", CS="8.8.1 8.8.4.1")
_task(Task.GROUP_CHECKS, PS="", FS="", CO="", OS="", SH="")

_duty(Duty.STANDSTILL_PROTECTION, SB="8.2.4.2")
_duty(Duty.STANDSTILL_PROTECTION, performed=False, SL="8.9.1")
_duty(Duty.ROLL_AWAY_PROTECTION, PS="general:4.2.1.3 ctcs2:5.2.9", FS="", CO="", OS="", SH="", CS="")
_duty(Duty.REVERSE_PROTECTION, PS="", FS="", CO="", OS="", SH="8.7.7", CS="")
_duty(Duty.NEUTRAL_SECTIONS, PS="", FS="6.13.2.1", CO="", OS="")

_RADIO = {item: Row(f"CTCS-2 shows {item}", "7.11.6", True, False) for item in (Shown.NETWORK, Shown.RBC_CONNECTION)}
_ALWAYS = (Shown.SPEED, Shown.MODE, Shown.LEVEL, Shown.BRAKE_ICON, Shown.CAB_SIGNAL, Shown.TEXTS, Shown.PRIORITY)
_UNDER_A_CEILING = (*_ALWAYS, Shown.PERMITTED, Shown.ALARM)
_UNDER_CURVES = (
    *_UNDER_A_CEILING,
    Shown.TARGET_DISTANCE,
    Shown.BRAKE_WARNING,
    Shown.INTERVENTION_SPEEDS,
    Shown.SPEED_LIMITS,
    Shown.BRAKING_START,
    Shown.GRADIENTS,
    Shown.TRACK_CONDITIONS,
    Shown.VOICE,
)

_shows(Mode.SB, "8.2.5", *_ALWAYS)
_shows(Mode.PS, "8.3.7", *_UNDER_A_CEILING)
_shows(Mode.PS, "", Shown.VOICE)
_shows(Mode.FS, "8.4.10", *_UNDER_CURVES, Shown.TARGET_SPEED)
_shows(Mode.CO, "8.5.8", *_UNDER_CURVES)
_shows(Mode.CO, "8.5.1", Shown.TARGET_SPEED)
_shows(Mode.OS, "8.6.8", *_UNDER_A_CEILING, Shown.VOICE)
_shows(Mode.SH, "8.7.9", *_UNDER_A_CEILING)
_shows(Mode.CS, "8.8.9", *_UNDER_A_CEILING)
_shows(Mode.CS, "8.8.7.2", Shown.VOICE)
_shows(Mode.SL, "8.9.4", Shown.MODE)
