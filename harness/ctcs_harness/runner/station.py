"""Gives each scenario in turn a fresh bench on a lab's device, or the reason why it gets none."""

import functools
from collections.abc import Sequence
from dataclasses import replace

from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.bench.base import Bench, Rig
from ctcs_harness.bench.operated import with_operators
from ctcs_harness.bench.system import cast
from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.campaign.tap import Tap
from ctcs_harness.lab import Workshop
from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.applicability import scenario_exclusion
from ctcs_harness.runner.engine import ScenarioRun, describe
from ctcs_harness.unplayable import Unplayable
from ctcs_reports.entries import ScenarioResult
from ctcs_reports.verdicts import Verdict


class Station:
    def __init__(self, workshop: Workshop, keeper: EvidenceKeeper | None = None) -> None:
        self._keeper = keeper
        self._tap: Tap | None = None
        self._workshop = workshop
        self._first_failures: dict[str, str] = {}

    def begin(self, scenario: Scenario) -> ScenarioRun:
        return ScenarioRun(scenario, self._build_bench, functools.partial(self._keep_evidence, scenario))

    def run(self, scenario: Scenario) -> ScenarioResult:
        run = self.begin(scenario)
        try:
            while run.going:
                run.step()
        finally:
            result = run.finish()
        return result

    def _build_bench(self, scenario: Scenario) -> Bench:
        subject = scenario.subject
        if exclusion := scenario_exclusion(scenario, self._workshop.lab):
            raise Unplayable(Verdict.NOT_APPLICABLE, f"excluded by the declaration {exclusion}")
        if subject == BALISE and (data := self._workshop.lab.balise):
            from ctcs_harness.balise_data.subject import bench_for  # Only a run of the data rules loads them.

            return bench_for(data, self._workshop.fault)
        rig = self._system_rig(scenario) if scenario.partners else self._rig(subject, scenario.ports)
        bench_type = with_operators(scenario.bench_type, rig)
        if self._keeper is None:
            return bench_type(rig)
        self._tap = Tap(rig)
        return self._tap.build(bench_type)

    def _system_rig(self, scenario: Scenario) -> Rig:
        onboard, rbc = (self._rig(subject, cast.ports_at(subject, scenario.ports)) for subject in scenario.devices)
        subject = scenario.devices[1]
        if with_operators(Bench, rbc) is not Bench:
            raise Unplayable(Verdict.NOT_RUN, f"a system scenario cannot wait for an operator at [{subject}]")
        return cast.joined(onboard, rbc, self._workshop.neighbour_rig(subject))

    def _rig(self, subject: str, needed: Sequence[str]) -> Rig:
        if subject in self._first_failures:
            raise Unplayable(Verdict.NOT_RUN, f"earlier in the run, {self._first_failures[subject]}")
        try:
            ports = self._workshop.ports(subject)
            lacking = [port for port in needed if port not in ports]
            rig = None if lacking else self._workshop.rig(subject)
        except Exception as error:
            # A device in an unknown state is not used again.
            self._first_failures[subject] = f"[{subject}] could not be reset: {describe(error)}"
            raise Unplayable(Verdict.ERROR, self._first_failures[subject]) from error
        if rig is None:
            raise Unplayable(Verdict.NOT_RUN, f"the bench has no {' or '.join(lacking)} port to [{subject}]")
        return rig

    def _keep_evidence(self, scenario: Scenario, result: ScenarioResult) -> ScenarioResult:
        tap, self._tap = self._tap, None
        if not (tap and self._keeper and self._keeper.wants(scenario, result)):
            return result
        try:
            return replace(result, evidence=self._keeper.keep(scenario, result, tap))
        except Exception as error:
            # Nothing more is played that could not be shown afterwards. `--resume` takes up what is not-run.
            cause = f"the evidence could not be kept: {describe(error)}"
            self._first_failures |= dict.fromkeys(self._workshop.lab.devices, cause)
            if result.verdict is Verdict.PASS:
                return replace(result, verdict=Verdict.NOT_RUN, reason=cause)
            return replace(result, reason=f"{result.reason}; {cause}")
