"""What the orders to change level, call an RBC or hand over say."""

import re
from typing import Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.places import EXECUTING_M, Crossing
from ctcs_harness.balise_data.telegrams import Packet
from ctcs_harness.steps.balise.arguments import Field, PacketName
from ctcs_harness.steps.balise.rule import rule
from ctcs_protocol.language.codes import NOW

_EXECUTING = ("ZX0-2", "ZX2-0", "ZX2-3", "ZX3-2")
_LEVELS = {(3, None): 3, (1, 1): 0, (1, 2): 1, (1, 3): 2}


def level_of(item: dict[str, int]) -> int | None:
    return _LEVELS.get((item["M_LEVELTR"], item.get("NID_STM")))


@rule("the group {side} each {which} group sends {packet}[ with {field} = {value}]")
def neighbour_sends(
    bench: BaliseBench,
    side: Literal["before", "after"],
    which: Literal["announcing", "executing"],
    packet: PacketName,
    field: Field | None = None,
    value: int | None = None,
) -> None:
    """In a packet with a list, the value is that of the first entry."""
    for crossing in bench.crossings():
        line, own = crossing.line, crossing.executing if which == "executing" else (crossing.announcing or (0, None))[1]
        way = crossing.way if side == "after" else -crossing.way
        found = Path(line, own.track, own.at_m, way).first_group(lambda group: group.linked) if own else None
        if found and (fixed := bench.fixed(line, group := found[1])) is not None:
            sent = group.find(fixed, packet, crossing.way)
            if bench.expect(sent, group, packet, f"sent {side} {own}", "not sent") and sent and field:
                given = next(iter(sent.every(field)), "none")
                bench.expect(given == value, group, f"{packet} {field}", value, given)


@rule("the home signal's group before each border orders a call to the RBC")
def home_group_calls(bench: BaliseBench) -> None:
    for crossing in bench.crossings():
        if (found := crossing.before("JZ")) and (fixed := bench.fixed(crossing.line, found[1])) is not None:
            group = found[1]
            routed = [telegram for telegram in group.switched_telegrams if telegram.state == "route"]
            for message in [[telegram, *fixed] for telegram in routed] or [fixed]:
                order = group.find(message, "ETCS-42", crossing.way)
                bench.expect(order and order["Q_RBC"], group, "ETCS-42 Q_RBC", 1, 0 if order else "no packet")


@rule("the {which} group orders the level beyond the border, at a distance true to {tolerance_m} m")
def level_order(bench: BaliseBench, which: Literal["announcing", "executing"], tolerance_m: float) -> None:
    for crossing in bench.crossings():
        distance, group = (0.0, crossing.executing) if which == "executing" else crossing.announcing or (0.0, None)
        if group is None or (fixed := bench.fixed(crossing.line, group)) is None:
            continue
        order = group.find(fixed, "ETCS-41", crossing.way)
        if bench.expect(order, group, "ETCS-41", f"sent for {crossing}", "not sent") and order:
            level, wanted = level_of(order["levels"][0]), int(crossing.change[-1])
            bench.expect(level == wanted, group, "ETCS-41 first level", f"CTCS-{wanted}", f"CTCS-{level}")
            given_m = _order_distance_m(order)
            near = min(abs(given_m - each) for each in (distance, max(0, crossing.way * (crossing.at_m - group.at_m))))
            bench.expect(near <= tolerance_m, group, "ETCS-41 D_LEVELTR", distance, given_m)


def _order_distance_m(order: Packet) -> float:
    return 0.0 if order["D_LEVELTR"] == NOW else float(order["D_LEVELTR"] * order.unit_m)


def _executes(order: Packet, group: Group | None) -> bool:
    """An executing group may give the few metres that are left to its border."""
    distance = _order_distance_m(order)
    return not distance or bool(group and group.has(*_EXECUTING) and distance <= EXECUTING_M)


@rule("an announced level order has an acknowledgement area of {seconds} s or more at the line speed")
def acknowledgement_area(bench: BaliseBench, seconds: float) -> None:
    for placed in bench.placed("ETCS-41", "speeds"):
        distance = _order_distance_m(placed.packet)
        if not _executes(placed.packet, placed.group) and distance <= placed.ahead.length:
            least_m = int(placed.ahead.top_kmh(distance - 1, distance) / 3.6 * seconds)
            for length_m in (float(each * placed.packet.unit_m) for each in placed.packet.every("L_ACKLEVELTR")):
                bench.expect(length_m >= least_m, placed, "L_ACKLEVELTR", f"at least {least_m} m", length_m)


@rule("a level order at its border has L_ACKLEVELTR = {value}")
def immediate_orders(bench: BaliseBench, value: int) -> None:
    for line, telegram, packet in bench.packets("ETCS-41"):
        for item in packet["levels"] if _executes(packet, line.group.get(telegram.balise[0])) else ():
            bench.expect(item["L_ACKLEVELTR"] == value, telegram, "ETCS-41 L_ACKLEVELTR", value, item["L_ACKLEVELTR"])


@rule("each level order lists its levels from the highest to the lowest")
def level_ranking(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-41"):
        levels = [level for item in packet["levels"] if (level := level_of(item)) is not None]
        ranked = sorted(set(levels), reverse=True)
        bench.expect(levels == ranked, telegram, "ETCS-41 CTCS levels", ranked, levels)


@rule("D_RBCTR is the distance to the RBC border, true to {tolerance_m} m")
def handover_distance(bench: BaliseBench, tolerance_m: float) -> None:
    for placed in bench.placed("ETCS-131", "borders"):
        given_m = float(placed.packet["D_RBCTR"] * placed.packet.unit_m)
        border = placed.line.nearest_border(placed.ahead.track_at(given_m), placed.ahead.at(given_m), "rbc")
        true_m = placed.ahead.to(border.at_m) if border else None
        held = true_m is not None and abs(true_m - given_m) <= tolerance_m
        bench.expect(held, placed, "D_RBCTR", "an RBC border" if true_m is None else float(true_m), given_m)


@rule("each ETCS-41 packet holds NID_STM after M_LEVELTR = {level}, and after no other level")
def stm_only_for_stm(bench: BaliseBench, level: int) -> None:
    """A stray or missing NID_STM shows as fields that do not fill the packet."""
    for _, telegram in bench.contents():
        for packet in (each for each in telegram.packets if each.name == "ETCS-41"):
            items = packet.values.get("levels", ())
            held = items and all(("NID_STM" in item) == (item["M_LEVELTR"] == level) for item in items)
            bench.expect(
                held, telegram, "ETCS-41 NID_STM", f"only with M_LEVELTR {level}", packet.damage or "otherwise"
            )


@rule("each NID_RADIO is decimal digits from the left, and then only F")
def phone_numbers(bench: BaliseBench) -> None:
    for _, telegram, packet in bench.packets("ETCS-42", "ETCS-131"):
        number = f"{packet['NID_RADIO']:016X}"
        bench.expect(re.fullmatch("[0-9]*F*", number), telegram, f"{packet.name} NID_RADIO", "digits, then F", number)


@rule("each level order begins with the level that the line has beyond its point")
def level_beyond(bench: BaliseBench) -> None:
    for placed in bench.placed("ETCS-41", "borders", "levels"):
        beyond = _order_distance_m(placed.packet) + EXECUTING_M
        due = placed.line.level_at(placed.ahead.track_at(beyond), placed.ahead.at(beyond))
        given = level_of(placed.packet["levels"][0])
        found = "no level of CTCS" if given is None else f"CTCS-{given}"
        bench.expect(given == due, placed, "first level", f"CTCS-{due}", found)


def _named_rbc(bench: BaliseBench, crossing: Crossing, group: Group | None, way: int) -> str | None:
    fixed = bench.fixed(crossing.line, group) if group else None
    order = group.find(fixed, "ETCS-131", way) if group and fixed else None
    return f"NID_C {order['NID_C']}, NID_RBC {order['NID_RBC']}" if order else None


@rule("each announcement of a handover names the RBC that the executing group does")
def announced_rbc(bench: BaliseBench) -> None:
    for crossing in bench.crossings():
        due, last = _named_rbc(bench, crossing, crossing.executing, crossing.way), crossing.announcing
        if due and last:
            spare = next((group for at, group in crossing.behind.groups() if at > last[0] and group.linked), None)
            for group in filter(None, (last[1], spare)):
                if given := _named_rbc(bench, crossing, group, crossing.way):
                    bench.expect(given == due, group, "ETCS-131 RBC", due, given)


@rule("the handover orders for the two directions name different RBCs")
def handover_sides(bench: BaliseBench) -> None:
    for crossing in bench.crossings():
        ahead, back = (_named_rbc(bench, crossing, crossing.executing, way) for way in (crossing.way, -crossing.way))
        if ahead and back and crossing.executing:
            bench.expect(ahead != back, crossing.executing, "ETCS-131 RBCs", "two", f"{ahead} both ways")
