"""A line's tables as they were given. Places are metres on one axis with no breaks; `way` is +1 where they rise."""

from dataclasses import dataclass, field

from ctcs_harness.balise_data.chainage import Chainage

ENTRY_KINDS = ("home", "receiving-route")
STARTER_KINDS = ("starter", "departure-route")
DEFAULT_STATES = ("default", "leu-default", "tcc-default")


def group_number(group_id: int) -> str:
    """Major region, minor region, station and group, as in 076-2-43-021."""
    return f"{group_id >> 17:03}-{group_id >> 14 & 7}-{group_id >> 8 & 63:02}-{group_id & 255:03}"


@dataclass(frozen=True, slots=True)
class Balise:
    group_id: int
    index: int
    """Counted from 0, like N_PIG."""
    track: str
    at_m: float
    switchable: bool
    roles: tuple[str, ...]
    label: str = ""
    way: int = 0
    """The nominal direction, where it is given."""


@dataclass(frozen=True, slots=True)
class Signal:
    name: str
    kind: str
    track: str
    at_m: float
    way: int


@dataclass(frozen=True, slots=True)
class Section:
    """One track circuit."""

    name: str
    kind: str
    track: str
    from_m: float
    to_m: float
    carrier: str


@dataclass(frozen=True, slots=True)
class Stretch:
    """A speed, a gradient that rises with the metres, or a neutral section. With no track it is on all."""

    track: str
    from_m: float
    to_m: float
    value: float = 0


@dataclass(frozen=True, slots=True)
class Route:
    name: str
    signal: str
    sections: tuple[str, ...]
    side_kmh: float | None = None
    turnout: int | None = None

    @property
    def large(self) -> bool:
        return (self.turnout or 0) > 18


@dataclass(frozen=True, slots=True)
class Station:
    name: str
    kind: str
    from_m: float
    to_m: float
    tracks: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Border:
    kind: str
    """The levels below and above it, such as `2-3`, or `rbc`, or `re-entry`."""
    at_m: float
    tracks: tuple[str, ...] = ()
    way: int = 0
    """Of a re-entry point."""

    def change(self, way: int) -> str:
        """What a train that runs this way meets."""
        if self.kind == "re-entry":
            return self.kind if way == self.way else ""
        return self.kind if self.kind == "rbc" else self.kind[::way]


@dataclass(frozen=True, slots=True)
class GivenTelegram:
    data: bytes
    """The user bits."""
    source: str
    balise: tuple[int, int] | None = None
    """The group and index for which it was given, if the user said so."""
    state: str = ""
    routes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Settings:
    level: int | None = None
    ctcs2_max_kmh: float | None = None
    deceleration_mps2: float | None = None
    code_blocks: int | None = None
    reverse_code: str | None = None


@dataclass(frozen=True)
class Survey:
    """A table that is `None` was not supplied."""

    name: str
    balises: tuple[Balise, ...] | None = None
    signals: tuple[Signal, ...] | None = None
    sections: tuple[Section, ...] | None = None
    speeds: tuple[Stretch, ...] | None = None
    gradients: tuple[Stretch, ...] | None = None
    neutral_sections: tuple[Stretch, ...] | None = None
    routes: tuple[Route, ...] | None = None
    stations: tuple[Station, ...] | None = None
    borders: tuple[Border, ...] | None = None
    telegrams: tuple[GivenTelegram, ...] | None = None
    chainage: Chainage = field(default_factory=Chainage)
    settings: Settings = Settings()
