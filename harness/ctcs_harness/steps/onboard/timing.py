"""When an expectation is to be met. Each window is wide enough for any onboard that keeps its declarations."""

import functools
import re
from collections.abc import Callable
from typing import Annotated

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.balises import DEFAULT_ACCURACY_M
from ctcs_harness.steps.amounts import TIME_PATTERN, Amount
from ctcs_harness.steps.onboard.amounts import read_amount
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.places import PLACE_PATTERN, Location, read_place
from ctcs_harness.steps.onboard.tolerances import ODOMETRY_ERROR, speed_error_kmh
from ctcs_harness.steps.phrases import Syntax
from ctcs_protocol.errors import BenchError, Inconclusive, UserError

Judge = Callable[[OnboardBench, Expectation], None]

_DETECTION_M = 2
_SPARE_DOUBT_M = 5
_SLOWING_S = 400


def by_default(bench: OnboardBench, expectation: Expectation) -> None:
    (_holds if expectation.from_now else _comes)(bench, expectation, bench.response_s)
    if expectation.lasting:
        _holds(bench, expectation, bench.response_s)


def _comes(bench: OnboardBench, one: Expectation, limit_s: float) -> None:
    bench.check_within(one.what, one.expected, one.holds, limit_s, one.observed)


def _holds(bench: OnboardBench, one: Expectation, duration_s: float) -> None:
    bench.check_holds(one.what, one.expected, one.holds, duration_s, one.observed)


def _begins(bench: OnboardBench, one: Expectation) -> None:
    if not one.from_now:
        _comes(bench, one, bench.response_s)


def _must_be_a_change(one: Expectation) -> None:
    if one.from_now:
        raise BenchError('what stays, or does not happen, takes "for" or "until"')


def _within(limit: Amount, bench: OnboardBench, one: Expectation) -> None:
    _must_be_a_change(one)
    _comes(bench, one, limit.of(bench))


def _for(duration: Amount, bench: OnboardBench, one: Expectation) -> None:
    """A value that the stimulus is to leave as it is must outlast the response time, or a slow change would pass."""
    answered_ms = bench.now_ms + (0 if one.from_now else bench.response_s * 1000)
    _begins(bench, one)
    _holds(bench, one, max(duration.of(bench), (answered_ms - bench.now_ms) / 1000))


def _after(delay: Amount, bench: OnboardBench, one: Expectation) -> None:
    """The bench sees the start of the delay up to a response time late, and its end too."""
    _must_be_a_change(one)
    earliest_s = max(0, delay.of(bench) - bench.response_s)
    bench.check_holds(one.what, f"not yet {one.expected}", lambda: not one.holds(), earliest_s, one.observed)
    limit_s = delay.of(bench) + bench.response_s - earliest_s
    bench.check_within(one.what, one.expected, one.holds, limit_s, one.observed, opened_s=earliest_s)


def _until_place(place: Location, bench: OnboardBench, one: Expectation) -> None:
    end_m, train = place.of(bench), bench.train
    _begins(bench, one)
    if not bench.run_while_moving(lambda: train.front_m >= end_m or not one.holds()):
        raise Inconclusive(f"the train stands {end_m - train.front_m:.0f} m short of where the check ends")
    seen = f"{one.observed()} at {train.front_m:.0f} m"
    bench.check(one.what, f"{one.expected} up to {end_m:.0f} m", seen, one.holds())


def _until_standstill(bench: OnboardBench, one: Expectation) -> None:
    _begins(bench, one)
    _must_be_moving(bench)
    # An onboard takes a very low speed for a standstill.
    if not bench.run_while_moving(lambda: bench.speed_kmh < 1 or not one.holds()):
        raise Inconclusive("the train does not come to a stand")
    seen = f"{one.observed()} at {bench.speed_kmh:.0f} km/h"
    bench.check(one.what, f"{one.expected} down to a standstill", seen, one.holds())


def _at_standstill(bench: OnboardBench, one: Expectation) -> None:
    _must_be_a_change(one)
    _must_be_moving(bench)
    if not bench.run_while_moving(lambda: bench.speed_kmh < 1 or one.holds()):
        raise Inconclusive("the train does not come to a stand")
    seen = f"{one.observed()} at {bench.speed_kmh:.0f} km/h"
    bench.check(one.what, f"not yet {one.expected} while the train moves", seen, bench.speed_kmh < 1)
    bench.run_until(lambda: not bench.train.velocity_mps or one.holds(), 5)
    _comes(bench, one, bench.response_s)


def _when_slowed(kmh: float, bench: OnboardBench, one: Expectation) -> None:
    """An onboard may measure the speed 2% off, or 2 km/h, and round it."""
    _must_be_a_change(one)
    error_kmh = speed_error_kmh(kmh)
    if bench.speed_kmh <= kmh + error_kmh:
        raise Inconclusive(f"the check began too late, at {bench.speed_kmh:.0f} km/h")
    if not bench.run_until(lambda: one.holds() or bench.speed_kmh < kmh - error_kmh, _SLOWING_S):
        raise Inconclusive(f"the train does not slow down to {kmh:g} km/h")
    seen, expected = f"{one.observed()} at {bench.speed_kmh:.1f} km/h", f"not yet {one.expected} above {kmh:g} km/h"
    bench.check(one.what, expected, seen, bench.speed_kmh <= kmh + error_kmh)
    _comes(bench, one, bench.response_s)


def _must_be_moving(bench: OnboardBench) -> None:
    if not bench.train.velocity_mps:
        raise Inconclusive("the train stands already")


def _before(place: Location, bench: OnboardBench, one: Expectation) -> None:
    _must_be_a_change(one)
    end_m = place.of(bench)
    bench.run_while_moving(lambda: bench.train.front_m >= end_m or one.holds())
    front_m = _front_when_met_m(bench, one)
    seen, held = f"{one.observed()} at {front_m:.0f} m", one.holds() and front_m <= end_m
    bench.check(one.what, f"{one.expected} before {end_m:.0f} m", seen, held, end_m - front_m if held else None, "m")


def _front_when_met_m(bench: OnboardBench, one: Expectation) -> float:
    sighting = one.sighting() if one.sighting else None
    return sighting.front_m if sighting else bench.train.front_m


def _when_passing(end: str, place: Location, bench: OnboardBench, one: Expectation) -> None:
    _must_be_a_change(one)
    location_m, train = place.of(bench), bench.train

    def window_m(front_m: float) -> tuple[float, float]:
        lag_m = abs(train.velocity_mps) * bench.response_s
        least_m, most_m = _lead_over_front_m(bench, end, front_m, lag_m)
        return location_m - most_m, location_m - least_m + lag_m

    if one.holds() and not one.sighting and train.front_m >= window_m(train.front_m)[0]:
        raise Inconclusive(f"the check began too late to see where {one.what} became {one.expected}")
    if not bench.run_while_moving(lambda: one.holds() or train.front_m > window_m(train.front_m)[1]):
        raise Inconclusive(f"the train stands {location_m - train.front_m:.0f} m short of the place")
    front_m = _front_when_met_m(bench, one)
    earliest_m, latest_m = window_m(front_m)
    margin_m = min(front_m - earliest_m, latest_m - front_m)
    expected = f"{one.expected} with the front between {earliest_m:.0f} and {latest_m:.0f} m"
    held = one.holds() and margin_m >= 0
    bench.check(one.what, expected, f"{one.observed()} at {front_m:.0f} m", held, margin_m, "m")


def _lead_over_front_m(bench: OnboardBench, end: str, front_m: float, lag_m: float) -> tuple[float, float]:
    """The least and the most by which an onboard may take this end of the train to be ahead of the true front."""
    group = bench.track.last_linked_group(front_m - bench.declared.balise_antenna_m - lag_m)
    error_m = ODOMETRY_ERROR * abs(front_m - (group.location_m if group else 0))
    if end == "estimated front":
        return -error_m - _DETECTION_M, error_m + _DETECTION_M
    accuracy_m = group.accuracy_m if group else DEFAULT_ACCURACY_M
    least_m, most_m = accuracy_m - _DETECTION_M, accuracy_m + 2 * error_m + _SPARE_DOUBT_M
    if end == "max safe front":
        return least_m, most_m
    length_m = bench.declared.train.length_m if end == "min safe rear" else 0
    return -most_m - length_m, -least_m - length_m


_ENDS = "estimated front|max safe front|min safe front|min safe rear"
_FORMS: dict[str, Callable[..., Judge]] = {
    f"within ({TIME_PATTERN})": lambda time: functools.partial(_within, read_amount(time)),
    f"for ({TIME_PATTERN})": lambda time: functools.partial(_for, read_amount(time)),
    f"after ({TIME_PATTERN})": lambda time: functools.partial(_after, read_amount(time)),
    "until the train stands": lambda: _until_standstill,
    "when the train stands": lambda: _at_standstill,
    "when the speed falls to ([0-9]{1,3}) km/h": lambda kmh: functools.partial(_when_slowed, int(kmh)),
    f"until ({PLACE_PATTERN})": lambda place: functools.partial(_until_place, read_place(place)),
    f"before the front passes ({PLACE_PATTERN})": lambda place: functools.partial(_before, read_place(place)),
    f"when the ({_ENDS}) passes ({PLACE_PATTERN})": (
        lambda end, place: functools.partial(_when_passing, end, read_place(place))
    ),
}


def _read_timing(text: str) -> Judge:
    for pattern, make in _FORMS.items():
        if found := re.fullmatch(pattern, text):
            return make(*found.groups())
    raise UserError(f'"{text}" is no timing that a check can have; docs/writing-scenarios.md lists them')


Timing = Annotated[Judge, Syntax(r"(?:within|for|after|until|before|when) .+", _read_timing, "a timing")]
