"""`ctcs run`: the main job."""

import argparse
import functools
from collections.abc import Callable, Sequence

from ctcs_harness.bench_time import bench_time_lines
from ctcs_harness.campaign.conducting import Conductor
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.interpreter import loading
from ctcs_harness.lab import Lab, Workshop, load_lab
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.selection import Selection, select
from ctcs_harness.runner.applicability import scenario_exclusion
from ctcs_harness.runner.console import say
from ctcs_harness.runner.job import Job
from ctcs_harness.runner.processes import can_fork, cores, default_processes
from ctcs_harness.runner.pytest_session import play
from ctcs_protocol.errors import UserError
from ctcs_reports.entries import ScenarioResult


def add_arguments(parser: argparse.ArgumentParser) -> None:
    shared_options.add_run_options(parser)
    shared_options.add_processes(parser, default="up to one for each core on simulators, else 1")
    parser.add_argument("--resume", action="store_true", help="go on with the run in --out from where it stopped")
    parser.add_argument(
        "--dry-run", action="store_true", help="list what would run and its bench time; touch no device or file"
    )


def run(arguments: argparse.Namespace) -> int:
    with loading():
        lab = load_lab(arguments.lab)
    conductor = Conductor(arguments, arguments.resume)
    selection = select(conductor.selectors)
    left = [scenario for scenario in selection.scenarios if scenario.id not in conductor.finished]
    processes = arguments.processes or default_processes(left, lab, cores(), can_fork(lab))
    if arguments.processes and processes > 1:
        _refuse_to_share_a_device(selection, lab, processes)
    if arguments.dry_run:
        with Workshop(lab, arguments.fault):
            _list_plan(left, lab, arguments.processes or 1)
        return ExitCode.OK
    return conductor.conduct(lab, selection, functools.partial(_play, processes))


def _play(processes: int, job: Job, on_result: Callable[[ScenarioResult], None]) -> str:
    if processes == 1 or not can_fork(job.lab):
        return play(job, processes, on_result)
    from ctcs_harness.runner.forking import play_forked  # Most short runs need none of multiprocessing.

    return play_forked(job, processes, on_result)


def _refuse_to_share_a_device(selection: Selection, lab: Lab, processes: int) -> None:
    in_use = {subject for scenario in selection.scenarios for subject in scenario.devices}
    for subject, device in lab.devices.items():
        if subject in in_use and not device.is_shareable and processes > len(lab.benches):
            count = len(lab.benches)
            what = "one device" if count == 1 else f"{count} devices"
            raise UserError(
                f'[{subject}] of the lab "{lab.name}" is {what}, which processes cannot share; use -j {count}'
            )


def _list_plan(left: Sequence[Scenario], lab: Lab, processes: int) -> None:
    excluded = 0
    for scenario in left:
        exclusion = scenario_exclusion(scenario, lab)
        excluded += bool(exclusion)
        say(f"{scenario.id}\n    not-applicable: {exclusion}" if exclusion else scenario.id)
    for line in bench_time_lines(left, lab, processes):
        say(line)
    would_run = len(left) - excluded
    say(f'Scenarios on the lab "{lab.name}": {would_run} would run, {excluded} not-applicable. Nothing was run.')
