"""The balise groups that the RBC has announced, their windows, and the reaction when one is not found."""

from collections.abc import Iterator

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import ErrorCode
from ctcs_protocol.language.units import group_id, metres, split_group_id
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.radio import reports
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Group, Link
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Duty, Item, Trigger
from ctcs_reference.onboard.tables.parameters import SERVICE_BRAKE, TRIP
from ctcs_reference.onboard.track import position
from ctcs_reference.tracing import Row, reaction

_MISSED_IN_A_ROW = Row("groups missed in a row", "6.5.2.5.m 10.3.3", 2, 1, 3)

# Running against a group's direction, its reference balise is the last to be met.
LONGEST_GROUP_M = 12
_MODES_THAT_LINK = (C3Mode.FS, C3Mode.CO)


def store(ob: Onboard, item: Item) -> None:
    lrbg = ob.stored.position
    if lrbg is None:
        return
    links: list[Link] = []
    for link in links_in(item.content, lrbg.id, item.origin_m):
        if link.group.id == lrbg.id:
            links.clear()
        elif not _window_is_behind(ob, link.group):
            links.append(link)
    ob.stored.linking = tuple(links)


def links_in(packet: Packet | Message, origin_id: int, location_m: float) -> Iterator[Link]:
    """Packet 5, counted from the group with this identity and place."""
    region, scale = split_group_id(origin_id)[0], packet["Q_SCALE"]
    for link in packet["links"]:
        region = link.get("NID_C", region)
        location_m += metres(link["D_LINK"], scale)
        group = Group(group_id(region, link["NID_BG"]), location_m, link["Q_LINKORIENTATION"] == 1, link["Q_LOCACC"])
        yield Link(group, link["Q_LINKREACTION"])


def is_in_use(ob: Onboard) -> bool:
    return bool(ob.stored.linking) and ob.mode in _MODES_THAT_LINK


def expected(ob: Onboard, seen_id: int | None, seen_at_m: float) -> Link | None:
    """The announced group that this is, if it lies in its window. Any announced before it have been missed."""
    for place, link in enumerate(ob.stored.linking):
        if link.group.id == seen_id and abs(seen_at_m - link.group.location_m) <= _half_window_m(ob, link.group):
            for skipped in ob.stored.linking[:place]:
                _miss(ob, skipped)
            ob.stored.linking = ob.stored.linking[place + 1 :]
            return link
    return None


def supervise(ob: Onboard) -> None:
    while is_in_use(ob) and not ob.track.passage and _window_is_behind(ob, ob.stored.linking[0].group):
        link, ob.stored.linking = ob.stored.linking[0], ob.stored.linking[1:]
        _miss(ob, link)


def _half_window_m(ob: Onboard, group: Group) -> float:
    return group.accuracy_m + ob.track.doubt_m


def _window_is_behind(ob: Onboard, group: Group) -> bool:
    passed_m = position.antenna_m(ob, ob.motion.odometer_m) - group.location_m
    return passed_m > _half_window_m(ob, group) + LONGEST_GROUP_M


def _miss(ob: Onboard, link: Link) -> None:
    if Duty.LINKED_GROUP_CHECKS in ob.duties:
        ob.notify(Notice.BALISE_MISSED)
        note_error(ob, ErrorCode.LINKING)
        react(ob, link)


@reaction("6.5.2.4")
def note_error(ob: Onboard, error: ErrorCode) -> None:
    recorder.record(ob, RecordKind.BALISE_ERROR, error.name)
    if ob.mode is not C3Mode.BACKGROUND:
        reports.report_error(ob, error)


@reaction("10.3.1")
def react(ob: Onboard, link: Link) -> None:
    """An announced group is lost: it was not found, or its message was unusable."""
    ob.track.missed_in_a_row += 1
    if link.reaction == TRIP:
        ob.triggers.add(Trigger.LINKING_TRIP)
    elif link.reaction == SERVICE_BRAKE:
        ob.supervision.causes.add(Cause.LINKING_ERROR)
    if ob.track.missed_in_a_row >= _MISSED_IN_A_ROW.value:
        ob.supervision.causes.add(Cause.GROUPS_MISSED)
