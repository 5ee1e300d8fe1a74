"""The declared line under the onboard's train, with the telegrams and codes that follow from its routes.

The onboard's bench counts metres the way that the cab faces, so for an up train they are the line's metres negated.
"""

import functools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ctcs_harness.bench.onboard.balises import BaliseGroup
from ctcs_harness.bench.onboard.circuits import Circuits
from ctcs_harness.bench.onboard.track import Track
from ctcs_harness.wayside import Tsr, balise_telegram, track_signal
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.line import Direction, Section
from ctcs_protocol.shaping import shape
from ctcs_protocol.trackside.messages import RouteState

if TYPE_CHECKING:
    from ctcs_harness.bench.system.bench import SystemBench

_shaped = functools.lru_cache(maxsize=4096)(shape)
_OPEN = (RouteState.NORMAL, RouteState.IN_USE)


def open_routes(bench: "SystemBench") -> tuple[str, ...]:
    """A route in use still guides the codes and telegrams under the train that uses it."""
    return tuple(sorted(name for name, state in bench.side.ground.routes.items() if state in _OPEN))


def restrictions(bench: "SystemBench") -> tuple[Tsr, ...]:
    metres_at = bench.side.tsrs.metres_at
    in_force = {number: each for side in bench.sides for number, each in side.tsrs.in_force.items()}
    spans = ((each, sorted(map(metres_at, (each.start, each.end)))) for each in in_force.values())
    return tuple(Tsr((each.track,), low_m, high_m, each.speed_kmh) for each, (low_m, high_m) in spans)


@dataclass(eq=False, kw_only=True)
class LineGroup(BaliseGroup):
    line_id: int
    track: "LineTrack" = field(repr=False)

    @property
    def id(self) -> int:
        return self.line_id

    def bits(self, balise: int, shaped: bool) -> bytes | None:
        if balise in self.silent:
            return None
        user_bits = self.track.user_bits(self.line_id, balise)
        return _shaped(user_bits) if shaped else user_bits


class LineTrack(Track):
    """The groups of a section are laid as the front enters it, since only then is its way over the points known."""

    def __init__(self, bench: "SystemBench") -> None:
        super().__init__()
        self._bench = bench

    def lay_gradients(self, heading: Direction) -> None:
        sign = heading.sign
        for each in self._bench.side.line.gradients:
            self.gradients_permille.set(sign * each.permille, sign * each.entry_m(heading), sign * each.exit_m(heading))

    def enter(self, section: Section, heading: Direction) -> None:
        from_m, to_m = section.from_m, section.to_m
        for group in self._bench.side.plan.groups_on[section.track]:
            near = from_m - (reach_m := group.balises * group.spacing_m) <= group.at_m <= to_m + reach_m
            inside = near and any(from_m <= at_m <= to_m for at_m in group.positions_m)
            if inside and not self.group_with_id(group.id):
                self.lay(
                    LineGroup(
                        group.nid_bg,
                        heading.sign * group.at_m,
                        nominal=group.nominal is heading,
                        linked=group.roles != ("DC",),
                        balises=group.balises,
                        spacing_m=group.spacing_m,
                        accuracy_m=group.accuracy_m,
                        line_id=group.id,
                        track=self,
                    )
                )

    def user_bits(self, group_id: int, balise: int) -> bytes:
        bench, side = self._bench, self._bench.side
        directions = side.ground.directions
        turned = [each.name for each in side.line.intervals if directions[each.name] is not each.normal_direction]
        group = side.line.group[group_id]
        return balise_telegram(side.line, group, balise, open_routes(bench), restrictions(bench), turned).data

    def next_linked_groups(self, location_m: float) -> Iterator[BaliseGroup]:
        yield from (group for group in self.groups if group.linked and group.location_m > location_m)
        raise Inconclusive("there is no further balise group in the section that the train is in")

    def _lay_to(self, location_m: float) -> None:
        """The line has no groups but its own."""


class LineCircuits(Circuits):
    _bench: "SystemBench"

    def __init__(self, bench: "SystemBench") -> None:
        super().__init__(bench)
        self.equipped = True
        self.refresh()

    def _follow_line(self) -> tuple[float, float]:
        bench, motion = self._bench, self._bench.side.watched.motion
        if motion is None:
            return 0, 0
        ground, section, sign = bench.side.ground, motion.under[-1], motion.heading.sign
        # A front that is exactly at a joint has not passed it.
        at_m = min(max(motion.front_m, section.from_m + 0.01), section.to_m - 0.01)
        low_m, high_m, _ = next(circuit for circuit in section.circuits if at_m < circuit[1])
        self._unchanged_m = (min(sign * low_m, sign * high_m), max(sign * low_m, sign * high_m))
        occupied = {name for name, trains in ground.trains_in.items() if trains} | ground.false_occupations
        signal = track_signal(ground.line, section.track, at_m, motion.heading, open_routes(bench), occupied)
        return signal.carrier_hz or 0, signal.low_frequency_hz or 0
