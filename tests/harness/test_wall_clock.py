"""What lateness does to a verdict, shown with a clock that slips on demand, and how a real-time scenario ends."""

import pytest

from ctcs_harness.bench.base import Bench, Rig
from ctcs_protocol.errors import BenchError, DeviceError, Inconclusive
from ctcs_protocol.ports.base import Power


class Wires:
    ports = frozenset({"power"})
    broken = False

    def __init__(self):
        self.last = []

    def exchange(self, now_ms, inputs):
        return ()

    def confirm(self):
        if self.broken:
            raise BenchError("the cable is out")

    def send_last(self, now_ms, inputs):
        self.last += inputs


class SlippingClock:
    """Late once, at the first tick."""

    def __init__(self, late_ms):
        self.now_ms = 10 + late_ms

    def advance_to(self, due_ms):
        self.now_ms = max(self.now_ms, due_ms)
        return self.now_ms


class Running(Bench):
    """A train at 100 m/s."""

    def __init__(self, late_ms, clock="wall"):
        self.wires = Wires()
        super().__init__(Rig(self.wires, None, clock, 10, self.wires))
        self._clock = SlippingClock(late_ms)

    @property
    def position_m(self):
        return self.now_ms / 10

    def resting_inputs(self):
        return [Power(False)]

    def _play(self, elapsed_ms):
        pass


def verdict(check):
    try:
        check()
    except DeviceError:
        return "fail"
    except Inconclusive:
        return "inconclusive"
    return "pass"


@pytest.mark.parametrize(
    ("late_ms", "happens_ms", "within", "holds"),
    [
        (0, 990, "pass", "fail"),
        (0, 1010, "fail", "pass"),
        (50, 900, "pass", "fail"),
        (50, 990, "inconclusive", "inconclusive"),
        (50, 1010, "inconclusive", "inconclusive"),
        (50, 1100, "fail", "pass"),
        (300, 500, "pass", "inconclusive"),
        (300, 2000, "inconclusive", "pass"),
    ],
)
def test_only_a_close_verdict_or_a_stalled_bench_is_inconclusive(late_ms, happens_ms, within, holds):
    one, other = Running(late_ms), Running(late_ms)
    assert verdict(lambda: one.check_within("x", "x", lambda: one.now_ms >= happens_ms, 1, str)) == within
    assert verdict(lambda: other.check_holds("x", "x", lambda: other.now_ms < happens_ms, 1, str)) == holds
    assert one.lateness_ms == late_ms


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        (96, "m", "inconclusive"),
        (94, "m", "pass"),
        (106, "m", "fail"),
        (100.04, "s", "inconclusive"),
        (99.99, "km/h", "pass"),
    ],
)
def test_a_margin_must_exceed_what_the_lateness_amounts_to(value, unit, expected):
    bench = Running(50)
    bench.run_for(1)
    assert verdict(lambda: bench.check_range("x", value, 0, 100, unit)) == expected


def test_the_train_comes_to_rest_even_when_a_link_is_broken():
    bench = Running(0)
    bench.wires.broken = True
    with pytest.raises(BenchError, match="the cable is out"):
        bench.close()
    assert bench.wires.last == [Power(False)]


def test_what_has_to_hold_already_is_not_doubted_for_earlier_lateness():
    bench = Running(late_ms=30)
    bench.run_for(0.1)
    bench.check_within("the lamp", "on", lambda: True, 0, lambda: "on")
    assert bench.lateness_ms == 30
    assert [check.held for check in bench.take_checks()] == [True]
