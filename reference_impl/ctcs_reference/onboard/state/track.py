"""The state of odometry and of balise reading."""

from dataclasses import dataclass, field

from ctcs_protocol.language import Telegram
from ctcs_protocol.ports.train import Odometry
from ctcs_reference.onboard.state.stored import Group, NationalValues


@dataclass(slots=True)
class Motion:
    odometer_m: float = 0
    velocity_mps: float = 0
    speed_kmh: float = 0
    standing: bool = True
    backward: bool = False
    """The direction of the latest movement."""
    reading: Odometry | None = None
    reading_ms: int = 0
    sensor_distances_m: list[float | None] = field(default_factory=list)
    sensors_alive: int = 2


@dataclass(frozen=True, slots=True)
class BaliseReading:
    """`telegram` is `None` where the bits could not be read."""

    telegram: Telegram | None
    odometer_m: float


@dataclass(slots=True)
class TrackState:
    correction_m: float = 0
    """Added to the odometer to give the estimated front end."""
    front_m: float = 0
    doubt_m: float = 0
    """Half the width of the confidence interval."""
    drift_m: float = 0
    """The sum of the doubt that was dropped at groups which corrected nothing, because linking had not placed them."""
    previous_group: Group | None = None
    passage: list[BaliseReading] = field(default_factory=list)
    missed_in_a_row: int = 0
    coming_national_values: tuple[float, NationalValues] | None = None
    code: str | None = None
    """The track circuit code."""

    @property
    def max_front_m(self) -> float:
        return self.front_m + self.doubt_m

    @property
    def min_front_m(self) -> float:
        return self.front_m - self.doubt_m
