"""Driving the train, and where it gets to."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.steps.onboard.amounts import Distance
from ctcs_harness.steps.onboard.expectations import Expectation, Verb
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive

_MOTION = ("odometry",)
_GROUP_DISTANCE_M = 30
_LONGEST_TOW_S = 120

Way = Literal["forward", "backward"]


def _signed(amount: float, way: Way) -> float:
    return amount if way == "forward" else -amount


@action("the driver aims for {kmh} km/h[ {way}]", needs=_MOTION)
def aims_for(bench: OnboardBench, kmh: float, way: Way = "forward") -> None:
    """Sets the handle and returns at once. The driver heeds no DMI, and gives up once the onboard stops the train."""
    bench.driver.drive(_signed(kmh, way))


@action("the driver brings the speed to {kmh} km/h[ {way}]", needs=_MOTION)
def brings_speed_to(bench: OnboardBench, kmh: float, way: Way = "forward") -> None:
    """The same, and waits until the train has that speed."""
    moves.reach_speed(bench, _signed(kmh, way))


@action("the driver brings the indicated speed to {kmh} km/h", needs=(*_MOTION, "dmi"))
def brings_indicated_speed_to(bench: OnboardBench, kmh: int) -> None:
    """Creeps until the DMI shows it. Probe a speed limit this way, 1 km/h to each side: odometry may be 2% off.

    On the way up the train defies the service brake, and an emergency brake ends the step.
    """
    moves.reach_indicated_speed(bench, kmh)


@action("the driver brings the indicated speed to [{kmh} km/h over ]the permitted speed", needs=(*_MOTION, "dmi"))
def brings_to_permitted(bench: OnboardBench, kmh: int = 0) -> None:
    """The one that the DMI shows as the step begins."""
    permitted_kmh = bench.outputs.speeds.permitted_kmh
    if permitted_kmh is None:
        raise Inconclusive("the DMI shows no permitted speed")
    moves.reach_indicated_speed(bench, permitted_kmh + kmh)


@action("the driver keeps under the permitted speed", needs=(*_MOTION, "dmi"))
def keeps_under_permitted(bench: OnboardBench) -> None:
    """By 2 km/h, and no faster than the speed last aimed for."""
    bench.driver.follows_permitted = True


@action("the driver stops the train[ at {place}]", needs=_MOTION)
def stops(bench: OnboardBench, place: Place | None = None) -> None:
    if place is None:
        moves.stop(bench)
    else:
        moves.stop_at(bench, place.of(bench))


@action("the train runs to {place}", needs=_MOTION)
def runs_to(bench: OnboardBench, place: Place) -> None:
    """Until its front is there. A standing train sets off at 15 km/h."""
    moves.run_to(bench, place.of(bench))


@action("the train passes the next balise group", needs=(*_MOTION, "balise"))
def passes_next_group(bench: OnboardBench) -> None:
    """Until the antenna is over its last balise."""
    group = next(bench.track.next_linked_groups(bench.antenna_m))
    moves.run_to(bench, group.last_met_m + bench.declared.balise_antenna_m)


@action("the train is pushed {distance} {way}", needs=_MOTION)
def is_pushed(bench: OnboardBench, distance: Distance, way: Way) -> None:
    """At walking pace, whatever the brakes and the direction handle say."""
    moves.push(bench, _signed(distance.of(bench), way))


@observation("the train {verb} at a standstill", needs=_MOTION)
def is_at_standstill(bench: OnboardBench, verb: Verb) -> Expectation:
    return Expectation(
        "the train's speed",
        "0 km/h",
        lambda: not bench.train.velocity_mps,
        lambda: f"{bench.speed_kmh:.1f} km/h",
        verb == "stays",
    )


@observation("the train's speed {verb} {side} {kmh} km/h", needs=_MOTION)
def speed_is(bench: OnboardBench, verb: Verb, side: Literal["below", "above"], kmh: float) -> Expectation:
    return Expectation(
        "the train's speed",
        f"{side} {kmh:g} km/h",
        lambda: bench.speed_kmh < kmh if side == "below" else bench.speed_kmh > kmh,
        lambda: f"{bench.speed_kmh:.1f} km/h",
        verb == "stays",
    )


@action("the train passes {count} added linked balise groups", needs=("radio", "odometry", "balise"))
def passes_groups(bench: OnboardBench, count: int) -> None:
    """They are laid some 30 m apart, and the onboard reports each of them. No linking may be in use."""
    for _ in range(count):
        _pass_linked_group(bench)


def _pass_linked_group(bench: OnboardBench) -> None:
    group = bench.track.new_group(bench.track.clear_place_m(bench.antenna_m + _GROUP_DISTANCE_M / 2))
    group.linked = True
    bench.track.lay(group)
    moves.run_to(bench, group.last_met_m + bench.declared.balise_antenna_m)
    bench.reach("a position report from the added group", lambda: bench.rbc.lrbg is group, 2 * bench.response_s)


@action("the train is towed at {kmh} km/h", needs=_MOTION)
def is_towed(bench: OnboardBench, kmh: float) -> None:
    """Forward, whatever the brakes and the direction handle say. The onboard is given time to notice."""
    train = bench.train
    bench.driver.drive(kmh, sets_handle=False)
    train.pushed = True
    bench.reach(f"{kmh:g} km/h", lambda: abs(train.velocity_mps * 3.6 - kmh) < 0.01, _LONGEST_TOW_S)
    bench.settle()


@action("the towing ends", needs=_MOTION)
def towing_ends(bench: OnboardBench) -> None:
    """The train is brought to a stand."""
    moves.stop(bench)
    bench.train.pushed = False
