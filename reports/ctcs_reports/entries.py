"""What a run record holds: a header, one result for each scenario or review that ended, and an end mark."""

from dataclasses import dataclass, field
from typing import Any

from ctcs_reports.line_drawing import LineDrawing
from ctcs_reports.verdicts import Verdict


@dataclass(frozen=True)
class Check:
    """One comparison of what was observed with what was expected. `margin` is positive on the safe side."""

    what: str
    expected: str
    observed: str
    held: bool
    time_ms: int
    position_m: float | None = None
    margin: float | None = None
    unit: str = ""
    by_operator: bool = False
    """A person observed it, or its time counts from a person's answer. `observed` says which."""


@dataclass(frozen=True)
class StepResult:
    """A step that was not reached is `not-run`. Times are the bench's. `position_m` is the train's at its end."""

    keyword: str
    text: str
    line: int
    verdict: Verdict
    start_ms: int = 0
    end_ms: int = 0
    checks: tuple[Check, ...] = ()
    table: tuple[tuple[str, ...], ...] = ()
    position_m: float | None = None


@dataclass(frozen=True)
class ScenarioResult:
    """`reason` says why the verdict is not pass. `checks` counts those of Then steps alone."""

    id: str
    verdict: Verdict
    checks: int = 0
    reason: str = ""
    steps: tuple[StepResult, ...] = ()
    started_epoch_ms: int = 0
    duration_ms: int = 0
    bench_time_ms: int = 0
    lateness_ms: int = 0
    evidence: str = ""
    """The name of its folder under `evidence/`, if one was kept."""
    run: int = 0
    """In a merged record, its place in the header's `runs`."""


@dataclass(frozen=True)
class ReviewResult:
    """What a person found for one review clause. `files` are in its folder under `evidence/`."""

    clause: str
    verdict: Verdict
    reason: str = ""
    reviewer: str = ""
    date: str = ""
    remark: str = ""
    checks: tuple[Check, ...] = ()
    evidence: str = ""
    files: tuple[str, ...] = ()
    checks_zh: tuple[str, ...] = ()
    """The `what` of each check, in Chinese."""
    run: int = 0


@dataclass(frozen=True)
class Waiver:
    """For one clause or one scenario. It holds to the end of the day `expires`, an ISO date."""

    clause: str
    scenario: str
    reason: str
    approver: str
    expires: str


@dataclass(frozen=True)
class PlannedScenario:
    """A scenario that the run knew of. One that was not selected keeps its clauses from passing."""

    id: str
    name: str
    clauses: tuple[str, ...]
    subject: str
    file: str
    line: int
    rule: str = ""
    selected: bool = True
    digest: str = ""
    """Of its steps, clauses and needs: two scenarios with one id and one digest test the same."""


@dataclass(frozen=True)
class ClauseEntry:
    """A clause as the catalogue had it. `excluded_by` names a declaration that makes it not applicable."""

    id: str
    section: str
    method: str
    obligation: str
    title_en: str
    title_zh: str
    notes: tuple[str, ...] = ()
    excluded_by: str = ""
    selected: bool = True


@dataclass(frozen=True)
class SectionEntry:
    """A standard (`onboard`) or one of its sections (`onboard:6.3`)."""

    id: str
    title_en: str
    title_zh: str


@dataclass(frozen=True)
class DeviceEntry:
    subject: str
    name: str
    version: str
    is_reference: bool
    adapter: str
    clock: str
    declared: dict[str, Any] = field(default_factory=dict)
    drawings: tuple[LineDrawing, ...] = ()
    """Of line data."""


@dataclass(frozen=True)
class MergedRun:
    started_utc: str
    finished_utc: str
    suite_version: str
    lab: str
    operator: str
    selectors: tuple[str, ...]
    fault: str | None
    record_sha256: str


@dataclass(frozen=True)
class RunHeader:
    started_utc: str
    suite_version: str
    lab: str
    devices: tuple[DeviceEntry, ...]
    selectors: tuple[str, ...]
    fault: str | None
    sections: tuple[SectionEntry, ...]
    clauses: tuple[ClauseEntry, ...]
    scenarios: tuple[PlannedScenario, ...]
    operator: str = ""
    waivers: tuple[Waiver, ...] = ()
    runs: tuple[MergedRun, ...] = ()
    """Those that `ctcs report` made this record from, oldest first."""


@dataclass(frozen=True)
class RunResumed:
    resumed_utc: str
    operator: str = ""


@dataclass(frozen=True)
class RunEnd:
    finished_utc: str
    stopped_because: str = ""
