"""The estimated front end, its confidence interval and the LRBG (6.5.1)."""

from dataclasses import replace

from ctcs_reference.onboard.radio import reports
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Group
from ctcs_reference.onboard.state.terms import Duty, Item
from ctcs_reference.tracing import quantity, reaction


def update(ob: Onboard) -> None:
    track, lrbg = ob.track, ob.stored.position
    track.front_m = ob.motion.odometer_m + track.correction_m
    track.doubt_m = 0 if lrbg is None else lrbg.accuracy_m + error_over_m(ob, _run_since_m(ob, lrbg))


def error_over_m(ob: Onboard, measured_m: float) -> float:
    """The declared error is a share of the true distance, which may be the longer one."""
    percent = ob.declared.odometry_error_percent
    return measured_m * percent / (100 - percent)


def drift_at_m(ob: Onboard, origin_m: float) -> float:
    """The drift as it was at the group that lies here, which is the LRBG or one before it."""
    lrbg = ob.stored.position
    return max(0, ob.track.drift_m - error_over_m(ob, abs(lrbg.location_m - origin_m))) if lrbg else ob.track.drift_m


@quantity("6.5.1.4", 1000)
def _run_since_m(ob: Onboard, lrbg: Group) -> float:
    return abs(antenna_m(ob, ob.motion.odometer_m) - lrbg.location_m)


def antenna_m(ob: Onboard, odometer_m: float) -> float:
    """Where the balise antenna was when the odometer had this reading."""
    return odometer_m + ob.track.correction_m - ob.declared.balise_antenna_m


def adopt_lrbg(ob: Onboard, group: Group, seen_at_m: float, announced: bool) -> None:
    """An announced group lies where linking says it does, and any other where it was seen."""
    if Duty.POSITIONING not in ob.duties:
        return
    if announced:
        _correct(ob, group.location_m - seen_at_m)
    elif ob.stored.position:
        ob.track.drift_m += error_over_m(ob, abs(seen_at_m - ob.stored.position.location_m))
    ob.track.previous_group, ob.stored.position = ob.stored.position, group
    update(ob)
    reports.on_group_passed(ob)


@reaction("6.5.1.1")
def _correct(ob: Onboard, error_m: float) -> None:
    ob.track.correction_m += error_m


def known_group(ob: Onboard, group_id: int) -> Group | None:
    lrbg = ob.stored.position
    if lrbg and lrbg.id == group_id:
        return lrbg
    return next((group for group in ob.stored.reported_groups if group.id == group_id), None)


def assign_orientation(ob: Onboard, item: Item) -> None:
    """The RBC says which way a single balise was passed, in answer to a report on two groups."""
    group, previous = known_group(ob, item.content["NID_LRBG"]), ob.track.previous_group
    if group is None or group.nominal is not None:
        return
    passed_forward = previous is None or group.location_m >= previous.location_m
    oriented = replace(group, nominal=(item.content["Q_ORIENTATION"] == 1) == passed_forward)
    stored = ob.stored
    stored.reported_groups = tuple(oriented if one.id == group.id else one for one in stored.reported_groups)
    if stored.position and stored.position.id == group.id:
        stored.position = oriented
