"""Writes and reads a capture."""

import struct
from collections.abc import Iterator, Sequence
from pathlib import Path

from ctcs_adapters.captures.records import LINK_TYPE, Record, read_record, write_record
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.safety import KeyEvent
from ctcs_protocol.textfile import read_bytes

MAX_CAPTURE_BYTES = 256 * 1024 * 1024

_SECTION = b"\x0a\x0d\x0d\x0a"
_BYTE_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
_PACKET_BLOCKS = (2, 3, 6)


def write_capture(
    path: Path, events: Sequence[tuple[int, bool, PortEvent]], started_epoch_ms: int, comment: str
) -> None:
    """Each event is its bench time, whether it went into the device, and itself. Those about keys are left out."""
    from ctcs_adapters.captures.scapy_layers import write_packets

    packets = (
        (started_epoch_ms + time_ms, into_device, write_record(time_ms, into_device, event))
        for time_ms, into_device, event in events
        if event.port != KeyEvent.port
    )
    write_packets(path, packets, comment)


def read_capture(path: Path) -> Iterator[Record]:
    """Gives every sound packet before the first that is not, and then raises `UserError`."""
    from ctcs_adapters.captures.scapy_layers import read_packets

    data = read_bytes(path, MAX_CAPTURE_BYTES)
    if data[:4] != _SECTION or data[8:12] not in _BYTE_ORDERS:
        raise UserError(f"{path}: is not a pcapng file")
    end, expected = _whole_blocks(data)
    count = 0
    try:
        for link_type, packet in read_packets(data[:end]):
            if link_type != LINK_TYPE:
                raise ValueError(
                    f"has the link type {link_type}; ctcs reads only its own captures, of type {LINK_TYPE}"
                )
            yield read_record(packet)
            count += 1
    except ValueError as error:
        raise UserError(f"{path}: packet {count + 1} {error}") from None
    # scapy stops at damage without a word, which would pass half a capture off as the whole.
    if count < expected or end < len(data):
        raise UserError(f"{path}: is damaged or cut short after packet {count}")


def _whole_blocks(data: bytes) -> tuple[int, int]:
    """Where the run of whole blocks ends, and how many of them are packets."""
    block = struct.Struct(f"{_BYTE_ORDERS[data[8:12]]}II")
    offset = packets = 0
    while offset + 12 <= len(data):
        kind, length = block.unpack_from(data, offset)
        end = offset + length
        if length < 12 or length % 4 or data[end - 4 : end] != data[offset + 4 : offset + 8]:
            break
        offset, packets = end, packets + (kind in _PACKET_BLOCKS)
    return offset, packets
