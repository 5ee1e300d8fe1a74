"""Measures what one stepped tick costs on the bench link, to a child process whose device does nothing."""

import argparse
import statistics
import time
from collections.abc import Sequence

from ctcs_adapters.simulators import DEAD
from ctcs_harness.lab import Workshop, load_lab
from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.train import Odometry

ROUNDS = 15
TICKS = 2000
LOADS: dict[str, Sequence[PortEvent]] = {
    "no event": (),
    "one Odometry event": (Odometry((51234, 51236, 51231), (1537.7, 1537.8123456789, 1537.6), 1851.23456789, 55.5556),),
}


def tick_us(workshop: Workshop, inputs: Sequence[PortEvent]) -> float:
    adapter = workshop.rig("onboard").adapter
    start = time.perf_counter()
    for tick in range(1, TICKS + 1):
        adapter.exchange(200 * tick, inputs)
    return (time.perf_counter() - start) / TICKS * 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lab", default="reference-tcp")
    with Workshop(load_lab(parser.parse_args().lab), DEAD) as workshop:
        for name, inputs in LOADS.items():
            rounds = [tick_us(workshop, inputs) for _ in range(ROUNDS)]
            print(f"{name}: median {statistics.median(rounds):.0f} us, best {min(rounds):.0f} us for each tick")


if __name__ == "__main__":
    main()
