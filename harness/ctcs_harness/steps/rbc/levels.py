"""Orders to change the level or the RBC."""

from typing import Annotated

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.rbc.arguments import Place
from ctcs_harness.steps.rbc.authorities import settling_s
from ctcs_harness.steps.registry import check
from ctcs_protocol.language.codes import DownPacket, LevelCode
from ctcs_protocol.language.units import group_id

_RADIO = ("radio",)
_LEVELS = {"CTCS-2": LevelCode.STM, "CTCS-3": LevelCode.CTCS_3}
_BORDER_GROUP_M = 50
"""An order may name the border's joint or its balise group, which lies up to this far from it."""

Level = Annotated[LevelCode, one_of(_LEVELS)]


@check("train {number} holds a level transition order to {level}[ at {place}]", needs=_RADIO)
def has_level_order(bench: RbcBench, number: int, level: Level, place: Place | None = None) -> None:
    """The latest packet 41, give or take 50 m. With no place named any will do, but it is due in the response time."""
    train = bench.trains[number]

    def holds() -> bool:
        order = train.knowledge.level_order
        if order is None or order[1] is not level:
            return False
        return place is None or abs(order[0] - place.along(train)) <= _BORDER_GROUP_M

    def observed() -> str:
        order = train.knowledge.level_order
        return f"{order[1].name} at {abs(order[0]):g} m" if order else "none"

    expected = f"{level.name} at {abs(place.along(train)):g} m" if place else level.name
    limit_s = settling_s(bench) if place else bench.response_s
    bench.check_within(f"level transition order of {train}", expected, holds, limit_s, observed)


@check("train {number} holds a handover order to the neighbour at {place}", needs=_RADIO)
def has_handover_order(bench: RbcBench, number: int, place: Place) -> None:
    """By packet 131, give or take 50 m."""
    train, ids = bench.trains[number], [area.id for area in bench.neighbours.areas]
    wanted = place.along(train)

    def holds() -> bool:
        order = train.knowledge.handover_order
        return order is not None and order[1] in ids and abs(order[0] - wanted) <= _BORDER_GROUP_M

    what, expected = f"handover order of {train}", f"the neighbour at {abs(wanted):g} m"
    bench.check_within(what, expected, holds, settling_s(bench), lambda: str(train.knowledge.handover_order))


@check("the handover order of train {number} is withdrawn", needs=_RADIO)
def handover_order_is_withdrawn(bench: RbcBench, number: int) -> None:
    """By a packet 131 that names the RBC itself, or a packet 42 that ends the session with the neighbour."""
    train, ids = bench.trains[number], [area.id for area in bench.neighbours.areas]

    def withdrawn() -> bool:
        order = train.knowledge.handover_order
        ends = [packet for each in train.received() if (packet := each.packet(DownPacket.SESSION_MANAGEMENT))]
        return (order is not None and order[1] == bench.declared.own_area.id) or any(
            not packet["Q_RBC"] and group_id(packet["NID_C"], packet["NID_RBC"]) in ids for packet in ends
        )

    what = f"handover order of {train}"
    bench.check_within(what, "withdrawn", withdrawn, bench.response_s, lambda: str(train.knowledge.handover_order))
