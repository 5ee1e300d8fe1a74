"""Large turnouts: their groups and their packet."""

from collections.abc import Iterator

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.situations import ROUTE_TABLES
from ctcs_harness.balise_data.survey import (
    Signal,
)
from ctcs_harness.steps.balise.arguments import Distance
from ctcs_harness.steps.balise.rule import rule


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
    for facing in bench.facings(*ROUTE_TABLES):
        ahead = facing.turnout_signal()
        count = len(list(facing.path().stops(end=ahead[0] + 1))) if ahead else None
        bench.expect(count and count <= blocks, facing.group, "blocks to the turnout's signal", f"1 to {blocks}", count)


@rule("no DD group serves the reverse direction")
def no_reverse_turnout_groups(bench: BaliseBench) -> None:
    for line, group in bench.groups():
        if group.has("DD"):
            held = group.functions["DD"] == {line.normal_way[group.track]}
            bench.expect(held, group, "direction served", "normal", "reverse")


@rule("no CTCS-4 packet holds for the reverse direction of its track")
def no_reverse_turnout_packets(bench: BaliseBench) -> None:
    for placed in bench.placed("CTCS-4"):
        held = placed.way == placed.line.normal_way[placed.group.track]
        bench.expect(held, placed, "direction on the track", "normal", "reverse")


@rule("D_TURNOUT is the distance to the signal that protects the turnout, true to {tolerance_m} m")
def turnout_distance(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("CTCS-4", *ROUTE_TABLES):
        ahead, given_m = placed.turnout_signal(), float(placed.packet["D_TURNOUT"] * placed.packet.unit_m)
        due = (ahead[0], placed.path().to(placed.line.mast_m[ahead[1].name])) if ahead else ()
        held = any(abs(at - given_m) <= tolerance_m for at in due)
        bench.expect(held, placed, "D_TURNOUT", float(due[-1]) if due else "a large turnout ahead", given_m)


@rule("V_TURNOUT is no higher than the side speed of its route")
def turnout_speed(bench: BaliseBench) -> None:
    for placed in bench.placed("CTCS-4", *ROUTE_TABLES):
        for kmh in filter(None, (placed.line.route[name].side_kmh for name in placed.telegram.given.routes[:1])):
            given = 5 * placed.packet["V_TURNOUT"]
            bench.expect(given <= kmh, placed, "V_TURNOUT", f"at most {kmh:g} km/h", f"{given} km/h")
