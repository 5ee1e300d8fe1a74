"""What `ctcs run` shows: progress and findings while it runs, and a summary by section when it ends."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from ctcs_harness.columns import table
from ctcs_harness.plurals import counted
from ctcs_protocol.plaintext import printable
from ctcs_reports.entries import RunHeader, ScenarioResult
from ctcs_reports.notices import notices
from ctcs_reports.outcome import ClauseOutcome, Outcome
from ctcs_reports.verdicts import Verdict

MAX_FINDINGS_SHOWN = 50

_MAX_CLAUSES_NAMED = 3
_QUIET = (Verdict.PASS, Verdict.NOT_APPLICABLE, Verdict.NOT_RUN)
_UNCOVERED, _AWAITING_REVIEW = "uncovered", "for review"
_COLUMNS = (*(verdict.value for verdict in Verdict), _UNCOVERED, _AWAITING_REVIEW)


class Progress:
    """The bar goes to standard error, and only to a terminal."""

    def __init__(self, total: int) -> None:
        self._out = sys.stdout
        self._bar = _bar(total) if sys.stderr.isatty() else None
        self._findings = 0

    def show(self, result: ScenarioResult) -> None:
        found = result.verdict not in _QUIET
        self._findings += found
        told = found and self._findings <= MAX_FINDINGS_SHOWN
        if self._bar is not None:
            self._bar.update()
            if found:
                self._bar.set_postfix_str(f"{self._findings} did not pass", refresh=False)
            if told:
                self._bar.clear()
        if told:
            print(printable(f"{result.verdict.upper()} {result.id}\n    {result.reason}"), file=self._out, flush=True)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        if self._findings > MAX_FINDINGS_SHOWN:
            print(f"{self._findings - MAX_FINDINGS_SHOWN} more did not pass; the reports have them all.")


def _bar(total: int) -> Any:
    from tqdm import tqdm  # Slow to load, and a run on a build server shows no bar.

    # Its monitor is a thread, and a process with threads cannot be forked. Looking at every update needs none.
    tqdm.monitor_interval = 0
    return tqdm(total=total, unit=" scenarios", file=sys.stderr, leave=False, miniters=1)


def say(line: str) -> None:
    print(printable(line), flush=True)


def summary(header: RunHeader, outcome: Outcome) -> Iterator[str]:
    yield from _by_section(outcome)
    not_run = Counter(scenario.reason for scenario in outcome.selected if scenario.verdict is Verdict.NOT_RUN)
    for reason, count in not_run.most_common(MAX_FINDINGS_SHOWN):
        yield f"Not run ({count}): {reason}"
    if partial := [clause.id for clause in outcome.clauses if _is_partly_selected(clause)]:
        yield f"Clauses that stay not-run, as only some of their scenarios were selected: {_some_of(partial)}."
    counts = ", ".join(f"{count} {verdict}" for verdict, count in outcome.scenario_counts.items() if count)
    checks = sum(scenario.checks for scenario in outcome.selected)
    if counts:
        yield f"Scenarios: {counts} ({counted(checks, 'check')})."
    elif not any(clause.reviews for clause in outcome.clauses):
        yield "Scenarios: none covers the selected clauses."
    yield from (notice.text_en for notice in notices(header, outcome))


def _is_partly_selected(clause: ClauseOutcome) -> bool:
    left_out = any(each.verdict is Verdict.NOT_RUN and not each.selected for each in clause.scenarios)
    return left_out and clause.clause.selected and clause.verdict is Verdict.NOT_RUN


def _some_of(ids: Sequence[str]) -> str:
    more = len(ids) - _MAX_CLAUSES_NAMED
    return ", ".join(ids[:_MAX_CLAUSES_NAMED]) + (f" and {more} more" if more > 0 else "")


def _by_section(outcome: Outcome) -> Iterator[str]:
    """Sections in which nothing was to be run are counted in one row."""
    rows: dict[str, Counter[str]] = {}
    idle: Counter[str] = Counter()
    for section in (section for standard in outcome.standards for section in standard.sections):
        clauses = [clause for clause in section.clauses if clause.clause.selected]
        if any(clause.scenarios or clause.reviews for clause in clauses):
            rows[f"{section.section.id} {section.section.title_en}"[:48]] = _count(clauses)
        else:
            idle += _count(clauses)
    if idle:
        rows["sections with no scenario"] = idle
    total = sum(rows.values(), Counter())
    if total:
        columns = [column for column in _COLUMNS if total[column] or column in ("pass", "fail")]
        cells = [(name, *(counts[c] for c in columns)) for name, counts in (*rows.items(), ("all selected", total))]
        yield ""
        yield from table(("Clauses", *columns), cells)
        yield ""


def _count(clauses: Sequence[ClauseOutcome]) -> Counter[str]:
    return Counter(map(_column, clauses))


def _column(clause: ClauseOutcome) -> str:
    if clause.verdict is not Verdict.NOT_RUN or clause.scenarios:
        return clause.verdict.value
    return _AWAITING_REVIEW if clause.clause.method == "review" else _UNCOVERED
