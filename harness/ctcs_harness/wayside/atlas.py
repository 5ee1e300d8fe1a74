"""A line's elements by place, and the roles of its balise groups."""

import functools
from bisect import bisect_right
from collections import defaultdict
from operator import attrgetter

from ctcs_protocol.line import BaliseGroup, Design, Direction, Line, Route, Section, Signal

ENTRY_KINDS = ("home", "receiving-route")
STARTER_KINDS = ("starter", "departure-route")
_SIGNAL_ROLES = ("JZ", "CZ", "JL", "DC")
_from_m = attrgetter("from_m")


def facing(group: BaliseGroup, role: str) -> Direction | None:
    """The direction in which the group has a role, which is named without its F."""
    if role in group.roles:
        return group.nominal
    return group.nominal.opposite if f"F{role}" in group.roles else None


def serves(group: BaliseGroup, direction: Direction, *roles: str) -> bool:
    return not _as_written(roles, direction is group.nominal).isdisjoint(group.roles)


@functools.cache
def _as_written(roles: tuple[str, ...], nominal: bool) -> frozenset[str]:
    return frozenset(role if nominal else f"F{role}" for role in roles)


class Atlas:
    """A line's elements by place. Get it with `line.derived(Atlas)`."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self.design = line.design or Design()
        self.sections: dict[str, list[Section]] = defaultdict(list)
        self.groups_in: dict[str, list[BaliseGroup]] = defaultdict(list)
        self.routes_from: dict[str, list[Route]] = defaultdict(list)
        self.routed = {name for route in line.routes for name in route.sections}
        self.signal_at = {(signal.track, signal.at_m, signal.direction): signal for signal in line.signals}
        self.signal_of: dict[int, Signal] = {}
        self.normal_direction = {interval.name: interval.normal_direction for interval in line.intervals}
        self.speeds = {
            track: sorted((speed for speed in line.speeds if track in speed.tracks), key=lambda speed: speed.from_m)
            for track in {section.track for section in line.section.values()}
        }
        for section in sorted(line.section.values(), key=lambda section: section.from_m):
            self.sections[section.track].append(section)
        for route in line.routes:
            self.routes_from[route.signal].append(route)
        for group in line.balise_groups:
            if holder := self.section_at(group.track, group.at_m):
                self.groups_in[holder.name].append(group)
        for signal in line.signals:
            self._pair_with_group(signal)
        self.beyond = {direction: self._beyond_each_section(direction) for direction in Direction}
        """By a section's name: the signal at its end, and the next section on its track."""

    def section_at(self, track: str, at_m: float) -> Section | None:
        sections = self.sections.get(track, [])
        index = bisect_right(sections, at_m, key=_from_m) - 1
        return sections[index] if index >= 0 and at_m < sections[index].to_m else None

    def is_entry(self, group: BaliseGroup, direction: Direction) -> bool:
        signal = self.signal_of.get(group.id)
        return signal is not None and signal.kind in ENTRY_KINDS and signal.direction is direction

    def gives_line_data(self, group: BaliseGroup, direction: Direction) -> bool:
        relay = "ZJ2" if direction is group.nominal else "ZJ1"
        own = serves(group, direction, "Q", "CZ-C0", "YG0-2", "YG2-0") or relay in group.roles
        return own or self.is_entry(group, direction.opposite)

    def _beyond_each_section(self, direction: Direction) -> dict[str, tuple[Signal | None, Section | None]]:
        ends = {name: (section.track, section.exit_m(direction)) for name, section in self.line.section.items()}
        return {
            name: (self.signal_at.get((track, at_m, direction)), self.section_at(track, at_m + direction.sign / 2))
            for name, (track, at_m) in ends.items()
        }

    def _pair_with_group(self, signal: Signal) -> None:
        sign = signal.direction.sign
        approach = self.section_at(signal.track, signal.at_m - sign / 2)
        for group in self.groups_in.get(approach.name, ()) if approach else ():
            if 0 < sign * (signal.at_m - group.at_m) < 100 and serves(group, signal.direction, *_SIGNAL_ROLES):
                self.signal_of[group.id] = signal
