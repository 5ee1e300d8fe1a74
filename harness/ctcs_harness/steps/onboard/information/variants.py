"""Rarer forms of a session order, a conditional level order and a chainage."""

from typing import Literal

from ctcs_harness.bench.onboard.rbc import contact
from ctcs_harness.steps.onboard.information.vocabulary import Draft, information
from ctcs_harness.steps.onboard.terms import RbcNumber
from ctcs_protocol.language.codes import SHORT_NUMBER, DownPacket, LevelCode, QScale, StmCode

ListedLevel = Literal["CTCS-2", "CTCS-3", "CTCS-4"]

_LISTED: dict[ListedLevel, dict[str, int]] = {
    "CTCS-2": {"M_LEVELTR": LevelCode.STM, "NID_STM": StmCode.CTCS_2},
    "CTCS-3": {"M_LEVELTR": LevelCode.CTCS_3},
    "CTCS-4": {"M_LEVELTR": LevelCode.CTCS_4},
}


@information("an order to call {rbc} by the short number")
def short_number_order(draft: Draft, rbc: RbcNumber) -> None:
    """Packet 42 with an NID_RADIO of all F."""
    draft.add(DownPacket.SESSION_MANAGEMENT, Q_RBC=1, **contact(rbc) | {"NID_RADIO": SHORT_NUMBER})


@information("a conditional level transition order to {first} or else {second}")
def conditional_level_list(draft: Draft, first: ListedLevel, second: ListedLevel) -> None:
    draft.add(DownPacket.CONDITIONAL_LEVEL_TRANSITION, levels=[_LISTED[first], _LISTED[second]])


@information("a chainage of {chainage_m} m with Q_MPOSITION = {qualifier}")
def counted_chainage(draft: Draft, chainage_m: int, qualifier: Literal["0", "1"]) -> None:
    """At the balise group that sends it."""
    mark = {"Q_NEWCOUNTRY": 0, "NID_BG": draft.group.number, "D_POSOFF": 0, "M_POSITION": chainage_m}
    positions = [mark | {"Q_MPOSITION": int(qualifier)}]
    draft.add(DownPacket.GEOGRAPHICAL_POSITION, Q_SCALE=QScale.ONE_M, positions=positions)
