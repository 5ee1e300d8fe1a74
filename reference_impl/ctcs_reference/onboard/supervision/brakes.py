"""Turns the causes of braking into train lines, and releases each cause as its row says."""

from ctcs_protocol.ports.dmi_terms import Key
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.ports.train import TrainLines
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.onboard.supervision import neutral_sections
from ctcs_reference.onboard.tables.brake_causes import BRAKING, Effort, Release
from ctcs_reference.onboard.track import authority
from ctcs_reference.tracing import condition, reaction

_RELEASED = (False,) * 7


def on_mode_change(ob: Onboard) -> None:
    causes = ob.supervision.causes
    if Duty.TRIP_BRAKE in ob.duties:
        causes.add(Cause.TRIP)
    elif Cause.TRIP in causes:
        # The acknowledgement of a trip is the driver's release of every emergency brake that came with it.
        causes -= {cause for cause in causes if BRAKING[cause].release.value is Release.BY_DRIVER_AT_STANDSTILL}
        causes.discard(Cause.TRIP)


def release_where_due(ob: Onboard) -> None:
    for cause in sorted(ob.supervision.causes):
        braking = BRAKING[cause]
        if braking.reason:
            _give_reason(ob, cause)
        if braking.release.value is Release.AT_STANDSTILL:
            if ob.motion.standing:
                _release(ob, cause)
        elif _driver_may_release(ob, braking.release.value):
            _offer_release(ob)
            if Key.RELEASE in ob.cab.keys:
                _release(ob, cause)


@reaction("6.9.3.9 10.4 10.7 general:4.2.2.2 ctcs2:7.3")
def _give_reason(ob: Onboard, cause: Cause) -> None:
    if reason := BRAKING[cause].reason:
        ob.notify(reason)


@reaction("6.9.2.2 6.9.3.9 general:4.2.2.2 ctcs2:5.2.1")
def _offer_release(ob: Onboard) -> None:
    ob.cab.prompts.add(Key.RELEASE)


def _driver_may_release(ob: Onboard, release: Release) -> bool:
    if release is Release.BY_ITS_FUNCTION or ob.mode is C3Mode.TR:
        return False
    if ob.motion.standing:
        return True
    limits = ob.supervision.limits
    may_move = release is Release.BY_DRIVER_UNDER_PERMITTED or ob.national.emergency_release_while_moving
    return may_move and limits is not None and ob.motion.speed_kmh < limits.permitted


def _release(ob: Onboard, cause: Cause) -> None:
    ob.supervision.causes.discard(cause)
    if cause is Cause.LINKING_ERROR:
        _withdraw_after_linking_error(ob)
    elif cause is Cause.GROUPS_MISSED:
        _withdraw_after_missed_groups(ob)


@reaction("6.5.2.5.l")
def _withdraw_after_linking_error(ob: Onboard) -> None:
    authority.withdraw_to_front(ob)


@reaction("6.5.2.5.m 10.3.3")
def _withdraw_after_missed_groups(ob: Onboard) -> None:
    authority.withdraw_to_front(ob)


def command(ob: Onboard) -> None:
    lines = _lines(ob) if ob.mode is None or Duty.TRAIN_LINES in ob.duties else _RELEASED
    if ob.published.get(TrainLines) != lines:
        before, ob.lines = ob.lines, TrainLines(*lines)
        ob.publish(TrainLines, *lines)
        if before != ob.lines:
            recorder.record(ob, RecordKind.BRAKE_COMMAND, _effort(ob).name)


def _effort(ob: Onboard) -> Effort:
    causes = ob.supervision.causes
    return max(BRAKING[cause].effort for cause in causes) if causes else Effort.NONE


def _lines(ob: Onboard) -> tuple[bool, ...]:
    neutral = (neutral_sections.is_commanded(ob), _controls_neutral_sections(ob))
    if not ob.supervision.causes:
        return (False, False, False, False, False, *neutral)
    effort = _effort(ob)
    full_service = effort is Effort.SB7 or _emergency_adds_service(effort)
    step_4 = effort is Effort.SB4 or _full_service_adds_step_4(full_service)
    step_1 = effort is Effort.SB1 or _step_4_adds_step_1(step_4)
    return (effort is Effort.EB, full_service, step_4, step_1, _cuts_traction(effort), *neutral)


@condition(never="6.9.3.3")
def _emergency_adds_service(effort: Effort) -> bool:
    return effort is Effort.EB


@condition(never="6.9.3.2 6.9.3.3 5.4.1.2.c")
def _full_service_adds_step_4(full_service: bool) -> bool:
    return full_service


@condition(never="6.9.3.2 6.9.3.3 5.4.1.2.d")
def _step_4_adds_step_1(step_4: bool) -> bool:
    return step_4


@condition(never="6.9.3.1.b 5.2.7.1 5.4.1.2.e ctcs2:5.2.6 ctcs2:5.2.7")
def _cuts_traction(effort: Effort) -> bool:
    return effort is not Effort.NONE


@condition(never="6.13.1.3 5.4.1.2.g")
def _controls_neutral_sections(ob: Onboard) -> bool:
    if ob.ctcs2_leads:
        until_m = ob.ctcs2.neutral_until_m
        return until_m is not None and ob.track.front_m < until_m
    return ob.stored.level is not None and ob.mode not in (None, C3Mode.SL)
