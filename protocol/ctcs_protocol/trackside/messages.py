"""The application messages. Every subclass of `TracksideMessage` in this file is known to the default codec."""

from enum import StrEnum
from typing import ClassVar, Literal

from pydantic import Field, field_serializer

from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.line import Direction, PointPosition
from ctcs_protocol.ports.rbc import AlarmKind


class TracksideMessage(Strict):
    inbound_ports: ClassVar[tuple[str, ...]] = ()
    """The ports on which an RBC may receive it."""


class LifeSign(TracksideMessage):
    """Any link, either way: the sender is alive and has nothing to say."""

    inbound_ports = ("cbi", "tsrs", "ctc", "csm")


class RouteState(StrEnum):
    UNAVAILABLE = "unavailable"
    NORMAL = "normal"
    CALL_ON = "call-on"
    IN_USE = "in use"
    """From when a train passes the signal until it has left the route's last section."""


class Aspect(StrEnum):
    STOP = "stop"
    PROCEED = "proceed"
    CALL_ON = "call-on"


class CbiStatus(TracksideMessage):
    """CBI to RBC: its whole area. Whatever is not listed is in its most restrictive state."""

    inbound_ports = ("cbi",)
    free_sections: frozenset[str] = frozenset()
    routes: dict[str, RouteState] = Field(default_factory=dict)
    signals: dict[str, Aspect] = Field(default_factory=dict)
    points: dict[str, PointPosition] = Field(default_factory=dict)
    directions: dict[str, Direction] = Field(default_factory=dict)
    quiet_disaster_areas: frozenset[str] = frozenset()

    @field_serializer("free_sections", "quiet_disaster_areas")
    def _in_order(self, names: frozenset[str]) -> list[str]:
        """The same status gives the same bytes in every run."""
        return sorted(names)


class TrainPlace(Strict):
    track: str
    at_m: int
    direction: Direction


class TrainStatus(TracksideMessage):
    """RBC to CTC and CBI: a registered train. What the RBC does not know is `None`."""

    time_ms: int | None
    """The RBC's clock, as in `ClockTime`."""
    engine_id: int
    train_number: str | None = None
    length_m: int | None = None
    mode: int | None = None
    level: int | None = None
    """M_MODE and M_LEVEL."""
    speed_kmh: int | None = None
    front: TrainPlace | None = None
    authority_end_m: int | None = None


class TrainDeregistered(TracksideMessage):
    """RBC to CTC."""

    engine_id: int


class ClockTime(TracksideMessage):
    """CTC to RBC: milliseconds since 1970 began, in UTC."""

    inbound_ports = ("ctc",)
    time_ms: int = Field(ge=0)


class TextCommand(TracksideMessage):
    """CTC to RBC: a text for one driver."""

    inbound_ports = ("ctc",)
    command_id: int
    engine_id: int
    text: str


class EmergencyStopCommand(TracksideMessage):
    """CTC to RBC: stop one train, or take that order back."""

    inbound_ports = ("ctc",)
    command_id: int
    engine_id: int
    active: bool = True


class CommandResult(TracksideMessage):
    """RBC to CTC."""

    command_id: int
    outcome: Literal["done", "refused"]


class AlarmReport(TracksideMessage):
    """RBC to CTC and CSM."""

    kind: AlarmKind
    source: str = ""
    active: bool = True


class EquipmentStatus(TracksideMessage):
    """RBC to CSM, or for type A to CTC: whether each channel of each unit works."""

    units: dict[str, tuple[bool, ...]]


class Post(Strict):
    """A location as the kilometre posts give it."""

    system: str
    post_m: int
    long_chain: bool = False


class Restriction(Strict):
    id: int = Field(ge=0)
    track: str
    start: Post
    end: Post
    speed_kmh: int = Field(gt=0, le=600, multiple_of=5)


class TsrRefresh(TracksideMessage):
    """TSRS to RBC: every restriction in force. It replaces what the RBC holds."""

    inbound_ports = ("tsrs",)
    restrictions: tuple[Restriction, ...] = ()


class TsrInitialise(TracksideMessage):
    """TSRS to RBC, after a refresh: the RBC may take up service."""

    inbound_ports = ("tsrs",)


class TsrSet(TracksideMessage):
    """TSRS to RBC."""

    inbound_ports = ("tsrs",)
    restriction: Restriction


class TsrCancel(TracksideMessage):
    """TSRS to RBC."""

    inbound_ports = ("tsrs",)
    id: int


class TsrStatus(TracksideMessage):
    """RBC to TSRS, on change and in every cycle."""

    refreshed: bool
    initialised: bool
    restrictions: tuple[Restriction, ...] = ()
