"""Neutral sections, large turnouts and terminal tracks."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Post, end_signal
from ctcs_harness.balise_data.situations import ROUTE_TABLES, SITUATIONS
from ctcs_harness.balise_data.survey import Route, Signal, Stretch
from ctcs_harness.balise_data.telegrams import Packet, Telegram
from ctcs_harness.steps.balise.arguments import Distance, rule

_POWER_OFF = (3, 9)
_SAME_NEUTRAL_M = 100
_BUFFER_M = 500


def _announced(packet: Packet | None) -> list[tuple[float, float]]:
    """The start and length of each neutral section."""
    steps = packet.steps("conditions", "D_TRACKCOND") if packet and not packet["Q_TRACKINIT"] else []
    return [
        (at, item["L_TRACKCOND"] * packet.unit_m) for at, item in steps if packet and item["M_TRACKCOND"] in _POWER_OFF
    ]


def announces(group: Group, telegrams: list[Telegram], way: int, start: float) -> bool:
    return any(abs(at - start) <= _SAME_NEUTRAL_M for at, _ in _announced(group.find(telegrams, "ETCS-68", way)))


@rule("each neutral section that is sent has its true start and length, to {tolerance_m} m")
def neutral_extent(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("ETCS-68", "neutral_sections"):
        for at, length in _announced(placed.packet):
            if at > placed.ahead.length:
                continue
            near = min(placed.ahead.neutrals(2 * at + 1000), key=lambda each: abs(each[0] - at), default=None)
            if bench.expect(near, placed, "D_TRACKCOND", "a neutral section", at) and near:
                true_m = float(near[1].to_m - near[1].from_m)
                bench.expect(abs(near[0] - at) <= tolerance_m, placed, "D_TRACKCOND", float(near[0]), at)
                bench.expect(abs(true_m - length) <= tolerance_m, placed, "L_TRACKCOND", true_m, length)


@rule("D_TRACKINIT leads to a place outside every neutral section")
def resumption(bench: BaliseBench) -> None:
    for placed in bench.placed("ETCS-68", "neutral_sections"):
        if placed.packet["Q_TRACKINIT"]:
            at = float(placed.packet["D_TRACKINIT"] * placed.packet.unit_m)
            at_m = placed.ahead.at(at)
            neutral = placed.line.neutrals.at_or_before(placed.ahead.track_at(at), at_m)
            inside = neutral and neutral.from_m < at_m < neutral.to_m
            bench.expect(not inside, placed, "D_TRACKINIT", "outside neutral sections", at)


def _approaches(bench: BaliseBench, seconds: float) -> Iterator[tuple[Path, list[tuple[float, Group]], int]]:
    """For each neutral section: the way back from it, the groups with line data on that, and the third group."""
    for line in bench.lines("neutral_sections"):
        if line.survey.neutral_sections and bench.supplied(line, "balises", "speeds", "signals", "sections"):
            for track, neutrals in line.neutrals.items.items():
                yield from (_approach(line, track, neutral, seconds) for neutral in neutrals)


def _approach(
    line: Network, track: str, neutral: Stretch, seconds: float
) -> tuple[Path, list[tuple[float, Group]], int]:
    way = line.normal_way[track]
    back = Path(line, track, neutral.from_m if way > 0 else neutral.to_m, -way)
    groups = [(at, group) for at, group in back.groups() if line.gives_line_data(group, way)]
    run_m = back.top_kmh(0, 1) / 3.6 * seconds if groups else 0
    return back, groups, sum(at < run_m for at, _ in groups)


def _expect_announced(bench: BaliseBench, back: Path, choice: list[tuple[float, Group]]) -> None:
    sent = [(at, group, bench.fixed(back.line, group)) for at, group in choice]
    if choice and all(fixed is not None for _, _, fixed in sent):
        held = any(announces(group, fixed or [], -back.way, at) for at, group, fixed in sent)
        bench.expect(held, choice[0][1], "ETCS-68", f"the neutral section at {choice[0][0]:g} m", "not sent")


@rule("every group with line data less than {seconds} s before a neutral section announces it")
def last_announcements(bench: BaliseBench, seconds: float) -> None:
    for back, groups, third in _approaches(bench, seconds):
        for each in groups[:third]:
            _expect_announced(bench, back, [each])


@rule(
    "a neutral section is announced at the entry of block {block} before it, and by the two groups beyond {seconds} s"
)
def three_announcements(bench: BaliseBench, block: int, seconds: float) -> None:
    """The count of blocks may or may not take in the one that holds the neutral section."""
    for back, groups, third in _approaches(bench, seconds):
        for each in groups[third : third + 2]:
            _expect_announced(bench, back, [each])
        entries = [entry for count in (block, block + 1) if (entry := back.stop(count, way=-back.way))]
        firsts = [[each for each in groups if each[0] > entry][:1] for entry in entries]
        _expect_announced(bench, back, [each for first in firsts for each in first])


@rule("{data} gives {which} neutral section within its reach")
def neutral_in_reach(
    bench: BaliseBench,
    data: Literal["normal line data", "reverse line data", "route data"],
    which: Literal["every", "the nearest"],
) -> None:
    for placed in bench.placed("CTCS-1", "neutral_sections"):
        group, telegram = placed.group, placed.telegram
        own = "normal line data" if placed.way == group.way else "reverse line data"
        if data != ("route data" if telegram.state == "route" else own if telegram.state == "fixed" else ""):
            continue
        neutrals = placed.ahead.neutrals(placed.packet.reach_m)[: None if which == "every" else 1]
        if neutrals and (fixed := bench.fixed(placed.line, group)) is not None:
            for start, _ in neutrals:
                held = announces(group, [telegram, *fixed], placed.way, start)
                bench.expect(held, placed, "ETCS-68", f"the neutral section at {start:g} m", "not sent")


def _large_turnouts(bench: BaliseBench, blocks: int) -> Iterator[tuple[Signal, Path, tuple[float, Group] | None]]:
    for line in bench.lines("balises", *ROUTE_TABLES):
        for name in dict.fromkeys(route.signal for route in line.route.values() if route.large):
            signal = line.signal[name]
            if signal.way == line.normal_way[signal.track]:
                back = Path(line, signal.track, signal.at_m, -signal.way)
                limit = back.stop(blocks, start=10, way=signal.way) or back.length
                yield signal, back, back.first_group(lambda group: group.has("DD"), limit)


@rule("each signal with a route over a large turnout has a switchable DD group within {blocks} blocks before it")
def turnout_group(bench: BaliseBench, blocks: int) -> None:
    for signal, _, found in _large_turnouts(bench, blocks):
        held = found and found[1].switchable
        bench.expect(held, found[1] if found else f"signal {signal.name}", "switchable DD group", "one", "none")


@rule("a DD group before the U2S block is {distance} from that block's entry")
def turnout_group_place(bench: BaliseBench, distance: Distance) -> None:
    for signal, back, found in _large_turnouts(bench, 3):
        entry = back.stop(2, start=10, way=signal.way)
        if found and entry and found[0] > entry:
            gap_m = float(found[1].gap_m(back.at(entry)))
            bench.expect(gap_m in distance, found[1], "distance to the U2S block", distance, gap_m)


@rule("each group lies within {blocks} blocks before a signal with a route over a large turnout")
def turnout_group_fallback(bench: BaliseBench, blocks: int) -> None:
    for post in bench.posts(*ROUTE_TABLES):
        ahead = post.turnout_signal()
        count = len(list(post.path().stops(end=ahead[0] + 1))) if ahead else None
        bench.expect(count and count <= blocks, post.group, "blocks to the turnout's signal", f"1 to {blocks}", count)


@rule("no DD group serves the reverse direction")
def no_reverse_turnout_groups(bench: BaliseBench) -> None:
    for line, group in bench.groups():
        if group.has("DD"):
            held = group.functions["DD"] == {line.normal_way[group.track]}
            bench.expect(held, group, "direction served", "normal", "reverse")


@rule("D_TURNOUT is the distance to the signal that protects the turnout, true to {tolerance_m} m")
def turnout_distance(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("CTCS-4", *ROUTE_TABLES):
        ahead, given_m = placed.turnout_signal(), float(placed.packet["D_TURNOUT"] * placed.packet.unit_m)
        held = ahead and abs(ahead[0] - given_m) <= tolerance_m
        bench.expect(held, placed, "D_TURNOUT", float(ahead[0]) if ahead else "a large turnout ahead", given_m)


@rule("V_TURNOUT is no higher than the side speed of its route")
def turnout_speed(bench: BaliseBench) -> None:
    for placed in bench.placed("CTCS-4", *ROUTE_TABLES):
        for kmh in filter(None, (placed.line.route[name].side_kmh for name in placed.telegram.given.routes[:1])):
            given = 5 * placed.packet["V_TURNOUT"]
            bench.expect(given <= kmh, placed, "V_TURNOUT", f"at most {kmh:g} km/h", f"{given} km/h")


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
            for route in line.route.values() if bench.supplied(line, "balises", *ROUTE_TABLES) else ():
                signal = end_signal(line, route)
                if signal and line.station_kind(signal.track, signal.at_m) == "terminus":
                    yield from _terminal(line, route, signal)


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
        for telegram, message in bench.messages(Post(each.line, group, way), SITUATIONS["any route"]):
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
            gap_m = float(group.gap_m(each.signal.at_m))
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
