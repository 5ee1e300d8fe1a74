"""The DMI's speed dial, and the target beside it."""

from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, Verb, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.onboard.tolerances import ODOMETRY_ERROR, ROUNDING_M, speed_error_kmh
from ctcs_harness.steps.phrases import one_of
from ctcs_protocol.ports.dmi_terms import Level

_DMI = ("dmi",)
_SPEEDS = {"permitted": "permitted_kmh", "SBI": "sbi_kmh", "EBI": "ebi_kmh", "target": "target_kmh"}
_SIGNS = {
    "overspeed light": "overspeed_light",
    "overspeed sound": "overspeed_sound",
    "brake warning": "brake_warning",
}
_CTCS2_SAFETY_M = 110  # onboard:8.4.4.2

Speed = Annotated[str, one_of({name: name for name in _SPEEDS})]
Sign = Annotated[str, one_of({name: name for name in _SIGNS})]


@observation("the {speed} speed {verb} [{side} ]{kmh} km/h", needs=_DMI)
def speed_is(
    bench: OnboardBench, speed: Speed, verb: Verb, kmh: int, side: Literal["below", "above"] | None = None
) -> Expectation:
    """As the DMI shows it."""

    def read() -> int | None:
        shown: int | None = getattr(bench.outputs.speeds, _SPEEDS[speed])
        return shown

    def holds() -> bool:
        shown = read()
        return shown is not None and {"below": shown < kmh, "above": shown > kmh, None: shown == kmh}[side]

    expected = f"{side or ''} {kmh} km/h".strip()
    return Expectation(f"the {speed} speed", expected, holds, lambda: _shown(read(), "km/h"), verb == "stays")


@observation("the {sign} {verb} {position}", needs=_DMI)
def sign_is(bench: OnboardBench, sign: Sign, verb: Verb, position: Literal["on", "off"]) -> Expectation:
    return state(f"the {sign}", position, lambda: "on" if getattr(bench.outputs.speeds, _SIGNS[sign]) else "off", verb)


@observation("the DMI shows the train's speed", needs=(*_DMI, "odometry"))
def shows_speed(bench: OnboardBench) -> Expectation:
    """To 2 km/h or 2%, whichever is more, and half a km/h of rounding. The speed should be steady."""

    def holds() -> bool:
        shown = bench.outputs.speeds.speed_kmh
        return shown is not None and abs(shown - bench.speed_kmh) <= speed_error_kmh(bench.speed_kmh)

    expected = f"about {bench.speed_kmh:.1f} km/h"
    return Expectation("the speed shown", expected, holds, lambda: _shown(bench.outputs.speeds.speed_kmh, "km/h"))


@observation("the target {verb} at {place}", needs=(*_DMI, "odometry"))
def target_is(bench: OnboardBench, verb: Verb, place: Place) -> Expectation:
    """By the target distance shown. An onboard may take off its safety distance and its confidence interval."""
    target_m, train = place.of(bench), bench.train

    def holds() -> bool:
        shown = bench.outputs.speeds.target_distance_m
        group = bench.track.last_linked_group(bench.antenna_m)
        doubt_m = ROUNDING_M + 2 * ODOMETRY_ERROR * abs(train.front_m - (group.location_m if group else 0))
        at_ctcs2 = bench.outputs.status.level is Level.CTCS2
        safety_m = _CTCS2_SAFETY_M if at_ctcs2 else bench.declared.service_safety_distance_m
        least_m = -doubt_m - safety_m - (group.accuracy_m if group else 0)
        most_m = doubt_m + abs(train.velocity_mps) * bench.response_s
        return shown is not None and least_m <= train.front_m + shown - target_m <= most_m

    def observed() -> str:
        shown = bench.outputs.speeds.target_distance_m
        return "not shown" if shown is None else f"at {train.front_m + shown:.0f} m"

    return Expectation("the target", f"at {target_m:.0f} m", holds, observed, verb == "stays")


def _shown(value: int | None, unit: str) -> str:
    return "not shown" if value is None else f"{value} {unit}"
