"""Which groups announce a neutral section, and what they say of it."""

from collections.abc import Iterator
from typing import Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.survey import (
    Stretch,
)
from ctcs_harness.balise_data.telegrams import Packet, Telegram
from ctcs_harness.steps.balise.rule import rule

_POWER_OFF = (3, 9)
_SAME_NEUTRAL_M = 100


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
    data: Literal["reverse line data", "route data"],
    which: Literal["every", "the nearest"],
) -> None:
    for placed in bench.placed("CTCS-1", "neutral_sections"):
        group, telegram = placed.group, placed.telegram
        reverse = telegram.state == "fixed" and placed.way != placed.line.normal_way[group.track]
        if not (telegram.state == "route" if data == "route data" else reverse):
            continue
        neutrals = placed.ahead.neutrals(placed.packet.reach_m)[: None if which == "every" else 1]
        if neutrals and (fixed := bench.fixed(placed.line, group)) is not None:
            for start, _ in neutrals:
                held = announces(group, fixed if reverse else [telegram], placed.way, start)
                bench.expect(held, placed, "ETCS-68", f"the neutral section at {start:g} m", "not sent")
