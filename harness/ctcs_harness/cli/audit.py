"""`ctcs audit`: do the scenarios of each clause catch the faults that break it?"""

import argparse
import json
import sys

from ctcs_harness.audit import findings
from ctcs_harness.audit.campaign import Audit, audit
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.lab import load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.runner.processes import cores
from ctcs_protocol.plaintext import printable
from ctcs_reports.verdicts import Verdict


def add_arguments(parser: argparse.ArgumentParser) -> None:
    shared_options.add_selectors(parser)
    shared_options.add_lab(parser)
    shared_options.add_processes(parser, default="one for each core")
    parser.add_argument("--json", action="store_true", help="write JSON alone to standard output")


def run(arguments: argparse.Namespace) -> int:
    lab = load_lab(arguments.lab)
    processes = arguments.processes or min(cores(), shared_options.MAX_PROCESSES)
    result = audit(select(arguments.selectors), lab, processes)
    for line in findings.problems(result):
        print(printable(line), file=sys.stderr if arguments.json else sys.stdout)
    print(json.dumps(findings.as_json(result)) if arguments.json else "\n".join(findings.summary(result)))
    return _exit_code(result)


def _exit_code(result: Audit) -> ExitCode:
    unclean = {attempt.verdict for each in result.clauses for attempt in each.unclean}
    missed = any(each.gap or each.caught < len(each.trials) for each in result.clauses)
    if missed or unclean & {Verdict.FAIL, Verdict.WARNING}:
        return ExitCode.FAILED
    return ExitCode.INCOMPLETE if unclean or result.misnamed else ExitCode.OK
