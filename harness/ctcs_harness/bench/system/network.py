"""The radio network between the onboard's terminals and the RBCs. It passes bits on and makes none of its own."""

import functools
import math
from dataclasses import replace
from typing import TYPE_CHECKING

from ctcs_harness.bench.onboard.network import Network
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.bench.onboard.rbc import ANSWER_S, ScriptedRbc
from ctcs_harness.bench.rbc.train import Call, CallState
from ctcs_harness.bench.system.side import RbcSide
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Message
from ctcs_protocol.language.codes import Down, Up
from ctcs_protocol.ports.radio import ConnectConfirm, ConnectRequest, Disconnect, LinkAlive, RadioEvent, RadioMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.system.bench import SystemBench

_STORED_MESSAGES = 3
"""What an onboard keeps for a change to CTCS-3 (onboard:7.11.4.5)."""


class WatchedRbc(ScriptedRbc):
    """An RBC device as the onboard's checks see it."""

    def __init__(self, bench: "SystemBench", number: int, side: RbcSide) -> None:
        super().__init__(bench, number)
        self.side = side

    def receive(self, message: Message) -> None:
        self.latest[message.number] = message
        if message.number in (Up.SESSION_ESTABLISHED, Up.SESSION_TERMINATION):
            self.in_session = message.number == Up.SESSION_ESTABLISHED
        self.side.watched.overhear(message)

    def send_bits(self, data: bytes) -> None:
        raise UserError(f"{self} is a device here, and no step can tell it what to send")


class Relay(Network):
    def __init__(self, bench: "SystemBench") -> None:
        super().__init__(bench)
        self._watched = [WatchedRbc(bench, number, side) for number, side in enumerate(bench.sides, 1)]
        self.rbcs = {rbc.number: rbc for rbc in self._watched}
        self.carries = True
        """Otherwise all that is sent is lost, and neither end is told."""
        self._calls: dict[int, tuple[WatchedRbc, Call]] = {}
        """By terminal, from the request until either end gives the connection up."""
        self._since_authority: int | None = None
        self._displaced_until_ms = -math.inf
        for rbc in self._watched:
            for kind in (ConnectConfirm, Disconnect, LinkAlive, RadioMessage):
                rbc.side.listen(kind, functools.partial(self._from_rbc, rbc))

    def cover(self, terminal: int, covered: bool) -> None:
        if not covered:
            self._break(terminal, orderly=False)
        super().cover(terminal, covered)

    def break_connection(self, rbc: ScriptedRbc, orderly: bool) -> None:
        if rbc.terminal is not None:
            self._break(rbc.terminal, orderly)

    def take(self, event: RadioEvent, sighting: Sighting) -> None:
        if isinstance(event, RadioMessage | LinkAlive) and event.link in self._calls:
            rbc, call = self._calls[event.link]
            if self.carries and call.state is CallState.UP:
                rbc.side.send(replace(event, link=call.link))
        super().take(event, sighting)
        if isinstance(event, Disconnect):
            self._hang_up(event.link, event.orderly and self.carries)

    def authority_was_displaced(self, since_ms: float) -> bool:
        """Whether at some time since then, the latest MA was older than the last three messages to the onboard."""
        return (self._since_authority or 0) >= _STORED_MESSAGES or self._displaced_until_ms >= since_ms

    def _count(self, message: bytes) -> None:
        if message and message[0] in (Down.MOVEMENT_AUTHORITY, Down.SHIFTED_MOVEMENT_AUTHORITY):
            if self.authority_was_displaced(self._bench.now_ms):
                self._displaced_until_ms = self._bench.now_ms
            self._since_authority = 0
        elif self._since_authority is not None:
            self._since_authority += 1

    def _route(self, call: ConnectRequest) -> int | None:
        self._hang_up(call.link, orderly=False)
        rbc = next((each for each in self._watched if self._is_for(call, each)), None)
        if rbc and self.carries and call.link in self._covered:
            train, calls = rbc.side.watched, rbc.side.trains.calls
            train.call = Call(train, len(calls))
            calls.append(train.call)
            self._calls[call.link] = (rbc, train.call)
            rbc.side.send(replace(call, link=train.call.link))
        else:
            self._bench.after(ANSWER_S, functools.partial(self._bench.send, Disconnect(call.link)))
        return rbc.number if rbc else None

    def _is_for(self, call: ConnectRequest, rbc: WatchedRbc) -> bool:
        """The network goes by the number. The short number leads to the RBC of the area that the train is in."""
        area = rbc.side.declared.own_area
        if call.number == self._bench.declared.rbc_short_number:
            return area.from_m <= abs(self._bench.position_m) < area.to_m
        return call.number == area.number

    def _from_rbc(self, rbc: WatchedRbc, event: RadioEvent) -> None:
        ours = (
            terminal for terminal, (callee, call) in self._calls.items() if (callee, call.link) == (rbc, event.link)
        )
        terminal = next(ours, None)
        if terminal is None:
            return
        if isinstance(event, Disconnect):
            self._forget(terminal)
        elif not self.carries:
            return
        elif isinstance(event, ConnectConfirm):
            rbc.terminal = terminal
        elif isinstance(event, RadioMessage):
            self._count(event.data)
        self._bench.send(replace(event, link=terminal))

    def _break(self, terminal: int, orderly: bool) -> None:
        if terminal in self._calls:
            self._bench.send(Disconnect(terminal, orderly))
            self._hang_up(terminal, orderly)

    def _hang_up(self, terminal: int, orderly: bool) -> None:
        if terminal in self._calls:
            rbc, call = self._forget(terminal)
            call.state = CallState.HUNG_UP if orderly else CallState.LOST
            rbc.side.send(Disconnect(call.link, orderly))

    def _forget(self, terminal: int) -> tuple[WatchedRbc, Call]:
        rbc, call = self._calls.pop(terminal)
        if rbc.terminal == terminal:
            rbc.terminal = None
        return rbc, call
