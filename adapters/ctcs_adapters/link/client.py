"""The bench's end of the link."""

import reprlib
import socket
import time
from collections.abc import Sequence
from contextlib import suppress

from ctcs_adapters.link.event_types import port_names
from ctcs_adapters.link.frames import MAX_SYNC_ROUNDS, Channel, Frame
from ctcs_adapters.link.hello import BenchHello, DeviceHello, hello_frame, read_hello
from ctcs_adapters.link.reading import Malformed, read_events
from ctcs_adapters.panel import Panel, in_order
from ctcs_adapters.stream.sockets import address_text
from ctcs_adapters.suggestions import suggest
from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.ports.base import PortEvent

MAX_STREAMED = 10_000
"""How many frames and events together a device on the wall clock may send between two exchanges."""

_MAX_MESSAGE_CHARS = 1000


class _Refused(Exception):
    """The device sent an error frame, or is not the one that the lab describes."""


_FAILURES = (OSError, Malformed, _Refused)


class LinkClient:
    """Any failure drops the connection, so that no late answer can be taken for a later tick's.

    On the stepped clock it keeps a `panel`'s adapters in step with its ticks.
    """

    def __init__(
        self, host: str, port: int, greeting: BenchHello, timeout_s: float, panel: Panel | None = None
    ) -> None:
        self._panel = panel
        self._address = (host, port)
        self._greeting = greeting
        self._timeout_s = timeout_s
        self._wall = greeting.clock == "wall"
        self._channel: Channel | None = None
        self._hello: DeviceHello | None = None
        self._is_reset = False
        self._interrupted = False
        self._streamed: list[PortEvent] = []
        self._streamed_frames = 0

    @property
    def hello(self) -> DeviceHello:
        if self._hello is None:
            raise BenchError(f"{self._name}: has not been opened")
        return self._hello

    @property
    def ports(self) -> frozenset[str]:
        return self.hello.ports

    def open(self) -> None:
        try:
            self._connect()
        except _FAILURES as error:
            raise self._broken("on connecting", error) from error

    def reset(self) -> None:
        try:
            if self._channel is not None:
                # The device may have been restarted since the last scenario, which is no reason to lose this one.
                with suppress(ConnectionError):
                    self._reset_over(self._channel)
                    return
            self._reset_over(self._connect())
        except _FAILURES as error:
            raise self._broken("on reset", error) from error

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        channel = self._channel
        if channel is None or not self._is_reset:
            raise BenchError(f"{self._name}: must be reset before it is used")
        try:
            if not self._wall:
                if self._panel:
                    return self._tick_with(self._panel, channel, now_ms, inputs)
                return self._tick(channel, now_ms, inputs)
            if self._interrupted:
                # An ack may or may not be on its way, and all that matters now is that the last inputs leave.
                channel.send({"type": "tick", "time_ms": now_ms, "events": inputs})
                self.close()
                return ()
            # What arrives after the tick has gone is kept for the next exchange, so nothing is dated too early.
            outputs = self._take_streamed(channel)
            acknowledged = self._tick(channel, now_ms, inputs)
            self._streamed += acknowledged
            return outputs
        except _FAILURES as error:
            raise self._broken(f"at {now_ms} ms", error) from error
        except KeyboardInterrupt:
            self._interrupted = True
            raise
        except BenchError:
            self.close()
            raise

    def close(self) -> None:
        if self._channel is not None:
            self._channel.close()
        self._channel = None
        self._is_reset = self._interrupted = False

    @property
    def _name(self) -> str:
        return f"the link to {self._greeting.subject} at {address_text(*self._address)}"

    def _connect(self) -> Channel:
        self.close()
        channel = self._channel = Channel(socket.create_connection(self._address, self._timeout_s), self._timeout_s)
        channel.send(hello_frame(self._greeting))
        hello = read_hello(DeviceHello, self._next(channel, self._timeout_s))
        if hello.subject != self._greeting.subject:
            raise _Refused(f"the device is {reprlib.repr(hello.subject)}, not {self._greeting.subject}")
        if unknown := sorted(hello.ports - port_names()):
            raise _Refused(f"the device has the unknown port {unknown[0]!r:.60}{suggest(unknown[0], port_names())}")
        if self._hello not in (None, hello):
            raise _Refused("the device's hello has changed during the run, so it is another device or version")
        self._hello = hello
        return channel

    def _reset_over(self, channel: Channel) -> None:
        channel.send({"type": "reset"})
        deadline = time.monotonic() + self._timeout_s
        frame = self._next(channel, self._timeout_s)
        while self._wall and frame["type"] == "outputs":
            frame = self._next(channel, deadline - time.monotonic())
        _expect("ready", frame)
        self._streamed, self._streamed_frames = [], 0
        self._is_reset = True

    def _tick(self, channel: Channel, now_ms: int, inputs: Sequence[PortEvent]) -> list[PortEvent]:
        channel.send({"type": "tick", "time_ms": now_ms, "events": inputs})
        deadline = time.monotonic() + self._timeout_s
        frame = self._next(channel, self._timeout_s)
        while self._wall and frame["type"] == "outputs":
            self._keep(frame)
            frame = self._next(channel, deadline - time.monotonic())
        return _acknowledged(frame, now_ms)

    def _tick_with(self, panel: Panel, channel: Channel, now_ms: int, inputs: Sequence[PortEvent]) -> list[PortEvent]:
        """One end's adapter may answer the other's, as in a handshake, so both say their counts until all is quiet."""
        unbound = panel.send(now_ms, inputs)
        order = [event.port for event in inputs]
        frame: Frame = {"type": "tick", "time_ms": now_ms, "events": unbound, "order": order}
        ack: Frame | None = None
        for _ in range(MAX_SYNC_ROUNDS):
            told = panel.counts()
            channel.send(frame | {"sent": told})
            answer = self._next(channel, self._timeout_s)
            if ack is None and answer["type"] == "ack":
                ack = answer
            else:
                _expect("sync", answer)
            panel.catch_up(now_ms, answer.get("sent", {}))
            if ack is not None and panel.counts() == told:
                outputs = [event for event in _acknowledged(ack, now_ms) if event.port not in panel.ports]
                return in_order(ack.get("order"), outputs + panel.take())
            frame = {"type": "sync"}
        raise Malformed(f"the adapters were not quiet after the limit of {MAX_SYNC_ROUNDS} sync frames")

    def _take_streamed(self, channel: Channel) -> list[PortEvent]:
        while (frame := channel.receive(0)) is not None:
            self._keep(_expect("outputs", _unless_error(frame)))
        outputs, self._streamed, self._streamed_frames = self._streamed, [], 0
        return outputs

    def _keep(self, frame: Frame) -> None:
        self._streamed += read_events(frame.get("events"))
        self._streamed_frames += 1
        if len(self._streamed) + self._streamed_frames > MAX_STREAMED:
            raise Malformed(f"more than the limit of {MAX_STREAMED:,} frames and events came between two ticks")

    def _next(self, channel: Channel, wait_s: float) -> Frame:
        frame = channel.receive(wait_s)
        if frame is None:
            raise TimeoutError
        return _unless_error(frame)

    def _broken(self, when: str, error: Exception) -> BenchError:
        self.close()
        if isinstance(error, TimeoutError):
            cause = f"no answer within {self._timeout_s:g} s"
        elif isinstance(error, OSError):
            cause = error.strerror or str(error)
        else:
            cause = str(error)
        # A device that reports an error names what broke; otherwise all its ports are cut off.
        cut_off = self._hello and not isinstance(error, _Refused) and f" (ports {', '.join(sorted(self._hello.ports))})"
        return BenchError(f"{self._name}{cut_off or ''} failed {when}: {printable(cause[:_MAX_MESSAGE_CHARS])}")


def _acknowledged(frame: Frame, now_ms: int) -> list[PortEvent]:
    _expect("ack", frame)
    if frame.get("time_ms") != now_ms:
        raise Malformed(f"the ack has time_ms {reprlib.repr(frame.get('time_ms'))}, not {now_ms}")
    return read_events(frame.get("events"))


def _unless_error(frame: Frame) -> Frame:
    if frame["type"] == "error":
        raise _Refused(f"the device reports: {frame.get('message')}")
    return frame


def _expect(kind: str, frame: Frame) -> Frame:
    if frame["type"] != kind:
        raise Malformed(f"expected a frame of type '{kind}', found {reprlib.repr(frame['type'])}")
    return frame
