"""What a group is made of, and what its balises are called."""

import re
from itertools import pairwise
from typing import Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import read_roles
from ctcs_harness.steps.balise.arguments import Count, Distance
from ctcs_harness.steps.balise.rule import rule

_HOSTS = ("Q", "ZJ1", "ZJ2", "DD", "JZ", "CZ", "JL", "DC", "CZ-C0")
_LABEL = re.compile(r"([^/]+)/([0-9])-(.+)")


@rule("each group has {count} balises")
def group_size(bench: BaliseBench, count: Count) -> None:
    """Those that a Given step names, or else all: by the balises table, or without it by the telegrams' headers."""
    named = [facing.group for facing in bench.facings()] if bench.selected.roles or bench.selected.signals else None
    for group in named or ():
        bench.expect(len(group.balises) in count, group, "balises", count, len(group.balises))
    for line in bench.lines() if named is None else ():
        if line.group or not line.telegrams:
            bench.supplied(line, "balises")
            for group in line.group.values():
                bench.expect(len(group.balises) in count, group, "balises", count, len(group.balises))
        for telegram in () if line.group else line.telegrams:
            size = telegram.header["N_TOTAL"] + 1
            bench.expect(size in count, telegram, "balises by N_TOTAL", count, size)


@rule("only a group that serves for location alone has a single balise")
def single_balises(bench: BaliseBench) -> None:
    for _, group in bench.groups():
        if group.functions.keys() - {"DW"}:
            bench.expect(len(group.balises) > 1, group, "balises", "at least 2", len(group.balises))


@rule("the balises of a group for {use} are {distance} apart[, and {tolerated} gives a warning]")
def spacing_within(
    bench: BaliseBench, use: Literal["trains", "shunting alone"], distance: Distance, tolerated: Distance | None = None
) -> None:
    for _, group in bench.groups():
        for first, second in pairwise(group.balises) if group.for_shunting_alone == (use == "shunting alone") else ():
            gap_m = round(float(group.way * (second.at_m - first.at_m)), 3)
            what = f"distance from balise {first.index + 1} to the next"
            bench.expect(gap_m in distance, group, what, distance, gap_m, bool(tolerated and gap_m in tolerated))


@rule("the switchable balise of a group at a signal is the one nearest to the signal")
def switchable_nearest(bench: BaliseBench) -> None:
    for _, group in bench.groups("signals"):
        if (signal := group.signal) and group.switchable:
            nearest = max(group.balises, key=lambda balise: signal.way * balise.at_m)
            found = group.switchable[0].index + 1
            bench.expect(nearest.switchable, group, f"switchable balise at {signal.name}", nearest.index + 1, found)


@rule(
    "each group has {fixed} fixed and {switchable} switchable balises"
    "[, with the switchable one at place {place}][, {shared}]"
)
def make_up(
    bench: BaliseBench,
    fixed: Count,
    switchable: Count,
    place: int | None = None,
    shared: Literal["or more if it is shared"] | None = None,
) -> None:
    """A group is shared if it is also a block, relay or turnout group, or the group of a signal or a CTCS-0 exit."""
    for facing in bench.facings():
        group = facing.group
        count, more = len(group.switchable), shared and group.has(*_HOSTS)
        for kind, due, found in (("fixed", fixed, len(group.balises) - count), ("switchable", switchable, count)):
            bench.expect(found in due or (more and found > due.high), group, f"{kind} balises", due, found)
        for balise in group.switchable if place else ():
            bench.expect(balise.index + 1 == place, group, "place of the switchable balise", place, balise.index + 1)


@rule("each balise's label is its group's name, a slash, its place, a hyphen and all its group's functions")
def labels(bench: BaliseBench) -> None:
    for line in bench.lines("balises"):
        if not any(balise.label for balise in line.survey.balises or ()):
            bench.lack("the balises table has no labels")
            continue
        for group in line.group.values():
            name = group.balises[0].label.partition("/")[0]
            roles = group.roles
            for balise in group.balises:
                parts = _LABEL.fullmatch(balise.label)
                held = parts and parts[1] == name and int(parts[2]) == balise.index + 1 and _names(parts[3], roles)
                expected = f"{name or 'NAME'}/{balise.index + 1}-{'/'.join(roles)}"
                bench.expect(held, group, f"label of balise {balise.index + 1}", expected, balise.label or "none")


def _names(text: str, roles: tuple[str, ...]) -> bool:
    try:
        return set(read_roles(text)) == set(roles)
    except ValueError:
        return False
