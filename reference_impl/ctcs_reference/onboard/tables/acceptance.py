"""Which information each mode takes, from whom, and on what terms (7.x.5 and 7.11.4). The rest is rejected."""

from collections.abc import Iterable

from ctcs_reference.onboard.state.terms import C3Mode, Info, Source
from ctcs_reference.onboard.tables.lettered import lettered
from ctcs_reference.tracing import Row

Table = dict[tuple[C3Mode, Info], Row[bool]]

ACCEPTED: dict[Source, Table] = {source: {} for source in Source}
BUFFERED: Table = {}
"""From the accepting RBC: kept until it supervises."""
NEEDS_TRAIN_DATA_ACK: Table = {}
NEEDS_TRACK_DESCRIPTION: Table = {}
NEEDS_NO_EMERGENCY_STOP: Table = {}
NEEDS_TRIP_EXIT_ACK: dict[Source, Table] = {source: {} for source in Source}

SB, OS, CO, FS, SH, SL, _, TR, PT, BACKGROUND = C3Mode
_Items = Iterable[tuple[str, Info]]

# OS never holds an emergency stop, so nothing can show whether it takes a revocation.
_WITHOUT_EFFECT = "7.3.5.2.j"
_AUTHORITY = (Info.AUTHORITY, Info.MODE_PROFILE)
_ALSO_STATED_BY = {"7.10.5.4.f": "7.10.2.6", "7.10.5.4.g": "7.10.2.6"}


def holds(table: Table, mode: C3Mode, kind: Info) -> bool:
    row = table.get((mode, kind))
    return row is not None and row.value


def _fill(table: Table, verb: str, mode: C3Mode, items: _Items) -> None:
    for clauses, kind in items:
        if (mode, kind) not in table:
            table[mode, kind] = Row(f"{mode} {verb} {kind}", clauses, True, False)


def _accepts(mode: C3Mode, source: Source, items: _Items) -> None:
    for clause, kind in items:
        clauses = "" if clause == _WITHOUT_EFFECT else f"{clause} {_ALSO_STATED_BY.get(clause, '')}".strip()
        _fill(ACCEPTED[source], f"accepts {source}", mode, [(clauses, kind)])


def _implied(*kinds: Info) -> _Items:
    """Kinds that no list names, but that another clause cannot do without."""
    return (("", kind) for kind in kinds)


def _accepts_once_acknowledged(mode: C3Mode, items: _Items) -> None:
    """These stand only in a list of what is rejected; the catalogue's reading is that they are otherwise taken."""
    items = list(items)
    # A mode profile falls with its MA, so the MA's row stands for both.
    of_authority = " ".join(clause for clause, kind in items if kind in _AUTHORITY)
    guarded = [(of_authority, Info.AUTHORITY), *(item for item in items if item[1] not in _AUTHORITY)]
    _fill(NEEDS_TRAIN_DATA_ACK, "needs train data ack for", mode, guarded)
    _accepts(mode, Source.RBC, items)


def _accepts_after_trip_exit(source: Source, items: _Items) -> None:
    items = list(items)
    # An MA that came too early would also lack its track description, which the trip has deleted.
    guarded = [("" if kind in _AUTHORITY else clause, kind) for clause, kind in items]
    _fill(NEEDS_TRIP_EXIT_ACK[source], f"needs trip exit ack for {source}", PT, guarded)
    _accepts(PT, source, items)


def _guards_authority(mode: C3Mode, description_clause: str, stop_clause: str = "") -> None:
    _fill(NEEDS_TRACK_DESCRIPTION, "needs track description for", mode, [(description_clause, Info.AUTHORITY)])
    _fill(NEEDS_NO_EMERGENCY_STOP, "needs no emergency stop for", mode, [(stop_clause, Info.AUTHORITY)])


def _buffers(mode: C3Mode, items: _Items) -> None:
    _fill(BUFFERED, "buffers", mode, items)


# fmt: off
_BALISE_ORDERS = (Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.CHAINAGE, Info.HANDOVER_ORDER)
_AT_ONCE = (Info.TRAIN_DATA_ACK, Info.SYSTEM_VERSION, Info.SESSION_ORDER, Info.SESSION_END_ACK)
_KEPT = (
    Info.NATIONAL_VALUES, Info.LEVEL_ORDER, Info.MA_REQUEST_PARAMETERS, Info.REPORT_PARAMETERS, Info.PLAIN_TEXT,
    Info.UNCONDITIONAL_STOP,
)
_ROUTE = (
    Info.LINKING, Info.AUTHORITY, Info.MODE_PROFILE, Info.GRADIENTS, Info.SPEED_PROFILE, Info.TSR, Info.TSR_REVOCATION,
    Info.HANDOVER_ORDER, Info.NEUTRAL_SECTIONS,
)
_SHUNTING_ANSWERS = (Info.SHUNTING_REFUSED, Info.SHUNTING_AUTHORISED)

_accepts(SB, Source.BALISE, lettered(
    "7.2.5.1", Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.HANDOVER_ORDER, Info.CHAINAGE))
_accepts(SB, Source.RBC, lettered(
    "7.2.5.2", Info.NATIONAL_VALUES, Info.LINKING, Info.AUTHORITY, Info.GRADIENTS, Info.SPEED_PROFILE,
    Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.MA_REQUEST_PARAMETERS, Info.REPORT_PARAMETERS, Info.TSR,
    Info.TSR_REVOCATION, Info.PLAIN_TEXT, Info.MODE_PROFILE, Info.HANDOVER_ORDER, Info.COORDINATE_SYSTEM,
    Info.NEUTRAL_SECTIONS, Info.TRAIN_DATA_ACK, Info.UNCONDITIONAL_STOP, Info.SYSTEM_VERSION,
    Info.TRACK_AHEAD_REQUEST, Info.SESSION_END_ACK, Info.TRAIN_ACCEPTED))
_accepts(SB, Source.RBC, _implied(Info.TRAIN_REJECTED, Info.STOP_REVOCATION, *_SHUNTING_ANSWERS))
_accepts_once_acknowledged(SB, lettered(
    "7.2.5.3", Info.LINKING, Info.AUTHORITY, Info.GRADIENTS, Info.SPEED_PROFILE, Info.MODE_PROFILE, Info.TSR,
    Info.TSR_REVOCATION, Info.HANDOVER_ORDER, Info.NEUTRAL_SECTIONS, Info.TRACK_AHEAD_REQUEST))
_guards_authority(SB, "7.2.5.4")

_accepts(OS, Source.BALISE, lettered(
    "7.3.5.1", Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.STOP_IF_ON_SIGHT, Info.CHAINAGE, Info.HANDOVER_ORDER))
_accepts(OS, Source.RBC, lettered(
    "7.3.5.2", Info.NATIONAL_VALUES, Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.MA_REQUEST_PARAMETERS,
    Info.REPORT_PARAMETERS, Info.COORDINATE_SYSTEM, Info.PLAIN_TEXT, Info.TRAIN_DATA_ACK, Info.UNCONDITIONAL_STOP,
    Info.STOP_REVOCATION, Info.SYSTEM_VERSION, Info.SESSION_END_ACK))
_accepts_once_acknowledged(OS, lettered("7.3.5.3", *_ROUTE, *_SHUNTING_ANSWERS, Info.TRACK_AHEAD_REQUEST))
_guards_authority(OS, "7.3.5.4")
_accepts(OS, Source.ACCEPTING_RBC, lettered("7.3.5.6", *_AT_ONCE))
_buffers(OS, lettered("7.3.5.7", *_KEPT))

_accepts(CO, Source.BALISE, lettered("7.4.5.1", *_BALISE_ORDERS))
_accepts(CO, Source.RBC, lettered(
    "7.4.5.2", Info.NATIONAL_VALUES, Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.MA_REQUEST_PARAMETERS,
    Info.REPORT_PARAMETERS, Info.PLAIN_TEXT, Info.TRAIN_DATA_ACK, Info.UNCONDITIONAL_STOP, Info.CONDITIONAL_STOP,
    Info.STOP_REVOCATION, Info.SYSTEM_VERSION, Info.SESSION_END_ACK))
_accepts_once_acknowledged(CO, lettered("7.4.5.3", *_ROUTE, *_SHUNTING_ANSWERS, Info.TRACK_AHEAD_REQUEST))
_guards_authority(CO, "7.4.5.4", "7.4.5.5")
_accepts(CO, Source.ACCEPTING_RBC, lettered("7.4.5.6", *_AT_ONCE))
_buffers(CO, lettered("7.4.5.7", *_KEPT, Info.CONDITIONAL_STOP))

_accepts(FS, Source.BALISE, lettered("7.5.5.1", *_BALISE_ORDERS, Info.PLAIN_TEXT))
_accepts(FS, Source.RBC, lettered(
    "7.5.5.2", Info.NATIONAL_VALUES, Info.LEVEL_ORDER, Info.HANDOVER_ORDER, Info.SESSION_ORDER,
    Info.MA_REQUEST_PARAMETERS, Info.REPORT_PARAMETERS, Info.PLAIN_TEXT, Info.TRAIN_DATA_ACK, Info.UNCONDITIONAL_STOP,
    Info.CONDITIONAL_STOP, Info.STOP_REVOCATION, Info.SYSTEM_VERSION, Info.SESSION_END_ACK))
_accepts_once_acknowledged(FS, lettered("7.5.5.3", *_ROUTE, *_SHUNTING_ANSWERS))
_guards_authority(FS, "7.5.5.4 6.3.2.11", "7.5.5.5 6.3.3.3")
_accepts(FS, Source.ACCEPTING_RBC, lettered("7.5.5.6", *_AT_ONCE))
_buffers(FS, lettered("7.5.5.7", *_KEPT, Info.CONDITIONAL_STOP))

_accepts(SH, Source.BALISE, lettered("7.6.5.1", Info.SESSION_ORDER, Info.SHUNTING_DANGER))
_accepts(SH, Source.RBC, lettered("7.6.5.2", Info.SESSION_ORDER, Info.SESSION_END_ACK))

_accepts(SL, Source.BALISE, lettered("7.7.5", Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.HANDOVER_ORDER))
_accepts(SL, Source.RBC, _implied(Info.SYSTEM_VERSION, Info.SESSION_ORDER, Info.SESSION_END_ACK))

_accepts(TR, Source.BALISE, lettered("7.9.5.1", *_BALISE_ORDERS))
_accepts(TR, Source.RBC, lettered(
    "7.9.5.2", Info.NATIONAL_VALUES, Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.SYSTEM_VERSION, Info.SESSION_END_ACK))
_accepts(TR, Source.ACCEPTING_RBC, lettered("7.9.5.3", Info.SYSTEM_VERSION, Info.SESSION_ORDER, Info.SESSION_END_ACK))
_buffers(TR, lettered("7.9.5.4", Info.NATIONAL_VALUES, Info.LEVEL_ORDER))

_accepts_after_trip_exit(Source.BALISE, lettered("7.10.5.1", *_BALISE_ORDERS))
_accepts(PT, Source.RBC, lettered("7.10.5.2", Info.SESSION_END_ACK, Info.SYSTEM_VERSION, Info.TRIP_EXIT_ACK))
_accepts(PT, Source.RBC, _implied(Info.TRAIN_DATA_ACK))
_accepts_after_trip_exit(Source.RBC, lettered(
    "7.10.5.3", Info.NATIONAL_VALUES, Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.MA_REQUEST_PARAMETERS,
    Info.REPORT_PARAMETERS, Info.PLAIN_TEXT, Info.COORDINATE_SYSTEM, Info.STOP_REVOCATION))
_AFTER_BOTH_ACKS = list(lettered(
    "7.10.5.4", *_SHUNTING_ANSWERS, Info.TRACK_AHEAD_REQUEST, Info.HANDOVER_ORDER, Info.NEUTRAL_SECTIONS, Info.TSR,
    Info.TSR_REVOCATION, Info.LINKING, Info.GRADIENTS, Info.SPEED_PROFILE, Info.AUTHORITY, Info.MODE_PROFILE))
_accepts_after_trip_exit(Source.RBC, _AFTER_BOTH_ACKS)
_accepts_once_acknowledged(PT, _AFTER_BOTH_ACKS)
_guards_authority(PT, "7.10.5.5", "7.10.5.6")

_accepts(BACKGROUND, Source.BALISE, lettered("7.11.4.1", Info.SESSION_ORDER, Info.LEVEL_ORDER))
_accepts(BACKGROUND, Source.RBC, lettered(
    "7.11.4.3", Info.LEVEL_ORDER, Info.SESSION_ORDER, Info.MA_REQUEST_PARAMETERS, Info.REPORT_PARAMETERS,
    Info.COORDINATE_SYSTEM, Info.TRAIN_DATA_ACK, Info.SYSTEM_VERSION, Info.SESSION_END_ACK))

for _mode in (SB, OS, CO, FS, TR, PT, BACKGROUND):
    _accepts(_mode, Source.BALISE, _implied(Info.NETWORK_ORDER, Info.CONDITIONAL_LEVEL_ORDER))
    _accepts(_mode, Source.RBC, _implied(Info.NETWORK_ORDER))
for _mode in (SB, PT, SL):
    _accepts(_mode, Source.ACCEPTING_RBC, _implied(*_AT_ONCE))
for _mode in (OS, CO, FS):
    _buffers(_mode, _implied(*_ROUTE, Info.STOP_REVOCATION))
# fmt: on
