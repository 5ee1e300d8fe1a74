"""The track circuits that packet CTCS-1 describes, and which of them the train is in."""

from dataclasses import replace

from ctcs_protocol.ports.track import CARRIER_HZ_OF_CODE
from ctcs_reference.onboard.ctcs2.state import Section
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Item

_NO_SIGNAL, _SHUNTING_SIGNAL, _STATION_EXIT = 0, 5, 6  # NID_SIGNAL
_INSIDE_A_BLOCK = (_NO_SIGNAL, _SHUNTING_SIGNAL, _STATION_EXIT)
# An electrical joint is some 30 m long, so the carrier changes that far from the described place.
JOINT_M = 30


def store(ob: Onboard, item: Item) -> None:
    c2, start_m = ob.ctcs2, item.location_m(item.content["D_SIGNAL"])
    kept = [one for one in c2.sections if one.end_m > ob.min_rear_m and one.start_m < start_m - JOINT_M]
    if kept and kept[-1].end_m > start_m - JOINT_M:
        signal = kept[-1].signal if kept[-1].end_m < start_m + JOINT_M else _NO_SIGNAL
        kept[-1] = replace(kept[-1], end_m=start_m, signal=signal)
    for described in item.content["sections"]:
        end_m = start_m + item.length_m(described["L_SECTION"])
        carrier_hz = CARRIER_HZ_OF_CODE.get(described["NID_FREQUENCY"], 0)
        kept.append(Section(start_m, end_m, described["NID_SIGNAL"], carrier_hz))
        start_m = end_m
    c2.sections, c2.sections_from_m = tuple(kept), item.origin_m


def near(ob: Onboard) -> list[Section]:
    """Every section that the front may be in."""
    front_m, margin_m = ob.track.front_m, ob.track.doubt_m + JOINT_M
    return [one for one in ob.ctcs2.sections if one.start_m - margin_m <= front_m < one.end_m + margin_m]


def announced_carriers(ob: Onboard, around: list[Section]) -> set[int] | None:
    """The carriers that may be heard in these sections near the front, or `None` where the balises do not say."""
    margin_m = ob.track.doubt_m + JOINT_M
    if not around[0].start_m + margin_m <= ob.track.front_m < around[-1].end_m - margin_m:
        return None
    carriers = {one.carrier_hz for one in around}
    return None if 0 in carriers else carriers


def locate(ob: Onboard) -> None:
    """Near a joint the carrier says better than the odometer which side the front is on."""
    c2, around = ob.ctcs2, near(ob)
    if len(around) > 1:
        heard = [one for one in around if one.carrier_hz == c2.receiver.heard_carrier_hz != 0]
        if len(heard) == 1:
            c2.section = heard[0]
            return
    c2.section = None
    for one in around:
        if one.start_m <= ob.track.front_m < one.end_m:
            c2.section = one
            return


def is_in_step(ob: Onboard) -> bool:
    """Whether the code comes from the section that the front is taken to be in."""
    section, receiver = ob.ctcs2.section, ob.ctcs2.receiver
    return section is not None and receiver.fading is None and section.carrier_hz in (0, receiver.heard_carrier_hz)


def block_ends(ob: Onboard) -> list[Section]:
    """The last section of the present block, and of each described block after it."""
    c2 = ob.ctcs2
    from_m = c2.section.start_m if c2.section else ob.track.front_m
    return [one for one in c2.sections if one.end_m > from_m and one.signal not in _INSIDE_A_BLOCK]
