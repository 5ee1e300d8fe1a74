"""What a line is made of. Every location is in metres on one axis that all tracks share, and has no breaks."""

from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import Strict

NAME_PATTERN = r"[\w.-]{1,40}"

# With the count inside the pattern, pydantic's engine would unroll all of Unicode's letters 40 times: 30 MB.
Name = Annotated[str, Field(pattern=r"^[\w.-]+$", max_length=40)]
Metres = Annotated[int, Field(ge=0, le=100_000_000)]
Kmh = Annotated[int, Field(gt=0, le=600, multiple_of=5)]
Region = Annotated[int, Field(ge=0, lt=2**10)]
Carrier = Annotated[str, Field(pattern=r"^(none|(1700|2000|2300|2600)(-[12])?)$")]
SignalKind = Literal[
    "home", "starter", "receiving-route", "departure-route", "single-route", "route-shunting", "shunting", "buffer-stop"
]
StationKind = Literal["station", "line-change", "terminus", "depot", "relay", "ctcs-0"]


class Direction(StrEnum):
    """Down is the way in which the metres rise."""

    DOWN = "down"
    UP = "up"

    def __init__(self, value: str) -> None:
        self.sign = 1 if value == "down" else -1

    @property
    def opposite(self) -> "Direction":
        return Direction.UP if self is Direction.DOWN else Direction.DOWN


class PointPosition(StrEnum):
    NORMAL = "normal"
    REVERSE = "reverse"


class Span(Strict):
    from_m: Metres
    to_m: Metres

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.from_m >= self.to_m:
            raise ValueError("from_m must be below to_m")
        return self

    def entry_m(self, direction: Direction) -> int:
        return self.from_m if direction.sign > 0 else self.to_m

    def exit_m(self, direction: Direction) -> int:
        return self.to_m if direction.sign > 0 else self.from_m


class Section(Span):
    """A stretch of one track whose occupancy one CBI reports."""

    name: Name
    track: Name
    cbi: Name
    joints_m: tuple[Metres, ...] = ()
    """Where it is cut into track circuits."""
    carriers: tuple[Carrier, ...] = ()
    """One for each track circuit, as the metres rise."""

    @property
    def circuits(self) -> list[tuple[int, int, str]]:
        """Each track circuit's two ends and its carrier."""
        edges = (self.from_m, *self.joints_m, self.to_m)
        return list(zip(edges, edges[1:], self.carriers or ("none",) * len(edges), strict=False))

    @model_validator(mode="after")
    def _check_circuits(self) -> Self:
        if any(low >= high for low, high, _ in self.circuits):
            raise ValueError("joints_m must rise, and lie between from_m and to_m")
        if self.carriers and len(self.carriers) != len(self.joints_m) + 1:
            raise ValueError("carriers needs one entry more than joints_m")
        return self


class Block(Section):
    """A section of the open line."""

    interval: Name


class Interval(Strict):
    """The blocks of one track between two stations. They share one direction of working."""

    name: Name
    normal_direction: Direction


class Station(Span):
    name: Name
    cbi: Name
    kind: StationKind = "station"
    """At a `line-change` station, timetabled trains change lines from the main tracks."""
    tracks: tuple[Name, ...] = ()
    """Without it, every track."""


class Signal(Strict):
    name: Name
    kind: SignalKind
    track: Name
    at_m: Metres
    direction: Direction
    cbi: Name


class Point(Strict):
    name: Name
    section: Name


class Route(Strict):
    name: Name
    signal: Name
    sections: tuple[Name, ...] = Field(min_length=1)
    """In running order."""
    points: dict[Name, PointPosition] = Field(default_factory=dict)
    speed_kmh: Kmh | None = None
    """The limit over the whole of a side route."""
    turnout: int | None = Field(default=None, ge=1, le=99)
    """The number of the turnout that a side route takes. Above 18 it is a large one."""


class BaliseGroup(Strict):
    nid_c: Region
    nid_bg: int = Field(ge=0, lt=2**14 - 1)
    track: Name
    at_m: Metres
    """Of the first balise. The others follow in the nominal direction."""
    nominal: Direction
    balises: int = Field(ge=1, le=8)
    spacing_m: float = Field(default=5, gt=0, le=12)
    accuracy_m: int = Field(default=5, ge=0, le=63)
    roles: tuple[str, ...] = ()
    """The function codes of TB/T 3484, such as Q, JZ or ZX-R. A leading F serves the reverse direction."""
    switchable: int | None = Field(default=None, ge=1, le=8)
    """Which balise is switchable, counted from 1."""
    labels: tuple[str, ...] = ()
    """What is written on each balise."""

    @property
    def positions_m(self) -> list[float]:
        return [self.at_m + self.nominal.sign * index * self.spacing_m for index in range(self.balises)]

    @model_validator(mode="after")
    def _check_balises(self) -> Self:
        if (self.switchable or 0) > self.balises or len(self.labels) not in (0, self.balises):
            raise ValueError(f"switchable and labels must fit a group of {self.balises} balises")
        return self

    @property
    def id(self) -> int:
        """As in NID_LRBG."""
        return self.nid_c << 14 | self.nid_bg


class Gradient(Span):
    permille: int = Field(ge=-254, le=254)
    """On every track. Positive rises in the down direction."""


class Speed(Span):
    speed_kmh: Kmh
    tracks: tuple[Name, ...] = Field(min_length=1)


class Area(Span):
    name: Name
    tracks: tuple[Name, ...] = Field(min_length=1)


class Chainage(Strict):
    """From `at_m` up to the next entry, the posts count on from `post_m`."""

    at_m: Metres
    post_m: Metres
    system: Name = "K"
    long_chain: bool = False
    """These posts repeat those of the stretch before."""


class LevelBorder(Strict):
    at_m: Metres
    into_ctcs3: Direction


class Ctcs0Border(Strict):
    at_m: Metres
    into_ctcs2: Direction


class ReentryPoint(Strict):
    """Inside the CTCS-3 area: where a train that has fallen back to CTCS-2 returns to CTCS-3."""

    at_m: Metres
    direction: Direction


class Design(Strict):
    """The figures to which the CTCS-2 data of a line is designed."""

    ctcs2_max_kmh: Kmh = 300
    deceleration_mps2: float = Field(default=0.6, ge=0.1, le=3)
    code_blocks: int = Field(default=7, ge=1, le=7)
    """The blocks from the highest track code down to HU."""
    reverse_code: Literal["sequence", "27.9"] = "sequence"
    """What the track sends to a train that runs in the reverse direction."""


class RbcArea(Span):
    """All that one RBC knows, with its CTCS-2 approaches. Where two areas meet, trains are handed over."""

    name: Name
    nid_c: Region
    nid_rbc: int = Field(ge=0, lt=2**14 - 1)
    number: str = Field(pattern=r"^[0-9]{1,16}$")
    tracks: tuple[Name, ...] = ()
    """The tracks that it covers, where several RBCs lie side by side. Empty means all."""

    @property
    def id(self) -> int:
        return self.nid_c << 14 | self.nid_rbc
