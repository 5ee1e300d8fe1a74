"""What the DMI shows in each mode: tables 1 to 7."""

import functools
from enum import StrEnum, auto

from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.tracing import Row


class Shown(StrEnum):
    SPEED = auto()
    MODE = auto()
    LEVEL = auto()
    BRAKE_ICON = auto()
    CAB_SIGNAL = auto()
    PRIORITY = auto()
    NETWORK = auto()
    RBC_CONNECTION = auto()
    TEXTS = auto()
    PERMITTED = auto()
    INTERVENTION_SPEEDS = auto()
    TARGET_SPEED = auto()
    TARGET_DISTANCE = auto()
    BRAKE_WARNING = auto()
    SPEED_LIMITS = auto()
    BRAKING_START = auto()
    GRADIENTS = auto()
    TRACK_CONDITIONS = auto()
    VOICE = auto()
    ALARM = auto()


_TABLE: dict[C3Mode, dict[Shown, Row[bool]]] = {mode: {} for mode in C3Mode}


def _shows(mode: C3Mode, clause: str, *items: Shown, shown: bool = True) -> None:
    for item in items:
        _TABLE[mode][item] = Row(f"{mode} shows {item}", clause, shown, not shown)


def shown_in(mode: C3Mode) -> frozenset[Shown]:
    return frozenset(item for item, row in _TABLE[mode].items() if row.value)


_hides = functools.partial(_shows, shown=False)
_ALWAYS = (
    Shown.SPEED,
    Shown.LEVEL,
    Shown.BRAKE_ICON,
    Shown.CAB_SIGNAL,
    Shown.PRIORITY,
    Shown.NETWORK,
    Shown.RBC_CONNECTION,
)
_UNDER_A_CEILING = (*_ALWAYS, Shown.TEXTS, Shown.PERMITTED, Shown.ALARM)
_UNDER_CURVES = (
    *_UNDER_A_CEILING,
    Shown.INTERVENTION_SPEEDS,
    Shown.TARGET_DISTANCE,
    Shown.BRAKE_WARNING,
    Shown.SPEED_LIMITS,
    Shown.BRAKING_START,
    Shown.GRADIENTS,
    Shown.TRACK_CONDITIONS,
)

_shows(C3Mode.SB, "7.1.a 7.2.7", Shown.MODE)
_shows(C3Mode.OS, "7.1.b 7.3.7", Shown.MODE)
_shows(C3Mode.CO, "7.1.c 7.4.7", Shown.MODE)
_shows(C3Mode.FS, "7.1.d 7.5.7", Shown.MODE)
_shows(C3Mode.SH, "7.1.e 7.6.7", Shown.MODE)
_shows(C3Mode.SL, "7.1.f 7.7.7", Shown.MODE)
_hides(C3Mode.IS, "7.1.g 7.8.5", Shown.MODE)
_shows(C3Mode.TR, "7.1.h 7.9.7", Shown.MODE)
_shows(C3Mode.PT, "7.1.i 7.10.7", Shown.MODE)

_shows(C3Mode.SB, "7.2.7", *_ALWAYS, Shown.TEXTS)
_shows(C3Mode.OS, "7.3.7", *_UNDER_A_CEILING, Shown.VOICE)
_shows(C3Mode.CO, "7.4.7", *_UNDER_CURVES)
_shows(C3Mode.CO, "7.4.1", Shown.TARGET_SPEED)
_shows(C3Mode.CO, "", Shown.VOICE)
_shows(C3Mode.FS, "7.5.7", *_UNDER_CURVES, Shown.TARGET_SPEED, Shown.VOICE)
_shows(C3Mode.SH, "7.6.7", *_UNDER_A_CEILING)
_hides(C3Mode.IS, "7.8.5", Shown.SPEED, Shown.TEXTS)
_shows(C3Mode.TR, "7.9.7", *_ALWAYS, Shown.TEXTS, Shown.ALARM)
_shows(C3Mode.TR, "", Shown.VOICE)
_shows(C3Mode.PT, "7.10.7", *_ALWAYS)
_shows(C3Mode.PT, "", Shown.TEXTS)
