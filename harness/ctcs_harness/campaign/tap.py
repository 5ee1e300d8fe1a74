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
        self.bench.on_secured = self._note
        return self.bench

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        outputs: Sequence[PortEvent] = ()
        try:
            outputs = self._exchange(now_ms, inputs)
        finally:
            # The inputs of an exchange that broke the link are the likeliest cause, so they are noted too.
            self._note(inputs, outputs)
        return outputs

    def _note(self, inputs: Sequence[PortEvent], outputs: Sequence[PortEvent]) -> None:
        bench = self.bench
        if bench and (inputs or outputs):
            self.exchanges.append((bench.now_ms, inputs, outputs, bench.position_m, getattr(bench, "speed_kmh", None)))
