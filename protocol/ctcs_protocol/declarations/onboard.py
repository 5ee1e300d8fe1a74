"""An onboard's declarations. Each upper bound keeps a declaration from making a check toothless."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ctcs_protocol.declarations.base import Declarations, Strict
from ctcs_protocol.declarations.safety import OnboardSafety
from ctcs_protocol.declarations.train import TrainType


class BlockLength(Strict):
    """The mean block length that annex A assumes from this mean gradient up to the previous band's."""

    from_permille: float = Field(ge=-254, le=0)
    length_m: float = Field(ge=700, le=5000)


# Examples only: the standard's own figures were not legible.
_BLOCK_LENGTHS = tuple(
    BlockLength(from_permille=permille, length_m=length_m)
    for permille, length_m in ((0, 2000), (-10, 2300), (-20, 2600), (-254, 3000))
)


class OnboardDeclarations(Declarations):
    train: TrainType
    """The train that the onboard is set up for, and that the bench simulates."""
    engine_id: int = Field(default=1001, ge=0, lt=2**24)
    """The onboard's identity on the radio, NID_ENGINE."""
    default_network_id: str = Field(default="46020", pattern=r"^[0-9]{1,6}$")
    """The GSM-R network with which the terminals register at power-up."""
    rbc_short_number: str = Field(default="1500", pattern=r"^[0-9]{1,16}$")
    """The number that the onboard dials when the trackside gives NID_RADIO as all ones."""
    safety: OnboardSafety = OnboardSafety()
    """The project values of Euroradio."""

    start_up_s: float = Field(default=5, gt=0, le=600)
    """The longest time from power on to the end of the self-test."""
    brake_test_s: float = Field(default=5, gt=0, le=300)
    """The longest time from the driver's key to the result of the brake test."""
    response_s: float = Field(default=1, gt=0, le=3.5)
    """The longest time from a stimulus to the reaction on a port, where the standard sets no limit of its own."""
    max_tick_ms: int = Field(default=0, ge=0, le=1000)
    """For a simulator: how far apart exchanges may be while the bench only brings the train somewhere.

    0 keeps the lab's tick.
    """
    brake_feedback_s: float = Field(default=3, ge=1, le=10)
    """How long the onboard waits for the train to confirm a brake command."""
    min_emergency_deceleration_mps2: float = Field(default=0.2, gt=0, le=1)
    """Less than this under the emergency brake is taken for a brake failure."""
    deceleration_check_s: float = Field(default=6, ge=1, le=30)
    """How long after an emergency brake command the deceleration is judged: 2 s or more after the brake is full."""

    connection_retry_s: float = Field(default=4, ge=2, le=60)
    """From a failed attempt at a safe connection to the next."""
    connection_timeout_s: float = Field(default=10, ge=3, le=60)
    """How long an attempt at a safe connection waits for an answer."""
    reconnection_s: float = Field(default=60, ge=30, le=600)
    """How long the onboard tries to restore a lost safe connection before it gives the session up."""
    message_repeat_s: float = Field(default=5, ge=3, le=60)
    """From a message that is not answered to its repetition."""
    ma_request_cycle_s: float = Field(default=30, ge=5, le=254)
    """The period of MA requests until the RBC sets one."""

    service_safety_distance_m: float = Field(default=60, ge=0, le=110)
    """How far before a target the service brake's curve ends."""
    emergency_safety_distance_m: float = Field(default=50, ge=0, le=100)
    """How far before a target the emergency brake's curve ends."""
    roll_away_arming_s: float = Field(default=5, ge=0, le=120)
    """The longest time from a stop until roll-away protection is on."""
    speed_classes_kmh: tuple[Annotated[int, Field(ge=50, le=250)], ...] = Field(
        default=(120, 160, 200), min_length=2, max_length=16
    )
    """With the option speed-class-selection: the CTCS-2 speed classes that can be set. The default is an example."""
    neutral_section_lead_s: float = Field(default=3, ge=1, le=9)
    """The running time before a neutral section at which its command is given."""
    neutral_section_clear_m: float = Field(default=130, ge=0, le=1000)
    """How far beyond a neutral section the front is when its command ends."""
    block_lengths: tuple[BlockLength, ...] = Field(default=_BLOCK_LENGTHS, min_length=1, max_length=16)
    """The table of formula A.2, from level track to the steepest fall. The default is an example."""
    left_platform_text: str = Field(default="左侧站台", min_length=1, max_length=20)
    """The text of packet 72 that announces a platform on the left. No coding is public; the default is our own."""
    right_platform_text: str = Field(default="右侧站台", min_length=1, max_length=20)
    """The same for a platform on the right."""

    balise_bits: Literal[830, 1023] = 1023
    """Whether the bench injects telegrams before the BTM (1023) or after it (830)."""
    balise_antenna_m: float = Field(default=10, ge=2, le=20)
    """From the train's front back to the balise antenna."""
    odometry_error_percent: float = Field(default=2, ge=0.5, le=2)
    """The largest error of speed and distance in service, which the curves and the confidence interval allow for."""
    wheel_sensors: int = Field(default=3, ge=2, le=4)
    """How many speed sensors are on wheels. A radar is an option, and is not counted."""
    pulses_per_revolution: int = Field(default=80, ge=10, le=1000)
    """What each wheel sensor gives for one turn of its wheel."""

    @field_validator("block_lengths")
    @classmethod
    def _check_order(cls, bands: tuple[BlockLength, ...]) -> tuple[BlockLength, ...]:
        if any(upper.from_permille <= lower.from_permille for upper, lower in pairwise(bands)):
            raise ValueError("bands must be in falling order of from_permille")
        return bands

    @model_validator(mode="after")
    def _check_brake_monitor(self) -> Self:
        """Otherwise a sound onboard would take every emergency stop of the declared train for a brake failure."""
        earliest_s = round(self.train.traction_cut_off_s + self.train.emergency_build_up_s + 2, 3)
        if self.deceleration_check_s < earliest_s:
            raise ValueError(
                f"deceleration_check_s must be at least {earliest_s:g}: "
                "the train's traction_cut_off_s and emergency_build_up_s, and 2 s in which to measure"
            )
        if self.min_emergency_deceleration_mps2 >= min(band.emergency_brake_mps2 for band in self.train.bands):
            raise ValueError("min_emergency_deceleration_mps2 must be below every emergency_brake_mps2 of the train")
        return self

    @model_validator(mode="after")
    def _derive_options(self) -> Self:
        """Some options follow from other declarations, so that leaving them out cannot skip their clauses."""
        derived = {
            "long-train": self.train.cars in (16, 17),
            "shaped-telegrams": self.balise_bits == 1023,
            "train-for-300": self.train.max_speed_kmh >= 300,
            "train-for-350": self.train.max_speed_kmh >= 350,
        }
        options = self.options - derived.keys() | {option for option, holds in derived.items() if holds}
        object.__setattr__(self, "options", frozenset(options))
        return self
