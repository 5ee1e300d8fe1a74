"""Points A, B and C of a terminal track."""

from collections.abc import Iterator
from dataclasses import dataclass

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.places import Facing, end_signal
from ctcs_harness.balise_data.situations import ROUTE_TABLES, SITUATIONS
from ctcs_harness.balise_data.survey import (
    Route,
    Signal,
)
from ctcs_harness.balise_data.telegrams import Packet
from ctcs_harness.steps.balise.arguments import Distance
from ctcs_harness.steps.balise.rule import rule

_BUFFER_M = 500


@dataclass(frozen=True)
class _Terminal:
    line: Network
    route: Route
    signal: Signal
    buffer: Signal
    point_b: Group | None
    point_c: Group | None

    def __str__(self) -> str:
        return f"the terminal track of route {self.route.name}"


def _terminals(bench: BaliseBench) -> Iterator[_Terminal]:
    for line in bench.lines("stations"):
        if any(each.kind == "terminus" for each in line.survey.stations or ()):
            yield from _terminals_of(bench, line) if bench.supplied(line, "balises", *ROUTE_TABLES) else ()


def _terminals_of(bench: BaliseBench, line: Network) -> Iterator[_Terminal]:
    bare = {station for station in line.survey.stations or () if station.kind == "terminus"}
    for route in line.route.values():
        signal = end_signal(line, route)
        station = line.station_at(signal.track, signal.at_m) if signal else None
        if signal and station and station.kind == "terminus":
            for terminal in _terminal(line, route, signal):
                bare.discard(station)
                yield terminal
    for name in sorted(station.name for station in bare):
        bench.lack(f"the terminus {name} has no route to a signal with a buffer stop behind it")


def _terminal(line: Network, route: Route, signal: Signal) -> Iterator[_Terminal]:
    beyond = line.signals.between(signal.track, signal.at_m, signal.at_m + signal.way * _BUFFER_M)
    if buffer := next((each for _, each in beyond if each.kind == "buffer-stop"), None):
        near = [g for _, g in line.groups.between(signal.track, buffer.at_m, signal.at_m - signal.way * _BUFFER_M)]
        point_b, point_c = (next((group for group in near if group.has(role)), None) for role in ("END-B", "END-C"))
        yield _Terminal(line, route, signal, buffer, point_b, point_c)


def _speeds_kmh(packet: Packet | None, start: float, end: float) -> set[int]:
    """Those that the packet gives over the stretch. Where it gives none, 0."""
    steps = packet.steps("speeds", "D_STATIC") if packet else []
    first = [item for at, item in steps if at <= start][-1:]
    items = first + [item for at, item in steps if start < at < end]
    return {0 if item["V_STATIC"] == 127 else 5 * item["V_STATIC"] for item in items} | (set() if first else {0})


@rule(
    "terminal point A gives {kmh} km/h from point B to the signal, and links point C with Q_LINKREACTION = {reaction}"
)
def terminal_point_a(bench: BaliseBench, kmh: int, reaction: int) -> None:
    for each in _terminals(bench):
        group, way = each.line.group_at.get(each.route.signal), each.signal.way
        if not (bench.expect(group and group.switchable, str(each), "point A", "a switchable group", "none") and group):
            continue
        if not (each.point_b and each.point_c):
            bench.lack(f"{each} has no point B or no point C")
        for telegram, message in bench.messages(Facing(each.line, group, way), SITUATIONS["any route"]):
            if telegram and telegram.given.routes[-1] == each.route.name and each.point_b and each.point_c:
                start, end = (abs(other.at_m - group.at_m) for other in (each.point_b, each.signal))
                found = _speeds_kmh(group.find(message, "ETCS-27", way), start + 5, end - 5)
                bench.expect(found == {kmh}, telegram, "ETCS-27 km/h from point B", kmh, sorted(found))
                links = group.find(message, "ETCS-5", way)
                to_c = [item for item in links["links"] if item["NID_BG"] == each.point_c.id & 0x3FFF] if links else []
                given = to_c[0]["Q_LINKREACTION"] if to_c else "no link"
                bench.expect(given == reaction, telegram, "ETCS-5 Q_LINKREACTION for point C", reaction, given)


@rule("terminal point B is a fixed group {distance} before the signal, and gives {kmh} km/h up to it")
def terminal_point_b(bench: BaliseBench, distance: Distance, kmh: int) -> None:
    for each in _terminals(bench):
        group = each.point_b
        if bench.expect(group and not group.switchable, str(each), "END-B group", "a fixed one", "none") and group:
            gap_m = float(group.gap_m(each.line.mast_m[each.signal.name]))
            bench.expect(gap_m in distance, group, f"distance to {each.signal.name}", distance, gap_m)
            if (fixed := bench.fixed(each.line, group)) is not None:
                found = _speeds_kmh(group.find(fixed, "ETCS-27", each.signal.way), 5, gap_m - 5)
                bench.expect(found == {kmh}, group, "ETCS-27 km/h up to the signal", kmh, sorted(found))


@rule("each terminal track has a point C[ {distance} before its buffer stop]")
def terminal_point_c(bench: BaliseBench, distance: Distance | None = None) -> None:
    for each in _terminals(bench):
        bench.expect(each.point_c, str(each), "END-C group", "one", "none")
        if each.point_c and distance:
            gap_m = float(each.point_c.gap_m(each.buffer.at_m))
            bench.expect(gap_m in distance, each.point_c, "distance to the buffer stop", distance, gap_m)
