"""The radio network between the onboard's two terminals and the scripted RBCs."""

import functools
from typing import TYPE_CHECKING

from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.bench.onboard.rbc import ANSWER_S, ScriptedRbc, rbc_id, rbc_number
from ctcs_protocol.language import CodecError, Flow, Message, decode_message, violations
from ctcs_protocol.ports.radio import (
    ConnectConfirm,
    ConnectRequest,
    Disconnect,
    RadioEvent,
    RadioMessage,
    RegistrationRequest,
    RegistrationStatus,
)

if TYPE_CHECKING:
    from ctcs_harness.bench.onboard.bench import OnboardBench

TERMINALS = (0, 1)


class Network:
    def __init__(self, bench: "OnboardBench") -> None:
        self._bench = bench
        self.rbcs = {number: ScriptedRbc(bench, number) for number in (1, 2, 3)}
        self.malformed: list[str] = []
        """What was wrong with each message that no RBC could use."""
        self._covered = set(TERMINALS)
        self.answers_registrations = True
        self._asked_to_register: set[int] = set()
        self._calling: dict[int, ScriptedRbc] = {}

    def cover(self, terminal: int, covered: bool) -> None:
        """A terminal that has asked to register does so by itself once there is a network."""
        (self._covered.add if covered else self._covered.discard)(terminal)
        if not covered and (rbc := self._connected_to(terminal)):
            self.break_connection(rbc, orderly=False)
        if terminal in self._asked_to_register:
            self._tell_status(terminal)

    def break_connection(self, rbc: ScriptedRbc, orderly: bool) -> None:
        if rbc.terminal is not None:
            self._bench.send(Disconnect(rbc.terminal, orderly))
            rbc.terminal = None

    def take(self, event: RadioEvent, sighting: Sighting) -> None:
        rbc = self._connected_to(event.link)
        sighting.rbc = rbc.number if rbc else None
        if isinstance(event, RadioMessage):
            sighting.message = self._decode(event.data)
            if rbc and sighting.message:
                rbc.receive(sighting.message)
        elif isinstance(event, RegistrationRequest):
            self._asked_to_register.add(event.link)
            self._bench.after(ANSWER_S, functools.partial(self._tell_status, event.link))
        elif isinstance(event, ConnectRequest):
            sighting.rbc = self._route(event)
        elif isinstance(event, Disconnect):
            self._calling.pop(event.link, None)
            if rbc:
                rbc.terminal = None

    def _connected_to(self, terminal: int) -> ScriptedRbc | None:
        return next((rbc for rbc in self.rbcs.values() if rbc.terminal == terminal), None)

    def _tell_status(self, terminal: int) -> None:
        if self.answers_registrations:
            self._bench.send(RegistrationStatus(terminal, terminal in self._covered))

    def _route(self, call: ConnectRequest) -> int | None:
        for number, rbc in self.rbcs.items():
            if (call.rbc_id, call.number) == (rbc_id(number), rbc_number(number)):
                self._calling[call.link] = rbc
                self._bench.after(ANSWER_S, functools.partial(self._answer_call, call.link))
                return number
        self._bench.after(ANSWER_S, functools.partial(self._bench.send, Disconnect(call.link)))
        return None

    def _answer_call(self, terminal: int) -> None:
        rbc = self._calling.pop(terminal, None)
        if rbc is None or rbc.calls == "ignores":
            return
        if rbc.calls == "refuses" or terminal not in self._covered or rbc.terminal is not None:
            self._bench.send(Disconnect(terminal))
        else:
            rbc.terminal = terminal
            self._bench.send(ConnectConfirm(terminal))

    def _decode(self, data: bytes) -> Message | None:
        try:
            message = decode_message(Flow.UP, data)
        except CodecError as error:
            self.malformed.append(f"{data.hex().upper()}: {error}")
            return None
        problems = violations(Flow.UP, message)
        if message["NID_ENGINE"] != self._bench.declared.engine_id:
            problems.append(f"NID_ENGINE = {message['NID_ENGINE']} is not the declared engine_id")
        self.malformed += (f"message {message.number}: {problem}" for problem in problems)
        return None if problems else message
