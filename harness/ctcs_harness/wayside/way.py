"""What lies ahead of a place on a line, for given routes. Distances are metres from that place."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter

from ctcs_harness.wayside.atlas import Atlas
from ctcs_protocol.line import BaliseGroup, Block, Direction, Route, Section, Signal

_HORIZON_M = 60_000


@dataclass(frozen=True)
class Tsr:
    tracks: tuple[str, ...]
    from_m: int
    to_m: int
    kmh: int


class Way:
    """It runs straight on wherever none of the routes begins."""

    def __init__(
        self, atlas: Atlas, track: str, origin_m: float, direction: Direction, routes: Sequence[Route] = ()
    ) -> None:
        self.atlas, self.origin_m, self.direction = atlas, origin_m, direction
        self._sign, self._beyond = direction.sign, atlas.beyond[direction]
        self.steps = list(self._walk(track, {route.signal: route for route in routes}))
        self.length = self.to(self.steps[-1][0].exit_m(direction)) if self.steps else 0

    def to(self, at_m: float) -> int:
        return round(self._sign * (at_m - self.origin_m))

    def signal_after(self, section: Section) -> Signal | None:
        return self._beyond[section.name][0]

    @cached_property
    def next_signal(self) -> Signal | None:
        return next((signal for section, _ in self.steps if (signal := self.signal_after(section))), None)

    @cached_property
    def groups(self) -> list[BaliseGroup]:
        """Those that are linked."""
        passed = (group for section, _ in self.steps for group in self.atlas.groups_in.get(section.name, ()))
        ahead = [(away, group) for group in passed if (away := self.to(group.at_m)) > 0 and group.roles != ("DC",)]
        return [group for _, group in sorted(ahead, key=itemgetter(0))]

    @cached_property
    def block_ends(self) -> list[int]:
        """Where a train can be held: at block markers and at signals for trains."""
        return [
            self.to(section.exit_m(self.direction))
            for section, _ in self.steps
            if isinstance(section, Block) or self.signal_after(section)
        ]

    def block_end_from(self, distance: float, more_blocks: int = 0) -> int:
        index = bisect_left(self.block_ends, distance) + more_blocks
        return self.block_ends[index] if index < len(self.block_ends) else self.length

    def _walk(self, track: str, set_routes: dict[str, Route]) -> Iterator[tuple[Section, Route | None]]:
        atlas = self.atlas
        section, route = atlas.section_at(track, self.origin_m), None
        queued: list[str] = []
        while section and self.to(section.entry_m(self.direction)) < _HORIZON_M:
            yield section, route
            signal, straight = self._beyond[section.name]
            if not queued:
                route = set_routes.get(signal.name) if signal else None
                if signal and not route and not straight:
                    route = next(iter(atlas.routes_from.get(signal.name, ())), None)
                queued = list(route.sections) if route else []
            section = atlas.line.section[queued.pop(0)] if queued else straight
