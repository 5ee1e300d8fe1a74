"""Writes down, before a run starts, everything that its reports need besides the results."""

import hashlib
import json
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib.metadata import version

from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.catalogue import Clause, load_catalogue
from ctcs_harness.lab import Workshop
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.selection import Selection
from ctcs_harness.runner.applicability import clause_exclusion
from ctcs_protocol.errors import BenchError
from ctcs_reports.entries import ClauseEntry, DeviceEntry, PlannedScenario, RunHeader, SectionEntry


def run_header(selectors: Sequence[str], selection: Selection, workshop: Workshop) -> tuple[RunHeader, str]:
    """The header, and why the run must not start: no verdict is given on a device that did not say what it is."""
    lab = workshop.lab
    in_use = {subject for scenario in selection.scenarios for subject in scenario.devices}
    devices, obstacle = _device_entries(workshop, in_use)
    header = RunHeader(
        started_utc=utc_now(),
        suite_version=version("ctcs-conformance"),
        lab=lab.name,
        devices=devices,
        selectors=tuple(selectors),
        fault=workshop.fault,
        sections=section_entries(),
        clauses=tuple(
            clause_entry(clause, clause_exclusion(clause, lab), clause.id in selection.clauses)
            for clause in load_catalogue().clauses
        ),
        scenarios=(
            *(planned_scenario(scenario, selected=True) for scenario in selection.scenarios),
            *(planned_scenario(scenario, selected=False) for scenario in selection.others),
        ),
    )
    return header, obstacle


def utc_now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def section_entries() -> tuple[SectionEntry, ...]:
    return tuple(SectionEntry(section.id, section.title_en, section.title_zh) for section in load_catalogue().sections)


def clause_entry(clause: Clause, excluded_by: str = "", selected: bool = True) -> ClauseEntry:
    return ClauseEntry(
        id=clause.id,
        section=clause.section,
        method=clause.method,
        obligation=clause.obligation,
        title_en=clause.title_en,
        title_zh=clause.title_zh,
        notes=tuple(f"{note.kind}: {note.text}" for note in clause.notes),
        excluded_by=excluded_by,
        selected=selected,
    )


def _device_entries(workshop: Workshop, in_use: set[str]) -> tuple[tuple[DeviceEntry, ...], str]:
    entries, unreachable = [], []
    for subject, device in workshop.lab.devices.items():
        try:
            entries.append(workshop.entry(subject) if subject in in_use else device.entry())
        except BenchError as error:
            entries.append(device.entry())
            unreachable.append(str(error))
    if BALISE in in_use and workshop.lab.balise:
        from ctcs_harness.balise_data.subject import entry_of  # Only a run of the data rules loads them.

        entries.append(entry_of(workshop.lab.balise, workshop.fault))
    return tuple(entries), "; ".join(unreachable)


def planned_scenario(scenario: Scenario, selected: bool = True) -> PlannedScenario:
    return PlannedScenario(
        id=scenario.id,
        name=scenario.name,
        clauses=scenario.clauses,
        subject=scenario.subject,
        file=scenario.file,
        line=scenario.line,
        rule=scenario.rule,
        selected=selected,
        digest=_digest(scenario),
    )


def _digest(scenario: Scenario) -> str:
    """Line numbers, comments and the file's encoding are left out: they change nothing that is tested."""
    steps = [(step.phase, step.text, step.table) for step in scenario.steps]
    content = json.dumps([scenario.subject, scenario.clauses, scenario.ports, scenario.options, steps])
    return hashlib.sha256(content.encode("ascii")).hexdigest()[:16]
