"""The bench's clock, in integer milliseconds from the start of a scenario. Nothing else reads the time."""

import time
from typing import Literal, Protocol

ClockKind = Literal["virtual", "stepped", "wall"]


class Clock(Protocol):
    def advance_to(self, due_ms: int) -> int:
        """Let time reach `due_ms`, and return the time that it then is."""


class SimulatedClock:
    """The virtual and the stepped clock. On a stepped link, the adapter waits for each tick's acknowledgement."""

    def advance_to(self, due_ms: int) -> int:
        return due_ms


class WallClock:
    def __init__(self) -> None:
        self._origin_ns = time.perf_counter_ns()

    def advance_to(self, due_ms: int) -> int:
        while (now_ns := time.perf_counter_ns() - self._origin_ns) < due_ms * 1_000_000:
            time.sleep(due_ms / 1e3 - now_ns / 1e9)
        return now_ns // 1_000_000


def start_clock(kind: ClockKind) -> Clock:
    return WallClock() if kind == "wall" else SimulatedClock()
