"""`ctcs robot`: the job of `ctcs run`, played by Robot Framework."""

import argparse
from pathlib import Path

from robot.errors import DataError  # type: ignore[import-untyped]
from robot.libdocpkg import LibraryDocumentation  # type: ignore[import-untyped]

from ctcs_harness.campaign.conducting import Conductor
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.lab import load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.robot.keywords import step_keywords
from ctcs_harness.robot.runner import play
from ctcs_harness.runner.console import say
from ctcs_protocol.errors import BenchError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    shared_options.add_run_options(parser)
    parser.add_argument("--libdoc", type=Path, metavar="FILE", help="only write the keyword library's HTML manual")


def run(arguments: argparse.Namespace) -> int:
    if arguments.libdoc:
        _write_libdoc(arguments.libdoc)
        return ExitCode.OK
    lab = load_lab(arguments.lab)
    conductor = Conductor(arguments)
    code = conductor.conduct(lab, select(conductor.selectors), lambda job, take: play(job, arguments.out, take))
    if (log := arguments.out / "log.html").exists():
        say(f"Robot's log: {log}")
    return code


def _write_libdoc(path: Path) -> None:
    """As Robot's libdoc, but without the regular expressions, which would make the names unreadable."""
    manual = LibraryDocumentation("ctcs_harness.robot.Ctcs")
    for keyword in manual.keywords:
        if step := step_keywords().get(keyword.name):
            keyword.name = step.phrase.replace("{", "${")
    manual.convert_docs_to_html()
    try:
        manual.save(str(path), "HTML")
    except DataError as error:
        raise BenchError(f"{path}: cannot be written: {error}") from error
    say(f"Wrote {path}")
