"""The onboard's bench on a real line, with an RBC's bench for each of two RBCs in place of the scripted ones."""

from contextlib import ExitStack
from typing import ClassVar

from ctcs_harness.bench.base import Bench, Rig
from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.rbc import ScriptedRbc
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.motion import Motion
from ctcs_harness.bench.system.network import Relay
from ctcs_harness.bench.system.side import RbcSide
from ctcs_harness.bench.system.track import LineCircuits, LineTrack, restrictions
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.line import Direction
from ctcs_protocol.ports.dmi_terms import CarrierGroup, Entry, Mode

_DETECTION_S = 3
"""An RBC answers an occupation with a conditional stop, which must find the min safe front beyond the joint."""
_CLEARING_S = 5
"""An RBC trips a train whose route is released before the train has reported from beyond it."""
_JUST_PASSED_M = 2000
"""A landmark keeps its name until the front is this far beyond it, and then the next of its kind has it."""
_AT_BORDER_M = 300
"""An onboard changes level within this of the border, whatever its odometry error and its response time."""


class SystemBench(OnboardBench):
    kind: ClassVar[str] = "system"
    foreign_actions: ClassVar[tuple[str, ...]] = (
        *(f"onboard.{name}" for name in ("sending", "line", "ctcs2_line", "journeys")),
        *(f"rbc.{name}" for name in ("neighbour", "capacity")),
    )
    network: Relay
    track: LineTrack

    def __init__(self, rig: Rig) -> None:
        super().__init__(rig)
        allowed_ms = (0 if other.clock == "wall" else other.declared.max_tick_ms for other in rig.others)
        self._max_tick_ms = min(self._max_tick_ms, *allowed_ms)
        self.sides = self.side, self.neighbour = tuple(RbcSide(self, other) for other in rig.others)
        self.side.link_to(self.neighbour)
        self.neighbour.link_to(self.side)
        self.answer_s = self.side.response_s
        self.network = Relay(self)
        self._first_rbc = 1
        self.track = LineTrack(self)
        self.circuits = LineCircuits(self)

    @classmethod
    def hosts(cls, bench_type: type[Bench]) -> bool:
        return super().hosts(bench_type) or bench_type is RbcBench

    def part(self, bench_type: type[Bench]) -> Bench:
        return self.side if bench_type is RbcBench else self

    @property
    def rbc(self) -> ScriptedRbc:
        return self.network.rbcs[self._first_rbc]

    def place_train(self, track: str, at_m: float, heading: Direction) -> None:
        if self.side.watched.motion:
            raise UserError("the train is on the line already")
        motion = Motion(self.side, track, at_m, heading, self.declared.train.length_m, detected=True)
        motion.detection_s, motion.clearing_s = _DETECTION_S, _CLEARING_S
        for side in self.sides:
            side.watched.motion = motion
        self.train.front_m = motion.front
        self.track.lay_gradients(heading)
        for section in motion.under:
            self.track.enter(section, heading)
        self.circuits.refresh()
        area = next((each for each in self.side.line.rbcs if each.from_m <= at_m < each.to_m), None)
        if area:
            self._first_rbc = 1 if area.name == self.side.declared.area else 2
            self.driver.answers |= {Entry.RBC_ID: str(area.id), Entry.RBC_NUMBER: area.number}
        self.driver.answers[Entry.CARRIER] = CarrierGroup(heading.value).value

    def begin_step(self, phase: str) -> None:
        super().begin_step(phase)
        if motion := self.side.watched.motion:
            self._mark_landmarks(motion)

    def mark_stimulus(self) -> None:
        super().mark_stimulus()
        for side in self.sides:
            side.mark_stimulus()

    def check(
        self, what: str, expected: str, observed: str, held: object, margin: float | None = None, unit: str = ""
    ) -> None:
        if not held and self._trips_for_a_displaced_authority():
            raise Inconclusive(
                "the train was tripped on entering CTCS-3, after three or more messages had followed its MA; "
                "an onboard that counts them all has lost the MA, and onboard:7.11.4.5 allows that"
            )
        super().check(what, expected, observed, held, margin, unit)

    def advance(self, latest_ms: int) -> None:
        """One tick, for a step that waits on an RBC's bench."""
        self._tick(latest_ms)

    def close(self) -> None:
        with ExitStack() as closers:
            for side in self.sides:
                closers.callback(side.close)
            super().close()

    def _trips_for_a_displaced_authority(self) -> bool:
        motion = self.side.watched.motion
        if motion is None or not self.network.authority_was_displaced(self.now_ms - 1000 * self.response_s):
            return False
        entries = (each.at_m for each in self.side.line.level_borders if each.into_ctcs3 is motion.heading)
        at_border = any(abs(motion.heading.sign * at_m - motion.front) <= _AT_BORDER_M for at_m in entries)
        # The brake may show before the mode does.
        return at_border and self.run_until(lambda: self.outputs.status.mode is Mode.TR, self.response_s)

    def _mark_landmarks(self, motion: Motion) -> None:
        line, sign, track = self.side.line, motion.heading.sign, motion.under[-1].track
        border_m = max(side.declared.own_area.from_m for side in self.sides)
        spans = {
            "RBC border": [(border_m, border_m)],
            "level border": [(each.at_m, each.at_m) for each in line.level_borders],
            "TSR": [(each.from_m, each.to_m) for each in restrictions(self) if track in each.tracks],
            "neutral section": [(each.from_m, each.to_m) for each in line.neutral_sections if track in each.tracks],
        }
        for name, found in spans.items():
            ordered = sorted(sorted((sign * one, sign * other)) for one, other in found)
            for start_m, end_m in [each for each in ordered if each[1] + _JUST_PASSED_M > motion.front][:1]:
                ends = {f"the start of the {name}": start_m, f"the end of the {name}": end_m}
                self.marks |= {f"the {name}": start_m} if "border" in name else ends
        if authority := self.side.watched.knowledge.authority:
            self.marks["the EoA"] = authority.end

    def _next_exchange_ms(self, tick_ms: int) -> int:
        """Also as the front enters a section, so that a group at its very start is laid before the antenna comes."""
        motion, velocity_mps = self.side.watched.motion, self.train.velocity_mps
        if motion and velocity_mps > 0:
            left_m = motion.section_end - self.train.front_m
            tick_ms = min(tick_ms, self.now_ms + 1 + int(left_m / velocity_mps * 1000))
        return super()._next_exchange_ms(tick_ms)

    def _pass_balises(self, front_before_m: float) -> None:
        motion = self.side.watched.placed
        section = motion.under[-1]
        motion.advance_to(self.train.front_m)
        if motion.under[-1] is not section:
            self.track.enter(motion.under[-1], motion.heading)
        super()._pass_balises(front_before_m)

    def _play(self, elapsed_ms: int) -> None:
        super()._play(elapsed_ms)
        self.side.exchange()
        if self.neighbour.copy_ground(self.side):
            self.circuits.refresh()
        self.neighbour.exchange()
