"""The SBI and EBI curves to a target, from the train's decelerations, its build-up times and the gradient (6.8)."""

import math
from bisect import bisect_left, bisect_right
from itertools import accumulate
from operator import neg

from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Stretch
from ctcs_reference.onboard.state.supervision import Curve, Target
from ctcs_reference.tracing import Row, quantity

_GRADIENT_WEIGHT = Row("weight of the gradient", "6.8.1", 1.0, 0.0)
_DECELERATION_WEIGHT = Row("weight of the deceleration", "6.8.1 6.8.5", 1.0, 1.25, 0.6)
_SPEED_ERROR_WEIGHT = Row("weight of the speed error", "6.8.1", 1.0, 0.0)

_GRAVITY_MPS2 = 9.81
_STEP_MPS = 2.0
_LEAST_DECELERATION_MPS2 = 0.05
# The curves go on past the highest ceiling, up to its EBI, and the permitted speed lies a little before them.
_HEADROOM_KMH = 25


def longest_reach_m(ob: Onboard, top_kmh: float, gradients: tuple[Stretch, ...]) -> float:
    """A distance from a target beyond which none of its curves can matter."""
    top_mps = (top_kmh + _HEADROOM_KMH) / 3.6 / _least_measured_share(ob)
    train = ob.declared.train
    weakest = min(min(band.service_brake_mps2, band.emergency_brake_mps2) for band in train.bands)
    steepest = min((stretch.value for stretch in gradients), default=0)
    deceleration = max(weakest * _DECELERATION_WEIGHT.value + _pull(ob, min(steepest, 0)), _LEAST_DECELERATION_MPS2)
    return top_mps**2 / (2 * deceleration) + top_mps * (_delay_s(ob, False) + _delay_s(ob, True)) + 200


def curves_of(ob: Onboard, target: Target) -> tuple[Curve, Curve]:
    """The SBI curve and the EBI curve."""
    if target.sbi is None or target.ebi is None:
        service_m, emergency_m = target.safety_m or (_service_safety_distance_m(ob), _emergency_safety_distance_m(ob))
        target.ebi = _intervention_curve(ob, target, target.location_m - emergency_m, True)
        target.sbi = _ahead_of(ob, _intervention_curve(ob, target, target.location_m - service_m, False), target.ebi)
    return target.sbi, target.ebi


def _ahead_of(ob: Onboard, sbi: Curve, ebi: Curve) -> Curve:
    """Move the SBI back where the service brake would otherwise still be building up as the train meets the EBI."""
    delay_s = _delay_s(ob, False)
    locations_m = [
        min(own_m, location_m(ebi, speed_mps * 3.6) - speed_mps * delay_s) if speed_mps < ebi.speeds_mps[0] else own_m
        for own_m, speed_mps in zip(sbi.locations_m, sbi.speeds_mps, strict=True)
    ]
    return Curve(list(accumulate(locations_m[::-1], lambda later, one: min(one, later - 0.001)))[::-1], sbi.speeds_mps)


@quantity("6.7.3", -300)
def _service_safety_distance_m(ob: Onboard) -> float:
    return ob.declared.service_safety_distance_m


@quantity("6.7.3 6.8.2", -300)
def _emergency_safety_distance_m(ob: Onboard) -> float:
    return ob.declared.emergency_safety_distance_m


def _delay_s(ob: Onboard, emergency: bool) -> float:
    """From passing the curve to the full braking effort: the onboard's own reaction, then the train's."""
    train, settings = ob.declared.train, ob.settings
    reaction_s = 2 * (settings.cycle_ms + settings.output_delay_ms) / 1000
    return reaction_s + (train.emergency_build_up_s if emergency else train.service_build_up_s)


def _least_measured_share(ob: Onboard) -> float:
    """A curve is compared with the measured speed, which may be no more than this share of the true one (6.4.3)."""
    return 1 - ob.declared.odometry_error_percent / 100 * _SPEED_ERROR_WEIGHT.value


def _pull(ob: Onboard, permille: float) -> float:
    """The deceleration that a gradient adds; negative downhill."""
    inertia = 1 + ob.declared.train.rotating_mass_percent / 100
    return _GRAVITY_MPS2 * permille / 1000 / inertia * _GRADIENT_WEIGHT.value


def _worst_gradient(target: Target, from_m: float, to_m: float) -> int:
    gradients = [one.value for one in target.gradients if one.start_m < to_m and from_m < one.end_m]
    return min(gradients) if gradients else 0


def _intervention_curve(ob: Onboard, target: Target, end_m: float, emergency: bool) -> Curve:
    """Work back from the target along the full-brake curve, and move each point back by the delay."""
    train = ob.declared.train
    delay_s = _delay_s(ob, emergency)
    traction_s = delay_s - (train.emergency_build_up_s if emergency else train.service_build_up_s)
    traction_s += train.traction_cut_off_s
    # The last band's values hold above its top too.
    bands, tops_mps = [*train.bands, train.bands[-1]], [*(band.up_to_kmh / 3.6 for band in train.bands), math.inf]
    pulls = {permille: _pull(ob, permille) for permille in {0, *(one.value for one in target.gradients)}}
    location_m, speed_mps = end_m, target.speed_kmh / 3.6
    locations_m: list[float] = []
    speeds_mps: list[float] = []
    while True:
        index = bisect_right(tops_mps, speed_mps)
        band = bands[index]
        braking = (band.emergency_brake_mps2 if emergency else band.service_brake_mps2) * _DECELERATION_WEIGHT.value
        look_m = (speed_mps + _STEP_MPS) * max(delay_s, 2 * _STEP_MPS / braking)
        # The lowest gradient under any part of the train counts.
        pull = pulls[_worst_gradient(target, location_m - look_m - train.length_m, location_m)]
        gained_mps = band.traction_mps2 * traction_s + max(0, -pull) * delay_s
        start_m = location_m - max(0, speed_mps - gained_mps / 2) * delay_s
        if speed_mps >= gained_mps or not locations_m:
            locations_m.append(min(start_m, locations_m[-1] - 0.001) if locations_m else start_m)
            speeds_mps.append(max(speed_mps - gained_mps, speeds_mps[-1] if speeds_mps else 0))
        if target.location_m - location_m > target.reach_m:
            share = _least_measured_share(ob)
            return Curve(locations_m[::-1], [true_mps * share for true_mps in reversed(speeds_mps)])
        next_mps = min(speed_mps + _STEP_MPS, tops_mps[index])
        location_m -= (next_mps**2 - speed_mps**2) / (2 * max(braking + pull, _LEAST_DECELERATION_MPS2))
        speed_mps = next_mps


def speed_kmh(curve: Curve, location_m: float) -> float:
    locations, speeds = curve.locations_m, curve.speeds_mps
    after = bisect_left(locations, location_m)
    if after == 0:
        return math.inf
    if after == len(locations):
        return speeds[-1] * 3.6
    share = (location_m - locations[after - 1]) / (locations[after] - locations[after - 1])
    return math.sqrt(speeds[after - 1] ** 2 + share * (speeds[after] ** 2 - speeds[after - 1] ** 2)) * 3.6


def location_m(curve: Curve, speed_kmh: float) -> float:
    """Where the curve falls to this speed."""
    locations, speeds, wanted = curve.locations_m, curve.speeds_mps, speed_kmh / 3.6
    after = bisect_left(speeds, -wanted, key=neg)
    if after in (0, len(speeds)):
        return locations[min(after, len(speeds) - 1)]
    share = (speeds[after - 1] ** 2 - wanted**2) / (speeds[after - 1] ** 2 - speeds[after] ** 2)
    return locations[after - 1] + share * (locations[after] - locations[after - 1])
