"""One end of a trackside link."""

from typing import TYPE_CHECKING, TypeVar

from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.ports.rbc import TracksideFrame
from ctcs_protocol.trackside.messages import LifeSign, TracksideMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

Body = TypeVar("Body", bound=TracksideMessage)

LIFE_SIGN = LifeSign()


class Peer:
    """Sends something in every cycle, and keeps what the RBC sends."""

    def __init__(self, bench: "RbcBench", frame: type[TracksideFrame], name: str) -> None:
        self.bench = bench
        self.name = name
        self.port = frame.port
        self.silent = False
        self.heard_ms: int | None = None
        self._undecodable: tuple[int, str] | None = None
        self._frame = frame
        self._received: dict[type[TracksideMessage], list[tuple[int, TracksideMessage]]] = {}
        self._last: tuple[TracksideMessage, TracksideFrame] | None = None
        bench.peers[frame.port, name] = self
        bench.after(0, self._cycle)

    def send(self, message: TracksideMessage) -> None:
        if self._last is None or self._last[0] is not message:
            data = self.bench.codec.encode(self.port, self.name, message)
            self._last = (message, self._frame(self.name, data))
        if not self.silent:
            self.bench.send(self._last[1])

    def fall_silent(self) -> None:
        """After one last message, so that the silence begins now."""
        self.send(self.cyclic_message())
        self.silent = True

    def resume(self) -> None:
        self.silent = False
        self.send(self.cyclic_message())

    def receive(self, data: bytes) -> None:
        try:
            message = self.bench.codec.decode(self.port, self.name, data)
        except ValueError as error:
            self._undecodable = (self.bench.now_ms, str(error))
            return
        self.heard_ms = self.bench.now_ms
        self._received.setdefault(type(message), []).append((self.bench.now_ms, message))
        self.react(message)

    def received(self, kind: type[Body]) -> list[Body]:
        """Since the latest stimulus."""
        found: list[Body] = []
        for time_ms, message in reversed(self._received.get(kind, ())):
            if not self.bench.is_new(time_ms):
                break
            if isinstance(message, kind):
                found.append(message)
        return found[::-1]

    def doubt_if_undecodable(self) -> None:
        """After a check that something was not sent, since it may have been in a frame that the codec refused."""
        if self._undecodable and self.bench.is_new(self._undecodable[0]):
            raise Inconclusive(f"the codec cannot read what the RBC sent to {self.name}: {self._undecodable[1]}")

    def cyclic_message(self) -> TracksideMessage:
        return LIFE_SIGN

    def react(self, message: TracksideMessage) -> None:
        pass

    def _cycle(self) -> None:
        self.send(self.cyclic_message())
        self.bench.after(self.bench.declared.trackside_cycle_s, self._cycle)
