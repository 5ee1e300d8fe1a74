"""Timers, so that a cycle in which nothing is due costs nothing."""

import heapq
import itertools
from collections.abc import Callable

Action = Callable[[], object]


class Timers:
    def __init__(self) -> None:
        self.now_ms = 0
        self._queue: list[tuple[int, int, Action]] = []
        self._order = itertools.count()

    def after(self, delay_s: float, action: Action) -> None:
        self.at(self.now_ms + round(delay_s * 1000), action)

    def at(self, due_ms: int, action: Action) -> None:
        heapq.heappush(self._queue, (due_ms, next(self._order), action))

    def any_due(self, now_ms: int) -> bool:
        return bool(self._queue) and self._queue[0][0] <= now_ms

    def fire(self) -> None:
        queue = self._queue
        while queue and queue[0][0] <= self.now_ms:
            heapq.heappop(queue)[2]()

    def clear(self) -> None:
        self._queue.clear()


class Watchdog:
    """Acts once when it has not been fed for its time. It runs from the first feed, and feeding is cheap."""

    def __init__(self, timers: Timers, timeout_s: float, action: Action) -> None:
        self._timers = timers
        self._timeout_ms = round(timeout_s * 1000)
        self._action = action
        self._due_ms: int | None = None
        self._queued = False

    def feed(self) -> None:
        self._due_ms = self._timers.now_ms + self._timeout_ms
        if not self._queued:
            self._queued = True
            self._timers.at(self._due_ms, self._look)

    def stop(self) -> None:
        self._due_ms = None

    def _look(self) -> None:
        if self._due_ms is not None and self._due_ms > self._timers.now_ms:
            self._timers.at(self._due_ms, self._look)
            return
        self._queued = False
        if self._due_ms is not None:
            self._due_ms = None
            self._action()
