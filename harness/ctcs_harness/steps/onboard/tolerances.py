"""How far any conforming onboard may be off in what it measures and shows."""

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.balises import DEFAULT_ACCURACY_M

ODOMETRY_ERROR = 0.02  # onboard:12.2
LOW_SPEED_ERROR_KMH = 2
ROUNDING_M = 10


def speed_error_kmh(kmh: float) -> float:
    """With half a km/h for rounding."""
    return max(LOW_SPEED_ERROR_KMH, ODOMETRY_ERROR * kmh) + 0.5


def doubt_m(bench: OnboardBench) -> float:
    """How far a distance on the DMI may be off: the confidence interval, rounding, and the age of the picture."""
    train, group = bench.train, bench.track.last_linked_group(bench.antenna_m)
    drift_m = 2 * ODOMETRY_ERROR * abs(train.front_m - (group.location_m if group else 0))
    accuracy_m = group.accuracy_m if group else DEFAULT_ACCURACY_M
    return ROUNDING_M + accuracy_m + drift_m + abs(train.velocity_mps) * bench.response_s
