"""Accepts a train from a neighbour RBC, from the pre-announcement until it is taken over at the border."""

import functools
from dataclasses import dataclass

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import Down, ModeCode, RbcMessage, UpPacket
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import (
    ConnectionChanged,
    GroundChanged,
    LeavingArea,
    PoweredOn,
    Registered,
    Reported,
    RestrictionsChanged,
    Sending,
    TracksideCycle,
    TrainDataAccepted,
    TrainEvent,
)
from ctcs_reference.rbc.functions.allocation import Allocation
from ctcs_reference.rbc.functions.authorities import Granted
from ctcs_reference.rbc.functions.borders import Border
from ctcs_reference.rbc.functions.missions import is_plausible
from ctcs_reference.rbc.functions.neighbours import (
    FOR_A_CANCELLATION,
    Acknowledged,
    FromNeighbour,
    NeighbourLost,
    Neighbours,
)
from ctcs_reference.rbc.functions.offers import Offer, Offers
from ctcs_reference.rbc.functions.sessions import Sessions
from ctcs_reference.rbc.functions.speed_limits import SpeedLimits
from ctcs_reference.rbc.route_information import Room
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

ARRIVAL_S = Row("wait for the train", "6.6.33", 90, 84, 98)
ACCEPTED_MODES = {
    ModeCode.FS: Row("accepted in FS", "", True),
    ModeCode.CO: Row("accepted in CO", "6.6.45", True, False),
}
NEEDS_CONNECTION = Row("handover needs the train's connection", "6.6.36", False, True)


class _Arrival(Offer):
    def __init__(self, function: "Accepting", border: Border, message: Message, train_data: Packet) -> None:
        super().__init__(border, message["NID_ENGINE"], train_data)
        silence_s = function.rbc[Neighbours].silence_s
        self.neighbour = Watchdog(function.rbc.timers, silence_s, functools.partial(function.time_out, self))


@dataclass
class _Newcomer:
    awaits_data: bool = False
    entered_by: Border | None = None


class Accepting(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._at: dict[Border, _Arrival] = {}

    @on(PoweredOn)
    @reaction("6.1.2.c 6.1.3.d")
    def forget_arrivals(self, _: PoweredOn) -> None:
        self._at.clear()

    @on(FromNeighbour)
    def hear_neighbour(self, event: FromNeighbour) -> None:
        message = event.message
        if message.number == RbcMessage.PRE_ANNOUNCEMENT and self.is_free(event.border):
            self.expect(event.border, message)
        arrival = self._at.get(event.border)
        if arrival is None or arrival.dialogue.engine_id != message["NID_ENGINE"]:
            return
        arrival.neighbour.feed()
        if message.number == RbcMessage.ROUTE_INFORMATION_REQUEST:
            self.rbc[Offers].take_request(arrival, Room.of(message))
        elif message.number == RbcMessage.ANNOUNCEMENT and not arrival.announced:
            arrival.announced = True
            wait_s = ARRIVAL_S.value if self.type_b else self.declared_arrival_s()
            self.rbc.timers.after(wait_s, lambda: self.give_up(arrival))
        elif message.number == RbcMessage.CANCELLATION:
            self.cancel(arrival)

    @condition(always="6.6.2")
    def is_free(self, border: Border) -> bool:
        return border not in self._at

    @reaction("5.5.7 6.6.2 6.6.3 7.4.2.2")
    def expect(self, border: Border, message: Message) -> None:
        train_data, mode = message.packet(UpPacket.TRAIN_DATA), ACCEPTED_MODES.get(message["M_MODE"])
        if train_data and is_plausible(train_data) and mode and mode.value:
            if earlier := self._at.get(border):
                self._end(earlier)
            self._at[border] = _Arrival(self, border, message, train_data)

    @on(TracksideCycle)
    def show_life(self, _: TracksideCycle) -> None:
        for arrival in self._at.values():
            self.rbc[Neighbours].send(arrival.dialogue, RbcMessage.LIFE_SIGN)

    @on(GroundChanged)
    @reaction("6.6.13")
    def follow_ground(self, _: GroundChanged) -> None:
        for arrival in self._at.values():
            self.rbc[Offers].update(arrival)

    @on(RestrictionsChanged)
    @reaction("6.6.14 6.7.8 6.7.9")
    def follow_restrictions(self, _: RestrictionsChanged) -> None:
        for arrival in self._at.values():
            self.rbc[Offers].update(arrival)

    @on(Acknowledged, TracksideCycle)
    def free_when_heard(self, _: Acknowledged | TracksideCycle) -> None:
        """What was cut from an offer may still be in the train's authority until the neighbour has the new one."""
        for arrival in self._at.values():
            if self.knows_its_offer(arrival):
                self.rbc[Allocation].free_withdrawn(arrival.stand_in)

    @condition(never="6.4.2", always="6.4.2")
    def knows_its_offer(self, arrival: _Arrival) -> bool:
        return RbcMessage.ROUTE_INFORMATION not in arrival.dialogue.unacknowledged

    @on(Registered)
    def note_newcomer(self, event: Registered) -> None:
        event.train.state(_Newcomer).awaits_data = self._of(event.train.engine_id) is not None

    @objects_to(Sending)
    @condition(never="6.6.40")
    def awaits_train_data(self, question: Sending) -> bool:
        train = question.train
        return train.state(_Newcomer).awaits_data and train.data is None and question.number != Down.SESSION_END_ACK

    @objects_to(LeavingArea)
    @condition(never="6.3.2.4.b 6.3.2.5.b")
    def is_arriving(self, question: LeavingArea) -> bool:
        train, border = question.train, question.train.state(_Newcomer).entered_by
        return self._of(train.engine_id) is not None or (border is not None and train.lrbg_id == border.group.id)

    @on(Reported, TrainDataAccepted)
    def follow_train(self, event: TrainEvent) -> None:
        train, position, arrival = event.train, event.train.position, self._of(event.train.engine_id)
        if arrival and position and train.data and position.direction is arrival.position.direction:
            on_track = position.section.track == arrival.border.outside.track
            if on_track and position.max_front > self.line_of(arrival):
                self.take_over(arrival, train)

    @quantity("6.6.19", -45, 45)
    def line_of(self, arrival: _Arrival) -> float:
        return arrival.position.front

    @reaction("6.6.4 6.6.19 7.4.2.2")
    def take_over(self, arrival: _Arrival, train: Train) -> None:
        self.rbc[Neighbours].send(arrival.dialogue, RbcMessage.TAKING_OVER)
        if not self.has_own_data(train):
            train.data = arrival.stand_in.data
        withdrawn = self.rbc[Allocation].pass_on(arrival.stand_in, train)
        self.rbc[SpeedLimits].pass_on(arrival.stand_in, train)
        train.state(_Newcomer).entered_by = arrival.border
        if train.path:
            # It may still have the longer authority, so the next one is sent as a shortening.
            granted = train.state(Granted)
            granted.end, granted.stale = max([train.path_end, *(each.leg.end for each in withdrawn)]), True
        self._end(arrival)

    @condition(never="6.6.31")
    def has_own_data(self, train: Train) -> bool:
        return train.data is not None

    @on(ConnectionChanged)
    def follow_connection(self, event: ConnectionChanged) -> None:
        if not event.connected and NEEDS_CONNECTION.value and (arrival := self._of(event.engine_id)):
            self._end(arrival)

    @reaction("6.6.27")
    def cancel(self, arrival: _Arrival) -> None:
        self._end(arrival)
        if train := self.rbc.trains.get(arrival.dialogue.engine_id):
            self.send_away(train)

    @reaction("6.3.2.4.f 6.3.2.5.f")
    def send_away(self, train: Train) -> None:
        train.state(_Newcomer).awaits_data = False
        self.rbc[Sessions].order_end(train)

    @quantity("6.6.32", -8, 8)
    def declared_arrival_s(self) -> float:
        return self.declared.handover_arrival_s

    @reaction("6.6.32 6.6.33")
    def give_up(self, arrival: _Arrival) -> None:
        if self._end(arrival) and self.type_b:
            self.rbc[Neighbours].send(arrival.dialogue, RbcMessage.CANCELLATION, transmissions=FOR_A_CANCELLATION)

    @reaction("7.4.3.6")
    def time_out(self, arrival: _Arrival) -> None:
        """The path stays held while the train may still run on the authority that it has."""
        arrival.dialogue.unacknowledged.clear()
        if not arrival.ended:
            del self._at[arrival.border]
            arrival.ended = True
            self.rbc.timers.after(ARRIVAL_S.value, lambda: self.rbc[Allocation].cut(arrival.stand_in, 0))

    @on(NeighbourLost)
    def lose_neighbour(self, event: NeighbourLost) -> None:
        for arrival in list(self._at.values()):
            if arrival.border.neighbour.name == event.name:
                self.time_out(arrival)

    def _of(self, engine_id: int) -> _Arrival | None:
        return next((each for each in self._at.values() if each.dialogue.engine_id == engine_id), None)

    def _end(self, arrival: _Arrival) -> bool:
        """False if it had ended already."""
        if arrival.ended:
            return False
        del self._at[arrival.border]
        arrival.ended = True
        arrival.dialogue.unacknowledged.clear()
        arrival.neighbour.stop()
        self.rbc[Allocation].cut(arrival.stand_in, 0)
        return True
