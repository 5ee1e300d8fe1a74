"""What the RBC knows of one onboard."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import UNKNOWN_LRBG, LevelCode, ModeCode, QDir
from ctcs_protocol.line import BaliseGroup, Direction, Section
from ctcs_reference.rbc.layout import Leg

State = TypeVar("State")


@dataclass(frozen=True, slots=True)
class Report:
    mode: ModeCode
    level: LevelCode
    speed_kmh: int
    lrbg_id: int
    """`UNKNOWN_LRBG` too where the train has said that its position is invalid."""


@dataclass(frozen=True, slots=True)
class Position:
    """Locations are along `direction`, the way that the train faces."""

    lrbg: BaliseGroup
    direction: Direction
    front: float
    min_front: float
    max_front: float
    trail: tuple[Section, ...]
    """The sections from the LRBG to the estimated front."""

    @property
    def section(self) -> Section:
        return self.trail[-1]

    @property
    def origin(self) -> int:
        """The LRBG, from which every distance in a message counts."""
        return self.direction.sign * self.lrbg.at_m

    @property
    def q_dir(self) -> QDir:
        return QDir.NOMINAL if self.direction is self.lrbg.nominal else QDir.REVERSE


@dataclass(frozen=True, slots=True)
class TrainData:
    number: str
    length_m: int
    packet: Packet


@dataclass(eq=False, slots=True)
class Holding:
    """A leg that is allocated to a train."""

    leg: Leg
    call_on: bool = False
    on_sight: bool = False
    """The track has not been shown to be free, so the driver must watch it."""


@dataclass(frozen=True, slots=True)
class SpeedLimit:
    """A temporary one. Locations are along."""

    start: int
    end: int
    kmh: int


class Link(NamedTuple):
    at: int
    nid_c: int
    nid_bg: int
    nominal: bool
    accuracy_m: int


@dataclass(frozen=True)
class Beyond:
    """The part of an authority that a neighbour RBC has given. Locations are along."""

    border: int
    end: int
    links: tuple[Link, ...]
    gradients: tuple[tuple[int, int], ...]
    speeds: tuple[tuple[int, int], ...]
    on_sight: tuple[tuple[int, int], ...]
    conditions: tuple[tuple[int, int, int], ...]
    """Start, end and M_TRACKCOND."""
    limits: tuple[tuple[int, SpeedLimit], ...]
    """Each with its NID_TSR."""


@dataclass(eq=False)
class Train:
    engine_id: int
    registered: bool = False
    report: Report | None = None
    position: Position | None = None
    data: TrainData | None = None
    path: list[Holding] = field(default_factory=list)
    """From the leg under its rear to the end of its authority."""
    beyond: Beyond | None = None
    expected: bool = False
    """It stands in for a train that a neighbour is handing over, and holds that train's path from the border."""
    _states: dict[type, Any] = field(default_factory=dict)

    @property
    def mode(self) -> ModeCode | None:
        return self.report.mode if self.report else None

    @property
    def lrbg_id(self) -> int:
        return self.report.lrbg_id if self.report else UNKNOWN_LRBG

    @property
    def extension(self) -> Beyond | None:
        """What the neighbour has given, if the train's own path leads up to it."""
        return self.beyond if self.beyond and self.path and self.path[-1].leg.end == self.beyond.border else None

    @property
    def path_end(self) -> int:
        extension = self.extension
        return extension.end if extension else self.path[-1].leg.end

    def state(self, kind: type[State]) -> State:
        """What one function remembers of this train, made on first use. It ends with the session."""
        if kind not in self._states:
            self._states[kind] = kind()
        found: State = self._states[kind]
        return found

    def own_index(self) -> int | None:
        """Where on its path the estimated front is."""
        if self.position:
            for index, holding in enumerate(self.path):
                leg = holding.leg
                if leg.direction is self.position.direction and leg.start <= self.position.front <= leg.end:
                    return index if any(each is self.position.section for each in leg.sections) else None
        return None
