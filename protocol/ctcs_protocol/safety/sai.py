"""The messages of RSSP-II's safe application intermediate layer. Time stamps are in units of 10 ms."""

import struct
from enum import IntEnum
from typing import NamedTuple

from ctcs_protocol.safety.pdu import MAX_TRACKSIDE_BYTES, FormatError

STAMP_MS = 10
EC_VERSION = 1
TTS_HEADER_BYTES = 15
EC_HEADER_BYTES = 19
MAX_APPLICATION_BYTES = MAX_TRACKSIDE_BYTES - EC_HEADER_BYTES

_HEADER = struct.Struct(">BHIII")
_OFFSETS = struct.Struct(">BIBI")
_EC_START = struct.Struct(">IH")
_WRAP = 1 << 32


class SaiType(IntEnum):
    OFFSET_START = 0x01
    OFFSET_ANSWER_1 = 0x02
    OFFSET_ANSWER_2 = 0x03
    OFFSET_ESTIMATE = 0x04
    OFFSET_END = 0x05
    TTS_DATA = 0x06
    EC_START = 0x81
    EC_DATA = 0x86
    EC_DATA_ASKING = 0x87
    EC_DATA_ACKNOWLEDGING = 0x88

    @property
    def is_ec(self) -> bool:
        return self >= SaiType.EC_START


EC_DATA_TYPES = (SaiType.EC_DATA, SaiType.EC_DATA_ASKING, SaiType.EC_DATA_ACKNOWLEDGING)

_BODY_BYTES = {
    SaiType.OFFSET_START: 4,
    SaiType.OFFSET_ANSWER_1: 4,
    SaiType.OFFSET_ANSWER_2: 0,
    SaiType.OFFSET_ESTIMATE: _OFFSETS.size,
    SaiType.OFFSET_END: 1,
    SaiType.EC_START: _EC_START.size,
}


class SaiMessage(NamedTuple):
    type: SaiType
    sequence: int
    body: bytes = b""
    sent: int = 0
    echoed: int = 0
    """`sent` of the last message that the sender received."""
    echoed_arrival: int = 0
    """The sender's time when that message came."""
    counter: int = 0

    def __bytes__(self) -> bytes:
        stamps = self.sent % _WRAP, self.echoed % _WRAP, self.echoed_arrival % _WRAP
        counter = (self.counter % _WRAP).to_bytes(4) if self.type.is_ec else b""
        return _HEADER.pack(self.type, self.sequence % 65536, *stamps) + counter + self.body


def read_sai(data: bytes) -> SaiMessage:
    try:
        kind = SaiType(data[0])
    except (IndexError, ValueError):
        raise FormatError("a SAI message is empty or of no known type") from None
    start = EC_HEADER_BYTES if kind.is_ec else TTS_HEADER_BYTES
    body = data[start:]
    if not start <= len(data) <= MAX_TRACKSIDE_BYTES or len(body) != _BODY_BYTES.get(kind, len(body)):
        raise FormatError(f"the SAI message {kind.name} cannot have {len(data)} bytes")
    _, sequence, sent, echoed, arrival = _HEADER.unpack_from(data)
    return SaiMessage(kind, sequence, body, sent, echoed, arrival, int.from_bytes(data[TTS_HEADER_BYTES:start]))


def write_offsets(minimum: int, maximum: int) -> bytes:
    return _OFFSETS.pack(minimum < 0, abs(minimum), maximum < 0, abs(maximum))


def read_offsets(body: bytes) -> tuple[int, int]:
    low_sign, low, high_sign, high = _OFFSETS.unpack(body)
    return -low if low_sign else low, -high if high_sign else high


def write_ec_start(cycle_ms: int) -> bytes:
    return _EC_START.pack(EC_VERSION, cycle_ms)


def read_ec_cycle_ms(body: bytes) -> int:
    version, cycle_ms = _EC_START.unpack(body)
    if version != EC_VERSION or not cycle_ms:
        raise FormatError(f"an EC start has version {version} and a cycle of {cycle_ms} ms")
    return int(cycle_ms)
