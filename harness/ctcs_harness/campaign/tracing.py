"""Turns what a tap noted into a trace: arrows for the sequence chart, and samples for the plot."""

from collections.abc import Iterator
from dataclasses import replace

from ctcs_harness.campaign.describing import describe_event, lane_of
from ctcs_harness.campaign.tap import Tap
from ctcs_harness.library.model import Scenario
from ctcs_protocol.ports.base import PortEvent, Power
from ctcs_protocol.ports.dmi import DmiClock, DmiPlanning, DmiSpeeds
from ctcs_protocol.ports.radio import LinkAlive
from ctcs_protocol.ports.rbc import NeighbourFrame, TracksideFrame
from ctcs_protocol.ports.safety import WireData
from ctcs_protocol.ports.train import Odometry, TrainLines
from ctcs_reports.trace import Arrow, Sample, Trace

MAX_ARROWS = 20_000
MAX_SAMPLES = 4000

_USUAL_CYCLE_MS = 2000

_CONTINUOUS = (Odometry, DmiSpeeds, DmiPlanning, DmiClock, WireData)
"""These change at nearly every exchange. The plot or the capture has them; the chart would drown in them."""


def events_of(tap: Tap) -> list[tuple[int, bool, PortEvent]]:
    return [(time_ms, inward, event) for time_ms, inward, event, _ in _events(tap) if event.port != "keys"]


def trace_of(scenario: Scenario, tap: Tap) -> Trace:
    tapped = scenario.devices[0]
    arrows = _arrows(tap, tapped)
    kept = arrows[-MAX_ARROWS:]
    return Trace(1, scenario.id, tapped, tuple(kept), _thinned(list(_samples(tap))), len(arrows) - len(kept))


def _events(tap: Tap) -> Iterator[tuple[int, bool, PortEvent, float | None]]:
    for time_ms, inputs, outputs, position_m, _ in tap.exchanges:
        yield from ((time_ms, True, event, position_m) for event in inputs)
        yield from ((time_ms, False, event, position_m) for event in outputs)


def _arrows(tap: Tap, subject: str) -> list[Arrow]:
    codec = getattr(tap.bench, "codec", None)
    arrows: list[Arrow] = []
    times: list[list[int]] = []
    seen: dict[tuple[bool, PortEvent], tuple[str, str]] = {}
    latest: dict[tuple[bool, str, str], tuple[PortEvent, int]] = {}
    for time_ms, inward, event, position_m in _events(tap):
        if isinstance(event, _CONTINUOUS):
            continue
        cyclic = isinstance(event, TracksideFrame | LinkAlive) and not isinstance(event, NeighbourFrame)
        if cyclic and (kind := seen.get((inward, event))):
            last, place = latest[inward, *kind]
            if last == event and _keeps_pace(times[place], time_ms):
                times[place].append(time_ms)
                continue
        title, fields, digits = describe_event(event, inward, subject, codec)
        lane = lane_of(event)
        if cyclic:
            seen[inward, event] = (lane, title)
            latest[inward, lane, title] = (event, len(arrows))
        place_m = None if position_m is None else round(position_m, 1)
        arrows.append(Arrow(time_ms, lane, inward, title, fields, digits, place_m))
        times.append([time_ms])
    return [replace(a, repeats=len(t) - 1, until_ms=t[-1]) if t[1:] else a for a, t in zip(arrows, times, strict=True)]


def _keeps_pace(times_ms: list[int], next_ms: int) -> bool:
    """A frame that returns after a silence is drawn again, since the silence may be what the scenario is about."""
    pace_ms = max((times_ms[-1] - times_ms[0]) / max(len(times_ms) - 1, 1), _USUAL_CYCLE_MS)
    return next_ms - times_ms[-1] <= 1.5 * pace_ms


def _samples(tap: Tap) -> Iterator[Sample]:
    dial, lines = DmiSpeeds(), TrainLines()
    for time_ms, inputs, outputs, position_m, speed_kmh in tap.exchanges:
        for event in (*inputs, *outputs):
            if isinstance(event, DmiSpeeds):
                dial = event
            elif isinstance(event, TrainLines):
                lines = event
            elif isinstance(event, Power) and not event.on:
                dial = DmiSpeeds()
        if position_m is not None:
            speed = dial.speed_kmh if speed_kmh is None else round(abs(speed_kmh), 1)
            service = lines.full_service_brake or lines.service_brake_4 or lines.service_brake_1
            limits = (dial.permitted_kmh, dial.sbi_kmh, dial.ebi_kmh)
            yield Sample(time_ms, round(position_m, 1), speed, *limits, service, lines.emergency_brake)


def _thinned(samples: list[Sample]) -> tuple[Sample, ...]:
    """Both sides of every change of a brake command stay, however short it was."""
    stride = len(samples) // MAX_SAMPLES + 1
    brakes = [(sample.service_brake, sample.emergency_brake) for sample in samples]
    return tuple(
        sample
        for at, sample in enumerate(samples)
        if at % stride == 0 or at == len(samples) - 1 or not brakes[at - 1] == brakes[at] == brakes[at + 1]
    )
