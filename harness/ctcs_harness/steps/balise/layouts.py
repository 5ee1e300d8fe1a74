"""The fields, widths and values of a telegram and its packets."""

import functools
from collections.abc import Iterable

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.steps.balise.arguments import PACKETS, Field, PacketName, Values, read_range, rows
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.registry import Table
from ctcs_protocol.language.model import Stretch, wire_fields


class _Layout:
    """A feature's table of fields."""

    def __init__(self, table: Table) -> None:
        self._fields = {
            name: (int(bits), [read_range(each) for each in values.split(", ") if each], values)
            for name, bits, values in rows(table, "field", "bits", "values")
        }
        self._departures = functools.cache(self._find_departures)

    def departures(self, stretches: Iterable[Stretch]) -> list[tuple[str, str, str]]:
        """Each field that differs, with what was expected and found."""
        return [departure for _, parts, bits in stretches for departure in self._departures(parts, bits)]

    def _find_departures(self, parts: tuple[tuple[str, int], ...], bits: int) -> list[tuple[str, str, str]]:
        found = []
        for name, raw, _, width in wire_fields([(0, parts, bits)]):
            due, ranges, text = self._fields.get(name, (0, [], ""))
            if width != due:
                found.append((name, f"{due} bits", f"{width} bits"))
            elif ranges and not any(raw in each for each in ranges):
                found.append((name, text, str(raw)))
        return found


@rule("each telegram has {size} bits: this header, then whole packets, then the end mark:")
def frame(bench: BaliseBench, table: Table, size: int) -> None:
    layout = _Layout(table)
    for _, telegram in bench.telegrams():
        header = telegram.header
        bench.expect(telegram.size_bits == size, telegram, "user bits", size, telegram.size_bits)
        for name, expected, found in layout.departures(telegram.header_stretches):
            bench.expect(False, telegram, f"header {name}", expected, found)
        bench.expect(not telegram.damage, telegram, "packets", "an end mark after whole packets", telegram.damage)
        inside = header["N_PIG"] <= header["N_TOTAL"]
        bench.expect(inside, telegram, "header N_PIG", f"at most N_TOTAL, {header['N_TOTAL']}", header["N_PIG"])


@rule("each telegram holds only packets that the standard defines")
def known_packets(bench: BaliseBench) -> None:
    for _, telegram in bench.contents():
        others = [packet.name for packet in telegram.packets if packet.name not in PACKETS]
        bench.expect(not others, telegram, "packets", "those of section 7.2", ", ".join(others))


@rule("each {packet} packet has this layout, and the length that L_PACKET gives:")
def packet_layout(bench: BaliseBench, packet: PacketName, table: Table) -> None:
    layout = _Layout(table)
    for _, telegram, each in bench.all_packets(packet):
        if bench.expect(not each.damage, telegram, packet, "fields that fill L_PACKET", each.damage):
            # The first stretch of bits is the head of packet 44, and NID_XUSER begins the second.
            own = each.stretches[1:] if each.wrapper else each.stretches
            if packet == "ETCS-44":
                own = [each.stretches[0], (0, own[0][1][:1], int(each.name.removeprefix("CTCS-")))]
            for name, expected, found in layout.departures(own):
                bench.expect(False, telegram, f"{packet} {name}", expected, found)


@rule("each {packet} packet has {field} {values}")
def packet_value(bench: BaliseBench, packet: PacketName, field: Field, values: Values) -> None:
    for _, telegram, each in bench.packets(packet):
        for found in each.every(field):
            bench.expect(found in values, telegram, f"{packet} {field}", " or ".join(map(str, values)), found)


@rule("each ETCS-44 packet holds one CTCS packet, with the same Q_DIR")
def wrapping(bench: BaliseBench) -> None:
    for _, telegram in bench.contents():
        for packet in (each for each in telegram.packets if each.wrapper is not None and each.known):
            if bench.expect(not packet.damage, telegram, packet.name, "one packet that fills ETCS-44", packet.damage):
                outer = (packet.wrapper or {})["Q_DIR"]
                bench.expect(packet["Q_DIR"] == outer, telegram, f"{packet.name} Q_DIR", outer, packet["Q_DIR"])
