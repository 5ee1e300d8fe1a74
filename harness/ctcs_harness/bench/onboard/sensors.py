"""What the wheel sensors, the radar and the brake feedback contacts report of the train."""

import math
from dataclasses import dataclass

from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.ports.train import BrakeFeedback, Odometry, TrainLines

FEEDBACK_DELAY_S = 0.4


@dataclass(slots=True)
class Sensor:
    metres_per_unit: float
    """For a wheel, the distance of one pulse."""
    factor: float = 1
    """Its speed as a share of the train's: above 1 it slips, below 1 it slides."""
    dead: bool = False
    units: float = 0


class Sensors:
    def __init__(self, declared: OnboardDeclarations) -> None:
        self._pulses_per_revolution = declared.pulses_per_revolution
        self.wheels = [Sensor(self._pulse_m(declared.train.max_wheel_mm)) for _ in range(declared.wheel_sensors)]
        self.radar = Sensor(1, dead="radar" not in declared.options)
        self.feedback_delay_s = FEEDBACK_DELAY_S
        self.stuck_feedback: dict[str, bool] = {}
        """Fields of `BrakeFeedback` that no longer follow their brake."""

    def fit_wheel(self, wheel: int, diameter_mm: float) -> None:
        self.wheels[wheel].metres_per_unit = self._pulse_m(diameter_mm)

    def read(self, step_m: float, velocity_mps: float) -> Odometry:
        pulses: list[int | None] = []
        hz: list[float | None] = []
        for wheel in self.wheels:
            per_metre = wheel.factor / wheel.metres_per_unit
            wheel.units += step_m * per_metre
            pulses.append(None if wheel.dead else int(wheel.units))
            hz.append(None if wheel.dead else velocity_mps * per_metre)
        radar = self.radar
        radar.units += step_m * radar.factor
        if radar.dead:
            return Odometry(tuple(pulses), tuple(hz))
        return Odometry(tuple(pulses), tuple(hz), radar.units, velocity_mps * radar.factor)

    def feedback(self, lines: TrainLines) -> BrakeFeedback:
        following = {"full_service": lines.full_service_brake, "emergency": lines.emergency_brake}
        return BrakeFeedback(**following | self.stuck_feedback)

    def _pulse_m(self, diameter_mm: float) -> float:
        return math.pi * diameter_mm / 1000 / self._pulses_per_revolution
