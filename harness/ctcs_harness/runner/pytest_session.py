"""Plays a job through pytest, sealed off from the user's configuration, and passes on each result as it comes."""

import io
import os
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

import pytest

from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.job import Job
from ctcs_harness.runner.pytest_job import INI_FILE, JOB, WORKER_KEY
from ctcs_protocol.errors import BenchError
from ctcs_reports.entries import ScenarioResult
from ctcs_reports.verdicts import Verdict

_SHOWN_OUTPUT_CHARS = 2000
# pytest-bdd looks through every fixture at every step, so plugins that a run does not use are left out.
# From the ini file this would take effect only after they had been loaded.
_UNUSED_PLUGINS = (
    *("cacheprovider", "logging", "warnings", "faulthandler", "doctest", "junitxml", "legacypath", "tmpdir"),
    *("unittest", "pastebin", "stepwise", "monkeypatch", "recwarn", "capture", "subtests", "unraisableexception"),
    *("threadexception", "debugging", "setuponly", "setupplan", "terminalprogress"),
)


def play(
    job: Job, processes: int, on_result: Callable[[ScenarioResult], None], turns: Iterable[int] | None = None
) -> str:
    """Returns why the run stopped short, or nothing if every scenario gave exactly one result.

    A process that plays only a share of the job is given its `turns`: indices, each once the one before has a result.
    """
    if not job.scenarios:
        return ""
    folder = str(INI_FILE.parent)
    arguments = ["-c", str(INI_FILE), "--rootdir", folder, "--confcutdir", folder, str(INI_FILE)]
    arguments += [word for name in _UNUSED_PLUGINS for word in ("-p", f"no:{name}")]
    processes = min(processes, len(job.scenarios))
    if processes > 1:
        arguments += ["-p", "xdist.plugin", "-n", str(processes), "--maxschedchunk", "20"]
    relay, output = _Relay(job, on_result, turns), io.StringIO()
    with _sealed_environment(), redirect_stdout(output):
        code = pytest.main(arguments, plugins=[relay])
    if relay.stopped_because:
        return relay.stopped_because
    if len(relay.reported) != relay.owed or code not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        counts = f"{relay.owed} scenarios were selected and {len(relay.reported)} gave a result"
        return f"{counts}; pytest ended with code {int(code)}: {output.getvalue().strip()[-_SHOWN_OUTPUT_CHARS:]}"
    return ""


def broken_down(scenario: Scenario, cause: str) -> ScenarioResult:
    return ScenarioResult(scenario.id, Verdict.ERROR, reason=f"the runner broke down: {cause}")


class _Relay:
    def __init__(self, job: Job, on_result: Callable[[ScenarioResult], None], turns: Iterable[int] | None) -> None:
        self.owed = len(job.scenarios) if turns is None else 0
        self.reported: set[str] = set()
        self.stopped_because = ""
        self._job = job
        self._stdout = sys.stdout
        self._on_result = on_result
        self._turns = turns

    def pytest_configure(self, config: pytest.Config) -> None:
        config.stash[JOB] = self._job

    def pytest_sessionstart(self) -> None:
        """pytest's terminal has taken the buffer by now. What an adapter prints is for the user."""
        sys.stdout = self._stdout

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        node.workerinput[WORKER_KEY] = pickle.dumps(self._job)

    def pytest_runtestloop(self, session: pytest.Session) -> bool | None:
        if self._turns is None:
            return None
        for index in self._turns:
            self.owed += 1
            session.config.hook.pytest_runtest_protocol(item=session.items[index], nextitem=None)
            if len(self.reported) != self.owed:
                break
        return True

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if packed := vars(report).pop("ctcs_result", None):
            result: ScenarioResult = pickle.loads(packed)
        elif report.failed:
            # The engine lets nothing but an interrupt out, so this is a worker that died or a fault in pytest.
            scenario = self._job.scenarios[int(report.nodeid.rpartition("::")[2])]
            result = broken_down(scenario, report.longreprtext[-_SHOWN_OUTPUT_CHARS:])
        else:
            return
        try:
            self._on_result(result)
            if result.id in self.reported:
                raise BenchError(f"{result.id} gave two results")
        except (BenchError, OSError) as error:
            self.stopped_because = str(error)
            pytest.exit(self.stopped_because)
        self.reported.add(result.id)

    def pytest_keyboard_interrupt(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        self.stopped_because = self.stopped_because or str(excinfo.value) or "interrupted"


@contextmanager
def _sealed_environment() -> Iterator[None]:
    users = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("PYTEST_")}
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    try:
        yield
    finally:
        del os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"]
        os.environ.update(users)
