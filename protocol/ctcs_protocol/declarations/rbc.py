"""An RBC's declarations. Each bound keeps a declaration from making a check toothless."""

from itertools import pairwise
from typing import Literal, Self

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import PLAIN_LINKS, Declarations, Strict
from ctcs_protocol.declarations.safety import RbcSafety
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
    safety: RbcSafety = RbcSafety()
    """The project values of Euroradio and RSSP-II."""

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
    max_tick_ms: int = Field(default=0, ge=0, le=1000)
    """For a simulator: how far apart exchanges may be while a system scenario only brings its train somewhere.

    0 keeps the lab's tick.
    """
    link_timeout_s: float = Field(default=20, ge=10, le=300)
    """Type A: how long a safe connection may be silent."""
    deregistration_s: float = Field(default=60, ge=10, le=900)
    """Type A: how long a train stays registered without a connection."""
    trackside_cycle_s: float = Field(default=2, ge=0.2, le=5)
    """The period at which each end of a trackside link shows that it is alive."""
    cbi_timeout_s: float = Field(default=6, ge=2, le=60)
    """How long a CBI may be silent."""
    tsrs_timeout_s: float = Field(default=6, ge=2, le=60)
    """How long the TSRS may be silent."""
    ctc_timeout_s: float = Field(default=6, ge=2, le=60)
    """How long the CTC may be silent."""
    csm_timeout_s: float = Field(default=10, ge=2, le=60)
    """Type B: how long the CSM may be silent."""
    train_timeout_s: float = Field(default=20, ge=10, le=300)
    """How long a registered train may be silent before the alarm."""
    emergency_repeat_s: float = Field(default=7, ge=3, le=20)
    """Type A: the time between transmissions of an emergency stop that is not acknowledged."""

    neighbour_ack_s: float = Field(default=3, ge=2, le=6)
    """Type A: how long a neighbour RBC has to acknowledge a message."""
    neighbour_timeout_s: float = Field(default=7, ge=5, le=60)
    """Type A: how long a neighbour RBC may be silent during a handover."""
    border_occupation_s: float = Field(default=13, ge=8, le=60)
    """Type A: how long the accepting RBC waits to learn whether the train has occupied the first block."""
    handover_radio_timeout_s: float = Field(default=30, ge=10, le=85)
    """How long a train may be silent before its handover is cancelled."""
    handover_arrival_s: float = Field(default=60, ge=20, le=300)
    """Type A: how long the accepting RBC waits, after the announcement, for the train to report the border."""
    handover_hold_s: float = Field(default=30, ge=10, le=300)
    """Type A: how long the handing-over RBC goes on with a handover after the announced train has deregistered."""
    handover_m201_timeout_s: float = Field(default=9, ge=4, le=9)
    """With the option `handover-timeout-m201`: how long message 201 may go unacknowledged."""
    handover_m202_timeout_s: float = Field(default=16, ge=4, le=16)
    """With the option `handover-timeout-m202`: the time from the first message 201 to the acknowledgement of 202."""

    max_tsr_count: int = Field(default=10, ge=3, le=10)
    """Type A: the most TSRs in one MA."""
    first_tsr_id: int = Field(default=0, ge=0, le=254)
    """The lowest NID_TSR that the RBC is configured to give."""
    last_tsr_id: int = Field(default=126, ge=0, le=254)
    """The highest. The bench's neighbour RBC uses identities outside this range."""
    product_id: str = Field(default="", max_length=200)
    """The identifier, with its version, that the maintenance unit shows. If empty, any with a digit in it will do."""

    max_ma_length_m: int = Field(default=20_000, ge=17_000, le=100_000)
    """An MA takes in every free block or route that ends within this distance of the train, and no other."""
    location_tolerance_m: float = Field(default=1, ge=0, le=10)
    """How far a location in a message may be from the line file's. An MA may only fall short."""

    @property
    def own_area(self) -> RbcArea:
        return self.line.rbc[self.area]

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if self.area not in self.line.rbc:
            raise ValueError(f'area is "{self.area}", but the line has only {", ".join(self.line.rbc)}')
        for name in self.safety.peers:
            if name not in ("TSRS", "CTC", *(section.cbi for section in self.line.section.values())):
                raise ValueError(f'safety.peers has "{name}", which is not TSRS, CTC or a CBI of the line')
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
        for name in ("cbi_timeout_s", "tsrs_timeout_s", "ctc_timeout_s", "csm_timeout_s"):
            if getattr(self, name) < 2 * self.trackside_cycle_s:
                raise ValueError(f"{name} must be at least twice trackside_cycle_s")
            if self.max_tick_ms and getattr(self, name) <= self.trackside_cycle_s + 2 * self.max_tick_ms / 1000:
                raise ValueError(f"{name} must be longer than trackside_cycle_s and twice max_tick_ms together")
        # Type B deregisters a silent train after the 90 s of 6.3.2.3.
        latest_s = (self.link_timeout_s + self.deregistration_s if self.type == "A" else 90) - 2
        for name in ("train_timeout_s", "handover_radio_timeout_s"):
            if getattr(self, name) > latest_s:
                raise ValueError(f"{name} must be at most {latest_s:g}, which is 2 s before a silent train deregisters")
        if not 20 <= self.last_tsr_id - self.first_tsr_id <= 240:
            raise ValueError("last_tsr_id must be 20 to 240 above first_tsr_id")
        return self

    @model_validator(mode="after")
    def _derive_options(self) -> Self:
        """A secured port has addresses that fix which end calls, so a scenario cannot turn that round."""
        derived = set() if self.safety.ports else {PLAIN_LINKS}
        object.__setattr__(self, "options", self.options - {PLAIN_LINKS} | derived)
        return self
