"""Turns a user's sheets into a survey, and refuses tables that contradict each other."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar

from ctcs_harness.balise_data import columns
from ctcs_harness.balise_data.chainage import Chainage, read_post
from ctcs_harness.balise_data.groups import read_roles
from ctcs_harness.balise_data.network import MAST_FROM_JOINT_M, SIGNAL_AT_JOINT_M, TOUCH_M, normal_ways
from ctcs_harness.balise_data.sheets import Row, Sheet
from ctcs_harness.balise_data.survey import (
    Balise,
    Border,
    Route,
    Section,
    Settings,
    Signal,
    Station,
    Stretch,
    Survey,
)

Item = TypeVar("Item")
Spanned = TypeVar("Spanned", Section, Stretch)

_NUMBER = re.compile(r"([0-9]{1,3})-([0-9])-([0-9]{1,2})-([0-9]{1,3})(?:-([0-9]))?")
_SETTING_RANGES = {"level": (2, 3), "ctcs2_max_kmh": (5, 600), "deceleration_mps2": (0.1, 3), "code_blocks": (1, 7)}
_TRACK_IN_TITLE = re.compile("[上下]行")


def read_number(text: str) -> tuple[int, int]:
    """A balise's group and index. Raises `ValueError` with the cause."""
    found = _NUMBER.fullmatch("".join(text.split()))
    major, minor, station, group, place = (int(part or 1) for part in found.groups()) if found else (0, 0, 0, 0, 0)
    if major > 127 or minor > 7 or station > 63 or group > 255 or not 1 <= place <= 8:
        raise ValueError("is not a balise number such as 076-2-43-021-2, with parts up to 127, 7, 63, 255 and 8")
    return major << 17 | minor << 14 | station << 8 | group, place - 1


class TableReader:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = sheets
        self._chainage = self._read_breaks()
        self._tracks: set[str] = set()
        self._normal_way: dict[str, int] = normal_ways(())
        self._signals: dict[str, Signal] = {}
        self._sections: dict[str, Section] = {}

    def survey(self, name: str) -> Survey:
        sections = self._table("sections", self._section, lambda each: each.name, "name", _refuse_overlaps)
        self._sections = {section.name: section for section in sections or ()}
        self._tracks = {section.track for section in sections or ()}
        balises = self._table(
            "balises", self._balise, lambda each: (each.group_id, each.index), "number", _check_groups
        )
        self._tracks = self._tracks or {balise.track for balise in balises or ()}
        self._normal_way = normal_ways(balises or ())
        signals = self._table("signals", self._signal, lambda each: each.name, "name")
        self._signals = {signal.name: signal for signal in signals or ()}
        return Survey(
            name=name,
            balises=balises,
            signals=signals,
            sections=sections,
            speeds=self._table("speeds", self._speed, check=_refuse_overlaps),
            gradients=self._table("gradients", self._gradient, check=_refuse_overlaps),
            neutral_sections=self._table("neutral_sections", self._stretch),
            routes=self._table("routes", self._route, lambda each: each.name, "name"),
            stations=self._table("stations", self._station),
            borders=self._table("borders", self._border),
            chainage=self._chainage,
            settings=self.settings(Settings()),
        )

    def rows(self, table: str) -> Iterator[Row]:
        return (row for sheet in self._sheets if sheet.table == table for row in sheet.rows())

    def settings(self, settings: Settings) -> Settings:
        given: dict[str, Any] = {}
        for row in self.rows("settings"):
            name = row.word("setting", columns.SETTINGS)
            if name in given:
                raise row.refuse("setting", "is listed twice")
            if row["value"] and name == "reverse_code":
                given[name] = row.word("value", columns.REVERSE_CODES)
            elif row["value"]:
                value = row.number_in("value", *_SETTING_RANGES[name])
                if name in ("level", "code_blocks") and not value.is_integer():
                    raise row.refuse("value", "is not a whole number")
                given[name] = int(value) if value.is_integer() else value
        return replace(settings, **given)

    def _table(
        self,
        table: str,
        read: Callable[[Row], Item],
        key: Callable[[Item], object] | None = None,
        key_column: str = "",
        check: Callable[[list[tuple[Item, Row]]], None] | None = None,
    ) -> tuple[Item, ...] | None:
        items = [(read(row), row) for row in self.rows(table)]
        first: dict[object, Row] = {}
        for item, row in items:
            if key and (other := first.setdefault(key(item), row)) is not row:
                hint = "; a station column tells those of two stations apart" if key_column == "name" else ""
                raise row.refuse(key_column, f"is also in row {other.number} of {other.sheet.place}{hint}")
        if check:
            check(items)
        supplied = items or (columns.TABLES[table].may_be_empty and any(each.table == table for each in self._sheets))
        return tuple(item for item, _ in items) if supplied else None

    def _read_breaks(self) -> Chainage:
        rows = list(self.rows("breaks"))
        breaks = [(row.read("before", read_post), row.read("after", read_post)) for row in rows]
        try:
            return Chainage.from_breaks(breaks)
        except ValueError as error:
            cause = "does not follow the break above; list the breaks in the order of the line"
            raise rows[error.args[0]].refuse("before", cause) from None

    def _at(self, row: Row, column: str = "chainage") -> float:
        return row.read(column, lambda text: self._chainage.locate(read_post(text)))

    def _span(self, row: Row) -> tuple[float, float]:
        low_m, high_m = sorted((self._at(row, "from"), self._at(row, "to")))
        if low_m == high_m and row.sheet.table != "stations":
            raise row.refuse("to", "is the same place as its start")
        return low_m, high_m

    def _track(self, row: Row, every: bool = False) -> str:
        """With `every`, none means all tracks."""
        if "track" in row.sheet.columns:
            track = row["track"] if every else row.text("track")
        else:
            titled = _TRACK_IN_TITLE.search(row.sheet.title)
            track = titled[0] if titled else "" if every else "main"
        return self._known_tracks(row, "track", [track])[0] if track else ""

    def _known_tracks(self, row: Row, column: str, tracks: Sequence[str]) -> tuple[str, ...]:
        if self._tracks and not self._tracks.issuperset(tracks):
            raise row.refuse(column, f"is not one of the line's tracks: {', '.join(sorted(self._tracks)[:20])}")
        return tuple(tracks)

    def _way(self, row: Row, track: str) -> int:
        normal = self._normal_way[track]
        return {"rising": 1, "falling": -1, "normal": normal, "reverse": -normal}[
            row.word("direction", columns.DIRECTIONS)
        ]

    def _balise(self, row: Row) -> Balise:
        group_id, index = row.read("number", read_number)
        switchable = row.word("type", columns.BALISE_TYPES) == "switchable"
        roles = row.read("functions", read_roles) if row["functions"] else ()
        way = {"rising": 1, "falling": -1}.get(row.word("direction", columns.DIRECTIONS), 0) if row["direction"] else 0
        return Balise(group_id, index, self._track(row), self._at(row), switchable, roles, row["label"], way)

    def _signal(self, row: Row) -> Signal:
        track = self._track(row)
        return Signal(_name(row), row.word("kind", columns.SIGNAL_KINDS), track, self._at(row), self._way(row, track))

    def _section(self, row: Row) -> Section:
        kind, carrier = row.word("kind", columns.SECTION_KINDS), row.word("carrier", columns.CARRIERS)
        return Section(_name(row), kind, self._track(row), *self._span(row), carrier)

    def _stretch(self, row: Row, value: float = 0) -> Stretch:
        return Stretch(self._track(row, every=True), *self._span(row), value)

    def _speed(self, row: Row) -> Stretch:
        return self._stretch(row, row.number_in("speed", 5, 600))

    def _gradient(self, row: Row) -> Stretch:
        permille = row.number_in("gradient", -254, 254)
        return self._stretch(row, permille if self._at(row, "from") < self._at(row, "to") else -permille)

    def _route(self, row: Row) -> Route:
        signal = _named(row, "signal", row.text("signal"), self._signals, "signals")
        sections = [_named(row, "sections", name, self._sections, "sections") for name in row.names("sections")]
        reached_m, slack_m = signal.at_m, MAST_FROM_JOINT_M
        if not sections:
            raise row.refuse("sections", "is empty")
        for section in sections:
            entry_m, exit_m = (section.from_m, section.to_m)[:: signal.way]
            if abs(entry_m - reached_m) > slack_m:
                raise row.refuse(
                    "sections", f"reaches {self._chainage.name(reached_m)}, where {section.name} does not begin"
                )
            reached_m, slack_m = exit_m, SIGNAL_AT_JOINT_M
        kmh = row.number_in("side speed", 5, 600) if row["side speed"] else None
        if kmh is None and any(section.track != signal.track for section in sections):
            raise row.refuse("side speed", "is empty, but the route changes track")
        turnout = int(row.number_in("turnout", 1, 99)) if row["turnout"] else None
        return Route(_name(row), signal.name, tuple(section.name for section in sections), kmh, turnout)

    def _station(self, row: Row) -> Station:
        tracks = self._known_tracks(row, "tracks", row.names("tracks"))
        return Station(row.text("name"), row.word("kind", columns.STATION_KINDS), *self._span(row), tracks)

    def _border(self, row: Row) -> Border:
        kind, tracks = row.word("kind", columns.BORDER_KINDS), self._known_tracks(row, "tracks", row.names("tracks"))
        return Border(kind, self._at(row), tracks, self._way(row, (*tracks, "")[0]) if kind == "re-entry" else 0)


def _name(row: Row) -> str:
    return f"{row['station']}-{row.text('name')}" if row["station"] else row.text("name")


def _named(row: Row, column: str, name: str, known: dict[str, Item], table: str) -> Item:
    found = known.get(f"{row['station']}-{name}") or known.get(name)
    if found is None:
        raise row.refuse(column, f"names {name}, which is not in the {table} table")
    return found


def _refuse_overlaps(items: Iterable[tuple[Spanned, Row]]) -> None:
    for (first, other), (second, row) in pairwise(sorted(items, key=lambda each: (each[0].track, each[0].from_m))):
        if first.track == second.track and first.to_m > second.from_m + TOUCH_M:
            raise row.refuse("from", f"overlaps row {other.number} of {other.sheet.place}")


def _check_groups(items: list[tuple[Balise, Row]]) -> None:
    tracks = {(balise.group_id, balise.index): balise.track for balise, _ in items}
    for balise, row in items:
        before = tracks.get((balise.group_id, balise.index - 1))
        if balise.index and before is None:
            raise row.refuse("number", f"has no balise {balise.index} before it in its group")
        if balise.index and before != balise.track:
            raise row.refuse("track", "is not the track of the rest of its group")
