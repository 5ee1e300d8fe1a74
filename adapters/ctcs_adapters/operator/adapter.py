"""Turns input events into tasks for a person, and puts the bench's questions to that person."""

import time
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pydantic import Field

from ctcs_adapters.operator import console
from ctcs_adapters.operator.wording import Answer, Language, read_answer, sentence, term
from ctcs_adapters.port_adapter import AdapterContext, AdapterSettings, PortAdapter, SettingsError
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent, Power, UnitFailure
from ctcs_protocol.ports.dmi import DmiEntry, DmiKey
from ctcs_protocol.ports.train import CabSignals

WORKED_PORTS = ("power", "cab", "dmi-input", "units")
WATCHED_PORTS = ("dmi", "recorder", "maintenance")

_POLL_S = 0.1
_POSITIONS = {"cab_active": ("inactive", "active"), "sleep": ("absent", "present"), "isolated": ("run", "isolate")}


class OperatorSettings(AdapterSettings):
    """A person at the bench's terminal."""

    lang: Language = "zh"
    """Of the prompts."""
    timeout_s: float = Field(default=60, ge=0.1, le=600)
    """How long the operator has for each prompt."""


@dataclass
class Prompt:
    text: str
    is_task: bool
    limit_s: float
    deadline_s: float | None = None
    """From when it is shown."""
    answer: Answer | None = None


class OperatorAdapter(PortAdapter[OperatorSettings]):
    """It never makes the bench wait: prompts queue up, and `receive` moves them on."""

    settings_type = OperatorSettings

    def __init__(self, settings: OperatorSettings, context: AdapterContext) -> None:
        super().__init__(settings, context)
        if others := [port for port in settings.ports if port not in (*WORKED_PORTS, *WATCHED_PORTS)]:
            possible = ", ".join((*WORKED_PORTS, *WATCHED_PORTS))
            raise SettingsError(
                ("ports",), f'a person cannot keep up with "{others[0]}"; an operator can have {possible}'
            )
        self.watched = frozenset(settings.ports).intersection(WATCHED_PORTS)
        self.language = settings.lang
        self._console: console.Console
        self._prompts: deque[Prompt] = deque()
        self._powered: bool | None = None
        self._cab: CabSignals | None = None
        self._failed: set[tuple[str, int]] = set()

    @property
    def is_busy(self) -> bool:
        return bool(self._prompts)

    def open(self) -> None:
        self._console = console.terminal()

    def reset(self) -> None:
        self._prompts = deque(prompt for prompt in self._prompts if prompt.is_task)
        repairs: list[PortEvent] = [UnitFailure(unit, channel, False) for unit, channel in sorted(self._failed)]
        self.send(0, [*repairs, CabSignals()] if CabSignals.port in self.settings.ports else repairs)
        while self._prompts:
            self.receive(0, _POLL_S)

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        for event in events:
            if tasks := list(self._tasks(event)):
                self._queue("do", "\n    ".join(tasks), 0)

    def ask(self, question: str, extra_s: float = 0) -> Prompt:
        return self._queue("look", question, extra_s)

    def tell(self, text: str) -> None:
        self._console.show(text)

    def receive(self, now_ms: int, wait_s: float) -> Sequence[PortEvent]:
        if not self._prompts:
            return ()
        prompt = self._prompts[0]
        if prompt.deadline_s is None:
            prompt.deadline_s = time.monotonic() + prompt.limit_s
            self._console.show(prompt.text)
        if (line := self._console.read(wait_s)) is not None:
            prompt.answer = read_answer(line, prompt.is_task)
            if prompt.answer is None:
                self._console.show(f"{sentence(self.language, 'again')}\n{prompt.text}")
        task = prompt.text.partition("\n")[0]
        if prompt.answer is None and time.monotonic() > prompt.deadline_s:
            raise BenchError(f"the operator did not answer within {prompt.limit_s:g} s: {task}")
        if prompt.is_task and prompt.answer in (Answer.NO, Answer.UNSURE):
            raise BenchError(f"the operator could not do this: {task}")
        if prompt.answer:
            self._prompts.popleft()
        return ()

    def close(self) -> None:
        self._prompts.clear()

    def _queue(self, frame: str, task: str, extra_s: float) -> Prompt:
        limit_s = self.settings.timeout_s + extra_s
        text = sentence(self.language, frame, task=task) + sentence(self.language, "time", seconds=round(limit_s))
        self._prompts.append(Prompt(text, frame == "do", limit_s))
        return self._prompts[-1]

    def _tasks(self, event: PortEvent) -> Iterator[str]:
        """A switch that is known to be in the right position is left alone."""
        language = self.language
        if isinstance(event, Power) and event.on != self._powered:
            self._powered = event.on
            yield sentence(language, "power", state=term(language, "on" if event.on else "off"))
        elif isinstance(event, CabSignals):
            before, self._cab = self._cab, event
            for name in ("cab_active", "handle", "sleep", "isolated"):
                if before is None or getattr(before, name) != getattr(event, name):
                    value = getattr(event, name)
                    yield sentence(
                        language, name, state=term(language, _POSITIONS[name][value] if name in _POSITIONS else value)
                    )
        elif isinstance(event, DmiKey):
            yield sentence(language, "key", key=term(language, event.key))
        elif isinstance(event, DmiEntry):
            yield sentence(language, "entry", entry=term(language, event.entry), value=event.value)
        elif isinstance(event, UnitFailure):
            (self._failed.add if event.failed else self._failed.discard)((event.unit, event.channel))
            name = "fail" if event.failed else "repair"
            yield sentence(language, name, unit=term(language, event.unit), channel=event.channel + 1)
