"""Cuts a stream of bytes into checked messages."""

import zlib
from dataclasses import dataclass
from typing import Annotated, Protocol

from pydantic import AfterValidator

from ctcs_adapters.kinds import load_plugin
from ctcs_protocol.errors import BenchError, UserError

FRAMING_GROUP = "ctcs.framings"
MAX_MESSAGE_BYTES = 65_535

_FLAG = b"\x7e"
_ESCAPE = b"\x7d"
_CRC_BYTES = 4
_MAX_ESCAPED_BYTES = 2 * (MAX_MESSAGE_BYTES + _CRC_BYTES)


@dataclass(frozen=True)
class Damage:
    """Something arrived that is no message."""

    cause: str


class Framing(Protocol):
    """One is made, with no arguments, for each opening of a link."""

    def frame(self, message: bytes) -> bytes: ...

    def feed(self, data: bytes) -> list[bytes | Damage]:
        """The messages that these bytes complete, however the stream was split."""


class FlagFraming:
    """A flag, the escaped message with its CRC-32, and a flag. Any flag restores the synchronisation."""

    def __init__(self) -> None:
        self._partial = bytearray()
        self._overlong = False

    def frame(self, message: bytes) -> bytes:
        if not 0 < len(message) <= MAX_MESSAGE_BYTES:
            raise BenchError(f"a message of {len(message):,} bytes is outside the limit of 1 to {MAX_MESSAGE_BYTES:,}")
        checked = message + zlib.crc32(message).to_bytes(_CRC_BYTES)
        return _FLAG + checked.replace(_ESCAPE, b"\x7d\x5d").replace(_FLAG, b"\x7d\x5e") + _FLAG

    def feed(self, data: bytes) -> list[bytes | Damage]:
        found: list[bytes | Damage] = []
        for index, piece in enumerate(data.split(_FLAG)):
            if index:
                if self._partial:
                    found.append(_checked(bytes(self._partial)))
                self._partial.clear()
                self._overlong = False
            if not self._overlong:
                self._partial += piece
            if len(self._partial) > _MAX_ESCAPED_BYTES:
                found.append(Damage(f"a frame is longer than the limit of {MAX_MESSAGE_BYTES:,} bytes"))
                self._partial.clear()
                self._overlong = True
        return found


def _checked(escaped: bytes) -> bytes | Damage:
    checked = escaped.replace(b"\x7d\x5e", _FLAG).replace(b"\x7d\x5d", _ESCAPE)
    message, crc = checked[:-_CRC_BYTES], checked[-_CRC_BYTES:]
    if 0 < len(message) <= MAX_MESSAGE_BYTES and zlib.crc32(message) == int.from_bytes(crc):
        return message
    return Damage(
        f"{len(escaped)} bytes starting with {escaped[:8].hex(' ')} fail the CRC (noise, or the line settings)"
    )


def new_framing(name: str) -> Framing:
    framing: Framing = load_plugin("framing", name, {"ctcs": f"{__name__}:FlagFraming"}, FRAMING_GROUP)()
    return framing


def _installed(name: str) -> str:
    try:
        new_framing(name)
    except UserError as error:
        raise ValueError(str(error)) from None
    return name


FramingName = Annotated[str, AfterValidator(_installed)]
