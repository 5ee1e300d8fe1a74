"""Port events in numbered messages, so that each end knows when one is lost. It does no I/O of its own."""

import struct
import threading
import time
from collections.abc import Callable, Sequence
from enum import IntEnum

from ctcs_adapters.link.frames import parse_json
from ctcs_adapters.link.reading import read_events
from ctcs_adapters.link.writing import write_frame
from ctcs_adapters.port_adapter import End
from ctcs_adapters.stream.framing import Damage
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent

POLLS_PER_TIMEOUT = 4

_HEADER = struct.Struct(">BHH")
_NUMBERS = 2**16


class _Kind(IntEnum):
    EVENT = 1
    RESTART = 2
    RESTARTED = 3
    POLL = 4
    STATUS = 5


class Conversation:
    """One thread may `hear` while others speak."""

    def __init__(self, end: End, write: Callable[[bytes], None]) -> None:
        self.started = False
        """Until the restart is through, whatever else arrives is left over from before and is ignored."""
        self._end = end
        self._write = write
        self._speaking = threading.RLock()
        self._sent = self._received = 0
        self._polled: tuple[int, float] | None = None
        """What had been sent at the unanswered poll, and its time."""

    def is_answered(self) -> bool:
        return self._polled is None

    def restart(self) -> None:
        with self._speaking:
            self.started, self._polled = False, None
            self._sent = 0
            if self._end == "bench":
                self._write(_HEADER.pack(_Kind.RESTART, 0, 0))

    def say(self, event: PortEvent) -> None:
        with self._speaking:
            self._sent = (self._sent + 1) % _NUMBERS
            self._tell(_Kind.EVENT, write_frame(event)[:-1])

    def poll(self) -> None:
        with self._speaking:
            if self.started and self._polled is None:
                self._polled = (self._sent, time.perf_counter())
                self._tell(_Kind.POLL)

    def supervise(self, now_s: float, timeout_s: float) -> float:
        """The bench's beat on the wall clock. Returns when the next is due."""
        polled = self._polled
        if polled and now_s - polled[1] > timeout_s:
            raise BenchError(f"no answer within {timeout_s:g} s")
        if self._end == "bench":
            self.poll()
        return now_s + timeout_s / POLLS_PER_TIMEOUT

    def hear(self, message: bytes | Damage) -> Sequence[PortEvent]:
        if isinstance(message, Damage) or len(message) < _HEADER.size:
            if self.started:
                raise BenchError(
                    message.cause if isinstance(message, Damage) else "a message is shorter than its header"
                )
            return ()
        kind, sent, received = _HEADER.unpack_from(message)
        if kind == _Kind.RESTART and self._end == "device":
            with self._speaking:
                self._sent = self._received = 0
                self.started = True
                self._tell(_Kind.RESTARTED)
        elif not self.started:
            if kind == _Kind.RESTARTED and self._end == "bench":
                self._received, self.started = 0, True
        elif kind == _Kind.EVENT:
            self._received = (self._received + 1) % _NUMBERS
            _expect_number(self._received, sent, "on its way here")
            return read_events([parse_json(message[_HEADER.size :])])
        elif kind == _Kind.POLL and self._end == "device":
            with self._speaking:
                self._tell(_Kind.STATUS)
        elif kind == _Kind.STATUS and (polled := self._polled):
            _expect_number(self._received, sent, "on its way here")
            _expect_number(received, polled[0], "on its way to the device")
            self._polled = None
        else:
            raise BenchError(f"a message of kind {kind} came out of turn")
        return ()

    def _tell(self, kind: _Kind, body: bytes = b"") -> None:
        self._write(_HEADER.pack(kind, self._sent, self._received) + body)


def _expect_number(received: int, sent: int, where: str) -> None:
    if received != sent:
        raise BenchError(f"an event was lost or repeated {where}: {sent} were sent and {received} arrived")
