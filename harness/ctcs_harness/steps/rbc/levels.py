"""Orders to change the level or the RBC."""

from typing import Annotated

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.rbc.arguments import Place
from ctcs_harness.steps.rbc.authorities import settling_s
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.language.codes import DownPacket, LevelCode

_RADIO = ("radio",)
_LEVELS = {"CTCS-2": LevelCode.STM, "CTCS-3": LevelCode.CTCS_3}
BORDER_GROUP_M = 50
"""An order may name the border's joint or its balise group, which lies up to this far from it."""

Level = Annotated[LevelCode, one_of(_LEVELS)]


@action("train {number} does not change its level when ordered")
def ignore_orders(bench: RbcBench, number: int) -> None:
    bench.trains[number].obeys_level_orders = False


@check("train {number} is ordered to {level} at {place}", needs=_RADIO)
def has_level_order(bench: RbcBench, number: int, level: Level, place: Place) -> None:
    """By packet 41, in an authority or a general message, give or take 50 m. It is the latest such order."""
    train = bench.trains[number]
    wanted = place.along(train)

    def holds() -> bool:
        order = train.knowledge.level_order
        return order is not None and order[1] is level and abs(order[0] - wanted) <= BORDER_GROUP_M

    def observed() -> str:
        order = train.knowledge.level_order
        return f"{order[1].name} at {abs(order[0]):g} m" if order else "none"

    bench.check_within(
        f"level order of {train}", f"{level.name} at {abs(wanted):g} m", holds, settling_s(bench), observed
    )


@check("train {number} is ordered to stay at CTCS-2", needs=_RADIO)
def is_kept_at_ctcs2(bench: RbcBench, number: int) -> None:
    """Its latest level order names CTCS-2, for whatever place."""
    train = bench.trains[number]

    def level() -> str:
        return train.knowledge.level_order[1].name if train.knowledge.level_order else "none"

    wanted = LevelCode.STM.name
    bench.check_within(f"level order of {train}", wanted, lambda: level() == wanted, bench.response_s, level)


@check("train {number} is ordered to the neighbour at {place}", needs=_RADIO)
def has_transition_order(bench: RbcBench, number: int, place: Place) -> None:
    """By packet 131, give or take 50 m."""
    train, ids = bench.trains[number], [area.id for area in bench.neighbours.areas]
    wanted = place.along(train)

    def holds() -> bool:
        order = train.knowledge.transition_order
        return order is not None and order[1] in ids and abs(order[0] - wanted) <= BORDER_GROUP_M

    what, expected = f"RBC transition order of {train}", f"the neighbour at {abs(wanted):g} m"
    bench.check_within(what, expected, holds, settling_s(bench), lambda: str(train.knowledge.transition_order))


@check("the order of train {number} to go to the neighbour is taken back", needs=_RADIO)
def transition_is_withdrawn(bench: RbcBench, number: int) -> None:
    """By a packet 131 that names the RBC itself, or a packet 42 that ends the session with the neighbour."""
    train, ids = bench.trains[number], [area.id for area in bench.neighbours.areas]

    def withdrawn() -> bool:
        order = train.knowledge.transition_order
        ends = [packet for each in train.received() if (packet := each.packet(DownPacket.SESSION_MANAGEMENT))]
        return (order is not None and order[1] == bench.declared.own_area.id) or any(
            not packet["Q_RBC"] and packet["NID_C"] << 14 | packet["NID_RBC"] in ids for packet in ends
        )

    what = f"RBC transition order of {train}"
    bench.check_within(what, "taken back", withdrawn, bench.response_s, lambda: str(train.knowledge.transition_order))
