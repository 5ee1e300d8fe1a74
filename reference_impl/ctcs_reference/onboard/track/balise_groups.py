"""Reads telegrams, puts them together into a group's message, and decides whether to use it (6.5.2)."""

from ctcs_protocol.language import CodecError, Telegram
from ctcs_protocol.language.codes import DownPacket, ErrorCode
from ctcs_protocol.language.telegram import decode_known_version, is_known_version
from ctcs_protocol.language.units import group_id
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.shaping import ShapingError, unshape
from ctcs_reference.onboard import information
from ctcs_reference.onboard.cab import platforms, recorder
from ctcs_reference.onboard.ctcs2 import balises as ctcs2_balises
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Group, Link
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Duty, Source, Trigger
from ctcs_reference.onboard.state.track import BaliseReading
from ctcs_reference.onboard.tables.parameters import DEFAULT_ACCURACY_M
from ctcs_reference.onboard.track import group_checks, linking, position
from ctcs_reference.tracing import Row, condition, reaction

_LONGEST_GAP_M = Row("longest gap in a group", "6.5.2.5.a", 12, 10, 15)

_SHAPED_BYTES = 128
_KEPT_IN_A_DEFAULT_TELEGRAM = (DownPacket.DANGER_FOR_SHUNTING, DownPacket.STOP_IF_IN_SR, DownPacket.DEFAULT_TELEGRAM)
_MODES_THAT_BRAKE = (C3Mode.OS, C3Mode.CO, C3Mode.FS, C3Mode.SH)


def read(ob: Onboard, data: bytes, odometer_m: float) -> None:
    if ob.mode is None or ob.mode is C3Mode.IS or _is_reversing(ob):
        return
    telegram = _decode(ob, data)
    if telegram and _has_foreign_version(telegram):
        linking.note_error(ob, ErrorCode.LINKED_GROUP_MESSAGE)
        ob.triggers.add(Trigger.BALISE_VERSION)
        return
    _close_if_left_behind(ob, odometer_m)
    passage = ob.track.passage
    if telegram and any(_id_of(one.telegram) != _id_of(telegram) for one in passage if one.telegram):
        _close(ob)
    ob.track.passage.append(BaliseReading(telegram, odometer_m))
    if telegram and len(ob.track.passage) > telegram["N_TOTAL"]:
        _close(ob)


def supervise(ob: Onboard) -> None:
    _close_if_left_behind(ob, ob.motion.odometer_m)


@condition(never="6.5.2.8")
def _is_reversing(ob: Onboard) -> bool:
    """A sleeping onboard is at the rear, where running backward is the normal thing."""
    return ob.motion.backward and ob.mode is not C3Mode.SL


def _decode(ob: Onboard, data: bytes) -> Telegram | None:
    try:
        user_bits = _unshaped(data) if len(data) == _SHAPED_BYTES else data
        if user_bits is None:
            return None
        recorder.record(ob, RecordKind.TELEGRAM, user_bits.hex().upper())
        return decode_known_version(user_bits)
    except (ShapingError, CodecError):
        return None


@reaction("6.5.2.1")
def _unshaped(data: bytes) -> bytes | None:
    return unshape(data)


@condition(never="6.5.2.5.e")
def _has_foreign_version(telegram: Telegram) -> bool:
    return not is_known_version(telegram)


def _id_of(telegram: Telegram) -> int:
    return group_id(telegram["NID_C"], telegram["NID_BG"])


def _close_if_left_behind(ob: Onboard, odometer_m: float) -> None:
    passage = ob.track.passage
    if passage and abs(odometer_m - passage[-1].odometer_m) > _LONGEST_GAP_M.value:
        _close(ob)


def _close(ob: Onboard) -> None:
    """The module that leads goes first, since it may correct the position that the other then uses."""
    passage, ob.track.passage = ob.track.passage, []
    for take in (ctcs2_balises.take, _take) if ob.ctcs2_leads else (_take, ctcs2_balises.take):
        take(ob, passage)


def _take(ob: Onboard, passage: list[BaliseReading]) -> None:
    telegrams = [reading.telegram for reading in passage if reading.telegram]
    seen_at_m = position.antenna_m(ob, group_checks.reference_odometer_m(passage))
    linked = _is_marked_linked(telegrams)
    link = None
    if linked and linking.is_in_use(ob):
        link = linking.expected(ob, _id_of(telegrams[0]) if telegrams else None, seen_at_m)
        if _is_unannounced(link):
            return
    if not group_checks.is_consistent(passage):
        _reject(ob, linked, link)
        return
    passed_nominal = group_checks.passed_nominal(telegrams)
    if link and _is_wrong_way(link, passed_nominal):
        linking.note_error(ob, ErrorCode.LINKING)
        ob.triggers.add(Trigger.WRONG_DIRECTION)
        return
    heading = -1 if ob.motion.backward else 1
    if link:
        ob.track.missed_in_a_row, passed_nominal = 0, link.group.nominal
    faces_nominal = None if passed_nominal is None else passed_nominal == (heading == 1)
    group = link.group if link else Group(_id_of(telegrams[0]), seen_at_m, faces_nominal, DEFAULT_ACCURACY_M.value)
    if _may_be_lrbg(linked):
        position.adopt_lrbg(ob, group, seen_at_m, announced=link is not None)
    _use(ob, telegrams, group, passed_nominal, heading)


@condition(always="6.5.2.5.h")
def _is_marked_linked(telegrams: list[Telegram]) -> bool:
    return bool(telegrams) and all(telegram["Q_LINK"] for telegram in telegrams)


@condition(never="6.5.1.2.a 6.5.2.3 6.5.2.5.i")
def _is_unannounced(link: Link | None) -> bool:
    return link is None


@condition(never="6.5.1.2.b", always="6.5.1.2.a 6.5.1.2.b")
def _may_be_lrbg(linked: bool) -> bool:
    return linked


@condition(never="6.5.2.5.d")
def _is_wrong_way(link: Link, passed_nominal: bool | None) -> bool:
    return passed_nominal is not None and passed_nominal != link.group.nominal


def _reject(ob: Onboard, linked: bool, link: Link | None) -> None:
    if (Duty.LINKED_GROUP_CHECKS if linked else Duty.UNLINKED_GROUP_CHECKS) not in ob.duties:
        return
    ob.notify(Notice.BALISE_INCONSISTENT)
    linking.note_error(ob, ErrorCode.LINKED_GROUP_MESSAGE if linked else ErrorCode.UNLINKED_GROUP_MESSAGE)
    if link:
        linking.react(ob, link)
    elif ob.mode in _MODES_THAT_BRAKE:
        (_brake_for_linked_group if linked else _brake_for_unlinked_group)(ob)


@reaction("6.5.2.5.j 10.3.2")
def _brake_for_linked_group(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.GROUP_INCONSISTENT)


@reaction("6.5.2.5.k 10.3.2")
def _brake_for_unlinked_group(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.GROUP_INCONSISTENT)


@reaction("6.5.2.2 5.2.3.1")
def _use(ob: Onboard, telegrams: list[Telegram], group: Group, passed_nominal: bool | None, heading: int) -> None:
    packets = group_checks.packets_of(telegrams)
    marked_default = any(
        packet.number == DownPacket.DEFAULT_TELEGRAM and information.applies(packet["Q_DIR"], passed_nominal)
        for packet in packets
    )
    if marked_default or group_checks.has_default_counter(telegrams):
        ob.notify(Notice.DEFAULT_TELEGRAM)
        packets = [packet for packet in packets if packet.number in _KEPT_IN_A_DEFAULT_TELEGRAM]
    items = information.items_of(packets, group.location_m, passed_nominal, heading)
    platforms.take(ob, items)
    information.use(ob, Source.BALISE, items)
