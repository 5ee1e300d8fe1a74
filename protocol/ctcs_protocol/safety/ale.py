"""The adaptation layer that carries safety PDUs on TCP."""

import binascii
import struct
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from ctcs_protocol.safety.pdu import FormatError, Identity, Kind, Pdu, read_pdu

VERSION = 1
CLASS_D = 3
RADIO_APPLICATION = 0x10
RBC_APPLICATION = 0x1B
HEADER_BYTES = 10
MAX_BODY_BYTES = 65_000

_HEADER = struct.Struct(">HBBHBB")


class PacketType(IntEnum):
    CONNECT_REQUEST = 1
    CONNECT_CONFIRM = 2
    DATA = 3
    DISCONNECT = 4
    KEEP_ALIVE = 255


_TYPE_OF = {Kind.AU1: PacketType.CONNECT_REQUEST, Kind.AU2: PacketType.CONNECT_CONFIRM, Kind.DI: PacketType.DISCONNECT}
_BEFORE_PDU: dict[int, int] = {
    PacketType.CONNECT_REQUEST: 9,
    PacketType.CONNECT_CONFIRM: 4,
    PacketType.DATA: 0,
    PacketType.DISCONNECT: 0,
}
_UNCHECKED = (254, 255)


class Packet(NamedTuple):
    type: int
    sequence: int
    application: int
    body: bytes = b""
    redundant: bool = False

    @property
    def has_pdu(self) -> bool:
        return self.type in _BEFORE_PDU

    def pdu(self) -> Pdu:
        pdu = read_pdu(self.body[_BEFORE_PDU[self.type] :])
        if _TYPE_OF.get(pdu.kind, PacketType.DATA) != self.type:
            raise FormatError(f"{pdu.kind.name} cannot be in an ALE packet of type {self.type}")
        return pdu

    @property
    def called(self) -> Identity:
        """Of a connect request."""
        return Identity.read(self.body[4:8])

    def encode(self, redundant: bool = False) -> bytes:
        head = _HEADER.pack(8 + len(self.body), VERSION, self.application, self.sequence, not redundant, self.type)
        return head + binascii.crc_hqx(head, 0xFFFF).to_bytes(2) + self.body


def packet_for(pdu: Pdu, sequence: int, application: int, sender: Identity, receiver: Identity) -> Packet:
    prefix = b""
    if pdu.kind is Kind.AU1:
        prefix = bytes(sender) + bytes(receiver) + bytes([CLASS_D])
    elif pdu.kind is Kind.AU2:
        prefix = bytes(sender)
    return Packet(_TYPE_OF.get(pdu.kind, PacketType.DATA), sequence % 65536, application, prefix + bytes(pdu))


class PacketReader:
    """Cuts one TCP stream into packets. After a `FormatError` the stream is lost: ALE has no way to regain sync."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def feed(self, data: bytes) -> Iterator[Packet]:
        self._buffer += data
        return iter(self._next, None)

    def _next(self) -> Packet | None:
        buffer = self._buffer
        if len(buffer) < HEADER_BYTES:
            return None
        length, _, application, sequence, normal, kind = _HEADER.unpack_from(buffer)
        is_keep_alive = kind in _UNCHECKED and length == 8
        if not is_keep_alive and binascii.crc_hqx(buffer[:8], 0xFFFF) != int.from_bytes(buffer[8:10]):
            raise FormatError("an ALE header has a wrong CRC")
        if not 8 <= length <= 8 + MAX_BODY_BYTES:
            raise FormatError(f"an ALE packet cannot have the length {length}")
        if len(buffer) < length + 2:
            return None
        body = bytes(buffer[HEADER_BYTES : length + 2])
        del buffer[: length + 2]
        return Packet(kind, sequence, application, body, not normal)


def steps_ahead(new: int, old: int, bits: int = 16) -> int:
    """How far a wrapping counter has moved on; negative if it has gone back."""
    half = 1 << bits - 1
    return (new - old + half) % (2 * half) - half
