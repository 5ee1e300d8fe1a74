"""The states of a switchable balise, and its packets in each."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ctcs_harness.wayside.fixed import open_line_links, route_data_end
from ctcs_harness.wayside.packets import Writer
from ctcs_harness.wayside.way import ENTRY_KINDS, STARTER_KINDS, Atlas, Tsr, Way, facing
from ctcs_protocol.language import Packet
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
    ahead = Writer(atlas, group, signal.direction, state.routes if state.name == "route" else ())
    if state.name in DEFAULT_COUNTS:
        return [*_at_danger(ahead, signal, failed=True), ahead.packet(254)]
    if state.name == "stop":
        return _at_danger(ahead, signal, failed=False)
    if state.name == "advance":
        return [*ahead.stop(), *_route_data(Writer(atlas, group, signal.direction.opposite, state.routes), state)]
    if state.name == "departure":
        return _departure(Writer(atlas, group, signal.direction.opposite), tsrs)
    if state.name == "shunting":
        return []
    if signal.kind == "route-shunting":
        return [ahead.packet(132, Q_ASPECT=0)]
    if not state.routes[0].speed_kmh:
        main = [*ahead.linking(_to_exit(ahead)), ahead.restrictions(_tsr_area(ahead, exits=2), tsrs)]
        return main if signal.kind in ENTRY_KINDS else []
    return [*_route_data(ahead, state), ahead.restrictions(_side_tsr_area(ahead, signal, state, tsrs), tsrs)]


def _on_open_line(atlas: Atlas, group: BaliseGroup, state: State, tsrs: Sequence[Tsr]) -> list[Packet]:
    leaving = facing(group, "CZ-C0")
    direction = leaving or (group.nominal.opposite if state.name == "reverse" else group.nominal)
    writer = Writer(atlas, group, direction)
    if state.name in DEFAULT_COUNTS:
        return [writer.packet(254) if leaving or "DD" in group.roles else Packet(254, {"Q_DIR": 2})]
    if "DD" not in group.roles:
        return [*(open_line_links(writer) if leaving else ()), writer.restrictions(_tsr_area(writer, exits=1), tsrs)]
    return [
        writer.ctcs(4, Q_SCALE=1, D_TURNOUT=writer.to(atlas.line.signal[route.signal].at_m), V_TURNOUT=kmh // 5)
        for route in state.routes
        if (route.turnout or 0) > 18 and (kmh := route.speed_kmh)
    ]


def _at_danger(writer: Writer, signal: Signal, failed: bool) -> list[Packet]:
    atlas = writer.atlas
    section = atlas.section_at(signal.track, writer.group.at_m)
    if signal.kind == "shunting" and section and section.name in atlas.routed:
        return [writer.packet(132, Q_ASPECT=0)]
    on_main = any(not route.speed_kmh for route in atlas.routes_from.get(signal.name, ()))
    return [writer.packet(137, Q_SRSTOP=0)] if failed and on_main else writer.stop()


def _departure(writer: Writer, tsrs: Sequence[Tsr]) -> list[Packet]:
    packets = [*open_line_links(writer), writer.restrictions(_tsr_area(writer, exits=1), tsrs)]
    if writer.direction is not writer.group.nominal and writer.atlas.design.reverse_code == "27.9":
        signals = (signal for section, _ in writer.steps if (signal := writer.signal_after(section)))
        if home := next(signals, None):
            packets.append(writer.ctcs(3, Q_SCALE=1, D_STARTREVERSE=0, L_REVERSEAREA=writer.to(home.at_m)))
    return packets


def _route_data(writer: Writer, state: State) -> list[Packet]:
    end = route_data_end(writer, state.routes[-1].name)
    targets = [g for g in _to_exit(writer) if writer.to(g.at_m) < end or "END-C" in g.roles]
    return [*writer.linking(targets), writer.speeds(end), writer.sections(end), *writer.neutral_sections(end)]


def _to_exit(way: Way) -> list[BaliseGroup]:
    exits = (count for count, g in enumerate(way.groups, 1) if way.atlas.is_entry(g, way.direction.opposite))
    return way.groups[: next(exits, len(way.groups))]


def _tsr_area(writer: Writer, exits: int) -> int:
    """To the next station's exit or relay station, and then a whole code sequence. Two `exits` count our own."""
    atlas, direction = writer.atlas, writer.direction
    ends = [
        writer.to(group.at_m)
        for group in writer.groups
        if atlas.is_entry(group, direction.opposite)
        or (("ZJ2" if direction is group.nominal else "ZJ1") in group.roles and writer.to(group.at_m) > _RELAY_PAIR_M)
    ]
    start = ends[exits - 1] if len(ends) >= exits else writer.length
    return writer.block_end_from(start, atlas.design.code_blocks) + _PAST_CODES_M


def _side_tsr_area(writer: Writer, signal: Signal, state: State, tsrs: Sequence[Tsr]) -> int:
    last = writer.atlas.line.section[state.routes[-1].sections[-1]]
    if writer.signal_after(last):
        return writer.to(last.exit_m(writer.direction)) + _OVERLAP_M
    whole, passed = _tsr_area(writer, exits=2), _to_exit(writer)
    if not passed or (signal.kind in STARTER_KINDS and not writer.tsrs_within(whole, tsrs)):
        return whole
    handed_on = writer.atlas.is_entry(passed[-1], writer.direction.opposite)
    return writer.to(passed[-1].at_m) + _OVERLAP_M if handed_on else whole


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
    way = Way(atlas, group.track, group.at_m, group.nominal)
    signal = next((signal for section, _ in way.steps if (signal := way.signal_after(section))), None)
    return atlas.routes_from.get(signal.name, ()) if signal else ()
