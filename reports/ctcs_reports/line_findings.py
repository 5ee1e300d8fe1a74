"""The findings of the rules over line data: as a table, and on the drawing of each line."""

import csv
import io
from collections.abc import Iterator

from markupsafe import Markup

from ctcs_protocol.plaintext import printable
from ctcs_reports.entries import Check, RunHeader
from ctcs_reports.line_svg import GroupFinding, by_group, line_svg
from ctcs_reports.outcome import Outcome

FINDINGS_NAME = "findings.csv"


def missed_checks(outcome: Outcome) -> Iterator[tuple[str, str, Check]]:
    """Each with its scenario's verdict and clause."""
    for scenario in outcome.scenarios:
        if scenario.result and scenario.planned.subject == "balise":
            clause = next(iter(scenario.planned.clauses), "")
            checks = (check for step in scenario.result.steps for check in step.checks if not check.held)
            yield from ((scenario.verdict.value, clause, check) for check in checks)


def findings_csv(outcome: Outcome) -> bytes:
    """With the mark that makes Excel read UTF-8."""
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(("verdict", "clause", "where", "what", "expected", "found"))
    for verdict, clause, check in missed_checks(outcome):
        where, _, what = check.what.partition(": ")
        table.writerow(map(inert, (verdict, clause, where, what, check.expected, check.observed)))
    return text.getvalue().encode("utf-8-sig")


def inert(text: str) -> str:
    """Text that a spreadsheet will not take for a formula."""
    return ("'" if text.lstrip().startswith(("=", "+", "-", "@")) else "") + printable(text)


def line_figures(header: RunHeader, outcome: Outcome) -> list[tuple[str, Markup]]:
    findings = by_group(
        GroupFinding(verdict, clause, f"{check.what}: expected {check.expected}, found {check.observed}")
        for verdict, clause, check in missed_checks(outcome)
    )
    return [(drawing.name, line_svg(drawing, findings)) for device in header.devices for drawing in device.drawings]
