"""What an onboard makes of the short number and of Q_MPOSITION."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.steps.onboard.dmi_planning import doubt_m
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.places import Place
from ctcs_protocol.ports.radio import ConnectRequest


@observation("the onboard dials the declared short number", needs=("radio",))
def dials_short_number(bench: OnboardBench) -> Expectation:
    def dialled(sighting: Sighting) -> str | None:
        return sighting.event.number if isinstance(sighting.event, ConnectRequest) else None

    number = bench.declared.rbc_short_number
    return moment(bench, "the numbers dialled", number, lambda one: dialled(one) == number, dialled)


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
