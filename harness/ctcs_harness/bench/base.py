"""What every bench does: run time forward, exchange port events, and make checks."""

import heapq
import itertools
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar

from ctcs_adapters.base import Adapter, Links
from ctcs_adapters.secure.gateway import Gateway, guarded
from ctcs_harness.bench.clocks import ClockKind, start_clock
from ctcs_protocol.errors import BenchError, DeviceError, Inconclusive
from ctcs_protocol.ports.base import PortEvent
from ctcs_reports.entries import Check

MAX_SCENARIO_MS = 4 * 3600 * 1000
MAX_BLAMELESS_LATENESS_MS = 200
"""A bench that was later than this has played a world that the scenario did not mean, so it fails no device."""

Condition = Callable[[], object]
Observer = Callable[[], str]


@dataclass(frozen=True)
class Rig:
    """One device, open and freshly reset, with what the lab file says of it."""

    adapter: Adapter
    declared: Any
    clock: ClockKind
    tick_ms: int
    links: Links | None = None
    others: tuple["Rig", ...] = ()
    """The further devices of a bench that has several."""


def window_text(opened_s: float, limit_s: float) -> str:
    return f"between {opened_s:g} s and {opened_s + limit_s:g} s" if opened_s else f"within {limit_s:g} s"


class Bench:
    """One scenario's world. A subclass plays the device's surroundings in `_play` and `_observe`."""

    foreign_actions: ClassVar[tuple[str, ...]] = ()
    """Step modules, such as `rbc.neighbour`, whose actions script something that this bench does not."""

    def __init__(self, rig: Rig) -> None:
        self.rig = rig
        self.now_ms = 0
        self.lateness_ms = 0
        self.stimulus_ms = 0
        """When the latest run of Given or When steps began. Checks ignore what happened before."""
        self.advisory = False
        """The scenario has said that it judges a "should" from here on, so a miss is a warning."""
        self.tick_ms = rig.tick_ms
        self._adapter = guarded(rig.adapter, rig.declared)
        self.ports = self._adapter.ports
        self._links = rig.links
        self._wall = rig.clock == "wall"
        self._slip_m = 0.0
        """The furthest that the train has run while the bench was late."""
        self._clock = start_clock(rig.clock)
        self._inputs: list[PortEvent] = []
        self._agenda: list[tuple[int, int, Callable[[], None]]] = []
        self._order = itertools.count()
        self._checks: list[Check] = []
        self._phase = ""
        self.on_secured: Callable[[Sequence[PortEvent], Sequence[PortEvent]], None] | None = None
        """Told of the inputs and outputs that crossed the adapter only inside a safety layer's frames."""

    @classmethod
    def hosts(cls, bench_type: type["Bench"]) -> bool:
        """Whether the steps that are written for that bench run on this one."""
        return issubclass(cls, bench_type)

    def part(self, bench_type: type["Bench"]) -> "Bench":
        """What such a step is given."""
        return self

    @property
    def position_m(self) -> float | None:
        """Where the train's front is, on a bench with one train."""
        return None

    def begin_step(self, phase: str) -> None:
        """The runner calls this before each step, with `given`, `when` or `then`."""
        if phase != self._phase and phase != "then":
            self.mark_stimulus()
        self._phase = phase

    def mark_stimulus(self) -> None:
        self.stimulus_ms = self.now_ms

    def take_checks(self) -> tuple[Check, ...]:
        checks, self._checks = tuple(self._checks), []
        return checks

    def close(self) -> None:
        """The runner calls this after the last step, whatever the verdict, and on Ctrl-C."""
        if not self._wall:
            return
        try:
            # A link that broke in the last moments must not leave a pass or a fail behind.
            if self._links:
                self._links.confirm()
        finally:
            self._bring_to_rest()

    def resting_inputs(self) -> Sequence[PortEvent]:
        """What shows real equipment a train at a standstill, since the equipment runs on after the scenario."""
        return ()

    @property
    def has_gateway(self) -> bool:
        return isinstance(self._adapter, Gateway)

    def gateway(self, declared: Any) -> Gateway:
        """The bench's end of the safety layers. Where the lab secures no port, the first step that asks sets it up."""
        if not isinstance(self._adapter, Gateway):
            self._adapter = Gateway(self._adapter, declared)
        return self._adapter

    def send(self, event: PortEvent) -> None:
        """Queue an input for the next exchange. One for a port that the lab does not connect is dropped."""
        if event.port in self.ports:
            self._inputs.append(event)

    def after(self, delay_s: float, action: Callable[[], None]) -> None:
        """Do something at the first exchange that is at least `delay_s` away."""
        heapq.heappush(self._agenda, (self.now_ms + round(delay_s * 1000), next(self._order), action))

    def run_for(self, duration_s: float) -> None:
        self.run_until(lambda: False, duration_s)

    def run_until(self, condition: Condition, limit_s: float) -> bool:
        end_ms = self.now_ms + round(limit_s * 1000)
        while not condition():
            if self.now_ms >= end_ms:
                return False
            self._tick(end_ms)
        return True

    def reach(self, what: str, condition: Condition, limit_s: float, observed: Observer | None = None) -> None:
        """Wait for something that the scenario needs in order to go on, and that it does not judge."""
        if not self.run_until(condition, limit_s):
            seen = f"; observed {observed()}" if observed else ""
            raise Inconclusive(f"waited {limit_s:g} s in vain for {what}{seen}")

    def check(
        self, what: str, expected: str, observed: str, held: object, margin: float | None = None, unit: str = ""
    ) -> None:
        """Record one check, and end the step if it did not hold."""
        if self.lateness_ms:
            self._doubt_if_late(what, held, margin, unit)
        position_m = None if self.position_m is None else round(self.position_m, 1)
        margin = None if margin is None else round(margin, 3)
        self._checks.append(Check(what, expected, observed, bool(held), self.now_ms, position_m, margin, unit))
        if not held:
            raise DeviceError(f"{what}: expected {expected}, observed {observed}")

    def check_range(self, what: str, value: float, low: float, high: float, unit: str) -> None:
        margin = min(value - low, high - value)
        self.check(what, f"{low:.6g} to {high:.6g} {unit}", f"{value:.6g} {unit}", margin >= 0, margin, unit)

    def check_within(
        self, what: str, expected: str, condition: Condition, limit_s: float, observed: Observer, opened_s: float = 0
    ) -> None:
        """Check that something comes true, at the latest after `limit_s`. The step has taken `opened_s` so far."""
        start_ms = self.now_ms
        held = self.run_until(condition, limit_s)
        took_s = (self.now_ms - start_ms) / 1000
        seen = f"{observed()} after {opened_s + took_s:g} s"
        if not held and self.lateness_ms and self.run_until(condition, self.lateness_ms / 1000):
            raise self._too_late(what)
        # What has to hold already races no deadline, so it has no margin for lateness to eat up.
        margin_s = limit_s - took_s if held and limit_s else None
        self.check(what, f"{expected} {window_text(opened_s, limit_s)}", seen, held, margin_s, "s")

    def check_holds(
        self, what: str, expected: str, condition: Condition, duration_s: float, observed: Observer
    ) -> None:
        """Check that something is true now and at every exchange for `duration_s`."""
        start_ms = self.now_ms
        held = not self.run_until(lambda: not condition(), duration_s)
        took_s = (self.now_ms - start_ms) / 1000
        seen = f"{observed()} after {took_s:g} s"
        if self.lateness_ms:
            late_s = self.lateness_ms / 1000
            if self.run_until(lambda: not condition(), late_s) if held else duration_s - took_s < late_s:
                raise self._too_late(what)
        self.check(what, f"{expected} for {duration_s:g} s", seen, held)

    def _doubt_if_late(self, what: str, held: object, margin: float | None, unit: str) -> None:
        """On the wall clock, a bench that slipped cannot tell on which side of a limit something fell."""
        uncertainty = {"s": self.lateness_ms / 1000, "ms": self.lateness_ms, "m": self._slip_m}.get(unit, 0)
        if (margin is not None and abs(margin) < uncertainty) or (
            not held and self.lateness_ms > MAX_BLAMELESS_LATENESS_MS
        ):
            raise self._too_late(what)

    def _too_late(self, what: str) -> Inconclusive:
        return Inconclusive(f"the bench ran up to {self.lateness_ms} ms late, too late to judge {what}")

    def _bring_to_rest(self) -> None:
        inputs = [event for event in self.resting_inputs() if event.port in self.ports]
        if inputs and self._links:
            self._links.send_last(self.now_ms, inputs)
        elif inputs:
            # Where the only link is broken, the scenario has said so already.
            with suppress(BenchError):
                self._adapter.exchange(self.now_ms, inputs)

    def _tick(self, latest_ms: int) -> None:
        due_ms = self._next_exchange_ms(min(latest_ms, (self.now_ms // self.tick_ms + 1) * self.tick_ms))
        if due_ms > MAX_SCENARIO_MS:
            raise BenchError(f"the scenario is longer than the limit of {MAX_SCENARIO_MS // 3_600_000} h")
        now_ms = self._clock.advance_to(due_ms)
        from_m = self.position_m if self._wall else None
        elapsed_ms, self.now_ms = now_ms - self.now_ms, now_ms
        self._play(elapsed_ms)
        while self._agenda and self._agenda[0][0] <= now_ms:
            heapq.heappop(self._agenda)[2]()
        inputs, self._inputs = self._inputs, []
        outputs = self._adapter.exchange(now_ms, inputs)
        if self.on_secured and isinstance(self._adapter, Gateway):
            secured = self._adapter.secured
            self.on_secured([e for e in inputs if e.port in secured], [e for e in outputs if e.port in secured])
        if self._wall:
            self._note_lateness(due_ms, elapsed_ms, from_m)
        for event in outputs:
            self._observe(event)

    def _note_lateness(self, due_ms: int, elapsed_ms: int, from_m: float | None) -> None:
        """The tick's stimuli have left, and its outputs were dated, between its due time and now."""
        late_ms = self._clock.advance_to(due_ms) - due_ms
        self.lateness_ms = max(self.lateness_ms, late_ms)
        to_m = self.position_m
        if from_m is not None and to_m is not None and elapsed_ms:
            self._slip_m = max(self._slip_m, abs(to_m - from_m) * late_ms / elapsed_ms)

    def _next_exchange_ms(self, tick_ms: int) -> int:
        """A bench may exchange sooner than the tick, to deliver something at its exact time."""
        return tick_ms

    def _play(self, elapsed_ms: int) -> None:
        """Move the world on to `now_ms`, and `send` what the device would notice."""
        raise NotImplementedError

    def _observe(self, event: PortEvent) -> None:
        raise NotImplementedError
