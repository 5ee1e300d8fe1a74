"""Frames on a socket: one JSON object on each line, within the limits of size, nesting and time."""

import json
import re
import socket
import time
from collections.abc import Mapping
from typing import Any, NoReturn

from ctcs_adapters.link.reading import Malformed
from ctcs_adapters.link.writing import write_frame

MAX_FRAME_BYTES = 1024 * 1024
MAX_NESTING = 32
MAX_SYNC_ROUNDS = 100

Frame = dict[str, Any]

_ESCAPE = re.compile(rb"\\.")
_OPENERS = frozenset(b"[{")
_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"[]{}")


class Channel:
    """Raises `Malformed` for a bad frame, and `OSError` (or its `TimeoutError`) for a bad connection."""

    def __init__(self, connection: socket.socket, timeout_s: float) -> None:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        connection.settimeout(timeout_s)
        self._socket = connection
        self._timeout_s = timeout_s
        self._socket_timeout_s = timeout_s
        self._unread = bytearray()

    def send(self, frame: Mapping[str, Any]) -> None:
        try:
            line = write_frame(frame)
        except (TypeError, ValueError) as error:
            raise Malformed(f"an event cannot be sent: {error}") from error
        if len(line) > MAX_FRAME_BYTES:
            raise Malformed(f"a frame to be sent is larger than the limit of {MAX_FRAME_BYTES:,} bytes")
        self._allow(self._timeout_s)
        self._socket.sendall(line)

    def receive(self, wait_s: float) -> Frame | None:
        """The next frame, or `None` if it is not complete within `wait_s`, however its bytes trickle in."""
        unread = self._unread
        deadline = time.monotonic() + wait_s
        searched = 0
        while (end := unread.find(b"\n", searched, MAX_FRAME_BYTES)) < 0:
            searched = len(unread)
            if searched >= MAX_FRAME_BYTES:
                raise Malformed(f"a frame is larger than the limit of {MAX_FRAME_BYTES:,} bytes")
            if wait_s < 0:
                return None
            self._allow(wait_s)
            try:
                received = self._socket.recv(65536)
            except (TimeoutError, BlockingIOError):
                return None
            if not received:
                raise ConnectionError("the other end closed the connection")
            unread += received
            wait_s = deadline - time.monotonic()
        line = bytes(unread[:end])
        del unread[: end + 1]
        return parse_frame(line)

    def close(self) -> None:
        self._socket.close()

    def _allow(self, timeout_s: float) -> None:
        # Setting it is a system call, which a stepped tick does without.
        if timeout_s != self._socket_timeout_s:
            self._socket.settimeout(timeout_s)
            self._socket_timeout_s = timeout_s


def parse_frame(line: bytes) -> Frame:
    frame = parse_json(line)
    if type(frame) is not dict or type(frame.get("type")) is not str:
        raise Malformed(f'{line[:40]!r} does not start an object with a "type"')
    return frame


def parse_json(line: bytes) -> Any:
    if line.count(b"[") + line.count(b"{") > MAX_NESTING:
        _check_nesting(line)
    try:
        value = _decode(line.decode())
        if b"\\u" in line:
            # Half a surrogate pair is legal in JSON, and could be written to no report.
            json.dumps(value, ensure_ascii=False).encode()
    except ValueError as error:
        raise Malformed(f"{line[:40]!r} does not start a line of UTF-8 JSON: {error}") from None
    return value


def _check_nesting(line: bytes) -> None:
    outside_strings = b"".join(_ESCAPE.sub(b"", line).split(b'"')[::2])
    depth = 0
    for bracket in outside_strings.translate(None, _NOT_BRACKETS):
        depth += 1 if bracket in _OPENERS else -1
        if depth > MAX_NESTING:
            raise Malformed(f"a frame is nested more deeply than the limit of {MAX_NESTING} levels")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a JSON number")


_decode = json.JSONDecoder(parse_constant=_refuse_constant).decode
