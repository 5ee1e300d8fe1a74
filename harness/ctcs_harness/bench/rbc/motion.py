"""A scripted train's way along the track. It has no dynamics: it stands, or runs forward at a steady speed.

A location `along` is the line's metres times the sign of the heading.
"""

import functools
import math
from collections import deque
from typing import TYPE_CHECKING

from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.line import BaliseGroup, Direction, Section
from ctcs_protocol.trackside.messages import RouteState

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

DETECTION_S = 1
"""From a moving train reaching or leaving a section to the CBI's report of it."""


class Motion:
    def __init__(
        self, bench: "RbcBench", track: str, at_m: float, heading: Direction, length_m: int, detected: bool
    ) -> None:
        self.heading = heading
        self.front = heading.sign * at_m
        self.passed: list[BaliseGroup] = []
        self.detection_s: float = DETECTION_S
        self.clearing_s: float = 0
        """How much longer the report takes for a section that the train has left."""
        self._bench = bench
        self._length_m = length_m
        self._detected = detected
        first = bench.plan.section_holding(track, at_m, heading)
        if first is None:
            raise UserError(f"the line has no track {track} at {at_m:g} m")
        self.under = deque([first])
        """The sections that the train stands in, from rear to front."""
        self.section_end = heading.sign * first.exit_m(heading)
        """Of the section that the front is in."""
        self.limit_kmh = bench.plan.lowest_speed_kmh(first)
        self._groups_ahead: deque[BaliseGroup] = deque()
        self._next_change = -math.inf
        """Short of here, the train enters and leaves no section and passes no group."""
        self._look_back(first)
        for section in self.under if detected else ():
            bench.ground.occupy(section)

    @property
    def front_m(self) -> float:
        return self.heading.sign * self.front

    def advance_to(self, front: float) -> bool:
        """Tells whether a balise group was passed."""
        self.front = front
        if front < self._next_change:
            return False
        sign, ground = self.heading.sign, self._bench.ground
        while front > self.section_end:
            section = self._way_on(self.under[-1], self.heading)
            if section is None:
                raise BenchError(f"a train ran off the end of section {self.under[-1].name}")
            self.under.append(section)
            self.section_end = sign * section.exit_m(self.heading)
            self.limit_kmh = self._bench.plan.lowest_speed_kmh(section)
            self._groups_ahead.extend(self._bench.plan.groups_in(section, self.heading))
            if self._detected:
                self._bench.after(self.detection_s, functools.partial(ground.enter, section, self.heading))
        while front - self._length_m > sign * self.under[0].exit_m(self.heading):
            left = self.under.popleft()
            if self._detected:
                self._bench.after(self.detection_s + self.clearing_s, functools.partial(ground.leave, left))
        before = len(self.passed)
        while self._groups_ahead and sign * self._groups_ahead[0].at_m <= front:
            self.passed.append(self._groups_ahead.popleft())
        self._next_change = min(
            self.section_end,
            sign * self.under[0].exit_m(self.heading) + self._length_m,
            sign * self._groups_ahead[0].at_m if self._groups_ahead else math.inf,
        )
        return len(self.passed) > before

    def _look_back(self, first: Section) -> None:
        """Find the sections under the train, and the last two groups that it must have passed."""
        sign, plan = self.heading.sign, self._bench.plan
        section: Section | None = first
        while section is not None:
            groups = plan.groups_in(section, self.heading)
            self._groups_ahead.extend(group for group in groups if sign * group.at_m > self.front)
            self.passed[:0] = [group for group in groups if sign * group.at_m <= self.front]
            overhangs = self.front - self._length_m < sign * section.entry_m(self.heading)
            if len(self.passed) >= 2 and not overhangs:
                return
            section = self._way_on(section, self.heading.opposite)
            if section and overhangs:
                self.under.appendleft(section)

    def _way_on(self, section: Section, heading: Direction) -> Section | None:
        """Where a route is set, along it; otherwise straight on, or the only way there is."""
        line, states = self._bench.line, self._bench.ground.routes
        ways = self._bench.plan.ways_on(section, heading)

        def preference(name: str) -> tuple[bool, bool]:
            is_set = any(states.get(route, RouteState.UNAVAILABLE) != RouteState.UNAVAILABLE for route in ways[name])
            return is_set, line.section[name].track == section.track

        return line.section[max(ways, key=preference)] if ways else None
