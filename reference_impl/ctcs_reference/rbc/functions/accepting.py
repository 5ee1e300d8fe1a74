"""Accepts a train from a neighbour RBC: holds a path for it from the border, and takes it over there."""

import functools
from dataclasses import dataclass

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import Down, ModeCode, RbcMessage, UpPacket
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import (
    ConnectionChanged,
    Extending,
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
    Using,
)
from ctcs_reference.rbc.functions.allocation import Allocation
from ctcs_reference.rbc.functions.authorities import Granted, items_in
from ctcs_reference.rbc.functions.borders import Border
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.missions import Missions, is_plausible, read_train_data
from ctcs_reference.rbc.functions.neighbours import (
    UNTIL_ANSWERED,
    Acknowledged,
    Dialogue,
    FromNeighbour,
    NeighbourLost,
    Neighbours,
)
from ctcs_reference.rbc.functions.restrictions import Restrictions
from ctcs_reference.rbc.functions.sessions import Sessions
from ctcs_reference.rbc.functions.speed_limits import SpeedLimits
from ctcs_reference.rbc.layout import Leg
from ctcs_reference.rbc.route_information import Room
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.rbc.train import Holding, Position, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

OCCUPATION_S = Row("doubt about the first block", "6.4.20", 13, 9, 20)
ARRIVAL_S = Row("wait for the train", "6.6.33", 90, 84, 98)
ACCEPTED_MODES = {
    ModeCode.FS: Row("accepted in FS", "", True),
    ModeCode.CO: Row("accepted in CO", "6.6.45", True, False),
}
NEEDS_CONNECTION = Row("handover needs the train's connection", "6.6.36", False, True)

_UNCHANGED, _CREATED, _EXTENDED, _SHORTENED = range(4)  # Q_RRIMACHANGE
_CANCELLATIONS = 3


class _Arrival:
    def __init__(self, function: "Accepting", border: Border, message: Message, train_data: Packet) -> None:
        self.border = border
        self.dialogue = Dialogue(border, message["NID_ENGINE"])
        inward = border.outward.opposite
        at = border.along(inward)
        self.position = Position(border.group, inward, at, at, at, ())
        self.stand_in = Train(
            message["NID_ENGINE"], position=self.position, data=read_train_data(train_data), expected=True
        )
        self.room: Room | None = None
        self.sent: tuple[int, list[Packet]] | None = None
        self.occupied_ms: int | None = None
        self.announced = False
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
            self.take_request(arrival, Room.of(message))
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

    def take_request(self, arrival: _Arrival, room: Room) -> None:
        if arrival.room is None or self.is_new(arrival.room, room):
            arrival.room = room
            self._offer(arrival, asked=True)

    @condition(never="6.6.9")
    def is_new(self, old: Room, new: Room) -> bool:
        return old != new

    @on(TracksideCycle)
    def show_life(self, _: TracksideCycle) -> None:
        for arrival in self._at.values():
            self.rbc[Neighbours].send(arrival.dialogue, RbcMessage.LIFE_SIGN)

    @on(GroundChanged)
    @reaction("6.6.13")
    def follow_ground(self, _: GroundChanged) -> None:
        for arrival in self._at.values():
            self._offer(arrival)

    @on(RestrictionsChanged)
    @reaction("6.6.14 6.7.8 6.7.9")
    def follow_restrictions(self, _: RestrictionsChanged) -> None:
        for arrival in self._at.values():
            self._offer(arrival)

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
            self.rbc[Neighbours].send(arrival.dialogue, RbcMessage.CANCELLATION, transmissions=_CANCELLATIONS)

    @reaction("7.4.3.6")
    def time_out(self, arrival: _Arrival) -> None:
        """The path stays held while the train may still run on the authority that it has."""
        arrival.dialogue.unacknowledged.clear()
        if self._at.get(arrival.border) is arrival:
            del self._at[arrival.border]
            self.rbc.timers.after(ARRIVAL_S.value, lambda: self.rbc[Allocation].cut(arrival.stand_in, 0))

    @on(NeighbourLost)
    def lose_neighbour(self, event: NeighbourLost) -> None:
        for arrival in list(self._at.values()):
            if arrival.border.neighbour.name == event.name:
                self.time_out(arrival)

    @quantity("6.4.19", -4, 7)
    def declared_occupation_s(self) -> float:
        return self.declared.border_occupation_s

    @condition(never="6.4.19 6.4.20", always="6.4.19 6.4.20")
    def may_be_the_train(self, arrival: _Arrival) -> bool:
        """Of an occupation of the first block, which the CBI can report before the train does."""
        timers, delay_s = self.rbc.timers, OCCUPATION_S.value if self.type_b else self.declared_occupation_s()
        if arrival.occupied_ms is None:
            arrival.occupied_ms = timers.now_ms
            timers.after(delay_s, lambda: self._offer(arrival))
        return arrival.announced or timers.now_ms - arrival.occupied_ms < round(delay_s * 1000)

    @condition(always="6.6.9")
    def has_room_for(self, arrival: _Arrival, legs: list[Leg]) -> bool:
        room, (links, gradients, speeds) = arrival.room, items_in(legs, arrival.position)
        return room is not None and (
            legs[-1].end - arrival.position.front <= room.distance_m
            and len(legs) <= room.legs
            and len(self.rbc[SpeedLimits].over(legs)) <= room.restrictions
            and (links <= room.links and gradients <= room.gradients and speeds <= room.speeds)
        )

    @reaction("6.6.15 6.6.16")
    def add_national_values(self, draft: Draft) -> None:
        draft.extra.append(self.rbc[Missions].national_values(draft.position.q_dir))

    def _offer(self, arrival: _Arrival, asked: bool = False) -> None:
        """Bring the path up to date, and describe all of it if anything has changed."""
        if (
            self._at.get(arrival.border) is not arrival
            or not arrival.room
            or self.rbc[Restrictions].is_not_initialised()
        ):
            return
        train, position = arrival.stand_in, arrival.position
        self._trim(arrival)
        self._extend(arrival)
        legs = [holding.leg for holding in train.path]
        end = legs[-1].end if legs else round(position.front)
        draft = Draft.over(train, position, legs, end)
        draft.on_sight = [(holding.leg.start, holding.leg.end) for holding in train.path if holding.on_sight]
        # The border's group may lie a few metres outside the first leg, and the profiles must begin at it.
        for profile in (draft.gradients, draft.speeds):
            profile[:1] = [(position.origin, profile[0][1] if profile else 0)]
        self.rbc.publish(draft)
        self.add_national_values(draft)
        before, packets = arrival.sent, draft.packets()
        if asked or before != (end, packets):
            arrival.sent = (end, packets)
            values = {"Q_RRIMACHANGE": _CREATED, "Q_MATIMER": 0}
            if before and end == before[0]:
                values |= {"Q_RRIMACHANGE": _UNCHANGED, "Q_TDCHANGE": int(packets != before[1])}
            elif before:
                values["Q_RRIMACHANGE"] = _EXTENDED if end > before[0] else _SHORTENED
            number = RbcMessage.ROUTE_INFORMATION
            self.rbc[Neighbours].send(arrival.dialogue, number, packets, transmissions=UNTIL_ANSWERED, **values)

    def _trim(self, arrival: _Arrival) -> None:
        train, interlocking = arrival.stand_in, self.rbc[Interlocking]
        legs = [holding.leg for holding in train.path]
        if not legs or not interlocking.is_occupied(legs[0]):
            arrival.occupied_ms = None
        for index, leg in enumerate(legs):
            taken = interlocking.is_occupied(leg) and not (index == 0 and self.may_be_the_train(arrival))
            changed = interlocking.is_call_on(leg) != train.path[index].call_on and not arrival.announced
            if (
                taken
                or changed
                or not self.rbc.permits(Using(train, leg))
                or not self.has_room_for(arrival, legs[: index + 1])
            ):
                self.rbc[Allocation].withdraw(train, index)
                return

    def _extend(self, arrival: _Arrival) -> None:
        train, interlocking = arrival.stand_in, self.rbc[Interlocking]
        last = Holding(self.rbc.layout.section_leg(arrival.border.outside, arrival.position.direction))
        while not (last := train.path[-1] if train.path else last).on_sight and (
            leg := interlocking.leg_after(last.leg)
        ):
            usable = self.rbc.permits(Extending(train, leg)) and self.rbc.permits(Using(train, leg))
            if (
                not usable
                or interlocking.is_occupied(leg)
                or not self.has_room_for(arrival, [*(h.leg for h in train.path), leg])
            ):
                return
            call_on = interlocking.is_call_on(leg)
            self.rbc[Allocation].take(train, Holding(leg, call_on, on_sight=call_on))

    def _of(self, engine_id: int) -> _Arrival | None:
        return next((each for each in self._at.values() if each.dialogue.engine_id == engine_id), None)

    def _end(self, arrival: _Arrival) -> bool:
        """False if it had ended already."""
        if self._at.get(arrival.border) is not arrival:
            return False
        del self._at[arrival.border]
        arrival.dialogue.unacknowledged.clear()
        arrival.neighbour.stop()
        self.rbc[Allocation].cut(arrival.stand_in, 0)
        return True
