"""Kilometre posts and chainage breaks against the layout."""

from typing import Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Placed
from ctcs_harness.steps.balise.arguments import Values
from ctcs_harness.steps.balise.rule import rule

_SAME_BREAK_M = 50


def _expect_post(bench: BaliseBench, placed: Placed, item: dict[str, int], at_m: float, tolerance_m: float) -> None:
    unit_m = placed.packet.unit_m
    given, true = float(item["M_POSITION"] * unit_m), float(placed.line.chainage.post_m(at_m))
    bench.expect(abs(given - true) <= tolerance_m + unit_m // 2, placed, "M_POSITION", true, given)
    rising = int(placed.group.way > 0)
    bench.expect(item["Q_MPOSITION"] == rising, placed, "Q_MPOSITION", rising, item["Q_MPOSITION"])


@rule("an ETCS-79 packet with {count} has Q_DIR {values}, and begins with its own group at offset 0")
def post_packets(bench: BaliseBench, count: Literal["one post", "several posts"], values: Values) -> None:
    """A group that gives a break for one direction may give its own post alone for the other (7.3.4)."""
    packets = list(bench.packets("ETCS-79"))
    breaks = {(line, telegram.balise[0], p["Q_DIR"]) for line, telegram, p in packets if len(p["positions"]) > 1}
    for line, telegram, packet in packets:
        first, q_dir = packet["positions"][0], packet["Q_DIR"]
        if (len(packet["positions"]) == 1) == (count == "one post"):
            held = q_dir in values or (line, telegram.balise[0], 1 - q_dir) in breaks
            bench.expect(held, telegram, "ETCS-79 Q_DIR", " or ".join(map(str, values)), q_dir)
            own = telegram.header["NID_BG"]
            bench.expect(first["NID_BG"] == own, telegram, "ETCS-79 first NID_BG", own, first["NID_BG"])
            bench.expect(not first["D_POSOFF"], telegram, "ETCS-79 first D_POSOFF", 0, first["D_POSOFF"])


@rule("the first post of each ETCS-79 packet is that of its group, true to {tolerance_m} m")
def own_post(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("ETCS-79"):
        _expect_post(bench, placed, placed.packet["positions"][0], placed.group.at_m, tolerance_m)


@rule("each further post gives the offset of a chainage break and the post after it, true to {tolerance_m} m")
def break_posts(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("ETCS-79"):
        path, unit_m = placed.ahead, placed.packet.unit_m
        for item in placed.packet["positions"][1:]:
            given = float(item["D_POSOFF"] * unit_m)
            near = min(map(path.to, placed.line.chainage.breaks_m), key=lambda at: abs(at - given), default=None)
            held = near is not None and abs(near - given) <= tolerance_m + unit_m // 2
            if bench.expect(held, placed, "D_POSOFF", "a chainage break" if near is None else float(near), given):
                _expect_post(bench, placed, item, path.at((near or 0) + 0.01), tolerance_m)


@rule("the last group before a chainage break, in each direction, sends ETCS-79 for that direction")
def groups_at_breaks(bench: BaliseBench) -> None:
    for line in bench.lines("balises"):
        for at_m in line.chainage.breaks_m if bench.supplied(line, "sections") else ():
            for track, way in ((t, way) for t in line.groups.items if line.section_at(t, at_m) for way in (1, -1)):
                found = Path(line, track, at_m, -way).first_group(lambda group: group.linked)
                if found and (fixed := bench.fixed(line, found[1])) is not None:
                    packet = found[1].find(fixed, "ETCS-79", way)
                    offsets = [each * packet.unit_m for each in packet.every("D_POSOFF")[1:]] if packet else []
                    held = any(abs(offset - found[0]) <= _SAME_BREAK_M for offset in offsets)
                    bench.expect(held, found[1], "ETCS-79", f"the break at {line.chainage.name(at_m)}", "not sent")


@rule("a group beyond kilometre {km} gives its post with Q_SCALE = {scale}")
def far_posts(bench: BaliseBench, km: int, scale: int) -> None:
    for placed in bench.placed("ETCS-79"):
        if placed.line.chainage.post_m(placed.group.at_m) > 1000 * km:
            bench.expect(placed.packet["Q_SCALE"] == scale, placed, "Q_SCALE", scale, placed.packet["Q_SCALE"])
