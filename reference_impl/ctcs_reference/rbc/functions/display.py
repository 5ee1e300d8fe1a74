"""What the maintenance unit shows. Each pane is one function."""

from typing import Any

from ctcs_protocol.ports.rbc import MaintenanceView, ShownTrain, ViewRequest
from ctcs_protocol.trackside.messages import RouteState
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.functions.borders import Borders
from ctcs_reference.rbc.functions.cbi_links import CbiLinks
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.links import Links
from ctcs_reference.rbc.functions.neighbours import Neighbours
from ctcs_reference.rbc.functions.restrictions import Restrictions
from ctcs_reference.rbc.functions.start_up import StartUp
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.rbc.functions.train_status import TrainStatusReports
from ctcs_reference.tracing import reaction

PRODUCT_ID = "ctcs-reference-rbc 1.0"

Pane = dict[str, Any] | None


class Display(Function):
    @on(ViewRequest)
    def show(self, _: ViewRequest) -> None:
        panes = (self.product, self.state, self.links, self.plan, self.trains, self.routes, self.limits, self.anomalies)
        self.rbc.output(MaintenanceView(**{key: value for pane in panes for key, value in (pane() or {}).items()}))

    @reaction("6.11.3")
    def product(self) -> Pane:
        return {"product_id": PRODUCT_ID}

    @reaction("6.11.5.a 6.11.6.a")
    def state(self) -> Pane:
        failed = tuple(channel for channel, works in enumerate(self.rbc[StartUp].channels_working) if not works)
        return {"in_service": self.rbc.in_service, "failed_channels": failed}

    @reaction("6.11.5.b 6.11.6.b")
    def links(self) -> Pane:
        names = [*self.rbc[Trackside].cbis, *self.rbc[Links].watchdogs, *self.rbc[Borders].neighbours]
        lost = self.rbc[CbiLinks].lost | self.rbc[Links].lost | self.rbc[Neighbours].lost
        return {
            "links_up": tuple(name for name in names if name not in lost),
            "links_down": tuple(name for name in names if name in lost),
        }

    @reaction("6.11.5.c 6.11.6.c")
    def plan(self) -> Pane:
        line, area = self.declared.line, self.declared.own_area
        return {
            "stations": tuple(each.name for each in line.stations if area.from_m <= each.from_m < area.to_m),
            "sections": tuple(each.name for each in line.section.values() if area.from_m <= each.from_m < area.to_m),
        }

    @reaction("6.11.5.d 6.11.6.d 6.11.5.e 6.11.6.e")
    def trains(self) -> Pane:
        statuses = [self.rbc[TrainStatusReports].status_of(train) for train in self.rbc.trains.values()]
        shown = (
            ShownTrain(
                each.engine_id,
                each.train_number,
                each.front.at_m if each.front else None,
                each.speed_kmh,
                None if each.mode is None else int(each.mode),
                None if each.level is None else int(each.level),
                each.authority_end_m,
            )
            for each in statuses
        )
        return {"trains": tuple(shown)}

    @reaction("6.11.5.e 6.11.6.e")
    def routes(self) -> Pane:
        state_of, routes = self.rbc[Interlocking].state_of, self.declared.line.routes
        return {"routes_set": tuple(route.name for route in routes if state_of(route) is not RouteState.UNAVAILABLE)}

    @reaction("6.11.5.f 6.11.6.f")
    def limits(self) -> Pane:
        return {"restrictions": tuple(self.rbc[Restrictions].in_force)}

    @reaction("6.11.6.g")
    def anomalies(self) -> Pane:
        routes = self.declared.line.routes
        return {"anomalies": tuple(route.name for route in routes if self.rbc[Interlocking].is_contradicted(route))}
