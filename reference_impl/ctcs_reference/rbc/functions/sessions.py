"""Sessions: a train is registered from when its session is established until that ends."""

import functools
from dataclasses import dataclass

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import M_VERSION, Down, DownPacket, QDir, Up
from ctcs_protocol.language.units import bcd
from ctcs_protocol.ports.rbc import AlarmKind
from ctcs_reference.rbc.core import Function, objects_to, on
from ctcs_reference.rbc.events import ConnectionChanged, Deregistered, PoweredOn, Received, Registered, Registering
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.rbc.functions.radio import Initiation, Radio
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

REGISTERED_SILENCE_S = Row("silence before deregistration", "6.3.2.3", 90, 85, 97)


@dataclass
class Session:
    ending: bool = False
    """The train has been told to end it."""
    absence: Watchdog | None = None


class Sessions(Function):
    @on(PoweredOn)
    @reaction("6.1.2.b 6.1.3.c")
    def forget_trains(self, _: PoweredOn) -> None:
        self.rbc.trains.clear()

    @on(Initiation)
    def open(self, event: Initiation) -> None:
        engine_id = event.message["NID_ENGINE"]
        if earlier := self.rbc.trains.get(engine_id):
            self.deregister(earlier)
        if self.rbc.permits(Registering(engine_id)):
            train = self.rbc.trains[engine_id] = Train(engine_id)
            timeout_s = REGISTERED_SILENCE_S.value if self.type_b else self.deregistration_s()
            train.state(Session).absence = Watchdog(self.rbc.timers, timeout_s, functools.partial(self.give_up, train))
            self.rbc[Radio].send(train, Down.SYSTEM_VERSION, M_VERSION=M_VERSION)

    @objects_to(Registering)
    def is_full(self, _: Registering) -> bool:
        return len(self.rbc.trains) >= self.capacity()

    @quantity("8.1.1 8.2.1", -1)
    def capacity(self) -> int:
        return self.declared.max_trains

    @on(Up.SESSION_ESTABLISHED)
    @reaction("6.3.1.1.a 6.3.1.1.b 6.3.1.1.c")
    def register(self, event: Received) -> None:
        if not event.train.registered:
            event.train.registered = True
            self.rbc.publish(Registered(event.train))
            self.watch_capacity()

    @reaction("6.3.1.3 6.3.1.4")
    def watch_capacity(self) -> None:
        self.rbc[Alarms].set(AlarmKind.NEAR_CAPACITY, active=self.places_left() < self.declared.capacity_alarm_margin)

    @quantity("6.3.1.3 6.3.1.4", -1, 1)
    def places_left(self) -> int:
        return self.declared.max_trains - sum(train.registered for train in self.rbc.trains.values())

    @on(Up.SESSION_TERMINATION)
    @reaction("5.5.3 6.3.2.1")
    def close(self, event: Received) -> None:
        self.deregister(event.train)
        self.rbc[Radio].send(event.train, Down.SESSION_END_ACK)

    @on(Up.NO_COMPATIBLE_VERSION)
    def abandon(self, event: Received) -> None:
        event.train.state(Session).ending = True

    def order_end(self, train: Train, *packets: Packet) -> None:
        """Tell the train, once, to end its session. `packets` go in the same message."""
        session, area = train.state(Session), self.declared.own_area
        if not session.ending:
            identity = {"NID_C": area.nid_c, "NID_RBC": area.nid_rbc, "NID_RADIO": bcd(area.number, 64)}
            values = {"Q_DIR": QDir.BOTH, "Q_RBC": 0, **identity, "Q_SLEEPSESSION": 0}
            order = Packet(DownPacket.SESSION_MANAGEMENT, values)
            session.ending = self.rbc[Radio].send(train, Down.GENERAL, [*packets, order], acknowledged=True)

    @on(Received)
    @reaction("6.3.2.3")
    def hear(self, event: Received) -> None:
        if self.type_b and (absence := event.train.state(Session).absence):
            absence.feed()

    @on(ConnectionChanged)
    @reaction("6.3.2.2")
    def follow_connection(self, event: ConnectionChanged) -> None:
        train = self.rbc.trains.get(event.engine_id)
        if train and not self.type_b and (absence := train.state(Session).absence):
            if self.is_back(event):
                absence.stop()
            else:
                absence.feed()

    @condition(never="6.3.2.2")
    def is_back(self, event: ConnectionChanged) -> bool:
        return event.connected

    @quantity("6.3.2.2", -4, 7)
    def deregistration_s(self) -> float:
        return self.declared.deregistration_s

    @reaction("6.3.2.2 6.3.2.3")
    def give_up(self, train: Train) -> None:
        self.deregister(train)

    def deregister(self, train: Train) -> None:
        del self.rbc.trains[train.engine_id]
        if absence := train.state(Session).absence:
            absence.stop()
        if train.registered:
            train.registered = False
            self.rbc.publish(Deregistered(train))
            self.watch_capacity()
