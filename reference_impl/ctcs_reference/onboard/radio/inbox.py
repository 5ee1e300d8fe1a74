"""Checks each message from an RBC, and passes on what it holds (6.3.2)."""

from collections import Counter

from ctcs_protocol.language import CodecError, Flow, Message, decode_message, violations
from ctcs_protocol.language.codes import NON_REVOCABLE_TSR, UNKNOWN_LRBG, Down, DownPacket, ErrorCode, Up
from ctcs_protocol.language.units import metres, milliseconds, signed_d_ref
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard import information
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.radio import handover, link_supervision, outbox, sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session
from ctcs_reference.onboard.state.terms import C3Mode, Duty, Info, Item, Source
from ctcs_reference.onboard.supervision import failure
from ctcs_reference.onboard.track import position
from ctcs_reference.tracing import condition, reaction

_MESSAGE_KINDS: dict[int, Info] = {
    Down.TRIP_EXIT_RECOGNISED: Info.TRIP_EXIT_ACK,
    Down.TRAIN_DATA_ACK: Info.TRAIN_DATA_ACK,
    Down.CONDITIONAL_EMERGENCY_STOP: Info.CONDITIONAL_STOP,
    Down.UNCONDITIONAL_EMERGENCY_STOP: Info.UNCONDITIONAL_STOP,
    Down.EMERGENCY_STOP_REVOCATION: Info.STOP_REVOCATION,
    Down.SHUNTING_REFUSED: Info.SHUNTING_REFUSED,
    Down.SHUNTING_AUTHORISED: Info.SHUNTING_AUTHORISED,
    Down.SYSTEM_VERSION: Info.SYSTEM_VERSION,
    Down.TRACK_AHEAD_FREE_REQUEST: Info.TRACK_AHEAD_REQUEST,
    Down.SESSION_END_ACK: Info.SESSION_END_ACK,
    Down.TRAIN_REJECTED: Info.TRAIN_REJECTED,
    Down.TRAIN_ACCEPTED: Info.TRAIN_ACCEPTED,
    Down.COORDINATE_SYSTEM: Info.COORDINATE_SYSTEM,
}
_MEANINGLESS_WITHOUT_LRBG = {
    Info.LINKING,
    Info.GRADIENTS,
    Info.SPEED_PROFILE,
    Info.TSR,
    Info.NEUTRAL_SECTIONS,
    Info.AUTHORITY,
    Info.HANDOVER_ORDER,
    Info.CONDITIONAL_STOP,
    Info.TRACK_AHEAD_REQUEST,
}
_FROM_A_FORMER_RBC = {Info.SESSION_ORDER, Info.SESSION_END_ACK, Info.SYSTEM_VERSION}


def receive(ob: Onboard, event: RadioMessage) -> None:
    session = sessions.on_terminal(ob, event.link)
    if session is None or not session.connected:
        return
    recorder.record(ob, RecordKind.MESSAGE_RECEIVED, event.data.hex().upper())
    try:
        message = decode_message(Flow.DOWN, event.data)
    except CodecError:
        _reject_undecodable(ob, session)
        return
    if _is_out_of_turn(session, message):
        return
    if _repeats_a_restriction(message):
        failure.halt(ob)
    elif (error := _error_in(ob, session, message)) is not None:
        _report(ob, session, error)
    else:
        _take(ob, session, message)


def _is_out_of_turn(session: Session, message: Message) -> bool:
    if session.phase is Phase.OPENING:
        return message.number != Down.SYSTEM_VERSION
    return _is_closing(session) and message.number != Down.SESSION_END_ACK


@condition(never="6.3.1.12")
def _is_closing(session: Session) -> bool:
    return session.phase is Phase.CLOSING


@condition(never="6.3.2.17")
def _repeats_a_restriction(message: Message) -> bool:
    ids = Counter(packet["NID_TSR"] for packet in message.packets if packet.number == DownPacket.TSR)
    return any(count > 1 for tsr_id, count in ids.items() if tsr_id != NON_REVOCABLE_TSR)


def _error_in(ob: Onboard, session: Session, message: Message) -> ErrorCode | None:
    if _has_invalid_value(ob, message):
        return ErrorCode.RADIO_CONSISTENCY
    if Duty.RADIO_CHECKS in ob.duties and (_is_out_of_sequence(session, message) or _is_from_the_future(ob, message)):
        return ErrorCode.RADIO_SEQUENCE
    return None


def _has_invalid_value(ob: Onboard, message: Message) -> bool:
    return bool(violations(Flow.DOWN, message)) or _names_a_strange_group(ob, message)


@condition(never="6.3.2.2.b")
def _names_a_strange_group(ob: Onboard, message: Message) -> bool:
    return message["NID_LRBG"] != UNKNOWN_LRBG and position.known_group(ob, message["NID_LRBG"]) is None


@condition(never="6.3.2.2.c")
def _is_out_of_sequence(session: Session, message: Message) -> bool:
    return bool(message["T_TRAIN"] <= session.latest_stamp)


@condition(never="6.3.2.2.d")
def _is_from_the_future(ob: Onboard, message: Message) -> bool:
    return milliseconds(message["T_TRAIN"]) > ob.train_clock_ms


@reaction("6.3.2.2.a")
def _reject_undecodable(ob: Onboard, session: Session) -> None:
    _report(ob, session, ErrorCode.RADIO_CONSISTENCY)


@reaction("6.3.2.1")
def _report(ob: Onboard, session: Session, error: ErrorCode) -> None:
    if Duty.RADIO_CHECKS in ob.duties:
        recorder.record(ob, RecordKind.RADIO_ERROR, error.name)
        session.errors.append(error)


def _take(ob: Onboard, session: Session, message: Message) -> None:
    session.latest_stamp = message["T_TRAIN"]
    if ob.settings.acknowledge_first:
        _acknowledge(ob, session, message)
    items = _items_of(ob, session, message)
    # Going into the background deletes the RBC's identity, yet its session lasts a little longer.
    contact = ob.stored.rbc_contact or (session.rbc if ob.mode is C3Mode.BACKGROUND else None)
    if contact and contact.id == session.rbc.id:
        link_supervision.on_message(ob, session)
        information.use(ob, Source.RBC, items)
    elif handover.is_accepting(ob, session):
        handover.buffer(ob, items)
        information.use(ob, Source.ACCEPTING_RBC, items)
    else:
        information.use(ob, Source.RBC, [item for item in items if item.kind in _FROM_A_FORMER_RBC])
    if not ob.settings.acknowledge_first and not _is_closing(session):
        _acknowledge(ob, session, message)


@reaction("6.3.2.8")
def _acknowledge(ob: Onboard, session: Session, message: Message) -> None:
    if message["M_ACK"]:
        outbox.send(ob, session, Up.ACK, T_TRAIN_REF=message["T_TRAIN"])


def _items_of(ob: Onboard, session: Session, message: Message) -> list[Item]:
    group = position.known_group(ob, message["NID_LRBG"])
    origin_m, nominal = (group.location_m, group.nominal) if group else (ob.track.front_m, None)
    if "D_REF" in message:
        origin_m += metres(signed_d_ref(message["D_REF"]), message["Q_SCALE"]) * (1 if nominal else -1)
    items = information.items_of(message.packets, origin_m, nominal)
    if message.number in _MESSAGE_KINDS and ("Q_DIR" not in message or information.applies(message["Q_DIR"], nominal)):
        items.append(Item(_MESSAGE_KINDS[message.number], message, origin_m))
    for item in items:
        item.rbc_id = session.rbc.id
    if message.number == Down.SHORTEN_MA_REQUEST:
        # CTCS-3 has no co-operative shortening, so the proposed MA is declined.
        outbox.send(ob, session, Up.SHORTENING_REJECTED, T_TRAIN_REF=message["T_TRAIN"])
        return []
    return items if group else [item for item in items if item.kind not in _MEANINGLESS_WITHOUT_LRBG]


def use_buffered(ob: Onboard, messages: list[list[Item]]) -> None:
    for items in messages:
        information.use(ob, Source.RBC, items)
