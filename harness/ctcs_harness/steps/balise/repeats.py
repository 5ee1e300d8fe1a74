"""Packets that a group sends more often than it need."""

from itertools import combinations

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.survey import (
    group_number,
)
from ctcs_harness.balise_data.telegrams import Telegram
from ctcs_harness.steps.balise.arguments import PacketNames
from ctcs_harness.steps.balise.headers import WORKING_STATES, by_group, twin_of
from ctcs_harness.steps.balise.rule import rule


def _directed(telegram: Telegram) -> list[tuple[str, str]]:
    packets = [packet for packet in telegram.packets if packet.wrapper is None and not packet.damage]
    return [(p.name, name) for p in packets for name in ("normal", "reverse") if p.is_for(name == "normal")]


@rule("no group sends a packet twice for one direction, other than ETCS-44")
def repeats(bench: BaliseBench) -> None:
    """The telegrams of one balise are alternatives. Those of two that M_DUP pairs count once."""
    for telegrams in by_group(bench):
        if len({each.balise[1] for each in telegrams}) <= telegrams[0].header["N_TOTAL"]:
            bench.lack(f"not every balise of {group_number(telegrams[0].balise[0])} has a telegram")
        sent = {telegram: _directed(telegram) for telegram in telegrams}
        for telegram, own in sent.items():
            twice = sorted({" ".join(each) for each in own if own.count(each) > 1})
            bench.expect(not twice, telegram, "repeated packets", "none", ", ".join(twice))
        for first, second in combinations(telegrams, 2):
            paired = second.balise[1] in (first.balise[1], twin_of(first)) or first.balise[1] == twin_of(second)
            if not paired:
                twice = sorted(" ".join(each) for each in set(sent[first]) & set(sent[second]))
                bench.expect(not twice, first, f"packets also in {second}", "none", ", ".join(twice))


@rule("no switchable balise sends one of {packets} in every state, where a fixed balise could")
def fixed_data_in_fixed_balises(bench: BaliseBench, packets: PacketNames) -> None:
    for line, group in bench.groups("telegrams"):
        working = [each for each in group.switched_telegrams if each.state in WORKING_STATES]
        if any(not each.state for each in group.switched_telegrams) or (group.switchable and not working):
            bench.lack(f"the states of {group} were not supplied")
        elif working and bench.supplied(line, "telegrams"):
            always = set.intersection(*({(p.name, p.bits) for p in each.packets} for each in working))
            found = sorted(name for name, _ in always if name in packets)
            bench.expect(not found, group, "unchanging packets in the switchable balise", "none", ", ".join(found))
