"""Radio and RBC-RBC messages to bytes and back."""

from ctcs_protocol.language.bits import Reader, Writer
from ctcs_protocol.language.messages import IDENTIFIERS, MESSAGES, SHORT_38, SHORT_38_BYTES, MessageType
from ctcs_protocol.language.model import CodecError, Flow, Message
from ctcs_protocol.language.variables import WIDTHS

_LENGTH_OFFSET = 8


def encode_message(flow: Flow, message: Message, padding_bit: int = 0) -> bytes:
    """Refuses what does not fit the layout. Spare values and the choice of packets are left to `violations`."""
    writer = Writer()
    writer.variable(IDENTIFIERS[flow], message.number)
    kind = _type_of(flow, message.number)
    writer.put(0, WIDTHS["L_MESSAGE"])
    kind.variables.write_exactly(writer, message.values)
    for packet in message.packets:
        kind.packets.write(writer, packet)
    writer.pad(-writer.position % 8, padding_bit)
    writer.fill_in("L_MESSAGE", _LENGTH_OFFSET, writer.position // 8)
    return writer.to_bytes()


def decode_message(flow: Flow, data: bytes) -> Message:
    reader = Reader(int.from_bytes(data), 8 * len(data), "the message")
    number = reader.variable(IDENTIFIERS[flow])
    kind = _type_of(flow, number)
    length = reader.variable("L_MESSAGE")
    if length != len(data):
        raise CodecError("L_MESSAGE", _LENGTH_OFFSET, f"says {length} bytes, but there are {len(data)}")
    if number == 38 and length == SHORT_38_BYTES:
        kind = SHORT_38
    message = Message(number, {}, [], stretches=reader.stretches)
    kind.variables.read(reader, message.values)
    while reader.end - reader.position >= 8:
        kind.packets.read_into(reader, message.packets, message.unknown_packets)
    return message


def flow_of(number: int) -> Flow:
    """No message number is used in two flows."""
    for flow, types in MESSAGES.items():
        if number in types:
            return flow
    raise CodecError("NID_MESSAGE", 0, f"{number} is not a known message")


def _type_of(flow: Flow, number: int) -> MessageType:
    kind = MESSAGES[flow].get(number)
    if kind is None:
        raise CodecError(IDENTIFIERS[flow], 0, f"{number} is not a known message in the {flow.value} flow")
    return kind
