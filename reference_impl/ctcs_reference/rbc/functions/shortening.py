"""Holds every authority against the ground whenever that changes, and pulls it back from what is no longer safe."""

from ctcs_protocol.language.codes import Down, LevelCode, Up
from ctcs_protocol.trackside.messages import RouteState
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import GroundChanged, PathCut, Received, Using
from ctcs_reference.rbc.functions.allocation import Allocation
from ctcs_reference.rbc.functions.authorities import Authorities, Granted
from ctcs_reference.rbc.functions.borders import Borders
from ctcs_reference.rbc.functions.emergency import ConditionalStopAnswered, EmergencyStops
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.train import Holding, Train
from ctcs_reference.tracing import condition, reaction

_REPORT_DELAY_S = 8
"""The longest that a moving train takes to report where it is."""


class Shortening(Function):
    @on(GroundChanged)
    @reaction("6.4.6.c 6.4.7.d")
    def supervise_area(self, event: GroundChanged) -> None:
        for train in self.rbc[Allocation].holders_in(event.cbi):
            if not train.expected:
                self.supervise(train)

    def supervise(self, train: Train, patient: bool = True) -> None:
        own = train.own_index()
        if own is None and self.rbc[Borders].has_left(train):
            return
        if own is not None and train.path[own].leg.route and self._is_unfit(train, train.path[own]):
            self.stop_in_route(train)
            return
        for index in range(0 if own is None else own + 1, len(train.path)):
            holding = train.path[index]
            if self._is_unfit(train, holding):
                self.shorten(train, index)
                return
            if self.rbc[Interlocking].is_occupied(holding.leg) and index > 0:
                if not self.may_be_own_occupation(index, own):
                    self.shorten(train, index)
                    return
                if not self.is_first_beyond_level_border(holding):
                    if self.rbc.settings.conditional_stops_at_ctcs2 or not self._is_on_ctcs2_approach(train):
                        self.ask_train(train, holding)
                elif patient and self._may_have_reached(train, holding):
                    self.rbc.timers.after(_REPORT_DELAY_S, lambda: self.supervise(train, patient=False))
                else:
                    self.shorten(train, index)
                    return

    @condition(never="6.10.6", always="6.10.6")
    def is_first_beyond_level_border(self, holding: Holding) -> bool:
        return any(border.at_m == abs(holding.leg.start) for border in self.declared.line.level_borders)

    @reaction("5.5.12 6.10.6 6.10.20")
    def ask_train(self, train: Train, holding: Holding) -> None:
        self.rbc[EmergencyStops].stop_before(train, holding)

    def _is_on_ctcs2_approach(self, train: Train) -> bool:
        """Such an onboard only stores a conditional stop, and the repeats would push its authority out of the store."""
        return train.report is not None and train.report.level is LevelCode.STM

    def _may_have_reached(self, train: Train, holding: Holding) -> bool:
        run_m = train.report.speed_kmh / 3.6 * _REPORT_DELAY_S if train.report else 0
        return train.position is not None and train.position.max_front + run_m >= holding.leg.start

    @condition(always="6.4.22")
    def may_be_own_occupation(self, index: int, own: int | None) -> bool:
        """The train may have entered the next leg since it last reported. Only the train can tell."""
        return own is not None and index == own + 1

    @on(ConditionalStopAnswered)
    def settle_occupation(self, event: ConditionalStopAnswered) -> None:
        train, holding = event.train, event.holding
        if holding not in train.path:
            return
        if event.accepted and not (train.position and train.position.max_front >= holding.leg.start):
            self.shorten(train, train.path.index(holding))
        elif event.accepted:
            self.rbc[Authorities].send(train)

    @reaction("6.4.15 6.4.16")
    def stop_in_route(self, train: Train) -> None:
        if train.state(Granted).end is None:
            self.rbc[Allocation].release(train)
        else:
            self.rbc[EmergencyStops].stop(train)

    @reaction("6.4.17 6.4.18 6.4.22 6.5.1.b 6.5.2.c 6.5.2.d 6.5.3.b 6.10.8 7.2.3.5")
    def shorten(self, train: Train, index: int) -> None:
        """To the start of this leg of the path. A train that cannot be placed can only be stopped."""
        placed = train.own_index() is not None
        if placed:
            self.rbc[Allocation].withdraw(train, index)
            self.rbc.publish(PathCut(train))
        if train.state(Granted).end is None:
            self.rbc[Allocation].free_withdrawn(train)
        elif placed:
            self.rbc[Authorities].send(train)
        else:
            self.rbc[EmergencyStops].stop(train)

    @on(Up.ACK)
    def free_when_heard(self, event: Received) -> None:
        if self.knows_its_authority(event.train):
            self.rbc[Allocation].free_withdrawn(event.train)

    @condition(never="6.4.2", always="6.4.2")
    def knows_its_authority(self, train: Train) -> bool:
        sent = bool(train.path) and train.state(Granted).end == train.path_end
        return sent and not self.rbc[Radio].awaits(train, Down.MOVEMENT_AUTHORITY)

    def _is_unfit(self, train: Train, holding: Holding) -> bool:
        route = holding.leg.route
        downgraded = route and not holding.call_on and self.rbc[Interlocking].state_of(route) is RouteState.CALL_ON
        return bool(downgraded) or not self.rbc.permits(Using(train, holding.leg))
