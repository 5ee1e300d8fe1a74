"""Measures how late the bench is on the wall clock, with the reference onboard behind the links of `reference-wall`.

The bench ticks in real time and sends odometry at every tick, as for a running train. For each tick:

- time stamp: from the tick's due time until the bench reads the links, which dates the outputs;
- stimulus: from the tick's due time until every link has taken the tick's inputs.

An output also waits for the next tick, up to `tick_ms`. That is resolution and not lateness, so it is not counted.
The same ticks with no device and no link show how much of the lateness is the computer's own.
Exits with 1 if a 99th percentile is 10 ms or more, which says little on a machine that is busy with other work.
"""

import argparse
import dataclasses
import os
import platform
import statistics
import sys
import time

from ctcs_harness.bench.base import Bench, Rig
from ctcs_harness.lab import Workshop, load_lab
from ctcs_protocol.ports.base import PortEvent, Power
from ctcs_protocol.ports.train import CabSignals, Odometry

LIMIT_MS = 10


class TimedBench(Bench):
    """It is its own adapter, so that it can read the time on both sides of each exchange."""

    def __init__(self, rig: Rig) -> None:
        self.stamps_ms: list[float] = []
        self.stimuli_ms: list[float] = []
        self.ports = rig.adapter.ports
        self._exchange = rig.adapter.exchange
        self._due_ms = 0
        # Read before the bench's clock starts, so any error makes the figures worse.
        self._origin_s = time.perf_counter()
        super().__init__(dataclasses.replace(rig, adapter=self))

    def exchange(self, now_ms: int, inputs: list[PortEvent]) -> list[PortEvent]:
        self.stamps_ms.append(self._late_ms())
        outputs = self._exchange(now_ms, inputs)
        self.stimuli_ms.append(self._late_ms())
        return outputs

    def _late_ms(self) -> float:
        return (time.perf_counter() - self._origin_s) * 1000 - self._due_ms

    def _next_exchange_ms(self, tick_ms: int) -> int:
        self._due_ms = tick_ms
        return tick_ms

    def _play(self, elapsed_ms: int) -> None:
        self.send(Odometry((self.now_ms,) * 3, (1000.0,) * 3, self.now_ms / 28, 36.0))

    def _observe(self, event: PortEvent) -> None:
        pass


def bare_lateness_ms(tick_ms: int, seconds: float) -> list[float]:
    origin_s, late_ms = time.perf_counter(), []
    while (now_ms := (time.perf_counter() - origin_s) * 1000) < seconds * 1000:
        due_ms = (now_ms // tick_ms + 1) * tick_ms
        time.sleep((due_ms - now_ms) / 1000)
        late_ms.append((time.perf_counter() - origin_s) * 1000 - due_ms)
    return late_ms


def report(name: str, late_ms: list[float]) -> float:
    cuts = statistics.quantiles(late_ms, n=100, method="inclusive")
    print(f"{name} lateness: median {cuts[49]:.2f} ms, 99th percentile {cuts[98]:.2f} ms, most {max(late_ms):.2f} ms")
    return cuts[98]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=float, default=30)
    seconds = parser.parse_args().seconds
    with Workshop(load_lab("reference-wall")) as workshop:
        bench = TimedBench(workshop.rig("onboard"))
        bench.send(Power(True))
        bench.send(CabSignals(cab_active=True))
        cpu_s = time.process_time()
        bench.run_for(seconds)
        cpu_s = time.process_time() - cpu_s
        bench.close()
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"{len(bench.stamps_ms)} ticks of {bench.tick_ms} ms in {seconds:g} s; the bench used {cpu_s:.1f} s of CPU")
    worst_ms = max(report("time stamp", bench.stamps_ms), report("stimulus", bench.stimuli_ms))
    report("bare sleep", bare_lateness_ms(bench.tick_ms, seconds / 3))
    return int(worst_ms >= LIMIT_MS)


if __name__ == "__main__":
    sys.exit(main())
