"""The device's end of one connection."""

import reprlib
import time

from ctcs_adapters.base import Adapter
from ctcs_adapters.link.frames import MAX_SYNC_ROUNDS, Channel, Frame
from ctcs_adapters.link.hello import BenchHello, DeviceHello, hello_frame, read_hello
from ctcs_adapters.link.reading import Malformed, read_events
from ctcs_adapters.panel import Panel, in_order
from ctcs_protocol.ports.base import PortEvent

TIMEOUT_S = 10.0
"""How long a bench may take to say hello, or to take a frame. Between frames it may be silent for ever."""


def greet(channel: Channel, identity: DeviceHello) -> BenchHello:
    frame = channel.receive(TIMEOUT_S)
    if frame is None:
        raise Malformed(f"no hello came within {TIMEOUT_S:g} s")
    greeting = read_hello(BenchHello, frame)
    if greeting.subject != identity.subject:
        raise Malformed(f"this device is {identity.subject}, not {reprlib.repr(greeting.subject)}")
    channel.send(hello_frame(identity))
    return greeting


class SteppedSession:
    """Time moves only when the bench says so."""

    def __init__(self, channel: Channel, device: Adapter, panel: Panel | None) -> None:
        self._panel = panel
        self._channel = channel
        self._device = device
        self._bench_ms: int | None = None
        """The time of the latest tick, or `None` before the first reset."""

    def serve_next(self) -> None:
        self._answer(self._channel.receive(TIMEOUT_S))

    def _answer(self, frame: Frame | None) -> None:
        if frame is None:
            return
        if frame["type"] == "tick":
            time_ms = frame.get("time_ms")
            if self._bench_ms is None:
                raise Malformed("a tick came before the first reset")
            if type(time_ms) is not int or time_ms < self._bench_ms:
                raise Malformed(f"time_ms must be an integer from {self._bench_ms} up, not {reprlib.repr(time_ms)}")
            self._bench_ms = time_ms
            self._tick(time_ms, read_events(frame.get("events")), frame)
        elif frame["type"] == "sync" and self._panel and self._bench_ms is not None:
            self._panel.catch_up(self._bench_ms, frame.get("sent"))
            self._channel.send({"type": "sync", "sent": self._panel.counts()})
        elif frame["type"] == "reset":
            self._reset()
            self._channel.send({"type": "ready"})
        else:
            raise Malformed(f"expected a frame of type 'tick' or 'reset', found {reprlib.repr(frame['type'])}")

    def _reset(self) -> None:
        self._device.reset()
        if self._panel:
            self._panel.reset()
        self._bench_ms = 0

    def _tick(self, time_ms: int, inputs: list[PortEvent], frame: Frame) -> None:
        panel = self._panel
        if panel is None:
            self._channel.send({"type": "ack", "time_ms": time_ms, "events": self._device.exchange(time_ms, inputs)})
            return
        self._settle(panel, time_ms, frame)
        outputs = self._device.exchange(time_ms, in_order(frame.get("order"), inputs + panel.take()))
        unbound, order = panel.send(time_ms, outputs), [event.port for event in outputs]
        self._channel.send(
            {"type": "ack", "time_ms": time_ms, "events": unbound, "order": order, "sent": panel.counts()}
        )

    def _settle(self, panel: Panel, time_ms: int, frame: Frame | None) -> None:
        """Take in all that the bench has sent, and let it reply to whatever the adapters answered."""
        for _ in range(MAX_SYNC_ROUNDS):
            if frame is None or frame["type"] not in ("tick", "sync"):
                raise Malformed(f"no sync frame came within {TIMEOUT_S:g} s")
            told = panel.counts()
            panel.catch_up(time_ms, frame.get("sent", {}))
            if panel.counts() == told:
                return
            self._channel.send({"type": "sync", "sent": panel.counts()})
            frame = self._channel.receive(TIMEOUT_S)
        raise Malformed(f"the adapters were not quiet after the limit of {MAX_SYNC_ROUNDS} sync frames")


class WallSession(SteppedSession):
    """The device cycles on its own clock, and also whenever inputs come."""

    def __init__(self, channel: Channel, device: Adapter, panel: Panel | None, cycle_ms: int) -> None:
        super().__init__(channel, device, panel)
        self._cycling = False
        self._cycle_ms = cycle_ms
        self._origin_ns = 0
        self._cycled_ms = 0

    def serve_next(self) -> None:
        if not self._cycling:
            super().serve_next()
        elif (wait_ms := self._cycled_ms + self._cycle_ms - self._own_ms()) > 0:
            self._answer(self._channel.receive(wait_ms / 1000))
        else:
            self._cycle([])
            # A device that is slower than its cycle would otherwise never read the bench again.
            self._answer(self._channel.receive(0))

    def _reset(self) -> None:
        super()._reset()
        self._origin_ns, self._cycled_ms = time.perf_counter_ns(), 0
        # The bench resets its adapters after `ready`, which would lose any output that came before its first tick.
        self._cycling = self._panel is None

    def _tick(self, time_ms: int, inputs: list[PortEvent], frame: Frame) -> None:
        # The ack comes first, so that a slow device does not make the bench late.
        self._channel.send({"type": "ack", "time_ms": time_ms, "events": ()})
        self._cycling = True
        if inputs:
            self._cycle(inputs)

    def _cycle(self, inputs: list[PortEvent]) -> None:
        self._cycled_ms = max(self._own_ms(), self._cycled_ms + 1)
        if self._panel:
            self._panel.collect(self._cycled_ms)
            inputs = self._panel.take() + inputs
        outputs = self._device.exchange(self._cycled_ms, inputs)
        if self._panel:
            outputs = self._panel.send(self._cycled_ms, outputs)
        if outputs:
            self._channel.send({"type": "outputs", "time_ms": self._cycled_ms, "events": outputs})

    def _own_ms(self) -> int:
        return (time.perf_counter_ns() - self._origin_ns) // 1_000_000
