"""The line's kilometre marks, from packet 79."""

from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import ChainageMark, Group
from ctcs_reference.onboard.state.terms import Info, Item
from ctcs_reference.tracing import condition


def store(ob: Onboard, item: Item) -> None:
    faces_nominal = _faces_nominal(ob.ctcs2.last_group if item.kind is Info.CTCS2_DATA else ob.stored.position)
    unit_m = max(1.0, item.length_m(1))
    ob.store_for(item).chainage = tuple(
        ChainageMark(
            location_m=item.location_m(mark["D_POSOFF"]),
            chainage_m=mark["M_POSITION"] * unit_m,
            sign=1 if (mark["Q_MPOSITION"] == 1) == faces_nominal else -1,
        )
        for mark in item.content["positions"]
    )


@condition(never="balise:7.2.10.3", always="balise:7.2.10.3")
def _faces_nominal(group: Group | None) -> bool:
    return group is None or group.nominal is not False


def at_front_m(ob: Onboard) -> int | None:
    passed = [mark for mark in ob.in_charge.chainage if mark.location_m <= ob.track.front_m]
    if not passed:
        return None
    return round(passed[-1].chainage_m + passed[-1].sign * (ob.track.front_m - passed[-1].location_m))
