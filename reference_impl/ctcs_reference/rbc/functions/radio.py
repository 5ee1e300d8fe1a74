"""Application messages to and from trains: validity, time stamps, repetition, and keeping the link alive."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, field

from ctcs_protocol.language import CodecError, Flow, Message, Packet, decode_message, encode_message, violations
from ctcs_protocol.language.codes import UNKNOWN_LRBG, UNKNOWN_TIME, Down, DownPacket, Up
from ctcs_protocol.language.units import raw_time
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import Deregistered, Received, Registered, Sending
from ctcs_reference.rbc.functions.connections import Connections
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import condition, reaction

_TRANSMISSIONS = 3


@dataclass(slots=True)
class Initiation:
    """Message 155, the only one that may come from an onboard with no session."""

    message: Message


@dataclass(eq=False, slots=True)
class _Outgoing:
    message: Message
    topic: object
    stamps: list[int] = field(default_factory=list)


@dataclass
class _Channel:
    heard_stamp: int = -1
    heard_ms: int = 0
    sent_stamp: int = -1
    queue: list[_Outgoing] = field(default_factory=list)
    unacknowledged: dict[object, _Outgoing] = field(default_factory=dict)
    idle: Watchdog | None = None


class Radio(Function):
    @on(RadioMessage)
    def receive(self, event: RadioMessage) -> None:
        try:
            message = decode_message(Flow.UP, event.data)
        except CodecError:
            return
        if not self.is_valid(message) or not self.rbc[Connections].speaks_for(event.link, message["NID_ENGINE"]):
            return
        if message.number == Up.SESSION_INITIATION:
            self.rbc.publish(Initiation(message))
        train = self.rbc.trains.get(message["NID_ENGINE"])
        if train is None or message["T_TRAIN"] < train.state(_Channel).heard_stamp:
            return
        channel = train.state(_Channel)
        channel.heard_stamp, channel.heard_ms = message["T_TRAIN"], self.rbc.timers.now_ms
        if train.registered or not message.packets or message.number == Up.SESSION_ESTABLISHED:
            received = Received(train, message)
            self.rbc.publish(received)
            self.rbc.publish(received, message.number)

    @condition(always="6.4.5.b 6.13.3 7.1.5 7.1.6 7.1.7")
    def is_valid(self, message: Message) -> bool:
        return message["T_TRAIN"] != UNKNOWN_TIME and not violations(Flow.UP, message)

    def send(
        self,
        train: Train,
        number: Down,
        packets: Sequence[Packet] = (),
        *,
        acknowledged: bool = False,
        topic: object = None,
        **values: int,
    ) -> bool:
        """False if it cannot go. One that is `acknowledged` is repeated, until a newer one has the same `topic`."""
        header = {"M_ACK": int(acknowledged), "NID_LRBG": train.lrbg_id if self.has_lrbg(train) else UNKNOWN_LRBG}
        ordered = list(packets)
        if self.rbc.settings.reverse_packets:
            ordered.reverse()
            ordered.sort(key=lambda packet: packet.number != DownPacket.MOVEMENT_AUTHORITY)
        outgoing = _Outgoing(Message(number, header | values, ordered), topic or object())
        waiting = train.state(_Channel).unacknowledged
        if not self._queue(train, outgoing):
            return False
        waiting.pop(outgoing.topic, None)
        if acknowledged:
            waiting[outgoing.topic] = outgoing
            self._repeat_later(train, outgoing)
        return True

    def can_send(self, train: Train, number: int) -> bool:
        return train.engine_id in self.rbc[Connections].link_of and self.rbc.permits(Sending(train, number))

    def awaits(self, train: Train, topic: object) -> bool:
        """Whether a message of this topic has yet to be acknowledged."""
        return topic in train.state(_Channel).unacknowledged

    def withdraw(self, train: Train, topic: object) -> None:
        """Stop repeating the message of this topic."""
        train.state(_Channel).unacknowledged.pop(topic, None)

    @condition(never="6.13.4")
    def has_lrbg(self, train: Train) -> bool:
        return train.lrbg_id != UNKNOWN_LRBG

    @on(Up.ACK)
    @reaction("7.5.2.3")
    def accept_acknowledgement(self, event: Received) -> None:
        waiting = event.train.state(_Channel).unacknowledged
        for outgoing in list(waiting.values()):
            if event.message["T_TRAIN_REF"] in outgoing.stamps:
                del waiting[outgoing.topic]

    @on(Registered)
    def start_keeping_alive(self, event: Registered) -> None:
        idle = Watchdog(self.rbc.timers, self.rbc.settings.keep_alive_s, lambda: self._keep_alive(event.train))
        event.train.state(_Channel).idle = idle
        idle.feed()

    @on(Deregistered)
    def close(self, event: Deregistered) -> None:
        channel = event.train.state(_Channel)
        channel.unacknowledged.clear()
        if channel.idle:
            channel.idle.stop()
            channel.idle = None

    def _keep_alive(self, train: Train) -> None:
        self.send(train, Down.GENERAL)
        if idle := train.state(_Channel).idle:
            idle.feed()

    def _repeat_later(self, train: Train, outgoing: _Outgoing) -> None:
        self.rbc.timers.after(self.rbc.settings.repeat_s, functools.partial(self._repeat, train, outgoing))

    def _repeat(self, train: Train, outgoing: _Outgoing) -> None:
        waiting = train.state(_Channel).unacknowledged
        if waiting.get(outgoing.topic) is not outgoing:
            return
        # A shortened authority is never given up: anything else that reached the train would keep the old one alive.
        if len(outgoing.stamps) < _TRANSMISSIONS or outgoing.message.number == Down.MOVEMENT_AUTHORITY:
            self._queue(train, outgoing)
            self._repeat_later(train, outgoing)
        else:
            del waiting[outgoing.topic]

    def _queue(self, train: Train, outgoing: _Outgoing) -> bool:
        if not self.can_send(train, outgoing.message.number):
            return False
        channel = train.state(_Channel)
        if not channel.queue:
            self.rbc.timers.after(0, functools.partial(self._flush, train))
        channel.queue.append(outgoing)
        if channel.idle:
            channel.idle.feed()
        return True

    def _flush(self, train: Train) -> None:
        """An onboard rejects a stamp that repeats or is ahead of its clock, so each message needs a tick of its own."""
        channel, link = train.state(_Channel), self.rbc[Connections].link_of.get(train.engine_id)
        if link is None:
            channel.queue.clear()
            return
        train_clock = channel.heard_stamp + raw_time(self.rbc.timers.now_ms - channel.heard_ms)
        count = max(0, min(len(channel.queue), train_clock - channel.sent_stamp))
        for stamp in range(train_clock - count + 1, train_clock + 1):
            outgoing = channel.queue.pop(0)
            outgoing.stamps.append(stamp)
            outgoing.message.values["T_TRAIN"] = stamp % UNKNOWN_TIME
            channel.sent_stamp = stamp
            data = encode_message(Flow.DOWN, outgoing.message, self.rbc.settings.padding_bit)
            self.rbc.output(RadioMessage(link, data))
        if channel.queue:
            self.rbc.timers.after(0.01, functools.partial(self._flush, train))
