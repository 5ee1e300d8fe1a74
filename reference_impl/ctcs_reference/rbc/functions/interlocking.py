"""The state of the ground, as the CBIs report it."""

from ctcs_protocol.line import Area, Block, Direction, Route, Section
from ctcs_protocol.trackside.messages import Aspect, CbiStatus, RouteState
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import FromTrackside, GroundChanged, PoweredOn, Using
from ctcs_reference.rbc.layout import Leg, overlap
from ctcs_reference.tracing import Row, condition, reaction

MOST_BLOCKS = Row("most blocks", "8.1.2 8.2.2", 100_000, 479)

_NOTHING_KNOWN = CbiStatus()
_ASPECT_OF = {RouteState.NORMAL: Aspect.PROCEED, RouteState.CALL_ON: Aspect.CALL_ON}


class Interlocking(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._status: dict[str, CbiStatus] = {}
        own = self.declared.own_area
        blocks = [block.name for block in self.declared.line.blocks if own.from_m <= block.from_m < own.to_m]
        self._beyond_capacity = set(blocks[MOST_BLOCKS.value :])

    @on(PoweredOn)
    @reaction("6.1.2.a 6.1.3.a")
    def forget_ground(self, _: PoweredOn) -> None:
        self._status.clear()

    @on(CbiStatus)
    @reaction("7.1.1.a 7.1.2.a 7.2.2.1 7.2.2.2")
    def accept(self, event: FromTrackside[CbiStatus]) -> None:
        if not self.is_about_own_area(event.peer, event.message):
            return
        before, self._status[event.peer] = self._status.get(event.peer), event.message
        if before is not event.message and before != event.message:
            self.rbc.publish(GroundChanged(event.peer))

    @condition(always="7.1.5 7.1.6 7.1.7")
    def is_about_own_area(self, cbi: str, status: CbiStatus) -> bool:
        line = self.declared.line
        return status is self._status.get(cbi) or (
            all(name in line.section and line.section[name].cbi == cbi for name in status.free_sections)
            and all(name in line.route for name in status.routes)
        )

    def is_contradicted(self, route: Route) -> bool:
        reported = self._of(self.declared.line.signal[route.signal].cbi).routes.get(route.name, RouteState.UNAVAILABLE)
        return reported is not self.state_of(route)

    def active_disasters(self, cbi: str) -> list[Area]:
        sections, quiet = self.rbc.layout.sections_of_cbi[cbi], self._of(cbi).quiet_disaster_areas
        return [
            area
            for area in self.declared.line.disaster_areas
            if area.name not in quiet and any(overlap(each, area) for each in sections)
        ]

    def state_of(self, route: Route) -> RouteState:
        """Type B believes a route only if its signal and points bear it out."""
        status = self._of(self.declared.line.signal[route.signal].cbi)
        state = status.routes.get(route.name, RouteState.UNAVAILABLE)
        checked = self.type_b and state in _ASPECT_OF
        if checked and not (self.signal_agrees(route, state, status) and self.points_agree(route, status)):
            return RouteState.UNAVAILABLE
        return state

    @condition(always="6.4.4 7.2.2.2 7.2.3.3")
    def signal_agrees(self, route: Route, state: RouteState, status: CbiStatus) -> bool:
        return status.signals.get(route.signal) is _ASPECT_OF[state]

    @condition(always="6.4.4 7.2.2.2 7.2.3.4")
    def points_agree(self, route: Route, status: CbiStatus) -> bool:
        return all(status.points.get(point) is position for point, position in route.points.items())

    @condition(never="6.4.9 6.4.10", always="6.4.9 6.4.11")
    def is_call_on(self, leg: Leg) -> bool:
        return leg.route is not None and self.state_of(leg.route) is RouteState.CALL_ON

    def is_occupied(self, leg: Leg) -> bool:
        if leg.route is None:
            return self.block_is_occupied(leg.sections[0])
        state = self.state_of(leg.route)
        return state is RouteState.IN_USE or (state is RouteState.NORMAL and self.route_is_occupied(leg))

    @condition(never="5.5.4 5.5.5 6.4.1 6.4.4 6.4.22 6.5.2.b 7.2.2.1 7.2.2.2")
    def block_is_occupied(self, block: Section) -> bool:
        return block.name not in self._of(block.cbi).free_sections or block.name in self._beyond_capacity

    @condition(never="6.4.4 7.2.2.2 7.2.3.5")
    def route_is_occupied(self, leg: Leg) -> bool:
        return any(section.name not in self._of(section.cbi).free_sections for section in leg.sections)

    def leg_after(self, leg: Leg) -> Leg | None:
        """The route that is open from the signal at the leg's end or, where there is no signal, the next block."""
        layout, last = self.rbc.layout, leg.sections[-1]
        if routes := layout.routes_after(last, leg.direction):
            open_routes = [route for route in routes if self.is_open(route)]
            return layout.route_leg(open_routes[0]) if len(open_routes) == 1 else None
        following = layout.straight_after(last, leg.direction)
        return layout.section_leg(following, leg.direction) if isinstance(following, Block) else None

    @condition(never="6.4.3 6.4.4")
    def is_open(self, route: Route) -> bool:
        return self.state_of(route) in _ASPECT_OF

    def leg_at(self, section: Section, direction: Direction) -> Leg | None:
        """Where the path of a train that is in this section begins. Among points, that takes a locked route."""
        layout = self.rbc.layout
        if isinstance(section, Block) or layout.routes_after(section, direction):
            return layout.section_leg(section, direction)
        routes = self.routes_locked_over(section, direction)
        return layout.route_leg(routes[0]) if len(routes) == 1 else None

    def routes_locked_over(self, section: Section, direction: Direction) -> list[Route]:
        return [
            route
            for route in self.rbc.layout.routes_over.get(section.name, ())
            if self.rbc.layout.direction_of(route) is direction and self.state_of(route) is not RouteState.UNAVAILABLE
        ]

    @objects_to(Using)
    @condition(never="6.4.15 6.4.16 6.4.17 6.4.18")
    def route_is_unavailable(self, question: Using) -> bool:
        return question.leg.route is not None and self.state_of(question.leg.route) is RouteState.UNAVAILABLE

    @objects_to(Using)
    @condition(never="6.4.3 6.4.4 7.2.2.2", always="5.1.2")
    def direction_is_opposed(self, question: Using) -> bool:
        block = question.leg.block
        return block is not None and self._of(block.cbi).directions.get(block.interval) is not question.leg.direction

    @objects_to(Using)
    @condition(never="5.5.16 6.4.4 6.10.8 7.2.2.2")
    def disaster_is_reported(self, question: Using) -> bool:
        quiet = self._of(question.leg.sections[0].cbi).quiet_disaster_areas
        return any(area.name not in quiet and question.leg.touches(area) for area in self.declared.line.disaster_areas)

    def _of(self, cbi: str) -> CbiStatus:
        return self._status.get(cbi, _NOTHING_KNOWN)
