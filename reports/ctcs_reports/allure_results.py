"""Allure's result files, drawn from the record.

A result with several values for one label appears under every combination of them. So a scenario is written once
for each of its clauses, and Allure's totals count those pairs.
"""

import hashlib
import html
import mimetypes
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ctcs_protocol.plaintext import printable
from ctcs_reports.entries import Check, ClauseEntry, ReviewResult, SectionEntry, StepResult
from ctcs_reports.files import cannot_write, write_small
from ctcs_reports.findings import explain, headline, measures, seconds, step_name
from ctcs_reports.json_text import compact_json, json_bytes
from ctcs_reports.notices import notices, report_title
from ctcs_reports.outcome import ClauseOutcome, Outcome, ScenarioOutcome, exemption, standard_of
from ctcs_reports.record import RunRecord
from ctcs_reports.trace import CAPTURE_NAME, DETAILS_NAME, EVIDENCE_NAME, PLOT_NAME
from ctcs_reports.verdicts import Verdict
from ctcs_reports.waivers import WaiverOutcome

ALLURE_RESULTS_NAME = "allure-results"
EXECUTOR_NAME = "executor.json"
TREE_LABELS = ("standard", "section", "clause")
_SUITE_LABELS = ("parentSuite", "suite", "subSuite")
_NO_CLAUSE = "no clause"
_FRAMEWORK = ("framework", "ctcs-conformance")
ATTACHMENTS = (
    ("Speed and distance", PLOT_NAME, "image/svg+xml"),
    ("Checks and message sequence", DETAILS_NAME, "text/html"),
    ("Capture", CAPTURE_NAME, "application/vnd.tcpdump.pcap"),
)

# Allure's "failed" blames the device and its "broken" the bench. A warning is neither.
STATUSES = {
    Verdict.PASS: "passed",
    Verdict.FAIL: "failed",
    Verdict.WARNING: "unknown",
    Verdict.INCONCLUSIVE: "broken",
    Verdict.ERROR: "broken",
    Verdict.NOT_APPLICABLE: "skipped",
    Verdict.NOT_RUN: "skipped",
}
CATEGORIES = {
    Verdict.FAIL: "Fail: the device broke a shall",
    Verdict.WARNING: "Warning: the device missed a should",
    Verdict.INCONCLUSIVE: "Inconclusive: the bench could not judge",
    Verdict.ERROR: "Error: the bench broke, not the device",
    Verdict.NOT_APPLICABLE: "Not applicable",
    Verdict.NOT_RUN: "Not run",
}

Json = dict[str, Any]
Pairs = list[tuple[str, str]]


def labels(clause: ClauseEntry, sections: Mapping[str, SectionEntry] | Iterable[SectionEntry]) -> Pairs:
    """One clause's place in the tree, under our own label names and under those that Allure 2 groups by."""
    by_id = sections if isinstance(sections, Mapping) else {section.id: section for section in sections}
    standard, section = standard_of(clause.id), clause.section
    headings = _titled(standard, by_id.get(standard)), _titled(section, by_id.get(section))
    return _place([*headings, _titled(clause.id, clause)])


def write_allure_results(
    record: RunRecord, outcome: Outcome, folder: Path, waivers: Sequence[WaiverOutcome] = ()
) -> None:
    """The evidence is looked for beside `folder`."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Left in place, an earlier run's results would be shown as part of this one.
        for stale in (*folder.glob("*-result.json"), *folder.glob("*-attachment*")):
            stale.unlink()
        for result in _results(record, outcome, _Attacher(folder), waivers):
            write_small(f"{folder}/{result['uuid']}-result.json", compact_json(result))
        (folder / "categories.json").write_bytes(json_bytes(categories()))
        (folder / "environment.properties").write_bytes(_environment(record, outcome))
        (folder / EXECUTOR_NAME).write_bytes(json_bytes(_executor(record, outcome)))
    except OSError as error:
        raise cannot_write(folder, error) from error


class _Attacher:
    """Copies each evidence file once, however many clauses its scenario names."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def of_scenario(self, scenario: ScenarioOutcome) -> list[Json]:
        found = []
        for number, attempt in enumerate(scenario.attempts or (scenario,), start=1):
            which = f" (attempt {number}: {attempt.verdict})" if scenario.attempts else ""
            if attempt.result and attempt.result.evidence:
                for title, name, kind in ATTACHMENTS:
                    found += self._attach(title + which, attempt.result.evidence, name, kind)
        return found

    def of_review(self, review: ReviewResult) -> list[Json]:
        found = []
        for name in review.files:
            kind = mimetypes.guess_type(name)[0] or ""
            # A reviewer's own page or drawing could hold a script, so it is offered as a download.
            shown = kind in ("image/png", "image/jpeg", "text/plain", "text/csv")
            found += self._attach(name, review.evidence, Path(name).name, kind if shown else "application/octet-stream")
        return found

    def _attach(self, title: str, evidence: str, name: str, kind: str) -> list[Json]:
        source = self._folder.parent / EVIDENCE_NAME / evidence / name
        if not source.is_file():
            return []
        key = hashlib.sha256(json_bytes([evidence, name])).hexdigest()[:32]
        copy = self._folder / f"{key}-attachment{source.suffix}"
        if not copy.exists():
            shutil.copyfile(source, copy)
        return [{"name": printable(title), "source": copy.name, "type": kind}]


def _titled(key: str, entry: SectionEntry | ClauseEntry | None) -> str:
    return printable(f"{key} {entry.title_en} {entry.title_zh}".strip() if entry else key)


def _place(path: list[str]) -> Pairs:
    return [*zip(TREE_LABELS, path, strict=False), *zip(_SUITE_LABELS, path, strict=False)]


def _results(
    record: RunRecord, outcome: Outcome, attacher: _Attacher, waivers: Sequence[WaiverOutcome]
) -> Iterator[Json]:
    sections = {section.id: section for section in record.header.sections}
    applying = {clause.id for clause in record.header.clauses if not exemption(clause)}
    run = record.header.started_utc
    shown = set()

    def completed(result: Json, attachments: list[Json], *ids: str) -> Json:
        if waivers:
            result["descriptionHtml"] += _paragraphs(each.sentence for each in waivers if each.target in ids)
        return result | {"attachments": attachments} if attachments else result

    for clause in outcome.clauses:
        place = labels(clause.clause, sections)
        scenarios = [
            scenario
            for scenario in clause.scenarios
            if scenario.selected and (clause.id in applying or scenario.verdict is Verdict.NOT_APPLICABLE)
        ]
        for scenario in scenarios:
            shown.add(scenario.id)
            result = _scenario_result(run, scenario, clause.clause, place)
            yield completed(result, attacher.of_scenario(scenario), clause.id, scenario.id)
        # A clause must not look passed because the few scenarios that were selected passed.
        if all(scenario.verdict_for(clause.clause) is not clause.verdict for scenario in scenarios):
            files = [each for review in clause.reviews for each in attacher.of_review(review)]
            yield completed(_clause_result(run, clause, place), files, clause.id)
    for scenario in outcome.selected:
        if scenario.id not in shown:
            result = _scenario_result(run, scenario, None, _place([_NO_CLAUSE]))
            yield completed(result, attacher.of_scenario(scenario), scenario.id)


def _result(run: str, full_name: str, name: str, verdict: Verdict, reason: str, place: Pairs) -> Json:
    history_id = hashlib.sha256(full_name.encode("utf-8", "surrogatepass")).hexdigest()[:32]
    own = hashlib.sha256(f"{printable(run)} {history_id}".encode()).hexdigest()
    return {
        "uuid": f"{own[:8]}-{own[8:12]}-{own[12:16]}-{own[16:20]}-{own[20:32]}",
        "historyId": history_id,
        "testCaseId": history_id,
        "fullName": printable(full_name),
        "name": printable(name),
        "status": STATUSES[verdict],
        "statusDetails": {} if verdict is Verdict.PASS else {"message": printable(headline(verdict, reason))},
        "stage": "finished",
        "labels": [{"name": name, "value": value} for name, value in (*place, ("tag", str(verdict)), _FRAMEWORK)],
    }


def _clause_result(run: str, outcome: ClauseOutcome, place: Pairs) -> Json:
    clause = outcome.clause
    result = _result(run, clause.id, f"Clause {clause.id}: {outcome.verdict}", outcome.verdict, outcome.reason, place)
    signed = (f"Reviewed by {review.reviewer} on {review.date}. {review.remark}" for review in outcome.reviews)
    result["descriptionHtml"] = _paragraphs([clause.title_en, clause.title_zh, *clause.notes, *signed])
    if outcome.reviews:
        missed = STATUSES[Verdict.WARNING if clause.obligation == "should" else Verdict.FAIL]
        result["steps"] = [_check(check, missed, 0) for review in outcome.reviews for check in review.checks]
    return result


def _scenario_result(run: str, scenario: ScenarioOutcome, clause: ClauseEntry | None, place: Pairs) -> Json:
    planned = scenario.planned
    verdict = scenario.verdict_for(clause) if clause else scenario.verdict
    full_name = f"{clause.id if clause else _NO_CLAUSE} / {planned.id}"
    result = _result(run, full_name, planned.name, verdict, scenario.reason, place)
    result["descriptionHtml"] = _paragraphs([planned.rule, *(clause.notes if clause else ())])
    result["parameters"] = _pairs([("scenario", planned.id), ("subject", planned.subject)])
    if verdict is not Verdict.PASS:
        result["statusDetails"]["trace"] = printable(explain(scenario))
    if ran := scenario.result:
        result["steps"] = [_step(step, verdict, ran.started_epoch_ms) for step in ran.steps]
        if ran.started_epoch_ms:
            result |= {"start": ran.started_epoch_ms, "stop": ran.started_epoch_ms + ran.duration_ms}
    return result


def _step(step: StepResult, verdict: Verdict, epoch_ms: int) -> Json:
    """A miss takes its scenario's status: under a warning, or in a Given, it is not the device's failure."""
    missed = "broken" if verdict is Verdict.PASS else STATUSES[verdict]
    rows = [(f"row {number}", " | ".join(row)) for number, row in enumerate(step.table, start=1)]
    if step.verdict is not Verdict.NOT_RUN:
        rows.append(("bench time", f"{seconds(step.start_ms)} to {seconds(step.end_ms)}"))
    return {
        "name": printable(step_name(step)),
        "status": missed if step.verdict is Verdict.FAIL else STATUSES[step.verdict],
        "stage": "finished",
        "parameters": _pairs(rows),
        "start": epoch_ms + step.start_ms,
        "stop": epoch_ms + step.end_ms,
        "steps": [_check(check, missed, epoch_ms + check.time_ms) for check in step.checks],
    }


def _check(check: Check, missed: str, at_ms: int) -> Json:
    return {
        "name": printable(check.what),
        "status": "passed" if check.held else missed,
        "stage": "finished",
        "parameters": _pairs(measures(check)),
        "start": at_ms,
        "stop": at_ms,
    }


def _pairs(pairs: Pairs) -> list[Json]:
    return [{"name": name, "value": printable(value)} for name, value in pairs]


def _paragraphs(texts: Iterable[str]) -> str:
    return "".join(f"<p>{html.escape(printable(text))}</p>" for text in texts if text)


def categories() -> list[Json]:
    return [
        {"name": name, "matchedStatuses": [STATUSES[verdict]], "messageRegex": f"^{verdict}: [\\s\\S]*"}
        for verdict, name in CATEGORIES.items()
    ]


def _executor(record: RunRecord, outcome: Outcome) -> Json:
    """Allure's percentage leaves out what was skipped, so the true figure goes into the title beside it."""
    figure = f"{outcome.totals.passed} of {outcome.totals.applicable} applicable clauses passed"
    title = f"{report_title(notices(record.header, outcome))}: {figure}"
    return {"name": "ctcs-conformance", "reportName": printable(title)}


def _environment(record: RunRecord, outcome: Outcome) -> bytes:
    header, totals = record.header, outcome.totals
    pairs = [
        *((f"notice.{n}", notice.text_en) for n, notice in enumerate(notices(header, outcome), start=1)),
        ("lab", header.lab),
        ("suite", header.suite_version),
        ("selection", " ".join(header.selectors) or "everything"),
        *(
            (
                f"device.{n}",
                f"{device.subject}: {device.name} {device.version} ({device.adapter}, {device.clock} clock)",
            )
            for n, device in enumerate(header.devices, start=1)
        ),
        (
            "clauses",
            f"{totals.catalogued} catalogued, {totals.applicable} applicable, "
            f"{totals.with_scenarios} with scenarios in this run, {totals.run} run, {totals.passed} passed",
        ),
        ("counting", "Allure counts a scenario once for each clause that it names"),
    ]
    lines = (f"{key}={' '.join(printable(value).split())}".replace("\\", "\\\\") for key, value in pairs)
    return "".join(f"{line}\n" for line in lines).encode("utf-8")
