"""`ctcs run`: the main job."""

import argparse
import sys
from pathlib import Path

from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.lab import Lab, Workshop, load_lab
from ctcs_harness.library.selection import Selection, select
from ctcs_harness.runner.applicability import scenario_exclusion
from ctcs_harness.runner.console import Progress, summary
from ctcs_harness.runner.header import run_header, utc_now
from ctcs_harness.runner.out_folder import set_earlier_run_aside
from ctcs_harness.runner.pytest_job import Job
from ctcs_harness.runner.pytest_session import play
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.plaintext import printable
from ctcs_reports import allure_html
from ctcs_reports.entries import RunEnd, ScenarioResult
from ctcs_reports.page import PAGE_NAME
from ctcs_reports.record import RECORD_NAME, RecordWriter, read_record
from ctcs_reports.render import write_reports


def add_arguments(parser: argparse.ArgumentParser) -> None:
    shared_options.add_selectors(parser)
    shared_options.add_lab(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("ctcs-results"), metavar="DIR", help="where to write; default: %(default)s"
    )
    shared_options.add_processes(parser, default=1)
    parser.add_argument("--dry-run", action="store_true", help="list what would run; touch no device and no file")
    parser.add_argument("--fault", metavar="ID", help="seed a fault that `ctcs show` lists, or `dead`")
    parser.add_argument("--no-render", action="store_true", help="do not render Allure's HTML page")


def run(arguments: argparse.Namespace) -> int:
    lab = load_lab(arguments.lab)
    with Workshop(lab, arguments.fault) as workshop:
        selection = select(arguments.selectors)
        if arguments.processes > 1:
            _refuse_to_share_a_device(selection, lab)
        if arguments.dry_run:
            _list_plan(selection, lab)
            return ExitCode.OK
        header, obstacle = run_header(arguments.selectors, selection, workshop)
    out_dir: Path = arguments.out
    if earlier := set_earlier_run_aside(out_dir):
        _say(f"The earlier run is now in {earlier}")
    with RecordWriter(out_dir / RECORD_NAME) as writer:
        writer.write(header)
        job = Job(lab.path, arguments.fault, selection.scenarios)
        stopped_because = obstacle or _play(job, arguments.processes, writer)
        writer.write(RunEnd(utc_now(), stopped_because))
    record = read_record(out_dir / RECORD_NAME)
    outcome = write_reports(record, out_dir)
    for line in summary(header, outcome):
        _say(line)
    _say(f"Report: {out_dir / PAGE_NAME}")
    if not arguments.no_render:
        _render_allure(out_dir)
    return outcome.exit_code


def _play(job: Job, processes: int, writer: RecordWriter) -> str:
    """Returns why the run stopped short, if it did."""
    progress = Progress(len(job.scenarios))

    def take(result: ScenarioResult) -> None:
        writer.write(result)
        progress.show(result)

    try:
        return play(job, processes, take)
    except KeyboardInterrupt:
        return "interrupted"
    finally:
        progress.close()


def _refuse_to_share_a_device(selection: Selection, lab: Lab) -> None:
    in_use = {scenario.subject for scenario in selection.scenarios}
    for subject, device in lab.devices.items():
        if subject in in_use and device.simulator is None:
            raise UserError(
                f'[{subject}] of the lab "{lab.name}" is one device, which processes cannot share; use -j 1'
            )


def _list_plan(selection: Selection, lab: Lab) -> None:
    excluded = 0
    for scenario in selection.scenarios:
        exclusion = scenario_exclusion(scenario, lab)
        excluded += bool(exclusion)
        _say(f"{scenario.id}\n    not-applicable: {exclusion}" if exclusion else scenario.id)
    would_run = len(selection.scenarios) - excluded
    _say(f'Scenarios on the lab "{lab.name}": {would_run} would run, {excluded} not-applicable. Nothing was run.')


def _render_allure(out_dir: Path) -> None:
    """The verdicts are written by now, so a renderer that breaks does not change the exit code."""
    try:
        page = allure_html.render(out_dir)
    except (BenchError, UserError) as error:
        print(printable(f"ctcs: Allure's page was not made: {error}"), file=sys.stderr)
    else:
        _say(f"Allure: {page}" if page else allure_html.HOW_TO_RENDER)


def _say(line: str) -> None:
    print(printable(line), flush=True)
