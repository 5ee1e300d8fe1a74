"""One RBC with its own bench of CBIs, TSRS and CTC, which keeps the system bench's time and record."""

import copy
from typing import TYPE_CHECKING

from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.clocks import SimulatedClock
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.tsrs import Tsrs
from ctcs_harness.bench.system.watched import WatchedTrain
from ctcs_protocol.ports.rbc import NeighbourFrame
from ctcs_protocol.trackside.messages import Restriction

if TYPE_CHECKING:
    from ctcs_harness.bench.system.bench import SystemBench

_GROUND_STATE = (
    *("routes", "points", "directions", "disasters", "trains_in"),
    *("false_occupations", "false_aspects", "false_points"),
)


class RbcSide(RbcBench):
    def __init__(self, system: "SystemBench", rig: Rig) -> None:
        super().__init__(rig)
        self.system = system
        self._copied: tuple[int, int] | None = None
        self._clock = SimulatedClock()
        self.tsrs.silent = True
        self.tsrs = _LineTsrs(self)
        # The scripted neighbour still reads and logs what the RBC sends, for the checks.
        self.neighbours.silent = True
        onboard = system.declared
        self.watched = WatchedTrain(self, onboard.engine_id, onboard.train.length_m, system.response_s)
        self.trains.enrol(self.watched)

    def link_to(self, other: "RbcSide") -> None:
        own, theirs = self.declared.area, other.declared.area

        def relay(frame: NeighbourFrame) -> None:
            if frame.peer == theirs:
                other.send(NeighbourFrame(own, frame.data))

        self.listen(NeighbourFrame, relay)

    def copy_ground(self, other: "RbcSide") -> bool:
        """There is one line, so the CBIs of both RBCs report the same. Tells whether anything has changed."""
        if self._copied == (self.ground.changes, other.ground.changes):
            return False
        changed = [name for name in _GROUND_STATE if getattr(self.ground, name) != getattr(other.ground, name)]
        for name in changed:
            setattr(self.ground, name, copy.copy(getattr(other.ground, name)))
        if changed:
            self.ground.changed()
        self._copied = (self.ground.changes, other.ground.changes)
        return bool(changed)

    def exchange(self) -> None:
        """The system bench calls this once in each of its ticks."""
        self.lateness_ms = self.system.lateness_ms
        super()._tick(self.system.now_ms)

    def check(
        self, what: str, expected: str, observed: str, held: object, margin: float | None = None, unit: str = ""
    ) -> None:
        self.system.check(what, expected, observed, held, margin, unit)

    def _tick(self, latest_ms: int) -> None:
        self.system.advance(latest_ms)

    def _next_exchange_ms(self, tick_ms: int) -> int:
        return self.system.now_ms


class _LineTsrs(Tsrs):
    """Gives each command to the RBCs whose areas it touches."""

    bench: RbcSide

    def impose(self, restriction: Restriction) -> None:
        low_m, high_m = sorted(map(self.metres_at, (restriction.start, restriction.end)))
        for side in self.bench.system.sides:
            if low_m < side.declared.own_area.to_m and side.declared.own_area.from_m < high_m:
                Tsrs.impose(side.tsrs, restriction)

    def cancel(self, restriction_id: int) -> None:
        for side in self.bench.system.sides:
            if restriction_id in side.tsrs.in_force:
                Tsrs.cancel(side.tsrs, restriction_id)
