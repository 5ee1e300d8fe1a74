"""A toy device, bench and steps: a lamp that lights one second after it is switched on."""

import os
from contextlib import contextmanager

from ctcs_harness.bench.base import Bench
from ctcs_harness.steps.registry import Table, action, check
from ctcs_protocol.device import Fault
from ctcs_protocol.errors import BenchError, DeviceError, Inconclusive, UserError
from ctcs_protocol.ports.base import Diagnostics, Power
from ctcs_protocol.ports.onboard_data import Data

CLAUSE, OTHER_CLAUSE = "onboard:6.3.2.3", "onboard:6.3.2.1"
DELAYS_MS = {"lamp.slow": 5000, "lamp.hasty": 0}
CLOSED = []


class Lamp:
    def __init__(self, delay_ms):
        self.delay_ms = delay_ms
        self.lights_at_ms = None

    def step(self, now_ms, inputs):
        if any(event == Power(True) for event in inputs):
            self.lights_at_ms = now_ms + self.delay_ms
        lit = self.lights_at_ms is not None and now_ms >= self.lights_at_ms
        return [Diagnostics(frozenset({Data.LEVEL}))] if lit else []


class LampSimulator:
    ports = frozenset({"power", "diagnostics"})
    delay_ms = 1000

    def create(self, setup):
        return Lamp(self.delay_ms)

    def faults(self):
        return [Fault(name, (CLAUSE,), f"lights after {ms} ms", "toy_lamp.py:1") for name, ms in DELAYS_MS.items()]

    @contextmanager
    def seeded(self, fault_id):
        self.delay_ms = DELAYS_MS[fault_id]
        try:
            yield
        finally:
            del self.delay_ms


SIMULATOR = LampSimulator()


class LampBench(Bench):
    lit = False
    jammed = False

    @property
    def position_m(self):
        return 12.5

    def close(self):
        CLOSED.append(self)
        if self.jammed:
            raise BenchError("the door is jammed")

    def _play(self, elapsed_ms):
        pass

    def _observe(self, event):
        self.lit = True

    def seen(self):
        return "lit" if self.lit else "dark"


class CabLampBench(LampBench):
    kind = "onboard"


class RackLampBench(LampBench):
    kind = "rbc"


@action("the cab lamp is switched on")
def switch_on_in_cab(bench: CabLampBench):
    """Closes the switch."""
    bench.send(Power(True))


@action("the rack lamp is switched on")
def switch_on_in_rack(bench: RackLampBench):
    bench.send(Power(True))


@check("the lamp lights within {limit_s} s")
def lights(bench: LampBench, limit_s: float):
    bench.check_within("the lamp", "lit", lambda: bench.lit, limit_s, bench.seen)


@check("the lamp stays dark for {duration_s} s")
def stays_dark(bench: LampBench, duration_s: float):
    bench.check_holds("the lamp", "dark", lambda: not bench.lit, duration_s, bench.seen)


@check("the lamp is listed as", needs=("diagnostics",))
def listed(bench: LampBench, table: Table):
    if len(table) != 1:
        raise UserError("the table needs one row")
    bench.check("the list", table[0][0], bench.seen(), table[0][0] == bench.seen())


@check("the toy step {mishap}")
def misbehave(bench: LampBench, mishap: str):
    if mishap == "jams the door":
        bench.jammed = True
        bench.check("the door", "shut", "shut", True)
    elif mishap == "swallows a miss":
        try:
            bench.check("the lamp", "lit", "dark", False)
        except DeviceError:
            return
    elif mishap == "kills its process":
        os._exit(7)
    elif mishap != "checks nothing":
        raise {"is late": Inconclusive, "is interrupted": KeyboardInterrupt}.get(mishap, ZeroDivisionError)
