"""Where groups lie: against each other, joints, signals and neutral sections."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import SIGNAL_AT_JOINT_M, Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.steps.balise.arguments import Count, Distance
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.balise.selection import Kind
from ctcs_harness.steps.phrases import one_of

_PLACED_BY_OWN_RULE = ("DC", "ZX-R", "ZX0-2", "ZX2-0", "ZX2-3", "ZX3-2")
_MERGING_M = 200
TrackKinds = Annotated[
    tuple[str, ...],
    one_of({"the open line": ("open-line",), "main station tracks": ("main", "points"), "sidings": ("siding",)}),
]


def _in_depot(line: Network, group: Group) -> bool:
    return line.station_kind(group.track, group.at_m) == "depot"


def _neighbours(line: Network, count: int = 2) -> Iterator[tuple[Group, Group]]:
    """The first and last of each `count` linked groups in a row on one unbroken track."""
    for track, groups in line.groups.items.items():
        linked = [group for group in groups if group.linked]
        for first, last in zip(linked, linked[count - 1 :], strict=False):
            if last.at_m <= line.track_end_m(track, first.at_m, 1):
                yield first, last


def _neighbours_over_points(line: Network) -> Iterator[tuple[Group, Group]]:
    for route in line.route.values() if line.survey.sections else ():
        signal = line.signal[route.signal]
        if route.side_kmh:
            last = Path(line, signal.track, signal.at_m, -signal.way).first_group(lambda group: group.linked)
            ahead = Path(line, signal.track, signal.at_m, signal.way, [route])
            met = [last[1]] if last else []
            for at, group in (each for each in ahead.groups() if each[1].linked):
                met.append(group)
                if at > (ahead.routes_end or 0):
                    break
            yield from (pair for pair in pairwise(met) if pair[0].track != pair[1].track)


@rule("linked groups {where} depots are {distance} apart")
def spacing_between(bench: BaliseBench, where: Literal["in", "outside"], distance: Distance) -> None:
    for line in bench.lines("balises", "stations"):
        for first, second in dict.fromkeys((*_neighbours(line), *_neighbours_over_points(line))):
            if _in_depot(line, first) == (where == "in"):
                gap_m = float(abs(second.at_m - first.at_m))
                bench.expect(gap_m in distance, second, f"distance from {first}", distance, gap_m)


@rule("in CTCS-{level}, groups on the open line are {distance} apart[ {loss}]")
def open_line_gaps(
    bench: BaliseBench, level: int, distance: Distance, loss: Literal["when one is lost"] | None = None
) -> None:
    """A gap belongs where its middle lies."""
    for line in bench.lines("balises", "sections", "levels"):
        for first, last in _neighbours(line, 3 if loss else 2):
            middle_m = (first.at_m + last.at_m) / 2
            section = line.section_at(first.track, middle_m)
            if section and section.kind == "open-line" and line.level_at(first.track, middle_m) == level:
                gap_m = float(last.at_m - first.at_m)
                bench.expect(gap_m in distance, last, f"distance from {first}", distance, gap_m)


@rule("in CTCS-{level}, groups on one station track are {distance} apart")
def station_track_gaps(bench: BaliseBench, level: int, distance: Distance) -> None:
    for line in bench.lines("balises", "sections", "levels"):
        for first, last in _neighbours(line):
            ends = [line.section_at(group.track, group.at_m) for group in (first, last)]
            on_track = all(section and section.kind in ("main", "siding") for section in ends)
            between = line.sections.between(first.track, first.at_m, last.at_m)
            on_track = on_track and all(section.kind in ("main", "siding") for _, section in between)
            if on_track and line.level_at(first.track, first.at_m) == level:
                gap_m = float(last.at_m - first.at_m)
                bench.expect(gap_m in distance, last, f"distance from {first}", distance, gap_m)


@rule("no group lies within a neutral section")
def clear_of_neutral_sections(bench: BaliseBench) -> None:
    for line, group in bench.groups("neutral_sections"):
        if line.neutrals.items.get(group.track):
            neutral = line.neutrals.at_or_before(group.track, group.high_m)
            clear = neutral is None or neutral.to_m < group.low_m
            bench.expect(clear, group, "place", "outside neutral sections", line.chainage.name(group.at_m))


def joint_gap_m(line: Network, group: Group) -> float:
    joints = (line.joints.nearest(group.track, at_m) for at_m in (group.low_m, group.high_m))
    return float(min((group.gap_m(joint) for joint in joints if joint is not None), default=float("inf")))


@rule("groups on {kinds} are {distance} from a joint")
def clear_of_joints(bench: BaliseBench, kinds: TrackKinds, distance: Distance) -> None:
    """A home signal's group counts as on a main track. Left out are shunting, executing and depot groups."""
    for line, group in bench.groups("sections", "exits"):
        section = line.section_at(group.track, group.at_m)
        at_home = group.has("JZ") or line.guards_open_line(group.signal)
        if section is None:
            bench.lack(f"no track section holds {group}")
        elif ("main" if at_home else section.kind) in kinds and (at_home or not group.has(*_PLACED_BY_OWN_RULE)):
            gap_m = joint_gap_m(line, group)
            if gap_m in distance or (bench.supplied(line, "stations") and not _in_depot(line, group)):
                bench.expect(gap_m in distance, group, "distance to the nearest joint", distance, gap_m)


@rule("each group lies shortly before the entry to a block")
def before_block_entry(bench: BaliseBench) -> None:
    """Wholly, and in the last track section or the second half of the block before."""
    for facing in bench.facings("sections", "signals"):
        path, group = facing.path(), facing.group
        entry, behind = path.stop(1), facing.path(-facing.way).stop(1, way=facing.way)
        if entry is None:
            bench.lack(f"the signals table has no end of a block after {group}")
            continue
        joint = next((at for at, _ in path.ahead(facing.line.joints)), 0.0)
        near = abs(entry - joint) <= SIGNAL_AT_JOINT_M or entry <= (behind or 0)
        held = near and group.gap_m(path.at(entry)) > 0
        bench.expect(held, group, "distance to the next block entry", "the end of the block before", float(entry))


@rule("each group lies wholly within one track section of the open line")
def within_one_section(bench: BaliseBench) -> None:
    for facing in bench.facings("sections"):
        line, group = facing.line, facing.group
        section = line.section_at(group.track, group.low_m)
        held = section and section.kind == "open-line" and section.from_m < group.low_m and group.high_m < section.to_m
        bench.expect(held, group, "place", "on the open line, clear of joints", line.chainage.name(group.at_m))


@rule("each signal has a [{kind} ]group[ {distance}] before it")
def group_at_signal(bench: BaliseBench, kind: Kind | None = None, distance: Distance | None = None) -> None:
    for line, signal in bench.signals("balises"):
        group = line.group_at.get(signal.name)
        found = "none" if group is None else "switchable" if group.switchable else "fixed"
        held = found == kind if kind else group
        bench.expect(held, group or f"signal {signal.name}", f"group at {signal.name}", kind or "one", found)
        if group and distance:
            gap_m = float(group.gap_m(line.mast_m[signal.name]))
            bench.expect(gap_m in distance, group, f"distance to {signal.name}", distance, gap_m)


@rule("each signal has a location group {distance} before it, or one merged with a neighbour")
def location_group(bench: BaliseBench, distance: Distance) -> None:
    for line, signal in bench.signals("balises"):
        back = Path(line, signal.track, signal.at_m, -signal.way)
        if back.length < distance.low:
            bench.lack(f"the tables begin less than {distance.low:g} m before signal {signal.name}")
            continue
        groups = [group for at, group in back.groups(distance.high + _MERGING_M) if at > distance.low - _MERGING_M]
        gaps = [(float(group.gap_m(line.mast_m[signal.name])), group) for group in groups if group.has("DW")]
        held = any(gap_m in distance or len(group.functions) > 1 for gap_m, group in gaps)
        found, subject = gaps[0] if gaps else ("none", f"signal {signal.name}")
        bench.expect(held, subject, f"location group before {signal.name}", distance, found)


@rule("each signal protects {count} route[s]")
def route_count(bench: BaliseBench, count: Count) -> None:
    for line, signal in bench.signals("routes"):
        found = len(line.routes_from.get(signal.name, ()))
        bench.expect(found in count, f"signal {signal.name}", "routes", count, found)


@rule("each track has a ZJ1 and then a ZJ2 group within {near_m} m of each relay station")
def relay_groups(bench: BaliseBench, near_m: float) -> None:
    for line in bench.lines("balises", "stations", "sections"):
        for station in (each for each in line.survey.stations or () if each.kind == "relay"):
            for track in station.tracks or line.sections.items:
                if (section := line.section_at(track, station.from_m)) and section.kind != "siding":
                    ends = (station.from_m - near_m, station.to_m + near_m)[:: line.normal_way[track]]
                    near = [group for _, group in line.groups.between(track, ends[0], ends[1])]
                    found = [role for group in near for role in ("ZJ1", "ZJ2") if group.has(role)]
                    subject = f"relay station {station.name}, track {track}"
                    bench.expect(found == ["ZJ1", "ZJ2"], subject, "groups", "ZJ1, ZJ2", ", ".join(found) or "none")
