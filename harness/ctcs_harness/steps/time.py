"""Steps for any bench."""

from ctcs_harness.bench.base import Bench
from ctcs_harness.steps.registry import action


@action("{duration_s} s pass")
def time_passes(bench: Bench, duration_s: float) -> None:
    bench.run_for(duration_s)
