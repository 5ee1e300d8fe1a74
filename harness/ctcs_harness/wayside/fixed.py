"""The packets of a group's fixed balises."""

import math
from collections.abc import Iterator

from ctcs_harness.wayside.packets import Writer
from ctcs_harness.wayside.way import ENTRY_KINDS, STARTER_KINDS, Atlas, Way, serves
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import NOW
from ctcs_protocol.line import BaliseGroup, Block, Direction

_LAST_STRETCH_M = 15_000
_NEUTRAL_NOTICE_BLOCKS = 8
_NAME_NOTICE_BLOCKS = 3
_CLEAR_OF_NEUTRAL_M = range(1000, 2000)
_LEVELS_AFTER = {"0-2": (2,), "2-0": (0,), "3-2": (2,)}


def fixed_packets(atlas: Atlas, group: BaliseGroup) -> list[Packet]:
    packets: list[Packet] = []
    for direction in (group.nominal, group.nominal.opposite):
        writer = Writer(atlas, group, direction)
        for part in (_linking, _line_data, _at_signal, _levels, _radio, _posts, _name):
            packets += part(writer)
    return packets


def data_end(way: Way, distance: int) -> int:
    """The first block end at which a train that passes `distance` at the CTCS-2 top speed could stop."""
    design = way.atlas.design
    return way.block_end_from(distance + (design.ctcs2_max_kmh / 3.6) ** 2 / (2 * design.deceleration_mps2))


def open_line_links(writer: Writer) -> list[Packet]:
    targets = writer.groups[: 2 if writer.direction is writer.group.nominal else 1]
    at_home = bool(targets) and writer.atlas.is_entry(targets[0], writer.direction)
    return writer.linking(targets[:1] if at_home else targets)


def _linking(writer: Writer) -> list[Packet]:
    group, atlas = writer.group, writer.atlas
    on_open_line = isinstance(atlas.section_at(group.track, group.at_m), Block) and group.id not in atlas.signal_of
    if not on_open_line or "ZX-R" in group.roles or serves(group, writer.direction, "CZ-C0"):
        return []
    return open_line_links(writer)


def _line_data(writer: Writer) -> Iterator[Packet]:
    group, direction = writer.group, writer.direction
    if not writer.atlas.gives_line_data(group, direction):
        return
    end = _redundant_end(writer)
    yield from (writer.sections(end), writer.gradients(end), writer.speeds(end))
    notice = writer.block_end_from(0, _NEUTRAL_NOTICE_BLOCKS + 1) if direction is group.nominal else 0
    if neutral := writer.neutral_sections(max(end, notice)):
        yield from neutral
    elif direction is group.nominal and any(
        group.track in area.tracks and -writer.to(area.exit_m(direction)) in _CLEAR_OF_NEUTRAL_M
        for area in writer.atlas.line.neutral_sections
    ):
        yield writer.packet(68, Q_SCALE=1, Q_TRACKINIT=1, D_TRACKINIT=0)


def _redundant_end(writer: Writer) -> int:
    """Normal running survives the loss of the next group that gives line data. Reverse running need not."""
    atlas, group, direction = writer.atlas, writer.group, writer.direction
    givers = [each for each in writer.groups if atlas.gives_line_data(each, direction)]
    index = int(direction is group.nominal)
    if index and index < len(givers) and atlas.is_entry(givers[index], direction.opposite):
        index += 1
    if serves(group, direction, "CZ-C0", "YG0-2"):
        border = min(at for each in atlas.line.ctcs0_borders if (at := writer.to(each.at_m)) > 0)
        index = max(index, sum(writer.to(each.at_m) < border for each in givers))
    if index < len(givers):
        return data_end(writer, writer.to(givers[index].at_m))
    return writer.block_end_from(_LAST_STRETCH_M)


def _at_signal(writer: Writer) -> Iterator[Packet]:
    group, signal = writer.group, writer.atlas.signal_of.get(writer.group.id)
    ahead = signal is not None and signal.direction is writer.direction
    if signal and signal.kind in ENTRY_KINDS:
        yield writer.gradients(_redundant_end(writer)) if ahead else writer.packet(132, Q_ASPECT=0)
    if signal and ahead and signal.kind in STARTER_KINDS and group.switchable:
        yield writer.gradients(route_data_end(writer, writer.atlas.routes_from[signal.name][0].name))
    if "END-C" in group.roles and writer.direction is group.nominal:
        yield from writer.stop()
    if "END-B" in group.roles and writer.direction is group.nominal:
        yield writer.packet(27, Q_SCALE=1, speeds=[_speed(0, 3), _speed(writer.block_end_from(0), 127)])


def route_data_end(way: Way, last_route: str) -> int:
    """At the signal that ends the route, or a braking distance past the first block marker of the open line."""
    line = way.atlas.line
    last = line.section[line.route[last_route].sections[-1]]
    end = way.to(last.exit_m(way.direction))
    return end if way.signal_after(last) else data_end(way, way.block_end_from(end))


def _speed(distance: int, raw: int) -> dict[str, object]:
    return {"D_STATIC": distance, "V_STATIC": raw, "Q_FRONT": 0, "categories": []}


def _levels(writer: Writer) -> Iterator[Packet]:
    group, direction = writer.group, writer.direction
    for change, levels in _LEVELS_AFTER.items():
        if serves(group, direction, f"ZX{change}"):
            yield writer.level_order(0, levels, 0)
        if serves(group, direction, f"YG{change}"):
            distance = next(writer.to(g.at_m) for g in writer.groups if serves(g, direction, f"ZX{change}"))
            yield writer.level_order(distance, levels, math.ceil(writer.top_kmh(distance) / 3.6 * 5))
    if serves(group, direction, "YG-Q"):
        yield writer.level_order(NOW, (2,), 0)
    behind = Way(writer.atlas, group.track, group.at_m, direction.opposite).groups if _near_ctcs3(writer) else []
    if behind and serves(behind[0], direction, "ZX2-3"):
        yield writer.conditional_order()


def _near_ctcs3(writer: Writer) -> bool:
    line = writer.atlas.line
    places = [each.at_m for each in line.level_borders] + [each.at_m for each in line.reentry_points]
    return any(abs(writer.to(at_m)) < 5000 for at_m in places)


def _radio(writer: Writer) -> Iterator[Packet]:
    group, direction, atlas = writer.group, writer.direction, writer.atlas
    if serves(group, direction, "RL") or (atlas.is_entry(group, direction) and _precedes_reentry(writer)):
        yield writer.packet(42, Q_RBC=1, **writer.rbc_at(0))
    if serves(group, direction, "RL-Q"):
        yield writer.packet(42, Q_RBC=0, **writer.rbc_at(0))
    if serves(group, direction, "YG-R", "ZX-R"):
        distance = next(writer.to(g.at_m) for g in (group, *writer.groups) if serves(g, direction, "ZX-R"))
        yield writer.packet(131, Q_SCALE=1, D_RBCTR=distance, **writer.rbc_at(distance + 100))


def _precedes_reentry(writer: Writer) -> bool:
    entries = (writer.to(g.at_m) for g in writer.groups if writer.atlas.is_entry(g, writer.direction))
    limit = next(entries, writer.length)
    points = writer.atlas.line.reentry_points
    return any(point.direction is writer.direction and 0 < writer.to(point.at_m) < limit for point in points)


def _posts(writer: Writer) -> Iterator[Packet]:
    group, atlas = writer.group, writer.atlas
    gap = writer.to(writer.groups[0].at_m) if writer.groups else writer.length
    for start in atlas.line.chainage[1:]:
        if 0 < writer.to(start.at_m) <= gap and writer.post_at(start.at_m - 1) + 1 != start.post_m:
            yield writer.posts(start.at_m)
            return
    at_entry = any(atlas.is_entry(group, direction) for direction in Direction)
    marked = any(role.removeprefix("F") in ("ZJ2", "ZX0-2", "ZX2-0", "ZX2-3") for role in group.roles)
    if (at_entry or marked) and writer.direction is group.nominal:
        yield writer.posts()


def _name(writer: Writer) -> Iterator[Packet]:
    """From the block group that has three whole blocks between it and a home signal."""
    if not serves(writer.group, writer.direction, "Q") or writer.direction is not writer.group.nominal:
        return
    signals = (signal for section, _ in writer.steps if (signal := writer.signal_after(section)))
    home = next(signals, None)
    if home and home.kind in ENTRY_KINDS and writer.to(home.at_m) == writer.block_end_from(0, _NAME_NOTICE_BLOCKS):
        for station in writer.atlas.line.stations:
            if station.entry_m(writer.direction) == home.at_m:
                yield writer.station_name(station.name, writer.to(station.exit_m(writer.direction)))
