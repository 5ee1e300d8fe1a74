"""A bench with a person on some of its ports: it waits for that person, and asks where it cannot see for itself."""

import dataclasses
import functools
from collections.abc import Callable, Iterable
from typing import Any

from ctcs_adapters.operator.adapter import WORKED_PORTS, OperatorAdapter
from ctcs_adapters.operator.wording import Answer, sentence, term
from ctcs_adapters.rack import Rack
from ctcs_harness.bench.base import Bench, Condition, Observer, Rig, window_text
from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Outputs
from ctcs_protocol.errors import DeviceError, Inconclusive
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.dmi import DmiStatus

_AREAS = frozenset({"status", "dialogue", "speeds", "planning", "texts"})


def with_operators(bench_type: type[Bench], rig: Rig) -> type[Bench]:
    """The same bench, unless the lab gives some of the device's ports to a person."""
    return type(bench_type.__name__, (OperatedBench, bench_type), {}) if _operators(rig) else bench_type


def _operators(rig: Rig) -> list[OperatorAdapter]:
    adapters = rig.links.panel.opened() if isinstance(rig.links, Rack) else ()
    return [adapter for adapter in adapters if isinstance(adapter, OperatorAdapter)]


class _UnseenDmi(Outputs):
    """Tells when the picture is read. The bench has only a blank one, on which no verdict may rest."""

    def __init__(self, on_read: Callable[[], None]) -> None:
        super().__init__()
        self._on_read = on_read

    def __getattribute__(self, name: str) -> Any:
        if name in _AREAS:
            self._on_read()
        return super().__getattribute__(name)

    def latest(self, kind: Any) -> Any:
        if kind.port == DmiStatus.port:
            self._on_read()
        return super().latest(kind)


class OperatedBench(Bench):
    def __init__(self, rig: Rig) -> None:
        super().__init__(rig)
        operators = _operators(rig)
        if len(operators) > 1:
            raise Inconclusive("there is one terminal, so a device can have only one operator adapter")
        (self._operator,) = operators
        self._waited_ms = 0
        """All the time for which the scenario has stood still for the operator, while the world ran on."""
        self._waited_at_stimulus_ms = 0
        self._moved_while_waiting = False
        self._was_read = False
        self._step_is_watched = self._step_is_partly_watched = False
        if DmiStatus.port in self._operator.watched and isinstance(self, OnboardBench):
            self.outputs = _UnseenDmi(self._note_read)

    def note_needs(self, needs: Iterable[str]) -> None:
        """The runner calls this before each step, since its ports say whether its checks are the operator's."""
        seen_on = set(needs).intersection(self.ports).difference(WORKED_PORTS)
        self._step_is_partly_watched = bool(seen_on & self._operator.watched)
        self._step_is_watched = self._step_is_partly_watched and seen_on <= self._operator.watched
        self._was_read = False

    def mark_stimulus(self) -> None:
        super().mark_stimulus()
        self._waited_at_stimulus_ms = self._waited_ms

    def run_until(self, condition: Condition, limit_s: float) -> bool:
        if self._reads_the_dmi(condition):
            raise Inconclusive("this step must catch the moment at which the DMI changes, which a person cannot report")
        end_ms = self.now_ms - self._waited_ms + round(limit_s * 1000)
        while not condition():
            if self.now_ms - self._waited_ms >= end_ms:
                return False
            self._tick(end_ms + self._waited_ms)
        return True

    def reach(self, what: str, condition: Condition, limit_s: float, observed: Observer | None = None) -> None:
        if not self._reads_the_dmi(condition):
            super().reach(what, condition, limit_s, observed)
            return
        question = sentence(self._operator.language, "reach", what=what, seconds=round(max(limit_s, 1)))
        if self._ask(question + self._dialogue_briefing(), limit_s) is not Answer.YES:
            raise Inconclusive(f"the operator did not see {what}")

    def check(
        self, what: str, expected: str, observed: str, held: object, margin: float | None = None, unit: str = ""
    ) -> None:
        if self._is_for_the_operator(self._was_read):
            self._record(what, expected, self._ask(self._question("now", what, expected, 0)))
        else:
            self._check_measured(what, expected, observed, held, margin, unit)

    def check_within(
        self, what: str, expected: str, condition: Condition, limit_s: float, observed: Observer, opened_s: float = 0
    ) -> None:
        wanted = f"{expected} {window_text(opened_s, limit_s)}"
        if self._is_for_the_operator(self._reads_the_dmi(condition)):
            answer = self._ask(self._question("within", what, expected, limit_s), limit_s)
            self._record(what, wanted, answer)
            return
        start_ms = self.now_ms - self._waited_ms
        held = self.run_until(condition, limit_s)
        took_s = (self.now_ms - self._waited_ms - start_ms) / 1000
        seen, margin = f"{observed()} after {opened_s + took_s:g} s", limit_s - took_s if held else None
        self._check_measured(what, wanted, seen, held, margin, "s", gained_time=True)

    def check_holds(
        self, what: str, expected: str, condition: Condition, duration_s: float, observed: Observer
    ) -> None:
        if not self._is_for_the_operator(self._reads_the_dmi(condition)):
            super().check_holds(what, expected, condition, duration_s, observed)
            return
        self._hand_over_tasks()
        self._operator.tell(self._question("watch", what, expected, duration_s))
        self.run_for(duration_s)
        answer = self._ask(self._question("held", what, expected, duration_s))
        self._record(what, f"{expected} for {duration_s:g} s", answer)

    def _check_measured(
        self,
        what: str,
        expected: str,
        seen: str,
        held: object,
        margin: float | None,
        unit: str,
        gained_time: bool = False,
    ) -> None:
        """The operator's time shifts what follows it. With `gained_time`, that can only have helped the device."""
        waited_s = (self._waited_ms - self._waited_at_stimulus_ms) / 1000
        if not held and (self._moved_while_waiting or (waited_s and not gained_time)):
            raise Inconclusive(f"{what} was {seen}, not {expected}, which may be due to the operator's delay")
        if waited_s:
            seen += f", not counting {waited_s:g} s of the operator's"
        self._store(what, expected, seen, held, margin, unit, by_operator=bool(waited_s))

    def _record(self, what: str, expected: str, answer: Answer) -> None:
        if answer is Answer.UNSURE:
            raise Inconclusive(f"the operator could not tell whether {what} was {expected}")
        held = answer is Answer.YES
        self._store(what, expected, f"{'confirmed' if held else 'denied'} by the operator", held, None, "", True)

    def _store(
        self, what: str, expected: str, seen: str, held: object, margin: float | None, unit: str, by_operator: bool
    ) -> None:
        self._was_read = False
        try:
            super().check(what, expected, seen, held, margin, unit)
        except DeviceError:
            self._mark_last_check(by_operator)
            raise
        self._mark_last_check(by_operator)

    def _mark_last_check(self, by_operator: bool) -> None:
        self._checks[-1] = dataclasses.replace(self._checks[-1], by_operator=by_operator)

    def _is_for_the_operator(self, reads_the_dmi: bool) -> bool:
        if self._step_is_partly_watched and not (reads_the_dmi or self._step_is_watched):
            raise Inconclusive("this step weighs what a person sees together with what the bench measures")
        return reads_the_dmi or self._step_is_watched

    def _note_read(self) -> None:
        self._was_read = True

    def _reads_the_dmi(self, action: Callable[[], object]) -> bool:
        before, self._was_read = self._was_read, False
        action()
        was_read, self._was_read = self._was_read, before
        return was_read

    def _question(self, name: str, what: str, expected: str, seconds: float) -> str:
        language = self._operator.language
        words = {"what": term(language, what), "expected": term(language, expected)}
        return sentence(language, name, seconds=round(seconds, 1), **words)

    def _dialogue_briefing(self) -> str:
        """The bench's driver cannot see the DMI's questions, so the operator answers them."""
        if not (isinstance(self, OnboardBench) and self.driver.answering):
            return ""
        language = self._operator.language
        answers = self.driver.answers.items()
        listed = ", ".join(f"{term(language, entry)} {value}" for entry, value in answers)
        return "\n    " + sentence(language, "dialogue", answers=listed)

    def _ask(self, question: str, extra_s: float = 0) -> Answer:
        self._hand_over_tasks()
        prompt = self._operator.ask(question, extra_s)
        self._wait_for_the_operator()
        assert prompt.answer is not None
        return prompt.answer

    def _hand_over_tasks(self) -> None:
        if self._inputs:
            self._tick(self.now_ms + 1)

    def _tick(self, latest_ms: int) -> None:
        worked = self._operator.settings.ports
        if Power.port in worked and Power(True) in self._inputs:
            # The other links expect signs of life from when they hear of this, so the operator has to come first.
            held, self._inputs = self._inputs, []
            self._operator.send(self.now_ms, [event for event in held if event.port in worked])
            self._wait_for_the_operator()
            power = [event for event in held if isinstance(event, Power)][-1]
            self._inputs[:0] = [power, *(event for event in held if event.port not in worked)]
            latest_ms = self.now_ms + 1
        self._run_world(latest_ms)
        self._wait_for_the_operator()

    def _wait_for_the_operator(self) -> None:
        start_ms, start_m = self.now_ms, self.position_m
        while self._operator.is_busy:
            self._run_world(self.now_ms + self.tick_ms)
        self._waited_ms += self.now_ms - start_ms
        self._moved_while_waiting |= self.position_m != start_m

    def _run_world(self, latest_ms: int) -> None:
        if self._reads_the_dmi(functools.partial(super()._tick, latest_ms)):
            raise Inconclusive("the bench's driver would have to read the DMI, which only the operator sees")
