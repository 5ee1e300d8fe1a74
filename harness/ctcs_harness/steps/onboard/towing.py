"""Keeping a train in motion in a mode that does not let the driver move it."""

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.steps.registry import action

_MOTION = ("odometry",)
_LONGEST_S = 120


@action("the train is towed at {kmh} km/h", needs=_MOTION)
def is_towed(bench: OnboardBench, kmh: float) -> None:
    """Forward, whatever the brakes and the direction handle say. The onboard is given time to notice."""
    train = bench.train
    bench.driver.drive(kmh, sets_handle=False)
    train.pushed = True
    bench.reach(f"{kmh:g} km/h", lambda: abs(train.velocity_mps * 3.6 - kmh) < 0.01, _LONGEST_S)
    bench.settle()


@action("the towing ends", needs=_MOTION)
def towing_ends(bench: OnboardBench) -> None:
    """The train is brought to a stand."""
    moves.stop(bench)
    bench.train.pushed = False
