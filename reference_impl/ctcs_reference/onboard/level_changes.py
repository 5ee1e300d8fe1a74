"""Changing between CTCS-3 and CTCS-2: at a border, by the driver, and on a radio time-out (6.14, 10.1).

This file changes the stored level. The modes follow by the rows of `tables.transitions`.
"""

import math

from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.dmi_terms import Level, Mode, Sound
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard import information, level_buffer
from ctcs_reference.onboard.cab import recorder, sounds
from ctcs_reference.onboard.ctcs2 import limits as ctcs2_limits
from ctcs_reference.onboard.ctcs2 import modes as ctcs2_modes
from ctcs_reference.onboard.radio import link_supervision, outbox, reports, sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session
from ctcs_reference.onboard.state.stored import LevelOrder, Stretch
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.onboard.tables.duties import duties_of
from ctcs_reference.onboard.tables.parameters import ACKNOWLEDGEMENT_S
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.tracing import Row, condition, quantity, reaction

_FALLBACK = "6.3.2.6 6.14.3 10.1"
_BRAKING_S = Row("braking time before the fallback", _FALLBACK, 10, 5, 15)
_FALLBACK_KMH = Row("speed under which the fallback need not wait", _FALLBACK, 160, 120, 200)

_WITHOUT_A_MISSION = (C3Mode.SB, C3Mode.SL)


def supervise(ob: Onboard) -> None:
    if ob.mode is C3Mode.SB and ob.radio.kept_for_level:
        level_buffer.end_with_the_mission(ob)
    if Cause.RADIO_TIMEOUT in ob.supervision.causes:
        _fall_back_if_due(ob)
    else:
        ob.radio.braking_since_ms = None
    if ob.radio.leaving_ctcs3 and ob.mode is C3Mode.BACKGROUND:
        ob.radio.leaving_ctcs3 = ob.radio.timed_out = False
        _report_until_released(ob)
    order = ob.stored.level_order
    if order is None or Duty.LEVEL_ORDERS not in ob.duties:
        return
    if order.heading * (_front_at_border_m(ob) - order.border_m) >= 0:
        ob.stored.level_order = ob.stored.ctcs2_speed_limit = None
        _cross_border(ob, order)
    elif ob.mode in (C3Mode.FS, C3Mode.CO):
        _learn_speed_at_border(ob, order)
    else:
        # A trip deletes the limit and keeps the order, so the limit has to be learnt again.
        ob.radio.speed_at_border = None


@quantity("6.5.1.8.c 6.14.1 6.14.2", -150, 150)
def _front_at_border_m(ob: Onboard) -> float:
    return ob.track.front_m


def ctcs2_is_available(ob: Onboard) -> bool:
    return not is_out(ob, OnboardUnit.TCR)


@reaction("6.14.2")
def _learn_speed_at_border(ob: Onboard, order: LevelOrder) -> None:
    speed_kmh = ctcs2_limits.permitted_at_kmh(ob, order.border_m) if order.levels[0] is Level.CTCS2 else None
    if ob.radio.speed_at_border != (order, speed_kmh):
        ob.radio.speed_at_border = (order, speed_kmh)
        ob.stored.ctcs2_speed_limit = None if speed_kmh is None else Stretch(order.border_m, math.inf, speed_kmh)


@reaction("6.1.1 6.14.5 general:6.c")
def _cross_border(ob: Onboard, order: LevelOrder) -> None:
    level = order.levels[0]
    if level is ob.stored.level:
        return
    if ob.mode in _WITHOUT_A_MISSION:
        _set(ob, level)
    elif level is Level.CTCS2:
        if ctcs2_is_available(ob):
            _announce(ob)
            _go_to_ctcs2(ob)
        else:
            _brake_for_failed_change(ob)
    elif ob.ctcs2.mode not in (Mode.SH, Mode.CS) and _radio_is_alive(ob):
        _go_to_ctcs3(ob)
        if ob.stored.authority:
            _announce(ob)
    else:
        ob.radio.kept_for_level = []


@reaction("6.14.5")
def _brake_for_failed_change(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.LEVEL_CHANGE_FAILED)


@reaction("6.14.7")
def _announce(ob: Onboard) -> None:
    sounds.play(ob, Sound.LEVEL_CHANGE)


def _established(ob: Onboard) -> list[Session]:
    return [session for session in ob.radio.sessions if session.phase is Phase.ESTABLISHED]


@condition(always="6.14.6")
def _radio_is_alive(ob: Onboard) -> bool:
    return bool(_established(ob)) and not link_supervision.is_silent(ob)


def select(ob: Onboard, level: Level) -> bool:
    """The driver's choice, at standstill."""
    if ob.mode is C3Mode.SB:
        _set(ob, level)
        if level is Level.CTCS2:
            sessions.terminate_all(ob)
    elif level is not ob.stored.level:
        if level is Level.CTCS3:
            _go_to_ctcs3(ob)
        elif ctcs2_is_available(ob):
            _go_to_ctcs2(ob)
        else:
            return False
    return True


def _set(ob: Onboard, level: Level) -> None:
    if level is not ob.stored.level:
        ob.stored.level, ob.cab.rbc_called = level, False
        recorder.record(ob, RecordKind.LEVEL_CHANGE, level)
        _report_level(ob)


@reaction("6.5.1.5.c")
def _report_level(ob: Onboard) -> None:
    reports.request(ob)


def _go_to_ctcs2(ob: Onboard) -> None:
    if ob.mode is C3Mode.OS:
        ctcs2_modes.enter(ob, Mode.OS)
    _set(ob, Level.CTCS2)
    ob.radio.leaving_ctcs3 = True
    _release_timeout_brake(ob)


@reaction("6.9.3.8 7.11.1.1")
def _release_timeout_brake(ob: Onboard) -> None:
    ob.supervision.causes.discard(Cause.RADIO_TIMEOUT)


@reaction("6.14.4")
def _report_until_released(ob: Onboard) -> None:
    """The report of the change was the first of the three. Its answer is the order to end the session."""
    for session in _established(ob):
        outbox.await_answer(ob, session, Up.POSITION_REPORT)


def _go_to_ctcs3(ob: Onboard) -> None:
    for session in _established(ob):
        session.unanswered.pop(Up.POSITION_REPORT, None)
        ob.stored.rbc_contact = ob.stored.rbc_contact or session.rbc
    _set(ob, Level.CTCS3)
    kept, ob.radio.kept_for_level, ob.radio.leaving_ctcs3 = ob.radio.kept_for_level, [], False
    own, ob.duties = ob.duties, duties_of(C3Mode.FS)
    for source, items in kept:
        information.use(ob, source, items, as_in=C3Mode.FS)
    ob.duties = own
    if ob.stored.mode_profile:
        ob.supervision.call_on_due_ms = ob.due_in(ACKNOWLEDGEMENT_S.value)


@reaction(f"7.5.2.5 {_FALLBACK} general:6.d")
def _fall_back_if_due(ob: Onboard) -> None:
    radio = ob.radio
    if radio.braking_since_ms is None:
        radio.braking_since_ms = ob.now_ms
    braked = ob.now_ms - radio.braking_since_ms >= _BRAKING_S.value * 1000 or ob.motion.speed_kmh < _FALLBACK_KMH.value
    if ob.mode is C3Mode.FS and braked and ctcs2_is_available(ob) and _ctcs2_permits_the_speed(ob):
        _go_to_ctcs2(ob)
        _hang_up_after_timeout(ob)


@condition(always=_FALLBACK)
def _ctcs2_permits_the_speed(ob: Onboard) -> bool:
    return ob.motion.speed_kmh < ctcs2_limits.permitted_kmh(ob)


@reaction("6.3.2.6")
def _hang_up_after_timeout(ob: Onboard) -> None:
    sessions.terminate_all(ob)
