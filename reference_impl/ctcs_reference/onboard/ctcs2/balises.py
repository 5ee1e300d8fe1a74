"""Decides whether the CTCS-2 module uses a group's message, and obeys the orders in it (6.5.2, 8.4.6, 8.4.8)."""

from ctcs_protocol.language import Packet, Telegram
from ctcs_protocol.language.codes import CtcsPacket, DownPacket
from ctcs_protocol.language.units import group_id
from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.ctcs2 import line_data, linking, restrictions
from ctcs_reference.onboard.ctcs2.tables import Task, performs
from ctcs_reference.onboard.information import applies
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Group, Link
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import Trigger
from ctcs_reference.onboard.state.track import BaliseReading
from ctcs_reference.onboard.tables.parameters import DEFAULT_ACCURACY_M
from ctcs_reference.onboard.track import group_checks, position
from ctcs_reference.tracing import condition, reaction

_AT_REST = (Mode.SB, Mode.SL, Mode.IS)
_OF_INTEREST = frozenset(
    {DownPacket.USER_DATA, DownPacket.LINKING, DownPacket.GRADIENT, DownPacket.STATIC_SPEED, DownPacket.TRACK_CONDITION}
)


def take(ob: Onboard, passage: list[BaliseReading]) -> None:
    c2 = ob.ctcs2
    telegrams = [reading.telegram for reading in passage if reading.telegram]
    if ob.motion.backward or not (ob.ctcs2_leads or c2.last_group or _describe_the_line(telegrams)):
        return
    odometer_m = group_checks.reference_odometer_m(passage)
    seen_at_m = position.antenna_m(ob, odometer_m)
    seen_id = group_id(telegrams[0]["NID_C"], telegrams[0]["NID_BG"]) if telegrams else 0
    link = None
    if c2.stored.linking and telegrams and all(telegram["Q_LINK"] for telegram in telegrams):
        link = linking.expected(ob, seen_id, seen_at_m)
        if _is_outside_every_window(link):
            return
    if not group_checks.is_consistent(passage):
        _reject(ob, link)
        return
    nominal = group_checks.passed_nominal(telegrams)
    if link and nominal not in (None, link.group.nominal):
        if ob.ctcs2_leads:
            _brake_for_direction(ob)
        return
    group = Group(seen_id, seen_at_m, nominal, DEFAULT_ACCURACY_M.value)
    if link:
        if ob.ctcs2_leads:
            _correct(ob, link.group.location_m - seen_at_m)
        group = Group(seen_id, position.antenna_m(ob, odometer_m), link.group.nominal, link.group.accuracy_m)
    if group.nominal is not None and (link or not c2.stored.linking):
        c2.last_group, c2.missed_in_a_row = group, 0
    _use(ob, telegrams, group)


def _describe_the_line(telegrams: list[Telegram]) -> bool:
    return any(packet.number in _OF_INTEREST for telegram in telegrams for packet in telegram.packets)


@condition(never="8.4.6.3", always="8.4.6.2")
def _is_outside_every_window(link: Link | None) -> bool:
    return link is None


@reaction("8.4.6.2")
def _correct(ob: Onboard, error_m: float) -> None:
    ob.track.correction_m += error_m
    position.update(ob)


def _reject(ob: Onboard, link: Link | None) -> None:
    if link:
        linking.lose(ob, link)
    elif ob.ctcs2_leads and performs(ob.ctcs2.mode, Task.GROUP_CHECKS):
        ob.supervision.causes.add(Cause.GROUP_INCONSISTENT)


@reaction("6.5.2.5.d")
def _brake_for_direction(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.WRONG_DIRECTION)


@reaction("6.5.2.5.e")
def brake_for_version(ob: Onboard) -> None:
    if ob.ctcs2.mode not in _AT_REST:
        ob.supervision.causes.add(Cause.BALISE_VERSION)


def _use(ob: Onboard, telegrams: list[Telegram], group: Group) -> None:
    packets = [packet for packet in group_checks.packets_of(telegrams) if _is_for_this_train(packet, group)]
    for packet in packets:
        _obey_stop_orders(ob, packet)
    if _is_default(telegrams, packets):
        _drop_restrictions(ob)
        packets = [packet for packet in packets if _counts_in_a_default_telegram(packet)]
    for packet in packets:
        if packet.number == DownPacket.LINKING:
            linking.store(ob, packet, group)
        else:
            line_data.store(ob, packet, group.location_m)


@condition(always="8.4.8.1 8.4.8.2 ctcs2:4.6")
def _is_for_this_train(packet: Packet, group: Group) -> bool:
    return applies(packet["Q_DIR"], group.nominal)


@condition(never="8.4.8.1")
def _is_default(telegrams: list[Telegram], packets: list[Packet]) -> bool:
    marked = any(packet.number == DownPacket.DEFAULT_TELEGRAM for packet in packets)
    return marked or group_checks.has_default_counter(telegrams)


@condition(always="8.4.8.2")
def _counts_in_a_default_telegram(packet: Packet) -> bool:
    return packet.number == DownPacket.DEFAULT_TELEGRAM


@reaction("8.4.8.3")
def _drop_restrictions(ob: Onboard) -> None:
    restrictions.discard(ob)


@reaction("6.5.2.5.f 8.4.8.2 8.7.4.2 balise:7.2.12.2 ctcs2:5.1.2")
def _obey_stop_orders(ob: Onboard, packet: Packet) -> None:
    c2 = ob.ctcs2
    if "ctcs" in packet and packet["ctcs"].number == CtcsPacket.ABSOLUTE_STOP and packet["ctcs"]["Q_STOP"] == 0:
        ob.triggers.add(Trigger.ABSOLUTE_STOP)
        if ob.ctcs2_leads and c2.mode not in _AT_REST:
            c2.absolute_stop = True
            ob.supervision.causes.add(Cause.ABSOLUTE_STOP)
    elif packet.number == DownPacket.DANGER_FOR_SHUNTING and packet["Q_ASPECT"] == 0 and c2.mode is Mode.SH:
        c2.shunting_danger = True
        ob.supervision.causes.add(Cause.SHUNTING_DANGER)
