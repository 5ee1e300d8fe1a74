"""What the adapters need of a line: whole messages in each direction."""

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Protocol

from ctcs_adapters.port_adapter import End, Overrides
from ctcs_adapters.stream.framing import Damage, Framing


class BytePipe(Protocol):
    def read(self) -> bytes:
        """Whatever has come, after a short wait at most."""

    def write(self, data: bytes) -> None: ...


class MessagePipe(Protocol):
    def read(self) -> Sequence[bytes | Damage]:
        """Whatever has come, after a short wait at most."""

    def write(self, message: bytes) -> None: ...


class Line(Protocol):
    """The keys of a serial line, a TCP connection or a CAN bus. See `AdapterSettings` for the first three."""

    def resources(self) -> Sequence[str]: ...

    def lacks_address(self) -> str: ...

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]: ...

    def connect(self, end: End, timeout_s: float, closers: ExitStack) -> MessagePipe: ...


class FramedPipe:
    def __init__(self, pipe: BytePipe, framing: Framing) -> None:
        self._pipe = pipe
        self._framing = framing

    def read(self) -> Sequence[bytes | Damage]:
        data = self._pipe.read()
        return self._framing.feed(data) if data else ()

    def write(self, message: bytes) -> None:
        self._pipe.write(self._framing.frame(message))
