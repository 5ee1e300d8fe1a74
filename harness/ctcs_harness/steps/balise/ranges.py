"""How far a group's data reaches, and where it ends."""

import math
import re
from collections.abc import Callable
from itertools import islice

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Placed, end_signal
from ctcs_harness.balise_data.survey import (
    ENTRY_KINDS,
)
from ctcs_harness.balise_data.telegrams import PROFILES, Packet, Telegram
from ctcs_harness.steps.balise.arguments import PacketNames, chosen, packet_name, rows
from ctcs_harness.steps.balise.contents import cases
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.balise.track_sections import signal_type
from ctcs_harness.steps.registry import Table
from ctcs_protocol.errors import UserError

_TOLERANCE_M = 5
_RELAY_PAIR_M = 1000
_NEAR_BORDER_M = 20_000
_BORDER_ENTRY_M = 50
_LONGEST_BLOCK_M = 3000
_EXTRA = re.compile(r"(?:(braking distance|code sequence)(?: \+ |$))?(?:([0-9]{1,5}) m)?")
_AT_MOST = ", at most a code sequence"


def _data_group(path: Path, count: int, start: float = 0, past_exit: bool = False) -> float | None:
    """With `past_exit`, where that group is a station's exit group, the one after it counts (table B.2)."""
    givers = ((at, g) for at, g in path.groups() if at > start and path.line.gives_line_data(g, path.way))
    found = list(islice(givers, count + 1))
    index = (
        count if past_exit and len(found) > count and path.line.is_exit(found[count - 1][1], path.way) else count - 1
    )
    return found[index][0] if index < len(found) else None


def _exit(path: Path) -> float | None:
    found = path.first_group(lambda group: path.line.is_exit(group, path.way))
    return found[0] if found else None


def _next_exit(path: Path, start: float | None) -> float | None:
    """Of the next station, or the second group of the next relay station."""
    for at, group in path.groups() if start is not None else ():
        relay = group.has("ZJ2" if path.way == path.line.normal_way[group.track] else "ZJ1") and at > _RELAY_PAIR_M
        if at > (start or 0) and (relay or path.line.is_exit(group, path.way)):
            return at
    return None


def _border(path: Path) -> float | None:
    found = path.first_group(lambda group: group.serves(path.way, "ZX0-2", "ZX2-0"), _NEAR_BORDER_M)
    return found[0] if found else None


def _block_past_border(path: Path) -> float | None:
    border = _border(path)
    return None if border is None else path.stop(1, border + _BORDER_ENTRY_M)


def _after(start: float | None, path: Path) -> float | None:
    return None if start is None else _data_group(path, 1, start)


_TARGETS: dict[str, Callable[[Path], float | None]] = {
    "next data group": lambda path: _data_group(path, 1),
    "second data group": lambda path: _data_group(path, 2),
    "second data group, or the one after an exit": lambda path: _data_group(path, 2, past_exit=True),
    "end of the block past the border": _block_past_border,
    "data group past the exit": lambda path: _after(_exit(path), path),
    "data group past the border": lambda path: _after(_border(path), path),
    "executing group": _border,
    "route's end": lambda path: path.routes_end,
    "exit group": _exit,
    "first block signal": lambda path: path.stop(1, path.routes_end or 0),
    "next station's exit": lambda path: _next_exit(path, 0),
    "exit of the station after": lambda path: _next_exit(path, _exit(path)),
}


@rule("the data of each group reaches:")
def reach(bench: BaliseBench, table: Table) -> None:
    """From the first joint ahead, as far as the tables go. A braking distance is from the CTCS-2 speed there."""
    wanted = list(rows(table, "when", "direction", "packets", "to", "plus"))
    for facing in bench.facings("signals", "sections"):
        for when, direction, packets, target, extra in wanted:
            for subject, message, path in cases(bench, facing, when, direction):
                limits = _limits(bench, facing.group, message, path, target, extra)
                for name in map(packet_name, packets.split(", ")):
                    packet = facing.group.find(message, name, path.way)
                    if packet and name in PROFILES:
                        _expect_prompt_start(bench, subject, packet, path)
                    if bench.expect(packet, subject, name, "sent", "not sent") and packet and limits:
                        least, most = limits
                        expected = f"at least {least:.0f} m" if most == math.inf else f"{least:.0f} to {most:.0f} m"
                        held = least - _TOLERANCE_M <= packet.reach_m <= most + _TOLERANCE_M
                        bench.expect(held, subject, f"{name} reach", f"{expected} ({target})", packet.reach_m)


def _expect_prompt_start(bench: BaliseBench, subject: str, packet: Packet, path: Path) -> None:
    start = packet.steps(*PROFILES[packet.name])[0][0]
    joint = next((end for _, end, _ in path.sections(1)), start) if start else 0
    bench.expect(start <= joint + _TOLERANCE_M, subject, f"{packet.name} start", f"at most {joint:g} m", start)


def _limits(
    bench: BaliseBench, group: Group, message: list[Telegram], path: Path, target: str, extra: str
) -> tuple[float, float] | None:
    line, settings = path.line, path.line.settings
    if target == "end of CTCS-1":
        sections = group.find(message, "CTCS-1", path.way)
        return (sections.reach_m, sections.reach_m) if sections else None
    parts = _EXTRA.fullmatch(extra.removesuffix(_AT_MOST))
    if not parts:
        raise UserError(f'"{extra}" is no distance to add')
    start = chosen(_TARGETS, target)(path)
    needs = ["code_blocks"] * ("code sequence" in extra) + ["speeds", "deceleration_mps2"] * ("braking" in extra)
    if start is None or not bench.supplied(line, *needs):
        return None
    codes_end = path.stop((settings.code_blocks or 0) + 1, start) if "code sequence" in extra else None
    least = start
    if parts[1] == "code sequence":
        least = codes_end or path.length
    elif parts[1] and settings.deceleration_mps2 and start < path.length:
        kmh = min(path.top_kmh(start, min(start + 1, path.length)), settings.ctcs2_max_kmh or math.inf)
        least += (kmh / 3.6) ** 2 / (2 * settings.deceleration_mps2)
    most = codes_end if codes_end and extra.endswith(_AT_MOST) else math.inf
    return min(least + int(parts[2] or 0), path.length), most


@rule("advance data ends where the departure data for the same route does")
def advance_range(bench: BaliseBench) -> None:
    """Its track sections, its speeds and its links."""
    for placed in (each for name in ("CTCS-1", "ETCS-27", "ETCS-5") for each in bench.placed(name)):
        routes, line, name = placed.telegram.given.routes, placed.line, placed.packet.name
        starter = line.group_at.get(line.route[routes[-1]].signal) if placed.telegram.state == "advance" else None
        if starter is None:
            continue
        twins = [
            each for each in starter.switched_telegrams if (each.state, each.given.routes) == ("route", routes[-1:])
        ]
        if departure := starter.find([*twins, *(starter.fixed_telegrams or ())], name, placed.way):
            end = placed.ahead.to(starter.at_m) + departure.reach_m
            bench.expect(abs(end - placed.packet.reach_m) <= _TOLERANCE_M, placed, "reach", end, placed.packet.reach_m)
        else:
            bench.lack(f"{starter} has no {name} for the route {routes[-1]}")


def _sends_tsrs(line: Network, group: Group, way: int) -> bool:
    section, signal = line.section_at(group.track, group.at_m), group.signal
    on_siding = section is not None and section.kind == "siding" and group.serves(way, "CZ", "JL")
    receives = signal is not None and signal.kind in ENTRY_KINDS and signal.way == way
    at_entry = receives or line.is_exit(group, way) or line.is_exit(group, -way)
    return bool(group.switchable) and (on_siding or at_entry or group.has("ZJ1", "ZJ2") or group.serves(way, "CZ-C0"))


@rule("each TSR area reaches {overlap_m} m past the next group that sends TSRs")
def tsr_overlap(bench: BaliseBench, overlap_m: float) -> None:
    """Or past the signal at which its side route ends, if that comes first (table B.4)."""
    for placed in bench.placed("CTCS-2", "sections", "exits"):
        line, path, found = placed.line, placed.ahead, placed.packet.reach_m
        sender = next((each for each in path.groups() if _sends_tsrs(line, each[1], placed.way)), None)
        marks = [(sender[0], str(sender[1]))] if sender else []
        routes = [line.route[name] for name in placed.telegram.given.routes]
        if path.routes_end and any(route.side_kmh for route in routes) and (signal := end_signal(line, routes[-1])):
            marks.append((path.routes_end, signal.name))
        for at, name in sorted(marks)[:1]:
            expected = f"at least {at + overlap_m:g} m, past {name}"
            bench.expect(found >= at + overlap_m - 1, placed, "L_TSRarea", expected, found)


@rule("under 27.9 Hz, each group gives reverse running from the next joint to the home signal, true to {tolerance_m} m")
def reverse_running(bench: BaliseBench, tolerance_m: float) -> None:
    """It may also begin sooner, at the group."""
    for facing in bench.facings("reverse_code", "signals", "sections"):
        if facing.line.settings.reverse_code != "27.9":
            continue
        for subject, message, path in cases(bench, facing, "trains depart", "back"):
            home = next((at for at, signal in path.stops() if signal.kind in ENTRY_KINDS), None)
            packet = facing.group.find(message, "CTCS-3", path.way)
            if home and bench.expect(packet, subject, "CTCS-3", "sent", "not sent") and packet:
                start = float(packet["D_STARTREVERSE"] * packet.unit_m)
                latest = next((float(at) for at, _ in path.ahead(facing.line.joints)), 0.0)
                bench.expect(start <= latest + tolerance_m, subject, "CTCS-3 D_STARTREVERSE", latest, start)
                end = float((packet["D_STARTREVERSE"] + packet["L_REVERSEAREA"]) * packet.unit_m)
                bench.expect(abs(end - home) <= tolerance_m, subject, "CTCS-3 end of the area", float(home), end)


@rule("the data of {packets} ends at the end of a block, true to {tolerance_m} m")
def data_ends(bench: BaliseBench, packets: PacketNames, tolerance_m: float) -> None:
    for name in packets:
        for placed in bench.placed(name, "signals", "sections"):
            path, end = placed.ahead, placed.packet.reach_m
            if end <= path.length + tolerance_m:
                near = _nearest_block_end(placed, end, tolerance_m)
                near = near if abs(near - end) <= tolerance_m else _nearest_block_end(placed, end, _LONGEST_BLOCK_M)
                bench.expect(abs(near - end) <= tolerance_m, placed, "end of the data", float(near), end)


def _nearest_block_end(placed: Placed, end: float, within_m: float) -> float:
    path = placed.ahead
    ends = [at for at, signal in path.signals(end + within_m, end - within_m) if signal_type(placed, signal)]
    return min([path.length, *ends], key=lambda at: abs(at - end))
