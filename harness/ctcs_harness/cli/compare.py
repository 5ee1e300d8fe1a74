"""`ctcs compare`: what became of each clause between two runs."""

import argparse
import json
from pathlib import Path

from ctcs_harness.campaign.stored import open_run
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_protocol.plaintext import printable
from ctcs_reports.compare import compare
from ctcs_reports.json_text import plain
from ctcs_reports.outcome import judge
from ctcs_reports.verdicts import Verdict


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("before", type=Path, metavar="A", help="the folder of the earlier run or report")
    parser.add_argument("after", type=Path, metavar="B", help="the folder of the later one")
    parser.add_argument("--json", action="store_true", help="write JSON alone to standard output")


def run(arguments: argparse.Namespace) -> int:
    changes = compare(judge(open_run(arguments.before).record), judge(open_run(arguments.after).record))
    if arguments.json:
        print(json.dumps(plain(changes)))
    else:
        for name, clauses in changes.items():
            print(f"{name.capitalize()}: {len(clauses)}")
            for each in clauses:
                print(printable(f"  {each.id:<24} {each.before or 'absent'} -> {each.after or 'absent'}"))
    newly_failing = any(each.after is Verdict.FAIL for each in (*changes["regressed"], *changes["new"]))
    return ExitCode.FAILED if newly_failing else ExitCode.OK
