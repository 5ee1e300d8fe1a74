"""The track sections of CTCS-1 against the layout."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.network import SIGNAL_AT_JOINT_M
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Placed
from ctcs_harness.balise_data.survey import (
    ENTRY_KINDS,
    STARTER_KINDS,
    Section,
    Signal,
)
from ctcs_harness.steps.balise.arguments import chosen, rows
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.registry import Table

_CARRIERS = (
    *("none", "1700", "2000", "2300", "2600"),
    *("1700-1", "1700-2", "2000-1", "2000-2", "2300-1", "2300-2", "2600-1", "2600-2"),
)
_SECTION_ENTRY_BITS, _MOST_SECTIONS = 24, 32
_REVERSE_CODES = {"27.9 Hz": "27.9", "a code sequence": "sequence"}


def _carrier(item: dict[str, int]) -> str:
    return _CARRIERS[item["NID_FREQUENCY"]] if item["NID_FREQUENCY"] < len(_CARRIERS) else "spare"


def _spans(placed: Placed) -> Iterator[tuple[float, float, dict[str, int]]]:
    packet = placed.packet
    start = packet["D_SIGNAL"] * packet.unit_m
    for item in packet["sections"]:
        end = start + item["L_SECTION"] * packet.unit_m
        if end > placed.ahead.length + SIGNAL_AT_JOINT_M:
            return
        yield start, end, item
        start = end


@rule("D_SIGNAL is 0 or the distance to the first joint ahead, true to {tolerance_m} m")
def first_section(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("CTCS-1", "sections"):
        given = float(placed.packet["D_SIGNAL"] * placed.packet.unit_m)
        joint = next((float(end) for _, end, _ in placed.ahead.sections(1)), 0.0)
        bench.expect(not given or abs(given - joint) <= tolerance_m, placed, "D_SIGNAL", joint, given)


@rule("each section that is sent ends at a joint, true to {tolerance_m} m, and has its real carrier or none")
def section_lengths(bench: BaliseBench, tolerance_m: float) -> None:
    """None is right for points, and for blocks merged from the far end, beyond the next data group (7.2.15.7)."""
    for placed in bench.placed("CTCS-1", "sections", "signals"):
        real = list(placed.ahead.sections(placed.packet.reach_m + tolerance_m))
        joints, merging_from = [joint for _, joint, _ in real], _merging_from(placed, real)
        for count, (start, end, item) in enumerate(_spans(placed), 1):
            index = bisect_left(joints, end)
            joint = min(joints[max(0, index - 1) : index + 1], key=lambda joint: abs(joint - end), default=0)
            if not bench.expect(abs(joint - end) <= tolerance_m, placed, f"end of section {count}", float(joint), end):
                break
            under = [each for low, high, each in real if low < end - tolerance_m and high > start + tolerance_m]
            given = _carrier(item)
            merged = given == "none" and (end > merging_from or all(each.kind == "points" for each in under))
            held = merged or all(_fits(given, each.carrier, len(under) > 1) for each in under)
            expected = " and ".join(each.carrier for each in under)
            bench.expect(held, placed, f"NID_FREQUENCY of section {count}", expected, given)


@rule("blocks are merged with no carrier only in a telegram that has no room for their sections")
def merged_for_room(bench: BaliseBench) -> None:
    """A switchable balise may be keeping the room for TSRs, so there it gives a warning."""
    for placed in bench.placed("CTCS-1", "sections", "signals"):
        spare_bits, saved = placed.telegram.spare_bits, _entries_saved(placed)
        full = saved * _SECTION_ENTRY_BITS > spare_bits or len(placed.packet["sections"]) + saved > _MOST_SECTIONS
        found = f"{saved * _SECTION_ENTRY_BITS} bits saved, with {spare_bits} to spare"
        bench.expect(not saved or full, placed, "merged blocks", "none", found, placed.telegram.state != "fixed")


def _entries_saved(placed: Placed) -> int:
    """By sending coded track as sections with no carrier."""
    bare = [(start, end) for start, end, item in _spans(placed) if _carrier(item) == "none"]
    real, saved = list(placed.ahead.sections(bare[-1][1])) if bare else [], 0
    for start, end in bare:
        under = [each for low, high, each in real if low < end - SIGNAL_AT_JOINT_M and high > start + SIGNAL_AT_JOINT_M]
        if any(each.kind != "points" and each.carrier != "none" for each in under):
            saved += len(under) - 1
    return saved


def _merging_from(placed: Placed, real: list[tuple[float, float, Section]]) -> float:
    """Blocks may lack a carrier past the block of the next data group, and past the last that is sent in parts."""
    path, spans = placed.ahead, list(_spans(placed))
    joints = [end for _, end, section in real if section.kind != "points"]
    bare = [(start, end) for start, end, item in spans if _carrier(item) == "none"]
    if not any(start + SIGNAL_AT_JOINT_M < at < end - SIGNAL_AT_JOINT_M for start, end in bare for at in joints):
        return math.inf
    within = [end for _, end, section in real if section.kind == "open-line" and not _ends_block(path, end)]
    parts = [end for _, end, _ in spans if any(abs(end - at) <= SIGNAL_AT_JOINT_M for at in within)]
    giver = path.first_group(lambda group: placed.line.gives_line_data(group, placed.way))
    needed = path.stop(1, giver[0]) if giver else None
    return max(*parts, needed or 0, 0) + SIGNAL_AT_JOINT_M


def _ends_block(path: Path, at: float) -> bool:
    return any(path.signals(at + SIGNAL_AT_JOINT_M, at - SIGNAL_AT_JOINT_M))


def _fits(given: str, real: str, merged: bool) -> bool:
    return given == real or (given[:4] == real[:4] and (merged or "-" not in given or "-" not in real))


def signal_type(placed: Placed, signal: Signal) -> str:
    """The row of the table of signal types, or nothing for a signal that means nothing to this train."""
    if signal.kind == "block":
        return "block signal"
    if signal.way != placed.way:
        return "station exit" if placed.line.guards_open_line(signal) else ""
    if signal.kind in (*STARTER_KINDS, "route-shunting"):
        group = placed.line.group_at.get(signal.name)
        return f"starting signal with{'' if group and group.switchable else 'out'} a switchable balise"
    names = {"single-route": "single-route signal", "shunting": "shunting signal"}
    return "home or receiving route signal" if signal.kind in ENTRY_KINDS else names.get(signal.kind, "")


def _exits(placed: Placed) -> Iterator[tuple[int, int, str, list[str]]]:
    """Each section's number and NID_SIGNAL, what stands at its exit, and the signals for trains within it."""
    signals = [
        (at, kind) for at, s in placed.ahead.signals(placed.packet.reach_m + 10) if (kind := signal_type(placed, s))
    ]
    for count, (start, end, item) in enumerate(_spans(placed), 1):
        here = [kind for at, kind in signals if abs(at - end) <= SIGNAL_AT_JOINT_M]
        inside = [kind for at, kind in signals if start + SIGNAL_AT_JOINT_M < at < end - SIGNAL_AT_JOINT_M]
        if here or end < placed.ahead.length - SIGNAL_AT_JOINT_M:
            at_exit = max(here, key=lambda kind: kind not in ("shunting signal", "station exit"), default="no signal")
            yield (
                count,
                item["NID_SIGNAL"],
                at_exit,
                [k for k in inside if k not in ("shunting signal", "station exit")],
            )


@rule("each section ends at the next signal or sooner, and NID_SIGNAL says what stands at its exit:")
def signal_types(bench: BaliseBench, table: Table) -> None:
    """A shunting signal may also be given as no signal. Block signals met in reverse have a rule of their own."""
    codes = {name: int(code) for name, code in rows(table, "at the exit", "NID_SIGNAL")}
    for placed in bench.placed("CTCS-1", "sections", "signals"):
        reverse = placed.way != placed.line.normal_way[placed.group.track]
        for count, given, kind, inside in _exits(placed):
            passed = [each for each in inside if not (reverse and each == "block signal")]
            bench.expect(not passed, placed, f"signals within section {count}", "none", ", ".join(passed))
            if not (reverse and kind == "block signal"):
                due = chosen(codes, kind)
                held = given == due or (kind == "shunting signal" and given == codes["no signal"])
                bench.expect(held, placed, f"NID_SIGNAL of section {count}", f"{due} ({kind})", given)


@rule("in reverse, NID_SIGNAL at the end of a block depends on what the track sends:")
def reverse_signal_types(bench: BaliseBench, table: Table) -> None:
    codes = {chosen(_REVERSE_CODES, name): int(code) for name, code in rows(table, "the track sends", "NID_SIGNAL")}
    for placed in bench.placed("CTCS-1", "sections", "signals"):
        line = placed.line
        if placed.way != line.normal_way[placed.group.track] and bench.supplied(line, "reverse_code"):
            due = codes[line.settings.reverse_code or ""]
            for count, given, kind, inside in _exits(placed):
                if kind == "block signal":
                    bench.expect(given == due, placed, f"NID_SIGNAL of section {count}", due, given)
                if due and "block signal" in inside:
                    bench.expect(False, placed, f"block signals within section {count}", "none", "one or more")


@rule("no two neighbouring sections of one block have the same base carrier")
def same_carrier(bench: BaliseBench) -> None:
    """In reverse the end of a block may show no signal, so there the tables must tell."""
    for line, telegram, packet in bench.packets("CTCS-1"):
        group, end = line.group.get(telegram.balise[0]), packet["D_SIGNAL"] * packet.unit_m
        for count, (first, second) in enumerate(pairwise(packet["sections"]), 1):
            end += first["L_SECTION"] * packet.unit_m
            base = _carrier(first)[:4]
            apart = first["NID_SIGNAL"] or base == "none" or base != _carrier(second)[:4]
            nominal = bool(packet["Q_DIR"])
            faces_backward = group is not None and group.way != line.normal_way[group.track]
            if not apart and nominal == faces_backward:
                if not (bench.supplied(line, "balises", "signals") and group):
                    continue
                way = group.way if nominal else -group.way
                stop = Path(line, group.track, group.at_m, way).stop(1, end - SIGNAL_AT_JOINT_M)
                apart = stop is not None and stop <= end + SIGNAL_AT_JOINT_M
            bench.expect(apart, telegram, f"CTCS-1 sections {count} and {count + 1}", "merged", f"both {base} Hz")
