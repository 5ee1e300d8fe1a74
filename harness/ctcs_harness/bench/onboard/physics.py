"""What the declared train would do under a brake, worked out by letting a copy of it brake."""

import math

from ctcs_harness.bench.onboard.bench import OnboardBench
from ctcs_harness.bench.onboard.train import Train
from ctcs_protocol.ports.train import TrainLines

_STEP_S = 0.2
_LONGEST_S = 900


def braking_distance_m(bench: OnboardBench, emergency: bool, to_kmh: float) -> float:
    """From the train's present place and speed, with the brake commanded now and the driver still pulling."""
    kind, start_m, speed_mps = bench.declared.train, bench.train.front_m, bench.train.velocity_mps
    copy = Train(kind)
    copy.front_m, copy.velocity_mps = start_m, speed_mps
    copy.obey(TrainLines(emergency_brake=emergency, full_service_brake=not emergency, traction_cut_off=True))
    for _ in range(round(_LONGEST_S / _STEP_S)):
        if copy.velocity_mps <= to_kmh / 3.6:
            return copy.front_m - start_m
        copy.advance(
            _STEP_S, speed_mps, bench.track.gradients_permille.mean(copy.front_m - kind.length_m, copy.front_m)
        )
    return math.inf
