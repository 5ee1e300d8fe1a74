"""The groups that balises announce, their windows, and the reaction when one is not found (8.4.6)."""

from ctcs_protocol.language import Packet
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.ctcs2.tables import Task, performs
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Group, Link
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.tables.parameters import SERVICE_BRAKE, TRIP
from ctcs_reference.onboard.track import position
from ctcs_reference.onboard.track.linking import LONGEST_GROUP_M, links_in
from ctcs_reference.tracing import Row, condition, quantity, reaction

_MISSED_IN_A_ROW = Row("groups missed before the position is uncertain", "10.3.4", 2, 1, 3)

_REPOSITIONING = 16383


def store(ob: Onboard, packet: Packet, origin: Group) -> None:
    if not performs(ob.ctcs2.mode, Task.LINKING):
        return
    links = links_in(packet, origin.id, origin.location_m)
    ob.ctcs2.stored.linking = () if _announces_repositioning(packet) else tuple(links)


@condition(never="6.5.2.5.g")
def _announces_repositioning(packet: Packet) -> bool:
    return any(link["NID_BG"] == _REPOSITIONING for link in packet["links"])


def doubt_m(ob: Onboard) -> float:
    last = ob.ctcs2.last_group
    if last is None:
        return ob.track.doubt_m
    run_m = abs(position.antenna_m(ob, ob.motion.odometer_m) - last.location_m)
    return last.accuracy_m + position.error_over_m(ob, run_m)


@quantity("8.4.6.1", -35, 150)
def _half_window_m(ob: Onboard, group: Group) -> float:
    return group.accuracy_m + doubt_m(ob)


def expected(ob: Onboard, seen_id: int, seen_at_m: float) -> Link | None:
    """The announced group that this is, if it lies in its window. Any announced before it have been missed."""
    stored = ob.ctcs2.stored
    for place, link in enumerate(links := stored.linking):
        if link.group.id == seen_id and abs(seen_at_m - link.group.location_m) <= _half_window_m(ob, link.group):
            for skipped in links[:place]:
                _miss(ob, skipped)
            stored.linking = links[place + 1 :]
            return link
    return None


def supervise(ob: Onboard) -> None:
    stored = ob.ctcs2.stored
    while stored.linking and not ob.track.passage:
        link = stored.linking[0]
        passed_m = position.antenna_m(ob, ob.motion.odometer_m) - link.group.location_m
        if passed_m <= _half_window_m(ob, link.group) + LONGEST_GROUP_M:
            return
        stored.linking = stored.linking[1:]
        _miss(ob, link)


def _miss(ob: Onboard, link: Link) -> None:
    if ob.ctcs2_leads:
        _report_missed(ob, link)
    lose(ob, link)


@reaction("8.4.6.4")
def _report_missed(ob: Onboard, link: Link) -> None:
    ob.notify(Notice.BALISE_MISSED)
    recorder.record(ob, RecordKind.BALISE_ERROR, f"group {link.group.id} missed")


def lose(ob: Onboard, link: Link) -> None:
    """An announced group was not found, or its message was unusable."""
    c2 = ob.ctcs2
    if ob.ctcs2_leads:
        _react(ob, link)
    c2.missed_in_a_row += 1
    if c2.missed_in_a_row >= _MISSED_IN_A_ROW.value:
        c2.last_group, c2.stored.linking = None, ()


@reaction("8.4.6.4")
def _react(ob: Onboard, link: Link) -> None:
    if link.reaction == TRIP:
        ob.supervision.causes.add(Cause.LINKING_EMERGENCY)
    elif link.reaction == SERVICE_BRAKE:
        ob.supervision.causes.add(Cause.LINKING_ERROR)
