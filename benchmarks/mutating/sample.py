"""Draws the sample and tries each mutant. The work folder keeps every step, so a stopped run goes on."""

import argparse
import json
import pickle
import random
from collections.abc import Mapping, Sequence
from pathlib import Path

from ctcs_harness.lab import Lab, load_lab
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.selection import select
from mutating.mutants import Mutant, mutants_of
from mutating.ordering import Ordering, in_turn
from mutating.reach import Reach, carry_over, record
from mutating.reference import read_sources
from mutating.trial import Kill, Trials

_JOINT_BATCH = 100


class Log:
    """A mutant's latest line holds. A line with no id lists scenarios of the joint pass that are done."""

    def __init__(self, path: Path) -> None:
        self._path = path
        path.touch()
        lines = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
        self.rows = {line["id"]: line for line in lines if "id" in line}
        self.played_jointly = {scenario_id for line in lines for scenario_id in line.get("jointly", ())}

    def note(self, mutant: Mutant, reaching: int, kill: Kill | None) -> None:
        outcome = kill.outcome if kill else "survived" if reaching else "unreached"
        row = {"id": mutant.id, "change": mutant.change, "reaching": reaching, "outcome": outcome}
        self.rows[mutant.id] = row | {"killer": kill and kill.scenario.id}
        self._append(self.rows[mutant.id])

    def note_jointly(self, scenarios: Sequence[Scenario]) -> None:
        self.played_jointly.update(scenario.id for scenario in scenarios)
        self._append({"jointly": [scenario.id for scenario in scenarios]})

    def _append(self, line: dict) -> None:
        with self._path.open("a", encoding="utf-8") as stream:
            print(json.dumps(line), file=stream)


def measure(arguments: argparse.Namespace) -> list[dict]:
    lab, sources = load_lab(arguments.lab), read_sources(arguments.work / "tree")
    scenarios = [scenario for scenario in select([]).scenarios if scenario.subject in lab.devices]
    population = [mutant for file, source in sources.items() for mutant in mutants_of(file, source)]
    sample = random.Random(arguments.seed).sample(population, arguments.size)
    reach = _reach(arguments, sources, lab, scenarios)
    print(f"{len(sample)} of {len(population)} mutants, drawn with the seed {arguments.seed}", flush=True)
    for scenario_id in reach.unclean:
        print(f"left out, since it does not pass with no mutant: {scenario_id}")

    log = Log(
        arguments.work / f"trials-{Path(arguments.lab).stem}-{arguments.seed}-{arguments.size}-{arguments.cap}.jsonl"
    )
    ordering = Ordering(sources, reach, scenarios)
    trials = Trials(sources, lab, scenarios, ordering.runs_at_set_up)
    for mutant in sample:
        if mutant.id not in log.rows:
            candidates = ordering.candidates(mutant)
            log.note(mutant, len(candidates), trials.first_kill([mutant], candidates[: arguments.cap]))

    alive = [mutant for mutant in sample if not log.rows[mutant.id]["killer"]]
    queue = [*in_turn(ordering.candidates(mutant)[arguments.cap :] for mutant in alive), *ordering.scenarios]
    waiting = list({each.id: each for each in queue if each.id not in log.played_jointly}.values())
    if arguments.joint_cap is not None:
        waiting = waiting[: max(0, arguments.joint_cap - len(log.played_jointly))]
    _play_jointly(trials, log, alive, waiting)
    print(f"up to {arguments.cap} scenarios for each mutant alone", end="; ")
    print(f"{len(log.played_jointly)} of {len(ordering.scenarios)} for the survivors together")
    return [log.rows[mutant.id] for mutant in sample]


def _play_jointly(trials: Trials, log: Log, alive: list[Mutant], waiting: list[Scenario]) -> None:
    """Survivors cost the most, and seldom disturb each other. One that hides another can only lower the rate."""
    while waiting and alive:
        batch = waiting[:_JOINT_BATCH]
        if kill := trials.first_kill(alive, batch):
            del batch[batch.index(kill.scenario) + 1 :]
            for mutant, own_kill in list(trials.kills_among(alive, kill)):
                log.note(mutant, log.rows[mutant.id]["reaching"], own_kill)
                alive.remove(mutant)
        log.note_jointly(batch)
        del waiting[: len(batch)]


def _reach(arguments: argparse.Namespace, sources: Mapping[str, str], lab: Lab, scenarios: list[Scenario]) -> Reach:
    name = f"reach-{Path(arguments.lab).stem}.pickle"
    if (arguments.work / name).exists():
        return pickle.loads((arguments.work / name).read_bytes())
    if arguments.reach_from:
        old = pickle.loads((arguments.reach_from / name).read_bytes())
        reach = record(sources, lab, [scenario for scenario in scenarios if scenario.id not in old.by_scenario])
        carry_over(old, read_sources(arguments.reach_from / "tree"), reach, sources)
    else:
        reach = record(sources, lab, scenarios)
    (arguments.work / name).write_bytes(pickle.dumps(reach))
    return reach
