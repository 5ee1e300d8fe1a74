"""What the CTCS-3 module keeps in the background, once a change to its level is announced (7.11.4)."""

from ctcs_protocol.ports.dmi_terms import Level
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Info, Item, Source
from ctcs_reference.onboard.tables.lettered import lettered
from ctcs_reference.tracing import Row, condition, reaction

_SIZE = Row("messages kept for the level change", "7.11.4.5", 3, 2, 4)

# fmt: off
_LISTS = {
    Source.BALISE: lettered("7.11.4.2", Info.PLAIN_TEXT, Info.CHAINAGE),
    Source.RBC: lettered(
        "7.11.4.4", Info.NATIONAL_VALUES, Info.LINKING, Info.AUTHORITY, Info.GRADIENTS, Info.SPEED_PROFILE, Info.TSR,
        Info.TSR_REVOCATION, Info.PLAIN_TEXT, Info.MODE_PROFILE, Info.NEUTRAL_SECTIONS, Info.UNCONDITIONAL_STOP,
        Info.CONDITIONAL_STOP),
}
# fmt: on
_KEPT = {
    (source, kind): Row(f"keeps {source} {kind}", clause, True, False)
    for source, items in _LISTS.items()
    for clause, kind in items
}


def keep(ob: Onboard, source: Source, items: list[Item]) -> None:
    """Called after the message has been used, so that an announcement covers what came with it."""
    if not _is_announced(ob):
        _empty(ob)
        return
    kept = [item for item in items if (row := _KEPT.get((source, item.kind))) and row.value]
    if kept or (source is Source.RBC and ob.settings.keeps_empty_messages):
        ob.radio.kept_for_level = [*ob.radio.kept_for_level, (source, kept)][-_SIZE.value :]


@reaction("7.2.6.1.b 7.2.6.1.k")
def end_with_the_mission(ob: Onboard) -> None:
    """Otherwise an announcement that is the first message of the next mission would bring it all into use."""
    ob.radio.kept_for_level = []


@condition(always="7.11.4.4.c 7.11.4.5")
def _is_announced(ob: Onboard) -> bool:
    order = ob.stored.level_order
    return order is not None and order.levels[0] is Level.CTCS3


@reaction("7.11.4.5")
def _empty(ob: Onboard) -> None:
    ob.radio.kept_for_level = []
