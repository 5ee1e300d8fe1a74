"""The signal in the rails under the train."""

from typing import TYPE_CHECKING

from ctcs_protocol.ports.track import LOW_FREQUENCY_HZ, TrackCircuit

if TYPE_CHECKING:
    from ctcs_harness.bench.onboard.bench import OnboardBench

_CARRIER_HZ = 1700.0


class Circuits:
    """L5 is the code to begin with, since it permits everything and annex A does not act on it."""

    def __init__(self, bench: "OnboardBench") -> None:
        self._bench = bench
        self.carry("L5")

    def carry(self, code: str | None) -> None:
        self._bench.send(TrackCircuit(_CARRIER_HZ, LOW_FREQUENCY_HZ[code]) if code else TrackCircuit())

    def follow_train(self) -> None:
        """The same signal runs under the whole track."""
