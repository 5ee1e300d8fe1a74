"""The states of a switchable balise, and its packets in each."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ctcs_harness.wayside.atlas import ENTRY_KINDS, STARTER_KINDS, Atlas, facing
from ctcs_harness.wayside.fixed import open_line_links, route_data_end
from ctcs_harness.wayside.packets import PacketMaker
from ctcs_harness.wayside.way import Tsr, Way
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import DownPacket
from ctcs_protocol.line import BaliseGroup, Block, Direction, Route, Signal

DEFAULT_COUNTS = {"default": 252, "leu-default": 0, "tcc-default": 253}
_OVERLAP_M = 80
_PAST_CODES_M = 200
_RELAY_PAIR_M = 1000


@dataclass(frozen=True)
class State:
    name: str
    routes: tuple[Route, ...] = ()


def states_of(atlas: Atlas, group: BaliseGroup) -> Iterator[State]:
    yield from map(State, DEFAULT_COUNTS)
    signal = atlas.signal_of.get(group.id)
    if signal is None:
        yield from (State("departure"),) if facing(group, "CZ-C0") else (State("normal"), State("reverse"))
        yield from (State("route", (route,)) for route in _turnout_routes(atlas, group))
        return
    yield State("stop")
    yield State("departure" if signal.kind in ENTRY_KINDS else "shunting")
    for route in atlas.routes_from.get(signal.name, ()):
        yield State("route", (route,))
        if signal.kind in ENTRY_KINDS and route.speed_kmh:
            yield from (State("route", (route, onward)) for onward in _routes_after(atlas, route))
    yield from (State("advance", (route,)) for route in _routes_at_far_end(atlas, group, signal))


def state_now(atlas: Atlas, group: BaliseGroup, routes: Collection[str], reversed_intervals: Collection[str]) -> State:
    """The state with the most routes that are all set, or else the one for the direction of working."""
    states = list(states_of(atlas, group))
    possible = [state for state in states if state.routes and all(route.name in routes for route in state.routes)]
    if possible:
        return max(possible, key=lambda state: len(state.routes))
    block, signal = atlas.section_at(group.track, group.at_m), atlas.signal_of.get(group.id)
    if not isinstance(block, Block):
        return State("stop")
    reverse = block.interval in reversed_intervals
    if signal is None:
        return State("departure" if facing(group, "CZ-C0") else "reverse" if reverse else "normal")
    normal = atlas.normal_direction[block.interval]
    return State("stop" if (normal.opposite if reverse else normal) is signal.direction else "departure")


def switched_packets(atlas: Atlas, group: BaliseGroup, state: State, tsrs: Sequence[Tsr]) -> list[Packet]:
    signal = atlas.signal_of.get(group.id)
    if signal is None:
        return _on_open_line(atlas, group, state, tsrs)
    ahead = PacketMaker(atlas, group, signal.direction, state.routes if state.name == "route" else ())
    if state.name in DEFAULT_COUNTS:
        return [*_at_danger(ahead, signal, failed=True), ahead.packet(DownPacket.DEFAULT_TELEGRAM)]
    if state.name == "stop":
        return _at_danger(ahead, signal, failed=False)
    if state.name == "advance":
        return [*ahead.stop(), *_route_data(PacketMaker(atlas, group, signal.direction.opposite, state.routes), state)]
    if state.name == "departure":
        return _departure(PacketMaker(atlas, group, signal.direction.opposite), tsrs)
    if state.name == "shunting":
        return []
    if signal.kind == "route-shunting":
        return [ahead.packet(DownPacket.DANGER_FOR_SHUNTING, Q_ASPECT=0)]
    if not state.routes[0].speed_kmh:
        main = [*ahead.linking(_to_exit(ahead)), ahead.restrictions(_tsr_area(ahead, exits=2), tsrs)]
        return main if signal.kind in ENTRY_KINDS else []
    return [*_route_data(ahead, state), ahead.restrictions(_side_tsr_area(ahead, signal, state, tsrs), tsrs)]


def _on_open_line(atlas: Atlas, group: BaliseGroup, state: State, tsrs: Sequence[Tsr]) -> list[Packet]:
    leaving = facing(group, "CZ-C0")
    direction = leaving or (group.nominal.opposite if state.name == "reverse" else group.nominal)
    maker = PacketMaker(atlas, group, direction)
    if state.name in DEFAULT_COUNTS:
        return [
            maker.packet(DownPacket.DEFAULT_TELEGRAM)
            if leaving or "DD" in group.roles
            else Packet(DownPacket.DEFAULT_TELEGRAM, {"Q_DIR": 2})
        ]
    if "DD" not in group.roles:
        return [*(open_line_links(maker) if leaving else ()), maker.restrictions(_tsr_area(maker, exits=1), tsrs)]
    return [
        maker.ctcs(4, Q_SCALE=1, D_TURNOUT=maker.to(atlas.line.signal[route.signal].at_m), V_TURNOUT=kmh // 5)
        for route in state.routes
        if (route.turnout or 0) > 18 and (kmh := route.speed_kmh)
    ]


def _at_danger(maker: PacketMaker, signal: Signal, failed: bool) -> list[Packet]:
    atlas = maker.atlas
    section = atlas.section_at(signal.track, maker.group.at_m)
    if signal.kind == "shunting" and section and section.name in atlas.routed:
        return [maker.packet(DownPacket.DANGER_FOR_SHUNTING, Q_ASPECT=0)]
    on_main = any(not route.speed_kmh for route in atlas.routes_from.get(signal.name, ()))
    return [maker.packet(DownPacket.STOP_IF_IN_SR, Q_SRSTOP=0)] if failed and on_main else maker.stop()


def _departure(maker: PacketMaker, tsrs: Sequence[Tsr]) -> list[Packet]:
    packets = [*open_line_links(maker), maker.restrictions(_tsr_area(maker, exits=1), tsrs)]
    reverse_coded = maker.direction is not maker.group.nominal and maker.atlas.design.reverse_code == "27.9"
    if reverse_coded and (home := maker.next_signal):
        packets.append(maker.ctcs(3, Q_SCALE=1, D_STARTREVERSE=0, L_REVERSEAREA=maker.to(home.at_m)))
    return packets


def _route_data(maker: PacketMaker, state: State) -> list[Packet]:
    end = route_data_end(maker, state.routes[-1].name)
    targets = [g for g in _to_exit(maker) if maker.to(g.at_m) < end or "END-C" in g.roles]
    return [*maker.linking(targets), maker.speeds(end), maker.sections(end), *maker.neutral_sections(end)]


def _to_exit(way: Way) -> list[BaliseGroup]:
    exits = (count for count, g in enumerate(way.groups, 1) if way.atlas.is_entry(g, way.direction.opposite))
    return way.groups[: next(exits, len(way.groups))]


def _tsr_area(maker: PacketMaker, exits: int) -> int:
    """To the next station's exit or relay station, and then a whole code sequence. Two `exits` count our own."""
    atlas, direction = maker.atlas, maker.direction
    ends = [
        maker.to(group.at_m)
        for group in maker.groups
        if atlas.is_entry(group, direction.opposite)
        or (("ZJ2" if direction is group.nominal else "ZJ1") in group.roles and maker.to(group.at_m) > _RELAY_PAIR_M)
    ]
    start = ends[exits - 1] if len(ends) >= exits else maker.length
    return maker.block_end_from(start, atlas.design.code_blocks) + _PAST_CODES_M


def _side_tsr_area(maker: PacketMaker, signal: Signal, state: State, tsrs: Sequence[Tsr]) -> int:
    last = maker.atlas.line.section[state.routes[-1].sections[-1]]
    if maker.signal_after(last):
        return maker.to(last.exit_m(maker.direction)) + _OVERLAP_M
    whole, passed = _tsr_area(maker, exits=2), _to_exit(maker)
    if not passed or (signal.kind in STARTER_KINDS and not maker.tsrs_within(whole, tsrs)):
        return whole
    handed_on = maker.atlas.is_entry(passed[-1], maker.direction.opposite)
    return maker.to(passed[-1].at_m) + _OVERLAP_M if handed_on else whole


def _routes_after(atlas: Atlas, route: Route) -> Sequence[Route]:
    last, direction = atlas.line.section[route.sections[-1]], atlas.line.signal[route.signal].direction
    signal = atlas.signal_at.get((last.track, last.exit_m(direction), direction))
    return atlas.routes_from.get(signal.name, ()) if signal else ()


def _routes_at_far_end(atlas: Atlas, group: BaliseGroup, signal: Signal) -> list[Route]:
    section = atlas.section_at(group.track, group.at_m)
    if signal.kind not in STARTER_KINDS or section is None:
        return []
    direction: Direction = signal.direction.opposite
    far = atlas.signal_at.get((section.track, section.exit_m(direction), direction))
    routes = atlas.routes_from.get(far.name, ()) if far else ()
    return [route for route in routes if route.speed_kmh]


def _turnout_routes(atlas: Atlas, group: BaliseGroup) -> Sequence[Route]:
    if "DD" not in group.roles:
        return ()
    signal = Way(atlas, group.track, group.at_m, group.nominal).next_signal
    return atlas.routes_from.get(signal.name, ()) if signal else ()
