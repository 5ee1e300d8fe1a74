"""For each scenario whose trace was kept: its plot, and a page with its checks and its message sequence chart."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from ctcs_reports.entries import Check, PlannedScenario, ScenarioResult, StepResult
from ctcs_reports.files import write_whole
from ctcs_reports.notices import Notice, notices
from ctcs_reports.outcome import Outcome
from ctcs_reports.plot import plot_svg
from ctcs_reports.record import RunRecord
from ctcs_reports.templating import render_page
from ctcs_reports.trace import (
    CAPTURE_NAME,
    DETAILS_NAME,
    EVIDENCE_NAME,
    PLOT_NAME,
    TRACE_NAME,
    Arrow,
    Trace,
    read_trace,
)
from ctcs_reports.verdicts import Verdict

MAX_ARROWS_DRAWN = 1500


@dataclass(frozen=True)
class _Row:
    """One line of the chart. `lane` counts from 1, with the device in lane 0."""

    step: StepResult | None = None
    check: Check | None = None
    arrow: Arrow | None = None
    lane: int = 0


def write_evidence_pages(record: RunRecord, outcome: Outcome, out_dir: Path, language: str) -> set[str]:
    """Returns the path, from `out_dir`, of each file that the report can link to."""
    files: set[str] = set()
    found = notices(record.header, outcome)
    for scenario in outcome.scenarios:
        for attempt in scenario.attempts or (scenario,):
            if attempt.result and attempt.result.evidence:
                place = f"{EVIDENCE_NAME}/{attempt.result.evidence}"
                names = draw_evidence(
                    out_dir / place, attempt.planned, attempt.result, attempt.verdict, found, language
                )
                files.update(f"{place}/{name}" for name in names)
    return files


def draw_evidence(
    folder: Path,
    planned: PlannedScenario,
    result: ScenarioResult,
    verdict: Verdict,
    found: tuple[Notice, ...] = (),
    language: str = "both",
) -> list[str]:
    names = [CAPTURE_NAME] if (folder / CAPTURE_NAME).is_file() else []
    if not (folder / TRACE_NAME).is_file():
        return names
    trace = read_trace(folder / TRACE_NAME)
    plot = ""
    if trace.samples:
        plot = plot_svg(trace.samples, [check for step in result.steps for check in step.checks], language)
        write_whole(folder / PLOT_NAME, plot.encode("utf-8"))
        names.append(PLOT_NAME)
    # The end is kept, since that is where a scenario fails.
    arrows = trace.arrows[-MAX_ARROWS_DRAWN:]
    peers = list(dict.fromkeys(arrow.peer for arrow in arrows))
    page = render_page(
        "evidence.html",
        language,
        planned=planned,
        result=result,
        verdict=verdict,
        notices=found,
        plot=Markup(plot),
        peers=peers,
        field_lines=_field_lines,
        rows=list(_rows(result, arrows, peers)),
        left_out=_left_out(trace),
        tapped=trace.subject,
        capture=CAPTURE_NAME if CAPTURE_NAME in names else "",
    )
    write_whole(folder / DETAILS_NAME, page)
    return [*names, DETAILS_NAME]


def _field_lines(arrow: Arrow) -> str:
    return "\n".join((*arrow.fields, arrow.hex)).rstrip() or arrow.title


def _left_out(trace: Trace) -> int:
    return trace.arrows_left_out + max(0, len(trace.arrows) - MAX_ARROWS_DRAWN)


def _rows(result: ScenarioResult, arrows: tuple[Arrow, ...], peers: list[str]) -> Iterator[_Row]:
    """A step starts, and a check is made, after the exchange of the same millisecond."""
    rows = [(arrow.time_ms, _Row(arrow=arrow, lane=peers.index(arrow.peer) + 1)) for arrow in arrows]
    for step in result.steps:
        if step.verdict is not Verdict.NOT_RUN:
            rows.append((step.start_ms, _Row(step=step)))
            rows += ((check.time_ms, _Row(check=check)) for check in step.checks)
    return (row for _, row in sorted(rows, key=lambda timed: timed[0]))
