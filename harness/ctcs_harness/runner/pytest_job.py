"""The plugin of `ctcs run`, loaded in every process that plays scenarios. It collects a job, not files."""

import pickle
from collections.abc import Generator, Iterator
from pathlib import Path

import pytest
from pytest_bdd import hooks as bdd_hooks

from ctcs_harness.interpreter import tune
from ctcs_harness.lab import Workshop
from ctcs_harness.runner.job import Job
from ctcs_harness.runner.pytest_bridge import Bridge
from ctcs_reports.entries import ScenarioResult

INI_FILE = Path(__file__).with_name("pytest_job.ini")
WORKER_KEY = "ctcs_job"


JOB = pytest.StashKey[Job]()
_RESULT = pytest.StashKey[ScenarioResult]()


def pytest_addhooks(pluginmanager: pytest.PytestPluginManager) -> None:
    """pytest-bdd's own plugin is left out: it adds only reporters and a code generator, which are slow to load."""
    pluginmanager.add_hookspecs(bdd_hooks)


def pytest_configure() -> None:
    tune()


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    """pytest needs a path to start from, and the ini file serves."""
    return _JobCollector.from_parent(parent, path=file_path) if file_path.name == INI_FILE.name else None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    """xdist carries a report's extra attributes home, if they are of simple types."""
    report = yield
    if _RESULT in item.stash:
        vars(report)["ctcs_result"] = pickle.dumps(item.stash[_RESULT])
        del item.stash[_RESULT]
    return report


class _JobCollector(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from_controller = getattr(self.config, "workerinput", {}).get(WORKER_KEY)
        job: Job = pickle.loads(from_controller) if from_controller else self.config.stash[JOB]
        bridge = Bridge(self.config, Workshop(job.lab, job.fault), job.keeper)
        for index, scenario in enumerate(job.scenarios):
            yield bridge.item(self, str(index), scenario, _keep)


def _keep(item: pytest.Item, result: ScenarioResult) -> None:
    item.stash[_RESULT] = result
