"""Gradients and speeds against the layout."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.path import Path, Piece
from ctcs_harness.balise_data.places import Placed
from ctcs_harness.balise_data.telegrams import PROFILES, Packet
from ctcs_harness.steps.balise.arguments import Field
from ctcs_harness.steps.balise.rule import rule

_EDGE_M = 5
_GRADIENT_ENTRY_BITS = 24


def _entries(packet: Packet, path: Path) -> Iterator[tuple[float, float, dict[str, Any]]]:
    """Each entry's stretch, as far as the tables go."""
    for (start, item), (end, _) in pairwise(packet.steps(*PROFILES[packet.name])):
        if start < min(end, path.length):
            yield start, min(end, path.length), item


def _inner(start: float, end: float) -> tuple[float, float]:
    """Without the ends, where a change may lie a few metres off."""
    return (start + _EDGE_M, end - _EDGE_M) if end - start > 2 * _EDGE_M else (start, end)


def _slopes(bench: BaliseBench) -> Iterator[tuple[Placed, str, int, list[Piece], bool]]:
    """Each entry with the real gradients under it, and whether it describes one way only (7.2.2.5)."""
    for placed in bench.placed("ETCS-21", "gradients", "exits"):
        one_way = placed.line.gives_line_data(placed.group, placed.way)
        for path in placed.ways_ahead:
            for start, end, item in _entries(placed.packet, path):
                if item["G_A"] != 255:
                    given = item["G_A"] if item["Q_GDIR"] else -item["G_A"]
                    yield placed, f"G_A from {start:g} m", given, path.gradients(*_inner(start, end)), one_way


@rule("each gradient is the real one, rounded downhill to {step} per mille")
def gradient_values(bench: BaliseBench, step: int) -> None:
    """One that is steeper downhill than it need be is safe, and gives a warning."""
    for placed, what, given, real, one_way in _slopes(bench):
        due = math.floor(min(piece.value for piece in real) / step) * step
        held = given == due or (given < due and not one_way)
        bench.expect(held, placed, what, f"{due}‰", f"{given}‰", advisory=given < due)


@rule("each change of gradient lies within {tolerance_m} m of a real one")
def gradient_changes(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("ETCS-21", "gradients"):
        steps = placed.packet.steps("gradients", "D_GRADIENT")
        paths = placed.ways_ahead
        end = min(steps[-1][0] + tolerance_m, *(path.length for path in paths))
        real = [piece.start for path in paths for piece in path.gradients(0, end)[1:]]
        for (_, before), (at, item) in pairwise(steps[:-1]):
            if at < end and (before["G_A"], before["Q_GDIR"]) != (item["G_A"], item["Q_GDIR"]):
                near = min(real, key=lambda each: abs(each - at), default=None)
                held = near is not None and abs(near - at) <= tolerance_m
                bench.expect(held, placed, "change of gradient", "none" if near is None else float(near), at)


@rule("merged gradients keep the worst, and none is longer than {constant} m over its difference from their mean")
def gradient_merging(bench: BaliseBench, constant: float) -> None:
    """Where the telegram has no room for another entry, 7.2.2.6 allows more merging, so that gives a warning."""
    for placed, what, given, real, one_way in _slopes(bench):
        if not one_way or len({math.floor(piece.value) for piece in real}) < 2:
            continue
        worst = math.floor(min(piece.value for piece in real))
        bench.expect(given <= worst, placed, what, f"{worst}‰", f"{given}‰")
        mean = sum((p.end - p.start) * p.value for p in real) / sum(p.end - p.start for p in real)
        full = placed.telegram.spare_bits < _GRADIENT_ENTRY_BITS * (len(real) - 1)
        for start, end, value in real:
            longest = constant / abs(mean - value) if mean != value else math.inf
            what = f"length of the {value:g}‰ merged at {start:g} m"
            bench.expect(end - start <= longest, placed, what, f"at most {longest:.0f} m", float(end - start), full)


@rule("each speed is the real one, within the CTCS-2 maximum, rounded down to {step} km/h")
def speed_values(bench: BaliseBench, step: int) -> None:
    """A lower one is safe. It gives a warning in line data, and none in route data (7.2.3.3 and 7.2.3.4)."""
    for placed in bench.placed("ETCS-27", "speeds", "exits"):
        line = placed.line
        top_kmh = line.settings.ctcs2_max_kmh
        exact = placed.telegram.state == "fixed" and line.gives_line_data(placed.group, placed.way)
        for start, end, item in _entries(placed.packet, placed.ahead):
            given = 5 * item["V_STATIC"]
            for piece in placed.ahead.speeds(*_inner(start, end), highest=not exact) if item["V_STATIC"] != 127 else ():
                due = int(piece.value // step * step)
                held = given == due or (given < due and (not exact or given >= (top_kmh or 0)))
                due = due if given > due else int(min(due, top_kmh or due))
                what = f"V_STATIC at {piece.start:g} m"
                bench.expect(held, placed, what, f"{due} km/h", f"{given} km/h", advisory=given < due)


@rule("no speed exceeds {kmh} km/h, or the line's CTCS-2 maximum where that is lower")
def speed_ceiling(bench: BaliseBench, kmh: int) -> None:
    for line, telegram, packet in bench.packets("ETCS-27"):
        top_kmh = min(kmh, line.settings.ctcs2_max_kmh or kmh)
        for given in (5 * item["V_STATIC"] for item in packet["speeds"] if item["V_STATIC"] != 127):
            bench.expect(given <= top_kmh, telegram, "ETCS-27 V_STATIC", f"at most {top_kmh:g} km/h", f"{given} km/h")


@rule("the entries of each {packet} packet follow one another, and only the last has {field} = {value}")
def end_mark(bench: BaliseBench, packet: Literal["ETCS-21", "ETCS-27"], field: Field, value: int) -> None:
    items, increment = PROFILES[packet]
    for _, telegram, each in bench.packets(packet):
        entries = each[items]
        bench.expect(entries[-1][field] == value, telegram, f"{packet} last {field}", value, entries[-1][field])
        for count, (first, second) in enumerate(pairwise(entries), 1):
            bench.expect(first[field] != value, telegram, f"{packet} {field} of entry {count}", f"not {value}", value)
            bench.expect(second[increment], telegram, f"{packet} {increment} of entry {count + 1}", "more than 0", 0)


@rule("a train category is listed only with a speed of its own")
def categories(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-27"):
        for item in packet["speeds"]:
            idle = [each["NC_DIFF"] for each in item["categories"] if each["V_DIFF"] == item["V_STATIC"]]
            bench.expect(not idle, telegram, "ETCS-27 NC_DIFF with V_DIFF = V_STATIC", "none", idle)


@rule("each line speed has Q_FRONT = {value}")
def train_length(bench: BaliseBench, value: int) -> None:
    """The entry that closes the list is no speed."""
    for _, telegram, packet in bench.packets("ETCS-27"):
        for found in (item["Q_FRONT"] for item in packet["speeds"] if item["V_STATIC"] != 127):
            bench.expect(found == value, telegram, "ETCS-27 Q_FRONT", value, found)


@rule("level track has Q_GDIR = {value}")
def level_track(bench: BaliseBench, value: int) -> None:
    for _, telegram, packet in bench.packets("ETCS-21"):
        for found in (item["Q_GDIR"] for item in packet["gradients"] if not item["G_A"]):
            bench.expect(found == value, telegram, "ETCS-21 Q_GDIR with G_A = 0", value, found)
