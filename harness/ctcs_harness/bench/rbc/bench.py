"""Holds the actors around an RBC, and passes each output to those that listen for it."""

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from ctcs_harness.bench.base import Bench, Rig
from ctcs_harness.bench.rbc.cbi import Ground
from ctcs_harness.bench.rbc.ctc import Ctc
from ctcs_harness.bench.rbc.fleet import Fleet
from ctcs_harness.bench.rbc.neighbour import Heard, Neighbours
from ctcs_harness.bench.rbc.peer import Peer
from ctcs_harness.bench.rbc.plan import TrackPlan
from ctcs_harness.bench.rbc.train import Received
from ctcs_harness.bench.rbc.tsrs import Tsrs
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.errors import UserError
from ctcs_protocol.line import Line
from ctcs_protocol.ports.base import PortEvent, Power
from ctcs_protocol.ports.rbc import CbiFrame, CsmFrame, LoadLine, MaintenanceAlarm, TracksideFrame
from ctcs_protocol.trackside.codec import load_codec

Actor = TypeVar("Actor")
Entry = TypeVar("Entry", Received, Heard)
Event = TypeVar("Event", bound=PortEvent)

_OFF_S = 2


def _as_json(line: Line) -> str:
    return line.model_dump_json(exclude_defaults=True)


class RbcBench(Bench):
    kind: ClassVar[str] = "rbc"

    def __init__(self, rig: Rig) -> None:
        super().__init__(rig)
        self.declared: RbcDeclarations = rig.declared
        self.line = self.declared.line
        self.plan = self.line.derived(TrackPlan)
        self.codec = load_codec(self.declared.trackside_codec, self.line)
        self.alarms: list[tuple[int, MaintenanceAlarm]] = []
        self.peers: dict[tuple[str, str], Peer] = {}
        """By port and name."""
        self._listeners: dict[type[PortEvent], list[Callable[[Any], None]]] = {}
        self._actors: dict[object, Any] = {}
        self._powered = False
        self.listen(MaintenanceAlarm, lambda alarm: self.alarms.append((self.now_ms, alarm)))
        self.ground = Ground(self)
        self.tsrs = Tsrs(self)
        self.ctc = Ctc(self)
        self.csm = Peer(self, CsmFrame, "CSM") if self.declared.type == "B" else None
        self.trains = Fleet(self)
        self.neighbours = Neighbours(self)

    def load_line(self, line: Line, area: str) -> None:
        """Put other line data into the RBC, and build the ground anew from it."""
        if self._powered:
            raise UserError("other line data can be loaded only before the RBC is first switched on")
        self.send(LoadLine(line.derived(_as_json), area))
        self.declared = self.declared.model_copy(update={"line": line, "area": area})
        self.line, self.plan = line, line.derived(TrackPlan)
        self.codec = load_codec(self.declared.trackside_codec, line)
        for name, cbi in self.ground.cbis.items():
            cbi.silent = True
            del self.peers[CbiFrame.port, name]
        self.ground = Ground(self)
        self.deliver()

    @property
    def response_s(self) -> float:
        """The declared response time, and the tick in which the bench sees the result."""
        return self.declared.response_s + self.tick_ms / 1000

    def actor(self, kind: Callable[["RbcBench"], Actor]) -> Actor:
        """The one actor of this kind, made on first use."""
        if kind not in self._actors:
            self._actors[kind] = kind(self)
        found: Actor = self._actors[kind]
        return found

    def listen(self, kind: type[Event], listener: Callable[[Event], None]) -> None:
        self._listeners.setdefault(kind, []).append(listener)

    def deliver(self) -> None:
        """Hand over what is queued now, so that a check's time counts from when the RBC had it."""
        self.run_for(0.001)

    def is_new(self, time_ms: int) -> bool:
        """Whether something seen at this time came after the latest stimulus began."""
        return time_ms > self.stimulus_ms

    def since_stimulus(self, log: list[Entry]) -> list[Entry]:
        start = len(log)
        while start and self.is_new(log[start - 1].time_ms):
            start -= 1
        return log[start:]

    def switch_on(self) -> bool:
        """Start or restart the RBC, and give it time to come into service. Tells whether it said that it had."""
        if self._powered:
            self.send(Power(False))
            self.trains.lose_connections()
            self.run_for(_OFF_S)
        self._powered = True
        self.tsrs.status = None
        self.send(Power(True))
        cycle_s = self.declared.trackside_cycle_s
        ready = self.run_until(self.tsrs.is_initialised, self.declared.start_up_s + 3 * (cycle_s + self.response_s))
        self.run_for(cycle_s)  # for the cyclic messages of the CBIs and the CTC
        return ready

    def _play(self, elapsed_ms: int) -> None:
        self.trains.move(elapsed_ms)
        self.ground.send_changes()

    def _observe(self, event: PortEvent) -> None:
        if isinstance(event, TracksideFrame) and (peer := self.peers.get((event.port, event.peer))):
            peer.receive(event.data)
        for listener in self._listeners.get(type(event), ()):
            listener(event)
