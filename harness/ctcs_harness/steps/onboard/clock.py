"""The onboard's time of day."""

from datetime import UTC, datetime
from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.phrases import Syntax
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.dmi import DmiClock
from ctcs_protocol.ports.dmi_terms import Entry
from ctcs_protocol.ports.recorder import SatelliteTime


def _read_time(text: str) -> int:
    try:
        return int(datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp())
    except ValueError as error:
        raise UserError(f"{text} is no date and time: {error}") from None


def _written(time_s: int) -> str:
    try:
        return f"{datetime.fromtimestamp(time_s, UTC):%Y-%m-%d %H:%M:%S}"
    except (OverflowError, OSError, ValueError):
        return f"{time_s} s"


TimeOfDay = Annotated[
    int, Syntax(r"[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}:[0-9]{2}", _read_time, "such as 2031-03-04 05:06:07")
]


@action("{system} gives the time {time_s}", needs=("satellite",))
def satellite_gives(
    bench: OnboardBench, system: Literal["BDS", "GPS", "GLONASS", "Galileo"], time_s: TimeOfDay
) -> None:
    """To the juridical recorder's receiver, once."""
    bench.noted[_written(time_s)] = bench.now_ms
    bench.send(SatelliteTime(time_s, system))


@action("the driver sets the clock to {time_s}", needs=("dmi-input",))
def driver_sets(bench: OnboardBench, time_s: TimeOfDay) -> None:
    bench.noted[_written(time_s)] = bench.now_ms
    bench.driver.enter(Entry.CLOCK, str(time_s))


@observation("the DMI's clock runs from {time_s}", needs=("dmi",))
def clock_runs(bench: OnboardBench, time_s: TimeOfDay) -> Expectation:
    """It shows that time plus what has passed since a step gave it, to a second and the response time."""
    given_ms = bench.noted.get(_written(time_s))
    if given_ms is None:
        raise UserError(f"no earlier step has given the time {_written(time_s)}")

    def shown_s() -> int | None:
        clock = bench.outputs.latest(DmiClock)
        return clock.time_s if clock else None

    def holds() -> bool:
        shown = shown_s()
        return shown is not None and abs(shown - time_s - (bench.now_ms - given_ms) / 1000) <= 1 + bench.response_s

    def observed() -> str:
        shown = shown_s()
        return "not shown" if shown is None else _written(shown)

    return Expectation("the DMI's clock", f"running from {_written(time_s)}", holds, observed)
