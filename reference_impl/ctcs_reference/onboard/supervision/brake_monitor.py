"""Watches that the train does what the brake lines say (6.9.3.4, 6.9.3.5)."""

from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.supervision import failure
from ctcs_reference.tracing import reaction

_SAMPLE_MS = 2000


def supervise(ob: Onboard) -> None:
    supervision, lines = ob.supervision, ob.lines
    if not (ob.cab.brake_test_passed and (lines.full_service_brake or lines.emergency_brake)):
        supervision.service_unconfirmed_ms = supervision.emergency_unconfirmed_ms = None
        supervision.emergency_since_ms = supervision.deceleration_sample = None
        return
    service_missing = lines.full_service_brake and not (lines.emergency_brake or ob.feedback.full_service)
    emergency_missing = lines.emergency_brake and not ob.feedback.emergency
    supervision.service_unconfirmed_ms = _since(ob, service_missing, supervision.service_unconfirmed_ms)
    supervision.emergency_unconfirmed_ms = _since(ob, emergency_missing, supervision.emergency_unconfirmed_ms)
    supervision.emergency_since_ms = _since(ob, lines.emergency_brake, supervision.emergency_since_ms)
    if _has_lasted(ob, supervision.service_unconfirmed_ms, ob.declared.brake_feedback_s):
        _add_emergency_brake(ob)
    if _has_lasted(ob, supervision.emergency_unconfirmed_ms, ob.declared.brake_feedback_s):
        _fail_for_feedback(ob)
    if _has_lasted(ob, supervision.emergency_since_ms, ob.declared.deceleration_check_s - _SAMPLE_MS / 1000):
        _judge_deceleration(ob)
    else:
        supervision.deceleration_sample = None


def _since(ob: Onboard, holds: bool, since_ms: int | None) -> int | None:
    if not holds:
        return None
    return ob.now_ms if since_ms is None else since_ms


def _has_lasted(ob: Onboard, since_ms: int | None, duration_s: float) -> bool:
    return since_ms is not None and ob.now_ms - since_ms >= duration_s * 1000


@reaction("6.9.3.4 5.4.1.1.c")
def _add_emergency_brake(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.SERVICE_BRAKE_FAILED)


@reaction("6.9.3.5.b 5.4.1.1.d")
def _fail_for_feedback(ob: Onboard) -> None:
    failure.halt(ob, Notice.EMERGENCY_FEEDBACK_FAILURE)


@reaction("6.9.3.5.a")
def _judge_deceleration(ob: Onboard) -> None:
    sample, speed_mps = ob.supervision.deceleration_sample, abs(ob.motion.velocity_mps)
    if sample is not None and ob.now_ms - sample[0] < _SAMPLE_MS:
        return
    ob.supervision.deceleration_sample = (ob.now_ms, speed_mps)
    if sample is not None and not ob.motion.standing:
        deceleration = (sample[1] - speed_mps) * 1000 / (ob.now_ms - sample[0])
        if deceleration < ob.declared.min_emergency_deceleration_mps2:
            failure.halt(ob, Notice.VEHICLE_BRAKE_FAILURE)
