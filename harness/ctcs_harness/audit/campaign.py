"""Runs the clean scenarios and then the faults, and gathers the outcome by clause."""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from tqdm import tqdm

from ctcs_harness.audit.faults import faults_of
from ctcs_harness.audit.trials import Attempt, Trial, run_clean, try_fault
from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.catalogue import Clause, load_catalogue
from ctcs_harness.interpreter import tune
from ctcs_harness.lab import Lab
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.selection import Selection
from ctcs_protocol.device import Fault
from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports.verdicts import Verdict

_CLEAN_BATCH = 10
_WORTH_A_POOL = 20
"""Fewer scenarios and faults than this are done before other processes could start."""

Answer = TypeVar("Answer")


@dataclass
class ClauseAudit:
    clause: Clause
    scenarios: list[Scenario]
    unclean: list[Attempt] = field(default_factory=list)
    trials: list[Trial] = field(default_factory=list)

    @property
    def caught(self) -> int:
        return sum(trial.caught for trial in self.trials)

    @property
    def excused(self) -> bool:
        return not self.trials and any(note.kind == "no-fault" for note in self.clause.notes)

    @property
    def gap(self) -> bool:
        return not self.trials and not self.excused


@dataclass(frozen=True)
class Audit:
    clauses: list[ClauseAudit]
    uncovered: int
    """Selected test clauses that have no scenario for this lab's devices."""
    misnamed: list[tuple[Fault, str]]
    """Faults that name a clause which the catalogue does not have."""


def audit(selection: Selection, lab: Lab, processes: int) -> Audit:
    catalogue = load_catalogue()
    testable = {key: found for key, found in selection.by_clause().items() if catalogue[key].method in ("test", "data")}
    present = {*lab.devices, *([BALISE] if lab.balise else [])}
    seedable = {subject for subject, device in lab.devices.items() if device.simulator}
    clauses = {
        clause_id: ClauseAudit(catalogue[clause_id], on_bench)
        for clause_id, scenarios in testable.items()
        if (
            on_bench := [
                scenario
                for scenario in scenarios
                if scenario.subject in present and seedable.issuperset(scenario.partners)
            ]
        )
    }
    scenarios = list({scenario.id: scenario for each in clauses.values() for scenario in each.scenarios}.values())
    subjects = sorted({subject for scenario in scenarios for subject in scenario.devices})
    for subject in subjects:
        if subject != BALISE and lab.devices[subject].simulator is None:
            raise UserError(f'faults cannot be seeded: the run does not start [{subject}] of the lab "{lab.name}"')
    faults = faults_of(lab, subjects)
    relevant = [fault for fault in faults if not clauses.keys().isdisjoint(fault.clauses)]
    with _pool(processes if len(scenarios) + len(relevant) >= _WORTH_A_POOL else 1) as pool:
        batches = [(lab.path, scenarios[at : at + _CLEAN_BATCH]) for at in range(0, len(scenarios), _CLEAN_BATCH)]
        clean = {each.scenario_id: each for batch in _each(pool, run_clean, batches, "clean") for each in batch}
        usable = {clause_id: _sort_out(each, clean) for clause_id, each in clauses.items()}
        tasks = [
            (lab.path, fault, {clause_id: usable[clause_id] for clause_id in fault.clauses if clause_id in usable})
            for fault in relevant
        ]
        for trials in _each(pool, try_fault, tasks, "faults"):
            for trial in trials:
                clauses[trial.clause_id].trials.append(trial)
    misnamed = [(fault, clause_id) for fault in faults for clause_id in fault.clauses if clause_id not in catalogue]
    return Audit(list(clauses.values()), len(testable) - len(clauses), misnamed)


def _sort_out(clause: ClauseAudit, clean: dict[str, Attempt]) -> list[Scenario]:
    """Notes the scenarios that do not pass clean, which can prove nothing. Returns those that do, shortest first."""
    attempts = [clean[scenario.id] for scenario in clause.scenarios]
    clause.unclean = [each for each in attempts if each.verdict not in (Verdict.PASS, Verdict.NOT_APPLICABLE)]
    passing = [scenario for scenario in clause.scenarios if clean[scenario.id].verdict is Verdict.PASS]
    return sorted(passing, key=lambda scenario: clean[scenario.id].bench_time_ms)


@contextmanager
def _pool(processes: int) -> Iterator[Executor | None]:
    if processes == 1:
        yield None
        return
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        yield pool
    except BrokenExecutor as error:
        raise BenchError("a process of the audit died; try -j 1 to see why") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _prepare_worker() -> None:
    # Ctrl-C reaches every process of the terminal. Only the parent should act on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune()


def _each(
    pool: Executor | None, work: Callable[..., Answer], tasks: Sequence[tuple[Any, ...]], title: str
) -> list[Answer]:
    if not tasks:
        return []
    answers = (pool.map if pool else map)(work, *zip(*tasks, strict=True))
    return list(tqdm(answers, title, len(tasks), leave=False, file=sys.stderr, disable=None))
