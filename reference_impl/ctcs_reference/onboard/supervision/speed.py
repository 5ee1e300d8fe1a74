"""The speeds that the train is held to, and the brakes for exceeding them (6.9.1, 6.9.2)."""

from ctcs_protocol.ports.dmi_terms import Sound
from ctcs_reference.onboard.cab import sounds
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Stretch
from ctcs_reference.onboard.state.supervision import Cause, Limits, Target
from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.onboard.supervision import curves, mrsp
from ctcs_reference.tracing import Row, condition, quantity, reaction

_WARNING_KMH = Row("warning margin", "6.9.1.1 6.9.1.2.a", 2, 0, 4)
_SBI_KMH = Row("SBI margin", "6.9.1.1 6.9.1.2.b", 5, 3, 7)
_LOW_EBI_KMH = Row("EBI margin at low speeds", "6.9.1.1 6.9.1.2.c", 10, 8, 12)
_HIGH_EBI_KMH = Row("EBI margin at high speeds", "6.9.1.2.d", 15, 13, 17)
_TOP_LOW_SPEED_KMH = Row("top of the low speeds", "6.9.1.2.c", 250, 245)
_FIRST_HIGH_SPEED_KMH = Row("first of the high speeds", "6.9.1.2.d", 5, 10)
_TARGET_WARNING_KMH = Row("warning margin on a curve", "6.9.1.3.a", 2, 0, 5)
_DRIVER_PRIORITY_KMH = Row("driver priority speed", "6.9.2.1", 40, 30, 50)

# 0 is the estimated front, 1 the max safe front and -1 the min safe front.
_SBI_DOUBTS = Row("front that the SBI holds to the EoA", "6.8.3", 0, 1, -1)
_LIMIT_DOUBTS = Row("front that meets a lower limit", "6.5.1.8.a", 1, 0, -1)
_EBI_DOUBTS = Row("front that the EBI holds to the EoA", "6.8.4", 1, 0, -1)

_SPEED_CAUSES = {Cause.ABOVE_PERMITTED, Cause.ABOVE_WARNING, Cause.ABOVE_SBI}
# On a curve the permitted speed keeps the distance from the SBI that it has under a ceiling.
_BELOW_SBI_KMH = 5


def supervise(ob: Onboard) -> None:
    supervision = ob.supervision
    if Duty.SPEED_SUPERVISION not in ob.duties:
        stand_down(ob)
        return
    mrsp.update(ob)
    before, limits = supervision.limits, limits_of(ob, supervision.mrsp, supervision.targets)
    supervision.limits = limits
    if limits.target and before and before.target is None:
        sounds.play(ob, Sound.SLOW_DOWN)
    had_priority, supervision.equipment_priority = supervision.equipment_priority, _equipment_has_priority(ob, limits)
    if had_priority and not supervision.equipment_priority and ob.mode is C3Mode.FS:
        sounds.play(ob, Sound.DRIVER_TAKES_OVER)
    intervene(ob, limits)


def stand_down(ob: Onboard) -> None:
    supervision = ob.supervision
    supervision.limits, supervision.equipment_priority, supervision.elements = None, False, ()
    supervision.mrsp, supervision.targets = [], []
    supervision.causes -= _SPEED_CAUSES


def limits_of(ob: Onboard, profile: list[Stretch], targets: list[Target]) -> Limits:
    front_m = _front_at_limits_m(ob)
    limits = ceiling_limits(_ceiling_kmh(profile, min(ob.track.min_front_m, front_m), front_m))
    for target in targets:
        ahead_m = target.location_m - front_m
        if ahead_m < target.reach_m and (target.is_eoa or ahead_m > 0):
            _lower_for(ob, limits, target)
    return limits


def _ceiling_kmh(profile: list[Stretch], from_m: float, to_m: float) -> int:
    """The lowest limit anywhere that the front may be."""
    return min([one.value for one in profile if one.start_m <= to_m and from_m < one.end_m])


def _front_at_limits_m(ob: Onboard) -> float:
    return ob.track.front_m + _LIMIT_DOUBTS.value * ob.track.doubt_m


def ceiling_limits(permitted: int) -> Limits:
    return Limits(permitted, permitted + _WARNING_KMH.value, permitted + _SBI_KMH.value, _ebi_over(permitted))


def _ebi_over(permitted: int) -> int:
    is_high = permitted >= _TOP_LOW_SPEED_KMH.value + _FIRST_HIGH_SPEED_KMH.value
    return permitted + (_HIGH_EBI_KMH if is_high else _LOW_EBI_KMH).value


@reaction("6.1.2 general:4.2.1.1 general:4.2.1.2.a general:4.2.1.2.e ctcs2:5.1.1 ctcs2:5.1.3")
def _lower_for(ob: Onboard, limits: Limits, target: Target) -> None:
    sbi_curve, ebi_curve = curves.curves_of(ob, target)
    sbi = _on_sbi_curve(curves.speed_kmh(sbi_curve, _sbi_front_m(ob, target)))
    ebi = _on_ebi_curve(curves.speed_kmh(ebi_curve, _ebi_front_m(ob, target)))
    floor = target.speed_kmh
    if floor:
        sbi, ebi = max(sbi, floor + _SBI_KMH.value), max(ebi, _ebi_over(floor))
    elif target.is_eoa:
        sbi, ebi = max(sbi, ob.national.release_kmh), max(ebi, ob.national.release_kmh)
    permitted = max(floor, min(sbi, ebi) - _BELOW_SBI_KMH)
    if ob.national.service_brake_to_target:
        limits.sbi = min(limits.sbi, sbi)
    limits.ebi = min(limits.ebi, ebi)
    if permitted < limits.permitted:
        limits.permitted, limits.target = permitted, target
        limits.warning = permitted + _TARGET_WARNING_KMH.value


@quantity("6.8.2 6.9.1.3.b 6.9.2.7 6.9.2.11", 20)
def _on_sbi_curve(speed_kmh: float) -> float:
    return speed_kmh


@quantity("6.8.2 6.9.1.3.c 6.9.2.8 6.9.2.12", 40)
def _on_ebi_curve(speed_kmh: float) -> float:
    return speed_kmh


def _sbi_front_m(ob: Onboard, target: Target) -> float:
    return ob.track.front_m + _SBI_DOUBTS.value * ob.track.doubt_m if target.is_eoa else _front_at_limits_m(ob)


def _ebi_front_m(ob: Onboard, target: Target) -> float:
    """Every LRBG resets the confidence interval, but without linking the error since the MA's own group remains."""
    if not target.is_eoa:
        return _front_at_limits_m(ob)
    drift_m = 0 if target.drift_m is None else ob.track.drift_m - target.drift_m
    return ob.track.front_m + _EBI_DOUBTS.value * (ob.track.doubt_m + drift_m)


def distance_to_braking_m(ob: Onboard, target: Target) -> float:
    """To where the permitted speed starts to fall for this target, for a train that stays under its ceiling."""
    sbi_curve, _ = curves.curves_of(ob, target)
    for stretch in ob.supervision.mrsp:
        if stretch.end_m > ob.track.front_m:
            start_m = curves.location_m(sbi_curve, stretch.value + _BELOW_SBI_KMH)
            if start_m < stretch.end_m:
                return max(start_m, stretch.start_m) - _sbi_front_m(ob, target)
    return 0


@condition(never="6.1.4 6.9.2.1", always="6.9.2.1")
def _equipment_has_priority(ob: Onboard, limits: Limits) -> bool:
    stopping = limits.target is not None and limits.target.speed_kmh == 0
    return ob.mode is C3Mode.FS and not (stopping and limits.permitted < _DRIVER_PRIORITY_KMH.value)


def intervene(ob: Onboard, limits: Limits) -> None:
    speed_kmh, causes = ob.motion.speed_kmh, ob.supervision.causes
    if speed_kmh <= limits.permitted:
        if causes:
            causes -= {Cause.ABOVE_PERMITTED, Cause.ABOVE_WARNING}
            if ob.supervision.equipment_priority:
                _release_by_itself(ob)
        return
    if limits.target and ob.supervision.equipment_priority and ob.national.service_brake_to_target:
        _brake_gently(ob, limits)
    if speed_kmh > limits.sbi:
        _brake_above_sbi(ob)
    if speed_kmh > limits.ebi:
        _brake_above_ebi(ob)


@reaction("6.9.2.3 6.9.2.9 6.9.2.11")
def _release_by_itself(ob: Onboard) -> None:
    ob.supervision.causes.discard(Cause.ABOVE_SBI)


@reaction("6.9.2.4 6.9.2.11")
def _brake_gently(ob: Onboard, limits: Limits) -> None:
    ob.supervision.causes.add(Cause.ABOVE_WARNING if ob.motion.speed_kmh > limits.warning else Cause.ABOVE_PERMITTED)


@reaction(
    "6.1.5 6.9.2.5 6.9.2.7 6.9.2.9 6.9.3.1.b 6.9.3.2 12.1.b 5.4.1.2.b "
    "general:4.2.1.2.b ctcs2:5.1.4 ctcs2:5.2.6 ctcs2:5.2.7"
)
def _brake_above_sbi(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.ABOVE_SBI)


@reaction("6.1.5 6.9.2.6 6.9.2.8 6.9.2.10 6.9.2.12 6.9.3.3 12.1.b 5.4.1.2.a ctcs2:5.2.5 ctcs2:5.2.6 ctcs2:5.2.7")
def _brake_above_ebi(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.ABOVE_EBI)
