"""How the speeds on the DMI stand to each other, and to what they were before."""

from typing import Annotated

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive, UserError

_DMI = ("dmi",)

Intervention = Annotated[str, one_of({"SBI": "sbi_kmh", "EBI": "ebi_kmh"})]


@action("the {speed} speed is noted", needs=_DMI)
def is_noted(bench: OnboardBench, speed: Intervention) -> None:
    """After the response time."""
    bench.settle()
    shown = getattr(bench.outputs.speeds, speed)
    if shown is None:
        raise Inconclusive("the DMI does not show the speed that was to be noted")
    bench.noted[speed] = shown


@check("the {speed} speed is as noted", needs=_DMI)
def is_as_noted(bench: OnboardBench, speed: Intervention) -> None:
    """After the response time, and to 1 km/h."""
    if speed not in bench.noted:
        raise UserError("no earlier step has noted that speed")
    bench.settle()
    noted = bench.noted[speed]
    bench.check_range("the speed shown", getattr(bench.outputs.speeds, speed) or 0, noted - 1, noted + 1, "km/h")


@check("the overspeed light comes on {margin_kmh} km/h over the permitted speed", needs=_DMI)
def light_comes_on(bench: OnboardBench, margin_kmh: int) -> None:
    """As the permitted speed falls. Both speeds are shown rounded, which may add 1 km/h."""

    def over_kmh() -> int:
        speeds = bench.outputs.speeds
        return (speeds.speed_kmh or 0) - (speeds.permitted_kmh or 0)

    bench.run_while_moving(lambda: bench.outputs.speeds.overspeed_light or over_kmh() > margin_kmh + 1)
    is_on = bench.outputs.speeds.overspeed_light
    bench.check(
        "the overspeed light",
        f"off up to {margin_kmh} km/h over the permitted speed, and on beyond",
        f"{'on' if is_on else 'off'} at {over_kmh()} km/h over",
        is_on and over_kmh() >= margin_kmh,
    )
