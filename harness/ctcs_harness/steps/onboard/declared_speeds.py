"""Limits that depend on the train, so that a scenario cannot name them in km/h."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.steps.onboard.expectations import Expectation, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.dmi_terms import Entry

Which = Literal["lowest", "highest"]


def _class_kmh(bench: OnboardBench, which: Which) -> int:
    return (min if which == "lowest" else max)(bench.declared.speed_classes_kmh)


@action("the driver enters the {which} declared speed class", needs=("dmi-input",))
def enters_class(bench: OnboardBench, which: Which) -> None:
    bench.driver.enter(Entry.SPEED_CLASS, str(_class_kmh(bench, which)))


@action("the driver brings the speed to {kmh} km/h over the train's declared top speed", needs=("odometry",))
def exceeds_top_speed(bench: OnboardBench, kmh: float) -> None:
    """A brake ends the step, for a check to judge."""
    moves.reach_speed(bench, bench.declared.train.max_speed_kmh + kmh, unless_braked=True)


@observation("the permitted speed is the {which} declared speed class", needs=("dmi",))
def permitted_is_class(bench: OnboardBench, which: Which) -> Expectation:
    return state("the permitted speed", _class_kmh(bench, which), lambda: bench.outputs.speeds.permitted_kmh)


@observation("the permitted speed is the train's declared top speed", needs=("dmi",))
def permits_top_speed(bench: OnboardBench) -> Expectation:
    return state("the permitted speed", bench.declared.train.max_speed_kmh, lambda: bench.outputs.speeds.permitted_kmh)
