"""Takes one scenario through its steps on one bench, and gives its one verdict."""

import time
import traceback
from collections.abc import Callable
from pathlib import Path

from ctcs_harness.bench.base import Bench
from ctcs_harness.bench.operated import OperatedBench
from ctcs_harness.library.model import Scenario, Step
from ctcs_harness.steps.registry import resolve
from ctcs_harness.unplayable import Unplayable
from ctcs_protocol.errors import BenchError, DeviceError, Inconclusive, UserError
from ctcs_reports.entries import ScenarioResult, StepResult
from ctcs_reports.verdicts import Verdict


class ScenarioRun:
    """A runner calls `step` while `going`, and then `finish` whatever happened. Only an interrupt is raised."""

    def __init__(
        self,
        scenario: Scenario,
        build_bench: Callable[[Scenario], Bench],
        conclude: Callable[[ScenarioResult], ScenarioResult],
    ) -> None:
        self._conclude = conclude
        self.scenario = scenario
        self.reason = ""
        self._verdict = Verdict.PASS
        self._started_epoch_ms = round(time.time() * 1000)
        self._started_s = time.perf_counter()
        self._steps: list[StepResult] = []
        self._checks = 0
        self._bench: Bench | None = None
        try:
            self._bench = build_bench(scenario)
        except Unplayable as refusal:
            self._verdict, self.reason = refusal.verdict, str(refusal)
        except Exception as error:
            self._verdict, self.reason = Verdict.ERROR, f"the bench could not be set up: {describe(error)}"

    @property
    def verdict(self) -> Verdict:
        """So far. Only `finish` gives the last word."""
        return self._verdict

    @property
    def going(self) -> bool:
        return self._verdict is Verdict.PASS and len(self._steps) < len(self.scenario.steps)

    @property
    def next_step(self) -> Step:
        return self.scenario.steps[len(self._steps)]

    def step(self) -> StepResult:
        bench, step = self._bench, self.next_step
        assert bench is not None
        start_ms = bench.now_ms
        verdict, cause = self._perform(bench, step)
        checks = bench.take_checks()
        missed = next((check for check in checks if not check.held), None)
        if verdict is Verdict.PASS and missed:
            # The step swallowed the exception, which must not turn a miss into a pass.
            verdict, cause = self._blame(step), f"{missed.what}: expected {missed.expected}, observed {missed.observed}"
        elif verdict is Verdict.PASS and step.phase == "then" and not checks:
            verdict, cause = Verdict.ERROR, "the step made no check"
        if step.phase == "then":
            self._checks += len(checks)
        if verdict is not Verdict.PASS:
            self._verdict, self.reason = verdict, f"{self._place(step)}: {cause}{_moment(bench)}"
        if verdict in (Verdict.NOT_RUN, Verdict.NOT_APPLICABLE):
            self.reason = cause
        position_m = None if bench.position_m is None else round(bench.position_m, 1)
        result = StepResult(
            step.keyword, step.text, step.line, verdict, start_ms, bench.now_ms, checks, step.table, position_m
        )
        self._steps.append(result)
        return result

    def finish(self) -> ScenarioResult:
        if self.going:
            self._verdict, self.reason = Verdict.ERROR, f"{self._place(self.next_step)}: the runner left this step out"
        elif self._verdict is Verdict.PASS and not self._checks:
            self._verdict, self.reason = Verdict.ERROR, "the scenario made no check"
        self._clean_up()
        unreached = self.scenario.steps[len(self._steps) :]
        result = ScenarioResult(
            id=self.scenario.id,
            verdict=self._verdict,
            checks=self._checks,
            reason=self.reason,
            steps=(
                *self._steps,
                *(StepResult(s.keyword, s.text, s.line, Verdict.NOT_RUN, table=s.table) for s in unreached),
            ),
            started_epoch_ms=self._started_epoch_ms,
            duration_ms=round((time.perf_counter() - self._started_s) * 1000),
            bench_time_ms=self._bench.now_ms if self._bench else 0,
            lateness_ms=self._bench.lateness_ms if self._bench else 0,
        )
        return self._conclude(result)

    def _perform(self, bench: Bench, step: Step) -> tuple[Verdict, str]:
        try:
            bench.begin_step(step.phase)
            bound = resolve(step.text)
            if isinstance(bench, OperatedBench):
                bench.note_needs(bound.definition.needs)
            bound.run(bench, step.table or None)
        except DeviceError as error:
            return self._blame(step), str(error)
        except Unplayable as refusal:
            return refusal.verdict, str(refusal)
        except Inconclusive as error:
            return Verdict.INCONCLUSIVE, str(error)
        except Exception as error:
            return Verdict.ERROR, describe(error)
        return Verdict.PASS, ""

    def _blame(self, step: Step) -> Verdict:
        if step.phase != "then":
            return Verdict.INCONCLUSIVE
        advisory = self.scenario.advisory or (self._bench is not None and self._bench.advisory)
        return Verdict.WARNING if advisory else Verdict.FAIL

    def _place(self, step: Step) -> str:
        clauses = f"{', '.join(self.scenario.clauses)}: " if self.scenario.clauses else ""
        return f"{clauses}{step.keyword} {step.text} ({self.scenario.file}:{step.line})"

    def _clean_up(self) -> None:
        try:
            if self._bench:
                self._bench.close()
        except Exception as error:
            # Even after a fail: a bench that cannot be closed may have been broken when it judged.
            before = f"; before that, {self._verdict}: {self.reason}" if self.reason else ""
            self._verdict, self.reason = Verdict.ERROR, f"clean-up failed: {describe(error)}{before}"


def describe(error: Exception) -> str:
    """Our own errors explain themselves. Any other is a defect, so say where it was raised."""
    if isinstance(error, UserError | BenchError | DeviceError | Inconclusive):
        return str(error)
    frames = reversed(traceback.extract_tb(error.__traceback__)[-3:])
    places = " < ".join(f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}" for frame in frames)
    return f"{type(error).__name__}: {error} (raised in {places})"


def _moment(bench: Bench) -> str:
    position = "" if bench.position_m is None else f", position {bench.position_m:.1f} m"
    return f"; at time {bench.now_ms / 1000:.3f} s{position}" if getattr(bench, "has_clock", True) else ""
