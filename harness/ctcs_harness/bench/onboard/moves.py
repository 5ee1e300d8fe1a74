"""Moving the train where a scenario needs it. A move that does not come off makes the scenario inconclusive."""

import math

from ctcs_harness.bench.onboard.bench import OnboardBench
from ctcs_protocol.errors import Inconclusive

_SPEED_CHANGE_S = 400
_WALKING_KMH = 15
_PUSHING_KMH = 3.6


def describe_motion(bench: OnboardBench) -> str:
    held = ", held back by the onboard" if bench.train.is_held_back else ""
    return f"{bench.speed_kmh:.1f} km/h in mode {bench.outputs.status.mode}{held}"


def reach_speed(bench: OnboardBench, kmh: float, unless_braked: bool = False) -> None:
    if abs(kmh) > bench.declared.train.max_speed_kmh + 30:
        raise Inconclusive(f"the declared train cannot run at {kmh:g} km/h")
    train = bench.train
    bench.driver.drive(kmh)

    def has_ended() -> bool:
        braked = unless_braked and bool(train.service.demand or train.emergency.demand)
        return braked or math.isclose(train.velocity_mps * 3.6, kmh, abs_tol=0.01)

    with bench.hurried():
        reached = bench.run_while_moving(has_ended)
    if not reached:
        raise Inconclusive(f"the train did not reach {kmh:g} km/h; observed {describe_motion(bench)}")


def reach_indicated_speed(bench: OnboardBench, kmh: int) -> None:
    """An onboard may measure 2% off, so a limit is probed by the speed that its DMI shows.

    On the way up the train defies the service brake. An emergency brake ends the move, for a check to judge.
    """
    driver, train = bench.driver, bench.train
    direction = math.copysign(1, kmh - (bench.outputs.speeds.speed_kmh or 0))
    responds = train.service.effective
    train.service.effective = train.obeys_cut_off = responds and direction < 0
    driver.drive(max(bench.speed_kmh, 0.01))
    driver.indicated_aim_kmh = kmh

    def has_ended() -> bool:
        return bool(train.emergency.demand) or direction * ((bench.outputs.speeds.speed_kmh or 0) - kmh) >= 0

    bench.reach(f"{kmh} km/h on the DMI", has_ended, _SPEED_CHANGE_S, lambda: describe_motion(bench))
    train.service.effective = train.obeys_cut_off = responds
    driver.drive(bench.speed_kmh)


def stop(bench: OnboardBench) -> None:
    bench.driver.drive(0)
    with bench.hurried():
        bench.reach("the train to stand", lambda: not bench.train.velocity_mps, _SPEED_CHANGE_S)


def run_to(bench: OnboardBench, location_m: float) -> None:
    """Keeps the driver's speed, or sets off slowly if the driver has none."""
    train, heading = bench.train, math.copysign(1, location_m - bench.train.front_m)
    if not bench.driver.aim_mps and not train.velocity_mps:
        bench.driver.drive(heading * _WALKING_KMH)
    with bench.hurried(location_m if heading > 0 else -math.inf):
        reached = bench.run_while_moving(lambda: heading * (train.front_m - location_m) >= 0)
    if not reached:
        short_m = abs(location_m - train.front_m)
        raise Inconclusive(f"the train stayed {short_m:.0f} m short of its goal; observed {describe_motion(bench)}")


def stop_at(bench: OnboardBench, location_m: float) -> None:
    train, driver = bench.train, bench.driver
    if not driver.aim_mps:
        driver.drive(math.copysign(_WALKING_KMH, location_m - train.front_m))
    driver.stop_at_m = location_m
    with bench.hurried(location_m - 20):
        bench.run_while_moving(lambda: not driver.aim_mps and not train.velocity_mps)
    if abs(train.front_m - location_m) > 1:
        raise Inconclusive(f"the train stopped {train.front_m - location_m:+.1f} m from where it was to")


def push(bench: OnboardBench, distance_m: float) -> None:
    """Move a standing train from outside, whatever its brakes and its direction handle say."""
    train, driver = bench.train, bench.driver
    driver.drive(math.copysign(_PUSHING_KMH, distance_m), sets_handle=False)
    driver.stop_at_m, train.pushed = train.front_m + distance_m, True
    bench.reach("the push to end", lambda: not driver.aim_mps and not train.velocity_mps, _SPEED_CHANGE_S)
    train.pushed = False
