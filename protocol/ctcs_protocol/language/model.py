"""What the codec takes and gives: packets, messages and telegrams that hold raw values."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple

Values = dict[str, Any]

# Fields read or written in one go: the offset of the first, each one's name and width, and their bits.
Stretch = tuple[int, tuple[tuple[str, int], ...], int]


class Flow(Enum):
    DOWN = "down"  # RBC to train
    UP = "up"  # train to RBC
    RBC = "rbc"  # between RBCs


class CodecError(ValueError):
    """Bits or values that the tables do not describe. Only the caller knows whose fault that is."""

    def __init__(self, field: str, bit_offset: int, cause: str) -> None:
        super().__init__(field, bit_offset, cause)
        self.field = field
        self.bit_offset = bit_offset
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.field} at bit {self.bit_offset}: {self.cause}"


class WireField(NamedTuple):
    name: str
    raw: int
    bit_offset: int
    width: int


def wire_fields(stretches: list[Stretch]) -> list[WireField]:
    found = []
    for offset, parts, bits in stretches:
        left = sum(width for _, width in parts)
        for name, width in parts:
            left -= width
            found.append(WireField(name, (bits >> left) & ((1 << width) - 1), offset, width))
            offset += width
    return found


class _HasValues:
    values: Values

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values


@dataclass
class Packet(_HasValues):
    """A packet with no layout holds its body under REST, as a string of 0 and 1."""

    number: int
    values: Values


class _HasPackets(_HasValues):
    packets: list[Packet]

    def packet(self, number: int) -> Packet | None:
        for packet in self.packets:
            if packet.number == number:
                return packet
        return None


@dataclass(kw_only=True)
class _Carrier(_HasPackets):
    """Two carriers are equal when they say the same, whether they were built or decoded."""

    unknown_packets: list[Packet] = field(default_factory=list, compare=False, repr=False)
    stretches: list[Stretch] = field(default_factory=list, compare=False, repr=False)

    @property
    def wire(self) -> list[WireField]:
        """Each field that was decoded, with its place. Empty unless this came from a decoder."""
        return wire_fields(self.stretches)

    @property
    def fields(self) -> list[list[Any]]:
        return [[name, raw] for name, raw, _, _ in self.wire]


@dataclass
class Message(_Carrier):
    number: int
    values: Values
    packets: list[Packet] = field(default_factory=list)


@dataclass
class Telegram(_Carrier):
    values: Values
    packets: list[Packet] = field(default_factory=list)
