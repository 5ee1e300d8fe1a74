"""Plays scenarios against mutants, in a forked process, until one does not pass."""

import gc
import multiprocessing
import resource
import signal
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection

from ctcs_harness.lab import Lab, Workshop
from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.station import Station
from ctcs_reports.verdicts import Verdict
from mutating import reference
from mutating.mutants import Mutant, compile_mutants

SCENARIO_CPU_S = 15
_MEMORY_BYTES = 4 << 30
_OUTCOMES = {Verdict.FAIL: "fail", Verdict.WARNING: "fail", Verdict.INCONCLUSIVE: "inconclusive"}


@dataclass(frozen=True)
class Kill:
    outcome: str
    scenario: Scenario


class Trials:
    def __init__(
        self, sources: Mapping[str, str], lab: Lab, scenarios: Sequence[Scenario], at_set_up: Callable[[Mutant], bool]
    ) -> None:
        """Imports the reference and fills the harness's caches once, for every fork to inherit."""
        self._sources, self._lab, self._at_set_up = sources, lab, at_set_up
        self._codes = {file: compile(source, file, "exec") for file, source in sources.items()}
        self._clean: dict[str, bool] = {}
        reference.use(self._codes)
        for scenario in {each.subject: each for each in reversed(scenarios)}.values():
            self._passes_clean(scenario)
        self._functions = reference.live_functions(sources)
        gc.freeze()

    def first_kill(self, mutants: Sequence[Mutant], scenarios: Sequence[Scenario]) -> Kill | None:
        """With all these mutants in force at once."""
        while scenarios and (kill := self._fork(mutants, scenarios)):
            if self._passes_clean(kill.scenario):
                return kill
            scenarios = scenarios[scenarios.index(kill.scenario) + 1 :]
        return None

    def kills_among(self, mutants: Sequence[Mutant], kill: Kill) -> Iterator[tuple[Mutant, Kill]]:
        """Halves a set that a scenario has killed, down to the mutants that it kills by themselves."""
        if len(mutants) == 1:
            yield mutants[0], kill
            return
        for half in (mutants[: len(mutants) // 2], mutants[len(mutants) // 2 :]):
            if again := self.first_kill(half, [kill.scenario]):
                yield from self.kills_among(half, again)

    def _passes_clean(self, scenario: Scenario) -> bool:
        """A reach that was carried over says nothing of this commit's verdicts."""
        if scenario.id not in self._clean:
            with Workshop(self._lab) as workshop:
                self._clean[scenario.id] = Station(workshop).run(scenario).verdict is Verdict.PASS
        return self._clean[scenario.id]

    def _fork(self, mutants: Sequence[Mutant], scenarios: Sequence[Scenario]) -> Kill | None:
        context = multiprocessing.get_context("fork")
        receiver, sender = context.Pipe(duplex=False)
        child = context.Process(target=self._play, args=(mutants, scenarios, sender), daemon=True)
        child.start()
        sender.close()
        try:
            for scenario in scenarios:
                try:
                    verdict = receiver.recv()
                except EOFError:
                    child.join()
                    return Kill("time-out" if child.exitcode == -signal.SIGPROF else "error", scenario)
                if verdict is not Verdict.PASS:
                    return Kill(_OUTCOMES.get(verdict, "error"), scenario)
            return None
        finally:
            child.kill()
            child.join()
            receiver.close()

    def _play(self, mutants: Sequence[Mutant], scenarios: Sequence[Scenario], sender: Connection) -> None:
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
        codes = {
            file: compile_mutants(file, self._sources[file], [each for each in mutants if each.file == file])
            for file in {each.file for each in mutants}
        }
        if any(map(self._at_set_up, mutants)) or not all(
            reference.swap_code(self._functions, codes[each.file], each.span[0]) for each in mutants
        ):
            reference.use(self._codes | codes)
        with Workshop(self._lab) as workshop:
            for scenario in scenarios:
                # The signal's default action ends the process. CPU time, so that a busy machine kills no mutant.
                signal.setitimer(signal.ITIMER_PROF, SCENARIO_CPU_S)
                verdict = Station(workshop).run(scenario).verdict
                sender.send(verdict)
                if verdict is not Verdict.PASS:
                    return
