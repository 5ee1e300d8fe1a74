"""From a flat list of [name, raw value], as a decoder gives it, back to bits.

L_MESSAGE, L_PACKET and L_TEXT are computed where their value is None. `tail` is the bits after the last field, if
they are not the usual ones. With `verify`, the result must decode to the same fields.
"""

from collections.abc import Sequence
from itertools import takewhile, zip_longest
from typing import Any

from ctcs_protocol.language.bits import Writer, check_fit
from ctcs_protocol.language.model import CodecError, WireField
from ctcs_protocol.language.radio import decode_message, flow_of
from ctcs_protocol.language.telegram import LONG_BITS, SHORT_BITS, close_telegram, decode_known_version
from ctcs_protocol.language.variables import REST, WIDTHS

Fields = Sequence[Sequence[Any]]


def message_from_fields(fields: Fields, tail: str | None = None, verify: bool = True) -> bytes:
    writer, unset_length = _write(fields)
    if tail:
        _put_tail(writer, tail, -writer.position % 8)
    if unset_length is not None:
        writer.fill_in("L_MESSAGE", unset_length, (writer.position + 7) // 8)
    data = writer.to_bytes()
    if verify:
        _compare(fields, decode_message(flow_of(data[0] if data else 0), data).wire, writer.position)
    return data


def telegram_from_fields(fields: Fields, short: bool = False, tail: str | None = None, verify: bool = True) -> bytes:
    writer, _ = _write(fields)
    if tail is None:
        data = close_telegram(writer, short)
    else:
        _put_tail(writer, tail, (SHORT_BITS if short else LONG_BITS) - writer.position)
        data = writer.to_bytes()
    if verify:
        _compare(fields, decode_known_version(data).wire, writer.position)
    return data


def _write(fields: Fields) -> tuple[Writer, int | None]:
    """Also gives the offset of an L_MESSAGE that is still to be computed."""
    writer = Writer()
    unset_length = None
    open_packets: list[tuple[int, int]] = []  # where each starts, and where its L_PACKET is
    start = 0
    packet_end: int | None = None
    for index, (name, raw) in enumerate(fields):
        if name == "NID_PACKET":
            _close(writer, open_packets)
            packet_end = None
        if name in ("NID_PACKET", "NID_XUSER"):
            start = writer.position
        if name == REST:
            _put_rest(writer, raw, packet_end)
            continue
        if name not in WIDTHS:
            raise CodecError(f"{name:.40}", writer.position, "is not a variable of the language")
        if raw is None and name == "L_TEXT":
            raw = len(list(takewhile(lambda field: field[0] == "X_TEXT", fields[index + 1 :])))
        elif raw is None and name == "L_PACKET":
            open_packets.append((start, writer.position))
            raw = 0
        elif raw is None and name == "L_MESSAGE":
            unset_length, raw = writer.position, 0
        writer.variable(name, raw)
        if name == "L_PACKET" and raw and packet_end is None:
            packet_end = start + raw
    _close(writer, open_packets)
    return writer, unset_length


def _close(writer: Writer, open_packets: list[tuple[int, int]]) -> None:
    while open_packets:
        start, offset = open_packets.pop()
        writer.fill_in("L_PACKET", offset, writer.position - start)


def _put_rest(writer: Writer, raw: Any, packet_end: int | None) -> None:
    if packet_end is None or packet_end <= writer.position:
        raise CodecError(REST, writer.position, "takes its width from an L_PACKET, which must leave room for it")
    check_fit(REST, raw, packet_end - writer.position, writer.position)
    writer.put(raw, packet_end - writer.position)


def _put_tail(writer: Writer, tail: str, room: int) -> None:
    if tail.strip("01") or len(tail) != room:
        raise CodecError("tail", writer.position, f"must be the {max(room, 0)} bits that are left; or leave it out")
    writer.put(int(tail or "0", 2), room)


def _compare(fields: Fields, wire: list[WireField], end: int) -> None:
    """Equal names mean equal widths, and so equal values."""
    for given, read in zip_longest(fields, wire):
        if read is None:
            offset = wire[-1].bit_offset + wire[-1].width
            raise CodecError(given[0], offset, "comes after the last field that a receiver would read")
        if given is None:
            raise CodecError(read.name, min(read.bit_offset, end), "is missing")
        if given[0] != read.name:
            raise CodecError(given[0], read.bit_offset, f"stands where the layout has {read.name}")
