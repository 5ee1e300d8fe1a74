"""`ctcs report`: one report, with all its evidence, from one or several runs of a device."""

import argparse
from dataclasses import replace
from pathlib import Path

from ctcs_harness.campaign.publishing import Publisher
from ctcs_harness.campaign.stored import open_run
from ctcs_harness.cli import shared_options
from ctcs_protocol.errors import UserError
from ctcs_reports.files import copy_file
from ctcs_reports.merge import StoredRun, merge
from ctcs_reports.trace import CAPTURE_NAME, EVIDENCE_NAME, TRACE_NAME


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "runs",
        nargs="*",
        type=Path,
        metavar="RUN",
        help="a folder that `ctcs run`, `robot` or `review read` wrote; default: ctcs-results",
    )
    shared_options.add_output(parser, "ctcs-report")


def run(arguments: argparse.Namespace) -> int:
    publisher = Publisher(arguments)
    runs = [open_run(place) for place in arguments.runs or [Path("ctcs-results")]]
    if any(each.folder.resolve() == publisher.out_dir.resolve() for each in runs):
        raise UserError(f"{publisher.out_dir}: is one of the runs, which a report never alters; choose another --out")
    record = merge(runs)
    if arguments.waivers:
        record = replace(record, header=replace(record.header, waivers=publisher.waivers))
    files = {name: each.folder / name for each in runs for name in _evidence_files(each)}
    publisher.make_room()
    for name, source in files.items():
        copy_file(source, publisher.out_dir / name)
    publisher.write_record(record)
    return publisher.publish(record, matrix=True)


def _evidence_files(run: StoredRun) -> list[Path]:
    """From the run's folder. The pages and plots are left behind, since they are drawn again."""
    needed = [Path(EVIDENCE_NAME, each.evidence, TRACE_NAME) for each in run.record.results if each.evidence]
    captures = [name.with_name(CAPTURE_NAME) for name in needed]
    needed += (name for name in captures if (run.folder / name).exists())
    needed += (
        Path(EVIDENCE_NAME, each.evidence, Path(name).name) for each in run.record.reviews for name in each.files
    )
    root = run.folder.resolve()
    for name in needed:
        if not (root / name).is_file() or not (root / name).resolve().is_relative_to(root):
            raise UserError(
                f"{run.folder}: its record names the evidence {name.as_posix()}, which is not in the folder"
            )
    return needed
