"""Safe connections. The RBC only ever answers a call: nothing here can make one."""

import functools
from dataclasses import dataclass

from ctcs_protocol.ports.radio import ConnectConfirm, ConnectRequest, Disconnect, LinkAlive, RadioEvent, RadioMessage
from ctcs_protocol.ports.rbc import AlarmKind
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import ConnectionChanged, PoweredOn
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.tracing import Row, condition, quantity, reaction

APPLICATION_SILENCE_S = Row("application silence", "6.2.6", 90, 85, 97)


@dataclass(slots=True)
class _Connection:
    engine_id: int
    silence: Watchdog


class Connections(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.link_of: dict[int, int] = {}
        """By NID_ENGINE."""
        self._by_link: dict[int, _Connection] = {}

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self.link_of.clear()
        self._by_link.clear()

    @on(ConnectRequest)
    def answer(self, request: ConnectRequest) -> None:
        self._drop(request.link)  # a channel that carries a new call has lost its old one
        if self.is_connected(request.engine_id):
            self.release_original(request.engine_id)
            if self.type_b:
                self.raise_duplicate_alarm(request.engine_id)
            self.refuse(request)
        elif self.is_called(request) and self.is_listed(request.engine_id) and self.has_room():
            self.accept(request)
        else:
            self.refuse(request)

    @condition(never="5.1.3", always="5.1.3")
    def is_called(self, request: ConnectRequest) -> bool:
        return request.rbc_id == self.declared.own_area.id

    @condition(never="6.2.7 6.2.8")
    def is_connected(self, engine_id: int) -> bool:
        return engine_id in self.link_of

    @condition(never="6.2.2", always="6.2.2")
    def is_listed(self, engine_id: int) -> bool:
        return any(each.first <= engine_id <= each.last for each in self.declared.engines)

    @condition(always="6.2.9 6.3.1.1.b")
    def has_room(self) -> bool:
        return len(self._by_link) < self.capacity()

    @quantity("6.2.9", -1, 1)
    def capacity(self) -> int:
        return self.declared.max_connections

    def engine_on(self, link: int) -> int | None:
        return self._by_link[link].engine_id if link in self._by_link else None

    @condition(always="6.3.1.1.a")
    def speaks_for(self, link: int, engine_id: int) -> bool:
        return self.link_of.get(engine_id) == link

    @reaction("6.2.1 6.2.3 7.1.1.d 7.1.2.d")
    def accept(self, request: ConnectRequest) -> None:
        timeout_s = APPLICATION_SILENCE_S.value if self.type_b else self.link_timeout_s()
        silence = Watchdog(self.rbc.timers, timeout_s, functools.partial(self.time_out, request.link))
        silence.feed()
        self._by_link[request.link] = _Connection(request.engine_id, silence)
        self.link_of[request.engine_id] = request.link
        self.rbc.output(ConnectConfirm(request.link))
        self.rbc[Alarms].set(AlarmKind.DUPLICATE_ONBOARD, str(request.engine_id), active=False)
        self.rbc.publish(ConnectionChanged(request.engine_id, connected=True))

    @reaction("6.2.7 6.2.8 6.2.9")
    def refuse(self, request: ConnectRequest) -> None:
        self.rbc.output(Disconnect(request.link))

    @reaction("6.2.7 6.2.8")
    def release_original(self, engine_id: int) -> None:
        self.release(self.link_of[engine_id])

    @reaction("6.2.8")
    def raise_duplicate_alarm(self, engine_id: int) -> None:
        self.rbc[Alarms].set(AlarmKind.DUPLICATE_ONBOARD, str(engine_id))

    @on(Disconnect)
    @reaction("6.2.4")
    def hang_up(self, event: Disconnect) -> None:
        self._drop(event.link)

    @on(LinkAlive, RadioMessage)
    @reaction("6.2.3 6.2.5 6.2.6")
    def hear(self, event: RadioEvent) -> None:
        if event.link in self._by_link and self.shows_life(event):
            self._by_link[event.link].silence.feed()

    @condition(always="6.2.6")
    def shows_life(self, event: RadioEvent) -> bool:
        return isinstance(event, RadioMessage) or not self.type_b

    @quantity("6.2.5", -4, 7)
    def link_timeout_s(self) -> float:
        return self.declared.link_timeout_s

    @reaction("6.2.5 6.2.6")
    def time_out(self, link: int) -> None:
        self.release(link)

    def release(self, link: int) -> None:
        self.rbc.output(Disconnect(link))
        self._drop(link)

    def _drop(self, link: int) -> None:
        if connection := self._by_link.pop(link, None):
            connection.silence.stop()
            self.link_of.pop(connection.engine_id, None)
            self.rbc.publish(ConnectionChanged(connection.engine_id, connected=False))
