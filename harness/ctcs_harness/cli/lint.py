"""`ctcs lint`: checks feature files without running them."""

import argparse
from pathlib import Path

from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.library.reading import read_feature, shipped_sources, sources_at
from ctcs_harness.steps.registry import definitions
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", type=Path, metavar="PATH", help="a feature file or folder; default: the shipped library"
    )


def run(arguments: argparse.Namespace) -> int:
    sources = sources_at(arguments.paths) if arguments.paths else shipped_sources()
    definitions()  # With every step loaded, a text that two kinds of device both match is found too.
    scenarios = 0
    problems: list[str] = []
    for source in sources:
        try:
            file = read_feature(source)
        except UserError as unreadable:
            problems.append(str(unreadable))
            continue
        scenarios += len(file.scenarios)
        problems += map(str, file.problems)
    for problem in problems:
        print(printable(problem))
    print(f"Files: {len(sources)}. Scenarios: {scenarios}. Problems: {len(problems)}.")
    return ExitCode.BAD_INPUT if problems else ExitCode.OK
