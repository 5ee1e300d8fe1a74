"""Where the groups of level borders and RBC borders lie, also on lines that turn away before one."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Crossing
from ctcs_harness.balise_data.survey import (
    Route,
    Signal,
)
from ctcs_harness.steps.balise.arguments import Count, Distance
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.phrases import one_of

Herald = Annotated[str, one_of({"an announcing group": "YG", "a calling group": "RL", "a home signal's group": "JZ"})]
_CANCELLING = ("RL-Q", "YG-Q")
_SAME_PLACE_M = 50


def _herald(crossing: Crossing, role: str) -> tuple[float, Group] | None:
    return crossing.announcing if role == "YG" else crossing.before(role)


@rule("each border has an executing group[ {distance} from {mark}]")
def executing_group(
    bench: BaliseBench, distance: Distance | None = None, mark: Literal["its joint", "a block's entry"] | None = None
) -> None:
    for crossing in bench.crossings(*(("signals",) if mark == "a block's entry" else ())):
        line, group = crossing.line, crossing.executing
        bench.expect(group, crossing, f"ZX{crossing.code} group", "one", "none")
        if group and distance:
            nearest_m = line.joints.nearest(crossing.track, crossing.at_m)
            joint_m = crossing.at_m if nearest_m is None else nearest_m
            gap_m = float(group.gap_m(joint_m))
            bench.expect(gap_m in distance, group, "distance to the border's joint", distance, gap_m)
            if mark == "a block's entry":
                signals = (line.signal_near(crossing.track, joint_m, way) for way in (1, -1))
                held = any(signal and signal.kind != "shunting" for signal in signals)
                bench.expect(held, group, "the border's joint", mark, "within a block")


@rule("one executing group serves both directions")
def shared_executing_group(bench: BaliseBench) -> None:
    for crossing in bench.crossings():
        if group := crossing.executing:
            shared = group.serves(-crossing.way, f"ZX{crossing.code}")
            bench.expect(shared, group, "directions served", "both", "one")


@rule("each border has {role}[ more than {seconds} s ahead at {speed}][, {braking}]")
def lead_time(
    bench: BaliseBench,
    role: Herald,
    seconds: float = 0,
    speed: Literal["the line speed", "the border's speed"] | None = None,
    braking: Literal["plus the braking distance to the CTCS-2 speed"] | None = None,
) -> None:
    """RBCs that talk to each other need no announcing group, so one is judged only where it stands."""
    for crossing in bench.crossings(
        *(("speeds",) if speed else ()), *(("deceleration_mps2", "ctcs2_max_kmh") if braking else ())
    ):
        line, found = crossing.line, _herald(crossing, role)
        if found is None:
            if crossing.change != "rbc":
                bench.expect(False, crossing, f"{role} group before it", "one", "none")
            continue
        distance, group = found
        top_mps = crossing.behind.top_kmh(0, distance if speed == "the line speed" else 1) / 3.6 if speed else 0
        least_m = top_mps * seconds
        if braking and line.settings.deceleration_mps2 and line.settings.ctcs2_max_kmh:
            beyond_kmh = Path(line, crossing.track, crossing.at_m, crossing.way).top_kmh(0, 1)
            target_mps = min(beyond_kmh, line.settings.ctcs2_max_kmh) / 3.6
            least_m += max(0, top_mps**2 - target_mps**2) / (2 * line.settings.deceleration_mps2)
        bench.expect(distance > least_m, group, f"distance to {crossing}", f"more than {least_m:.0f} m", distance)


@rule("each announcing group lies in another block than its executing group")
def separate_blocks(bench: BaliseBench) -> None:
    for crossing in bench.crossings("signals"):
        if found := crossing.announcing:
            entry = crossing.behind.stop(1, way=crossing.way)
            held = entry is not None and entry < found[0]
            bench.expect(held, found[1], "block", f"one before that of {crossing.executing}", "the same")


def _facing_routes(crossing: Crossing, distance: float) -> Iterator[tuple[Signal, Route, Path]]:
    """The routes that turn off the way to the border within `distance` of it."""
    line = crossing.line
    for _, signal in crossing.behind.signals(distance):
        for route in line.routes_from.get(signal.name, ()) if signal.way == crossing.way else ():
            if any(line.section[name].track != signal.track for name in route.sections):
                yield signal, route, Path(line, signal.track, signal.at_m, signal.way, [route])


def _turns_away(crossing: Crossing, path: Path) -> bool:
    """Whether the route leads onto open line that does not enter CTCS-3."""
    track, beyond = path.legs[-1].track, path.to(crossing.at_m) + 1
    open_line = any(section.kind == "open-line" for _, _, section in path.sections(beyond))
    return open_line and (path.length < beyond or crossing.line.level_at(track, path.at(beyond)) != 3)


@rule("no facing points lie between announcement and border, unless a YG-Q group follows them")
def no_facing_points(bench: BaliseBench) -> None:
    for crossing in bench.crossings("signals", "routes"):
        if found := crossing.announcing:
            turning = [
                route.name
                for _, route, path in _facing_routes(crossing, found[0])
                if not path.first_group(lambda group: group.has("YG-Q"), path.to(crossing.at_m))
            ]
            bench.expect(not turning, found[1], f"routes that turn off before {crossing}", "none", ", ".join(turning))


@rule("each line that turns away after {role} begins with the group {cancelling}[, {nearer}]")
def cancelling_group(
    bench: BaliseBench,
    role: Herald,
    cancelling: Literal["RL-Q", "YG-Q"],
    nearer: Literal["nearer to the announcement than the border is"] | None = None,
) -> None:
    for crossing in bench.crossings("signals", "routes"):
        distance, herald = _herald(crossing, role) or (0.0, None)
        for _, route, path in _facing_routes(crossing, distance) if herald else ():
            if not _turns_away(crossing, path):
                continue
            groups = (each for each in path.groups() if each[1].track != crossing.track)
            first = next((group for _, group in groups if group.has(cancelling) or not group.has(*_CANCELLING)), None)
            held = first and first.has(cancelling)
            bench.expect(held, first or f"route {route.name}", f"first group after {route.name}", cancelling, "another")
            if herald and first and held and nearer:
                gap_m = float(abs(first.at_m - herald.at_m))
                bench.expect(gap_m < distance, first, f"distance from {herald}", f"less than {distance:g} m", gap_m)


@rule("each border lies more than a whole code sequence from any RBC border")
def clear_of_rbc_borders(bench: BaliseBench) -> None:
    """One that is too near only if the block with the HU code is counted gives a warning."""
    for crossing in bench.crossings("signals", "code_blocks"):
        line = crossing.line
        if rbc := line.nearest_border(crossing.track, crossing.at_m, "rbc"):
            path = Path(line, crossing.track, crossing.at_m, 1 if rbc.at_m > crossing.at_m else -1)
            blocks = line.settings.code_blocks or 0
            free_m, whole_m = (path.stop(count, start=_SAME_PLACE_M) or path.length for count in (blocks, blocks + 1))
            gap_m, subject = float(path.to(rbc.at_m)), crossing.executing or crossing
            what, expected = "distance to the RBC border", f"more than {whole_m:g} m"
            bench.expect(gap_m > whole_m, subject, what, expected, gap_m, advisory=gap_m > free_m)


def _ctcs0_exits(bench: BaliseBench) -> Iterator[tuple[Crossing, list[tuple[float, Group]]]]:
    for crossing in bench.crossings("stations"):
        stations = [each for each in crossing.line.survey.stations or () if each.kind == "ctcs-0"]
        behind = [at for each in stations if (at := crossing.behind.to((each.from_m + each.to_m) / 2)) > 0]
        if behind:
            groups = crossing.behind.groups(min(behind))
            yield crossing, [(at, group) for at, group in groups if group.serves(crossing.way, "CZ-C0")]


@rule("each exit of the CTCS-0 station before the border has {count} switchable CZ-C0 groups")
def ctcs0_exit_groups(bench: BaliseBench, count: Count) -> None:
    for crossing, groups in _ctcs0_exits(bench):
        found = sum(bool(group.switchable) for _, group in groups)
        bench.expect(found in count, crossing, "switchable CZ-C0 groups before it", count, found)


@rule("the CZ-C0 groups are {apart} apart, and the nearer is {clear} from the border")
def ctcs0_exit_spacing(bench: BaliseBench, apart: Distance, clear: Distance) -> None:
    for crossing, groups in _ctcs0_exits(bench):
        for _, group in groups[:1]:
            gap_m = float(group.gap_m(crossing.at_m))
            bench.expect(gap_m in clear, group, "distance to the border", clear, gap_m)
        for (near, group), (far, other) in pairwise(groups):
            bench.expect(far - near in apart, group, f"distance from {other}", apart, float(far - near))
