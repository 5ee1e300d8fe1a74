"""`ctcs show`: one clause with its notes, its scenarios, and the reference code that implements it."""

import argparse
import itertools
import textwrap
from collections.abc import Iterator

from ctcs_harness.audit.faults import faults_of
from ctcs_harness.catalogue import Clause, load_catalogue, normalise_selector
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.lab import load_lab
from ctcs_harness.library.selection import did_you_mean, select
from ctcs_harness.runner.applicability import subjects_of
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "clause", metavar="CLAUSE", help="a clause id such as onboard:6.3.1.1; a prefix lists its clauses"
    )


def run(arguments: argparse.Namespace) -> int:
    catalogue = load_catalogue()
    under = catalogue.select(arguments.clause)
    if not under:
        raise UserError(f'there is no clause "{arguments.clause[:200]}"{did_you_mean(arguments.clause)}')
    clause_id = normalise_selector(arguments.clause)
    if clause_id in catalogue:
        clause = catalogue[clause_id]
        lines = [*_facts(clause), *_scenarios(clause), *_reference_code(clause)]
    else:
        lines = [f"{clause.id:<24}{clause.method:<8}{clause.title_en}  {clause.title_zh}" for clause in under]
    print(printable("\n".join(lines)))
    return ExitCode.OK


def _facts(clause: Clause) -> Iterator[str]:
    section = load_catalogue().section(clause.section)
    yield f"{clause.id}  {clause.title_en}\n{' ' * len(clause.id)}  {clause.title_zh}\n"
    yield f"Section:     {section.id} {section.title_en}  {section.title_zh}"
    yield f"Method:      {clause.method}"
    yield f"Obligation:  {clause.obligation}"
    if clause.standard == "rbc":
        yield f"RBC type:    {clause.rbc_type or 'A and B'}"
    if clause.option:
        yield f"Option:      applies where the lab declares {clause.option}"
    for note in clause.notes:
        yield textwrap.fill(f"Note:        ({note.kind}) {note.text}", 120, subsequent_indent=" " * 13)


def _scenarios(clause: Clause) -> Iterator[str]:
    scenarios = select([clause.id]).by_clause()[clause.id]
    yield f"\nScenarios: {len(scenarios) or 'none'}"
    for (file, rule), group in itertools.groupby(scenarios, lambda scenario: (scenario.file, scenario.rule)):
        if rule:
            yield f"  Rule: {rule}"
        yield from (f"    {scenario.name} ({file}:{scenario.line})" for scenario in group)


def _reference_code(clause: Clause) -> Iterator[str]:
    lab = load_lab("reference")
    faults = [fault for fault in faults_of(lab, subjects_of(clause) or lab.devices) if clause.id in fault.clauses]
    yield f"\nReference code and its seeded faults: {len(faults) or 'none'}"
    for location, group in itertools.groupby(faults, lambda fault: fault.location):
        yield f"  {location}"
        yield from (f"    {fault.id}  ({fault.description})" for fault in group)
