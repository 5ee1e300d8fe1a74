"""The scripted trains, by the numbers that a scenario gives them, and their share of the radio port."""

import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.reflexes import react
from ctcs_harness.bench.rbc.train import Call, CallState, ScriptedTrain
from ctcs_protocol.errors import BenchError
from ctcs_protocol.language.codes import Down
from ctcs_protocol.ports.radio import ConnectConfirm, ConnectRequest, Disconnect, RadioEvent, RadioMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

_FIRST_UNNUMBERED = 1001


class Fleet:
    def __init__(self, bench: "RbcBench") -> None:
        self.bench = bench
        self.calls: list[Call] = []
        """Indexed by link. No link is used twice, so that nothing late can be taken for something new."""
        self.moving: list[ScriptedTrain] = []
        self.unsolicited: list[tuple[int, str]] = []
        """Each time that the RBC tried to open a connection or a session."""
        self._trains: dict[int, ScriptedTrain] = {}
        self._engine_ids = (each for listed in bench.declared.engines for each in range(listed.first, listed.last + 1))
        self._unnumbered = itertools.count(_FIRST_UNNUMBERED)
        for kind in (ConnectRequest, ConnectConfirm, Disconnect, RadioMessage):
            bench.listen(kind, self._receive)

    def __getitem__(self, number: int) -> ScriptedTrain:
        """A train exists from its first mention, with the next identity on the RBC's list."""
        if number not in self._trains:
            engine_id = next(self._engine_ids, None)
            if engine_id is None:
                raise BenchError("the scenario has more trains than the RBC's declared engines list")
            self._trains[number] = ScriptedTrain(self.bench, number, engine_id)
        return self._trains[number]

    def __iter__(self) -> Iterator[ScriptedTrain]:
        return iter(self._trains.values())

    def enrol(self, train: ScriptedTrain) -> None:
        """Take in a train that has its identity already, and give that identity to no other."""
        self._trains[train.number] = train
        self._engine_ids = (each for each in self._engine_ids if each != train.engine_id)

    def others(self, count: int) -> list[ScriptedTrain]:
        """New trains that the scenario does not name."""
        return [self[next(self._unnumbered)] for _ in range(count)]

    def move(self, elapsed_ms: int) -> None:
        if self.moving:
            self.moving = [train for train in self.moving if train.move(elapsed_ms)]

    def lose_connections(self) -> None:
        for call in self.calls:
            if call.state in (CallState.ASKED, CallState.UP):
                call.state = CallState.LOST

    def _receive(self, event: RadioEvent) -> None:
        call = self.calls[event.link] if 0 <= event.link < len(self.calls) else None
        if isinstance(event, ConnectRequest) or (call is None and not isinstance(event, Disconnect)):
            self.unsolicited.append((self.bench.now_ms, f"{type(event).__name__} on link {event.link}"))
        elif call is None:
            return
        elif isinstance(event, RadioMessage):
            received = call.train.receive(call, event.data)
            if received.number == Down.SESSION_INITIATION:
                self.unsolicited.append((self.bench.now_ms, f"message 38 to {call.train}"))
            if not received.problem:
                react(call.train, received)
        elif isinstance(event, Disconnect):
            ended = {CallState.ASKED: CallState.REFUSED, CallState.UP: CallState.RELEASED}
            call.state = ended.get(call.state, call.state)
        else:
            call.confirmed = True
            if call.state is CallState.ASKED:
                call.state = CallState.UP
                call.train.connected()
