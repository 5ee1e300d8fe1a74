"""What becomes of stored data on entering each mode (7.x.6 and 7.11.5). Data that no list names is kept."""

from collections.abc import Iterable
from enum import StrEnum

from ctcs_protocol.ports.onboard_data import Data
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.tables.lettered import lettered
from ctcs_reference.tracing import Row


class Fate(StrEnum):
    DELETED = "deleted"
    KEPT = "kept"
    RECONFIRMED = "reconfirmed"


FATES: dict[C3Mode, dict[Data, Row[Fate]]] = {mode: {} for mode in C3Mode}

SB, OS, CO, FS, SH, SL, _, TR, PT, BACKGROUND = C3Mode

# No way into the mode leaves these items stored, so a wrong fate would change nothing.
_NEVER_HELD = {
    *("7.2.6.1.k", "7.4.6.o", "7.5.6.2.p"),
    *(f"7.7.6.1.{letter}" for letter in "ekl"),
    *(f"7.10.6.{letter}" for letter in "bcdefmz"),
}


def _entering(mode: C3Mode, fate: Fate, items: Iterable[tuple[str, Data]]) -> None:
    wrong = Fate.DELETED if fate is Fate.KEPT else Fate.KEPT
    for clause, data in items:
        FATES[mode][data] = Row(f"{mode} {data.name.lower()}", "" if clause in _NEVER_HELD else clause, fate, wrong)


# fmt: off
_ROUTE = (Data.LINKING, Data.AUTHORITY, Data.GRADIENTS, Data.SPEED_PROFILE)
_PARAMETERS = (Data.NATIONAL_VALUES, Data.MA_REQUEST_PARAMETERS, Data.REPORT_PARAMETERS)
_STOPS = (Data.UNCONDITIONAL_STOPS, Data.CONDITIONAL_STOPS)
_MISSION = (
    Data.POSITION, Data.TRAIN_DATA, Data.DRIVER_ID, Data.LEVEL, Data.NETWORK_ID, Data.RBC_CONTACT, Data.TRAIN_NUMBER,
    Data.REPORTED_GROUPS,
)
_ORDERS = (
    Data.LEVEL_ORDER, Data.MA_REQUEST_PARAMETERS, Data.REPORT_PARAMETERS, Data.RESTRICTIONS, Data.TEXTS, Data.CHAINAGE,
)
_AHEAD = (Data.MODE_PROFILE, Data.HANDOVER_ORDER, Data.NEUTRAL_SECTIONS)
_GONE_WITH_THE_MISSION = (*_ROUTE, Data.CTCS2_SPEED_LIMIT, Data.LEVEL_ORDER, Data.RESTRICTIONS, Data.TEXTS)

_entering(SB, Fate.DELETED, lettered(
    "7.2.6.1", *_GONE_WITH_THE_MISSION, Data.MODE_PROFILE, Data.HANDOVER_ORDER, *_STOPS, Data.TRACK_AHEAD_REQUEST,
    Data.NEUTRAL_SECTIONS))
_entering(SB, Fate.KEPT, lettered(
    "7.2.6.2", *_PARAMETERS, Data.CHAINAGE, Data.POSITION, Data.LEVEL, Data.NETWORK_ID, Data.RBC_CONTACT,
    Data.REPORTED_GROUPS))
_entering(SB, Fate.RECONFIRMED, lettered("7.2.6.3", Data.TRAIN_DATA, Data.TRAIN_NUMBER, Data.DRIVER_ID))

_entering(OS, Fate.DELETED, lettered("7.3.6.1", *_ROUTE, Data.CTCS2_SPEED_LIMIT, Data.LEVEL_ORDER, *_AHEAD, *_STOPS))
_entering(OS, Fate.KEPT, lettered(
    "7.3.6.2", *_PARAMETERS, Data.RESTRICTIONS, Data.TEXTS, Data.CHAINAGE, *_MISSION, Data.TRACK_AHEAD_REQUEST))

_entering(CO, Fate.KEPT, lettered(
    "7.4.6", Data.NATIONAL_VALUES, *_ROUTE, *_ORDERS, *_AHEAD, *_STOPS, *_MISSION, Data.TRACK_AHEAD_REQUEST,
    Data.CTCS2_SPEED_LIMIT))

_EVERYTHING = (Data.NATIONAL_VALUES, *_ROUTE, Data.CTCS2_SPEED_LIMIT, *_ORDERS, *_AHEAD, *_STOPS, *_MISSION)
_entering(FS, Fate.DELETED, lettered("7.5.6.1", Data.ON_SIGHT_RUN, Data.TRACK_AHEAD_REQUEST))
_entering(FS, Fate.KEPT, lettered("7.5.6.2", *_EVERYTHING))

_entering(SH, Fate.DELETED, lettered(
    "7.6.6.1", *_GONE_WITH_THE_MISSION, Data.CHAINAGE, Data.MODE_PROFILE, Data.HANDOVER_ORDER, *_STOPS,
    Data.TRAIN_DATA, Data.TRACK_AHEAD_REQUEST, Data.NEUTRAL_SECTIONS))
_entering(SH, Fate.KEPT, lettered(
    "7.6.6.2", *_PARAMETERS, Data.POSITION, Data.DRIVER_ID, Data.LEVEL, Data.NETWORK_ID, Data.RBC_CONTACT,
    Data.TRAIN_NUMBER, Data.REPORTED_GROUPS))

_entering(SL, Fate.DELETED, lettered(
    "7.7.6.1", *_GONE_WITH_THE_MISSION, Data.MODE_PROFILE, Data.HANDOVER_ORDER, *_STOPS, Data.DRIVER_ID,
    Data.TRAIN_NUMBER, Data.TRACK_AHEAD_REQUEST, Data.NEUTRAL_SECTIONS))
_entering(SL, Fate.KEPT, lettered(
    "7.7.6.2", *_PARAMETERS, Data.CHAINAGE, Data.POSITION, Data.TRAIN_DATA, Data.LEVEL, Data.NETWORK_ID,
    Data.RBC_CONTACT, Data.REPORTED_GROUPS))

_entering(TR, Fate.DELETED, lettered(
    "7.9.6.1", *_ROUTE, Data.CTCS2_SPEED_LIMIT, Data.MODE_PROFILE, Data.HANDOVER_ORDER, Data.TRACK_AHEAD_REQUEST))
_entering(TR, Fate.KEPT, lettered(
    "7.9.6.2", Data.NATIONAL_VALUES, *_ORDERS, Data.NEUTRAL_SECTIONS, *_STOPS, *_MISSION))

_entering(PT, Fate.KEPT, lettered("7.10.6", *_EVERYTHING, Data.TRACK_AHEAD_REQUEST))

_entering(BACKGROUND, Fate.DELETED, lettered(
    "7.11.5.1", *_GONE_WITH_THE_MISSION, Data.CHAINAGE, Data.NEUTRAL_SECTIONS, Data.MODE_PROFILE, Data.HANDOVER_ORDER,
    *_STOPS, Data.RBC_CONTACT, Data.TRACK_AHEAD_REQUEST))
_entering(BACKGROUND, Fate.KEPT, lettered(
    "7.11.5.2", *_PARAMETERS, Data.POSITION, Data.TRAIN_DATA, Data.DRIVER_ID, Data.NETWORK_ID, Data.TRAIN_NUMBER,
    Data.REPORTED_GROUPS))
# fmt: on
