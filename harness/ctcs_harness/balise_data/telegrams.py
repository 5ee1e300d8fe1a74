"""Telegrams cut into packets. A damaged packet is kept with its cause, and does not hide those after it."""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ctcs_harness.balise_data.survey import GivenTelegram, group_number
from ctcs_protocol.language import CodecError
from ctcs_protocol.language.bits import Reader
from ctcs_protocol.language.model import Stretch
from ctcs_protocol.language.packets import CTCS_PACKETS, DOWN_PACKETS
from ctcs_protocol.language.telegram import HEADER, LONG_BITS, SHORT_BITS

_HEADER_BITS, _PACKET_HEAD_BITS, _END_BITS, _XUSER_BITS = 50, 23, 8, 9
_UNITS_M = {0: 0.1, 1: 1.0, 2: 10.0}
PROFILES = {"ETCS-21": ("gradients", "D_GRADIENT"), "ETCS-27": ("speeds", "D_STATIC")}
"""Each one's list of entries, and the field that leads from one to the next."""


@dataclass(frozen=True, eq=False, slots=True)
class Packet:
    name: str
    """ETCS-5, or CTCS-1 for what packet 44 holds."""
    bits: int
    values: dict[str, Any]
    wrapper: dict[str, Any] | None
    """Of packet 44."""
    known: bool
    usable: bool = False
    """Its values can be read, and placed on the line."""
    stretches: Sequence[Stretch] = ()
    damage: str = ""

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    @property
    def unit_m(self) -> float:
        return _UNITS_M[self["Q_SCALE"]]

    def is_for(self, nominal: bool) -> bool:
        return self.values.get("Q_DIR") in (2, int(nominal))

    def steps(self, items: str, increment: str) -> list[tuple[float, dict[str, Any]]]:
        """Each item with its distance from the group."""
        reached, unit_m, steps = 0, self.unit_m, []
        for item in self[items]:
            reached += item[increment]
            steps.append((reached * unit_m, item))
        return steps

    @property
    def reach_m(self) -> float:
        """Where the data of a profile, a list of sections or links, or a TSR area ends."""
        if self.name == "ETCS-5":
            return self.steps("links", "D_LINK")[-1][0]
        if self.name == "CTCS-2":
            return float(self["L_TSRarea"] * self.unit_m)
        if self.name == "CTCS-1":
            return float((self["D_SIGNAL"] + sum(item["L_SECTION"] for item in self["sections"])) * self.unit_m)
        return self.steps(*PROFILES[self.name])[-1][0]

    def every(self, field: str) -> list[int]:
        """The values of a variable, in the packet and in the entries of its lists."""
        return list(_values(self.values, field))


def _values(values: dict[str, Any], field: str) -> Iterator[int]:
    for key, value in values.items():
        if key.removesuffix("_END") == field:
            yield value
        elif isinstance(value, list):
            yield from (found for item in value for found in _values(item, field))


@dataclass(eq=False, slots=True)
class Telegram:
    given: GivenTelegram
    state: str
    """Empty where nobody said when it is sent."""
    header: dict[str, int] = field(default_factory=dict)
    header_stretches: list[Stretch] = field(default_factory=list)
    packets: list[Packet] = field(default_factory=list)
    spare_bits: int = 0
    damage: str = ""
    """Why the packets could not be read up to the end mark."""

    @property
    def header_balise(self) -> tuple[int, int]:
        return self.header["NID_C"] << 14 | self.header["NID_BG"], self.header["N_PIG"]

    @property
    def balise(self) -> tuple[int, int]:
        return self.given.balise or self.header_balise

    @property
    def size_bits(self) -> int:
        return LONG_BITS if 8 * len(self.given.data) > LONG_BITS else SHORT_BITS

    @property
    def sound(self) -> bool:
        return not self.damage and all(packet.usable or not packet.known for packet in self.packets)

    def __str__(self) -> str:
        group_id, index = self.balise
        state = " ".join((self.state, *self.given.routes)) if self.state != "fixed" else ""
        return f"{group_number(group_id)}-{index + 1}" + (f" ({state})" if state else "")


def read_telegram(given: GivenTelegram) -> Telegram:
    telegram = Telegram(given, given.state)
    size = telegram.size_bits
    bits = int.from_bytes(given.data) >> (8 * len(given.data) - size)
    reader = Reader(bits, size, "the telegram")
    HEADER.read(reader, telegram.header)
    telegram.header_stretches = reader.stretches
    if telegram.header["M_VERSION"] >> 4 != 1:
        telegram.damage = "the packets of another version than 1.x cannot be read"
        return telegram
    left = size - _HEADER_BITS
    while left >= _END_BITS and bits >> (left - _END_BITS) & 255 != 255:
        length = bits >> (left - _PACKET_HEAD_BITS) & 8191 if left >= _PACKET_HEAD_BITS else 0
        if not _PACKET_HEAD_BITS <= length <= left:
            number = bits >> (left - _END_BITS) & 255
            telegram.damage = f"at bit {size - left}, packet {number} has L_PACKET {length} with {left} bits left"
            return telegram
        left -= length
        telegram.packets.append(_read_packet(bits >> left & (1 << length) - 1, length))
    if left < _END_BITS:
        telegram.damage = "the packets leave no room for the end mark"
    telegram.spare_bits = left - _END_BITS
    return telegram


@functools.lru_cache(maxsize=4096)
def _read_packet(bits: int, length: int) -> Packet:
    number, inner_at = bits >> (length - 8), length - _PACKET_HEAD_BITS - _XUSER_BITS
    name, known = f"ETCS-{number}", number in DOWN_PACKETS.bodies
    if number == 44 and inner_at >= 0:
        inner = bits >> inner_at & 511
        name, known = f"CTCS-{inner}", inner in CTCS_PACKETS.bodies
    reader = Reader(bits, length, "the packet")
    try:
        outer = DOWN_PACKETS.read(reader).values
    except CodecError as error:
        return Packet(name, bits, {}, {} if number == 44 else None, known, damage=f"{error.field} {error.cause}")
    values, wrapper = (outer["ctcs"].values, outer) if number == 44 else (outer, None)
    usable = known and values["Q_DIR"] != 3 and values.get("Q_SCALE") != 3
    return Packet(name, bits, values, wrapper, known, usable, reader.stretches)
