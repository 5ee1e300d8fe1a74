"""The packets of a group's fixed balises."""

import math
from collections.abc import Iterator

from ctcs_harness.wayside.atlas import ENTRY_KINDS, STARTER_KINDS, Atlas, serves
from ctcs_harness.wayside.packets import CREEP_KMH, PacketMaker
from ctcs_harness.wayside.way import Way
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import END_OF_SPEED_PROFILE, NOW, DownPacket
from ctcs_protocol.language.units import raw_speed
from ctcs_protocol.line import BaliseGroup, Block, Direction

_LAST_STRETCH_M = 15_000
_NEUTRAL_NOTICE_BLOCKS = 8
_NAME_NOTICE_BLOCKS = 3
_CLEAR_OF_NEUTRAL_M = range(1000, 2000)
_LEVELS_AFTER = {"0-2": (2,), "2-0": (0,), "3-2": (2,)}


def fixed_packets(atlas: Atlas, group: BaliseGroup) -> list[Packet]:
    packets: list[Packet] = []
    for direction in (group.nominal, group.nominal.opposite):
        maker = PacketMaker(atlas, group, direction)
        for part in (_linking, _line_data, _at_signal, _levels, _radio, _posts, _name):
            packets += part(maker)
    return packets


def data_end(way: Way, distance: int) -> int:
    """The first block end at which a train that passes `distance` at the CTCS-2 top speed could stop."""
    design = way.atlas.design
    return way.block_end_from(distance + (design.ctcs2_max_kmh / 3.6) ** 2 / (2 * design.deceleration_mps2))


def open_line_links(maker: PacketMaker) -> list[Packet]:
    targets = maker.groups[: 2 if maker.direction is maker.group.nominal else 1]
    at_home = bool(targets) and maker.atlas.is_entry(targets[0], maker.direction)
    return maker.linking(targets[:1] if at_home else targets)


def _linking(maker: PacketMaker) -> list[Packet]:
    group, atlas = maker.group, maker.atlas
    on_open_line = isinstance(atlas.section_at(group.track, group.at_m), Block) and group.id not in atlas.signal_of
    if not on_open_line or "ZX-R" in group.roles or serves(group, maker.direction, "CZ-C0"):
        return []
    return open_line_links(maker)


def _line_data(maker: PacketMaker) -> Iterator[Packet]:
    group, direction = maker.group, maker.direction
    if not maker.atlas.gives_line_data(group, direction):
        return
    end = _redundant_end(maker)
    yield from (maker.sections(end), maker.gradients(end), maker.speeds(end))
    notice = maker.block_end_from(0, _NEUTRAL_NOTICE_BLOCKS + 1) if direction is group.nominal else 0
    if neutral := maker.neutral_sections(max(end, notice)):
        yield from neutral
    elif direction is group.nominal and any(
        group.track in area.tracks and -maker.to(area.exit_m(direction)) in _CLEAR_OF_NEUTRAL_M
        for area in maker.atlas.line.neutral_sections
    ):
        yield maker.packet(DownPacket.TRACK_CONDITION, Q_SCALE=1, Q_TRACKINIT=1, D_TRACKINIT=0)


def _redundant_end(maker: PacketMaker) -> int:
    """Normal running survives the loss of the next group that gives line data. Reverse running need not."""
    atlas, group, direction = maker.atlas, maker.group, maker.direction
    givers = [each for each in maker.groups if atlas.gives_line_data(each, direction)]
    index = int(direction is group.nominal)
    if index and index < len(givers) and atlas.is_entry(givers[index], direction.opposite):
        index += 1
    if serves(group, direction, "CZ-C0", "YG0-2"):
        border = min(at for each in atlas.line.ctcs0_borders if (at := maker.to(each.at_m)) > 0)
        index = max(index, sum(maker.to(each.at_m) < border for each in givers))
    if index < len(givers):
        return data_end(maker, maker.to(givers[index].at_m))
    return maker.block_end_from(_LAST_STRETCH_M)


def _at_signal(maker: PacketMaker) -> Iterator[Packet]:
    group, signal = maker.group, maker.atlas.signal_of.get(maker.group.id)
    ahead = signal is not None and signal.direction is maker.direction
    if signal and signal.kind in ENTRY_KINDS:
        yield (
            maker.gradients(_redundant_end(maker))
            if ahead
            else maker.packet(DownPacket.DANGER_FOR_SHUNTING, Q_ASPECT=0)
        )
    if signal and ahead and signal.kind in STARTER_KINDS and group.switchable:
        yield maker.gradients(route_data_end(maker, maker.atlas.routes_from[signal.name][0].name))
    if "END-C" in group.roles and maker.direction is group.nominal:
        yield from maker.stop()
    if "END-B" in group.roles and maker.direction is group.nominal:
        yield maker.packet(
            DownPacket.STATIC_SPEED,
            Q_SCALE=1,
            speeds=[_speed(0, raw_speed(CREEP_KMH)), _speed(maker.block_end_from(0), END_OF_SPEED_PROFILE)],
        )


def route_data_end(way: Way, last_route: str) -> int:
    """At the signal that ends the route, or a braking distance past the first block marker of the open line."""
    line = way.atlas.line
    last = line.section[line.route[last_route].sections[-1]]
    end = way.to(last.exit_m(way.direction))
    return end if way.signal_after(last) else data_end(way, way.block_end_from(end))


def _speed(distance: int, raw: int) -> dict[str, object]:
    return {"D_STATIC": distance, "V_STATIC": raw, "Q_FRONT": 0, "categories": []}


def _levels(maker: PacketMaker) -> Iterator[Packet]:
    group, direction = maker.group, maker.direction
    for change, levels in _LEVELS_AFTER.items():
        if serves(group, direction, f"ZX{change}"):
            yield maker.level_order(0, levels, 0)
        if serves(group, direction, f"YG{change}"):
            distance = next(maker.to(g.at_m) for g in maker.groups if serves(g, direction, f"ZX{change}"))
            yield maker.level_order(distance, levels, math.ceil(maker.top_kmh(distance) / 3.6 * 5))
    if serves(group, direction, "YG-Q"):
        yield maker.level_order(NOW, (2,), 0)
    behind = Way(maker.atlas, group.track, group.at_m, direction.opposite).groups if _near_ctcs3(maker) else []
    if behind and serves(behind[0], direction, "ZX2-3"):
        yield maker.conditional_order()


def _near_ctcs3(maker: PacketMaker) -> bool:
    line = maker.atlas.line
    places = [each.at_m for each in line.level_borders] + [each.at_m for each in line.reentry_points]
    return any(abs(maker.to(at_m)) < 5000 for at_m in places)


def _radio(maker: PacketMaker) -> Iterator[Packet]:
    group, direction, atlas = maker.group, maker.direction, maker.atlas
    if serves(group, direction, "RL") or (atlas.is_entry(group, direction) and _precedes_reentry(maker)):
        yield maker.packet(DownPacket.SESSION_MANAGEMENT, Q_RBC=1, **maker.rbc_at(0))
    if serves(group, direction, "RL-Q"):
        yield maker.packet(DownPacket.SESSION_MANAGEMENT, Q_RBC=0, **maker.rbc_at(0))
    if serves(group, direction, "YG-R", "ZX-R"):
        distance = next(maker.to(g.at_m) for g in (group, *maker.groups) if serves(g, direction, "ZX-R"))
        yield maker.packet(DownPacket.RBC_TRANSITION, Q_SCALE=1, D_RBCTR=distance, **maker.rbc_at(distance + 100))


def _precedes_reentry(maker: PacketMaker) -> bool:
    entries = (maker.to(g.at_m) for g in maker.groups if maker.atlas.is_entry(g, maker.direction))
    limit = next(entries, maker.length)
    points = maker.atlas.line.reentry_points
    return any(point.direction is maker.direction and 0 < maker.to(point.at_m) < limit for point in points)


def _posts(maker: PacketMaker) -> Iterator[Packet]:
    group, atlas = maker.group, maker.atlas
    gap = maker.to(maker.groups[0].at_m) if maker.groups else maker.length
    for start in atlas.line.chainage[1:]:
        if 0 < maker.to(start.at_m) <= gap and maker.post_at(start.at_m - 1) + 1 != start.post_m:
            yield maker.posts(start.at_m)
            return
    at_entry = any(atlas.is_entry(group, direction) for direction in Direction)
    marked = any(role.removeprefix("F") in ("ZJ2", "ZX0-2", "ZX2-0", "ZX2-3") for role in group.roles)
    if (at_entry or marked) and maker.direction is group.nominal:
        yield maker.posts()


def _name(maker: PacketMaker) -> Iterator[Packet]:
    """From the block group that has three whole blocks between it and a home signal."""
    if not serves(maker.group, maker.direction, "Q") or maker.direction is not maker.group.nominal:
        return
    home = maker.next_signal
    if home and home.kind in ENTRY_KINDS and maker.to(home.at_m) == maker.block_end_from(0, _NAME_NOTICE_BLOCKS):
        for station in maker.atlas.line.stations:
            if station.entry_m(maker.direction) == home.at_m:
                yield maker.station_name(station.name, maker.to(station.exit_m(maker.direction)))
