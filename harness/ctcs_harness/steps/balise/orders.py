"""What the orders to change level, call an RBC or hand over say."""

import re
from typing import Literal

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.telegrams import Packet
from ctcs_harness.steps.balise.arguments import PacketName
from ctcs_harness.steps.balise.rule import rule
from ctcs_protocol.language.codes import NOW

_LEVELS = {(3, None): 3, (1, 1): 0, (1, 2): 1, (1, 3): 2}


def level_of(item: dict[str, int]) -> int | None:
    return _LEVELS.get((item["M_LEVELTR"], item.get("NID_STM")))


@rule("the group {side} each {which} group sends {packet}")
def neighbour_sends(
    bench: BaliseBench, side: Literal["before", "after"], which: Literal["announcing", "executing"], packet: PacketName
) -> None:
    for crossing in bench.crossings():
        line, own = crossing.line, crossing.executing if which == "executing" else (crossing.announcing or (0, None))[1]
        way = crossing.way if side == "after" else -crossing.way
        found = Path(line, own.track, own.at_m, way).first_group(lambda group: group.linked) if own else None
        if found and (fixed := bench.fixed(line, found[1])) is not None:
            bench.expect(found[1].find(fixed, packet, crossing.way), found[1], packet, f"sent {side} {own}", "not sent")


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
            near = min(abs(given_m - each) for each in (distance, abs(crossing.at_m - group.at_m)))
            bench.expect(near <= tolerance_m, group, "ETCS-41 D_LEVELTR", distance, given_m)


def _order_distance_m(order: Packet) -> float:
    return 0.0 if order["D_LEVELTR"] == NOW else float(order["D_LEVELTR"] * order.unit_m)


@rule("an announced level order has an acknowledgement area of {seconds} s or more at the line speed")
def acknowledgement_area(bench: BaliseBench, seconds: float) -> None:
    for placed in bench.placed("ETCS-41", "speeds"):
        if (distance := _order_distance_m(placed.packet)) and distance <= placed.ahead.length:
            least_m = placed.ahead.top_kmh(distance - 1, distance) / 3.6 * seconds
            length_m = float(placed.packet["levels"][0]["L_ACKLEVELTR"] * placed.packet.unit_m)
            bench.expect(length_m >= int(least_m), placed, "L_ACKLEVELTR", f"at least {int(least_m)} m", length_m)


@rule("an immediate level order has L_ACKLEVELTR = {value}")
def immediate_orders(bench: BaliseBench, value: int) -> None:
    for _, telegram, packet in bench.packets("ETCS-41"):
        for item in () if _order_distance_m(packet) else packet["levels"]:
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
    for _, telegram in bench.telegrams():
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
