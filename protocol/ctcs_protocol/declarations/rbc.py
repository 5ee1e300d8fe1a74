"""An RBC's declarations. Each bound keeps a declaration from making a check toothless."""

from itertools import pairwise
from typing import Literal, Self

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import Declarations, Strict
from ctcs_protocol.line import Line, RbcArea
from ctcs_protocol.trackside.codec import DEFAULT_CODEC, codec_names


class EngineRange(Strict):
    first: int = Field(ge=0, lt=2**24 - 1)
    """The lowest NID_ENGINE."""
    last: int = Field(ge=0, lt=2**24 - 1)
    """The highest NID_ENGINE."""


class RbcDeclarations(Declarations):
    type: Literal["A", "B"]
    """Implied by the table's name."""
    line: Line
    """The line that is loaded in the RBC. The shipped scenarios need `test-line`."""
    area: str = "RBC-1"
    """Which of the line's RBCs the device is."""
    trackside_codec: str = DEFAULT_CODEC
    """The codec for the messages of CBI, TSRS, CTC and CSM."""

    engines: tuple[EngineRange, ...] = Field(default=(EngineRange(first=1001, last=1100),), max_length=10_000)
    """The onboards that the RBC is configured to accept, in rising order."""
    max_connections: int = Field(default=60, ge=4, le=2000)
    """The most safe connections that it holds."""
    max_trains: int = Field(default=60, ge=4, le=2000)
    """The most trains that it registers."""
    capacity_alarm_margin: int = Field(default=5, ge=1)
    """The alarm is due when fewer places than this are left for trains."""

    start_up_s: float = Field(default=5, gt=0, le=900)
    """The longest time from power on to the end of the self-test."""
    response_s: float = Field(default=2, gt=0, le=4)
    """The longest time from a stimulus to the reaction on a port, where the standard sets no limit of its own."""
    link_timeout_s: float = Field(default=20, ge=10, le=300)
    """Type A: how long a safe connection may be silent."""
    deregistration_s: float = Field(default=60, ge=10, le=900)
    """Type A: how long a train stays registered without a connection."""
    trackside_cycle_s: float = Field(default=2, ge=0.2, le=5)
    """The period at which each end of a trackside link shows that it is alive."""
    cbi_timeout_s: float = Field(default=6, ge=2, le=60)
    """How long a CBI may be silent."""

    max_authority_m: int = Field(default=20_000, ge=14_000, le=100_000)
    """An authority takes in every free block or route that ends within this distance of the train."""
    location_tolerance_m: float = Field(default=1, ge=0, le=10)
    """How far a location in a message may be from the line file's. An authority may only fall short."""

    @property
    def own_area(self) -> RbcArea:
        return self.line.rbc[self.area]

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if self.area not in self.line.rbc:
            raise ValueError(f'area is "{self.area}", but the line has only {", ".join(self.line.rbc)}')
        if self.trackside_codec != DEFAULT_CODEC and self.trackside_codec not in codec_names():
            raise ValueError(f'trackside_codec is "{self.trackside_codec}"; installed are {", ".join(codec_names())}')
        if any(each.first > each.last for each in self.engines) or any(
            low.last >= high.first for low, high in pairwise(self.engines)
        ):
            raise ValueError("engines must be ranges in rising order that do not overlap")
        if sum(each.last - each.first + 1 for each in self.engines) <= self.max_connections:
            raise ValueError("engines must list more onboards than max_connections, or that limit cannot be tested")
        if not self.capacity_alarm_margin < self.max_trains <= self.max_connections:
            raise ValueError("max_trains must be above capacity_alarm_margin and no more than max_connections")
        if self.cbi_timeout_s < 2 * self.trackside_cycle_s:
            raise ValueError("cbi_timeout_s must be at least twice trackside_cycle_s")
        return self
