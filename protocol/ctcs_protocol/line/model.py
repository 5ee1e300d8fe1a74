"""A whole line, with its elements by name. It is checked for consistency, and decides nothing."""

import difflib
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, Self, TypeVar

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.line.elements import (
    Area,
    BaliseGroup,
    Block,
    Chainage,
    Ctcs0Border,
    Design,
    Gradient,
    Interval,
    LevelBorder,
    Point,
    RbcArea,
    ReentryPoint,
    Route,
    Section,
    Signal,
    Span,
    Speed,
    Station,
)

MAX_ELEMENTS = 100_000

Derived = TypeVar("Derived")


class Line(Strict):
    format: Literal[1] = 1
    name: str
    rbcs: tuple[RbcArea, ...] = Field(min_length=1, max_length=MAX_ELEMENTS)
    level_borders: tuple[LevelBorder, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    ctcs0_borders: tuple[Ctcs0Border, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    reentry_points: tuple[ReentryPoint, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    design: Design | None = None
    stations: tuple[Station, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    intervals: tuple[Interval, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    blocks: tuple[Block, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    station_sections: tuple[Section, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    signals: tuple[Signal, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    points: tuple[Point, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    routes: tuple[Route, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    balise_groups: tuple[BaliseGroup, ...] = Field(min_length=1, max_length=MAX_ELEMENTS)
    gradients: tuple[Gradient, ...] = Field(min_length=1, max_length=MAX_ELEMENTS)
    speeds: tuple[Speed, ...] = Field(min_length=1, max_length=MAX_ELEMENTS)
    neutral_sections: tuple[Area, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    disaster_areas: tuple[Area, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    shunting_areas: tuple[Area, ...] = Field(default=(), max_length=MAX_ELEMENTS)
    chainage: tuple[Chainage, ...] = Field(default=(), max_length=MAX_ELEMENTS)

    @cached_property
    def section(self) -> dict[str, Section]:
        """Blocks and station sections."""
        return {section.name: section for section in (*self.blocks, *self.station_sections)}

    @cached_property
    def signal(self) -> dict[str, Signal]:
        return {signal.name: signal for signal in self.signals}

    @cached_property
    def route(self) -> dict[str, Route]:
        return {route.name: route for route in self.routes}

    @cached_property
    def group(self) -> dict[int, BaliseGroup]:
        return {group.id: group for group in self.balise_groups}

    @cached_property
    def rbc(self) -> dict[str, RbcArea]:
        return {area.name: area for area in self.rbcs}

    def derived(self, build: Callable[["Line"], Derived]) -> Derived:
        """What `build` makes of this line, made once and shared by every scenario. It must not be changed."""
        if build not in self._derived:
            self._derived[build] = build(self)
        made: Derived = self._derived[build]
        return made

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        for find in (self._repeats, self._unknown_names, self._broken_routes, self._broken_tracks):
            if problem := next(find(), None):
                raise ValueError(problem)
        return self

    def _repeats(self) -> Iterator[str]:
        names = {
            "section": [section.name for section in (*self.blocks, *self.station_sections)],
            "signal": [signal.name for signal in self.signals],
            "route": [route.name for route in self.routes],
            "point": [point.name for point in self.points],
            "interval": [interval.name for interval in self.intervals],
            "RBC": [area.name for area in self.rbcs],
            "disaster area": [area.name for area in self.disaster_areas],
            "balise group": [f"{group.nid_c}-{group.nid_bg}" for group in self.balise_groups],
        }
        for kind, listed in names.items():
            yield from (f"{kind} {name} is listed twice" for name, count in Counter(listed).items() if count > 1)

    def _unknown_names(self) -> Iterator[str]:
        intervals = {interval.name for interval in self.intervals}
        points = {point.name for point in self.points}
        tracks = {section.track for section in self.section.values()}
        for block in self.blocks:
            yield from _unknown(f"block {block.name}", "interval", [block.interval], intervals)
        for point in self.points:
            yield from _unknown(f"point {point.name}", "section", [point.section], self.section)
        for route in self.routes:
            yield from _unknown(f"route {route.name}", "signal", [route.signal], self.signal)
            yield from _unknown(f"route {route.name}", "section", route.sections, self.section)
            yield from _unknown(f"route {route.name}", "point", route.points, points)
        for signal in self.signals:
            yield from _unknown(f"signal {signal.name}", "track", [signal.track], tracks)
        for group in self.balise_groups:
            yield from _unknown(f"balise group {group.nid_c}-{group.nid_bg}", "track", [group.track], tracks)
        for area in (*self.neutral_sections, *self.disaster_areas, *self.shunting_areas):
            yield from _unknown(f"area {area.name}", "track", area.tracks, tracks)
        for station in self.stations:
            yield from _unknown(f"station {station.name}", "track", station.tracks, tracks)
        for rbc in self.rbcs:
            yield from _unknown(f"RBC {rbc.name}", "track", rbc.tracks, tracks)
        for speed in self.speeds:
            yield from _unknown(f"the speed from {speed.from_m} m", "track", speed.tracks, tracks)

    def _broken_routes(self) -> Iterator[str]:
        for route in self.routes:
            signal = self.signal[route.signal]
            reached_m = signal.at_m
            for name in route.sections:
                if self.section[name].entry_m(signal.direction) != reached_m:
                    yield f"route {route.name} reaches {reached_m} m, where section {name} does not begin"
                reached_m = self.section[name].exit_m(signal.direction)

    def _broken_tracks(self) -> Iterator[str]:
        sections = sorted(self.section.values(), key=lambda section: (section.track, section.from_m))
        for first, second in pairwise(sections):
            if first.track == second.track and first.to_m > second.from_m:
                yield f"sections {first.name} and {second.name} overlap"
        for low, high in pairwise(self.gradients):
            if low.to_m != high.from_m:
                yield f"a gradient ends at {low.to_m} m, but the next begins at {high.from_m} m"
        for earlier, later in pairwise(self.chainage):
            if earlier.at_m >= later.at_m:
                yield f"the chainage entry at {later.at_m} m follows that at {earlier.at_m} m; at_m must rise"
        graded = _joined(self.gradients)
        limited = {
            track: _joined(speed for speed in self.speeds if track in speed.tracks)
            for track in {section.track for section in sections}
        }
        for section in sections:
            for what, stretches in (("gradient", graded), ("speed", limited[section.track])):
                if not any(low <= section.from_m and section.to_m <= high for low, high in stretches):
                    yield f"part of section {section.name} has no {what}"


def _unknown(owner: str, kind: str, names: Iterable[str], known: Collection[str]) -> Iterator[str]:
    for name in names:
        if name not in known:
            hint = "".join(f'; did you mean "{close}"?' for close in difflib.get_close_matches(name, known, n=1))
            yield f"{owner} names {kind} {name}, which the line does not have{hint}"


def _joined(spans: Iterable[Span]) -> list[tuple[int, int]]:
    joined: list[tuple[int, int]] = []
    for span in sorted(spans, key=lambda span: span.from_m):
        if joined and span.from_m <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], span.to_m))
        else:
            joined.append((span.from_m, span.to_m))
    return joined
