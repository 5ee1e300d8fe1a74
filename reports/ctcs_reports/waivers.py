"""Says of each waiver whether it is in force. A waiver is shown beside a verdict and never changes it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from ctcs_reports.entries import Waiver
from ctcs_reports.outcome import Outcome
from ctcs_reports.verdicts import FINDINGS, Verdict

State = Literal["active", "expired", "unused"]


@dataclass(frozen=True)
class WaiverOutcome:
    waiver: Waiver
    state: State

    @property
    def target(self) -> str:
        return self.waiver.clause or self.waiver.scenario

    @property
    def sentence(self) -> str:
        waiver = self.waiver
        return f"Waiver for {self.target} ({self.state}): {waiver.reason} [{waiver.approver}, until {waiver.expires}]"


def judge_waivers(waivers: Sequence[Waiver], outcome: Outcome, today: date | None = None) -> tuple[WaiverOutcome, ...]:
    """A waiver is used by something that did not pass, or that was selected and could not be run."""
    open_points = {scenario.id for scenario in outcome.selected if _is_open(scenario.verdict, True)}
    open_points |= {clause.id for clause in outcome.clauses if _is_open(clause.verdict, clause.clause.selected)}
    day = (today or date.today()).isoformat()

    def state(waiver: Waiver) -> State:
        if waiver.expires < day:
            return "expired"
        return "active" if (waiver.clause or waiver.scenario) in open_points else "unused"

    return tuple(WaiverOutcome(waiver, state(waiver)) for waiver in waivers)


def _is_open(verdict: Verdict, selected: bool) -> bool:
    return verdict in FINDINGS or (selected and verdict is Verdict.NOT_RUN)
