"""What the track is like. The onboard learns of it only from what is sent afterwards."""

import math
from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.track import Profile
from ctcs_harness.steps.onboard.places import Place, mark_span
from ctcs_harness.steps.onboard.sending import Nth, nth_group
from ctcs_harness.steps.onboard.terms import Code
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.registry import action
from ctcs_protocol.language.codes import QScale

Mark = Annotated[str, Syntax("mark [A-Z]", str, "mark A to mark Z")]
Scale = Annotated[int, one_of({"10 cm": QScale.TEN_CM, "1 m": QScale.ONE_M, "10 m": QScale.TEN_M})]


@action("the line speed is {kmh} km/h[ from {start}][ to {end}]")
def line_speed_is(bench: OnboardBench, kmh: int, start: Place | None = None, end: Place | None = None) -> None:
    """It is 350 km/h to begin with. Sets the start and the end of the speed limit."""
    _set(bench, bench.track.speeds_kmh, "speed limit", kmh, start, end)


@action("the gradient is {permille} per mille[ from {start}][ to {end}]")
def gradient_is(bench: OnboardBench, permille: int, start: Place | None = None, end: Place | None = None) -> None:
    """Negative falls. The line is level to begin with. Sets the start and the end of the gradient."""
    _set(bench, bench.track.gradients_permille, "gradient", permille, start, end)


def _set(bench: OnboardBench, profile: Profile, name: str, value: int, start: Place | None, end: Place | None) -> None:
    start_m, end_m = start.of(bench) if start else -math.inf, end.of(bench) if end else math.inf
    profile.set(value, start_m, end_m)
    mark_span(bench, name, start_m, end_m)


@action("the train heads in the {direction} direction of the balise groups")
def heads(bench: OnboardBench, direction: Literal["nominal", "reverse"]) -> None:
    """Put this before the train first moves."""
    bench.track.nominal = direction == "nominal"


@action("distances are sent in steps of {scale}")
def distances_are_sent(bench: OnboardBench, scale: Scale) -> None:
    """Q_SCALE, which is 1 m to begin with. A packet whose one distance would not fit takes the next larger step."""
    bench.scale = scale


@action("{mark} is {place}")
def mark_is(bench: OnboardBench, mark: Mark, place: Place) -> None:
    bench.marks[mark] = place.of(bench)


@action("the rails carry {code}", needs=("track-circuit",))
def rails_carry(bench: OnboardBench, code: Code) -> None:
    """They carry L5 to begin with."""
    bench.circuits.carry(None if code == "none" else code)


@action("the {nth} balise group is missing", needs=("balise",))
def group_is_missing(bench: OnboardBench, nth: Nth) -> None:
    group = nth_group(bench, nth)
    group.silent = set(range(group.balises))


@action("the {nth} balise group is turned round", needs=("balise",))
def group_is_turned(bench: OnboardBench, nth: Nth) -> None:
    """Linking that was sent before no longer fits it."""
    group = nth_group(bench, nth)
    group.nominal = not group.nominal
    bench.track.lay(group)
