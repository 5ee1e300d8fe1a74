"""What the RBC offers to a neighbour that hands a train over, in message 221."""

from collections.abc import Callable
from itertools import pairwise
from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import Frame, Knowledge, Profile, authority_in, value_at
from ctcs_harness.bench.rbc.neighbour import Handover, Heard
from ctcs_harness.steps.rbc.arguments import Time, window_s
from ctcs_harness.steps.rbc.handover import heard_about, hold_none, listed, valid_about
from ctcs_harness.steps.rbc.neighbour import NEIGHBOUR, Counted, handover_of
from ctcs_harness.steps.rbc.restrictions import describe_limits, restricts
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.language import Message
from ctcs_protocol.language.codes import DownPacket, RbcMessage

_INFORMATION = RbcMessage.ROUTE_INFORMATION


def _read(message: Message, handover: Handover) -> Knowledge:
    """What this one message says, with no help from those before it."""
    frame, known = Frame.of(message, handover.crossing.group, handover.crossing.heading), Knowledge()
    known.learn(message, frame)
    known.authority = authority_in(message, frame)
    return known


def _check_information(
    bench: RbcBench, number: int, expected: str, test: Callable[[Knowledge, Message], object], limit_s: float
) -> None:
    handover = handover_of(bench, number)

    def latest() -> list[Message]:
        return [each.message for each in valid_about(bench, number, _INFORMATION)[-1:]]

    def observed() -> str:
        for message in latest():
            known, packets = _read(message, handover), "".join(f"+P{each.number}" for each in message.packets)
            end = f"{abs(known.authority.end):g} m" if known.authority else "none"
            return f"M221{packets}: end at {end}; TSRs: {describe_limits(known)}"
        return listed(heard_about(bench, number))

    what = f"route information for train {number}"
    bench.check_within(what, expected, lambda: any(test(_read(m, handover), m) for m in latest()), limit_s, observed)


@action("the neighbour passes its route information on to train {number}", needs=NEIGHBOUR)
def pass_on(bench: RbcBench, number: int) -> None:
    """The train then holds the track description and TSRs of the latest message 221. Its session must be open."""
    train, crossing = bench.trains[number], handover_of(bench, number).crossing
    heard = (each.message for each in bench.neighbours.log if not each.problem)
    messages = [each for each in heard if each.number == _INFORMATION and each["NID_ENGINE"] == train.engine_id]
    if not messages:
        raise Inconclusive(f"the neighbour has no route information for {train}")
    train.knowledge.learn(messages[-1], Frame.of(messages[-1], crossing.group, crossing.heading))


@check("the neighbour is offered track up to {end_m} m for train {number}[ within {limit}]", needs=NEIGHBOUR)
def is_offered(bench: RbcBench, end_m: int, number: int, limit: Time | None = None) -> None:
    """In a new message 221."""
    wanted, tolerance_m = handover_of(bench, number).crossing.heading.sign * end_m, bench.declared.location_tolerance_m

    def ends_there(known: Knowledge, _: Message) -> bool:
        return known.authority is not None and wanted - tolerance_m <= known.authority.end <= wanted

    _check_information(bench, number, f"end at {end_m} m", ends_there, window_s(bench, limit))


@check("the neighbour is offered no track {side} {end_m} m for train {number} for {duration}", needs=NEIGHBOUR)
def is_not_offered(
    bench: RbcBench, side: Literal["beyond", "that stops short of"], end_m: int, number: int, duration: Time
) -> None:
    handover = handover_of(bench, number)
    limit = handover.crossing.heading.sign * end_m

    def breaks_it(heard: Heard) -> bool:
        authority = _read(heard.message, handover).authority if heard.message.number == _INFORMATION else None
        if authority is None:
            return False
        return (
            authority.end > limit if side == "beyond" else authority.end < limit - bench.declared.location_tolerance_m
        )

    hold_none(bench, f"track {side} {end_m} m", lambda: list(filter(breaks_it, heard_about(bench, number))), duration)


@check("the neighbour is offered no more than {count} {items} for train {number} for {duration}", needs=NEIGHBOUR)
def is_not_offered_more(bench: RbcBench, count: int, items: Counted, number: int, duration: Time) -> None:
    """In any one message 221. The border's own group, and the first value and the end of a profile, do not count."""
    handover = handover_of(bench, number)

    def changes(profile: Profile) -> int:
        return sum(new not in (old, None) for (_, old), (_, new) in pairwise(profile))

    def breaks_it(heard: Heard) -> bool:
        known = _read(heard.message, handover)
        counts = {
            "N_REMAINLINKEDBG": sum(link.group_id != handover.crossing.group.id for link in known.links),
            "N_REMAINGRADIENTCHANGE": changes(known.gradients),
            "N_REMAINSPEEDCHANGE": changes(known.speeds),
        }
        return counts[items] > count

    what = f"route information beyond {items} = {count}"
    hold_none(bench, what, lambda: list(filter(breaks_it, valid_about(bench, number, _INFORMATION))), duration)


@check(
    "the route information for train {number} gives {permille} per mille and {kmh} km/h at {at_m} m", needs=NEIGHBOUR
)
def describes(bench: RbcBench, number: int, permille: int, kmh: int, at_m: int) -> None:
    """The latest message does so by itself."""
    along = handover_of(bench, number).crossing.heading.sign * at_m

    def gives(known: Knowledge, _: Message) -> bool:
        return (value_at(known.gradients, along), value_at(known.speeds, along)) == (permille, kmh)

    _check_information(bench, number, f"{permille} ‰ and {kmh} km/h at {at_m} m", gives, bench.response_s)


@check(
    "the route information for train {number} has a TSR of {kmh} km/h from {start_m} m to {end_m} m", needs=NEIGHBOUR
)
def restricts_train(bench: RbcBench, number: int, kmh: int, start_m: int, end_m: int) -> None:
    crossing = handover_of(bench, number).crossing
    span = [crossing.heading.sign * at_m for at_m in (start_m, end_m, crossing.border_m)]
    expected = f"{kmh} km/h from {start_m} m to {end_m} m"
    _check_information(bench, number, expected, lambda known, _: restricts(bench, known, kmh, *span), bench.response_s)


@check("the route information for train {number} is {mode} at {at_m} m", needs=NEIGHBOUR)
def has_mode(bench: RbcBench, number: int, mode: Literal["FS", "CO"], at_m: int) -> None:
    """The latest message reaches that place, which lies outside or inside a call-on area of its mode profile."""
    along = handover_of(bench, number).crossing.heading.sign * at_m

    def fits(known: Knowledge, _: Message) -> bool:
        authority = known.authority
        return authority is not None and along <= authority.end and authority.is_call_on_at(along) == (mode == "CO")

    _check_information(bench, number, f"{mode} at {at_m} m", fits, bench.response_s)


@check("the route information for train {number} revokes the TSR at {at_m} m", needs=NEIGHBOUR)
def revokes(bench: RbcBench, number: int, at_m: int) -> None:
    """The latest message has a packet 66 with the identity that an earlier one gave it."""
    handover = handover_of(bench, number)
    along = handover.crossing.heading.sign * at_m
    earlier = [h.message for h in bench.neighbours.log if h.message.number == _INFORMATION and not h.problem]
    limits = [limit for m in earlier if m["NID_ENGINE"] == handover.engine_id for limit in _read(m, handover).limits]
    ids = {limit.nid for limit in limits if limit.start <= along < limit.end}

    def has_revocation(_: Knowledge, message: Message) -> bool:
        return any(each.number == DownPacket.TSR_REVOCATION and each["NID_TSR"] in ids for each in message.packets)

    _check_information(bench, number, f"packet 66 for NID_TSR in {sorted(ids)}", has_revocation, bench.response_s)


@check("the route information for train {number} has national values for the {direction} direction", needs=NEIGHBOUR)
def has_national_values(bench: RbcBench, number: int, direction: Literal["nominal", "reverse"]) -> None:
    """Packet 3, whose Q_DIR is that direction of the border's balise group and not both."""

    def has_them(_: Knowledge, message: Message) -> bool:
        packet = message.packet(DownPacket.NATIONAL_VALUES)
        return packet is not None and packet["Q_DIR"] == int(direction == "nominal")

    _check_information(bench, number, f"packet 3 for the {direction} direction", has_them, bench.response_s)
