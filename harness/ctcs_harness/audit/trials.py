"""The audit's two kinds of work. They take and give plain data, so that any process can do them."""

import functools
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.lab import Lab, Workshop, load_lab
from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.station import Station
from ctcs_protocol.device import Fault
from ctcs_reports.verdicts import Verdict

_WORD = re.compile(r"[A-Z]?[a-z]{3,}|[A-Z]{2,}[0-9]*|[0-9]+")
_STEM_CHARS = 5


@dataclass(frozen=True)
class Attempt:
    scenario_id: str
    verdict: Verdict
    reason: str
    bench_time_ms: int


@dataclass(frozen=True)
class Trial:
    """One fault against one clause. If the fault was caught, the last attempt did it."""

    fault: Fault
    clause_id: str
    caught: bool
    attempts: tuple[Attempt, ...]


def run_clean(lab_path: Path, scenarios: Sequence[Scenario]) -> list[Attempt]:
    with Workshop(_lab(lab_path)) as workshop:
        station = Station(workshop)
        return [_attempt(station, scenario) for scenario in scenarios]


def try_fault(lab_path: Path, fault: Fault, candidates: Mapping[str, Sequence[Scenario]]) -> list[Trial]:
    """`candidates` has, for each clause, its scenarios that pass clean, the shortest first."""
    trials = []
    played: dict[str, Attempt] = {}
    with Workshop(_lab(lab_path), fault.id) as workshop:
        station = Station(workshop)
        for clause_id, scenarios in candidates.items():
            # On a should clause, reports show the fail of a scenario that it shares with a shall as a warning.
            advisory = load_catalogue()[clause_id].obligation == "should"
            catching = (Verdict.FAIL, Verdict.WARNING) if advisory else (Verdict.FAIL,)
            attempts, caught = [], False
            for scenario in sorted(likeliest_first(fault, scenarios), key=lambda each: each.id not in played):
                if scenario.id not in played:
                    played[scenario.id] = _attempt(station, scenario)
                attempts.append(played[scenario.id])
                if caught := attempts[-1].verdict in catching:
                    break
            trials.append(Trial(fault, clause_id, caught, tuple(attempts)))
    return trials


def likeliest_first(fault: Fault, scenarios: Sequence[Scenario]) -> list[Scenario]:
    """Those that share words with the fault. A word counts for less the more of the scenarios have it."""
    wanted = _stems(f"{fault.id} {fault.description}")
    shared = {s.id: wanted & _stems(" ".join((s.name, *(step.text for step in s.steps)))) for s in scenarios}
    holders = {stem: sum(stem in stems for stems in shared.values()) for stem in wanted}
    return sorted(scenarios, key=lambda scenario: -sum(1 / holders[stem] for stem in sorted(shared[scenario.id])))


def _stems(text: str) -> set[str]:
    return {word.lower()[:_STEM_CHARS] for word in _WORD.findall(text)}


def _attempt(station: Station, scenario: Scenario) -> Attempt:
    result = station.run(scenario)
    return Attempt(scenario.id, result.verdict, result.reason, result.bench_time_ms)


@functools.cache
def _lab(path: Path) -> Lab:
    return load_lab(path)
