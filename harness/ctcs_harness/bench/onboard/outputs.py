"""All that the onboard has put out: the latest of each kind, and a log of what happened when and where."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar, cast

from ctcs_protocol.language import Message
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi import DmiClock, DmiDialogue, DmiPlanning, DmiSpeeds, DmiStatus, DmiTexts

Event = TypeVar("Event", bound=PortEvent)

_TOO_FREQUENT_TO_LOG = (DmiSpeeds, DmiPlanning, DmiClock)


@dataclass(slots=True)
class Sighting:
    event: PortEvent
    time_ms: int
    front_m: float
    velocity_mps: float
    rbc: int | None = None
    """For a radio event, the number of the scripted RBC that it went to."""
    message: Message | None = None
    """For a radio message that is well formed."""
    taken: bool = False
    """A check has counted it, so the next check waits for another."""


class Outputs:
    def __init__(self) -> None:
        self.log: list[Sighting] = []
        self._stimulus_index = 0
        self._latest: dict[type[PortEvent], PortEvent] = {
            area: area() for area in (DmiStatus, DmiDialogue, DmiSpeeds, DmiPlanning, DmiTexts, DmiClock)
        }

    @property
    def status(self) -> DmiStatus:
        return cast(DmiStatus, self._latest[DmiStatus])

    @property
    def dialogue(self) -> DmiDialogue:
        return cast(DmiDialogue, self._latest[DmiDialogue])

    @property
    def speeds(self) -> DmiSpeeds:
        return cast(DmiSpeeds, self._latest[DmiSpeeds])

    @property
    def planning(self) -> DmiPlanning:
        return cast(DmiPlanning, self._latest[DmiPlanning])

    @property
    def texts(self) -> DmiTexts:
        return cast(DmiTexts, self._latest[DmiTexts])

    def latest(self, kind: type[Event]) -> Event | None:
        return cast("Event | None", self._latest.get(kind))

    def note(self, event: PortEvent, time_ms: int, front_m: float, velocity_mps: float) -> Sighting | None:
        self._latest[type(event)] = event
        if isinstance(event, _TOO_FREQUENT_TO_LOG):
            return None
        self.log.append(Sighting(event, time_ms, front_m, velocity_mps))
        return self.log[-1]

    def mark_stimulus(self) -> None:
        self._stimulus_index = len(self.log)

    def since_stimulus(self) -> Iterator[Sighting]:
        return iter(self.log[self._stimulus_index :])

    def watch(self, matches: Callable[[Sighting], object], from_now: bool = False) -> Callable[[], Sighting | None]:
        """A function that gives the first match since the stimulus that no check has taken. It reads each once."""
        index = len(self.log) if from_now else self._stimulus_index

        def first() -> Sighting | None:
            nonlocal index
            while index < len(self.log):
                if not self.log[index].taken and matches(self.log[index]):
                    return self.log[index]
                index += 1
            return None

        return first
