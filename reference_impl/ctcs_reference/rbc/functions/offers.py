"""The track that is held for a train that a neighbour is handing over, and its description in message 221."""

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import RbcMessage
from ctcs_reference.rbc.core import Function
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import (
    Extending,
    Using,
)
from ctcs_reference.rbc.functions.allocation import Allocation
from ctcs_reference.rbc.functions.authorities import items_in
from ctcs_reference.rbc.functions.borders import Border
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.missions import Missions, read_train_data
from ctcs_reference.rbc.functions.neighbours import (
    UNTIL_ANSWERED,
    Dialogue,
    Neighbours,
)
from ctcs_reference.rbc.functions.restrictions import Restrictions
from ctcs_reference.rbc.functions.speed_limits import SpeedLimits
from ctcs_reference.rbc.layout import Leg
from ctcs_reference.rbc.route_information import Room
from ctcs_reference.rbc.train import Holding, Position, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

OCCUPATION_S = Row("doubt about the first block", "6.4.20", 13, 9, 20)

_UNCHANGED, _CREATED, _EXTENDED, _SHORTENED = range(4)  # Q_RRIMACHANGE


class Offer:
    def __init__(self, border: Border, engine_id: int, train_data: Packet) -> None:
        self.border = border
        self.dialogue = Dialogue(border, engine_id)
        inward = border.outward.opposite
        at = border.along(inward)
        self.position = Position(border.group, inward, at, at, at, ())
        self.stand_in = Train(engine_id, position=self.position, data=read_train_data(train_data), expected=True)
        self.room: Room | None = None
        self.sent: tuple[int, list[Packet]] | None = None
        self.occupied_ms: int | None = None
        self.announced = False
        self.ended = False


class Offers(Function):
    def take_request(self, offer: Offer, room: Room) -> None:
        if offer.room is None or self.is_new(offer.room, room):
            offer.room = room
            self.update(offer, asked=True)

    @condition(never="6.6.9")
    def is_new(self, old: Room, new: Room) -> bool:
        return old != new

    def update(self, offer: Offer, asked: bool = False) -> None:
        """Bring the path up to date, and describe all of it if anything has changed."""
        if offer.ended or not offer.room or self.rbc[Restrictions].is_not_initialised():
            return
        train, position = offer.stand_in, offer.position
        self._trim(offer)
        self._extend(offer)
        legs = [holding.leg for holding in train.path]
        end = legs[-1].end if legs else round(position.front)
        draft = Draft.over(train, position, legs, end)
        draft.on_sight = [(holding.leg.start, holding.leg.end) for holding in train.path if holding.on_sight]
        # The border's group may lie a few metres outside the first leg, and the profiles must begin at it.
        for profile in (draft.gradients, draft.speeds):
            profile[:1] = [(position.origin, profile[0][1] if profile else 0)]
        self.rbc.publish(draft)
        self.add_national_values(draft)
        before, packets = offer.sent, draft.packets()
        if asked or before != (end, packets):
            offer.sent = (end, packets)
            values = {"Q_RRIMACHANGE": _CREATED, "Q_MATIMER": 0}
            if before and end == before[0]:
                values |= {"Q_RRIMACHANGE": _UNCHANGED, "Q_TDCHANGE": int(packets != before[1])}
            elif before:
                values["Q_RRIMACHANGE"] = _EXTENDED if end > before[0] else _SHORTENED
            number = RbcMessage.ROUTE_INFORMATION
            self.rbc[Neighbours].send(offer.dialogue, number, packets, transmissions=UNTIL_ANSWERED, **values)

    @quantity("6.4.19", -4, 7)
    def declared_occupation_s(self) -> float:
        return self.declared.border_occupation_s

    @condition(never="6.4.19 6.4.20", always="6.4.19 6.4.20")
    def may_be_the_train(self, offer: Offer) -> bool:
        """Of an occupation of the first block, which the CBI can report before the train does."""
        timers, delay_s = self.rbc.timers, OCCUPATION_S.value if self.type_b else self.declared_occupation_s()
        if offer.occupied_ms is None:
            offer.occupied_ms = timers.now_ms
            timers.after(delay_s, lambda: self.update(offer))
        return offer.announced or timers.now_ms - offer.occupied_ms < round(delay_s * 1000)

    @condition(always="6.6.9")
    def has_room_for(self, offer: Offer, legs: list[Leg]) -> bool:
        room, (links, gradients, speeds) = offer.room, items_in(legs, offer.position)
        return room is not None and (
            legs[-1].end - offer.position.front <= room.distance_m
            and len(legs) <= room.legs
            and len(self.rbc[SpeedLimits].over(legs)) <= room.restrictions
            and (links <= room.links and gradients <= room.gradients and speeds <= room.speeds)
        )

    @reaction("6.6.15 6.6.16")
    def add_national_values(self, draft: Draft) -> None:
        draft.extra.append(self.rbc[Missions].national_values(draft.position.q_dir))

    def _trim(self, offer: Offer) -> None:
        train, interlocking = offer.stand_in, self.rbc[Interlocking]
        legs = [holding.leg for holding in train.path]
        if not legs or not interlocking.is_occupied(legs[0]):
            offer.occupied_ms = None
        for index, leg in enumerate(legs):
            taken = interlocking.is_occupied(leg) and not (index == 0 and self.may_be_the_train(offer))
            changed = interlocking.is_call_on(leg) != train.path[index].call_on and not offer.announced
            if (
                taken
                or changed
                or not self.rbc.permits(Using(train, leg))
                or not self.has_room_for(offer, legs[: index + 1])
            ):
                self.rbc[Allocation].withdraw(train, index)
                return

    def _extend(self, offer: Offer) -> None:
        train, interlocking = offer.stand_in, self.rbc[Interlocking]
        last = Holding(self.rbc.layout.section_leg(offer.border.outside, offer.position.direction))
        while not (last := train.path[-1] if train.path else last).on_sight and (
            leg := interlocking.leg_after(last.leg)
        ):
            usable = self.rbc.permits(Extending(train, leg)) and self.rbc.permits(Using(train, leg))
            if (
                not usable
                or interlocking.is_occupied(leg)
                or not self.has_room_for(offer, [*(h.leg for h in train.path), leg])
            ):
                return
            call_on = interlocking.is_call_on(leg)
            self.rbc[Allocation].take(train, Holding(leg, call_on, on_sight=call_on))
