"""An MVB signal map: the process data ports, here called datasets, and where each field lies in them."""

import struct
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from ctcs_adapters.port_adapter import End, SettingsError
from ctcs_adapters.signals.mapping import MappedEvent, as_list, map_events
from ctcs_adapters.signals.wires import Block, FieldTable, Raw, Wire
from ctcs_adapters.suggestions import suggest
from ctcs_protocol.declarations.base import Strict

_BITS = {"boolean": 1, "antivalent": 2, "enum4": 4}
_FLOATS = {32: struct.Struct(">f"), 64: struct.Struct(">d")}
_LIFESIGN = "the lifesign"
_CHECK = "the check variable"
_GOOD = 0b01
_DOUBTS = {0b00: "erroneous", 0b10: "forced", 0b11: "undefined"}

SignalType = Literal["boolean", "antivalent", "enum4", "u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64"]


class CheckVariable(Strict):
    """The place of a dataset's check variable, which is two bits."""

    byte: int = Field(ge=0, le=31)
    bit: int = Field(default=0, ge=0, le=6)
    """The lower of its two bit numbers."""


class Dataset(Strict):
    """One MVB process data port."""

    address: int = Field(ge=0, le=0xFFF)
    size: Literal[2, 4, 8, 16, 32]
    """In bytes."""
    period_ms: Literal[1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024]
    source: End
    lifesign_byte: int | None = Field(default=None, ge=0, le=30)
    """Where its 16-bit lifesign starts. A dataset from the device must have one."""
    check: CheckVariable | None = None
    """Its content counts only while this is 01."""


class MvbField(FieldTable):
    """The MVB variable of one field."""

    dataset: str = ""
    """The name of one of the map's datasets."""
    byte: int | None = Field(default=None, ge=0, le=31)
    """Its first byte. Numbers are big-endian."""
    bit: int = Field(default=0, ge=0, le=7)
    """For a type smaller than a byte: the lowest of its bit numbers."""
    type: SignalType = "boolean"
    scale: float = Field(default=1, gt=0)
    """The field is the raw value times `scale`, plus `offset`."""
    offset: float = 0


class MvbSignals(Strict):
    """An MVB signal map."""

    bit_zero: Literal["lsb", "msb"] = "lsb"
    """Whether bit 0 is the least or the most significant of its byte."""
    datasets: dict[str, Dataset]
    """By a name of your choice."""
    fields: dict[str, dict[str, Annotated[tuple[MvbField, ...], BeforeValidator(as_list)]]]
    """By event and field: its variable, or a list of variables for a field that is a list."""


def read_map(signals: MvbSignals) -> tuple[list[Block], list[MappedEvent]]:
    layouts: dict[str, _Layout] = {}
    for name, dataset in signals.datasets.items():
        try:
            if any(other.block.address == dataset.address for other in layouts.values()):
                raise ValueError("has the address of another dataset")
            layouts[name] = _Layout(name, dataset, signals.bit_zero == "msb")
        except ValueError as error:
            raise SettingsError(("signals", "datasets", name), str(error)) from None

    def wire(label: str, table: MvbField) -> Wire:
        if not table.dataset or table.byte is None:
            raise ValueError("needs a dataset and a byte")
        if table.dataset not in layouts:
            raise ValueError(f'there is no dataset "{table.dataset}"{suggest(table.dataset, layouts)}')
        layout = layouts[table.dataset]
        place = layout.add(label, table.byte, table.bit, table.type)
        antivalent = table.type == "antivalent"
        return Wire(
            layout.block, label, place.bits, place.signed, place.is_float, table.scale, table.offset, antivalent
        )

    events = map_events(signals.fields, wire)
    return sorted((layout.block for layout in layouts.values()), key=lambda block: block.address), events


@dataclass(frozen=True)
class _Place:
    shift: int
    """From the last bit of the dataset, read as one big-endian number."""
    bits: int
    signed: bool
    is_float: bool

    @property
    def mask(self) -> int:
        return (1 << self.bits) - 1 << self.shift

    def pack(self, raw: float) -> int:
        number = int.from_bytes(_FLOATS[self.bits].pack(raw)) if self.is_float else int(raw)
        return number << self.shift & self.mask

    def unpack(self, whole: int) -> float:
        number = (whole & self.mask) >> self.shift
        if self.is_float:
            return float(_FLOATS[self.bits].unpack(number.to_bytes(self.bits // 8))[0])
        return number - (1 << self.bits) if self.signed and number >> self.bits - 1 else number


class _Layout:
    def __init__(self, name: str, dataset: Dataset, msb_first: bool) -> None:
        self._size = dataset.size
        self._msb_first = msb_first
        self._places: dict[str, _Place] = {}
        if dataset.lifesign_byte is not None:
            self.add(_LIFESIGN, dataset.lifesign_byte, 0, "u16")
        elif dataset.source == "device":
            raise ValueError("needs a lifesign_byte, because the bus goes on repeating the data of a dead device")
        if dataset.check:
            self.add(_CHECK, dataset.check.byte, dataset.check.bit, "antivalent")
        self.block = Block(
            name=f"the dataset {name} (0x{dataset.address:03X})",
            address=dataset.address,
            size=dataset.size,
            source=dataset.source,
            period_ms=dataset.period_ms,
            pack=self._pack,
            unpack=self._unpack,
            idle={_CHECK: _GOOD} if dataset.check else {},
            counter="" if dataset.lifesign_byte is None else _LIFESIGN,
            counter_values=2**16,
            doubt=_doubt,
        )

    def add(self, label: str, byte: int, bit: int, kind: SignalType) -> _Place:
        bits = _BITS.get(kind) or int(kind[1:])
        if bit + min(bits, 8) > 8:
            raise ValueError(f"a variable of type {kind} cannot start at bit {bit}")
        start = 8 * byte + (bit if self._msb_first or bits >= 8 else 8 - bit - bits)
        place = _Place(8 * self._size - start - bits, bits, signed=kind[0] == "i", is_float=kind[0] == "f")
        if place.shift < 0:
            raise ValueError(f"{label} ends beyond the dataset's {self._size} bytes")
        for other, its_place in self._places.items():
            if place.mask & its_place.mask:
                raise ValueError(f"{label} overlaps {other}")
        self._places[label] = place
        return place

    def _pack(self, raw: Raw) -> bytes:
        return sum(self._places[label].pack(value) for label, value in raw.items()).to_bytes(self._size)

    def _unpack(self, data: bytes) -> Raw:
        whole = int.from_bytes(data)
        return {label: place.unpack(whole) for label, place in self._places.items()}


def _doubt(raw: Raw) -> str:
    check = int(raw.get(_CHECK, _GOOD))
    return "" if check == _GOOD else f"is {_DOUBTS[check]}, says its check variable ({check:02b})"
