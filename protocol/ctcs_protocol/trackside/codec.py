"""Trackside messages to bytes and back. A vendor's codec replaces ours through an entry point."""

import functools
import zlib
from importlib.metadata import entry_points
from typing import Protocol

from pydantic import ValidationError

from ctcs_protocol.errors import UserError
from ctcs_protocol.line import Line
from ctcs_protocol.trackside.messages import TracksideMessage

CODEC_GROUP = "ctcs.trackside_codecs"
DEFAULT_CODEC = "ctcs-json"
MAX_MESSAGE_BYTES = 1 << 18

_MOST_PLAIN_BYTES = 900  # so that a message fits in one frame of RSSP-II
_PACKED = b"Z "


class TracksideCodec(Protocol):
    """An entry point is called with the `Line` and returns one of these. `port` and `peer` are the frame's."""

    def encode(self, port: str, peer: str, message: TracksideMessage) -> bytes: ...

    def decode(self, port: str, peer: str, data: bytes) -> TracksideMessage:
        """Raises `ValueError` for bytes that are no valid message."""


class JsonCodec:
    """The message's name, a space, and its fields as JSON, in UTF-8. A long one is `Z`, a space, and that in zlib."""

    def encode(self, port: str, peer: str, message: TracksideMessage) -> bytes:
        plain = f"{type(message).__name__} {message.model_dump_json()}".encode()
        return plain if len(plain) <= _MOST_PLAIN_BYTES else _PACKED + zlib.compress(plain)

    def decode(self, port: str, peer: str, data: bytes) -> TracksideMessage:
        if len(data) > MAX_MESSAGE_BYTES:
            raise ValueError(f"the message is longer than {MAX_MESSAGE_BYTES} bytes")
        return _decode_json(data)


_TYPES = {kind.__name__.encode(): kind for kind in TracksideMessage.__subclasses__()}


@functools.lru_cache(maxsize=256)  # most messages are cyclic repeats
def _decode_json(data: bytes) -> TracksideMessage:
    name, _, body = (_unpacked(data) if data.startswith(_PACKED) else data).partition(b" ")
    if name not in _TYPES:
        raise ValueError(f"{name[:40]!r} is not the name of a message")
    try:
        return _TYPES[name].model_validate_json(body, strict=True)
    except ValidationError as error:
        first = error.errors()[0]
        raise ValueError(f"{name.decode()}: {'.'.join(map(str, first['loc']))}: {first['msg']}") from error


def _unpacked(data: bytes) -> bytes:
    unpacker = zlib.decompressobj()
    try:
        plain = unpacker.decompress(data[len(_PACKED) :], MAX_MESSAGE_BYTES)
    except zlib.error as error:
        raise ValueError(f"the message cannot be unpacked: {error}") from error
    if not unpacker.eof or unpacker.unused_data:
        raise ValueError(f"the packed message is cut short, has more after it, or is over {MAX_MESSAGE_BYTES} bytes")
    return plain


def codec_names() -> list[str]:
    return [DEFAULT_CODEC, *sorted(entry_points(group=CODEC_GROUP).names)]


def load_codec(name: str, line: Line) -> TracksideCodec:
    if name == DEFAULT_CODEC:
        return JsonCodec()
    for entry in entry_points(group=CODEC_GROUP, name=name):
        try:
            codec: TracksideCodec = entry.load()(line)
        except Exception as error:
            raise UserError(f'the trackside codec "{name}" cannot be loaded: {error}') from error
        return codec
    raise UserError(f'there is no trackside codec "{name}"; installed are {", ".join(codec_names())}')
