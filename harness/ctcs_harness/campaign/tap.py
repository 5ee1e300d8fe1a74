"""Listens between a bench and its adapter. It only notes what passes, so a scenario that is not kept costs little."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast

from ctcs_adapters.base import Adapter
from ctcs_harness.bench.base import Bench, Rig
from ctcs_protocol.ports.base import PortEvent

Exchange = tuple[int, Sequence[PortEvent], Sequence[PortEvent], float | None, float | None]
"""Time, inputs, outputs, and the train's position and speed."""


class Tap:
    def __init__(self, rig: Rig) -> None:
        self.exchanges: list[Exchange] = []
        self.bench: Bench | None = None
        self._rig = rig
        self._exchange = rig.adapter.exchange

    def __getattr__(self, name: str) -> Any:
        return getattr(self._rig.adapter, name)

    def build(self, bench_type: type[Bench]) -> Bench:
        self.bench = bench_type(replace(self._rig, adapter=cast(Adapter, self)))
        return self.bench

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        outputs: Sequence[PortEvent] = ()
        try:
            outputs = self._exchange(now_ms, inputs)
        finally:
            # The inputs of an exchange that broke the link are the likeliest cause, so they are noted too.
            if inputs or outputs:
                bench = self.bench
                position_m = bench.position_m if bench else None
                speed_kmh = None if position_m is None else getattr(bench, "speed_kmh", None)
                self.exchanges.append((now_ms, inputs, outputs, position_m, speed_kmh))
        return outputs
