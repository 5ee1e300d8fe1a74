"""Whatever the routes, occupancy and radio do, no two trains ever believe that they may enter the same block."""

import functools
import random
from collections import Counter

import pytest

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.train import Stage
from ctcs_harness.lab import load_lab
from ctcs_harness.steps.registry import resolve
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_reference.rbc.simulator import SIMULATOR

STARTERS = ("A-XI", "A-X3", "B-XI", "B-X3")
ROUTES = (*(f"{starter}-out" for starter in STARTERS), "B-X-I", "B-X-3")
BLOCKS = ("I-18", "I-20", "I-22", "I-24", "I-26", "I-30", "I-32", "I-34", "I-36")
SEEDS = range(5)
ROUNDS = 40


class LossyRadio(InProcessAdapter):
    loss = 0.0

    def exchange(self, now_ms, inputs):
        return self._thinned(super().exchange(now_ms, self._thinned(inputs)))

    def _thinned(self, events):
        return [each for each in events if not (isinstance(each, RadioMessage) and self.chance.random() < self.loss)]


@functools.cache
def declarations(subject):
    return load_lab("reference").devices[subject].declared


def blocks_given(bench):
    """How many trains have each block ahead of them and inside the authority that they hold."""
    return Counter(
        name
        for train in bench.trains
        if train.knowledge.authority
        for name in BLOCKS
        if train.placed.front <= bench.line.section[name].from_m < train.knowledge.authority.end
    )


def random_step(chance):
    route, block, train = chance.choice(ROUTES), chance.choice(BLOCKS), chance.randint(1, len(STARTERS))
    steps = {
        f"route {route} is set": 6,
        f"route {route} becomes unavailable": 2,
        f"block {block} is occupied": 1,
        f"block {block} is free": 4,
        f"train {train} misses new authorities": 2,
        f"train {train} takes new authorities": 3,
    }
    return chance.choices(list(steps), list(steps.values()))[0]


def play(subject, seed):
    """Gives the blocks that were ever given, and those that were given twice at once."""
    chance, declared = random.Random(seed), declarations(subject)
    adapter = LossyRadio("reference-rbc", SIMULATOR, DeviceSetup(declared))
    adapter.chance = chance
    adapter.reset()
    bench = RbcBench(Rig(adapter, declared, "virtual", 200))
    bench.switch_on()
    resolve("block I-38 is occupied").run(bench)
    for number, starter in enumerate(STARTERS, 1):
        bench.trains[number].detected = chance.random() < 0.3
        resolve(f"train {number} stands 100 m before signal {starter}").run(bench)
        bench.trains[number].start_mission(Stage.DATA_ACCEPTED)
    bench.run_for(5)
    adapter.loss = 0.15
    given, shared = set(), set()

    def look():
        counts = blocks_given(bench)
        given.update(counts)
        shared.update(name for name, count in counts.items() if count > 1)

    for _ in range(ROUNDS):
        resolve(random_step(chance)).run(bench)
        for train in bench.trains:
            if not train.knowledge.authority:
                resolve(f"train {train.number} asks for an authority").run(bench)
            elif chance.random() < 0.03:
                train.run_to(train.knowledge.authority.end - 50, 300)
        bench.run_until(look, 3)
    return given, shared


@pytest.mark.parametrize("subject", ["rbc-a", "rbc-b"])
def test_no_block_is_given_to_two_trains(subject):
    outcomes = {seed: play(subject, seed) for seed in SEEDS}
    assert {seed: shared for seed, (_, shared) in outcomes.items() if shared} == {}
    assert set().union(*(given for given, _ in outcomes.values())) == set(BLOCKS)


def test_the_same_games_expose_an_rbc_that_forgets_who_holds_a_block():
    with SIMULATOR.seeded("rbc.functions.allocation.Allocation.is_held:never"):
        assert any(play("rbc-b", seed)[1] for seed in SEEDS)
