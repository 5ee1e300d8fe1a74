"""Puts a line's packets into telegrams."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ctcs_harness.wayside.atlas import Atlas
from ctcs_harness.wayside.fixed import fixed_packets
from ctcs_harness.wayside.switched import DEFAULT_COUNTS, State, state_now, states_of, switched_packets
from ctcs_harness.wayside.way import Tsr
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import CodecError, Packet, Telegram, encode_telegram
from ctcs_protocol.language.bits import Writer
from ctcs_protocol.language.codes import FITS_ANY_COUNT, M_VERSION
from ctcs_protocol.language.packets import DOWN_PACKETS
from ctcs_protocol.line import BaliseGroup, Line

_PACKET_BITS = 772
_MAX_ENTRIES = 32


@dataclass(frozen=True)
class SentTelegram:
    group: BaliseGroup
    index: int
    """The balise's place in its group, counted from 0."""
    data: bytes
    """The 830 user bits."""
    state: str = "fixed"
    routes: tuple[str, ...] = ()

    @property
    def at_m(self) -> float:
        return self.group.positions_m[self.index]


def balise_telegram(
    line: Line,
    group: BaliseGroup,
    index: int,
    routes: Collection[str] = (),
    tsrs: Sequence[Tsr] = (),
    reversed_intervals: Collection[str] = (),
) -> SentTelegram:
    """What one balise sends while these routes are set and these TSRs are in force."""
    if group.switchable != index + 1:
        return _fixed_telegrams(line, group)[index]
    atlas = line.derived(Atlas)
    return _switched(atlas, group, state_now(atlas, group, routes, reversed_intervals), tsrs)


def every_telegram(line: Line) -> Iterator[SentTelegram]:
    """Each balise in each of its states, with no TSR."""
    atlas = line.derived(Atlas)
    for group in line.balise_groups:
        yield from _fixed_telegrams(line, group).values()
    for group in line.balise_groups:
        if group.switchable:
            yield from (_switched(atlas, group, state, ()) for state in states_of(atlas, group))


def _fixed_telegrams(line: Line, group: BaliseGroup) -> dict[int, SentTelegram]:
    """Made when first asked for, since a train passes few of a line's groups."""
    made = line.derived(_fixed_by_group)
    if group.id not in made:
        made[group.id] = {telegram.index: telegram for telegram in _fixed(line.derived(Atlas), group)}
    return made[group.id]


def _fixed_by_group(_: Line) -> dict[int, dict[int, SentTelegram]]:
    return {}


def _fixed(atlas: Atlas, group: BaliseGroup) -> Iterator[SentTelegram]:
    loads: dict[int, list[Packet]] = {index: [] for index in range(group.balises) if index + 1 != group.switchable}
    room = dict.fromkeys(loads, _PACKET_BITS)
    try:
        sized = [(_bits(packet), packet) for packet in fixed_packets(atlas, group)]
    except (CodecError, StopIteration, RuntimeError, LookupError, ValueError) as error:
        raise _refusal(group, "its roles do not fit the line around it") from error
    for bits, packet in sorted(sized, key=lambda each: -each[0]):
        index = next((index for index in loads if bits <= room[index]), None)
        if index is None:
            raise _refusal(group, f"its {sum(bits for bits, _ in sized)} bits do not fit {len(loads)} fixed balises")
        loads[index].append(packet)
        room[index] -= bits
    if "END-C" in group.roles and list(loads) == [0, 1] and not loads[1]:
        # Either balise alone must stop the train, so each is the other's duplicate.
        yield from (SentTelegram(group, i, _encode(group, i, FITS_ANY_COUNT, loads[0], m_dup=i + 1)) for i in loads)
        return
    for index, packets in loads.items():
        yield SentTelegram(group, index, _encode(group, index, FITS_ANY_COUNT, packets))


def _switched(atlas: Atlas, group: BaliseGroup, state: State, tsrs: Sequence[Tsr]) -> SentTelegram:
    index = (group.switchable or 1) - 1
    count = DEFAULT_COUNTS.get(state.name, FITS_ANY_COUNT)
    packets = switched_packets(atlas, group, state, tsrs)
    while _overflows(packets) and (_merge_far_sections(packets) or _merge_far_tsrs(packets)):
        pass
    data = _encode(group, index, count, packets)
    return SentTelegram(group, index, data, state.name, tuple(route.name for route in state.routes))


def _overflows(packets: list[Packet]) -> bool:
    too_many = any(len(entries) > _MAX_ENTRIES for entries in _lists(packets, "restrictions"))
    return too_many or sum(map(_bits, packets)) > _PACKET_BITS


def _merge_far_sections(packets: list[Packet]) -> bool:
    """To save room, the furthest block of several sections becomes one section with no carrier (7.2.15.7)."""
    for entries in _lists(packets, "sections"):
        for index in reversed(range(len(entries) - 1)):
            if not entries[index]["NID_SIGNAL"]:
                length = entries.pop(index)["L_SECTION"]
                entries[index] |= {"NID_FREQUENCY": 0, "L_SECTION": length + entries[index]["L_SECTION"]}
                return True
    return False


def _merge_far_tsrs(packets: list[Packet]) -> bool:
    """The two furthest TSRs become one at the lower speed. The last entry only closes the list."""
    for entries in _lists(packets, "restrictions"):
        if len(entries) > 2:
            far = entries.pop(-2)
            entries[-2]["L_TSR"] += far["D_TSR"] + far["L_TSR"]
            entries[-2]["V_TSR"] = min(entries[-2]["V_TSR"], far["V_TSR"])
            return True
    return False


def _lists(packets: list[Packet], key: str) -> list[list[dict[str, int]]]:
    return [packet["ctcs"][key] for packet in packets if "ctcs" in packet and key in packet["ctcs"]]


def _encode(group: BaliseGroup, index: int, count: int, packets: list[Packet], m_dup: int = 0) -> bytes:
    header = {"Q_UPDOWN": 1, "M_VERSION": M_VERSION, "Q_MEDIA": 0, "N_PIG": index, "N_TOTAL": group.balises - 1}
    header |= {"M_DUP": m_dup, "M_MCOUNT": count, "NID_C": group.nid_c, "NID_BG": group.nid_bg}
    try:
        return encode_telegram(Telegram({**header, "Q_LINK": int(group.roles != ("DC",))}, packets))
    except CodecError as error:
        raise _refusal(group, str(error)) from error


def _bits(packet: Packet) -> int:
    writer = Writer()
    DOWN_PACKETS.write(writer, packet)
    return writer.position


def _refusal(group: BaliseGroup, cause: str) -> UserError:
    return UserError(f"the bench cannot make the telegrams of balise group {group.nid_c}-{group.nid_bg}: {cause}")
