"""Where a scenario went wrong, in the words that every report uses."""

from dataclasses import dataclass

from ctcs_reports.entries import Check, StepResult
from ctcs_reports.outcome import ScenarioOutcome
from ctcs_reports.verdicts import FINDINGS, Verdict


@dataclass(frozen=True)
class Finding:
    """A step that did not pass, with the check that did not hold if there was one."""

    step: StepResult
    check: Check | None

    @property
    def time_ms(self) -> int:
        return self.check.time_ms if self.check else self.step.end_ms

    @property
    def position_m(self) -> float | None:
        return self.check.position_m if self.check else self.step.position_m


def findings(scenario: ScenarioOutcome) -> list[Finding]:
    found = []
    for step in scenario.result.steps if scenario.result else ():
        missed = [Finding(step, check) for check in step.checks if not check.held]
        found += missed or ([Finding(step, None)] if step.verdict in FINDINGS else [])
    return found


def step_name(step: StepResult) -> str:
    return f"{step.keyword.strip()} {step.text}".strip()


def seconds(time_ms: int) -> str:
    return f"{time_ms / 1000:.3f} s"


def measures(check: Check) -> list[tuple[str, str]]:
    pairs = [("expected", check.expected), ("observed", check.observed), *_moment(check.time_ms, check.position_m)]
    if check.margin is not None:
        pairs.append(("margin", margin(check)))
    return pairs


def margin(check: Check) -> str:
    return "" if check.margin is None else f"{check.margin:g} {check.unit}".strip()


def headline(verdict: Verdict, reason: str) -> str:
    """Formats with fewer than seven statuses carry the verdict as the first word of the message."""
    return f"{verdict}: {reason}" if reason else f"{verdict}: no reason was recorded"


def explain(scenario: ScenarioOutcome) -> str:
    planned = scenario.planned
    pairs = [("clauses", ", ".join(planned.clauses) or "none"), ("source", f"{planned.file}:{planned.line}")]
    for finding in findings(scenario):
        pairs.append(("step", step_name(finding.step)))
        if finding.check:
            pairs += [("check", finding.check.what), *measures(finding.check)]
        else:
            pairs += _moment(finding.time_ms, finding.position_m)
    return "\n".join(f"{name}: {value}" for name, value in pairs)


def _moment(time_ms: int, position_m: float | None) -> list[tuple[str, str]]:
    time = ("time", seconds(time_ms))
    return [time] if position_m is None else [time, ("position", f"{position_m:.1f} m")]
