"""What a train meets from one place on. Distances are metres from that place."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple, TypeVar

from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import SIGNAL_AT_JOINT_M, TOUCH_M, ByPlace, Network
from ctcs_harness.balise_data.survey import Route, Section, Signal, Stretch

Item = TypeVar("Item")

SEARCH_M = 100_000
"""Nothing that a balise describes lies further off, so a search ends there."""
_NOT_FOR_TRAINS = ("shunting", "buffer-stop")


class Leg(NamedTuple):
    track: str
    start: float
    end: float
    side_kmh: float | None = None
    plain: bool = False
    """Main track with no points, within a side route that has its points elsewhere."""


class Piece(NamedTuple):
    start: float
    end: float
    value: float


class Missing(Exception):
    """The tables do not say what a rule needs to know at some place."""


class Path:
    """It follows the routes, and else its track. At the end of a siding it takes the first route out."""

    def __init__(self, line: Network, track: str, origin_m: float, way: int, routes: Sequence[Route] = ()) -> None:
        self.line, self.origin_m, self.way = line, origin_m, way
        self.legs: list[Leg] = []
        self.routes_end: float | None = None
        reached = 0.0
        for route in routes:
            track, reached = self._follow(route, track, reached)
            self.routes_end = reached
        while True:
            end_m = line.track_end_m(track, self.at(reached + (-TOUCH_M if reached else 0)), way)
            self.legs.append(Leg(track, reached, max(reached, self.to(end_m))))
            signal = line.signal_near(track, end_m, way)
            onward = line.routes_from.get(signal.name) if signal and self.to(end_m) < SEARCH_M else None
            if not onward or line.survey.sections is None:
                break
            track, reached = self._follow(onward[0], track, self.legs[-1].end)
        self.length = self.legs[-1].end

    def to(self, at_m: float) -> float:
        return round(self.way * (at_m - self.origin_m), 3)

    def at(self, distance: float) -> float:
        return self.origin_m + self.way * distance

    def track_at(self, distance: float) -> str:
        return next((leg.track for leg in self.legs if distance <= leg.end), self.legs[-1].track)

    def ahead(
        self, index: ByPlace[Item], end: float = SEARCH_M, margin: float = 0, start: float = 0
    ) -> Iterator[tuple[float, Item]]:
        """`margin` reaches for items that lie just off the end of a leg, as a signal may."""
        seen: set[int] = set()
        for leg in self.legs:
            if leg.start >= end:
                return
            first, last = max(TOUCH_M, start, leg.start - margin), min(end, leg.end + margin)
            for at_m, item in index.between(leg.track, self.at(first), self.at(last)) if first <= last else ():
                if id(item) not in seen:
                    seen.add(id(item))
                    yield self.to(at_m), item

    def groups(self, end: float = SEARCH_M) -> Iterator[tuple[float, Group]]:
        return self.ahead(self.line.groups, end)

    def first_group(self, wanted: Callable[[Group], object], end: float = SEARCH_M) -> tuple[float, Group] | None:
        return next((each for each in self.groups(end) if wanted(each[1])), None)

    def signals(self, end: float = SEARCH_M, start: float = 0) -> Iterator[tuple[float, Signal]]:
        return self.ahead(self.line.signals, end, SIGNAL_AT_JOINT_M, start)

    def stops(self, start: float = 0, end: float = SEARCH_M, way: int = 0) -> Iterator[tuple[float, Signal]]:
        """The ends of blocks: signals for trains that run this way, or `way`, and block markers."""
        last = -math.inf
        for distance, signal in self.signals(end, start):
            holds = signal.kind == "block" or (signal.way == (way or self.way) and signal.kind not in _NOT_FOR_TRAINS)
            if holds and distance - last > SIGNAL_AT_JOINT_M:
                last = distance
                yield distance, signal

    def stop(self, count: int, start: float = 0, way: int = 0) -> float | None:
        """The distance of the `count`th end of a block from `start`, counted from 1."""
        return next((distance for distance, _ in islice(self.stops(start, way=way), count - 1, None)), None)

    def sections(self, end: float) -> Iterator[tuple[float, float, Section]]:
        for leg in self.legs:
            reached = leg.start
            while reached < min(end, leg.end) - TOUCH_M:
                section = self.line.section_at(leg.track, self.at(reached + 2 * TOUCH_M))
                if section is None:
                    return
                start, reached = sorted((self.to(section.from_m), self.to(section.to_m)))
                if start < leg.start - TOUCH_M and leg.start:
                    continue
                if reached <= leg.end + SIGNAL_AT_JOINT_M:
                    yield start, reached, section

    def neutrals(self, end: float) -> list[tuple[float, Stretch]]:
        """Each by the distance to its nearer end."""
        found = (each for _, each in self.ahead(self.line.neutrals, end + _longest_neutral(self.way)))
        starts = ((min(self.to(each.from_m), self.to(each.to_m)), each) for each in found)
        return [(start, each) for start, each in starts if 0 <= start < end]

    def gradients(self, start: float, end: float) -> list[Piece]:
        """Positive rises for this train."""
        pieces = self._pieces(self.line.gradients, "gradient", start, end)
        return _joined([Piece(piece.start, piece.end, self.way * piece.value) for piece, _ in pieces])

    def speeds(self, start: float, end: float, highest: bool = False) -> list[Piece]:
        """Of the line, or of a side route where that is lower. At its `highest`, main track keeps its own (7.2.3.4)."""
        pieces = []
        for piece, leg in self._pieces(self.line.speeds, "speed", start, end):
            side_kmh = None if highest and leg.plain else leg.side_kmh
            pieces.append(piece._replace(value=min(piece.value, side_kmh)) if side_kmh else piece)
        return _joined(pieces)

    def top_kmh(self, start: float, end: float) -> float:
        return max(piece.value for piece in self.speeds(max(0, min(start, end - 1)), max(end, 1)))

    def _follow(self, route: Route, track: str, reached: float) -> tuple[str, float]:
        has_points = any(self.line.section[name].kind == "points" for name in route.sections)
        for name in route.sections:
            section = self.line.section[name]
            start, end = sorted((self.to(section.from_m), self.to(section.to_m)))
            if start > reached:
                self.legs.append(Leg(track, reached, start))
            if end > reached:
                side_kmh = self.line.siding_kmh.get(name, route.side_kmh)
                plain = has_points and section.kind in ("main", "open-line")
                self.legs.append(Leg(section.track, max(start, reached), end, side_kmh, plain))
                track, reached = section.track, end
        return track, reached

    def _pieces(self, index: ByPlace[Stretch], what: str, start: float, end: float) -> Iterator[tuple[Piece, Leg]]:
        for leg in self.legs:
            first, last = max(start, leg.start), min(end, leg.end)
            if first >= last:
                continue
            cuts = {first, last}
            for track in (leg.track, ""):
                inside = [each for _, each in index.between(track, self.at(first), self.at(last))]
                over = index.at_or_before(track, min(self.at(first), self.at(last)))
                cuts |= {self.to(m) for each in filter(None, (*inside, over)) for m in (each.from_m, each.to_m)}
            for low, high in pairwise(sorted(cut for cut in cuts if first <= cut <= last)):
                yield Piece(low, high, self._value(index, what, leg.track, self.at((low + high) / 2))), leg

    def _value(self, index: ByPlace[Stretch], what: str, track: str, at_m: float) -> float:
        for name in (track, ""):
            if (stretch := index.at_or_before(name, at_m)) and at_m <= stretch.to_m:
                return stretch.value
        raise Missing(f"the tables give no {what} for track {track} at {self.line.chainage.name(at_m)}")


def _longest_neutral(way: int) -> float:
    """Neutral sections are filed by their low end, which is the far one for a train that runs the other way."""
    return 5000 if way < 0 else 0


def _joined(pieces: list[Piece]) -> list[Piece]:
    joined: list[Piece] = []
    for piece in pieces:
        same = joined and joined[-1].value == piece.value
        joined.append(piece._replace(start=joined.pop().start) if same else piece)
    return joined
