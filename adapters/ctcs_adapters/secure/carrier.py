"""Carries each wire of the `safety` port on a TCP connection of its own. It adds no byte, and knows no key."""

import itertools
import os
import selectors
import socket
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from ctcs_adapters.port_adapter import AdapterContext, PortAdapter
from ctcs_adapters.secure.routes import Route, routes_of
from ctcs_adapters.secure.settings import SecureSettings
from ctcs_adapters.stream.sockets import cause_of, family_of
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.safety import SecurePorts, WireClosed, WireData, WireOpened

MAX_WIRES = 400
MAX_UNSENT_BYTES = 1024 * 1024
_READ_BYTES = 65536


@dataclass(eq=False)
class _Wire:
    number: int
    route: Route
    socket: socket.socket
    calling_since_s: float | None = None
    unsent: bytearray = field(default_factory=bytearray)


class SecureAdapter(PortAdapter[SecureSettings]):
    """On the stepped clock it counts each opening, each byte and each closing as one frame."""

    settings_type = SecureSettings
    has_device_end = True
    can_step = True

    def __init__(self, settings: SecureSettings, context: AdapterContext) -> None:
        super().__init__(settings, context)
        self._routes = routes_of(settings, context.declared)
        self._secured = frozenset(context.declared.safety.ports)
        self._calls = {route[:3]: route for route in self._routes if route.server != context.end}
        self._is_bench = context.end == "bench"
        self._selector: selectors.BaseSelector
        self._listeners: list[socket.socket] = []
        self._wires: dict[int, _Wire] = {}
        self._arrived: list[PortEvent] = []
        self._failing_since_s: dict[Route, float] = {}
        self._device_is_silent = True

    def open(self) -> None:
        self._selector = selectors.DefaultSelector()
        for route in self._routes:
            if route.server == self.context.end:
                host, port = route.address.host, route.address.port or 0
                try:
                    listener = socket.create_server((host, port), family=family_of(host), backlog=512)
                except OSError as error:
                    raise BenchError(f"cannot listen on {route.address}: {cause_of(error)}") from error
                listener.setblocking(False)
                self._listeners.append(listener)
                self._selector.register(listener, selectors.EVENT_READ, route)

    def reset(self) -> None:
        for wire in list(self._wires.values()):
            self._forget(wire)
        for listener in self._listeners:
            with suppress(OSError):
                for _ in range(MAX_WIRES):
                    listener.accept()[0].close()
        self.sent = self.received = 0
        self._failing_since_s.clear()
        self._numbers = itertools.count(int(self._is_bench), 2)
        self._arrived = [] if self._is_bench else [SecurePorts(self._secured)]

    def expect_silence(self, expected: bool) -> None:
        self._device_is_silent = expected
        self._failing_since_s.clear()

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        for event in events:
            if isinstance(event, SecurePorts):
                if lacking := sorted(event.ports - self._secured):
                    raise BenchError(f"the scenario needs {', '.join(lacking)} in declared.safety.ports")
            elif isinstance(event, WireOpened):
                self._call(event)
            elif isinstance(event, WireData) and (wire := self._wires.get(event.wire)):
                wire.unsent += event.data
                self.sent += len(event.data)
            elif isinstance(event, WireClosed) and (wire := self._wires.get(event.wire)):
                self._write(wire)
                self._forget(wire)
                self.sent += 1
        for wire in [wire for wire in self._wires.values() if wire.unsent]:
            self._write(wire)

    def receive(self, now_ms: int, wait_s: float) -> Sequence[PortEvent]:
        ready = self._selector.select(0 if self._arrived else wait_s) if self._selector.get_map() else []
        # TCP keeps no order between connections. The older comes first, so that a release precedes a new call.
        for wire in sorted((key.data for key, _ in ready if isinstance(key.data, _Wire)), key=lambda each: each.number):
            if wire.calling_since_s is None:
                self._read(wire)
            else:
                self._finish_call(wire)
        for key, _ in ready:
            if isinstance(key.data, Route) and isinstance(key.fileobj, socket.socket):
                self._accept(key.fileobj, key.data)
        for wire in list(self._wires.values()):
            if wire.calling_since_s and time.monotonic() - wire.calling_since_s > self.settings.timeout_s:
                self._call_failed(wire, f"no answer within {self.settings.timeout_s:g} s")
        arrived, self._arrived = self._arrived, []
        return arrived

    def confirm(self) -> None:
        """A pulled cable closes no connection, so the device is called once more on each of its addresses."""
        if self._device_is_silent:
            return
        for route in {route.address.host: route for route in reversed(self._calls.values())}.values():
            try:
                self._connect(route, blocking=True).close()
            except OSError as error:
                raise BenchError(f"{route.address}: {cause_of(error)}") from error

    def close(self) -> None:
        for held in (*self._listeners, *(wire.socket for wire in self._wires.values())):
            held.close()
        self._listeners, self._wires = [], {}
        with suppress(AttributeError):
            self._selector.close()

    def _call(self, event: WireOpened) -> None:
        route = self._calls.get((event.carries, event.peer, event.link))
        if route is None:
            self._arrived.append(WireClosed(event.wire))
            return
        # On the stepped clock the far end waits for all of it before this end runs again.
        blocking = self.context.clock == "stepped"
        try:
            wire = _Wire(event.wire, route, self._connect(route, blocking), None if blocking else time.monotonic())
        except OSError as error:
            self._arrived.append(WireClosed(event.wire))
            self._doubt_the_link(route, cause_of(error))
            return
        self._hold(wire, selectors.EVENT_READ if blocking else selectors.EVENT_WRITE)
        self.sent += 1

    def _connect(self, route: Route, blocking: bool) -> socket.socket:
        address = route.address
        connection = socket.socket(family_of(address.host))
        try:
            if address.source and self._is_bench:
                connection.bind((address.source, 0))
            connection.settimeout(self.settings.timeout_s if blocking else 0)
            with suppress(BlockingIOError):
                connection.connect((address.host, address.port))
        except OSError:
            connection.close()
            raise
        return connection

    def _finish_call(self, wire: _Wire) -> None:
        if code := wire.socket.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR):
            self._call_failed(wire, os.strerror(code))
            return
        wire.calling_since_s = None
        self._failing_since_s.pop(wire.route, None)
        self._selector.modify(wire.socket, selectors.EVENT_READ, wire)
        self._write(wire)

    def _call_failed(self, wire: _Wire, cause: str) -> None:
        self._forget(wire)
        self._arrived.append(WireClosed(wire.number))
        self._doubt_the_link(wire.route, cause)

    def _doubt_the_link(self, route: Route, cause: str) -> None:
        """A call that does not get through must not look like a refusal. A trackside port may be slow to reopen."""
        if self.context.clock == "wall":
            if self._device_is_silent or not self._is_bench:
                return
            since_s = self._failing_since_s.setdefault(route, time.monotonic())
            if route.peer and time.monotonic() - since_s < self.context.declared.safety.connection_s:
                return
        raise BenchError(f"{route.peer or route.carries} at {route.address}: {cause}")

    def _accept(self, listener: socket.socket, route: Route) -> None:
        with suppress(BlockingIOError, ConnectionError):
            while True:
                wire = _Wire(-1, route, listener.accept()[0])
                wire.number = next(self._numbers)
                self._hold(wire, selectors.EVENT_READ)
                self._arrived.append(WireOpened(wire.number, *route[:3]))
                self.received += 1

    def _hold(self, wire: _Wire, awaited: int) -> None:
        self._wires[wire.number] = wire
        if len(self._wires) > MAX_WIRES:
            raise BenchError(f"more than the limit of {MAX_WIRES} connections are open")
        wire.socket.setblocking(False)
        wire.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        wire.socket.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        if self.context.clock == "wall" and hasattr(socket, "TCP_USER_TIMEOUT"):
            wire.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, round(self.settings.timeout_s * 1000))
        self._selector.register(wire.socket, awaited, wire)

    def _read(self, wire: _Wire) -> None:
        try:
            data = wire.socket.recv(_READ_BYTES)
        except BlockingIOError:
            return
        except OSError as error:
            self._raise_if_broken(wire, error)
            data = b""
        self.received += len(data) or 1
        self._arrived.append(WireData(wire.number, data) if data else WireClosed(wire.number))
        if not data:
            self._forget(wire)

    def _write(self, wire: _Wire) -> None:
        try:
            if wire.unsent and wire.calling_since_s is None:
                del wire.unsent[: wire.socket.send(wire.unsent)]
        except BlockingIOError:
            pass
        except OSError as error:
            self._raise_if_broken(wire, error)
            wire.unsent.clear()  # the next read reports the close
        if len(wire.unsent) > MAX_UNSENT_BYTES:
            raise BenchError(f"{wire.route.address}: more than the limit of {MAX_UNSENT_BYTES:,} bytes wait to be sent")

    def _raise_if_broken(self, wire: _Wire, error: OSError) -> None:
        """A reset is the far end's way of closing. A time-out or a lost route is the network's doing."""
        if self._is_bench and not self._device_is_silent and not isinstance(error, ConnectionError):
            raise BenchError(f"{wire.route.address}: {cause_of(error)}") from error

    def _forget(self, wire: _Wire) -> None:
        del self._wires[wire.number]
        self._selector.unregister(wire.socket)
        wire.socket.close()
