"""A TCP connection, with the bench as its client or as its server."""

import re
import select
import socket
import threading
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from ctcs_adapters.port_adapter import End, Overrides
from ctcs_adapters.stream.framing import FramingName, new_framing
from ctcs_adapters.stream.pipes import FramedPipe, MessagePipe
from ctcs_adapters.threaded import READ_WAIT_S
from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import BenchError

LOOPBACK = "127.0.0.1"


def _checked_host(host: str) -> str:
    if not host.isascii():
        raise ValueError("has full-width or other characters that are not ASCII")
    if not re.fullmatch(r"[\w-]{1,63}(\.[\w-]{1,63})*\.?|[\w.]*:[\w.]*:[\w.:%]*", host):
        raise ValueError("must be a host name or an IP address alone; the port has its own key")
    return host


Host = Annotated[str, AfterValidator(_checked_host)]


def address_text(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def family_of(host: str) -> socket.AddressFamily:
    return socket.AF_INET6 if ":" in host else socket.AF_INET


def cause_of(error: OSError) -> str:
    """Without the address that `create_server` adds, which our messages give in their own form."""
    return (error.strerror or str(error)).partition(" (while")[0]


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        return int(probe.getsockname()[1])


class TcpLine(Strict):
    """A TCP connection."""

    role: Literal["client", "server"] = "client"
    """Whether the bench connects or listens."""
    host: Host = LOOPBACK
    """The server's address: the far end's for a client, and one of the bench's own for a server."""
    port: int | None = Field(default=None, ge=1, le=65535)
    """The server's TCP port."""
    framing: FramingName = "ctcs"
    """Ours, or a name in the entry point group `ctcs.framings`."""

    def resources(self) -> Sequence[str]:
        return (address_text(self.host, self.port),) if self.port else ()

    def lacks_address(self) -> str:
        return "" if self.port else "port"

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]:
        address = {"host": LOOPBACK, "port": free_port()}
        return address, address

    def connect(self, end: End, timeout_s: float, closers: ExitStack) -> MessagePipe:
        pipe = _SocketPipe(self.host, self.port or 0, timeout_s, patient=end == "device")
        closers.callback(pipe.close)
        try:
            if (self.role == "server") == (end == "bench"):
                pipe.listen()
            elif end == "bench":
                pipe.dial()
        except OSError as error:
            raise BenchError(f"{address_text(self.host, self.port or 0)}: {cause_of(error)}") from error
        return FramedPipe(pipe, new_framing(self.framing))


class _SocketPipe:
    """The device's end is `patient`: benches come and go, and it waits for the next one."""

    def __init__(self, host: str, port: int, timeout_s: float, patient: bool) -> None:
        self._address = (host, port)
        self._timeout_s = timeout_s
        self._patient = patient
        self._listener: socket.socket | None = None
        self._socket: socket.socket | None = None
        self._connected = threading.Event()

    def listen(self) -> None:
        self._listener = socket.create_server(self._address, family=family_of(self._address[0]))
        self._listener.settimeout(READ_WAIT_S)

    def dial(self) -> None:
        self._adopt(socket.create_connection(self._address, self._timeout_s))

    def read(self) -> bytes:
        connection = self._socket
        if connection is None:
            self._seek_peer()
            return b""
        try:
            if not select.select([connection], [], [], READ_WAIT_S)[0]:
                return b""
            if data := connection.recv(65536):
                return data
            raise ConnectionError("the other end closed the connection")
        except OSError:
            if not self._patient:
                raise
        self._socket = None
        connection.close()
        return b""

    def write(self, data: bytes) -> None:
        if not (self._patient or self._connected.wait(self._timeout_s)):
            raise BenchError(f"nothing connected to {address_text(*self._address)} within {self._timeout_s:g} s")
        try:
            if connection := self._socket:
                connection.sendall(data)
        except OSError:
            if not self._patient:
                raise

    def close(self) -> None:
        for held in (self._socket, self._listener):
            if held:
                held.close()

    def _seek_peer(self) -> None:
        if self._listener:
            with suppress(TimeoutError, ConnectionError):
                self._adopt(self._listener.accept()[0])
            return
        try:
            self.dial()
        except OSError:
            time.sleep(READ_WAIT_S)

    def _adopt(self, connection: socket.socket) -> None:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.settimeout(self._timeout_s)
        self._socket = connection
        self._connected.set()
