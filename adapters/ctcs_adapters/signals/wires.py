"""Frames and signals, whichever bus they are on, and the conversion between a field's value and a raw number."""

import math
import struct
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from pydantic import Field

from ctcs_adapters.port_adapter import End
from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import BenchError

Raw = dict[str, float]

ANTIVALENT = {False: 0b01, True: 0b10}
_PLAIN = {False: 0, True: 1}
# Enough to undo the rounding in 213 * 0.1, and far finer than any sensor.
_DECIMALS = 9


class FieldTable(Strict):
    inverted: bool = False
    """The signal is true where the field is false, as for a brake that applies when its line is de-energised."""
    none: float | None = None
    """The raw value that stands for a missing reading."""
    values: dict[str, int] = Field(default_factory=dict)
    """For an enumeration: the raw value of each choice."""
    unwired: bool = False
    """The device has no such input. A scenario that moves the field from its default ends in `error`."""


@dataclass(frozen=True, eq=False)
class Block:
    """A CAN frame or an MVB port."""

    name: str
    address: int
    size: int
    source: End
    period_ms: int
    pack: Callable[[Raw], bytes]
    unpack: Callable[[bytes], Raw]
    idle: Raw
    """The raw value of every signal, before any field is set."""
    counter: str = ""
    counter_values: int = 0
    doubt: Callable[[Raw], str] = lambda raw: ""
    """Why the content is not to be trusted, if the frame itself says so."""


@dataclass(frozen=True)
class Wire:
    """One signal of a block."""

    block: Block
    name: str
    bits: int
    signed: bool = False
    is_float: bool = False
    scale: float = 1
    offset: float = 0
    antivalent: bool = False
    choices: Mapping[str, int] = field(default_factory=dict)

    def holds(self, raw: float) -> bool:
        if self.is_float:
            return math.isfinite(raw) and (self.bits == 64 or abs(raw) < 3e38)
        low = -(1 << self.bits - 1) if self.signed else 0
        return raw == int(raw) and low <= raw < low + (1 << self.bits)


class Conversion:
    """Raises `ValueError` when it is made for a signal that cannot hold the field."""

    def __init__(self, label: str, kind: type, optional: bool, table: FieldTable, wire: Wire) -> None:
        self.wire = wire
        self.inverted = table.inverted
        self.kind = kind
        self._label = label
        self._none = table.none
        self._codes = _codes(kind, table, wire)
        self._meanings = {raw: value for value, raw in self._codes.items()}
        if optional != (table.none is not None):
            raise ValueError("needs none, the raw value for a missing reading" if optional else "is never none")
        raws = [*self._codes.values(), *([] if table.none is None else [table.none])]
        if len(set(raws)) < len(raws) or not all(map(wire.holds, raws)):
            raise ValueError(f"needs raw values that differ and fit the signal's {wire.bits} bits")
        if table.none is not None and wire.is_float and wire.bits == 32:
            # It must equal what is read back, and 32 bits round most numbers.
            self._none = struct.unpack("f", struct.pack("f", table.none))[0]

    def to_raw(self, value: Any) -> float:
        wire = self.wire
        if value is None and self._none is not None:
            return self._none if wire.is_float else int(self._none)
        if self._codes:
            return self._codes[value]
        raw: float = (value - wire.offset) / wire.scale
        if not wire.is_float and math.isfinite(raw):
            raw = round(raw)
        if not (math.isfinite(raw) and wire.holds(raw)) or raw == self._none:
            raise BenchError(f"{self._label} is {value}, which its signal in {wire.block.name} cannot hold")
        return raw

    def from_raw(self, raw: float) -> Any:
        if raw == self._none:
            return None
        if self._codes and raw in self._meanings:
            return self._meanings[int(raw)]
        if self._codes or not math.isfinite(raw):
            meaning = "is not antivalent" if self.wire.antivalent else "has no meaning"
            raise BenchError(f"{self._label} came in {self.wire.block.name} as the raw value {raw}, which {meaning}")
        value = raw * self.wire.scale + self.wire.offset
        return round(value) if self.kind is int else float(value if self.wire.is_float else round(value, _DECIMALS))


def _codes(kind: type, table: FieldTable, wire: Wire) -> dict[Any, int]:
    if kind is not bool and (table.inverted or wire.antivalent):
        raise ValueError("is not true or false, so it cannot be inverted or antivalent")
    if issubclass(kind, Enum):
        values, names = table.values or wire.choices, [member.value for member in kind]
        if set(names) - set(values) or set(table.values) - set(names):
            raise ValueError(f"needs values for exactly {', '.join(names)}")
        return {member: values[member.value] for member in kind}
    if table.values:
        raise ValueError("is not an enumeration, so it takes no values")
    if kind is bool:
        return {value != table.inverted: raw for value, raw in (ANTIVALENT if wire.antivalent else _PLAIN).items()}
    if kind not in (int, float):
        raise ValueError(f"is of type {kind.__name__}, which no signal can hold")
    return {}
