"""The frame of the RBC: its cycle, and the way in which its functions hear of each other.

A function never grows to serve another. It publishes what happened, which any method marked `@on` hears, and asks
before it acts, which any method marked `@objects_to` can refuse.
"""

import functools
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.ports.base import PortEvent, Power, UnitFailure
from ctcs_reference.rbc.layout import Layout
from ctcs_reference.rbc.settings import Settings
from ctcs_reference.rbc.timers import Timers
from ctcs_reference.rbc.train import Train

Method = TypeVar("Method", bound=Callable[..., Any])
SomeFunction = TypeVar("SomeFunction", bound="Function")

_HEARD_OUT_OF_SERVICE = (Power, UnitFailure)


def on(*topics: object) -> Callable[[Method], Method]:
    """A topic is the class of an event, of a port event or of a trackside message, or an `Up` message number."""
    return functools.partial(_subscribe, topics)


objects_to = on
"""For the class of a question. The method returns true to refuse."""


def _subscribe(topics: tuple[object, ...], method: Method) -> Method:
    method.__dict__["topics"] = topics
    return method


class Function:
    """One job of the RBC. It outlives a power cut, so whatever it holds it must clear on `PoweredOn`."""

    def __init__(self, rbc: "Rbc") -> None:
        self.rbc = rbc
        self.declared = rbc.declared
        self.type_b = rbc.declared.type == "B"


class Rbc:
    def __init__(self, declared: RbcDeclarations, settings: Settings, functions: Sequence[type[Function]]) -> None:
        self.declared = declared
        self.settings = settings
        self.layout = declared.line.derived(Layout)
        self.timers = Timers()
        self.in_service = False
        self.trains: dict[int, Train] = {}
        """Every onboard that has a session or is opening one, by NID_ENGINE."""
        self.watchers: list[Callable[[PortEvent, bool], object]] = []
        """They see every input (true) and output (false)."""
        self._inbox: list[PortEvent] = []
        self._outbox: deque[tuple[int, PortEvent]] = deque()
        self._next_cycle_ms = 0
        self._functions: dict[type[Function], Any] = {}
        self._listeners: dict[object, list[Callable[[Any], object]]] = {}
        for kind in functions:
            function = self._functions[kind] = kind(self)
            for name, member in vars(kind).items():
                for topic in getattr(member, "topics", ()):
                    self._listeners.setdefault(topic, []).append(getattr(function, name))

    def __getitem__(self, kind: type[SomeFunction]) -> SomeFunction:
        function: SomeFunction = self._functions[kind]
        return function

    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        self._inbox.extend(inputs)
        if now_ms >= self._next_cycle_ms and (self._inbox or self.timers.any_due(now_ms)):
            self._run_cycle(now_ms)
        outputs = []
        while self._outbox and self._outbox[0][0] <= now_ms:
            outputs.append(self._outbox.popleft()[1])
        return outputs

    def publish(self, event: object, topic: object = None) -> None:
        for listener in self._listeners.get(topic or type(event), ()):
            listener(event)

    def permits(self, question: object) -> bool:
        return not any(objection(question) for objection in self._listeners.get(type(question), ()))

    def output(self, event: PortEvent) -> None:
        for watcher in self.watchers:
            watcher(event, False)
        self.emit(event)

    def take_in(self, event: PortEvent) -> None:
        for watcher in self.watchers:
            watcher(event, True)
        self.publish(event)

    def emit(self, event: PortEvent) -> None:
        """An output that the watchers do not see."""
        self._outbox.append((self.timers.now_ms + self.settings.output_delay_ms, event))

    def halt(self) -> None:
        self.in_service = False
        self.timers.clear()
        self._outbox.clear()

    def _run_cycle(self, now_ms: int) -> None:
        self._next_cycle_ms = (now_ms // self.settings.cycle_ms + 1) * self.settings.cycle_ms
        self.timers.now_ms = now_ms
        inputs, self._inbox = self._inbox, []
        for event in inputs:
            if self.in_service or isinstance(event, _HEARD_OUT_OF_SERVICE):
                self.take_in(event)
        self.timers.fire()
