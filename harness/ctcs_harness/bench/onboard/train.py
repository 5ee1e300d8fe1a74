"""The train's motion under traction, brakes and gravity. Metres count the way that the onboard's cab faces."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from ctcs_protocol.declarations.train import SpeedBand, TrainType
from ctcs_protocol.ports.train import TrainLines

GRAVITY_MPS2 = 9.81
_LONGEST_BRAKING_STEP_S = 0.2
_RELEASE_S = 1.0
_PUSH_MPS2 = 0.8


@dataclass(slots=True)
class Brake:
    """Waits half its build-up time and then rises evenly, which is as good as a full step after the build-up time."""

    build_up_s: float
    effective: bool = True
    demand: float = 0
    level: float = 0
    waited_s: float = 0

    def advance(self, step_s: float) -> float:
        """The mean share of the full effort over this step."""
        before = self.level
        if self.demand > before:
            self.waited_s += step_s
            rising_s = min(step_s, max(0, self.waited_s - self.build_up_s / 2))
            self.level = min(self.demand, before + rising_s / max(self.build_up_s, 0.001))
        else:
            self.level = max(self.demand, before - step_s / _RELEASE_S)
            self.waited_s = self.waited_s if self.level else 0
        return (before + self.level) / 2 if self.effective else 0


class Train:
    def __init__(self, kind: TrainType) -> None:
        self.kind = kind
        self.front_m = 0.0
        self.velocity_mps = 0.0
        self.service = Brake(kind.service_build_up_s)
        self.emergency = Brake(kind.emergency_build_up_s)
        self.obeys_cut_off = True
        self.pushed = False
        """Moved from outside, so that no brake holds it."""
        self._cut_off_for_s: float | None = None
        self._band_tops_mps = [band.up_to_kmh / 3.6 for band in kind.bands[:-1]]

    @property
    def is_held_back(self) -> bool:
        """Whether the onboard commands a brake or has cut the traction."""
        return self._cut_off_for_s is not None

    def band(self, speed_mps: float) -> SpeedBand:
        return self.kind.bands[bisect_left(self._band_tops_mps, speed_mps)]

    def gravity_mps2(self, permille: float) -> float:
        return -GRAVITY_MPS2 * permille / 1000 / (1 + self.kind.rotating_mass_percent / 100)

    def obey(self, lines: TrainLines) -> None:
        self.emergency.demand = float(lines.emergency_brake)
        self.service.demand = max(
            float(lines.full_service_brake),
            lines.service_brake_4 * self.kind.service_brake_4_share,
            lines.service_brake_1 * self.kind.service_brake_1_share,
        )
        if not (lines.traction_cut_off or self.service.demand or self.emergency.demand):
            self._cut_off_for_s = None
        elif self._cut_off_for_s is None:
            self._cut_off_for_s = 0

    def advance(self, elapsed_s: float, wanted_mps: float, permille: float) -> None:
        """The driver pulls or brakes toward `wanted_mps`, as far as the onboard lets the train."""
        steps = math.ceil(elapsed_s / _LONGEST_BRAKING_STEP_S - 1e-9) if self.is_held_back else 1
        for _ in range(steps):
            step_s, before = elapsed_s / steps, self.velocity_mps
            self.velocity_mps = self._next_velocity(step_s, wanted_mps, permille)
            self.front_m += (before + self.velocity_mps) / 2 * step_s

    def _next_velocity(self, step_s: float, wanted_mps: float, permille: float) -> float:
        velocity = self.velocity_mps
        band = self.band(abs(velocity))
        braking = self._commanded_braking(step_s, band)
        if self.pushed:
            return velocity + max(-_PUSH_MPS2 * step_s, min(_PUSH_MPS2 * step_s, wanted_mps - velocity))
        if not velocity and not wanted_mps:
            return 0.0
        heading = math.copysign(1, velocity or wanted_mps)
        speed, gravity = abs(velocity), heading * self.gravity_mps2(permille)
        effort = (max(0, heading * wanted_mps) - speed) / step_s - gravity
        traction = 0.0
        if effort <= 0:
            braking = max(braking, min(-effort, band.service_brake_mps2))
        elif self._has_traction():
            traction = min(effort, band.traction_mps2)
        speed += (traction + gravity - braking) * step_s
        return heading * speed if speed > 1e-9 else 0.0

    def _commanded_braking(self, step_s: float, band: SpeedBand) -> float:
        if self._cut_off_for_s is not None:
            self._cut_off_for_s += step_s
        elif not (self.service.level or self.emergency.level or self.service.waited_s or self.emergency.waited_s):
            return 0
        return max(
            self.service.advance(step_s) * band.service_brake_mps2,
            self.emergency.advance(step_s) * band.emergency_brake_mps2,
        )

    def _has_traction(self) -> bool:
        if self._cut_off_for_s is None or not (self.obeys_cut_off or self.emergency.demand):
            return True
        return bool(self.velocity_mps) and self._cut_off_for_s <= self.kind.traction_cut_off_s
