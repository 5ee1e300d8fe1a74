"""index.html: the clause matrix. What did not pass is in the page; the rest is drawn when a clause is opened."""

import hashlib
import json
from collections.abc import Container, Iterator, Mapping, Sequence
from urllib.parse import quote

from markupsafe import Markup

from ctcs_protocol.plaintext import printable
from ctcs_reports.entries import StepResult
from ctcs_reports.findings import margin, step_name
from ctcs_reports.json_text import plain
from ctcs_reports.line_findings import line_figures
from ctcs_reports.notices import notices, report_title
from ctcs_reports.outcome import Outcome, ScenarioOutcome
from ctcs_reports.record import RunRecord
from ctcs_reports.templating import json_island, render_page
from ctcs_reports.trace import CAPTURE_NAME, DETAILS_NAME, EVIDENCE_NAME, PLOT_NAME
from ctcs_reports.verdicts import FINDINGS
from ctcs_reports.waivers import WaiverOutcome

PAGE_NAME = "index.html"
MAX_FINDINGS_SHOWN = 20
MAX_DECLARATION_CHARS = 300


def index_html(
    record: RunRecord,
    outcome: Outcome,
    language: str = "both",
    waivers: Sequence[WaiverOutcome] = (),
    files: Container[str] = (),
) -> bytes:
    """`files` holds the paths of the evidence files that exist."""
    found = notices(record.header, outcome)
    placed = {scenario.id for clause in outcome.clauses for scenario in clause.scenarios}
    waivers_of: dict[str, list[WaiverOutcome]] = {}
    for each in waivers:
        waivers_of.setdefault(each.target, []).append(each)
    data = _ScenarioData(files)
    scenarios = [data.scenario(scenario) for scenario in outcome.scenarios]
    return render_page(
        "report.html",
        language,
        header=record.header,
        end=record.end,
        resumptions=record.resumptions,
        outcome=outcome,
        notices=found,
        title=report_title(found),
        running_head=_css_string(f"{report_title(found)} · {record.header.lab} · {record.header.started_utc}"),
        unplaced=[scenario for scenario in outcome.selected if scenario.id not in placed],
        line_figures=line_figures(record.header, outcome),
        waivers=waivers,
        waivers_of=waivers_of,
        numbers={scenario.id: number for number, scenario in enumerate(outcome.scenarios)},
        noteworthy={s.id for s in outcome.scenarios if s.id in waivers_of or _ever_found_something(s)},
        data=json_island({"texts": [printable(text) for text in data.texts], "scenarios": scenarios}),
        declarations=_declarations,
        evidence_link=lambda folder, name: quote(f"{EVIDENCE_NAME}/{folder}/{name}", errors="replace"),
        MAX_FINDINGS_SHOWN=MAX_FINDINGS_SHOWN,
    )


class _ScenarioData:
    """What scenarios.js reads. Each text is stored once and named by its number, which keeps the page small."""

    def __init__(self, files: Container[str]) -> None:
        self.texts: dict[str, int] = {}
        self._files = files

    def scenario(self, scenario: ScenarioOutcome) -> list[object]:
        planned = scenario.planned
        attempts = [self._attempt(each) for each in scenario.attempts or (scenario,)]
        return [*self._numbers(planned.name, planned.id, planned.rule, f"{planned.file}:{planned.line}"), attempts]

    def _attempt(self, attempt: ScenarioOutcome) -> list[object]:
        result = attempt.result
        folder = f"{EVIDENCE_NAME}/{result.evidence}" if result and result.evidence else ""
        paths = [f"{folder}/{name}" for name in (DETAILS_NAME, PLOT_NAME, CAPTURE_NAME)] if folder else []
        links = [path if path in self._files else "" for path in paths]
        steps = [self._step(step) for step in result.steps] if result else []
        return [*self._numbers(attempt.verdict, attempt.reason), result.run if result else 0, links, steps]

    def _step(self, step: StepResult) -> list[object]:
        checks = [
            [
                *self._numbers(check.what, check.expected, check.observed, margin(check)),
                int(check.held),
                check.time_ms,
                plain(check.position_m),
            ]
            for check in step.checks
        ]
        text = "\n".join((step_name(step), *(f"| {' | '.join(row)} |" for row in step.table)))
        return [*self._numbers(text, step.verdict), checks]

    def _numbers(self, *texts: str) -> list[int]:
        return [self.texts.setdefault(text, len(self.texts)) for text in texts]


def _ever_found_something(scenario: ScenarioOutcome) -> bool:
    return any(attempt.verdict in FINDINGS for attempt in scenario.attempts or (scenario,))


def _css_string(text: str) -> Markup:
    """HTML's escapes mean nothing inside a style sheet, so every character gets CSS's own."""
    return Markup('"' + "".join(f"\\{ord(character):06x}" for character in printable(text)) + '"')


def _declarations(declared: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in declared.items():
        if isinstance(value, Mapping):
            yield from _declarations(value, f"{prefix}{key}.")
            continue
        text = json.dumps(plain(value), ensure_ascii=False)
        if len(text) > MAX_DECLARATION_CHARS:
            digest = hashlib.sha256(printable(text).encode("utf-8")).hexdigest()[:12]
            text = f"… (record.jsonl, SHA-256 {digest})"
        yield f"{prefix}{key}", text
