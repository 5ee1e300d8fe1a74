"""Ties the train, the track, the driver and the radio network to an onboard's ports."""

import functools
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import ClassVar

from ctcs_harness.bench.base import Bench, Condition, Rig
from ctcs_harness.bench.onboard.circuits import Circuits
from ctcs_harness.bench.onboard.driver import Driver
from ctcs_harness.bench.onboard.network import Network
from ctcs_harness.bench.onboard.outputs import Outputs
from ctcs_harness.bench.onboard.rbc import ANSWER_S, ScriptedRbc
from ctcs_harness.bench.onboard.sensors import Sensors
from ctcs_harness.bench.onboard.track import Track
from ctcs_harness.bench.onboard.train import Train
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.language.codes import QScale
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi import DmiDialogue
from ctcs_protocol.ports.radio import RadioEvent
from ctcs_protocol.ports.track import BaliseTelegram
from ctcs_protocol.ports.train import BrakeFeedback, Handle, TrainLines

_LONGEST_RUN_S = 1800
_GIVEN_UP_AFTER_S = 10


class OnboardBench(Bench):
    kind: ClassVar[str] = "onboard"

    def __init__(self, rig: Rig) -> None:
        super().__init__(rig)
        self.declared: OnboardDeclarations = rig.declared
        self.response_s: float = self.declared.response_s + 2 * rig.tick_ms / 1000
        """The declared response time, and a tick each for the stimulus and the reaction to cross."""
        self.answer_s = ANSWER_S
        """The longest that an RBC takes to answer."""
        self.scale: int = QScale.ONE_M
        self.marks: dict[str, float] = {}
        """The places that steps have named, such as the EoA that was last sent."""
        self.noted: dict[str, float] = {}
        """Values that one step keeps for a later one to compare with."""
        self.outputs = Outputs()
        self.train = Train(self.declared.train)
        self.sensors = Sensors(self.declared)
        self.track = Track()
        self.circuits = Circuits(self)
        self.network = Network(self)
        self.driver = Driver(self)
        self._max_tick_ms = 0 if rig.clock == "wall" else self.declared.max_tick_ms
        self._hurried_until_m = -math.inf
        self._feedback = BrakeFeedback()
        self.report_sensors()

    @property
    def position_m(self) -> float:
        return self.train.front_m

    @property
    def speed_kmh(self) -> float:
        return abs(self.train.velocity_mps) * 3.6

    @property
    def antenna_m(self) -> float:
        return self.train.front_m - self.declared.balise_antenna_m

    @property
    def rbc(self) -> ScriptedRbc:
        """The one that a mission starts with."""
        return self.network.rbcs[1]

    def mark_stimulus(self) -> None:
        super().mark_stimulus()
        self.outputs.mark_stimulus()

    def resting_inputs(self) -> Sequence[PortEvent]:
        return self.sensors.read(0, 0), replace(self.driver.signals, handle=Handle.NEUTRAL)

    def report_sensors(self) -> None:
        """Call this after changing a sensor, since a standing train reports nothing by itself."""
        self.send(self.sensors.read(0, self.train.velocity_mps))
        self._report_feedback(self.outputs.latest(TrainLines) or TrainLines())

    def settle(self) -> None:
        """Give the onboard its response time."""
        self.run_for(self.response_s)

    def run_while_moving(self, condition: Condition) -> bool:
        """Run until the condition holds, or the train has stood for a while."""
        end_ms = self.now_ms + _LONGEST_RUN_S * 1000
        while self.now_ms < end_ms:
            self.run_until(lambda: condition() or not self.train.velocity_mps, (end_ms - self.now_ms) / 1000)
            if not self.run_until(lambda: condition() or self.train.velocity_mps, _GIVEN_UP_AFTER_S) or condition():
                break
        return bool(condition())

    @contextmanager
    def hurried(self, until_m: float = math.inf) -> Iterator[None]:
        """While nothing is judged and nothing brakes, a simulator may be stepped at its declared longest tick."""
        self._hurried_until_m = until_m
        try:
            yield
        finally:
            self._hurried_until_m = -math.inf

    def _next_exchange_ms(self, tick_ms: int) -> int:
        velocity_mps, long_ms = self.train.velocity_mps, self._max_tick_ms
        if not velocity_mps:
            return tick_ms
        far_from_the_end = self.train.front_m + abs(velocity_mps) * long_ms / 500 < self._hurried_until_m
        if long_ms and far_from_the_end and not self.train.is_held_back:
            tick_ms = max(tick_ms, (self.now_ms // long_ms + 1) * long_ms)
        antenna_m = self.antenna_m
        ahead = self.track.balises_passed(antenna_m, antenna_m + velocity_mps * (tick_ms - self.now_ms) / 1000)
        if not ahead:
            return tick_ms
        return min(tick_ms, self.now_ms + 1 + int((ahead[0][0] - antenna_m) / velocity_mps * 1000))

    def _play(self, elapsed_ms: int) -> None:
        train, elapsed_s = self.train, elapsed_ms / 1000
        before_m, was_moving = train.front_m, bool(train.velocity_mps)
        if elapsed_ms:
            permille = self.track.gradients_permille.mean(before_m - train.kind.length_m, before_m)
            train.advance(elapsed_s, self.driver.wanted_mps(elapsed_s), permille)
        if was_moving or train.velocity_mps:
            self.send(self.sensors.read(train.front_m - before_m, train.velocity_mps))
            self._pass_balises(before_m)
            self.circuits.follow_train()
        if was_moving and not train.velocity_mps and train.is_held_back:
            self.driver.drive(0)

    def _pass_balises(self, front_before_m: float) -> None:
        declared = self.declared
        for _, balise, group in self.track.balises_passed(front_before_m - declared.balise_antenna_m, self.antenna_m):
            if bits := group.bits(balise, shaped=declared.balise_bits == 1023):
                self.send(BaliseTelegram(bits))

    def _observe(self, event: PortEvent) -> None:
        sighting = self.outputs.note(event, self.now_ms, self.train.front_m, self.train.velocity_mps)
        if sighting is None:
            return
        if isinstance(event, RadioEvent):
            self.network.take(event, sighting)
        elif isinstance(event, DmiDialogue):
            self.driver.read(event)
        elif isinstance(event, TrainLines):
            self.train.obey(event)
            self.after(self.sensors.feedback_delay_s, functools.partial(self._report_feedback, event))

    def _report_feedback(self, lines: TrainLines) -> None:
        feedback = self.sensors.feedback(lines)
        if feedback != self._feedback:
            self._feedback = feedback
            self.send(feedback)
