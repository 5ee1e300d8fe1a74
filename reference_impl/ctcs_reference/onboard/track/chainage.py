"""The line's kilometre marks, from packet 79."""

from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import ChainageMark
from ctcs_reference.onboard.state.terms import Item


def store(ob: Onboard, item: Item) -> None:
    lrbg = ob.stored.position
    faces_nominal = lrbg is None or lrbg.nominal is not False
    unit_m = max(1.0, item.length_m(1))
    ob.stored.chainage = tuple(
        ChainageMark(
            location_m=item.location_m(mark["D_POSOFF"]),
            chainage_m=mark["M_POSITION"] * unit_m,
            sign=1 if (mark["Q_MPOSITION"] == 1) == faces_nominal else -1,
        )
        for mark in item.content["positions"]
    )


def at_front_m(ob: Onboard) -> int | None:
    passed = [mark for mark in ob.stored.chainage if mark.location_m <= ob.track.front_m]
    if not passed:
        return None
    return round(passed[-1].chainage_m + passed[-1].sign * (ob.track.front_m - passed[-1].location_m))
