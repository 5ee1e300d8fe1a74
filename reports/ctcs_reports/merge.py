"""Joins several runs of one device into one record, in which a retest stands beside the earlier result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ctcs_protocol.errors import UserError
from ctcs_reports.entries import ClauseEntry, DeviceEntry, MergedRun, PlannedScenario, RunEnd
from ctcs_reports.json_text import plain
from ctcs_reports.record import RunRecord
from ctcs_reports.verdicts import Verdict

_DIFFERENCES_SHOWN = 5


@dataclass(frozen=True)
class StoredRun:
    folder: Path
    record: RunRecord
    sha256: str


def merge(stored: Sequence[StoredRun]) -> RunRecord:
    ordered = sorted(stored, key=_start)
    records = [each.record for each in ordered]
    runs: list[MergedRun] = []
    results, reviews = [], []
    for each in ordered:
        results += [replace(result, run=result.run + len(runs)) for result in each.record.results]
        reviews += [replace(review, run=review.run + len(runs)) for review in each.record.reviews]
        for run in each.record.header.runs or (_as_merged(each),):
            if run in runs:
                raise UserError(f"{each.folder}: the run of {run.started_utc} is given twice")
            runs.append(run)
    scenarios = _scenarios(ordered)
    header = replace(
        records[0].header,
        suite_version=_joined(run.suite_version for run in runs),
        lab=_joined(run.lab for run in runs),
        operator=_joined(run.operator for run in runs),
        fault=_joined(run.fault or "" for run in runs) or None,
        selectors=tuple(dict.fromkeys(s for r in runs for s in r.selectors)) if all(r.selectors for r in runs) else (),
        devices=_devices(ordered),
        sections=tuple({section.id: section for record in records for section in record.header.sections}.values()),
        clauses=_clauses(ordered),
        scenarios=scenarios,
        waivers=tuple(dict.fromkeys(waiver for record in records for waiver in record.header.waivers)),
        runs=tuple(runs),
    )
    # A run that was cut short leaves nothing open if later ones played all that it missed.
    played = {result.id for result in results if result.verdict is not Verdict.NOT_RUN}
    stops = [
        record.end.stopped_because if record.end else "the record has no end mark"
        for record in records
        if len(records) == 1 or any(each.selected and each.id not in played for each in record.header.scenarios)
    ]
    end = RunEnd(max(run.finished_utc for run in runs), _joined(iter(stops)))
    resumptions = tuple(each for record in records for each in record.resumptions)
    return RunRecord(header, tuple(results), end, tuple(reviews), resumptions)


def declaration_changes(before: DeviceEntry, after: DeviceEntry) -> str:
    """Names the declarations that differ, or is empty."""
    keys = list(_changed_keys(plain(before.declared), plain(after.declared), f"{before.subject}.declared"))
    return ", ".join(keys[:_DIFFERENCES_SHOWN]) + (" and more" if len(keys) > _DIFFERENCES_SHOWN else "")


def _changed_keys(before: Any, after: Any, path: str) -> Iterator[str]:
    if isinstance(before, Mapping) and isinstance(after, Mapping):
        for key in {**before, **after}:
            yield from _changed_keys(before.get(key), after.get(key), f"{path}.{key}")
    elif before != after:
        yield path


def _start(stored: StoredRun) -> tuple[str, int]:
    return stored.record.header.started_utc, min((each.started_epoch_ms for each in stored.record.results), default=0)


def _joined(texts: Iterator[str]) -> str:
    return ", ".join(dict.fromkeys(filter(None, texts)))


def _as_merged(stored: StoredRun) -> MergedRun:
    header, end = stored.record.header, stored.record.end
    finished_utc = end.finished_utc if end else ""
    facts = (header.suite_version, header.lab, header.operator, header.selectors, header.fault)
    return MergedRun(header.started_utc, finished_utc, *facts, stored.sha256)


def _devices(runs: Sequence[StoredRun]) -> tuple[DeviceEntry, ...]:
    """A device that a run did not use was not asked who it is, so the runs that did use it come first."""
    listed = [(run, device) for run in runs for device in run.record.header.devices]
    merged = []
    for subject in dict.fromkeys(device.subject for _, device in listed):
        seen = [pair for pair in listed if pair[1].subject == subject]
        seen.sort(key=lambda pair: not _used(pair[0].record, subject))
        first_run, first = seen[0]
        for run, device in seen[1:]:
            if not _is_same(first, device, asked=_used(run.record, subject)):
                raise UserError(
                    f'{run.folder}: [{subject}] is "{device.name} {device.version}", but in {first_run.folder} it is '
                    f'"{first.name} {first.version}"; one report is for one device, and `ctcs compare` is for two'
                )
            if changes := declaration_changes(first, device):
                raise UserError(f"{run.folder}: its declarations differ from those of {first_run.folder}: {changes}")
        adapters, clocks = _joined(d.adapter for _, d in seen), _joined(d.clock for _, d in seen)
        merged.append(replace(first, adapter=adapters, clock=clocks, is_reference=any(d.is_reference for _, d in seen)))
    return tuple(merged)


def _used(record: RunRecord, subject: str) -> bool:
    played = {result.id for result in record.results if result.steps}
    return any(each.subject == subject and each.id in played for each in record.header.scenarios)


def _is_same(first: DeviceEntry, other: DeviceEntry, asked: bool) -> bool:
    if asked:
        return (first.name, first.version, first.is_reference) == (other.name, other.version, other.is_reference)
    pairs = ((first.name, other.name), (first.version, other.version))
    return all(written in ("", other.subject, said) or said.startswith(f"{written} (") for said, written in pairs)


def _clauses(runs: Sequence[StoredRun]) -> tuple[ClauseEntry, ...]:
    clauses: dict[str, ClauseEntry] = {}
    for run in runs:
        for clause in run.record.header.clauses:
            earlier = clauses.get(clause.id, clause)
            if earlier.excluded_by != clause.excluded_by:
                # Otherwise what one lab lacks could pass for not-applicable in the other.
                cause = f"{clause.id} is excluded by {earlier.excluded_by or clause.excluded_by}"
                raise UserError(f"{run.folder}: its lab is not that of the earlier runs; in one of them alone, {cause}")
            clauses[clause.id] = replace(clause, selected=True) if earlier.selected else clause
    return tuple(clauses.values())


def _scenarios(runs: Sequence[StoredRun]) -> tuple[PlannedScenario, ...]:
    scenarios: dict[str, PlannedScenario] = {}
    for run in runs:
        for scenario in run.record.header.scenarios:
            earlier = scenarios.setdefault(scenario.id, scenario)
            if earlier.digest != scenario.digest:
                raise UserError(f"{run.folder}: the scenario {scenario.id!r} has changed since an earlier run")
            if scenario.selected:
                scenarios[scenario.id] = scenario
    return tuple(scenarios.values())
