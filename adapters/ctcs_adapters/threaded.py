"""The base of adapters that listen all the time, and keep their cycle while the bench is busy or waits."""

import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress

from ctcs_adapters.port_adapter import AdapterContext, PortAdapter, Settings
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent

READ_WAIT_S = 0.05
"""How long one read may block, and so how long closing takes."""
MAX_UNREAD_EVENTS = 10_000


class ThreadedAdapter(PortAdapter[Settings]):
    """Whatever a thread raises is kept, and raised again in the running step."""

    has_device_end = True
    can_step = True

    def __init__(self, settings: Settings, context: AdapterContext) -> None:
        super().__init__(settings, context)
        self._closers = ExitStack()
        self._changed = threading.Condition()
        self._stopping = threading.Event()
        self._threads: list[threading.Thread] = []
        self._failure: Exception | None = None
        self._unread: list[PortEvent] = []
        self._unread_frames = 0

    def receive(self, now_ms: int, wait_s: float) -> Sequence[PortEvent]:
        if wait_s > 0:
            self._wait_for(lambda: self._unread_frames, wait_s)
        with self._changed:
            if self._failure:
                raise self._failure
            events, self._unread = self._unread, []
            self.received += self._unread_frames
            self._unread_frames = 0
        return events

    def close(self) -> None:
        self._stopping.set()
        while self._threads:
            self._threads.pop().join(self.settings.timeout_s)
        # A driver whose hardware was unplugged may raise anything.
        with suppress(Exception):
            self._closers.close()

    def _keep_reading(self, read: Callable[[], None]) -> None:
        self._repeat(read)

    def _keep_beating(self, beat: Callable[[float], float]) -> None:
        """`beat` takes the monotonic time and returns when it is next due. The stepped clock has no beat."""
        if self.context.clock == "wall":
            self._repeat(lambda: self._stopping.wait(max(0, beat(time.perf_counter()) - time.perf_counter())))

    def _repeat(self, action: Callable[[], object]) -> None:
        def loop() -> None:
            try:
                while not self._stopping.is_set():
                    action()
            except Exception as error:
                with self._changed:
                    self._failure = self._failure or error
                    self._changed.notify_all()

        thread = threading.Thread(target=loop, name=f"adapter {self.context.name}", daemon=True)
        thread.start()
        self._threads.append(thread)

    def _deliver(self, events: Sequence[PortEvent], frames: int = 1) -> None:
        with self._changed:
            self._unread += events
            self._unread_frames += frames
            if len(self._unread) > MAX_UNREAD_EVENTS:
                raise BenchError(f"more than the limit of {MAX_UNREAD_EVENTS:,} events came between two ticks")
            self._changed.notify_all()

    def _forget(self) -> None:
        with self._changed:
            if self._failure:
                raise self._failure
            self._unread = []
            self._unread_frames = self.sent = self.received = 0

    def _wait_for(self, condition: Callable[[], object], wait_s: float) -> bool:
        with self._changed:
            held = self._changed.wait_for(lambda: self._failure or condition(), wait_s)
            if self._failure:
                raise self._failure
        return bool(held)

    def _await_answer(self, answered: Callable[[], object]) -> None:
        if not self._wait_for(answered, self.settings.timeout_s):
            raise BenchError(f"no answer within {self.settings.timeout_s:g} s")
