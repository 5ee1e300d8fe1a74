"""Orders to change level."""

from ctcs_protocol.language.codes import NOW, LevelCode, StmCode
from ctcs_protocol.ports.dmi_terms import Level
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import LevelOrder
from ctcs_reference.onboard.state.terms import Item
from ctcs_reference.tracing import condition

_LEVELS = {(LevelCode.CTCS_3, None): Level.CTCS3, (LevelCode.STM, StmCode.CTCS_2): Level.CTCS2}


def store_order(ob: Onboard, item: Item) -> None:
    distance = item.content["D_LEVELTR"]
    border_m = ob.track.front_m if distance == NOW else item.location_m(distance)
    if levels := _offered(item):
        ob.stored.level_order = LevelOrder(border_m, item.heading, levels)


def obey_conditional_order(ob: Onboard, item: Item) -> None:
    levels = _offered(item)
    if levels and not _is_offered(ob.stored.level, levels):
        ob.stored.level_order = LevelOrder(ob.track.front_m, item.heading, levels)


@condition(never="balise:7.2.7.2", always="balise:7.2.7.2")
def _is_offered(level: Level | None, levels: tuple[Level, ...]) -> bool:
    return level in levels


def _offered(item: Item) -> tuple[Level, ...]:
    codes = ((level["M_LEVELTR"], level.get("NID_STM")) for level in item.content["levels"])
    return tuple(_LEVELS[code] for code in codes if code in _LEVELS)
