"""Standstill, roll-away and reverse protection (6.10)."""

from ctcs_protocol.ports.train import Handle
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.tracing import condition

_CAUSES = {Cause.STANDSTILL, Cause.ROLL_AWAY, Cause.REVERSE}


def restart(ob: Onboard) -> None:
    supervision = ob.supervision
    supervision.standstill_m = supervision.furthest_m = supervision.previous_odometer_m = ob.motion.odometer_m
    supervision.roll_away_m = 0


def supervise(ob: Onboard) -> None:
    supervision, odometer_m = ob.supervision, ob.motion.odometer_m
    step_m = odometer_m - supervision.previous_odometer_m
    if not step_m:
        return
    if not _CAUSES.isdisjoint(supervision.causes):
        # After a release, the distance is counted afresh.
        restart(ob)
        return
    with_the_handle = ob.signals.handle is (Handle.FORWARD if step_m > 0 else Handle.BACKWARD)
    supervision.roll_away_m = 0 if with_the_handle else supervision.roll_away_m + step_m
    if odometer_m > supervision.furthest_m:
        supervision.furthest_m = odometer_m
    supervision.previous_odometer_m = odometer_m
    if Duty.ROLL_AWAY_PROTECTION in ob.duties and _has_rolled_away(ob):
        supervision.causes.add(Cause.ROLL_AWAY)
    elif Duty.REVERSE_PROTECTION in ob.duties and _has_reversed(ob):
        supervision.causes.add(Cause.REVERSE)
    elif Duty.STANDSTILL_PROTECTION in ob.duties and _has_moved(ob):
        supervision.causes.add(Cause.STANDSTILL)


@condition(never="6.1.6 6.10.1 general:4.2.1.1")
def _has_moved(ob: Onboard) -> bool:
    moved_m = ob.motion.odometer_m - ob.supervision.standstill_m
    # After a trip, how far the train may go back is for reverse protection to say.
    return (moved_m if ob.mode is C3Mode.PT else abs(moved_m)) > ob.national.roll_m


@condition(never="6.1.6 6.10.2 5.2.7.1 5.4.1.1.b general:4.2.1.3 ctcs2:5.2.9")
def _has_rolled_away(ob: Onboard) -> bool:
    return abs(ob.supervision.roll_away_m) > ob.national.roll_m


@condition(never="6.1.6 6.10.3")
def _has_reversed(ob: Onboard) -> bool:
    national = ob.national
    allowed_m = max(national.roll_m, national.post_trip_reverse_m) if ob.mode is C3Mode.PT else national.roll_m
    return ob.supervision.furthest_m - ob.motion.odometer_m > allowed_m
