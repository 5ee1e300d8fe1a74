"""What a runner is given. A worker process gets a copy, and reads the lab file for itself."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.lab import Lab, load_lab
from ctcs_harness.library.model import Scenario
from ctcs_reports.entries import ScenarioResult


@dataclass(frozen=True)
class Job:
    lab: Lab
    fault: str | None
    scenarios: tuple[Scenario, ...]
    keeper: EvidenceKeeper | None = None

    def __reduce__(self) -> tuple[Callable[..., "Job"], tuple[object, ...]]:
        return _in_worker, (self.lab.path, self.fault, self.scenarios, self.keeper)


def _in_worker(lab: Path, fault: str | None, scenarios: tuple[Scenario, ...], keeper: EvidenceKeeper | None) -> Job:
    return Job(load_lab(lab), fault, scenarios, keeper)


Runner = Callable[[Job, Callable[[ScenarioResult], None]], str]
"""Plays a job, hands over each result as it comes, and returns why it stopped short, if it did."""
