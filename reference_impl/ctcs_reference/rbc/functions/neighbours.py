"""Messages to and from neighbour RBCs: validity, acknowledgement, repetition, and the silence of the far end."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, field

from ctcs_protocol.language import CodecError, Flow, Message, Packet, decode_message, encode_message, violations
from ctcs_protocol.language.codes import RbcMessage
from ctcs_protocol.language.units import group_id, raw_time
from ctcs_protocol.ports.rbc import AlarmKind, NeighbourConnection, NeighbourFrame
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import PoweredOn
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.rbc.functions.borders import Border, Borders
from ctcs_reference.rbc.functions.restrictions import Restrictions
from ctcs_reference.tracing import Row, condition, quantity, reaction

ACK_S = Row("time to acknowledge", "6.6.23", 3, 1.5, 6.5)
SILENCE_S = Row("silence of a neighbour", "7.4.3.3", 7, 4, 14)

UNTIL_ANSWERED, FOR_A_CANCELLATION = 10**9, 3
"""Numbers of transmissions."""

_STAMPS = 1 << 32


@dataclass(eq=False)
class Dialogue:
    """The messages of one train's handover at one border."""

    border: Border
    engine_id: int
    unacknowledged: dict[int, "_Outgoing"] = field(default_factory=dict)
    """By message number. A newer message takes the place of an older one."""


@dataclass(eq=False)
class _Outgoing:
    dialogue: Dialogue
    message: Message
    stamp: int = 0
    """Of the latest transmission."""


@dataclass(slots=True)
class FromNeighbour:
    """A valid message."""

    border: Border
    message: Message


@dataclass(slots=True)
class Acknowledged:
    dialogue: Dialogue
    number: int


@dataclass(slots=True)
class NeighbourLost:
    name: str


class Neighbours(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.lost: set[str] = set()
        self._stamp = 0
        self._sent: dict[int, _Outgoing] = {}

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self.lost.clear()
        self._sent.clear()

    @property
    def silence_s(self) -> float:
        return SILENCE_S.value if self.type_b else self.declared_silence_s()

    @quantity("7.4.3.2", -3, 7)
    def declared_silence_s(self) -> float:
        return self.declared.neighbour_timeout_s

    @quantity("6.6.22", -1.5, 3.5)
    def declared_ack_s(self) -> float:
        return self.declared.neighbour_ack_s

    @on(NeighbourConnection)
    def follow_connection(self, event: NeighbourConnection) -> None:
        if event.peer in self.rbc[Borders].neighbours:
            self.show_connection(event)
            if event.connected:
                self.lost.discard(event.peer)
            else:
                self.lost.add(event.peer)
                self.rbc.publish(NeighbourLost(event.peer))

    @reaction("7.4.3.1")
    def show_connection(self, event: NeighbourConnection) -> None:
        self.rbc[Alarms].set(AlarmKind.NEIGHBOUR_LINK_LOST, event.peer, active=not event.connected)

    @on(NeighbourFrame)
    @reaction("5.1.7 6.6.1 7.1.1.c 7.1.2.c")
    def receive(self, frame: NeighbourFrame) -> None:
        try:
            message = decode_message(Flow.RBC, frame.data)
        except CodecError:
            return
        border = self.rbc[Borders].by_group.get(group_id(message["NID_C_BORDER"], message["NID_BG"]))
        if border is None or border.neighbour.name != frame.peer or not self.is_valid(message, border):
            return
        if self.type_b and self.rbc[Restrictions].is_not_initialised():
            return
        if message["M_ACK"]:
            self.acknowledge(border, message)
        self.rbc.publish(FromNeighbour(border, message))
        outgoing = self._sent.get(message["T_RBCACK"]) if message.number == RbcMessage.ACK else None
        if outgoing and self.is_in_time(outgoing, message["T_RBCACK"]):
            if outgoing.dialogue.unacknowledged.get(outgoing.message.number) is outgoing:
                del outgoing.dialogue.unacknowledged[outgoing.message.number]
            self.rbc.publish(Acknowledged(outgoing.dialogue, outgoing.message.number))

    @condition(always="6.6.30 7.1.5 7.1.6 7.1.7")
    def is_valid(self, message: Message, border: Border) -> bool:
        sender = group_id(message["NID_C"], message["NID_RBC"])
        return sender == border.neighbour.id and not violations(Flow.RBC, message)

    @condition(always="6.6.37 6.6.38", never="6.6.22 6.6.23")
    def is_in_time(self, outgoing: _Outgoing, stamp: int) -> bool:
        """A message is repeated, with a new stamp, at the moment when its time is up."""
        return stamp == outgoing.stamp

    @reaction("6.6.21 7.4.2.1 7.4.2.2")
    def acknowledge(self, border: Border, message: Message) -> None:
        self.send(Dialogue(border, message["NID_ENGINE"]), RbcMessage.ACK, T_RBCACK=message["T_RBC"])

    def send(
        self,
        dialogue: Dialogue,
        number: RbcMessage,
        packets: Sequence[Packet] = (),
        *,
        transmissions: int = 0,
        **values: int,
    ) -> None:
        """With `transmissions`, it asks for an acknowledgement and goes out up to that many times."""
        own, group = self.declared.own_area, dialogue.border.group
        header = {"NID_C": own.nid_c, "NID_RBC": own.nid_rbc, "NID_ENGINE": dialogue.engine_id}
        header |= {"NID_C_BORDER": group.nid_c, "NID_BG": group.nid_bg, "M_ACK": int(transmissions > 0)}
        outgoing = _Outgoing(dialogue, Message(number, header | values, list(packets)))
        if transmissions:
            dialogue.unacknowledged[number] = outgoing
            self._repeat(outgoing, transmissions)
        else:
            self._transmit(outgoing)

    def _repeat(self, outgoing: _Outgoing, left: int) -> None:
        if left and outgoing.dialogue.unacknowledged.get(outgoing.message.number) is outgoing:
            self._transmit(outgoing)
            self._sent[outgoing.stamp] = outgoing
            ack_s = ACK_S.value if self.type_b else self.declared_ack_s()
            self.rbc.timers.after(ack_s, functools.partial(self._repeat, outgoing, left - 1))
            self.rbc.timers.after(4 * ack_s, functools.partial(self._sent.pop, outgoing.stamp, None))
        else:
            outgoing.stamp = -1

    def _transmit(self, outgoing: _Outgoing) -> None:
        self._stamp = max(self._stamp + 1, raw_time(self.rbc.timers.now_ms))
        outgoing.stamp = outgoing.message.values["T_RBC"] = self._stamp % _STAMPS
        name = outgoing.dialogue.border.neighbour.name
        if name not in self.lost:
            data = encode_message(Flow.RBC, outgoing.message, self.rbc.settings.padding_bit)
            self.rbc.output(NeighbourFrame(name, data))
