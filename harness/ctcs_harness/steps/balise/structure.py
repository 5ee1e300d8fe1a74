"""What can be told from a telegram's bits: its frame, counters, layouts and values."""

import functools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import Annotated, Any

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.survey import DEFAULT_STATES, group_number
from ctcs_harness.balise_data.telegrams import Packet, Telegram
from ctcs_harness.steps.balise.arguments import PACKETS, PacketName, read_range, rows, rule
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.registry import Table
from ctcs_protocol.language.model import Stretch, wire_fields

_NORMAL_STATES = ("stop", "route", "advance", "departure", "shunting", "normal", "reverse")

States = Annotated[
    tuple[str, ...],
    one_of(
        {
            "a fixed balise's telegram": ("fixed",),
            "a switchable balise's own default telegram": DEFAULT_STATES[:1],
            "an LEU's default telegram": DEFAULT_STATES[1:2],
            "a control centre's default telegram": DEFAULT_STATES[2:],
            "a control centre's normal telegram": _NORMAL_STATES,
        }
    ),
]
Values = Annotated[
    list[int],
    Syntax(
        r"[0-9]{1,6}(?:(?:, | or )[0-9]{1,6})*", lambda text: list(map(int, re.findall("[0-9]+", text))), "1, 2 or 3"
    ),
]
Field = Annotated[str, Syntax(r"[A-Z]+_[A-Z_]+", str, "a variable, such as Q_DIR")]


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


@rule("each telegram has this header, then whole packets, then the end mark:")
def frame(bench: BaliseBench, table: Table) -> None:
    """The end mark must fall within the 830 bits, which leaves 772 for packets."""
    layout = _Layout(table)
    for _, telegram in bench.telegrams():
        header = telegram.header
        for name, expected, found in layout.departures(telegram.header_stretches):
            bench.expect(False, telegram, f"header {name}", expected, found)
        bench.expect(not telegram.damage, telegram, "packets", "an end mark after whole packets", telegram.damage)
        inside = header["N_PIG"] <= header["N_TOTAL"]
        bench.expect(inside, telegram, "header N_PIG", f"at most N_TOTAL, {header['N_TOTAL']}", header["N_PIG"])


@rule("each telegram holds only packets that the standard defines")
def known_packets(bench: BaliseBench) -> None:
    for _, telegram in bench.telegrams():
        others = [packet.name for packet in telegram.packets if packet.name not in PACKETS]
        bench.expect(not others, telegram, "packets", "those of section 7.2", ", ".join(others))


@rule("each header gives its balise's number, its place and the size of its group as the balises table does")
def identity(bench: BaliseBench) -> None:
    for line, telegram in bench.telegrams("balises"):
        (group_id, index), (said_id, said_index) = telegram.balise, telegram.header_balise
        group, total = line.group.get(group_id), telegram.header["N_TOTAL"]
        held = group and index in group.telegrams
        if bench.expect(held, telegram, "balise", "one in the balises table", telegram.given.source) and group:
            bench.expect(said_id == group_id, telegram, "header NID_C and NID_BG", group, group_number(said_id))
            bench.expect(said_index == index, telegram, "header N_PIG", index, said_index)
            bench.expect(total == len(group.balises) - 1, telegram, "header N_TOTAL", len(group.balises) - 1, total)
            rival = telegram.state == "fixed" and telegram.given.data != group.telegrams[index][0].given.data
            bench.expect(not rival, telegram, "telegrams of a fixed balise", "one", f"also {telegram.given.source}")


def _by_group(bench: BaliseBench) -> Iterable[list[Telegram]]:
    groups: dict[tuple[int, int], list[Telegram]] = defaultdict(list)
    for line, telegram in bench.telegrams():
        groups[id(line), telegram.balise[0]].append(telegram)
    return groups.values()


def _twin(telegram: Telegram) -> int | None:
    step = {1: 1, 2: -1}.get(telegram.header["M_DUP"])
    return telegram.balise[1] + step if step else None


@rule("a balise that M_DUP calls a duplicate has the same packets as its neighbour")
def duplicates(bench: BaliseBench) -> None:
    for telegrams in _by_group(bench):
        for telegram in (each for each in telegrams if _twin(each) is not None):
            twins = [[p.bits for p in each.packets] for each in telegrams if each.balise[1] == _twin(telegram)]
            if twins or not 0 <= (_twin(telegram) or 0) <= telegram.header["N_TOTAL"]:
                held = [packet.bits for packet in telegram.packets] in twins
                bench.expect(held, telegram, "header M_DUP", 0, telegram.header["M_DUP"])
            else:
                bench.lack(f"the duplicate of {telegram} was not supplied")


def _directed(telegram: Telegram) -> list[tuple[str, str]]:
    packets = [packet for packet in telegram.packets if packet.wrapper is None and not packet.damage]
    return [(p.name, name) for p in packets for name in ("normal", "reverse") if p.is_for(name == "normal")]


@rule("no group sends a packet twice for one direction, other than ETCS-44")
def repeats(bench: BaliseBench) -> None:
    """The telegrams of one balise are alternatives. Those of two that M_DUP pairs count once."""
    for telegrams in _by_group(bench):
        if len({each.balise[1] for each in telegrams}) <= telegrams[0].header["N_TOTAL"]:
            bench.lack(f"not every balise of {group_number(telegrams[0].balise[0])} has a telegram")
        sent = {telegram: _directed(telegram) for telegram in telegrams}
        for telegram, own in sent.items():
            twice = sorted({" ".join(each) for each in own if own.count(each) > 1})
            bench.expect(not twice, telegram, "repeated packets", "none", ", ".join(twice))
        for first, second in combinations(telegrams, 2):
            paired = second.balise[1] in (first.balise[1], _twin(first)) or first.balise[1] == _twin(second)
            if not paired:
                twice = sorted(" ".join(each) for each in set(sent[first]) & set(sent[second]))
                bench.expect(not twice, first, f"packets also in {second}", "none", ", ".join(twice))


@rule("no switchable balise sends one of {packets} in every state, where a fixed balise could")
def fixed_data_in_fixed_balises(bench: BaliseBench, packets: str) -> None:
    for line, group in bench.groups("telegrams"):
        working = [each for each in group.switched_telegrams if each.state in _NORMAL_STATES]
        if any(not each.state for each in group.switched_telegrams) or (group.switchable and not working):
            bench.lack(f"the states of {group} were not supplied")
        elif working and bench.supplied(line, "telegrams"):
            always = set.intersection(*({(p.name, p.bits) for p in each.packets} for each in working))
            found = sorted(name for name, _ in always if name in packets.split(", "))
            bench.expect(not found, group, "unchanging packets in the switchable balise", "none", ", ".join(found))


@rule("{states} has M_MCOUNT = {value}")
def counter(bench: BaliseBench, states: States, value: int) -> None:
    for line, telegram in bench.telegrams():
        found = telegram.header["M_MCOUNT"]
        if telegram.state in states:
            bench.expect(found == value, telegram, "header M_MCOUNT", value, found)
        elif not telegram.state and not (states == ("fixed",) and telegram.balise[0] in line.group):
            bench.lack(f"{telegram} has no state")
    for _, group in bench.groups("telegrams") if states != ("fixed",) else ():
        if group.switchable and not any(each.state in states for each in group.switched_telegrams):
            bench.lack(f"no such telegram was supplied for {group}")


@rule("each telegram[ with {packet}] has {field} {values} in its header")
def header_value(bench: BaliseBench, field: Field, values: Values, packet: PacketName | None = None) -> None:
    for _, telegram in bench.telegrams():
        if packet is None or any(each.name == packet for each in telegram.packets):
            found = telegram.header[field]
            bench.expect(found in values, telegram, f"header {field}", " or ".join(map(str, values)), found)


@rule("each group has Q_LINK = {value}, unless it is for shunting alone")
def linked(bench: BaliseBench, value: int) -> None:
    for line, telegram in bench.telegrams():
        group, found = line.group.get(telegram.balise[0]), telegram.header["Q_LINK"]
        if group is None and found != value:
            bench.lack(f"{telegram} is not linked, and no balises table says what it is for")
        elif group is None or group.linked:
            bench.expect(found == value, telegram, "header Q_LINK", value, found)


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


def _values(values: dict[str, Any], field: str) -> Iterator[int]:
    for key, value in values.items():
        if key.removesuffix("_END") == field:
            yield value
        elif isinstance(value, list):
            yield from (found for item in value for found in _values(item, field))


@rule("each {packet} packet has {field} {values}")
def packet_value(bench: BaliseBench, packet: PacketName, field: Field, values: Values) -> None:
    for _, telegram, each in bench.packets(packet):
        for found in _values(each.values, field):
            bench.expect(found in values, telegram, f"{packet} {field}", " or ".join(map(str, values)), found)


@rule("each ETCS-41 packet holds NID_STM after M_LEVELTR = {level}, and after no other level")
def stm_only_for_stm(bench: BaliseBench, level: int) -> None:
    """A stray or missing NID_STM shows as fields that do not fill the packet."""
    for _, telegram in bench.telegrams():
        for packet in (each for each in telegram.packets if each.name == "ETCS-41"):
            items = packet.values.get("levels", ())
            held = items and all(("NID_STM" in item) == (item["M_LEVELTR"] == level) for item in items)
            bench.expect(
                held, telegram, "ETCS-41 NID_STM", f"only with M_LEVELTR {level}", packet.damage or "otherwise"
            )


@rule("each ETCS-44 packet holds one CTCS packet, with the same Q_DIR")
def wrapping(bench: BaliseBench) -> None:
    for _, telegram in bench.telegrams():
        for packet in (each for each in telegram.packets if each.wrapper is not None and each.known):
            if bench.expect(not packet.damage, telegram, packet.name, "one packet that fills ETCS-44", packet.damage):
                outer = (packet.wrapper or {})["Q_DIR"]
                bench.expect(packet["Q_DIR"] == outer, telegram, f"{packet.name} Q_DIR", outer, packet["Q_DIR"])


@rule("a link gives NID_C only where the region differs from that of the group before")
def regions(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-5"):
        region = telegram.header["NID_C"]
        for item in packet["links"]:
            bench.expect(item.get("NID_C") != region, telegram, "ETCS-5 Q_NEWCOUNTRY", 0, f"1, with NID_C {region}")
            region = item.get("NID_C", region)


@rule("the entries of each {packet} packet follow one another, and only the last has {field} = {value}")
def end_mark(bench: BaliseBench, packet: PacketName, field: Field, value: int) -> None:
    items, increment = ("gradients", "D_GRADIENT") if packet == "ETCS-21" else ("speeds", "D_STATIC")
    for _, telegram, each in bench.packets(packet):
        entries = each[items]
        bench.expect(entries[-1][field] == value, telegram, f"{packet} last {field}", value, entries[-1][field])
        for count, (first, second) in enumerate(pairwise(entries), 1):
            bench.expect(first[field] != value, telegram, f"{packet} {field} of entry {count}", f"not {value}", value)
            bench.expect(second[increment], telegram, f"{packet} {increment} of entry {count + 1}", "more than 0", 0)


@rule("a train category is listed only with a speed of its own")
def categories(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-27"):
        for item in packet["speeds"]:
            idle = [each["NC_DIFF"] for each in item["categories"] if each["V_DIFF"] == item["V_STATIC"]]
            bench.expect(not idle, telegram, "ETCS-27 NC_DIFF with V_DIFF = V_STATIC", "none", idle)


@rule("each NID_RADIO is decimal digits from the left, and then only F")
def phone_numbers(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-42", "ETCS-131"):
        number = f"{packet['NID_RADIO']:016X}"
        bench.expect(re.fullmatch("[0-9]*F*", number), telegram, f"{packet.name} NID_RADIO", "digits, then F", number)


@rule("each text is GB 18030, with {size} bytes to a Chinese character")
def text_encoding(bench: BaliseBench, size: int) -> None:
    for _, telegram, packet in bench.packets("ETCS-72"):
        bench.expect(_is_gb18030(packet, size), telegram, "ETCS-72 X_TEXT", "GB 18030", ascii(packet["text"]))


def _is_gb18030(packet: Packet, size: int) -> bool:
    text = packet["text"]
    return "\ufffd" not in text and all(len(each.encode("gb18030")) in (1, size) for each in text)
