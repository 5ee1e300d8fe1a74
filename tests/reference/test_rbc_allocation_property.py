"""Whatever the routes, occupancy and radio do, no two trains ever believe that they may enter the same block.

Trains leave for the neighbour on track I, and one comes from it on track II.
"""

import functools
import random
from collections import Counter
from dataclasses import dataclass

import pytest

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import Frame, authority_in
from ctcs_harness.bench.rbc.train import Stage
from ctcs_harness.lab import load_lab
from ctcs_harness.steps.registry import resolve
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.language.codes import RbcMessage
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.rbc import NeighbourFrame
from ctcs_reference.rbc.simulator import SIMULATOR


@dataclass(frozen=True)
class Game:
    starters: tuple[str, ...]
    receptions: tuple[str, ...]
    blocks: tuple[str, ...]
    arrival: bool = False


LEAVING = Game(
    ("A-XI", "A-X3", "B-XI", "B-X3"),
    ("B-X-I", "B-X-3"),
    tuple(f"I-{km}" for km in (18, 20, 22, 24, 26, 30, 32, 34, 36, 38)),
)
ARRIVING = Game(("B-S4",), ("B-S-II",), ("II-26", "II-24", "II-22"), arrival=True)
GUEST = 9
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


class Guest:
    """The train that the neighbour is handing over. Its authority is the last offer that the neighbour took in."""

    def __init__(self, bench):
        resolve("the neighbour asks for at most 18500 m").run(bench)
        resolve(f"the neighbour pre-announces train {GUEST} on track II").run(bench)
        self.neighbours = bench.neighbours
        self.crossing = bench.neighbours.handovers[bench.trains[GUEST].engine_id].crossing
        self.authority = None
        bench.listen(NeighbourFrame, self._hear)

    def _hear(self, _):
        message = self.neighbours.log[-1].message
        if message.number == RbcMessage.ROUTE_INFORMATION and message.number not in self.neighbours.ignored:
            self.authority = authority_in(message, Frame.of(message, self.crossing.group, self.crossing.heading))


def blocks_given(bench, game, guest):
    """How many trains have each block ahead of them and inside the authority that they hold."""
    held = [(each.placed.heading, each.placed.front, each.knowledge.authority) for each in bench.trains if each.motion]
    if guest:
        held.append((guest.crossing.heading, -guest.crossing.border_m, guest.authority))
    return Counter(
        name
        for heading, front, authority in held
        if authority
        for name in game.blocks
        if front <= heading.sign * bench.line.section[name].entry_m(heading) < authority.end
    )


def random_step(chance, game):
    departures = [f"{starter}-out" for starter in game.starters + ("B-SII",) * game.arrival]
    route, block = chance.choice([*departures, *game.receptions]), chance.choice(game.blocks)
    train = chance.randint(1, len(game.starters))
    steps = {
        f"route {route} is set": 6,
        f"route {route} becomes unavailable": 2,
        f"block {block} is occupied": 1,
        f"block {block} is free": 4,
        f"train {train} ignores MAs": 2,
        f"train {train} heeds MAs": 3,
    }
    if game.arrival:
        steps |= {
            "the neighbour ignores the route information": 3,
            "the neighbour heeds the route information": 2,
            f"the neighbour asks for at most {chance.choice((9000, 14500, 18500))} m": 3,
        }
    return chance.choices(list(steps), list(steps.values()))[0]


def play(subject, game, seed):
    """Gives the blocks that were ever given, those that were given twice at once, and the number of handovers."""
    chance, declared = random.Random(seed), declarations(subject)
    adapter = LossyRadio("reference-rbc", SIMULATOR, DeviceSetup(declared))
    adapter.chance = chance
    adapter.reset()
    bench = RbcBench(Rig(adapter, declared, "virtual", 200))
    bench.switch_on()
    trains = [bench.trains[number] for number in range(1, len(game.starters) + 1)]
    for train, starter in zip(trains, game.starters, strict=True):
        train.detected = chance.random() < 0.3
        resolve(f"train {train.number} stands 100 m before signal {starter}").run(bench)
        train.start_mission(Stage.DATA_ACCEPTED)
    for route in ("B-S-II", "B-SII-out") * game.arrival:
        resolve(f"route {route} is set").run(bench)
    guest = Guest(bench) if game.arrival else None
    bench.run_for(5)
    adapter.loss = 0.15
    given, shared = set(), set()

    def look():
        counts = blocks_given(bench, game, guest)
        given.update(counts)
        shared.update(name for name, count in counts.items() if count > 1)

    for _ in range(ROUNDS):
        resolve(random_step(chance, game)).run(bench)
        for train in trains:
            if not train.knowledge.authority:
                resolve(f"train {train.number} sends an MA request").run(bench)
            elif chance.random() < 0.03:
                train.run_to(train.knowledge.authority.end - 50, 300)
        bench.run_until(look, 3)
    return given, shared, len(bench.neighbours.handovers)


@pytest.mark.parametrize("game", [LEAVING, ARRIVING], ids=["leaving", "arriving"])
@pytest.mark.parametrize("subject", ["rbc-a", "rbc-b"])
def test_no_block_is_given_to_two_trains(subject, game):
    outcomes = {seed: play(subject, game, seed) for seed in SEEDS}
    assert {seed: shared for seed, (_, shared, _) in outcomes.items() if shared} == {}
    assert set().union(*(given for given, _, _ in outcomes.values())) == set(game.blocks)
    assert any(handovers for _, _, handovers in outcomes.values())


@pytest.mark.parametrize(
    ("game", "fault"),
    [
        (LEAVING, "rbc.functions.allocation.Allocation.is_held:never"),
        (ARRIVING, "rbc.functions.accepting.Accepting.knows_its_offer:always"),
    ],
    ids=["forgets who holds a block", "does not wait for the neighbour"],
)
def test_the_same_games_expose_a_faulty_rbc(game, fault):
    with SIMULATOR.seeded(fault):
        assert any(play("rbc-b", game, seed)[1] for seed in SEEDS)
