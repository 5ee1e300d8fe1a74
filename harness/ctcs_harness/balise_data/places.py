"""The things that a rule looks at: a group in one of its directions, a packet at its place, a border."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.survey import STARTER_KINDS, Route, Signal
from ctcs_harness.balise_data.telegrams import Packet, Telegram

EXECUTING_M = 500
"""How far an executing group may lie from its border."""
_ANNOUNCING_M = 20_000


@dataclass(slots=True)
class Facing:
    """A group, with the direction of the trains that it serves."""

    line: Network
    group: Group
    way: int

    def path(self, way: int = 0, telegram: Telegram | None = None) -> Path:
        line, way = self.line, way or self.way
        names = telegram.given.routes if telegram and line.route else ()
        path: Path | None = line.paths.get((self.group, way, names))
        if path is None:
            routes = [line.route[name] for name in names if line.signal[line.route[name].signal].way == way]
            path = line.paths[self.group, way, names] = Path(line, self.group.track, self.group.at_m, way, routes)
        return path

    def turnout_signal(self) -> tuple[float, Signal] | None:
        """The next signal ahead that has routes, if one of them takes a large turnout."""
        routes_from = self.line.routes_from
        ahead = next((each for each in self.path().stops() if routes_from.get(each[1].name)), None)
        return ahead if ahead and any(route.large for route in routes_from[ahead[1].name]) else None


@dataclass(slots=True)
class Placed(Facing):
    telegram: Telegram
    packet: Packet

    @property
    def ahead(self) -> Path:
        return self.path(telegram=self.telegram)

    @property
    def ways_ahead(self) -> list[Path]:
        """The fixed data at a starting signal has to hold for each route from it."""
        line, group, signal = self.line, self.group, self.group.signal
        starts = self.telegram.state == "fixed" and signal and signal.kind in STARTER_KINDS and signal.way == self.way
        routes = line.routes_from.get(signal.name, []) if starts and signal and line.survey.sections else []
        return [Path(line, group.track, group.at_m, self.way, [route]) for route in routes] or [self.ahead]

    def __str__(self) -> str:
        return f"{self.telegram} {self.packet.name} {'normal' if self.way == self.group.way else 'reverse'}"


@dataclass(frozen=True)
class Crossing:
    """One track's way over a border, in one direction."""

    line: Network
    track: str
    at_m: float
    way: int
    change: str

    def __str__(self) -> str:
        return f"the {self.change} border at {self.line.chainage.name(self.at_m)} on track {self.track}"

    @property
    def code(self) -> str:
        return {"rbc": "-R", "re-entry": "2-3"}.get(self.change, self.change)

    @cached_property
    def executing(self) -> Group | None:
        near = self.line.groups.between(self.track, self.at_m - EXECUTING_M, self.at_m + EXECUTING_M)
        return next((group for _, group in near if group.serves(self.way, f"ZX{self.code}")), None)

    @property
    def point_m(self) -> float:
        return self.executing.at_m if self.executing else self.at_m

    @cached_property
    def behind(self) -> Path:
        return Path(self.line, self.track, self.point_m, -self.way)

    def before(self, role: str) -> tuple[float, Group] | None:
        """A group that lies before an earlier border of this kind belongs to that one."""
        own, executing = self.executing, f"ZX{self.code}"
        earlier = self.behind.first_group(lambda g: g is not own and g.serves(self.way, executing), _ANNOUNCING_M)
        limit = earlier[0] if earlier and role != "JZ" else _ANNOUNCING_M
        return self.behind.first_group(lambda group: group.serves(self.way, role), limit)

    @property
    def announcing(self) -> tuple[float, Group] | None:
        return self.before(f"YG{self.code}")


def crossings(line: Network, changes: tuple[str, ...]) -> Iterator[Crossing]:
    """The reverse direction counts at a CTCS-2/3 border only where it is equipped."""
    for border in line.survey.borders or ():
        for track in border.tracks or line.sections.items:
            section = line.section_at(track, border.at_m)
            for way in (1, -1) if section and section.kind != "siding" else ():
                crossing = Crossing(line, track, border.at_m, way, border.change(way))
                required = way == line.normal_way[track] or "3" not in crossing.change
                if crossing.change in changes and (required or crossing.executing):
                    yield crossing


def end_signal(line: Network, route: Route) -> Signal | None:
    """The station signal at which a route ends. A route that leads onto the open line has none."""
    last, way = line.section[route.sections[-1]], line.signal[route.signal].way
    signal = line.signal_near(last.track, last.to_m if way > 0 else last.from_m, way)
    return signal if signal and signal.kind != "block" else None


def _starter_on(kind: str) -> Callable[[Network, Signal], bool]:
    def test(line: Network, signal: Signal) -> bool:
        section = line.section_before(signal)
        return signal.kind in STARTER_KINDS and section is not None and (section.kind == "siding") == (kind == "siding")

    return test


def _in(kind: str, line: Network, signal: Signal) -> bool:
    return line.station_kind(signal.track, signal.at_m) == kind


def _in_ctcs3(line: Network, signal: Signal) -> bool:
    return line.level_at(signal.track, signal.at_m) == 3


def _on_route(line: Network, signal: Signal) -> bool:
    section = line.section_before(signal)
    return section is not None and section.name in line.routed


@dataclass(frozen=True)
class SignalClass:
    needs: tuple[str, ...]
    kind: str
    test: Callable[[Network, Signal], object] = lambda line, signal: True


_siding, _main = _starter_on("siding"), _starter_on("main")
SIGNAL_CLASSES = {
    "home signals": SignalClass((), "home"),
    "receiving route signals": SignalClass((), "receiving-route"),
    "receiving route signals next to the open line": SignalClass(
        ("sections",), "receiving-route", Network.guards_open_line
    ),
    "departure route signals of sidings or in CTCS-3": SignalClass(
        ("sections", "levels"), "departure-route", lambda line, s: _siding(line, s) or _in_ctcs3(line, s)
    ),
    "departure route signals": SignalClass((), "departure-route"),
    "departure route signals of sidings": SignalClass(("sections",), "departure-route", _siding),
    "single-route signals": SignalClass((), "single-route"),
    "combined route and shunting signals": SignalClass((), "route-shunting"),
    "starting signals of sidings": SignalClass(("sections",), "starter", _siding),
    "starting signals in depots": SignalClass(("stations",), "starter", lambda line, s: _in("depot", line, s)),
    "starting signals of main tracks where trains change lines": SignalClass(
        ("sections", "stations"), "starter", lambda line, s: _main(line, s) and _in("line-change", line, s)
    ),
    "other starting signals of main tracks in CTCS-3": SignalClass(
        ("sections", "stations", "levels"),
        "starter",
        lambda line, s: (
            _main(line, s) and _in_ctcs3(line, s) and not (_in("line-change", line, s) or _in("depot", line, s))
        ),
    ),
    "shunting signals on train routes": SignalClass(("sections", "routes"), "shunting", _on_route),
    "shunting signals off train routes": SignalClass(
        ("sections", "routes"), "shunting", lambda line, s: not _on_route(line, s)
    ),
}
