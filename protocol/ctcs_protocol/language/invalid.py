"""Deliberately invalid bits for negative tests, made by damaging something that encodes.

    invalid_message(Flow.DOWN, authority, overwrite={"Q_SCALE": 3})       a spare value
    invalid_message(Flow.DOWN, authority, overwrite={"L_PACKET#2": 40})   the second L_PACKET is wrong
    invalid_message(Flow.DOWN, authority, overwrite={"NID_MESSAGE": 99})  an unknown message
    invalid_message(Flow.DOWN, authority, without_packet=15)              a mandatory packet is missing
    invalid_message(Flow.DOWN, authority, keep_bytes=12)                  cut short

Damage that would change nothing is refused: the test that asked for it would prove nothing.
"""

from collections.abc import Mapping
from dataclasses import replace

from ctcs_protocol.language.bits import check_fit
from ctcs_protocol.language.model import CodecError, Flow, Message, Packet, Telegram, WireField
from ctcs_protocol.language.radio import decode_message, encode_message
from ctcs_protocol.language.telegram import decode_telegram, encode_telegram


def invalid_message(
    flow: Flow,
    message: Message,
    *,
    overwrite: Mapping[str, int] | None = None,
    without_packet: int | None = None,
    keep_bytes: int | None = None,
) -> bytes:
    """`overwrite` changes the bits of the named fields in place, and leaves every other bit as it was."""
    if not overwrite and without_packet is None and keep_bytes is None:
        raise CodecError("message", 0, "no damage was asked for")
    data = encode_message(flow, replace(message, packets=_without(message.packets, without_packet)))
    if overwrite:
        data = _overwritten(data, decode_message(flow, data).wire, overwrite)
    if keep_bytes is not None and not 0 <= keep_bytes < len(data):
        raise CodecError("message", 8 * len(data), f"keeping {keep_bytes} of {len(data)} bytes does not cut it short")
    return data[:keep_bytes]


def invalid_telegram(
    telegram: Telegram,
    short: bool = False,
    *,
    overwrite: Mapping[str, int] | None = None,
    without_packet: int | None = None,
    without_end_mark: bool = False,
) -> bytes:
    """The result keeps its length, so it can be shaped. `without_end_mark` leaves zeros after the last packet."""
    if not overwrite and without_packet is None and not without_end_mark:
        raise CodecError("telegram", 0, "no damage was asked for")
    data = encode_telegram(replace(telegram, packets=_without(telegram.packets, without_packet)), short)
    wire = decode_telegram(data).wire
    if without_end_mark:
        tail = 8 * len(data) - wire[-1].bit_offset - wire[-1].width
        data = (int.from_bytes(data) >> tail << tail).to_bytes(len(data))
    return _overwritten(data, wire, overwrite or {})


def _without(packets: list[Packet], number: int | None) -> list[Packet]:
    kept = [packet for packet in packets if packet.number != number]
    if number is not None and len(kept) == len(packets):
        raise CodecError("NID_PACKET", 0, f"there is no packet {number} to leave out")
    return kept


def _overwritten(data: bytes, wire: list[WireField], overwrite: Mapping[str, int]) -> bytes:
    bits = int.from_bytes(data)
    for address, raw in overwrite.items():
        field = _find(wire, address)
        check_fit(field.name, raw, field.width, field.bit_offset)
        if raw == field.raw:
            raise CodecError(field.name, field.bit_offset, f"is {raw} already")
        bits ^= (raw ^ field.raw) << (8 * len(data) - field.bit_offset - field.width)
    return bits.to_bytes(len(data))


def _find(wire: list[WireField], address: str) -> WireField:
    name, _, ordinal = address.partition("#")
    matches = {str(count): field for count, field in enumerate((f for f in wire if f.name == name), 1)}
    if (ordinal or "1") not in matches:
        raise CodecError(address, 0, f"cannot be overwritten: {name} occurs {len(matches)} times")
    return matches[ordinal or "1"]
