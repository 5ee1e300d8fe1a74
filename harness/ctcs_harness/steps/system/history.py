"""Checks on a whole journey so far, for what must hold while other checks are being made."""

from ctcs_harness.bench.system import SystemBench
from ctcs_harness.steps.registry import check
from ctcs_protocol.ports.train import TrainLines


@check("the onboard has not braked the moving train so far", needs=("train-lines", "odometry"))
def has_not_braked(bench: SystemBench) -> None:
    """With the emergency brake or any step of the service brake. The train must have moved."""
    braked = [
        f"a command at {abs(each.front_m):.0f} m and {abs(each.velocity_mps) * 3.6:.0f} km/h"
        for each in bench.outputs.log
        if isinstance(lines := each.event, TrainLines)
        and each.velocity_mps
        and (lines.emergency_brake or lines.full_service_brake or lines.service_brake_4 or lines.service_brake_1)
    ]
    has_moved = any(each.velocity_mps for each in bench.outputs.log)
    observed = braked[0] if braked else "none" if has_moved else "no journey"
    bench.check("the brake commands on the way", "none", observed, has_moved and not braked)
