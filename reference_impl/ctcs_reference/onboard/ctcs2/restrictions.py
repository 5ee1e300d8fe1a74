"""Temporary speed restrictions from packet CTCS-2, and the area in which they are known (8.4.5)."""

from ctcs_protocol.language.codes import END_OF_SPEED_PROFILE
from ctcs_protocol.language.units import kmh
from ctcs_reference.onboard.ctcs2.tables import Task, performs
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Restriction, Stretch
from ctcs_reference.onboard.state.terms import Item
from ctcs_reference.tracing import Row, condition, quantity

UNKNOWN_KMH = Row("limit where TSRs are unknown", "8.4.5.2 8.4.8.3 balise:7.2.16.2", 45, 40, 50)
_MOST = Row("most TSRs in a packet", "8.4.5.1", 3, 2, 4)

_CLOSING_KMH = 45


def store(ob: Onboard, item: Item) -> None:
    c2 = ob.ctcs2
    if not performs(c2.mode, Task.RESTRICTIONS):
        return
    area_end_m, end_m, stretches = item.location_m(item.content["L_TSRarea"]), item.origin_m, []
    for one in item.content["restrictions"]:
        start_m = end_m + item.length_m(one["D_TSR"])
        end_m = start_m + item.length_m(one["L_TSR"])
        if one["L_TSR"] and one["V_TSR"] != END_OF_SPEED_PROFILE:
            stretches.append(Stretch(start_m, end_m, kmh(one["V_TSR"]), one["Q_FRONT"] == 0))
    closing = bool(stretches) and _closes_the_area(stretches[-1], area_end_m)
    if len(stretches) - closing > _MOST.value:
        discard(ob)
        return
    # The packet starts at its group, and says nothing of a restriction that still holds the rear.
    behind = [
        Stretch(one.stretch.start_m, min(one.stretch.end_m, item.origin_m), one.stretch.value, one.stretch.binds_rear)
        for one in c2.stored.restrictions
        if one.stretch.start_m < item.origin_m and one.stretch.end_m > ob.min_rear_m
    ]
    c2.stored.restrictions = tuple(Restriction(0, stretch) for stretch in (*behind, *stretches))
    c2.tsr_end_m = area_end_m


@condition(never="8.4.5.1")
def _closes_the_area(last: Stretch, area_end_m: float) -> bool:
    """The two ends are sums of different terms, so they may differ by a rounding error."""
    return last.value == _CLOSING_KMH and last.end_m >= area_end_m - 0.01


def discard(ob: Onboard) -> None:
    """Restrictions under the limit for unknown track still hold, since the least favourable limit counts."""
    stored = ob.ctcs2.stored
    stored.restrictions = tuple(one for one in stored.restrictions if one.stretch.value < _CLOSING_KMH)
    ob.ctcs2.tsr_end_m = None


def are_known_at(ob: Onboard, location_m: float) -> bool:
    return ob.ctcs2.tsr_end_m is not None and location_m <= _area_end_m(ob.ctcs2.tsr_end_m)


@quantity("8.4.5.2 balise:7.2.16.2", -300, 300)
def _area_end_m(end_m: float) -> float:
    return end_m
