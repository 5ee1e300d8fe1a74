"""The bench's CBIs. They report what the scenario sets and what the trains do, and refuse nothing."""

from collections import Counter
from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.peer import LIFE_SIGN, Peer
from ctcs_protocol.line import Block, Direction, PointPosition, Route, Section
from ctcs_protocol.ports.rbc import CbiFrame
from ctcs_protocol.trackside.messages import Aspect, CbiStatus, RouteState, TracksideMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

_ASPECTS = {RouteState.NORMAL: Aspect.PROCEED, RouteState.CALL_ON: Aspect.CALL_ON}


class Ground:
    """After changing an attribute from outside, call `changed`."""

    def __init__(self, bench: "RbcBench") -> None:
        self.line = line = bench.line
        self.routes: dict[str, RouteState] = {}
        self.points: dict[str, PointPosition] = {point.name: PointPosition.NORMAL for point in line.points}
        self.directions = {interval.name: interval.normal_direction for interval in line.intervals}
        self.disasters: set[str] = set()
        self.false_occupations: set[str] = set()
        self.false_aspects: dict[str, Aspect] = {}
        self.false_points: dict[str, PointPosition | None] = {}
        self.trains_in: Counter[str] = Counter()
        self.changes = 0
        self._plan = bench.plan
        self._stale: dict[str, None] = {}
        area = bench.declared.own_area
        inside = (each for each in line.section.values() if each.from_m < area.to_m and area.from_m < each.to_m)
        self.cbis = {name: Cbi(bench, name, self) for name in sorted({section.cbi for section in inside})}

    def changed(self, cbi: str | None = None) -> None:
        self.changes += 1
        self._stale.update(dict.fromkeys(self.cbis if cbi is None else [cbi]))

    def send_changes(self) -> None:
        while self._stale:
            if cbi := self.cbis.get(self._stale.popitem()[0]):
                cbi.refresh()

    def set_route(self, route: Route, state: RouteState) -> None:
        self.routes[route.name] = state
        if state in _ASPECTS:
            self.points.update(route.points)
        self.changed(self.line.signal[route.signal].cbi)

    def occupy(self, section: Section) -> None:
        self.trains_in[section.name] += 1
        self.changed(section.cbi)

    def enter(self, section: Section, heading: Direction) -> None:
        self.occupy(section)
        for route in self._plan.routes_into.get((section.name, heading), ()):
            if self.routes.get(route.name) in _ASPECTS:
                self.routes[route.name] = RouteState.IN_USE

    def leave(self, section: Section) -> None:
        self.trains_in[section.name] -= 1
        self.changed(section.cbi)
        for name, state in self.routes.items():
            if state is RouteState.IN_USE and self.line.route[name].sections[-1] == section.name:
                self.routes[name] = RouteState.UNAVAILABLE


class Cbi(Peer):
    def __init__(self, bench: "RbcBench", name: str, ground: Ground) -> None:
        super().__init__(bench, CbiFrame, name)
        self.life_signs_only = False
        self._ground = ground
        line = bench.line
        sections = [section for section in line.section.values() if section.cbi == name]
        self._section_names = frozenset(section.name for section in sections)
        self._routes = [route for route in line.routes if line.signal[route.signal].cbi == name]
        self._points = [point.name for point in line.points if line.section[point.section].cbi == name]
        self._intervals = list(dict.fromkeys(each.interval for each in sections if isinstance(each, Block)))
        self._disaster_areas = [
            area.name
            for area in line.disaster_areas
            if any(each.from_m < area.to_m and area.from_m < each.to_m for each in sections)
        ]
        self._status = self._read_ground()

    def refresh(self) -> None:
        status = self._read_ground()
        if status != self._status:
            self._status = status
            self.send(self.cyclic_message())

    def cyclic_message(self) -> TracksideMessage:
        return LIFE_SIGN if self.life_signs_only else self._status

    def _read_ground(self) -> CbiStatus:
        ground = self._ground
        routes = {route.name: ground.routes.get(route.name, RouteState.UNAVAILABLE) for route in self._routes}
        signals = {route.signal: Aspect.STOP for route in self._routes}
        signals |= {each.signal: _ASPECTS[routes[each.name]] for each in self._routes if routes[each.name] in _ASPECTS}
        points = {name: ground.false_points.get(name, ground.points[name]) for name in self._points}
        occupied = {name for name, trains in ground.trains_in.items() if trains}
        return CbiStatus(
            free_sections=self._section_names - occupied - ground.false_occupations,
            routes=routes,
            signals={name: ground.false_aspects.get(name, aspect) for name, aspect in signals.items()},
            points={name: position for name, position in points.items() if position},
            directions={name: ground.directions[name] for name in self._intervals},
            quiet_disaster_areas=frozenset(self._disaster_areas) - ground.disasters,
        )
