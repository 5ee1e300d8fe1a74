"""The CTCS-2 module's speed profile, targets and limits."""

import math

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.ctcs2 import codes, restrictions
from ctcs_reference.onboard.ctcs2.state import Descent
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Stretch
from ctcs_reference.onboard.state.supervision import Limits
from ctcs_reference.onboard.supervision import curves, mrsp, speed
from ctcs_reference.tracing import Row, condition

# The service and the emergency safety distance. The standard gives only their greatest values.
_ON_THE_LINE_M = Row("safety distances on the line", "8.4.4.2", (70, 40), (200, 180))
_IN_A_STATION_M = Row("safety distances in a station", "8.4.4.2", (35, 15), (130, 110))

_WITHOUT_LINE_DATA_KMH = 45
_DESCENT_MARGIN_KMH = 10
# The falling EBI stays above a train that brakes at no less than this share of its weakest service rate.
_DESCENT_SHARE = 0.5


def _update_profile(ob: Onboard) -> None:
    c2, stored = ob.ctcs2, ob.ctcs2.stored
    top_kmh = min(ob.declared.train.max_speed_kmh, ob.memory.speed_class_kmh or codes.NO_CEILING_KMH)
    elements = (
        top_kmh,
        c2.mode,
        stored.authority,
        stored.speed_profile,
        stored.restrictions,
        stored.gradients,
        c2.rear_hold,
    )
    if elements == c2.elements:
        return
    c2.elements = elements
    limits = [Stretch(-math.inf, math.inf, top_kmh)]
    limits += (restriction.stretch for restriction in stored.restrictions)
    if c2.mode is Mode.FS:
        limits += (*stored.speed_profile, *([c2.rear_hold] if c2.rear_hold else ()))
    c2.mrsp = mrsp.lowest_of(mrsp.held_for_the_rear(ob, limits))
    c2.targets = mrsp.targets_of(ob, c2.mrsp, stored)
    if stored.authority:
        c2.targets[-1].safety_m = (_IN_A_STATION_M if c2.eoa_in_station else _ON_THE_LINE_M).value


def under(ob: Onboard, ceiling_kmh: int) -> Limits:
    """The limits from the line data, and from a ceiling that the code or the mode sets."""
    c2 = ob.ctcs2
    _update_profile(ob)
    limits, ceiling = speed.limits_of(ob, c2.mrsp, c2.targets), speed.ceiling_limits(ceiling_kmh)
    if ceiling.permitted <= limits.permitted:
        limits.permitted, limits.warning, limits.target = ceiling.permitted, ceiling.warning, None
    limits.sbi = min(limits.sbi, ceiling.sbi)
    limits.ebi = min(limits.ebi, max(ceiling.ebi, _falling_ebi_kmh(ob)))
    return limits


def note_ceiling(ob: Onboard, ceiling_kmh: int) -> None:
    """A ceiling that falls under a running train is met with the service brake, so the EBI follows slowly."""
    c2, speed_kmh = ob.ctcs2, ob.motion.speed_kmh
    if speed_kmh <= ceiling_kmh:
        c2.descent = None
    elif speed_kmh > speed.ceiling_limits(ceiling_kmh).sbi and _has_fallen(c2.ceiling_kmh, ceiling_kmh):
        delay_s = ob.declared.train.service_build_up_s + 2
        c2.descent = Descent(speed_kmh + _DESCENT_MARGIN_KMH, ob.motion.odometer_m + speed_kmh / 3.6 * delay_s)
    c2.ceiling_kmh = ceiling_kmh


@condition(never="8.4.5.2 8.4.8.3 8.8.4.2")
def _has_fallen(before_kmh: int | None, now_kmh: int) -> bool:
    return before_kmh is None or now_kmh < before_kmh


def _falling_ebi_kmh(ob: Onboard) -> float:
    descent = ob.ctcs2.descent
    if descent is None:
        return 0
    rate_mps2 = _DESCENT_SHARE * min(band.service_brake_mps2 for band in ob.declared.train.bands)
    run_m = max(0, ob.motion.odometer_m - descent.from_m)
    return math.sqrt(max(0, (descent.from_kmh / 3.6) ** 2 - 2 * rate_mps2 * run_m)) * 3.6


def permitted_kmh(ob: Onboard) -> float:
    """What the module would allow now, also from the background."""
    if ob.ctcs2.mode is Mode.SB:
        return 0
    return under(ob, codes.allowance(ob)[0]).permitted


@condition(never="general:6.e")
def _will_supervise_fully(ob: Onboard, location_m: float) -> bool:
    described = any(one.start_m <= location_m < one.end_m for one in ob.ctcs2.stored.speed_profile)
    return ob.ctcs2.mode is Mode.FS and described and restrictions.are_known_at(ob, location_m)


def permitted_at_kmh(ob: Onboard, location_m: float) -> int:
    """What the module would allow at a place ahead, as far as it knows now."""
    c2 = ob.ctcs2
    if not _will_supervise_fully(ob, location_m):
        return _WITHOUT_LINE_DATA_KMH
    _update_profile(ob)
    lowest: float = min(one.value for one in c2.mrsp if one.start_m <= location_m < one.end_m)
    for target in c2.targets:
        if 0 < target.location_m - location_m < target.reach_m:
            sbi_kmh = curves.speed_kmh(curves.curves_of(ob, target)[0], location_m)
            lowest = min(lowest, max(target.speed_kmh, sbi_kmh - 5))
    return int(lowest // 5 * 5)
