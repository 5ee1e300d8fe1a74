"""Keeps what balises say about the line, and forgets it when it can no longer be trusted."""

from collections.abc import Callable

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import CtcsPacket, DownPacket
from ctcs_protocol.language.units import kmh
from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.cab import texts
from ctcs_reference.onboard.ctcs2 import restrictions, sections
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Info, Item
from ctcs_reference.onboard.supervision import neutral_sections
from ctcs_reference.onboard.track import chainage, description
from ctcs_reference.tracing import quantity, reaction

_User = Callable[[Onboard, Item], None]


def _store_reverse_area(ob: Onboard, item: Item) -> None:
    start_m = item.location_m(item.content["D_STARTREVERSE"])
    ob.ctcs2.reverse_area = (start_m, start_m + item.length_m(item.content["L_REVERSEAREA"]))


@reaction("8.4.9.1")
def _store_large_turnout(ob: Onboard, item: Item) -> None:
    ob.ctcs2.large_turnout = (item.location_m(item.content["D_TURNOUT"]), kmh(item.content["V_TURNOUT"]))


def _store_neutral_sections(ob: Onboard, item: Item) -> None:
    neutral_sections.store(ob, item)
    if ob.ctcs2.stored.neutral_sections:
        _inhibit_gfx(ob, max(one.end_m for one in ob.ctcs2.stored.neutral_sections))


@reaction("6.13.2.3.a")
def _inhibit_gfx(ob: Onboard, end_m: float) -> None:
    ob.ctcs2.neutral_until_m = end_m + _inhibited_beyond_m()


@quantity("6.13.2.3.b", -200, 200)
def _inhibited_beyond_m() -> float:
    return 1000


_USERS: dict[int, _User] = {
    DownPacket.GRADIENT: description.store_gradients,
    DownPacket.STATIC_SPEED: description.store_speed_profile,
    DownPacket.TRACK_CONDITION: _store_neutral_sections,
    DownPacket.PLAIN_TEXT: texts.store,
    DownPacket.GEOGRAPHICAL_POSITION: chainage.store,
}
_CTCS_USERS: dict[int, _User] = {
    CtcsPacket.TRACK_SECTIONS: sections.store,
    CtcsPacket.TSR: restrictions.store,
    CtcsPacket.REVERSE_RUNNING: _store_reverse_area,
    CtcsPacket.LARGE_TURNOUT: _store_large_turnout,
}


def store(ob: Onboard, packet: Packet, origin_m: float) -> None:
    users, content = (_CTCS_USERS, packet["ctcs"]) if "ctcs" in packet else (_USERS, packet)
    if content.number in users:
        users[content.number](ob, Item(Info.CTCS2_DATA, content, origin_m))


def end_m(ob: Onboard) -> float | None:
    """How far sections, speeds and gradients all reach without a gap; `None` if one misses the front."""
    c2 = ob.ctcs2
    if c2.section is None:
        return None
    reach_m, front_m = c2.section.end_m, ob.track.front_m
    for section in c2.sections:
        if section.start_m <= reach_m < section.end_m:
            reach_m = section.end_m
    for profile in (c2.stored.speed_profile, c2.stored.gradients):
        covered_m = front_m
        for stretch in profile:
            if covered_m < stretch.end_m and stretch.start_m <= covered_m + sections.JOINT_M:
                covered_m = stretch.end_m
        if covered_m == front_m:
            return None
        if covered_m < reach_m:
            reach_m = covered_m
    return reach_m


def cut(ob: Onboard, at_m: float) -> None:
    """Large turnouts, chainage and texts stay."""
    c2, stored = ob.ctcs2, ob.ctcs2.stored
    c2.sections = tuple(one for one in c2.sections if one.start_m < at_m)
    stored.gradients = description.cut(stored.gradients, at_m)
    stored.speed_profile = description.cut(stored.speed_profile, at_m)
    stored.linking = tuple(link for link in stored.linking if link.group.location_m <= at_m)
    stored.restrictions = tuple(one for one in stored.restrictions if one.stretch.start_m < at_m)
    stored.neutral_sections = tuple(one for one in stored.neutral_sections if one.start_m < at_m)
    if c2.tsr_end_m is not None:
        c2.tsr_end_m = min(c2.tsr_end_m, at_m)


def forget_track(ob: Onboard) -> None:
    """What FS rests on. Restrictions and neutral sections stay, since they can only make the run safer."""
    c2, stored = ob.ctcs2, ob.ctcs2.stored
    c2.sections, c2.section, c2.reverse_area, c2.large_turnout, c2.rear_hold = (), None, None, None, None
    stored.gradients, stored.speed_profile, stored.authority = (), (), None


def forget_all(ob: Onboard) -> None:
    c2, stored = ob.ctcs2, ob.ctcs2.stored
    forget_track(ob)
    stored.linking, stored.restrictions, c2.tsr_end_m, c2.missed_in_a_row = (), (), None, 0
    if c2.mode in (Mode.SB, Mode.SH, Mode.CS):
        stored.neutral_sections, stored.texts = (), ()
        c2.last_group, c2.neutral_until_m, c2.side_route = None, None, False
