"""results.json, for programs. Its keys are a public contract that only grows."""

from collections.abc import Sequence

from ctcs_reports.entries import DeviceEntry
from ctcs_reports.json_text import json_bytes, plain
from ctcs_reports.notices import notices
from ctcs_reports.outcome import ClauseOutcome, Outcome, ScenarioOutcome
from ctcs_reports.record import RunRecord
from ctcs_reports.trace import EVIDENCE_NAME
from ctcs_reports.waivers import WaiverOutcome

RESULTS_NAME = "results.json"
FORMAT = 1


def results_json(record: RunRecord, outcome: Outcome, waivers: Sequence[WaiverOutcome] = ()) -> bytes:
    header = record.header
    document = {
        "format": FORMAT,
        "notices": [notice.text_en for notice in notices(header, outcome)],
        "is_reference": any(device.is_reference for device in header.devices),
        "fault": header.fault,
        "exit_code": outcome.exit_code,
        "suite_version": header.suite_version,
        "lab": header.lab,
        "operator": header.operator,
        "runs": plain(header.runs),
        "waivers": [plain(each.waiver) | {"state": each.state} for each in waivers],
        "selectors": header.selectors,
        "started_utc": header.started_utc,
        "finished_utc": (record.end.finished_utc or None) if record.end else None,
        "devices": [_device(device) for device in header.devices],
        "totals": {"clauses": plain(outcome.totals), "scenarios": plain(outcome.scenario_counts)},
        "clauses": [_clause(clause) for clause in outcome.clauses],
        "scenarios": [_scenario(scenario) for scenario in outcome.selected],
    }
    return b"{\n" + b",\n".join(_member(key, value) for key, value in document.items()) + b"\n}\n"


def _member(key: str, value: object) -> bytes:
    """A line for each clause and scenario. Python's encoder is several times slower when it indents."""
    if isinstance(value, list) and value:
        items = b",\n  ".join(json_bytes(item).rstrip() for item in value)
        return b' "%s": [\n  %s\n ]' % (key.encode(), items)
    return b' "%s": %s' % (key.encode(), json_bytes(value).rstrip())


def _device(device: DeviceEntry) -> dict[str, object]:
    return {
        "subject": device.subject,
        "name": device.name,
        "version": device.version,
        "is_reference": device.is_reference,
        "adapter": device.adapter,
        "clock": device.clock,
        "declared": plain(device.declared),
    }


def _clause(outcome: ClauseOutcome) -> dict[str, object]:
    clause = outcome.clause
    return {
        "id": clause.id,
        "method": clause.method,
        "verdict": outcome.verdict,
        "scenarios": [scenario.id for scenario in outcome.scenarios if scenario.selected],
        "reason": outcome.reason,
        "selected": clause.selected,
        "obligation": clause.obligation,
        "section": clause.section,
        "title_en": clause.title_en,
        "title_zh": clause.title_zh,
        "notes": clause.notes,
        "reviews": plain(outcome.reviews),
    }


def _scenario(outcome: ScenarioOutcome) -> dict[str, object]:
    planned = outcome.planned
    return {
        "id": planned.id,
        "name": planned.name,
        "clauses": planned.clauses,
        "verdict": outcome.verdict,
        "checks": outcome.checks,
        "reason": outcome.reason,
        "subject": planned.subject,
        "file": planned.file,
        "line": planned.line,
        "lateness_ms": outcome.result.lateness_ms if outcome.result else 0,
        "evidence": _evidence(outcome),
        "attempts": [
            {"run": each.result.run, "verdict": each.verdict, "reason": each.reason, "evidence": _evidence(each)}
            for each in outcome.attempts
            if each.result
        ],
    }


def _evidence(outcome: ScenarioOutcome) -> str | None:
    return f"{EVIDENCE_NAME}/{outcome.result.evidence}" if outcome.result and outcome.result.evidence else None
