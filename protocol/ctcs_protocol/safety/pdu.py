"""The safety PDUs of Euroradio, which RSSP-II uses as its message authentication layer."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from ctcs_protocol.safety.mac import MAC_BYTES, Key, authenticate

MAX_RADIO_BYTES = 1023
MAX_TRACKSIDE_BYTES = 1000


class FormatError(ValueError):
    """Bytes that are not what the format allows. The message never holds them."""


class Kind(IntEnum):
    AU1 = 1
    AU2 = 2
    AU3 = 3
    DT = 5
    DI = 8
    AR = 9


class IdType(IntEnum):
    RBC = 1
    ENGINE = 2
    INTERLOCKING = 6


class Identity(NamedTuple):
    type: int
    number: int

    def __bytes__(self) -> bytes:
        return bytes([self.type]) + self.number.to_bytes(3)

    @classmethod
    def read(cls, data: bytes) -> "Identity":
        return cls(data[0], int.from_bytes(data[1:4]))


class Reason(NamedTuple):
    code: int
    detail: int = 0


NORMAL = Reason(0)
NO_KEY = Reason(3, 2)
UNSUPPORTED_FEATURE = Reason(3, 29)
BAD_MAC = {Kind.AU2: Reason(4, 2), Kind.AU3: Reason(4, 3), Kind.AR: Reason(4, 4)}
OUT_OF_SEQUENCE = Reason(5, 1)
BAD_DIRECTION = {True: Reason(6, 2), False: Reason(6, 1)}
"""By the flag that was received."""
BAD_FIELD = Reason(8, 1)
WRONG_RESPONDER = Reason(8, 4)
WAS_DUE = {Kind.AU2: Reason(9, 1), Kind.AU3: Reason(9, 2), Kind.AR: Reason(9, 3), Kind.DT: OUT_OF_SEQUENCE}
UNKNOWN = Reason(127, 127)

_SIZES = {Kind.AU1: 13, Kind.AU2: 21, Kind.AU3: 9, Kind.AR: 9, Kind.DI: 3}


@dataclass(frozen=True, slots=True)
class Pdu:
    kind: Kind
    from_responder: bool
    body: bytes = b""
    mac: bytes = b""
    id_type: int = 0

    @property
    def header(self) -> bytes:
        return bytes([self.id_type << 5 | self.kind << 1 | self.from_responder])

    @property
    def sender(self) -> Identity:
        """Of AU1 and AU2, as are `feature` and `nonce`."""
        return Identity(self.id_type, int.from_bytes(self.body[:3]))

    @property
    def feature(self) -> int:
        return self.body[3]

    @property
    def nonce(self) -> bytes:
        return self.body[4:]

    def __bytes__(self) -> bytes:
        return self.header + self.body + self.mac


def read_pdu(data: bytes) -> Pdu:
    try:
        kind = Kind(data[0] >> 1 & 15)
    except (IndexError, ValueError):
        raise FormatError("a safety PDU is empty or of no known type") from None
    if not (len(data) == _SIZES[kind] if kind in _SIZES else 1 < len(data) - MAC_BYTES <= 1 + MAX_RADIO_BYTES):
        raise FormatError(f"{kind.name} cannot have {len(data)} bytes")
    end = len(data) if kind in (Kind.AU1, Kind.DI) else -MAC_BYTES
    return Pdu(kind, bool(data[0] & 1), data[1:end], data[end:], data[0] >> 5)


def greeting(kind: Kind, sender: Identity, feature: int, nonce: bytes) -> Pdu:
    """AU1, or AU2 before it is signed."""
    return Pdu(kind, kind is Kind.AU2, sender.number.to_bytes(3) + bytes([feature]) + nonce, id_type=sender.type)


def disconnect(from_responder: bool, reason: Reason) -> Pdu:
    return Pdu(Kind.DI, from_responder, bytes(reason))


class Signer:
    """The MACs of one connection. It computes them, and leaves judging them to its user."""

    def __init__(self, key: Key, initiator: Identity, responder: Identity, *, ra: bytes, rb: bytes) -> None:
        """`ra` is the responder's random number and `rb` the initiator's."""
        self._session = key.session(ra, rb)
        self._ids = {True: initiator.number, False: responder.number}
        self._unsent = {Kind.AU2: rb + initiator.number.to_bytes(3), Kind.AU3: rb + ra}

    def mac(self, pdu: Pdu, to_initiator: bool) -> bytes:
        message = pdu.header + pdu.body + self._unsent.get(pdu.kind, b"")
        return authenticate(self._session, self._ids[to_initiator], message)

    def sign(self, pdu: Pdu) -> Pdu:
        return Pdu(pdu.kind, pdu.from_responder, pdu.body, self.mac(pdu, pdu.from_responder), pdu.id_type)
