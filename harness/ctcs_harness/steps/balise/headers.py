"""What the headers of telegrams say: identity, duplicates, counters and linking."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Annotated

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.survey import (
    DEFAULT_STATES,
    group_number,
)
from ctcs_harness.balise_data.telegrams import Telegram
from ctcs_harness.steps.balise.arguments import Field, PacketName, Values
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.phrases import one_of

WORKING_STATES = ("stop", "route", "advance", "departure", "shunting", "normal", "reverse")
States = Annotated[
    tuple[str, ...],
    one_of(
        {
            "a fixed balise's telegram": ("fixed",),
            "a switchable balise's own default telegram": DEFAULT_STATES[:1],
            "an LEU's default telegram": DEFAULT_STATES[1:2],
            "a control centre's default telegram": DEFAULT_STATES[2:],
            "a control centre's normal telegram": WORKING_STATES,
        }
    ),
]


@rule("each header gives its balise's number, its place and the size of its group as the balises table does")
def identity(bench: BaliseBench) -> None:
    for line, telegram in bench.telegrams("balises"):
        (group_id, index), (said_id, said_index) = telegram.balise, telegram.header_balise
        group, total = line.group.get(group_id), telegram.header["N_TOTAL"]
        held = group and index in group.telegrams
        if bench.expect(held, telegram, "balise", "one in the balises table", telegram.given.source) and group:
            bench.expect(said_id == group_id, telegram, "header NID_C and NID_BG", group, group_number(said_id))
            bench.expect(said_index == index, telegram, "header N_PIG", index, said_index)
            bench.expect(total == len(group.balises) - 1, telegram, "header N_TOTAL", len(group.balises) - 1, total)
            rival = telegram.state == "fixed" and telegram.given.data != group.telegrams[index][0].given.data
            bench.expect(not rival, telegram, "telegrams of a fixed balise", "one", f"also {telegram.given.source}")


def by_group(bench: BaliseBench) -> Iterable[list[Telegram]]:
    groups: dict[tuple[int, int], list[Telegram]] = defaultdict(list)
    for line, telegram in bench.contents():
        groups[id(line), telegram.balise[0]].append(telegram)
    return groups.values()


def twin_of(telegram: Telegram) -> int | None:
    step = {1: 1, 2: -1}.get(telegram.header["M_DUP"])
    return telegram.balise[1] + step if step else None


@rule("a balise that M_DUP calls a duplicate has the same packets as its neighbour")
def duplicates(bench: BaliseBench) -> None:
    for telegrams in by_group(bench):
        for telegram in (each for each in telegrams if twin_of(each) is not None):
            twins = [[p.bits for p in each.packets] for each in telegrams if each.balise[1] == twin_of(telegram)]
            if twins or not 0 <= (twin_of(telegram) or 0) <= telegram.header["N_TOTAL"]:
                held = [packet.bits for packet in telegram.packets] in twins
                bench.expect(held, telegram, "header M_DUP", 0, telegram.header["M_DUP"])
            else:
                bench.lack(f"the duplicate of {telegram} was not supplied")


@rule("{states} has M_MCOUNT = {value}")
def counter(bench: BaliseBench, states: States, value: int) -> None:
    for line, telegram in bench.telegrams():
        found = telegram.header["M_MCOUNT"]
        if telegram.state in states:
            bench.expect(found == value, telegram, "header M_MCOUNT", value, found)
        elif not telegram.state and not (states == ("fixed",) and telegram.balise[0] in line.group):
            bench.lack(f"{telegram} has no state")
    for _, group in bench.groups("telegrams") if states != ("fixed",) else ():
        if group.switchable and not any(each.state in states for each in group.switched_telegrams):
            bench.lack(f"no such telegram was supplied for {group}")


@rule("each telegram[ with {packet}] has {field} {values} in its header")
def header_value(bench: BaliseBench, field: Field, values: Values, packet: PacketName | None = None) -> None:
    for _, telegram in bench.contents() if packet else bench.telegrams():
        if packet is None or any(each.name == packet for each in telegram.packets):
            found = telegram.header[field]
            bench.expect(found in values, telegram, f"header {field}", " or ".join(map(str, values)), found)


@rule("each group has Q_LINK = {value}, unless it is for shunting alone")
def linked(bench: BaliseBench, value: int) -> None:
    for line, telegram in bench.telegrams():
        group, found = line.group.get(telegram.balise[0]), telegram.header["Q_LINK"]
        if group is None and found != value:
            bench.lack(f"{telegram} is not linked, and no balises table says what it is for")
        elif group is None or not group.for_shunting_alone:
            bench.expect(found == value, telegram, "header Q_LINK", value, found)
