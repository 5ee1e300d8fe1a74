"""A train type: the data that the onboard is configured with and that the bench's train obeys."""

from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import Strict


class SpeedBand(Strict):
    """Rates on level track that hold from the previous band's top speed up to this one's."""

    up_to_kmh: float = Field(gt=0, le=600)
    traction_mps2: float = Field(gt=0, le=2)
    service_brake_mps2: float = Field(gt=0, le=3)
    emergency_brake_mps2: float = Field(gt=0, le=3)


class TrainType(Strict):
    # Length, top speed and cut-off time are bounded by what the scenarios' lines and speeds leave room for.
    name: str
    cars: int = Field(ge=1, le=32)
    length_m: int = Field(ge=100, le=450)
    max_speed_kmh: int = Field(ge=300, le=400, multiple_of=5)
    rotating_mass_percent: float = Field(default=5, ge=0, le=20)
    traction_cut_off_s: float = Field(default=0.5, ge=0, le=2)
    service_build_up_s: float = Field(ge=0, le=10)
    emergency_build_up_s: float = Field(ge=0, le=10)
    service_brake_1_share: float = Field(default=0.25, gt=0, lt=1)
    service_brake_4_share: float = Field(default=0.6, gt=0, lt=1)
    min_wheel_mm: int = Field(default=790, ge=500, le=1500)
    max_wheel_mm: int = Field(default=920, ge=500, le=1500)
    bands: tuple[SpeedBand, ...] = Field(min_length=1, max_length=32)

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if any(low.up_to_kmh >= high.up_to_kmh for low, high in pairwise(self.bands)):
            raise ValueError("bands must be in rising order of up_to_kmh")
        if self.bands[-1].up_to_kmh < self.max_speed_kmh:
            raise ValueError("the last band must reach max_speed_kmh")
        if self.min_wheel_mm > self.max_wheel_mm:
            raise ValueError("min_wheel_mm is above max_wheel_mm")
        return self
