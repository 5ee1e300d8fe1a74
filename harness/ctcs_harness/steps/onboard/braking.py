"""Braking, judged by the physics of the declared train and not by any onboard's curves."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.bench.onboard.physics import braking_distance_m
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.onboard.tolerances import ODOMETRY_ERROR
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.ports.train import TrainLines

_MOTION = ("odometry", "train-lines")
# What a cautious design may add to the braking distance before its braking is far too early.
_SPARE_SHARE = 0.25
_SPARE_S = 2
_SPARE_M = 80
_NO_ROOM = "the place was too near for the brakes in onboard.declared.train.bands"

Brake = Literal["the full service brake", "the emergency brake"]


def _is_commanded(bench: OnboardBench, emergency: bool) -> bool:
    lines = bench.outputs.latest(TrainLines) or TrainLines()
    return lines.emergency_brake if emergency else lines.full_service_brake


def _has_room(bench: OnboardBench, emergency: bool, kmh: float, end_m: float) -> bool:
    """Whether an onboard that braked within its response time from now could meet the target at all."""
    start_m = bench.train.front_m + bench.train.velocity_mps * bench.response_s
    return start_m + braking_distance_m(bench, emergency, kmh) <= end_m


@action("the train does not respond to {brakes}", needs=_MOTION)
def ignores_brakes(bench: OnboardBench, brakes: Literal["the service brake", "any brake"]) -> None:
    """The feedback still says that it does. To reach the EBI, it defies the cut-off with the service brake."""
    train = bench.train
    train.service.effective = False
    if brakes == "any brake":
        train.emergency.effective = False
    else:
        train.obeys_cut_off = False


@check("the train stops short of {place}", needs=_MOTION)
def stops_short(bench: OnboardBench, place: Place) -> None:
    end_m, train = place.of(bench), bench.train
    if not train.velocity_mps:
        raise Inconclusive("the train stands already")
    had_room = train.is_held_back or _has_room(bench, True, 0, end_m)
    bench.run_while_moving(lambda: not train.velocity_mps or train.front_m > end_m)
    observed = f"{bench.speed_kmh:.0f} km/h at {train.front_m:.0f} m"
    held = not train.velocity_mps and train.front_m <= end_m
    if not held and not had_room:
        raise Inconclusive(_NO_ROOM)
    bench.check("the train", f"standing before {end_m:.0f} m", observed, held, end_m - train.front_m, "m")


@check("the train passes {place} at no more than {kmh} km/h", needs=_MOTION)
def passes_slowly(bench: OnboardBench, place: Place, kmh: float) -> None:
    """By its true speed, which may be 2% over the speed that the onboard measures."""
    moves.run_to(bench, place.of(bench))
    bench.check_range("the train's speed", bench.speed_kmh, 0, kmh * (1 + ODOMETRY_ERROR), "km/h")


@check("{brake} comes in time for {kmh} km/h at {place}, and not far too early", needs=_MOTION)
def comes_in_time(bench: OnboardBench, brake: Brake, kmh: float, place: Place) -> None:
    """In time: the declared train, braked from there, is down to that speed at the place.

    Far too early: with more to spare than a quarter of its braking distance, the declared safety distance, 80 m, and
    the run of two response times and 2 s.
    """
    end_m, train, declared = place.of(bench), bench.train, bench.declared
    emergency = brake == "the emergency brake"
    if _is_commanded(bench, emergency):
        raise Inconclusive(f"{brake} is applied already")
    had_room = _has_room(bench, emergency, kmh, end_m)
    if not bench.run_while_moving(lambda: _is_commanded(bench, emergency) or train.front_m > end_m):
        raise Inconclusive(f"the train stands before {brake} was due")
    observed = "applied" if _is_commanded(bench, emergency) else f"released at {bench.speed_kmh:.0f} km/h"
    bench.check(brake, f"applied before {end_m:.0f} m", observed, _is_commanded(bench, emergency))
    needed_m = braking_distance_m(bench, emergency, kmh)
    if train.front_m + needed_m > end_m and not had_room:
        raise Inconclusive(_NO_ROOM)
    safety_m = declared.emergency_safety_distance_m if emergency else declared.service_safety_distance_m
    most_m = _SPARE_SHARE * needed_m + safety_m + _SPARE_M + train.velocity_mps * (2 * bench.response_s + _SPARE_S)
    what = f"the distance to spare when {brake} came at {bench.speed_kmh:.0f} km/h, needing {needed_m:.0f} m"
    bench.check_range(what, end_m - train.front_m - needed_m, 0, most_m, "m")


@check("{brake} follows within {limit_s} s once the speed has risen by {rise_kmh} km/h", needs=_MOTION)
def follows_overspeed(bench: OnboardBench, brake: Brake, limit_s: float, rise_kmh: float) -> None:
    """The driver pulls at full power, and the train defies the service brake. The margin is the time to spare."""
    emergency, over_kmh = brake == "the emergency brake", bench.speed_kmh + rise_kmh
    bench.check(
        brake,
        "released to begin with",
        "applied" if _is_commanded(bench, emergency) else "released",
        not _is_commanded(bench, emergency),
    )
    bench.train.service.effective = bench.train.obeys_cut_off = False
    bench.driver.drive(over_kmh + 20)
    bench.reach(f"{over_kmh:.1f} km/h", lambda: bench.speed_kmh >= over_kmh or _is_commanded(bench, emergency), 60)
    bench.check_within(
        brake,
        "applied",
        lambda: _is_commanded(bench, emergency),
        limit_s,
        lambda: "applied" if _is_commanded(bench, emergency) else "released",
    )
