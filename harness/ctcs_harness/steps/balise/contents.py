"""Which packets a group sends in each situation."""

from collections.abc import Iterator

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import Facing
from ctcs_harness.balise_data.situations import SITUATIONS
from ctcs_harness.balise_data.telegrams import Telegram
from ctcs_harness.steps.balise.arguments import DIRECTIONS, Distance, PacketNames, chosen, packet_name, rows
from ctcs_harness.steps.balise.neutral_sections import announces
from ctcs_harness.steps.balise.placement import joint_gap_m
from ctcs_harness.steps.balise.rule import rule
from ctcs_harness.steps.registry import Table


def cases(bench: BaliseBench, facing: Facing, when: str, direction: str) -> Iterator[tuple[str, list[Telegram], Path]]:
    """For each case: its name in findings, the group's message with the switchable balise's first, and the way."""
    for switched, message in bench.messages(facing, chosen(SITUATIONS, when)):
        for way in (facing.way * sense for sense in chosen(DIRECTIONS, direction)):
            subject = f"{switched or facing.group} {'normal' if way == facing.group.way else 'reverse'}"
            yield subject, message, facing.path(way, switched)


@rule("each group sends:")
def sends(bench: BaliseBench, table: Table) -> None:
    """In the situation `always` the fixed balises count, and in any other the switchable one."""
    wanted = list(rows(table, "when", "direction", "packets"))
    for facing in bench.facings():
        for when, direction, packets in wanted:
            for subject, message, path in cases(bench, facing, when, direction):
                for entry in packets.split(", "):
                    _expect_packet(bench, subject, facing.group, message, when == "always", path, entry)


def _expect_packet(
    bench: BaliseBench, subject: str, group: Group, message: list[Telegram], fixed: bool, path: Path, entry: str
) -> None:
    own = message if fixed else message[:1]
    if entry == "nothing":
        sent = [packet.name for telegram in own for packet in telegram.packets if packet.is_for(path.way == group.way)]
        bench.expect(not sent, subject, "packets", "none", ", ".join(sent))
    elif entry.startswith("no "):
        bench.expect(not group.find(message, packet_name(entry[3:]), path.way), subject, entry[3:], "not sent", "sent")
    elif entry == "ETCS-68 if needed":
        sections = group.find(message, "CTCS-1", path.way)
        if sections and bench.supplied(path.line, "neutral_sections"):
            for start, _ in path.neutrals(sections.reach_m)[:1]:
                if not (fixed and _left_to_a_later_group(group, path, start)):
                    held = announces(group, message, path.way, start)
                    bench.expect(held, subject, "ETCS-68", f"the neutral section at {start:g} m", "not sent")
    elif entry != "ETCS-5" or path.first_group(lambda each: each.linked):
        name, *settings = entry.split(" ")
        # A link may stand in either kind of balise: the standard's tables differ on that.
        packet = group.find(message if name == "ETCS-5" else own, packet_name(name), path.way)
        bench.expect(packet, subject, name, "sent", "not sent")
        for field, _, value in (setting.partition("=") for setting in settings if packet):
            found = next(iter(packet.every(field) if packet else ()), "none")
            bench.expect(found == int(value), subject, f"{name} {field}", value, found)


def _left_to_a_later_group(group: Group, path: Path, neutral: float) -> bool:
    """In the normal direction, 5.3.16.2 asks only some of the groups that have a neutral section within reach."""
    line = path.line
    later = path.first_group(lambda each: line.gives_line_data(each, path.way), neutral)
    return path.way == line.normal_way[group.track] and later is not None


@rule("a group {distance} from a joint sends none of {packets}")
def quiet_at_joints(bench: BaliseBench, distance: Distance, packets: PacketNames) -> None:
    for line, group in bench.groups("sections"):
        if joint_gap_m(line, group) in distance and (fixed := bench.fixed(line, group)) is not None:
            sent = {packet.name for telegram in (*fixed, *group.switched_telegrams) for packet in telegram.packets}
            found = [name for name in packets if name in sent]
            bench.expect(not found, group, "CTCS-2 data at a joint", "none", ", ".join(found))
