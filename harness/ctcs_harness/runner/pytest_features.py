"""Collects a feature file under plain pytest, and shows its verdicts in the terms of pytest and Allure."""

import functools
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import allure
import pytest

from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.reading import read_feature, refuse, sources_of
from ctcs_harness.runner.engine import ScenarioRun
from ctcs_harness.runner.header import clause_entry, planned_scenario, section_entries
from ctcs_harness.runner.pytest_bridge import Bridge
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.plaintext import printable
from ctcs_reports.allure_results import ATTACHMENTS, labels
from ctcs_reports.entries import ScenarioResult
from ctcs_reports.evidence_pages import draw_evidence
from ctcs_reports.verdicts import Verdict

_BRIDGE = pytest.StashKey[Bridge]()
_EVIDENCE = pytest.StashKey[Path]()


class Undecided(Exception):
    """An error or an inconclusive scenario. Allure shows it as broken, apart from a device's failures."""


class FeatureCollector(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        try:
            file = read_feature(sources_of([self.path])[0])
            refuse(file.problems)
            bridge = _bridge(self.config)
        except (UserError, BenchError) as error:
            raise self.CollectError(printable(str(error))) from error
        for scenario in file.scenarios:
            name = printable(scenario.id.partition("::")[2]).replace("::", ":")
            item = bridge.item(self, name, scenario, functools.partial(_conclude, scenario))
            item.extra_keyword_matches.update(scenario.clauses)
            if self.config.getoption("allure_report_dir", None):
                _label(item, scenario)
            yield item


def _bridge(config: pytest.Config) -> Bridge:
    if _BRIDGE not in config.stash:
        workshop = Workshop(load_lab(config.getoption("lab")), config.getoption("fault"))
        keeper = None
        if config.getoption("allure_report_dir", None):
            scratch = tempfile.TemporaryDirectory(prefix="ctcs-evidence-")
            config.add_cleanup(scratch.cleanup)
            config.stash[_EVIDENCE] = Path(scratch.name)
            real = (subject for subject, device in workshop.lab.devices.items() if not device.entry().is_reference)
            keeper = EvidenceKeeper(config.stash[_EVIDENCE], frozenset(real))
        config.stash[_BRIDGE] = Bridge(config, workshop, keeper, _shown_step)
    return config.stash[_BRIDGE]


def _shown_step(run: ScenarioRun) -> None:
    step = run.next_step
    # The exception only colours the step. The engine keeps the verdict.
    with suppress(AssertionError, Undecided), allure.step(f"{step.keyword} {step.text}"):
        verdict = run.step().verdict
        if verdict is not Verdict.PASS:
            raise (AssertionError if verdict in (Verdict.FAIL, Verdict.WARNING) else Undecided)(run.reason)


def _label(item: pytest.Item, scenario: Scenario) -> None:
    """A scenario stands under its first clause alone: Allure would cross several clauses with their sections."""
    pairs = [("tag", clause_id) for clause_id in scenario.clauses]
    if scenario.clauses:
        pairs += _place_in_tree(scenario.clauses[0])
    for name, value in pairs:
        item.add_marker(pytest.mark.allure_label(value, label_type=name))


@functools.cache
def _place_in_tree(clause_id: str) -> list[tuple[str, str]]:
    return labels(clause_entry(load_catalogue()[clause_id]), section_entries())


def _attach(folder: Path, scenario: Scenario, result: ScenarioResult) -> None:
    names = draw_evidence(folder, planned_scenario(scenario), result, result.verdict)
    for title, name, kind in ATTACHMENTS:
        if name in names:
            allure.attach.file(str(folder / name), title, kind, name.rpartition(".")[2])


def _conclude(scenario: Scenario, item: pytest.Item, result: ScenarioResult) -> None:
    allure.dynamic.title(scenario.name)
    allure.dynamic.description(scenario.rule)
    # With nothing to tell them apart, Allure would merge an outline's rows as retries of one test.
    allure.dynamic.parameter("scenario", scenario.id)
    if result.evidence:
        _attach(item.config.stash[_EVIDENCE] / result.evidence, scenario, result)
    item.user_properties.append(("verdict", result.verdict.value))
    message = printable(f"{result.verdict}: {result.reason}")
    if result.verdict is Verdict.FAIL:
        pytest.fail(message, pytrace=False)
    elif result.verdict in (Verdict.NOT_APPLICABLE, Verdict.NOT_RUN):
        pytest.skip(message)
    elif result.verdict is Verdict.WARNING:
        pytest.xfail(message)
    elif result.verdict is not Verdict.PASS:
        __tracebackhide__ = True
        raise Undecided(message)
