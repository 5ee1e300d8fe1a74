"""Estimates how long scenarios take in real time, by playing a sample on the reference with the lab's declarations."""

import dataclasses
import math
from collections.abc import Sequence
from statistics import fmean

from ctcs_harness.lab.model import Lab, LabDevice
from ctcs_harness.lab.workshop import Workshop
from ctcs_harness.library.model import Scenario
from ctcs_harness.runner.applicability import scenario_exclusion
from ctcs_harness.runner.station import Station
from ctcs_protocol.ports.base import Power
from ctcs_reports.verdicts import Verdict

SAMPLE_SIZE = 40
"""For each device."""

_SAMPLE_TICK_MS = 200


def bench_time_lines(scenarios: Sequence[Scenario], lab: Lab, processes: int) -> list[str]:
    """Opens none of the lab's links."""
    lines, total_s = [], 0.0
    stand_ins = {subject: _stand_in(device) for subject, device in lab.devices.items()}
    with Workshop(Lab(lab.name, lab.path, stand_ins)) as workshop:
        station = Station(workshop)
        for subject, device in lab.devices.items():
            own = [one for one in scenarios if one.subject == subject and not scenario_exclusion(one, lab)]
            if not own:
                continue
            results = [station.run(scenario) for scenario in _spread(own)]
            # A scenario that stopped short would make the estimate too low.
            times_s = [result.bench_time_ms / 1000 for result in results if result.verdict is Verdict.PASS]
            if not times_s:
                lines.append(f"  [{subject}]: not counted, since the reference passes none with these declarations")
                continue
            each_s = fmean(times_s) + (device.power_off_s if Power.port in device.bound_ports else 0)
            total_s += each_s * len(own)
            basis = f"from {len(times_s)} of its {len(own)} scenarios on the reference"
            faster = "" if device.clock == "wall" else f"; the lab's {device.clock} clock does not wait for it"
            lines.append(f"  [{subject}]: {_duration(each_s * len(own))}, {basis}{faster}")
    if not total_s:
        return lines
    shared = f" on each of {processes} benches" if processes > 1 else ""
    return [f"Estimated bench time in real time: {_duration(total_s / processes)}{shared}.", *lines]


def _stand_in(device: LabDevice) -> LabDevice:
    return dataclasses.replace(
        device,
        served_simulator=f"reference-{device.subject.partition('-')[0]}",
        link=None,
        adapters=(),
        served_adapters=(),
        clock="virtual",
        tick_ms=_SAMPLE_TICK_MS,
        settings={},
    )


def _spread(scenarios: Sequence[Scenario]) -> list[Scenario]:
    count = min(SAMPLE_SIZE, len(scenarios))
    return [scenarios[(2 * index + 1) * len(scenarios) // (2 * count)] for index in range(count)]


def _duration(seconds: float) -> str:
    hours, minutes = divmod(math.ceil(seconds / 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
