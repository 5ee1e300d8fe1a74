"""Gathers, for the coverage page and workbook, each clause's scenarios, reference code and seeded faults."""

from collections.abc import Sequence
from pathlib import Path

from ctcs_harness.audit.faults import faults_of
from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.lab import load_lab
from ctcs_harness.library.coverage import ClauseCoverage
from ctcs_harness.runner.header import clause_entry, section_entries
from ctcs_protocol.device import Fault
from ctcs_reports.coverage import TracedClause, coverage_html, coverage_xlsx
from ctcs_reports.files import write_whole


def write_traceability(clauses: Sequence[ClauseCoverage], html: Path | None, xlsx: Path | None, language: str) -> None:
    lab = load_lab("reference")
    faults: dict[str, list[Fault]] = {}
    for fault in faults_of(lab, [*lab.devices, BALISE]):
        for clause_id in fault.clauses:
            faults.setdefault(clause_id, []).append(fault)
    traced = [
        TracedClause(
            clause_entry(each.clause),
            tuple((scenario.name, f"{scenario.file}:{scenario.line}") for scenario in each.scenarios),
            tuple(faults.get(each.clause.id, ())),
        )
        for each in clauses
    ]
    if html:
        write_whole(html, coverage_html(traced, section_entries(), language))
    if xlsx:
        write_whole(xlsx, coverage_xlsx(traced, language))
