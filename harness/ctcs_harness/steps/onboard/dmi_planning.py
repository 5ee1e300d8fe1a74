"""The DMI's planning area."""

from collections.abc import Callable, Iterable
from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, Shows, display
from ctcs_harness.steps.onboard.line import Mark
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.onboard.tolerances import doubt_m
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive, UserError

_DMI = ("dmi",)
_AHEAD = (*_DMI, "odometry")


def _lies_at(bench: OnboardBench, place: Place | None, early_m: float = 0) -> Callable[[Iterable[int]], bool]:
    """Whether one of some distances from the front fits the place. What has begun already is shown at the front."""
    if place is None:
        return lambda distances_m: any(True for _ in distances_m)
    location_m = place.of(bench)

    def fits(distances_m: Iterable[int]) -> bool:
        ahead_m, slack_m = max(0, location_m - bench.train.front_m), doubt_m(bench)
        return any(-slack_m - early_m <= shown_m - ahead_m <= slack_m for shown_m in distances_m)

    return fits


def _where(bench: OnboardBench, place: Place | None) -> str:
    return f" at {place.of(bench):.0f} m" if place else ""


def _profile(bench: OnboardBench, profile: tuple[tuple[int, int], ...], unit: str) -> str:
    steps = [f"{value} {unit} from {bench.train.front_m + start_m:.0f} m" for start_m, value in profile]
    return ", ".join(steps) or "no such profile"


@observation("the DMI {shows} a speed limit of {kmh} km/h[ from {place}]", needs=_AHEAD)
def shows_limit(bench: OnboardBench, shows: Shows, kmh: int, place: Place | None = None) -> Expectation:
    """In the planning area. An onboard may draw it earlier by its safety distance."""
    outputs, fits = bench.outputs, _lies_at(bench, place, bench.declared.service_safety_distance_m)
    return display(
        f"a speed limit of {kmh} km/h{_where(bench, place)}",
        shows,
        lambda: fits(start_m for start_m, value in outputs.planning.speed_limits_kmh if value == kmh),
        lambda: _profile(bench, outputs.planning.speed_limits_kmh, "km/h"),
    )


@observation("the DMI {shows} a gradient of {permille} per mille[ from {place}]", needs=_AHEAD)
def shows_gradient(bench: OnboardBench, shows: Shows, permille: int, place: Place | None = None) -> Expectation:
    """In the planning area."""
    outputs, fits = bench.outputs, _lies_at(bench, place)
    return display(
        f"a gradient of {permille} per mille{_where(bench, place)}",
        shows,
        lambda: fits(start_m for start_m, value in outputs.planning.gradients_permille if value == permille),
        lambda: _profile(bench, outputs.planning.gradients_permille, "per mille"),
    )


@observation("the DMI {shows} a neutral section[ at {place}]", needs=_AHEAD)
def shows_neutral_section(bench: OnboardBench, shows: Shows, place: Place | None = None) -> Expectation:
    """In the planning area. The place is that of its start."""
    outputs, fits = bench.outputs, _lies_at(bench, place)

    def observed() -> str:
        starts = [f"one at {bench.train.front_m + start_m:.0f} m" for start_m in outputs.planning.neutral_sections_m]
        return ", ".join(starts) or "no neutral section"

    return display(
        f"a neutral section{_where(bench, place)}", shows, lambda: fits(outputs.planning.neutral_sections_m), observed
    )


@observation("the DMI {shows} a braking start[ between {start} and {end}]", needs=_AHEAD)
def shows_braking_start(
    bench: OnboardBench, shows: Shows, start: Place | None = None, end: Place | None = None
) -> Expectation:
    """The mark in the planning area where the permitted speed will begin to fall."""
    span_m = (start.of(bench), end.of(bench)) if start and end else None

    def read() -> float | None:
        ahead_m = bench.outputs.planning.braking_starts_m
        return None if ahead_m is None else bench.train.front_m + ahead_m

    def is_shown() -> bool:
        shown_m = read()
        return shown_m is not None and (span_m is None or span_m[0] <= shown_m <= span_m[1])

    return display(
        "a braking start" + (f" between {span_m[0]:.0f} and {span_m[1]:.0f} m" if span_m else ""),
        shows,
        is_shown,
        lambda: "no braking start" if read() is None else f"one at {read():.0f} m",
    )


@action("{mark} is the braking start that the DMI shows", needs=_AHEAD)
def mark_braking_start(bench: OnboardBench, mark: Mark) -> None:
    ahead_m = bench.outputs.planning.braking_starts_m
    if ahead_m is None:
        raise Inconclusive("the DMI shows no braking start")
    bench.marks[mark] = bench.train.front_m + ahead_m


@observation("the DMI {shows} {which} chainage", needs=_AHEAD)
def shows_chainage(bench: OnboardBench, shows: Shows, which: Literal["the", "any"]) -> Expectation:
    """`the chainage` is the one that follows, for the train's front, from the chainage last sent."""
    if which == "the" and "chainage 0" not in bench.marks:
        raise UserError("no earlier step has sent a chainage")

    def true_m() -> float:
        return bench.train.front_m - bench.marks["chainage 0"]

    def is_shown() -> bool:
        shown_m = bench.outputs.planning.chainage_m
        return shown_m is not None and (which == "any" or abs(shown_m - true_m()) <= doubt_m(bench))

    def observed() -> str:
        shown_m = bench.outputs.planning.chainage_m
        return "no chainage" if shown_m is None else f"a chainage of {shown_m} m"

    return display("a chainage" + (f" of about {true_m():.0f} m" if which == "the" else ""), shows, is_shown, observed)


@observation("the DMI shows a chainage that {trend} from {chainage_m} m at {place}", needs=("dmi", "odometry"))
def shows_counted_chainage(
    bench: OnboardBench, trend: Literal["rises", "falls"], chainage_m: int, place: Place
) -> Expectation:
    """Its value for the train's front."""
    origin_m, sign = place.of(bench), 1 if trend == "rises" else -1

    def true_m() -> float:
        return chainage_m + sign * (bench.train.front_m - origin_m)

    def holds() -> bool:
        shown_m = bench.outputs.planning.chainage_m
        return shown_m is not None and abs(shown_m - true_m()) <= doubt_m(bench)

    return Expectation("the chainage", f"about {true_m():.0f} m", holds, lambda: str(bench.outputs.planning.chainage_m))
