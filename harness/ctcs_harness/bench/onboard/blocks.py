"""A line of fixed blocks: its signals, its track circuits, and the code that each circuit carries."""

import itertools
import math
from dataclasses import dataclass, field
from enum import StrEnum

from ctcs_harness.bench.onboard.track import FIRST_GROUP_M, GROUP_DISTANCE_M

BLOCK_M = GROUP_DISTANCE_M
THROAT_M = 400
LAST_SIGNAL = 99
_SIGNAL_0_M = FIRST_GROUP_M - 200  # each block's group lies 200 m after its signal
_CARRIERS_HZ = {"down": (1700, 2300), "up": (2000, 2600)}
_NO_SIGNAL, _SHUNTING_SIGNAL = 0, 5  # NID_SIGNAL
_INNER_JOINTS_M = (350, 700)


class Aspect(StrEnum):
    CLEAR = "clear"
    STOP = "at stop"
    SIDE = "clear for a side route"
    FAST_SIDE = "clear for a fast side route"
    CALL_ON = "at call-on"


class SignalKind(StrEnum):
    BLOCK = "a block signal"
    HOME = "a home signal"
    EXIT = "a starter signal"


ROUTE_KMH = {Aspect.SIDE: 45, Aspect.FAST_SIDE: 80}
_NID_SIGNAL = {SignalKind.HOME: 1, SignalKind.BLOCK: 3, SignalKind.EXIT: 7}
# The codes in the blocks before a signal, from the nearest back.
_CODES_BEFORE = {
    Aspect.STOP: ("HU", "U", "LU", "L", "L2", "L3", "L4"),
    Aspect.CALL_ON: ("HB", "U", "LU", "L", "L2", "L3", "L4"),
    Aspect.SIDE: ("UU", "U2", "LU", "L", "L2", "L3", "L4"),
    Aspect.FAST_SIDE: ("UUS", "U2S", "LU", "L", "L2", "L3", "L4"),
}


def signal_m(number: int) -> float:
    return _SIGNAL_0_M + number * BLOCK_M


def block_at(location_m: float) -> int:
    """Block n runs from signal n to the next."""
    return math.floor((location_m - _SIGNAL_0_M) / BLOCK_M)


@dataclass(frozen=True)
class Circuit:
    start_m: float
    end_m: float
    carrier_hz: int
    """0 where it is not coded."""
    exit_signal: int
    """NID_SIGNAL."""


@dataclass
class BlockLine:
    aspects: dict[int, Aspect] = field(default_factory=dict)
    kinds: dict[int, SignalKind] = field(default_factory=dict)
    carrier_groups: dict[int, str] = field(default_factory=lambda: {-LAST_SIGNAL: "down"})
    """By the block from which each holds."""
    reverse_blocks: range = range(0)
    """Run against their usual direction: they have no signals between them, and carry 27.9 Hz."""
    divided_blocks: dict[int, bool] = field(default_factory=dict)
    """Those of three circuits, and whether a shunting signal stands at each inner joint."""

    def aspect(self, signal: int) -> Aspect:
        return self.aspects.get(signal, Aspect.CLEAR)

    def has_signal(self, signal: int) -> bool:
        return signal not in self.reverse_blocks[1:]

    def circuits(self, block: int, routed: bool = True) -> list[Circuit]:
        """`routed` is false for the straight line, which is all that groups away from a signal can describe."""
        start_m, end_m = signal_m(block), signal_m(block + 1)
        group = self.carrier_groups[max(first for first in self.carrier_groups if first <= block)]
        kind = _NID_SIGNAL[self.kinds.get(block + 1, SignalKind.BLOCK)] if self.has_signal(block + 1) else _NO_SIGNAL
        carrier_hz = _CARRIERS_HZ[group][block % 2]
        if routed and self.aspect(block) in (*ROUTE_KMH, Aspect.CALL_ON):
            throat = Circuit(start_m, start_m + THROAT_M, 0, _NO_SIGNAL)
            return [throat, Circuit(throat.end_m, end_m, carrier_hz, kind)]
        if block in self.divided_blocks:
            inner = _SHUNTING_SIGNAL if self.divided_blocks[block] else _NO_SIGNAL
            spans = itertools.pairwise((start_m, *(start_m + joint_m for joint_m in _INNER_JOINTS_M), end_m))
            carriers_hz = (carrier_hz, _CARRIERS_HZ[group][(block + 1) % 2], carrier_hz)
            return [
                Circuit(*span, hz, signal)
                for span, hz, signal in zip(spans, carriers_hz, (inner, inner, kind), strict=True)
            ]
        return [Circuit(start_m, end_m, carrier_hz, kind)]

    def circuit_at(self, location_m: float) -> Circuit:
        *first, last = self.circuits(block_at(location_m))
        return next((circuit for circuit in first if location_m < circuit.end_m), last)

    def code(self, block: int) -> str | None:
        """A block behind a signal at stop is occupied, and the train in it shunts the code away."""
        if self.aspect(block) is Aspect.STOP:
            return None
        ahead = (signal for signal in range(block + 1, block + 2 * LAST_SIGNAL) if self.has_signal(signal))
        for free, signal in zip(range(len(_CODES_BEFORE[Aspect.STOP])), ahead, strict=False):
            if self.aspect(signal) is not Aspect.CLEAR:
                return _CODES_BEFORE[self.aspect(signal)][free]
        return "L5"
