"""Limits that depend on the train, so that a scenario cannot name them in km/h."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.steps.onboard.expectations import Expectation, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.ports.dmi_terms import Entry

Which = Literal["lowest", "highest"]


def _class_kmh(bench: OnboardBench, which: Which) -> int:
    return (min if which == "lowest" else max)(bench.declared.speed_classes_kmh)


@action("the driver enters the {which} declared speed class", needs=("dmi-input",))
def enters_class(bench: OnboardBench, which: Which) -> None:
    bench.driver.enter(Entry.SPEED_CLASS, str(_class_kmh(bench, which)))


@observation("the permitted speed is the {which} declared speed class", needs=("dmi",))
def permitted_is_class(bench: OnboardBench, which: Which) -> Expectation:
    return state("the permitted speed", _class_kmh(bench, which), lambda: bench.outputs.speeds.permitted_kmh)


@action("the driver brings the indicated speed to [{kmh} km/h over ]the permitted speed", needs=("odometry", "dmi"))
def brings_to_permitted(bench: OnboardBench, kmh: int = 0) -> None:
    """The one that the DMI shows as the step begins."""
    permitted_kmh = bench.outputs.speeds.permitted_kmh
    if permitted_kmh is None:
        raise Inconclusive("the DMI shows no permitted speed")
    moves.reach_indicated_speed(bench, permitted_kmh + kmh)
