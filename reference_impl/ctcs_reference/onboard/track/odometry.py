"""Speed, distance and direction from several sensors, of which some may slip, slide or be dead (6.4)."""

import math
from statistics import median

from ctcs_protocol.ports.train import Odometry
from ctcs_reference.onboard.radio import reports
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.tracing import Row, condition, quantity, reaction

_SCALE = Row("odometry scale", "6.4.1 6.4.3 12.2.b 12.2.c 5.2.2.1 ctcs2:5.2.10", 1.0, 0.97, 1.03)

_SPARE_SENSORS = Row("one dead sensor is tolerated", "5.3.5.2 5.3.5.5", True, False)

_STANDSTILL_MPS = 0.01
_AGREEMENT_MPS = 0.05
# No train gains or loses speed faster than this, so a sensor that does is not following the train.
_MAX_ACCELERATION_MPS2 = 1.8


def measure(ob: Onboard, reading: Odometry) -> None:
    motion = ob.motion
    # A reading comes only on change, so the time since the last says nothing about a train that stood still.
    elapsed_s = min(ob.now_ms - motion.reading_ms, 1000 if motion.standing else 5000) / 1000
    distances, velocities = _in_metres(ob, reading)
    steps = [
        (velocity, distance - before)
        for velocity, distance, before in zip(velocities, distances, motion.sensor_distances_m, strict=False)
        if velocity is not None and distance is not None and before is not None
    ]
    first = motion.reading is None
    motion.reading, motion.reading_ms, motion.sensor_distances_m = reading, ob.now_ms, distances
    motion.sensors_alive = len(velocities) - velocities.count(None)
    if first:
        steps = [(velocity, 0.0) for velocity in velocities if velocity is not None]
    if steps:
        velocity_mps, step_m = steps[0] if first else _fuse(motion.velocity_mps, steps, elapsed_s)
        _move(ob, velocity_mps, step_m)


def _in_metres(ob: Onboard, reading: Odometry) -> tuple[list[float | None], list[float | None]]:
    distances: list[float | None] = []
    velocities: list[float | None] = []
    per_mm = math.pi / 1000 / ob.declared.pulses_per_revolution
    for diameter_mm, pulses, hz in zip(ob.memory.wheel_mm, reading.wheel_pulses, reading.wheel_hz, strict=False):
        distances.append(None if pulses is None else pulses * diameter_mm * per_mm)
        velocities.append(None if hz is None else hz * diameter_mm * per_mm)
    if "radar" in ob.declared.options:
        distances.append(reading.radar_m)
        velocities.append(reading.radar_mps)
    return distances, velocities


def _fuse(before_mps: float, steps: list[tuple[float, float]], elapsed_s: float) -> tuple[float, float]:
    """Each step is one sensor's velocity and its distance since the last reading."""
    most_mps = _MAX_ACCELERATION_MPS2 * elapsed_s + _AGREEMENT_MPS
    slowest, fastest = min(steps), max(steps)
    if fastest[0] - slowest[0] < _AGREEMENT_MPS and abs(steps[0][0] - before_mps) <= most_mps:
        return steps[0]
    believed = [step for step in steps if _follows_the_train(step[0] - before_mps, most_mps)]
    if believed:
        return _outvote(believed) or believed[0]
    velocity_mps = before_mps + math.copysign(most_mps, _outvoted_velocity(steps) - before_mps)
    return velocity_mps, (before_mps + velocity_mps) / 2 * elapsed_s


@condition(always="6.4.5")
def _follows_the_train(change_mps: float, most_mps: float) -> bool:
    return abs(change_mps) <= most_mps


@reaction("6.4.2 general:4.2.1.4 ctcs2:5.1.8")
def _outvote(steps: list[tuple[float, float]]) -> tuple[float, float] | None:
    return _outvoted_velocity(steps), median(step_m for _, step_m in steps)


def _outvoted_velocity(steps: list[tuple[float, float]]) -> float:
    return median(velocity for velocity, _ in steps)


@quantity("6.4.3 12.2.a", 3)
def _in_kmh(velocity_mps: float) -> float:
    return abs(velocity_mps) * 3.6 * _SCALE.value


def _move(ob: Onboard, velocity_mps: float, step_m: float) -> None:
    motion = ob.motion
    motion.odometer_m += step_m * _SCALE.value
    motion.velocity_mps = velocity_mps
    motion.speed_kmh = _in_kmh(velocity_mps) if velocity_mps else 0
    was_standing, motion.standing = motion.standing, abs(velocity_mps) < _STANDSTILL_MPS
    if not motion.standing:
        motion.backward = velocity_mps < 0
    elif not was_standing:
        reports.on_standstill(ob)


@reaction("6.4.6 10.7")
def supervise_sensors(ob: Onboard) -> None:
    fitted = ob.declared.wheel_sensors + ("radar" in ob.declared.options)
    if ob.motion.sensors_alive < (1 if _SPARE_SENSORS.value else fitted):
        ob.supervision.causes.add(Cause.ODOMETRY_FAILED)
