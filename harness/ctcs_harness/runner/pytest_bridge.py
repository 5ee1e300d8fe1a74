"""Hands scenarios to pytest-bdd, and its one catch-all step back to the engine.

pytest-bdd gets scenarios that are already parsed and linted, so every runner sees the same ones,
whatever their file's encoding. With one step definition, its look-up does not grow with the registry.
"""

from collections import OrderedDict
from collections.abc import Callable
from typing import Any

import pytest
import pytest_bdd
from pytest_bdd import feature as bdd_cache
from pytest_bdd import parser as bdd

from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.lab import Workshop
from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.engine import ScenarioRun
from ctcs_harness.runner.station import Station
from ctcs_reports.entries import ScenarioResult

Conclusion = Callable[[pytest.Item, ScenarioResult], None]


class _Stopped(Exception):
    """Keeps pytest-bdd from the steps after one that did not pass."""


class _OurSteps(pytest_bdd.parsers.StepParser):
    """Matches every step while one of our scenarios runs, and none of anyone else's."""

    run: ScenarioRun | None = None
    perform: Callable[[ScenarioRun], object] = ScenarioRun.step

    def is_matching(self, name: str) -> bool:
        return self.run is not None

    def parse_arguments(self, name: str) -> dict[str, Any]:
        return {"text": name}


_OUR_STEPS = _OurSteps("ctcs")


@pytest_bdd.step(_OUR_STEPS)
def _next_step(text: str) -> None:
    run = _OUR_STEPS.run
    if run is None or run.next_step.text != text:
        raise _Stopped
    _OUR_STEPS.perform(run)
    if run.reason:
        raise _Stopped


class Bridge:
    """One for each pytest process. It holds the workshop open until pytest ends."""

    def __init__(
        self,
        config: pytest.Config,
        workshop: Workshop,
        keeper: EvidenceKeeper | None,
        perform: Callable[[ScenarioRun], object] = ScenarioRun.step,
    ) -> None:
        config.add_cleanup(workshop.close)
        config.pluginmanager.import_plugin(__name__)
        self._station = Station(workshop, keeper)
        self._perform = perform

    def item(self, parent: pytest.Collector, name: str, scenario: Scenario, conclude: Conclusion) -> pytest.Item:
        def test(request: pytest.FixtureRequest) -> None:
            __tracebackhide__ = True
            conclude(request.node, self._play(scenario, request))

        item = _ScenarioItem.from_parent(parent, name=name, callobj=test)
        item.scenario = scenario
        return item

    def _play(self, scenario: Scenario, request: pytest.FixtureRequest) -> ScenarioResult:
        run = self._station.begin(scenario)
        try:
            if run.going:
                _OUR_STEPS.run, _OUR_STEPS.perform = run, self._perform
                _as_bdd_test(scenario)(request, {})
        except _Stopped:
            pass
        finally:
            _OUR_STEPS.run = None
            result = run.finish()
        return result


class _ScenarioItem(pytest.Function):
    scenario: Scenario

    def reportinfo(self) -> tuple[Any, int, str]:
        return self.scenario.path, self.scenario.line - 1, self.name


def _as_bdd_test(scenario: Scenario) -> Callable[..., None]:
    path = str(scenario.path)
    feature = bdd.Feature(OrderedDict(), path, scenario.file, "en", "Feature", scenario.file, set(), None, 1, "")
    template = bdd.ScenarioTemplate(feature, "Scenario", scenario.name, scenario.line, False, scenario.rule)
    for step in scenario.steps:
        template.add_step(bdd.Step(step.text, step.phase, 0, step.line, step.keyword))
    feature.scenarios[scenario.name] = template
    # `scenario` looks in this cache before it reads the file.
    bdd_cache.features[path] = feature
    try:
        return pytest_bdd.scenario(path, scenario.name, features_base_dir=str(scenario.path.parent))(lambda: None)
    finally:
        del bdd_cache.features[path]
