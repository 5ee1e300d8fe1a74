"""Linking: whom a group links, and what each link says."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Facing, Placed
from ctcs_harness.balise_data.situations import ROUTE_TABLES
from ctcs_harness.balise_data.survey import (
    group_number,
)
from ctcs_harness.balise_data.telegrams import Packet
from ctcs_harness.steps.balise.arguments import rows
from ctcs_harness.steps.balise.contents import cases
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.registry import Table
from ctcs_protocol.errors import UserError

_REPOSITIONING = _NID_BG_MASK = 16383


def _links(placed: Placed) -> Iterator[tuple[float, int, dict[str, Any]]]:
    steps = placed.packet.steps("links", "D_LINK")
    for (at, item), group_id in zip(steps, linked_ids(placed.group.id, placed.packet), strict=True):
        if item["NID_BG"] != _REPOSITIONING:
            yield at, group_id, item


@rule("each link has the direction of its group, and the distance between first balises, true to {tolerance_m} m")
def link_distances(bench: BaliseBench, tolerance_m: float) -> None:
    """A link that leads off the end of the tables is not judged."""
    for placed in bench.placed("ETCS-5"):
        path, given_before, true_before = placed.ahead, 0.0, 0.0
        for at, group_id, item in _links(placed):
            target, name = placed.line.group.get(group_id), group_number(group_id)
            if target is None:
                if next((distance for distance, _ in path.groups() if distance >= at - tolerance_m), None):
                    bench.expect(False, placed, "NID_BG", "a group in the balises table", name)
                break
            true = path.to(target.at_m)
            given_m, true_m = float(at - given_before), float(true - true_before)
            held = abs(given_m - true_m) <= max(tolerance_m, placed.packet.unit_m / 2)
            bench.expect(held, placed, f"D_LINK to {name}", true_m, given_m)
            bench.expect(
                target.track == path.track_at(true), placed, f"track of {name}", path.track_at(true), target.track
            )
            orientation, found = int(target.way == placed.way), item["Q_LINKORIENTATION"]
            bench.expect(found == orientation, placed, f"Q_LINKORIENTATION of {name}", orientation, found)
            given_before, true_before = at, true


@rule("no linking packet passes over a linked group")
def none_passed_over(bench: BaliseBench) -> None:
    for placed in bench.placed("ETCS-5"):
        ids = [group_id for _, group_id, _ in _links(placed)]
        known = [placed.ahead.to(group.at_m) for group_id in ids if (group := placed.line.group.get(group_id))]
        passed = [str(g) for _, g in placed.ahead.groups(max(known, default=0)) if g.linked and g.id not in ids]
        bench.expect(not passed, placed, "groups passed over", "none", ", ".join(passed))


def linked_ids(group_id: int, packet: Packet) -> list[int]:
    region, ids = group_id >> 14, []
    for item in packet["links"]:
        region = item.get("NID_C", region)
        ids.append(region << 14 | item["NID_BG"])
    return ids


def _up_to(groups: Iterator[Group], last: Callable[[Group], object]) -> Iterator[Group]:
    for group in groups:
        yield group
        if last(group):
            return


def _due_links(path: Path, extent: str) -> tuple[list[Group], bool]:
    """The groups to be linked, and whether nothing beyond them may be."""
    line, way = path.line, path.way
    end = path.routes_end or 0 if extent == "all to the route's end" else math.inf
    groups = (group for _, group in path.groups(min(end, path.length)) if group.linked)
    if extent in ("all to the route's end", "all to the exit group"):
        return list(_up_to(groups, lambda group: line.is_exit(group, way))), False
    count, _, limit = extent.partition(", ")
    if not count.isdigit() or limit not in ("", "up to the home signal"):
        raise UserError(f'"{extent}" is no extent of linking')
    due = list(islice(_up_to(groups, lambda group: line.is_exit(group, -way)), int(count)))
    return due, bool(limit and due and line.is_exit(due[-1], -way))


@rule("each group[ on the {where}] links:")
def links(bench: BaliseBench, table: Table, where: Literal["open line"] | None = None) -> None:
    wanted = list(rows(table, "when", "direction", "groups"))
    for facing in bench.facings("exits", *(("sections",) if where else ())):
        section = facing.line.section_at(facing.group.track, facing.group.at_m)
        for when, direction, extent in wanted if not where or (section and section.kind == "open-line") else ():
            for subject, message, path in cases(bench, facing, when, direction):
                due, closed = _due_links(path, extent)
                packet = facing.group.find(message, "ETCS-5", path.way)
                found = linked_ids(facing.group.id, packet) if packet else []
                held = [group.id for group in due] == (found if closed else found[: len(due)])
                shown = ", ".join(map(group_number, found)) or "none"
                if due:
                    bench.expect(held, subject, "ETCS-5 groups", ", ".join(map(str, due)), shown)


@rule("a link gives NID_C only where the region differs from that of the group before")
def regions(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-5"):
        region = telegram.header["NID_C"]
        for item in packet["links"]:
            bench.expect(item.get("NID_C") != region, telegram, "ETCS-5 Q_NEWCOUNTRY", 0, f"1, with NID_C {region}")
            region = item.get("NID_C", region)


@rule("a link gives NID_C wherever the region differs from that of the group before")
def missing_regions(bench: BaliseBench) -> None:
    for placed in bench.placed("ETCS-5"):
        for at, group_id, item in _links(placed):
            namesakes = (g for _, g in placed.ahead.groups(2 * at) if g.id & _NID_BG_MASK == item["NID_BG"])
            if meant := placed.line.group.get(group_id) or next(namesakes, None):
                bench.expect(meant.id == group_id, placed, f"NID_C of {meant}", meant.id >> 14, group_id >> 14)


@rule(
    "a link has Q_LINKREACTION = {reaction} only for a switchable starting group, a group on the open line or point C"
)
def braking_reactions(bench: BaliseBench, reaction: int) -> None:
    for placed in bench.placed("ETCS-5", "sections"):
        line = placed.line
        for _, group_id, item in _links(placed):
            if item["Q_LINKREACTION"] == reaction and (target := line.group.get(group_id)):
                section = line.section_at(target.track, target.at_m)
                open_line = section and section.kind == "open-line" and not target.has("JZ", "JL")
                held = open_line or target.has("END-C") or (target.switchable and target.has("CZ", "JL"))
                bench.expect(held, placed, f"Q_LINKREACTION for {target}", f"not {reaction}", reaction)


@rule("each linked group that has others on both sides is named in a link")
def all_named(bench: BaliseBench) -> None:
    """Outside depots, where a combined signal's group sends no links."""
    named: dict[Network, set[int]] = defaultdict(set)
    for line, telegram, packet in bench.packets("ETCS-5"):
        named[line].update(linked_ids(telegram.balise[0], packet))
    for line in bench.lines("balises", "telegrams", "stations", *ROUTE_TABLES):
        for group in line.group.values() if _nothing_is_missing(bench, line) else ():
            if group.id in named[line] or _needs_a_link(line, group):
                bench.expect(group.id in named[line], group, "links to it", "at least one", "none")


def _needs_a_link(line: Network, group: Group) -> bool:
    flanked = all(Facing(line, group, way).path().first_group(lambda each: each.linked) for way in (1, -1))
    return group.linked and flanked and line.station_kind(group.track, group.at_m) != "depot"


def _nothing_is_missing(bench: BaliseBench, line: Network) -> bool:
    """A telegram that was not supplied, or cannot be read, might hold the link."""
    supplied = {name for telegram in line.telegrams for name in telegram.given.routes}
    groups = ((route, line.group_at.get(route.signal)) for route in line.route.values())
    missing = [route.name for route, group in groups if group and group.switchable and route.name not in supplied]
    for name in missing:
        bench.lack(f"no telegram was supplied for the route {name}")
    return not (missing or line.silent or line.damaged) and all(p.usable for _, p in line.packets.get("ETCS-5", ()))
