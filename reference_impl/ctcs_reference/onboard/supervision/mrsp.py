"""The most restrictive speed profile, and the targets that it and the authority make (6.7)."""

import math
from itertools import pairwise

from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import CallOnArea, Stored, Stretch
from ctcs_reference.onboard.state.supervision import Target
from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.onboard.supervision import curves
from ctcs_reference.onboard.track import description
from ctcs_reference.tracing import Row, condition, quantity

_COUNTS_STATIC_SPEEDS = Row("static speeds count", "6.7.1 general:4.2.1.2.b general:4.2.1.2.e", True, False)
_COUNTS_RESTRICTIONS = Row("restrictions count", "6.7.1 general:4.2.1.2.d", True, False)
_COUNTS_TRAIN_SPEED = Row("the train's top speed counts", "6.7.1 general:4.2.1.2.c", True, False)
_COUNTS_MODE_SPEED = Row("the mode's speed counts", "6.7.1", True, False)

_NO_LIMIT_KMH = 600


def update(ob: Onboard) -> None:
    stored, supervision = ob.stored, ob.supervision
    elements = (
        ob.mode,
        stored.authority,
        stored.national_values,
        stored.speed_profile,
        stored.restrictions,
        stored.gradients,
        stored.mode_profile,
        stored.ctcs2_speed_limit,
        ob.code_check.ceiling_kmh,
    )
    if elements == supervision.elements:
        return
    entered_mode = not supervision.elements or supervision.elements[0] != ob.mode
    if entered_mode or _is_outdated(supervision.elements, elements):
        supervision.mrsp = lowest_of(_limits(ob))
        supervision.targets = targets_of(ob, supervision.mrsp, stored)
    if entered_mode and ob.mode is C3Mode.FS and not _covers_the_train(ob):
        ob.notify(Notice.REAR_NOT_COVERED)
    supervision.elements = elements


@condition(never="6.7.2")
def _is_outdated(before: tuple[object, ...], now: tuple[object, ...]) -> bool:
    return before != now


def _covers_the_train(ob: Onboard) -> bool:
    return description.covers(ob.stored.speed_profile, ob.min_rear_m, ob.track.front_m)


def mode_limit_kmh(ob: Onboard) -> int:
    if ob.mode is C3Mode.CO:
        # A slower area lowers this where it lies.
        return max((_area_kmh(ob, area) for area in ob.stored.mode_profile), default=ob.national.call_on_kmh)
    if ob.mode is C3Mode.OS:
        return ob.national.on_sight_kmh
    return ob.national.shunting_kmh if ob.mode is C3Mode.SH else _NO_LIMIT_KMH


def _area_kmh(ob: Onboard, area: CallOnArea) -> int:
    return ob.national.call_on_kmh if area.speed_kmh is None else area.speed_kmh


def _limits(ob: Onboard) -> list[Stretch]:
    stored = ob.stored
    everywhere = [ob.code_check.ceiling_kmh or _NO_LIMIT_KMH]
    if _COUNTS_TRAIN_SPEED.value:
        everywhere.append(ob.declared.train.max_speed_kmh)
    if _COUNTS_MODE_SPEED.value:
        everywhere.append(mode_limit_kmh(ob))
    limits = [Stretch(-math.inf, math.inf, min(everywhere))]
    if Duty.TRACK_LIMITS in ob.duties and _COUNTS_STATIC_SPEEDS.value:
        limits += stored.speed_profile
    if Duty.RESTRICTIONS in ob.duties and _COUNTS_RESTRICTIONS.value:
        limits += (restriction.stretch for restriction in stored.restrictions)
    if stored.ctcs2_speed_limit:
        limits.append(stored.ctcs2_speed_limit)
    if ob.mode in (C3Mode.FS, C3Mode.CO) and _COUNTS_MODE_SPEED.value:
        limits += (Stretch(area.start_m, area.end_m, _area_kmh(ob, area)) for area in stored.mode_profile)
    return held_for_the_rear(ob, limits)


def held_for_the_rear(ob: Onboard, limits: list[Stretch]) -> list[Stretch]:
    return [Stretch(one.start_m, one.end_m + (_rear_delay_m(ob) if one.binds_rear else 0), one.value) for one in limits]


@quantity("6.7.3 6.7.4 ctcs2:5.1.5", -150)
def _rear_delay_m(ob: Onboard) -> float:
    return ob.declared.train.length_m


def lowest_of(limits: list[Stretch]) -> list[Stretch]:
    profile: list[Stretch] = []
    for start_m, end_m in pairwise(sorted({edge for one in limits for edge in (one.start_m, one.end_m)})):
        lowest = min(one.value for one in limits if one.start_m <= start_m and end_m <= one.end_m)
        if profile and profile[-1].value == lowest:
            start_m = profile.pop().start_m
        profile.append(Stretch(start_m, end_m, lowest))
    return profile


def targets_of(ob: Onboard, profile: list[Stretch], stored: Stored) -> list[Target]:
    authority, gradients = stored.authority, stored.gradients
    end_m = authority.end_m if authority else math.inf
    reach_m = curves.longest_reach_m(ob, max(one.value for one in profile if one.start_m < end_m), gradients)
    targets = [
        Target(after.start_m, after.value, False, reach_m, gradients)
        for before, after in pairwise(profile)
        if after.value < before.value and ob.track.min_front_m < after.start_m < end_m
    ]
    if authority:
        targets.append(Target(end_m, authority.end_speed_kmh, True, reach_m, gradients, authority.drift_m))
    return targets
