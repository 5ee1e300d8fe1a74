"""The bench's own reading of the line file: where a train can go, and what it passes."""

from collections import defaultdict
from itertools import pairwise

from ctcs_protocol.line import BaliseGroup, Direction, Line, Route, Section


class TrackPlan:
    def __init__(self, line: Line) -> None:
        self.line = line
        self.routes_into: dict[tuple[str, Direction], list[Route]] = defaultdict(list)
        """By the name of their first section."""
        self._ways: dict[tuple[str, Direction], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self.groups_on: dict[str, list[BaliseGroup]] = defaultdict(list)
        ending = {(each.track, each.exit_m(way), way): each for each in line.section.values() for way in Direction}
        for section in line.section.values():
            for way in Direction:
                if before := ending.get((section.track, section.entry_m(way), way)):
                    self._ways[before.name, way][section.name] = []
        for route in line.routes:
            signal = line.signal[route.signal]
            self.routes_into[route.sections[0], signal.direction].append(route)
            approach = ending.get((signal.track, signal.at_m, signal.direction))
            for first, second in pairwise([approach.name, *route.sections] if approach else route.sections):
                self._ways[first, signal.direction][second].append(route.name)
        for group in line.balise_groups:
            self.groups_on[group.track].append(group)

    def ways_on(self, section: Section, heading: Direction) -> dict[str, list[str]]:
        """Each section that can follow this one, with the routes that lead from one to the other."""
        return self._ways.get((section.name, heading), {})

    def section_holding(self, track: str, at_m: float, heading: Direction) -> Section | None:
        """A front that is exactly at a joint has not passed it."""
        sign = heading.sign
        for each in self.line.section.values():
            if each.track == track and sign * each.entry_m(heading) < sign * at_m <= sign * each.exit_m(heading):
                return each
        return None

    def groups_in(self, section: Section, heading: Direction) -> list[BaliseGroup]:
        """In the order in which they are passed."""
        inside = [group for group in self.groups_on[section.track] if section.from_m <= group.at_m < section.to_m]
        return sorted(inside, key=lambda group: heading.sign * group.at_m)

    def lowest_speed_kmh(self, section: Section) -> int:
        return min(
            speed.speed_kmh
            for speed in self.line.speeds
            if section.track in speed.tracks and speed.from_m < section.to_m and section.from_m < speed.to_m
        )
