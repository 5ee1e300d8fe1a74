"""A train type: the data that the onboard is configured with and that the bench's train obeys."""

from itertools import pairwise
from typing import Self

from pydantic import (
    Field,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from ctcs_protocol.declarations.base import Strict

_WHY_BOUNDED = {
    ("length_m", "greater_than_equal"): "the scenarios' distances are laid out for 4 cars or more",
    ("length_m", "less_than_equal"): "the scenarios' lines leave room for 17 cars, the most that the standard names",
    ("max_speed_kmh", "greater_than_equal"): "the scenarios that every onboard must pass run at up to 250 km/h",
    ("max_speed_kmh", "less_than_equal"): "the standard is that of the CTCS3-400 onboard",
}


class SpeedBand(Strict):
    """Rates on level track that hold from the previous band's top speed up to this one's."""

    up_to_kmh: float = Field(gt=0, le=600)
    traction_mps2: float = Field(gt=0, le=2)
    service_brake_mps2: float = Field(gt=0, le=3)
    emergency_brake_mps2: float = Field(gt=0, le=3)


class TrainType(Strict):
    name: str
    cars: int = Field(ge=1, le=32)
    length_m: int = Field(ge=100, le=450)
    """Coupled units count as one train."""
    max_speed_kmh: int = Field(ge=250, le=400, multiple_of=5)
    """Scenarios above 250 km/h are not applicable to a train that is too slow for them."""
    rotating_mass_percent: float = Field(default=5, ge=0, le=20)
    """What the turning parts add to the train's inertia, which softens the effect of a gradient."""
    traction_cut_off_s: float = Field(default=0.5, ge=0, le=2)
    """From a cut-off or brake command until the train stops pulling."""
    service_build_up_s: float = Field(ge=0, le=10)
    """The equivalent build-up time: the train loses as much speed as if the brake came at once after it."""
    emergency_build_up_s: float = Field(ge=0, le=10)
    """The same for the emergency brake."""
    service_brake_1_share: float = Field(default=0.25, gt=0, lt=1)
    """The force of service brake step 1, as a share of the full service brake's."""
    service_brake_4_share: float = Field(default=0.6, gt=0, lt=1)
    """The same for step 4."""
    min_wheel_mm: int = Field(default=790, ge=500, le=1500)
    """The smallest wheel diameter that the onboard accepts."""
    max_wheel_mm: int = Field(default=920, ge=500, le=1500)
    """The largest, which the bench's wheels have unless a scenario changes them."""
    bands: tuple[SpeedBand, ...] = Field(min_length=1, max_length=32)
    """The rates of traction and braking, in rising order of speed, up to the train's top speed."""

    @field_validator("length_m", "max_speed_kmh", mode="wrap")
    @classmethod
    def _explain_bound(cls, given: object, validate: ValidatorFunctionWrapHandler, info: ValidationInfo) -> object:
        try:
            return validate(given)
        except ValidationError as error:
            finding = error.errors()[0]
            if reason := _WHY_BOUNDED.get((str(info.field_name), finding["type"])):
                bound = finding["msg"].replace("Input should", "must")
                raise ValueError(f"{bound}, not {given}: {reason}") from None
            raise

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if any(low.up_to_kmh >= high.up_to_kmh for low, high in pairwise(self.bands)):
            raise ValueError("bands must be in rising order of up_to_kmh")
        if self.bands[-1].up_to_kmh < self.max_speed_kmh:
            raise ValueError("the last band must reach max_speed_kmh")
        if self.min_wheel_mm > self.max_wheel_mm:
            raise ValueError("min_wheel_mm is above max_wheel_mm")
        return self
