"""The signal in the rails under the train."""

from typing import TYPE_CHECKING

from ctcs_harness.bench.onboard.blocks import LAST_SIGNAL, BlockLine, block_at, signal_m
from ctcs_harness.bench.onboard.line_groups import LineGroups
from ctcs_protocol.ports.track import LOW_FREQUENCY_HZ, OCCUPANCY_CHECK_HZ, TrackCircuit

if TYPE_CHECKING:
    from ctcs_harness.bench.onboard.bench import OnboardBench

_PLAIN_CARRIER_HZ = 1700


class Circuits:
    """L5 is the code to begin with, since it permits everything and annex A does not act on it.

    Until the line is equipped for CTCS-2, one signal runs under the whole track.
    """

    def __init__(self, bench: "OnboardBench") -> None:
        self._bench = bench
        self.line = BlockLine()
        self.groups = LineGroups(bench, self.line)
        self.equipped = False
        self._forced_low_hz: float | None = None
        """0 takes the signal away; `None` leaves the code to the signals."""
        self._forced_carrier_hz: int | None = None
        self._unchanged_m = (0.0, 0.0)
        self._sent: TrackCircuit | None = None
        self.refresh()

    def equip(self) -> None:
        if not self.equipped:
            self.equipped = True
            self._bench.marks |= {f"signal {number}": signal_m(number) for number in range(LAST_SIGNAL + 1)}
            self.refresh()

    def carry(self, code: str | None) -> None:
        self.force_low_frequency(LOW_FREQUENCY_HZ[code] if code else 0)

    def force_low_frequency(self, low_hz: float | None) -> None:
        self._forced_low_hz = low_hz
        self.refresh()

    def force_carrier(self, carrier_hz: int | None) -> None:
        self._forced_carrier_hz = carrier_hz
        self.refresh()

    def follow_train(self) -> None:
        if self.equipped and not self._unchanged_m[0] <= self._bench.train.front_m < self._unchanged_m[1]:
            self.refresh()

    def refresh(self) -> None:
        """Call this after changing the line."""
        carrier_hz, low_hz = self._follow_line() if self.equipped else (_PLAIN_CARRIER_HZ, LOW_FREQUENCY_HZ["L5"])
        carrier_hz = self._forced_carrier_hz or carrier_hz
        low_hz = low_hz if self._forced_low_hz is None else self._forced_low_hz
        signal = TrackCircuit(float(carrier_hz), low_hz) if carrier_hz and low_hz else TrackCircuit()
        if signal != self._sent:
            self._sent = signal
            self._bench.send(signal)

    def _follow_line(self) -> tuple[float, float]:
        bench, line = self._bench, self.line
        block, circuit = block_at(bench.train.front_m), line.circuit_at(bench.train.front_m)
        self._unchanged_m = (circuit.start_m, circuit.end_m)
        bench.marks["the start of the block"], bench.marks["the end of the block"] = map(signal_m, (block, block + 1))
        self.groups.prepare(block)
        if block in line.reverse_blocks:
            return circuit.carrier_hz, OCCUPANCY_CHECK_HZ
        return circuit.carrier_hz, LOW_FREQUENCY_HZ.get(line.code(block) or "", 0)
