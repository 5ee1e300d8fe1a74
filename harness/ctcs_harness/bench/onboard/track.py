"""The one track that the train runs on: gradients, line speeds and balise groups. It has no end."""

import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator

from ctcs_harness.bench.onboard.balises import BaliseGroup

FIRST_GROUP_M = 20
GROUP_DISTANCE_M = 1000
_FIRST_ADDED_NUMBER = 8001
_LINE_SPEED_KMH = 350
# Groups nearer to each other than this could be taken for one.
_CLEARANCE_M = 25


class Profile:
    """A value for every location."""

    def __init__(self, value: int) -> None:
        self._starts_m = [-math.inf]
        self._values = [value]

    def at(self, location_m: float) -> int:
        return self._values[bisect_right(self._starts_m, location_m) - 1]

    def set(self, value: int, start_m: float = -math.inf, end_m: float = math.inf) -> None:
        changes = [(start_m, value)] if end_m == math.inf else [(start_m, value), (end_m, self.at(end_m))]
        changes += (one for one in zip(self._starts_m, self._values, strict=True) if not start_m <= one[0] <= end_m)
        changes.sort()
        self._starts_m, self._values = [start for start, _ in changes], [one for _, one in changes]

    def between(self, start_m: float, end_m: float) -> list[tuple[float, int]]:
        """The start and value of each stretch."""
        inside = slice(bisect_right(self._starts_m, start_m), bisect_left(self._starts_m, end_m))
        return [(start_m, self.at(start_m)), *zip(self._starts_m[inside], self._values[inside], strict=True)]

    def mean(self, start_m: float, end_m: float) -> float:
        first = bisect_right(self._starts_m, start_m)
        if first == len(self._starts_m) or end_m <= self._starts_m[first]:
            return self._values[first - 1]
        stretches = self.between(start_m, end_m)
        ends_m = [start for start, _ in stretches[1:]] + [end_m]
        total = sum((end - start) * value for (start, value), end in zip(stretches, ends_m, strict=True))
        return total / (end_m - start_m)


class Track:
    """A linked group of two balises lies just ahead of the train, and then one every kilometre."""

    def __init__(self) -> None:
        self.gradients_permille = Profile(0)
        self.speeds_kmh = Profile(_LINE_SPEED_KMH)
        self.nominal = True
        """The orientation of the groups that are laid from now on."""
        self.groups: list[BaliseGroup] = []
        """In the order of their locations."""
        self._balises: list[tuple[float, int, BaliseGroup]] = []
        self._places_m: list[float] = []
        """Those of `_balises`, for a quick search in every tick."""
        self._regular_groups = 0
        self._added_groups = 0
        self._laid_to_m: float = FIRST_GROUP_M - 2 * _CLEARANCE_M

    def groups_between(self, start_m: float, end_m: float) -> list[BaliseGroup]:
        self._lay_to(end_m)
        return [group for group in self.groups if start_m < group.location_m <= end_m]

    def next_linked_groups(self, location_m: float) -> Iterator[BaliseGroup]:
        while True:
            yield from (one for one in self.groups_between(location_m, location_m + GROUP_DISTANCE_M) if one.linked)
            location_m += GROUP_DISTANCE_M

    def last_linked_group(self, location_m: float) -> BaliseGroup | None:
        behind = (group for group in reversed(self.groups) if group.last_met_m <= location_m)
        return next((group for group in behind if group.linked and not group.silent), None)

    def group_with_id(self, group_id: int) -> BaliseGroup | None:
        return next((group for group in self.groups if group.id == group_id), None)

    def clear_place_m(self, location_m: float) -> float:
        """The nearest place from here on that has no group close by."""
        while near := self.groups_between(location_m - _CLEARANCE_M, location_m + _CLEARANCE_M):
            location_m = near[-1].location_m + _CLEARANCE_M + 1
        return location_m

    def new_group(self, location_m: float) -> BaliseGroup:
        """An unlinked group, which the onboard takes with linking or without. It is on the track once it is laid."""
        self._added_groups += 1
        return BaliseGroup(_FIRST_ADDED_NUMBER + self._added_groups - 1, location_m, self.nominal, linked=False)

    def lay(self, group: BaliseGroup) -> None:
        """Lay it again after changing where its balises lie."""
        self.remove(group)
        insort(self.groups, group, key=lambda one: one.location_m)
        for balise in range(group.balises):
            place_m = group.place_m(balise)
            index = bisect_right(self._places_m, place_m)
            self._places_m.insert(index, place_m)
            self._balises.insert(index, (place_m, balise, group))

    def remove(self, group: BaliseGroup) -> None:
        if group in self.groups:
            self.groups.remove(group)
            self._balises = [one for one in self._balises if one[2] is not group]
            self._places_m = [place_m for place_m, _, _ in self._balises]

    def balises_passed(self, from_m: float, to_m: float) -> list[tuple[float, int, BaliseGroup]]:
        """Each balise's place, N_PIG and group, in the order of passing."""
        if to_m > self._laid_to_m:
            self._lay_to(to_m)
        start, end = bisect_right(self._places_m, from_m), bisect_right(self._places_m, to_m)
        return self._balises[start:end] if start <= end else self._balises[end:start][::-1]

    def _lay_to(self, location_m: float) -> None:
        while self._laid_to_m < location_m:
            place_m = FIRST_GROUP_M + self._regular_groups * GROUP_DISTANCE_M
            self._regular_groups += 1
            self.lay(BaliseGroup(self._regular_groups, place_m, self.nominal))
            self._laid_to_m = place_m + GROUP_DISTANCE_M - _CLEARANCE_M
