"""What a run record holds: a header, one result for each scenario that ended, and an end mark."""

from dataclasses import dataclass, field
from typing import Any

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


@dataclass(frozen=True)
class RunEnd:
    finished_utc: str
    stopped_because: str = ""
