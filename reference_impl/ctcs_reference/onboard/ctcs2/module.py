"""The CTCS-2 module's two parts of a cycle: following the track, which it always does, and leading the train."""

from ctcs_protocol.ports.dmi_terms import Key, Mode, Sound
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder, sounds
from ctcs_reference.onboard.ctcs2 import (
    authority,
    balises,
    codes,
    conditions,
    limits,
    linking,
    modes,
    receiver,
    sections,
    tables,
    vigilance,
)
from ctcs_reference.onboard.ctcs2.state import PROCEED_CODES, SIDE_CODES
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Stretch
from ctcs_reference.onboard.state.supervision import Cause, Limits
from ctcs_reference.onboard.state.terms import C3Mode, Duty, Trigger
from ctcs_reference.onboard.supervision import protections, speed
from ctcs_reference.onboard.tables.brake_causes import BRAKING, Effort
from ctcs_reference.onboard.tables.display import shown_in
from ctcs_reference.onboard.tables.duties import duties_of
from ctcs_reference.tracing import Row, condition

_FIRST_MODE = Row("mode at the start of a mission", "8.1.a 8.2.2.1", Mode.SB, Mode.PS)
_RECORD_MS = Row("longest time between running records", "ctcs2:7.4", 500, 1500)

_NO_MISSION = {C3Mode.SB: Mode.SB, C3Mode.SH: Mode.SB, C3Mode.SL: Mode.SL}
_DEMANDS = {
    Cause.STANDBY,
    Cause.RED_AHEAD,
    Cause.RED_PASSED,
    Cause.CODE_LOST,
    Cause.STOP_CODE_LOST,
    Cause.CALL_ON_USED_UP,
    Cause.VIGILANCE_OVERDUE,
}


def follow(ob: Onboard) -> None:
    c2 = ob.ctcs2
    receiver.update(ob)
    if ob.ctcs2_leads:
        if c2.last_group:
            ob.track.doubt_m = max(ob.track.doubt_m, linking.doubt_m(ob))
        if Trigger.BALISE_VERSION in ob.triggers:
            balises.brake_for_version(ob)
    elif not _runs_in_the_background(ob):
        return
    linking.supervise(ob)
    sections.locate(ob)
    modes.change_if_due(ob)
    code = ob.track.code
    if code in PROCEED_CODES:
        c2.side_route = code in SIDE_CODES
    elif code == "HB" and c2.receiver.fading is None:
        c2.call_on_from_m = ob.motion.odometer_m
    authority.update(ob)


def _runs_in_the_background(ob: Onboard) -> bool:
    """Behind CTCS-3 the module starts and ends with the mission. In PS with no data it has nothing to follow."""
    c2 = ob.ctcs2
    resting = _NO_MISSION.get(ob.mode) if ob.mode else Mode.SB
    if resting:
        if c2.mode is not resting:
            modes.enter(ob, resting)
        return False
    if c2.mode not in (Mode.PS, Mode.FS, Mode.CO):
        modes.enter(ob, Mode.PS)
    return c2.mode is not Mode.PS or bool(c2.sections or c2.stored.linking) or ob.track.code == "HB"


def lead(ob: Onboard) -> bool:
    """Supervises the train if it is this module's to supervise, and says whether it is."""
    c2 = ob.ctcs2
    if not ob.ctcs2_leads:
        if c2.arranged_for:
            _hand_back(ob)
        return False
    if c2.arranged_for is None:
        _take_over(ob)
    if c2.arranged_for != (ob.mode, c2.mode):
        _arrange(ob)
    ceiling_kmh, demand = codes.allowance(ob)
    _demand(ob, demand, Cause.VIGILANCE_OVERDUE if vigilance.is_overdue(ob) else None)
    _supervise_speed(ob, ceiling_kmh)
    if c2.mode is Mode.FS and conditions.may_acknowledge_call_on(ob):
        ob.cab.prompts.add(Key.ACKNOWLEDGE_CALL_ON)
    elif c2.mode is Mode.SB and ob.mode is C3Mode.BACKGROUND:
        ob.cab.prompts.add(Key.START)
    if not ob.motion.standing and ob.now_ms >= c2.record_due_ms:
        c2.record_due_ms = ob.now_ms + _RECORD_MS.value - ob.settings.cycle_ms + 1
        recorder.record(ob, RecordKind.RUNNING, ob.track.code or "none")
    return True


def _take_over(ob: Onboard) -> None:
    if ob.mode is C3Mode.SB:
        modes.enter(ob, _FIRST_MODE.value)
    ob.ctcs2.ceiling_kmh = None


def _arrange(ob: Onboard) -> None:
    c2 = ob.ctcs2
    c2.arranged_for = (ob.mode, c2.mode)
    own = duties_of(ob.mode) if ob.mode else frozenset()
    if c2.mode is Mode.SB:
        own -= {Duty.STANDSTILL_PROTECTION}  # in SB it is this module's own
    ob.duties, ob.cab.shown = own | tables.duties_of(c2.mode), tables.shown_in(c2.mode)
    protections.restart(ob)


def _hand_back(ob: Onboard) -> None:
    ob.ctcs2.arranged_for, ob.ctcs2.descent = None, None
    ob.supervision.causes -= _DEMANDS
    ob.supervision.elements = ()
    if ob.mode:
        ob.duties, ob.cab.shown = duties_of(ob.mode), shown_in(ob.mode)


def _demand(ob: Onboard, *demands: Cause | None) -> None:
    """An emergency brake outlasts its demand, until the driver releases it at standstill."""
    causes = ob.supervision.causes
    causes -= _DEMANDS
    for cause in filter(None, demands):
        causes.add(cause)
        if BRAKING[cause].effort is Effort.EB:
            causes.add(Cause.EMERGENCY_HELD)


def _supervise_speed(ob: Onboard, ceiling_kmh: int) -> None:
    c2, supervision = ob.ctcs2, ob.supervision
    if not tables.performs(c2.mode, tables.Task.SPEED):
        speed.stand_down(ob)
        return
    limits.note_ceiling(ob, ceiling_kmh)
    before, now = supervision.limits, limits.under(ob, ceiling_kmh)
    supervision.mrsp = c2.mrsp
    if ceiling_kmh < codes.NO_CEILING_KMH:
        supervision.mrsp = [
            one if one.value <= ceiling_kmh else Stretch(one.start_m, one.end_m, ceiling_kmh) for one in c2.mrsp
        ]
    supervision.targets = [target for target in c2.targets if target.speed_kmh < ceiling_kmh]
    supervision.equipment_priority = _equipment_has_priority(ob)
    if now.target and before and before.target is None:
        sounds.play(ob, Sound.SLOW_DOWN)
    if ceiling_kmh:
        supervision.limits = now
        speed.intervene(ob, now)
    else:
        # Which brake a ceiling of 0 brings is for the code's own row to say.
        supervision.limits = Limits(0, 0, 0, 0)


@condition(never="8.4.10", always="8.4.10")
def _equipment_has_priority(ob: Onboard) -> bool:
    return ob.ctcs2.mode is Mode.FS and not ob.ctcs2.side_route
