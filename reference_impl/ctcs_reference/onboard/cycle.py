"""One processing cycle, from the inputs that have come to the outputs that follow."""

from operator import attrgetter

from ctcs_protocol.ports.base import Diagnostics, PortEvent
from ctcs_protocol.ports.onboard_data import Data
from ctcs_reference.onboard import inputs, level_changes, modes, national_values
from ctcs_reference.onboard.cab import dmi, platforms, sounds, start_of_mission, texts, track_ahead_free
from ctcs_reference.onboard.ctcs2 import module as ctcs2
from ctcs_reference.onboard.radio import handover, inbox, link_supervision, ma_requests, mission, reports, sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.supervision import (
    brake_monitor,
    brakes,
    call_on,
    code_check,
    neutral_sections,
    on_sight,
    protections,
    speed,
    units,
)
from ctcs_reference.onboard.track import balise_groups, linking, odometry, position

_KINDS = tuple(Data)
_read_stored = attrgetter(*(kind.name.lower() for kind in _KINDS))


def run(ob: Onboard, events: list[tuple[PortEvent, float]]) -> None:
    ob.cab.keys.clear()
    ob.cab.prompts.clear()
    position.update(ob)
    for event, odometer_m in events:
        inputs.take(ob, event, odometer_m)
    if ob.mode is None:
        modes.take_first(ob)
    elif ob.mode is not C3Mode.IS:
        _run_in_a_mode(ob)
    ob.triggers.clear()
    brakes.command(ob)
    dmi.draw(ob)
    platforms.draw(ob)
    sounds.play_repeats(ob)
    _list_stored_data(ob)


def _run_in_a_mode(ob: Onboard) -> None:
    units.supervise(ob)
    if ob.halted:
        return
    odometry.supervise_sensors(ob)
    balise_groups.supervise(ob)
    linking.supervise(ob)
    national_values.adopt_if_reached(ob)
    inbox.use_buffered(ob, handover.follow(ob))
    ctcs2.follow(ob)
    level_changes.supervise(ob)
    link_supervision.supervise(ob)
    code_check.supervise(ob)
    on_sight.supervise(ob)

    modes.change_if_due(ob)

    start_of_mission.lead(ob)
    if not ctcs2.lead(ob):
        speed.supervise(ob)
    protections.supervise(ob)
    call_on.supervise(ob)
    neutral_sections.supervise(ob)
    texts.update(ob)
    brakes.release_where_due(ob)
    brake_monitor.supervise(ob)

    sessions.maintain(ob)
    reports.send_if_due(ob)
    mission.maintain(ob)
    ma_requests.send_if_due(ob)
    track_ahead_free.answer_if_due(ob)


def _list_stored_data(ob: Onboard) -> None:
    stored = _read_stored(ob.stored)
    if stored != ob.listed:
        ob.listed = stored
        ob.publish(Diagnostics, frozenset(kind for kind, value in zip(_KINDS, stored, strict=True) if value))
