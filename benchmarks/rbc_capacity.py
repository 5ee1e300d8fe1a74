"""How much time the reference RBC needs under the full load of type B, and under ten times that load.

    python benchmarks/rbc_capacity.py                 measure
    python benchmarks/rbc_capacity.py --line A|B      print the line of the capacity scenarios as JSON

Only the time inside the RBC counts, while all trains run at 200 km/h. Ten times the load is ten times the trains,
blocks, interlockings and restrictions, with the same eight neighbours.
"""

import argparse
import time
from collections.abc import Sequence

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.capacity_line import capacity_line
from ctcs_harness.steps.rbc import capacity
from ctcs_protocol.declarations.rbc import EngineRange, RbcDeclarations
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.ports.base import PortEvent
from ctcs_reference.rbc.simulator import SIMULATOR

SIZES = {"A": (30, 480, 3, 2), "B": (60, 480, 8, 8)}
RESTRICTIONS = 50
RUN_S = 60
TICK_MS = 200


class TimedAdapter(InProcessAdapter):
    cpu_s = wall_s = 0.0

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        cpu_s, wall_s = time.process_time(), time.perf_counter()
        outputs = super().exchange(now_ms, inputs)
        self.cpu_s += time.process_time() - cpu_s
        self.wall_s += time.perf_counter() - wall_s
        return outputs


def measure(scale: int) -> float:
    *scaled, neighbours = SIZES["B"]
    trains, blocks, cbis = (scale * each for each in scaled)
    declared = RbcDeclarations(
        type="B",
        line=capacity_line(trains, blocks, cbis, neighbours),
        engines=(EngineRange(first=1, last=trains + 1),),
        max_connections=trains,
        max_trains=trains,
    )
    adapter = TimedAdapter("reference-rbc", SIMULATOR, DeviceSetup(declared))
    adapter.reset()
    bench = RbcBench(Rig(adapter, declared, "virtual", TICK_MS))
    bench.switch_on()
    capacity.spread_restrictions(bench, scale * RESTRICTIONS)
    capacity.start_all(bench)
    capacity.neighbours_are_served(bench, neighbours)
    capacity.restrictions_are_known(bench, scale * RESTRICTIONS)
    bench.mark_stimulus()
    adapter.cpu_s = adapter.wall_s = 0
    capacity.run_all(bench, RUN_S, 200)
    capacity.trains_are_reported(bench, trains)
    print(
        f"{trains} trains, {blocks} blocks, {cbis} CBIs, {scale * RESTRICTIONS} restrictions, {RUN_S} s: "
        f"CPU {adapter.cpu_s:.2f} s ({RUN_S / adapter.cpu_s:.0f} times real time), wall {adapter.wall_s:.2f} s"
    )
    return adapter.cpu_s


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--line", choices=SIZES)
    if rbc_type := parser.parse_args().line:
        print(capacity_line(*SIZES[rbc_type]).model_dump_json(exclude_defaults=True, indent=1))
        return
    print(__doc__.split("\n\n")[-1])
    small_s, large_s = measure(1), measure(10)
    print(f"ten times the load costs {large_s / small_s:.1f} times the CPU time")


if __name__ == "__main__":
    main()
