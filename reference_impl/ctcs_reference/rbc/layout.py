"""The line as the RBC works with it: what follows what, cut into the legs from which authorities are made.

A location `along` is the line's metres times the sign of the direction of travel, so ahead is always greater.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ctcs_protocol.line import Area, BaliseGroup, Block, Direction, Line, Route, Section
from ctcs_protocol.line.elements import Span

Profile = tuple[tuple[int, int], ...]
"""Where each value begins, along."""


@dataclass(frozen=True, eq=False)
class Leg:
    """A block, a route, or the station section on which a train starts, in one direction."""

    name: str
    direction: Direction
    sections: tuple[Section, ...]
    route: Route | None
    start: int
    end: int
    groups: tuple[BaliseGroup, ...]
    gradients: Profile
    speeds: Profile

    @property
    def block(self) -> Block | None:
        return self.sections[0] if isinstance(self.sections[0], Block) else None

    def touches(self, area: Area) -> bool:
        return any(section.track in area.tracks and overlap(section, area) for section in self.sections)


class Layout:
    def __init__(self, line: Line) -> None:
        self.line = line
        self.sections_of_cbi: dict[str, list[Section]] = defaultdict(list)
        self.routes_over: dict[str, list[Route]] = defaultdict(list)
        self._on_track: dict[str, list[Section]] = defaultdict(list)
        self._groups_in: dict[str, list[BaliseGroup]] = defaultdict(list)
        self._beginning_at: dict[tuple[str, int, Direction], Section] = {}
        self._routes_from: dict[tuple[str, int, Direction], list[Route]] = defaultdict(list)
        self._legs: dict[tuple[str, Direction, bool], Leg] = {}
        for section in sorted(line.section.values(), key=lambda section: section.from_m):
            self.sections_of_cbi[section.cbi].append(section)
            self._on_track[section.track].append(section)
            for direction in Direction:
                self._beginning_at[section.track, section.entry_m(direction), direction] = section
        self.tracks = tuple(self._on_track)
        self.main_tracks = frozenset(block.track for block in line.blocks)
        for route in line.routes:
            signal = line.signal[route.signal]
            self._routes_from[signal.track, signal.at_m, signal.direction].append(route)
            for name in route.sections:
                self.routes_over[name].append(route)
        for group in line.balise_groups:
            if place := self.section_at(group.track, group.at_m):
                self._groups_in[place.name].append(group)

    def group_nearest(self, track: str, at_m: int) -> BaliseGroup:
        sections = (self.section_at(track, at_m + step) for step in (-1, 1))
        groups = [group for section in sections if section for group in self._groups_in[section.name]]
        return min(groups or self.line.balise_groups, key=lambda group: abs(group.at_m - at_m))

    def section_at(self, track: str, at_m: float) -> Section | None:
        sections = self._on_track.get(track, [])
        index = bisect_right(sections, at_m, key=lambda section: section.from_m) - 1
        return sections[index] if index >= 0 and at_m <= sections[index].to_m else None

    def routes_after(self, section: Section, direction: Direction) -> Sequence[Route]:
        return self._routes_from.get((section.track, section.exit_m(direction), direction), ())

    def straight_after(self, section: Section, direction: Direction) -> Section | None:
        return self._beginning_at.get((section.track, section.exit_m(direction), direction))

    def sections_after(self, section: Section, direction: Direction) -> list[Section]:
        """Every section that a train can run into from this one."""
        names = [route.sections[0] for route in self.routes_after(section, direction)]
        for route in self.routes_over.get(section.name, ()):
            if self.direction_of(route) is direction:
                names += [second for first, second in pairwise(route.sections) if first == section.name]
        if straight := self.straight_after(section, direction):
            names.append(straight.name)
        return [self.line.section[name] for name in dict.fromkeys(names)]

    def direction_of(self, route: Route) -> Direction:
        return self.line.signal[route.signal].direction

    def route_leg(self, route: Route) -> Leg:
        return self._leg(route.name, self.direction_of(route), route.sections, route)

    def section_leg(self, section: Section, direction: Direction) -> Leg:
        return self._leg(section.name, direction, (section.name,), None)

    def _leg(self, name: str, direction: Direction, names: Sequence[str], route: Route | None) -> Leg:
        key = (name, direction, route is None)
        if key not in self._legs:
            sign = direction.sign
            sections = tuple(self.line.section[each] for each in names)
            groups = [group for each in names for group in self._groups_in.get(each, ())]
            self._legs[key] = Leg(
                name,
                direction,
                sections,
                route,
                start=sign * sections[0].entry_m(direction),
                end=sign * sections[-1].exit_m(direction),
                groups=tuple(sorted(groups, key=lambda group: sign * group.at_m)),
                gradients=tuple(step for section in sections for step in self._gradients(section, direction)),
                speeds=tuple(step for section in sections for step in self._speeds(section, direction, route)),
            )
        return self._legs[key]

    def _gradients(self, section: Section, direction: Direction) -> Iterator[tuple[int, int]]:
        for start, covering in _pieces(section, direction, self.line.gradients):
            yield start, direction.sign * self.line.gradients[covering[0]].permille

    def _speeds(self, section: Section, direction: Direction, route: Route | None) -> Iterator[tuple[int, int]]:
        speeds = [speed for speed in self.line.speeds if section.track in speed.tracks]
        route_limit = [route.speed_kmh] if route and route.speed_kmh else []
        for start, covering in _pieces(section, direction, speeds):
            yield start, min([speeds[index].speed_kmh for index in covering] + route_limit)


def overlap(first: Span, second: Span) -> bool:
    return first.from_m < second.to_m and second.from_m < first.to_m


def _pieces(section: Section, direction: Direction, spans: Sequence[Span]) -> Iterator[tuple[int, list[int]]]:
    """Cut the section wherever a span begins or ends. Gives each piece's start, along, and the spans over it."""
    near = {index: span for index, span in enumerate(spans) if overlap(span, section)}
    edges = {edge for span in (section, *near.values()) for edge in (span.from_m, span.to_m)}
    cuts = sorted(direction.sign * edge for edge in edges if section.from_m <= edge <= section.to_m)
    for start, end in pairwise(cuts):
        middle_m = direction.sign * (start + end) / 2
        yield start, [index for index, span in near.items() if span.from_m < middle_m < span.to_m]
