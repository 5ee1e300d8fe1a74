"""Wheels that slip, slide or wear, and sensors that fail."""

import functools
from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.sensors import Sensor
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.dmi import DmiDataView
from ctcs_protocol.ports.dmi_terms import WHEEL_ENTRIES

_ODOMETRY = ("odometry",)
_RAMP_STEP_S = 0.2
# The rest is left for the onboard's own rounding.
_SHARE_OF_DECLARED_ERROR = 0.95

SensorName = Literal["wheel sensor 1", "wheel sensor 2", "the radar", "every speed sensor"]
Wheels = Literal["wheel 1", "wheel 2", "every wheel"]
Sign = Annotated[int, one_of({"high": 1, "low": -1})]
Diameter = Literal[
    "the largest declared diameter",
    "the smallest declared diameter",
    "1 mm over the largest declared diameter",
    "1 mm under the smallest declared diameter",
]


def _sensors(bench: OnboardBench, name: SensorName) -> list[Sensor]:
    wheels, radar = bench.sensors.wheels, bench.sensors.radar
    return {"wheel sensor 1": wheels[:1], "wheel sensor 2": wheels[1:2], "the radar": [radar]}.get(
        name, [*wheels, radar]
    )


def _wheels(bench: OnboardBench, name: Wheels) -> range:
    return {"wheel 1": range(1), "wheel 2": range(1, 2)}.get(name, range(bench.declared.wheel_sensors))


def _millimetres(bench: OnboardBench, diameter: Diameter) -> int:
    train, beyond_mm = bench.declared.train, int(diameter.startswith("1 mm"))
    return train.max_wheel_mm + beyond_mm if "largest" in diameter else train.min_wheel_mm - beyond_mm


def _scale(sensors: list[Sensor], factor: float) -> None:
    for sensor in sensors:
        sensor.factor = factor


@action("{sensor} reads {percent}% {sign}[, building up over {ramp_s} s][ for {duration_s} s]", needs=_ODOMETRY)
def reads_wrong(
    bench: OnboardBench, sensor: SensorName, percent: float, sign: Sign, ramp_s: float = 0, duration_s: float = 0
) -> None:
    """A slipping wheel reads high, and a sliding one low. The step returns at once."""
    sensors, steps = _sensors(bench, sensor), max(1, round(ramp_s / _RAMP_STEP_S))
    for step in range(1, steps + 1):
        bench.after(
            (step - 1) * _RAMP_STEP_S, functools.partial(_scale, sensors, 1 + sign * percent / 100 * step / steps)
        )
    if duration_s:
        bench.after(ramp_s + duration_s, functools.partial(_scale, sensors, 1))


@action("the odometry errs {sign} within its declared error", needs=_ODOMETRY)
def errs_as_declared(bench: OnboardBench, sign: Sign) -> None:
    """Every speed sensor is off by 95% of `odometry_error_percent`: 1.9% where 2% is declared."""
    reads_wrong(bench, "every speed sensor", _SHARE_OF_DECLARED_ERROR * bench.declared.odometry_error_percent, sign)


@action("{sensor} goes dead", needs=_ODOMETRY)
def goes_dead(bench: OnboardBench, sensor: SensorName) -> None:
    for one in _sensors(bench, sensor):
        one.dead = True
    bench.report_sensors()


@action("{wheels} has {diameter}", needs=_ODOMETRY)
def wheel_has(bench: OnboardBench, wheels: Wheels, diameter: Diameter) -> None:
    """To begin with, each has the largest."""
    for wheel in _wheels(bench, wheels):
        bench.sensors.fit_wheel(wheel, _millimetres(bench, diameter))


@action("the driver enters {diameter} for {wheels}", needs=("dmi-input",))
def enters_diameter(bench: OnboardBench, diameter: Diameter, wheels: Wheels) -> None:
    for wheel in _wheels(bench, wheels):
        bench.driver.enter(WHEEL_ENTRIES[wheel], str(_millimetres(bench, diameter)))


@observation("the data view shows {diameter} for {wheels}", needs=("dmi",))
def view_gives(bench: OnboardBench, wheels: Wheels, diameter: Diameter) -> Expectation:
    """Put this after the driver presses the view data key."""
    entries, expected = [WHEEL_ENTRIES[wheel] for wheel in _wheels(bench, wheels)], str(_millimetres(bench, diameter))

    def shown(event: object) -> str | None:
        if not isinstance(event, DmiDataView):
            return None
        return " and ".join(sorted({dict(event.values).get(entry, "nothing") for entry in entries}))

    return moment(
        bench,
        f"the diameter of {wheels}",
        expected,
        lambda one: shown(one.event) == expected,
        lambda one: shown(one.event),
    )
