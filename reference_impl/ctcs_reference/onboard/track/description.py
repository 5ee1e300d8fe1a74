"""The stored gradients, static speeds and temporary speed restrictions."""

import math
from dataclasses import replace

from ctcs_protocol.language.codes import END_OF_GRADIENT_PROFILE, END_OF_SPEED_PROFILE, NON_REVOCABLE_TSR
from ctcs_protocol.language.units import kmh
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Restriction, Stretch
from ctcs_reference.onboard.state.terms import Item
from ctcs_reference.tracing import condition

Profile = tuple[Stretch, ...]
_Change = tuple[int, int | None, bool]

_KEPT_BEHIND_M = 300


def store_gradients(ob: Onboard, item: Item) -> None:
    changes: list[_Change] = []
    for change in item.content["gradients"]:
        permille = change["G_A"] if change["Q_GDIR"] else -change["G_A"]
        changes.append((change["D_GRADIENT"], None if change["G_A"] == END_OF_GRADIENT_PROFILE else permille, False))
    stored = ob.store_for(item)
    stored.gradients = _updated(ob, stored.gradients, item, changes)


def store_speed_profile(ob: Onboard, item: Item) -> None:
    changes: list[_Change] = []
    for change in item.content["speeds"]:
        speed_kmh = None if change["V_STATIC"] == END_OF_SPEED_PROFILE else kmh(change["V_STATIC"])
        changes.append((change["D_STATIC"], speed_kmh, change["Q_FRONT"] == 0))
    stored = ob.store_for(item)
    stored.speed_profile = _updated(ob, stored.speed_profile, item, changes)


def _updated(ob: Onboard, old: Profile, item: Item, changes: list[_Change]) -> Profile:
    """A new profile replaces the old one from its own start onward. A value of `None` ends it."""
    starts, location_m = [], item.origin_m
    for raw_distance, _, _ in changes:
        location_m += item.length_m(raw_distance)
        starts.append(location_m)
    kept_from_m = ob.min_rear_m - _KEPT_BEHIND_M
    profile = [stretch for stretch in cut(old, starts[0]) if stretch.end_m > kept_from_m]
    for (_, value, binds_rear), start_m, end_m in zip(changes, starts, [*starts[1:], math.inf], strict=True):
        if value is None:
            break
        profile.append(Stretch(start_m, end_m, value, binds_rear))
    return tuple(profile)


def cut(profile: Profile, end_m: float) -> Profile:
    return tuple(one if one.end_m <= end_m else replace(one, end_m=end_m) for one in profile if one.start_m < end_m)


def covers(profile: Profile, start_m: float, end_m: float) -> bool:
    # Lengths that agree on the wire can differ in the last digit once each has been added up.
    slack_m = 0.01
    for stretch in profile:
        if stretch.start_m <= start_m + slack_m:
            start_m = max(start_m, stretch.end_m)
    return bool(profile) and start_m + slack_m >= end_m


def store_restriction(ob: Onboard, item: Item) -> None:
    packet = item.content
    start_m = item.location_m(packet["D_TSR"])
    stretch = Stretch(start_m, start_m + item.length_m(packet["L_TSR"]), kmh(packet["V_TSR"]), packet["Q_FRONT"] == 0)
    others = (
        other
        for other in ob.stored.restrictions
        if not _gives_way(other, packet["NID_TSR"]) and other.stretch.end_m > ob.min_rear_m - _KEPT_BEHIND_M
    )
    ob.stored.restrictions = (*others, Restriction(packet["NID_TSR"], stretch))


def revoke_restriction(ob: Onboard, item: Item) -> None:
    ob.stored.restrictions = tuple(
        one for one in ob.stored.restrictions if not _gives_way(one, item.content["NID_TSR"])
    )


@condition(never="6.7.5", always="6.7.5")
def _gives_way(restriction: Restriction, new_id: int) -> bool:
    return restriction.id == new_id != NON_REVOCABLE_TSR
