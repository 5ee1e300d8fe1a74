"""A survey, indexed by place, with its balises gathered into groups."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any, Generic, TypeVar

from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.survey import (
    ENTRY_KINDS,
    STARTER_KINDS,
    Balise,
    Border,
    Route,
    Section,
    Signal,
    Station,
    Survey,
)
from ctcs_harness.balise_data.telegrams import Packet, Telegram, read_telegram

Item = TypeVar("Item")

TOUCH_M = 0.05
SIGNAL_AT_JOINT_M = 5
MAST_FROM_JOINT_M = 50
"""A signal need not stand at its joint. The standard gives no figure, so this one is ours."""
_GROUP_AT_SIGNAL_M = 300
_OF_THE_TRACK = ("Q", "DW", "DD", "ZJ1", "ZJ2", "YG-R", "ZX-R")
"""Without F these serve the track's normal direction, whichever way their group faces."""
_ROLES_AT = {
    **dict.fromkeys(ENTRY_KINDS, ("JZ", "JL")),
    **dict.fromkeys(STARTER_KINDS, ("CZ", "JL")),
    **dict.fromkeys(("single-route", "route-shunting"), ("JL",)),
    "shunting": ("DC",),
}


class ByPlace(Generic[Item]):
    """Items in the order of their metres, for each track."""

    def __init__(self, placed: Iterable[tuple[str, float, Item]]) -> None:
        self.metres: dict[str, list[float]] = {}
        self.items: dict[str, list[Item]] = {}
        for track, at_m, item in sorted(placed, key=lambda each: each[1]):
            self.metres.setdefault(track, []).append(at_m)
            self.items.setdefault(track, []).append(item)

    def between(self, track: str, first_m: float, last_m: float) -> Iterator[tuple[float, Item]]:
        """In running order, both ends included."""
        metres, items = self.metres.get(track, []), self.items.get(track, [])
        indexes = range(bisect_left(metres, min(first_m, last_m)), bisect_right(metres, max(first_m, last_m)))
        return ((metres[index], items[index]) for index in (indexes if first_m <= last_m else reversed(indexes)))

    def at_or_before(self, track: str, at_m: float) -> Item | None:
        index = bisect_right(self.metres.get(track, []), at_m)
        return self.items[track][index - 1] if index else None

    def nearest(self, track: str, at_m: float) -> Item | None:
        metres = self.metres.get(track, [])
        index = bisect_left(metres, at_m)
        near = [each for each in (index - 1, index) if 0 <= each < len(metres)]
        return self.items[track][min(near, key=lambda each: abs(metres[each] - at_m))] if near else None


class Network:
    def __init__(self, survey: Survey) -> None:
        self.survey, self.settings, self.chainage = survey, survey.settings, survey.chainage
        self.sections = ByPlace((each.track, each.from_m, each) for each in survey.sections or ())
        self.section = {each.name: each for each in survey.sections or ()}
        edges = {(each.track, at_m) for each in survey.sections or () for at_m in (each.from_m, each.to_m)}
        self.joints = ByPlace((track, at_m, at_m) for track, at_m in edges)
        signals = [self._at_its_joint(each) for each in survey.signals or ()]
        self.signals = ByPlace((each.track, each.at_m, each) for each in signals)
        self.signal = {each.name: each for each in signals}
        self.mast_m = {each.name: each.at_m for each in survey.signals or ()}
        """Where each signal really stands."""
        self.route = {each.name: each for each in survey.routes or ()}
        self.routed = {name for route in self.route.values() for name in route.sections}
        self.routes_from: dict[str, list[Route]] = defaultdict(list)
        for route in self.route.values():
            self.routes_from[route.signal].append(route)
        self.siding_kmh = self._siding_speeds()
        """A siding may have the speed of the fastest turnout that leads to it (7.2.3.3)."""
        self.runs = ByPlace((track, run[0], run) for track in self.sections.items for run in self._runs_of(track))
        tracks = {*self.sections.items, *(balise.track for balise in survey.balises or ())}
        self.speeds = ByPlace((each.track, each.from_m, each) for each in survey.speeds or ())
        self.gradients = ByPlace((each.track, each.from_m, each) for each in survey.gradients or ())
        self.neutrals = ByPlace(
            (track, each.from_m, each)
            for each in survey.neutral_sections or ()
            for track in ([each.track] if each.track else tracks)
        )
        self._stations = _on_tracks(survey.stations or (), tracks, lambda each: (each.tracks, each.from_m))
        self._borders = {
            kind: _on_tracks([b for b in survey.borders or () if kind in _families(b)], tracks, _border_place)
            for kind in ("level", "0-2", "2-3", "rbc")
        }
        self.normal_way = normal_ways(survey.balises or ())
        self.group = self._gather_groups()
        self.groups = ByPlace((group.track, group.at_m, group) for group in self.group.values())
        self.group_at: dict[str, Group] = {}
        for signal in self.signal.values():
            self._pair(signal)
        self.telegrams = [read_telegram(given) for given in survey.telegrams or ()]
        self.packets: dict[str, list[tuple[Telegram, Packet]]] = defaultdict(list)
        self._hand_out_telegrams()
        self.silent = [b for g in self.group.values() for b in g.balises if b.index not in g.telegrams]
        self.idle = [group for group in self.group.values() if not group.functions]
        self.damaged = [telegram for telegram in self.telegrams if telegram.damage]
        self.serving: dict[str, dict[tuple[Group, int], None]] = defaultdict(dict)
        """By function code, with F for reverse: each group with the direction that it serves."""
        for group in self.group.values():
            for role, way in ((role, way) for role, ways in group.functions.items() for way in sorted(ways)):
                self.serving[role if way == self._forward(group, role) else f"F{role}"][group, way] = None
        self.lacking = frozenset(self._lacking())
        self.paths: dict[tuple[Group, int, tuple[str, ...]], Any] = {}
        """Many rules look along the same way from a group."""

    def _lacking(self) -> Iterator[str]:
        """The tables and settings that were not supplied, and what cannot be told without them."""
        survey = self.survey
        yield from (name for name, value in (vars(survey) | vars(self.settings)).items() if value is None)
        if self.level_at(next(iter(self.groups.items), ""), 0) is None:
            yield "levels"
        if None in (survey.signals, survey.sections) and self.serving.keys() & {"JL", "FJL"}:
            yield "exits"

    def section_at(self, track: str, at_m: float) -> Section | None:
        section = self.sections.at_or_before(track, at_m)
        return section if section and at_m <= section.to_m else None

    def section_before(self, signal: Signal) -> Section | None:
        return self.section_at(signal.track, signal.at_m - signal.way * (SIGNAL_AT_JOINT_M + 1))

    def track_end_m(self, track: str, at_m: float, way: int) -> float:
        if self.survey.sections is None:
            return way * math.inf
        run = self.runs.at_or_before(track, at_m)
        return run[way > 0] if run and at_m <= run[1] else at_m

    def signal_near(self, track: str, at_m: float, way: int) -> Signal | None:
        near = self.signals.between(track, at_m - SIGNAL_AT_JOINT_M, at_m + SIGNAL_AT_JOINT_M)
        return next((signal for _, signal in near if signal.way == way), None)

    def guards_open_line(self, signal: Signal | None) -> bool:
        """Whether this is the first signal of a station, and so marks its exit for trains that leave."""
        if signal is None or signal.kind not in ENTRY_KINDS:
            return False
        before = self.section_before(signal)
        return signal.kind == "home" or (before is not None and before.kind == "open-line")

    def is_exit(self, group: Group, way: int) -> bool:
        return group.serves(-way, "JZ") or (group.serves(-way, "JL") and self.guards_open_line(group.signal))

    def gives_line_data(self, group: Group, way: int) -> bool:
        relay = group.has("ZJ2" if way == self.normal_way[group.track] else "ZJ1")
        return relay or group.serves(way, "Q", "CZ-C0", "YG0-2", "YG2-0") or self.is_exit(group, way)

    def station_at(self, track: str, at_m: float) -> Station | None:
        station = self._stations.at_or_before(track, at_m)
        return station if station and at_m <= station.to_m else None

    def station_kind(self, track: str, at_m: float) -> str:
        station = self.station_at(track, at_m)
        return station.kind if station else ""

    def level_at(self, track: str, at_m: float) -> int | None:
        borders = self._borders["level"]
        if below := borders.at_or_before(track, at_m):
            return int(below.kind[-1])
        above = borders.nearest(track, at_m)
        return int(above.kind[0]) if above else self.settings.level

    def nearest_border(self, track: str, at_m: float, change: str) -> Border | None:
        return self._borders["-".join(sorted(change.split("-")))].nearest(track, at_m)

    def _at_its_joint(self, signal: Signal) -> Signal:
        """Blocks and routes end at the joint."""
        joint_m = self.joints.nearest(signal.track, signal.at_m)
        if joint_m is None or signal.kind == "buffer-stop":
            return signal
        stands_off = SIGNAL_AT_JOINT_M < abs(joint_m - signal.at_m) <= MAST_FROM_JOINT_M
        return replace(signal, at_m=joint_m) if stands_off else signal

    def _siding_speeds(self) -> dict[str, float]:
        speeds: dict[str, float] = {}
        for route in self.route.values():
            for name in route.sections:
                if route.side_kmh and name in self.section and self.section[name].kind == "siding":
                    speeds[name] = max(speeds.get(name, 0), route.side_kmh)
        return speeds

    def _runs_of(self, track: str) -> list[tuple[float, float]]:
        runs: list[tuple[float, float]] = []
        for section in self.sections.items[track]:
            joined = runs and section.from_m - runs[-1][1] <= TOUCH_M
            runs.append((runs.pop()[0] if joined else section.from_m, section.to_m))
        return runs

    def _gather_groups(self) -> dict[int, Group]:
        groups = {}
        for group_id, balises in _members(self.survey.balises or ()).items():
            group = groups[group_id] = Group(group_id, balises, _way_of(balises) or self.normal_way[balises[0].track])
            for role in group.roles:
                group.functions.setdefault(role.removeprefix("F"), set()).add(self._way_served(group, role))
        return groups

    def _way_served(self, group: Group, role: str) -> int:
        """The standard writes level change groups with and without F, so their border decides."""
        plain = role.removeprefix("F")
        change = "2-3" if plain == "RL" else plain[2:] if plain[2:3].isdigit() and plain[3:] else ""
        border = self.nearest_border(group.track, group.at_m, change) if change else None
        if border and border.kind != "re-entry" and plain.startswith("ZX"):
            return 1 if border.kind == change else -1
        if border and not plain.startswith("ZX"):
            way = 1 if border.at_m > group.at_m else -1
            if border.change(way) == change:
                return way
        return self._forward(group, plain) * (1 if role == plain else -1)

    def _forward(self, group: Group, role: str) -> int:
        return self.normal_way[group.track] if role in _OF_THE_TRACK else group.way

    def _pair(self, signal: Signal) -> None:
        roles = _ROLES_AT.get(signal.kind, ())
        for _, group in self.groups.between(signal.track, signal.at_m, signal.at_m - signal.way * _GROUP_AT_SIGNAL_M):
            # The standard has no F for these two, so their signal gives their direction.
            undirected = [role for role in ("JL", "DC") if role in roles and group.has(role) and not group.signal]
            if undirected or group.serves(signal.way, *roles):
                group.signal, self.group_at[signal.name] = signal, group
                group.functions |= {role: {signal.way} for role in undirected}
                return

    def _hand_out_telegrams(self) -> None:
        for telegram in self.telegrams:
            for packet in telegram.packets:
                for name in {packet.name, packet.name if packet.wrapper is None else "ETCS-44"}:
                    self.packets[name].append((telegram, packet))
            group_id, index = telegram.balise
            group = self.group.get(group_id)
            balise = next((each for each in group.balises if each.index == index), None) if group else None
            if group and balise:
                group.telegrams.setdefault(index, []).append(telegram)
                telegram.state = telegram.state if balise.switchable else "fixed"


def normal_ways(balises: Iterable[Balise]) -> dict[str, int]:
    """The normal direction of each track: that of most of its groups."""
    votes: Counter[str] = Counter()
    for members in _members(balises).values():
        votes[members[0].track] += _way_of(members)
    return defaultdict(lambda: 1, {track: 1 if vote >= 0 else -1 for track, vote in votes.items()})


def _members(balises: Iterable[Balise]) -> dict[int, list[Balise]]:
    members: dict[int, list[Balise]] = defaultdict(list)
    for balise in balises:
        members[balise.group_id].append(balise)
    return {group_id: sorted(each, key=lambda balise: balise.index) for group_id, each in members.items()}


def _way_of(balises: list[Balise]) -> int:
    rise_m = balises[-1].at_m - balises[0].at_m
    return (rise_m > 0) - (rise_m < 0) or balises[0].way


def _on_tracks(
    items: Iterable[Item], tracks: set[str], place: Callable[[Item], tuple[tuple[str, ...], float]]
) -> ByPlace[Item]:
    return ByPlace((track, place(item)[1], item) for item in items for track in place(item)[0] or tracks)


def _border_place(border: Border) -> tuple[tuple[str, ...], float]:
    return border.tracks, border.at_m


def _families(border: Border) -> tuple[str, ...]:
    if border.kind in ("rbc", "re-entry"):
        return ("rbc",) if border.kind == "rbc" else ("2-3",)
    return "level", "-".join(sorted(border.kind.split("-")))
