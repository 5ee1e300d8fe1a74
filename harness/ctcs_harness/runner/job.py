"""What a runner is given. It crosses to worker processes, so it holds plain data."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.library.model import Scenario
from ctcs_reports.entries import ScenarioResult


@dataclass(frozen=True)
class Job:
    lab: Path
    fault: str | None
    scenarios: tuple[Scenario, ...]
    keeper: EvidenceKeeper | None = None


Runner = Callable[[Job, Callable[[ScenarioResult], None]], str]
"""Plays a job, hands over each result as it comes, and returns why it stopped short, if it did."""
