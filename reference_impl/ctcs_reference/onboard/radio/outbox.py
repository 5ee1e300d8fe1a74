"""Builds and sends messages to an RBC."""

from typing import Any

from ctcs_protocol.language import Flow, Message, Packet, encode_message
from ctcs_protocol.language.codes import UNKNOWN_TIME, PositionStatus, StmCode, Up, UpPacket
from ctcs_protocol.language.units import bcd, raw_speed, raw_time
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.radio.position_packet import position_packet
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session, Unanswered

_WITHOUT_POSITION = {
    Up.ACK,
    Up.NO_COMPATIBLE_VERSION,
    Up.SESSION_INITIATION,
    Up.SESSION_TERMINATION,
    Up.SESSION_ESTABLISHED,
}
_AXLE_LOAD_17_T = 34


def session_with(ob: Onboard, rbc_id: int | None) -> Session | None:
    for session in ob.radio.sessions:
        if session.rbc.id == rbc_id:
            return session
    return None


def supervising_session(ob: Onboard) -> Session | None:
    """The established session with the supervising RBC, if there is one."""
    session = session_with(ob, ob.stored.rbc_contact.id) if ob.stored.rbc_contact else None
    return session if session and session.phase is Phase.ESTABLISHED else None


def send(ob: Onboard, session: Session | None, number: Up, *extra: Packet, **values: Any) -> int:
    """Returns the time stamp. With no safe connection the message is lost, as it would be on the air."""
    stamp = ob.radio.latest_sent_stamp = max(raw_time(ob.train_clock_ms), ob.radio.latest_sent_stamp + 1)
    if session is None or not session.connected or session.terminal is None:
        return stamp
    packets = [] if number in _WITHOUT_POSITION else [position_packet(ob)]
    if number == Up.TRAIN_DATA:
        packets.append(_train_data_packet(ob))
    elif number == Up.SOM_POSITION_REPORT:
        values["Q_STATUS"] = PositionStatus.VALID if ob.stored.position else PositionStatus.UNKNOWN
    header = {"T_TRAIN": stamp % UNKNOWN_TIME, "NID_ENGINE": ob.declared.engine_id}
    data = encode_message(Flow.UP, Message(number, header | values, [*packets, *extra]), ob.settings.padding_bit)
    ob.outputs.append(RadioMessage(session.terminal, data))
    recorder.record(ob, RecordKind.MESSAGE_SENT, data.hex().upper())
    return stamp


def send_until_answered(ob: Onboard, session: Session, number: Up) -> None:
    session.unanswered[number] = Unanswered([send(ob, session, number)], 1, ob.due_in(ob.declared.message_repeat_s))


def await_answer(ob: Onboard, session: Session, number: Up) -> None:
    """For a message that has just gone out once."""
    session.unanswered[number] = Unanswered([], 1, ob.due_in(ob.declared.message_repeat_s))


def take_answer(session: Session | None, number: Up, echoed_stamp: int) -> bool:
    """Whether this answers an open request; if so, the request is repeated no more."""
    if session is None or number not in session.unanswered or echoed_stamp not in session.unanswered[number].stamps:
        return False
    del session.unanswered[number]
    return True


def _train_data_packet(ob: Onboard) -> Packet:
    train = ob.declared.train
    # How a letter such as the G of G123 is coded is not public, so only the digits are sent.
    digits = "".join(filter(str.isdigit, ob.stored.train_number or ""))
    values = {
        "NID_OPERATIONAL": bcd(digits, 32),
        "NC_TRAIN": 0,
        "L_TRAIN": train.length_m,
        "V_MAXTRAIN": raw_speed(train.max_speed_kmh),
        "M_LOADINGGAUGE": 0,
        "M_AXLELOAD": _AXLE_LOAD_17_T,
        "M_AIRTIGHT": 1,
        "tractions": [],
        "stms": [{"NID_STM": StmCode.CTCS_2}],
    }
    return Packet(UpPacket.TRAIN_DATA, values)
