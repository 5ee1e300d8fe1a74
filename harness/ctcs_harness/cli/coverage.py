"""`ctcs coverage`: which clauses have scenarios, without running them."""

import argparse
import json
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.columns import table
from ctcs_harness.library.coverage import COUNTS, ClauseCoverage, coverage, tally
from ctcs_harness.library.selection import select
from ctcs_protocol.plaintext import printable

MAX_UNCOVERED_NAMED = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    shared_options.add_selectors(parser)
    parser.add_argument("--json", action="store_true", help="write JSON alone to standard output")
    for flag, kind in (("--html", "page"), ("--xlsx", "workbook")):
        parser.add_argument(
            flag,
            type=Path,
            metavar="FILE",
            help=f"also write a {kind} of each clause's scenarios, code and faults",
        )
    shared_options.add_language(parser)
    parser.add_argument(
        "--fail-under", type=_percent, metavar="PERCENT", help="exit 1 if less of the test and data clauses is covered"
    )


def run(arguments: argparse.Namespace) -> int:
    clauses = coverage(select(arguments.selectors))
    print(json.dumps({"clauses": list(map(_entry, clauses))}) if arguments.json else "\n".join(_lines(clauses)))
    if arguments.html or arguments.xlsx:
        # Finding the faults loads the whole reference, which the plain listing need not wait for.
        from ctcs_harness.campaign.traceability import write_traceability

        write_traceability(clauses, arguments.html, arguments.xlsx, arguments.lang)
        for path in filter(None, (arguments.html, arguments.xlsx)):
            print(printable(f"Wrote {path}"), file=sys.stderr if arguments.json else sys.stdout)
    counts = tally(clauses)
    coverable = counts["covered"] + counts["uncovered"]
    if arguments.fail_under is not None and 100 * counts["covered"] < arguments.fail_under * coverable:
        print(f"{counts['covered']} of {coverable} clauses is under {arguments.fail_under:g}%.", file=sys.stderr)
        return ExitCode.FAILED
    return ExitCode.OK


def _percent(text: str) -> float:
    try:
        if 0 <= (value := float(text.removesuffix("%"))) <= 100:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("must be a number from 0 to 100")


def _entry(each: ClauseCoverage) -> dict[str, object]:
    return {
        "id": each.clause.id,
        "method": each.clause.method,
        "scenarios": len(each.scenarios),
        "rests_on_diagnostics": each.rests_on_diagnostics,
    }


def _lines(clauses: list[ClauseCoverage]) -> Iterator[str]:
    groups: dict[str, list[ClauseCoverage]] = {}
    for each in clauses:
        section = load_catalogue().section(each.clause.section)
        groups.setdefault(f"{section.id} {section.title_en}"[:56], []).append(each)
    tallies = {name: tally(members) for name, members in (*groups.items(), ("all selected", clauses))}
    yield from table(("Section", *COUNTS), [(name, *(counts[c] for c in COUNTS)) for name, counts in tallies.items()])
    total = tally(clauses)
    scenarios = len({scenario.id for each in clauses for scenario in each.scenarios})
    coverable = total["test"] + total["data"]
    yield f"\nCovered: {total['covered']} of {coverable} test and data clauses. Scenarios: {scenarios}."
    yield "A covered clause has a scenario; `ctcs run` and `ctcs audit` say whether it passes and can fail."
    if 0 < total["uncovered"] <= MAX_UNCOVERED_NAMED:
        bare = [each for each in clauses if each.clause.method in ("test", "data") and not each.scenarios]
        yield _named("Uncovered", bare)
    yield _named("Resting on the diagnostics port", [each for each in clauses if each.rests_on_diagnostics])


def _named(title: str, clauses: list[ClauseCoverage]) -> str:
    ids = " ".join(each.clause.id for each in clauses) or "none"
    return textwrap.fill(f"{title} ({len(clauses)}): {ids}", 120, subsequent_indent="    ")
