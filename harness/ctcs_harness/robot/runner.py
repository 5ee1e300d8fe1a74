"""Plays a job under Robot Framework: a suite for each file, a test for each scenario, a keyword for each step."""

import io
import itertools
import signal
import threading
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any, ClassVar

from robot.api import ResultWriter, SkipExecution, TestSuite, logger
from robot.api.deco import keyword, library
from robot.utils import escape  # type: ignore[import-untyped]

from ctcs_harness.lab import Workshop
from ctcs_harness.library.binding import without_extension
from ctcs_harness.robot.verdicts import log_checks, raise_for, show_verdict
from ctcs_harness.runner.engine import ScenarioRun
from ctcs_harness.runner.job import Job
from ctcs_harness.runner.station import Station
from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable
from ctcs_reports.entries import ScenarioResult
from ctcs_reports.render import ROBOT_NAMES
from ctcs_reports.verdicts import Verdict


class _Session:
    """Robot's listener. It opens and ends each scenario, so the verdict comes from the engine as in `ctcs run`."""

    ROBOT_LISTENER_API_VERSION = 3
    run: ClassVar[ScenarioRun | None] = None
    """On the class, since Robot builds the `Steps` library itself."""

    def __init__(self, job: Job, station: Station, on_result: Callable[[ScenarioResult], None]) -> None:
        self.stopped_because = ""
        self.reported = 0
        self._scenarios = iter(job.scenarios)
        self._station = station
        self._on_result = on_result

    def start_suite(self, data: Any, result: object) -> None:
        """Robot answers Ctrl-C with an ordinary exception, which the engine would record as the scenario's error."""
        if data.parent is not None or threading.current_thread() is not threading.main_thread():
            return
        robots_handler = signal.getsignal(signal.SIGINT)

        def interrupt(number: int, frame: FrameType | None) -> None:
            self.stopped_because = "interrupted"
            if callable(robots_handler):
                robots_handler(number, frame)

        # Robot puts the original handlers back when it ends.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, interrupt)

    def start_test(self, data: object, result: object) -> None:
        scenario = next(self._scenarios)
        _Session.run = None if self.stopped_because else self._station.begin(scenario)

    def end_test(self, data: object, result: object) -> None:
        run, _Session.run = _Session.run, None
        ended = run.finish() if run else None
        if ended and not self.stopped_because:
            try:
                self._on_result(ended)
            except (BenchError, OSError) as error:
                self.stopped_because = str(error)
            else:
                self.reported += 1
                show_verdict(result, ended.verdict, ended.reason)
                return
        show_verdict(result, Verdict.NOT_RUN, self.stopped_because)


@library(scope="GLOBAL")
class Steps:
    @keyword("${step}")
    def step(self, step: str) -> None:
        run = _Session.run
        if run is None or not run.going:
            raise SkipExecution("the scenario was not played")
        for row in run.next_step.table:
            logger.info(printable(f"| {' | '.join(row)} |"))
        result = run.step()
        log_checks(result)
        raise_for(result.verdict, run.reason)


def play(job: Job, out_dir: Path, on_result: Callable[[ScenarioResult], None]) -> str:
    """Returns why the run stopped short, or nothing if every scenario gave a result."""
    if not job.scenarios:
        return ""
    output, log, report = (str((out_dir / name).absolute()) for name in ROBOT_NAMES)
    complaints = io.StringIO()
    with Workshop(job.lab, job.fault) as workshop:
        session = _Session(job, Station(workshop, job.keeper), on_result)
        try:
            _suite(job).run(output=output, listener=session, console="none", stderr=complaints)
        except SystemExit:
            # Robot's answer to a second Ctrl-C.
            return "interrupted"
    ResultWriter(output).write_results(log=log, report=report, stdout=complaints, stderr=complaints)
    if session.stopped_because or session.reported == len(job.scenarios):
        return session.stopped_because
    counts = f"{len(job.scenarios)} scenarios were selected and {session.reported} gave a result"
    return f"{counts}: {complaints.getvalue().strip()[-2000:]}"


def _suite(job: Job) -> TestSuite:
    """Robot reads variables and escapes in names and tags, so those from a feature file are escaped."""
    root = TestSuite(name="CTCS-3 conformance" + (f" with the seeded fault {job.fault}" if job.fault else ""))
    for file, scenarios in itertools.groupby(job.scenarios, lambda scenario: scenario.file):
        suite = root.suites.create(name=printable(without_extension(file)))
        suite.resource.imports.library(f"{__name__}.{Steps.__name__}")
        for scenario in scenarios:
            name = escape(printable(scenario.id.partition("::")[2]))
            test = suite.tests.create(name=name, tags=[*scenario.clauses, scenario.subject], lineno=scenario.line)
            for step in scenario.steps:
                test.body.create_keyword(name=escape(printable(f"{step.keyword} {step.text}")))
    return root
