"""The driver's vigilance in OS (7.3.2.6, 7.3.2.7, 7.3.2.14)."""

from ctcs_protocol.ports.dmi_terms import Key, Sound
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import OnSightRun
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import Duty, Trigger
from ctcs_reference.onboard.supervision import vigilance
from ctcs_reference.tracing import Row, reaction

_PROMPT_M = Row("vigilance prompt distance", "7.3.2.6", 200, 170, 230)
_PROMPT_S = Row("vigilance prompt time", "7.3.2.6", 50, 45, 55)
_BRAKE_M = Row("vigilance brake distance", "7.3.1 7.3.2.7", 300, 270, 330)
_BRAKE_S = Row("vigilance brake time", "7.3.1 7.3.2.7", 60, 55, 65)
_TERMS = vigilance.Terms(_PROMPT_M, _PROMPT_S, _BRAKE_M, _BRAKE_S, Sound.VIGILANCE)


def begin(ob: Onboard) -> None:
    ob.stored.on_sight_run = OnSightRun(ob.motion.odometer_m, ob.motion.odometer_m, ob.now_ms)


def supervise(ob: Onboard) -> None:
    run = ob.stored.on_sight_run
    if run is None or Duty.VIGILANCE not in ob.duties:
        return
    if Key.VIGILANCE in ob.cab.keys:
        _count_afresh(ob, run)
    if vigilance.is_overdue(ob, run, _TERMS):
        ob.supervision.causes.add(Cause.NO_VIGILANCE)
    if ob.motion.odometer_m - run.entered_m > ob.national.on_sight_m:
        ob.triggers.add(Trigger.OTHER_TRIP)


@reaction("7.3.2.14")
def _count_afresh(ob: Onboard, run: OnSightRun) -> None:
    run.confirmed_m, run.confirmed_ms, run.prompted = ob.motion.odometer_m, ob.now_ms, False
