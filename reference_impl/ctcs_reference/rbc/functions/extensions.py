"""The part of an authority that lies beyond the border: the room for it, and what the neighbour puts there."""

import math
from dataclasses import dataclass

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import INFINITE_DISTANCE, NON_REVOCABLE_TSR, Down, DownPacket, QScale
from ctcs_protocol.language.units import metres
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import RestrictionsChanged
from ctcs_reference.rbc.functions.authorities import MOST_ITEMS, MOST_METRES, Authorities, items_in
from ctcs_reference.rbc.functions.borders import Border
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.speed_limits import SpeedLimits
from ctcs_reference.rbc.route_information import Room, RouteInformation
from ctcs_reference.rbc.train import Beyond, Position, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

ACKNOWLEDGE_NATIONAL_VALUES = Row("neighbour's national values acknowledged", "6.6.18", True, False)


@dataclass
class _Asked:
    room: Room | None = None
    national_values: Packet | None = None


class Extensions(Function):
    def room_of(self, train: Train, border: Border) -> Room:
        """For a request. What the neighbour sends is held against the latest."""
        position, asked, legs = train.position, train.state(_Asked), [holding.leg for holding in train.path]
        if position and train.own_index() is not None:
            counts = (max(0, MOST_ITEMS - used) for used in items_in(legs, position))
            limits = self.rbc[SpeedLimits]
            restrictions = max(0, self.restrictions_left(len(limits.over(legs))))
            asked.room = Room(max(0, self.distance_left_m(position, border)), min(10, restrictions), *counts)
        return asked.room or Room(0, 0, 0, 0, 0)

    @quantity("6.6.6", 1000)
    def distance_left_m(self, position: Position, border: Border) -> int:
        furthest = min(position.front + self.declared.max_ma_length_m, position.origin + MOST_METRES)
        return math.floor(furthest - border.along(position.direction))

    @quantity("6.6.6", 1)
    def restrictions_left(self, used: int) -> int:
        return self.rbc[SpeedLimits].most - used

    @reaction("6.6.7")
    def accept(self, train: Train, border: Border, message: Message) -> None:
        """Only what it describes counts, and not what its Q_RRIMACHANGE and Q_TDCHANGE say of that."""
        information = RouteInformation(message, border.group, border.outward)
        beyond, room = information.beyond(border.along(border.outward)), train.state(_Asked).room
        if beyond is None or room is None or not self.fits(beyond, room):
            return
        if self.uses_own_ids(beyond):
            self.protect(train)
            return
        for packet in information.packets(DownPacket.NATIONAL_VALUES):
            self.forward_national_values(train, packet, information.locate(packet, "D_VALIDNV"))
        if train.beyond is None or self.differs(train.beyond, beyond):
            train.beyond = beyond
            self.rbc[Authorities].refresh(train)

    @condition(always="6.6.17")
    def fits(self, beyond: Beyond, room: Room) -> bool:
        return room.holds(beyond)

    @condition(never="6.7.17 6.7.18", always="6.7.17 6.7.18")
    def uses_own_ids(self, beyond: Beyond) -> bool:
        first, last = self.declared.first_tsr_id, self.declared.last_tsr_id
        return any(first <= nid <= last or nid == NON_REVOCABLE_TSR for nid, _ in beyond.limits)

    @reaction("6.7.18")
    def protect(self, train: Train) -> None:
        self.withdraw(train)

    @condition(never="6.6.39 6.7.8 6.7.9")
    def differs(self, old: Beyond, new: Beyond) -> bool:
        return old != new

    def withdraw(self, train: Train) -> None:
        in_use, train.beyond = train.extension, None
        if in_use:
            self.rbc[Authorities].refresh(train)

    @on(RestrictionsChanged)
    def make_room(self, _: RestrictionsChanged) -> None:
        """The neighbour's restrictions go, with its part of the authority, if the RBC's own leave them no room."""
        limits = self.rbc[SpeedLimits]
        for train in self.rbc.trains.values():
            if train.beyond and len(train.beyond.limits) + len(limits.over(h.leg for h in train.path)) > limits.most:
                self.withdraw(train)

    @reaction("6.6.18")
    def forward_national_values(self, train: Train, packet: Packet, valid_from: int) -> None:
        asked, position = train.state(_Asked), train.position
        if position and packet != asked.national_values:
            place = {
                "Q_DIR": position.q_dir,
                "Q_SCALE": QScale.ONE_M,
                "D_VALIDNV": max(0, valid_from - position.origin),
            }
            # Its other distances keep their meaning only at the same scale.
            for name in ("D_NVROLL", "D_NVOVTRP", "D_NVPOTRP", "D_NVSTFF"):
                place[name] = _in_metres(packet, name)
            forwarded, acknowledged = Packet(packet.number, packet.values | place), ACKNOWLEDGE_NATIONAL_VALUES.value
            if self.rbc[Radio].send(train, Down.GENERAL, [forwarded], acknowledged=acknowledged):
                asked.national_values = packet

    @on(Draft)
    @reaction("6.6.7")
    def describe(self, draft: Draft) -> None:
        if beyond := draft.train.extension:
            draft.links += [link for link in beyond.links if link not in draft.links and link.at <= beyond.end]
            draft.gradients += beyond.gradients
            draft.speeds += beyond.speeds
            draft.on_sight += beyond.on_sight
            draft.conditions += beyond.conditions


def _in_metres(packet: Packet, name: str) -> int:
    raw: int = packet[name]
    return raw if raw == INFINITE_DISTANCE else min(INFINITE_DISTANCE - 1, int(metres(raw, packet["Q_SCALE"])))
