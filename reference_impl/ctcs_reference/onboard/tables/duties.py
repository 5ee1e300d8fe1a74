"""What each mode does (the "mode functions" of chapter 7). A duty with no clause follows from chapter 6."""

from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.tracing import Row

_TABLE: dict[C3Mode, dict[Duty, Row[bool]]] = {mode: {} for mode in C3Mode}


def _duties(mode: C3Mode, performed: bool = True, **clauses: str) -> None:
    for name, numbers in clauses.items():
        _TABLE[mode][Duty(name)] = Row(f"{mode} {name}", numbers, performed, not performed)


def duties_of(mode: C3Mode) -> frozenset[Duty]:
    return frozenset(duty for duty, row in _TABLE[mode].items() if row.value)


_duties(
    C3Mode.SB,
    positioning="",
    position_reports="7.2.2.1",
    radio_checks="",
    sessions="7.2.2.4",
    ma_requests_on_start="7.2.2.2",
    emergency_stops="",
    track_ahead_free="",
    level_orders="",
    handover="",
    standstill_protection="7.2.1 7.2.2.3",
    train_lines="",
)
_duties(
    C3Mode.OS,
    positioning="",
    position_reports="",
    linked_group_checks="7.3.2.1",
    unlinked_group_checks="7.3.2.1",
    radio_checks="7.3.2.2",
    ma_requests_on_start="7.3.2.3",
    emergency_stops="7.3.2.4",
    restrictions="",
    speed_supervision="7.3.1 7.3.2.5",
    vigilance="7.3.1 7.3.2.6 7.3.2.7",
    roll_away_protection="7.3.2.8",
    reverse_protection="7.3.2.9",
    sessions="7.3.2.11",
    handover="7.3.2.12",
    track_ahead_free="7.3.2.13",
    level_orders="",
    train_lines="",
)
_duties(
    C3Mode.CO,
    positioning="",
    position_reports="",
    linked_group_checks="7.4.2.1",
    unlinked_group_checks="7.4.2.1",
    radio_checks="7.4.2.2",
    link_supervision="7.4.2.3",
    ma_requests_near_target="7.4.2.4",
    emergency_stops="7.4.2.5",
    track_limits="7.4.2.6",
    speed_supervision="7.4.1 7.4.2.7",
    roll_away_protection="7.4.2.8",
    reverse_protection="7.4.2.9",
    sessions="7.4.2.10",
    restrictions="7.4.2.11",
    neutral_sections="7.4.2.12",
    handover="7.4.2.13",
    track_ahead_free="7.4.2.14",
    level_orders="",
    train_lines="",
)
_duties(
    C3Mode.FS,
    positioning="",
    position_reports="",
    linked_group_checks="7.5.2.1",
    unlinked_group_checks="7.5.2.2",
    radio_checks="7.5.2.3",
    link_supervision="7.5.2.4",
    ma_requests_near_target="7.5.2.6",
    emergency_stops="7.5.2.7",
    track_limits="7.5.2.8",
    speed_supervision="7.5.1 7.5.2.9",
    roll_away_protection="7.5.2.10",
    reverse_protection="7.5.2.11",
    sessions="7.5.2.12",
    restrictions="7.5.2.13",
    neutral_sections="7.5.2.14",
    handover="7.5.2.15",
    level_orders="",
    train_lines="",
)
_duties(
    C3Mode.SH,
    positioning="7.6.2.2",
    linked_group_checks="7.6.2.3",
    unlinked_group_checks="7.6.2.3",
    radio_checks="",
    sessions="",
    roll_away_protection="7.6.2.4",
    reverse_protection="7.6.2.5",
    speed_supervision="7.6.1 7.6.2.6",
    train_lines="",
)
_duties(
    C3Mode.SL,
    positioning="7.7.2.1",
    position_reports="",
    radio_checks="",
    sessions="",
    handover="7.7.2.2",
    level_orders="7.7.2.3",
    train_lines="",
)
_duties(C3Mode.SL, performed=False, standstill_protection="7.7.1")
_duties(C3Mode.IS, performed=False, train_lines="7.8.1 7.8.2.2")
_duties(
    C3Mode.TR,
    linked_group_checks="7.9.2.1",
    unlinked_group_checks="7.9.2.1",
    radio_checks="7.9.2.2",
    positioning="7.9.2.3",
    position_reports="7.9.2.3",
    trip_brake="7.9.1 7.9.2.4",
    sessions="7.9.2.7",
    neutral_sections="7.9.2.8",
    handover="7.9.2.9",
    level_orders="",
    train_lines="",
)
_duties(
    C3Mode.PT,
    positioning="",
    position_reports="",
    radio_checks="7.10.2.1",
    ma_requests_on_start="7.10.2.2",
    roll_away_protection="7.10.2.3",
    reverse_protection="7.10.2.4",
    standstill_protection="",
    sessions="7.10.2.5",
    neutral_sections="7.10.2.7",
    track_ahead_free="",
    handover="",
    level_orders="",
    train_lines="",
)
_duties(C3Mode.PT, performed=False, trip_brake="7.10.1")
_duties(
    C3Mode.BACKGROUND,
    sessions="7.11.1.2",
    linked_group_checks="7.11.1.3",
    unlinked_group_checks="7.11.1.3",
    radio_checks="7.11.1.4",
    positioning="7.11.1.5",
    position_reports="7.11.1.5",
    level_orders="",
    train_lines="",
)
