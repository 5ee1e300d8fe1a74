"""What the RBC sends to its neighbour. Every check looks at what has come since the stimulus began."""

from collections.abc import Callable
from itertools import pairwise
from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import Frame, Knowledge, authority_in, value_at
from ctcs_harness.bench.rbc.neighbour import Handover, Heard
from ctcs_harness.steps.rbc.arguments import Absence, Time, absence_begins_ms, window_s
from ctcs_harness.steps.rbc.emergency import EARLY_S
from ctcs_harness.steps.rbc.neighbour import NEIGHBOUR, Numbered, handover_of, neighbour_timeout_s
from ctcs_harness.steps.rbc.restrictions import describe_limits, restricts
from ctcs_harness.steps.registry import check
from ctcs_protocol.language import Message
from ctcs_protocol.language.codes import DownPacket, RbcMessage, UpPacket

_SHOWN = 8
_INFORMATION = RbcMessage.ROUTE_INFORMATION
_MOST_RESTRICTIONS = 10


def _heard(bench: RbcBench, number: int) -> list[Heard]:
    return bench.neighbours.heard(bench.trains[number].engine_id)


def _valid(bench: RbcBench, number: int, message: RbcMessage) -> list[Heard]:
    return [each for each in _heard(bench, number) if each.message.number == message and not each.problem]


def _listed(heard: list[Heard]) -> str:
    return (
        ", ".join(f"M{each.message.number}" + f" ({each.problem})" * bool(each.problem) for each in heard[-_SHOWN:])
        or "nothing"
    )


def _expect(bench: RbcBench, number: int, message: RbcMessage, limit_s: float) -> Message:
    """Check that one comes, and give the latest."""
    what = f"messages about train {number} to the neighbour"
    bench.check_within(
        what, f"M{message}", lambda: _valid(bench, number, message), limit_s, lambda: _listed(_heard(bench, number))
    )
    return _valid(bench, number, message)[-1].message


def _hold_none(bench: RbcBench, what: str, found: Callable[[], list[Heard]], duration: Time) -> None:
    bench.check_holds(
        f"{what} to the neighbour", "none", lambda: not found(), duration.of(bench), lambda: _listed(found())
    )


@check("the neighbour receives the {message} for train {number}[ within {limit}]", needs=NEIGHBOUR)
def receives(bench: RbcBench, message: Numbered, number: int, limit: Time | None = None) -> None:
    """A valid one, from this RBC, that names the balise group at the border."""
    _expect(bench, number, message, window_s(bench, limit))


@check("the neighbour {verb} the {message} for train {number} for {duration}", needs=NEIGHBOUR)
def does_not_receive(bench: RbcBench, verb: Absence, message: Numbered, number: int, duration: Time) -> None:
    """With `no longer`, the duration begins after the response time."""
    after_ms = absence_begins_ms(bench, verb)

    def found() -> list[Heard]:
        return [each for each in _heard(bench, number) if each.message.number == message and each.time_ms > after_ms]

    _hold_none(bench, f"M{message}", found, duration)


@check("the neighbour {verb} a message for {duration}", needs=NEIGHBOUR)
def receives_nothing(bench: RbcBench, verb: Absence, duration: Time) -> None:
    """About any train. With `no longer`, the duration begins after the response time."""
    after_ms = absence_begins_ms(bench, verb)
    _hold_none(bench, "messages", lambda: [each for each in bench.neighbours.log if each.time_ms > after_ms], duration)


@check("the RBC keeps up the handover of train {number} for {duration}", needs=NEIGHBOUR)
def keeps_up(bench: RbcBench, number: int, duration: Time) -> None:
    """It sends no cancellation, and is never silent about the train for as long as its own time-out for a neighbour."""
    start_ms = bench.now_ms
    gap_s = neighbour_timeout_s(bench)

    def state() -> str:
        heard = _heard(bench, number)
        if any(each.message.number == RbcMessage.CANCELLATION for each in heard):
            return "cancelled"
        return (
            "silent" if bench.now_ms - max([start_ms, *(h.time_ms for h in heard[-1:])]) > 1000 * gap_s else "kept up"
        )

    bench.check_holds(f"handover of train {number}", "kept up", lambda: state() == "kept up", duration.of(bench), state)


@check("the neighbour receives the {message} for train {number} again after {interval}[, {times}]", needs=NEIGHBOUR)
def is_repeated(
    bench: RbcBench, message: Numbered, number: int, interval: Time, times: Literal["twice"] | None = None
) -> None:
    """A repeat may be 1 s early, or late by the declared response time."""
    count, interval_s = 3 if times else 2, interval.of(bench)

    def moments() -> list[float]:
        return [each.time_ms / 1000 for each in _valid(bench, number, message)]

    what, limit_s = f"M{message} for train {number}", count * (interval_s + bench.response_s)
    bench.check_within(
        what, f"{count} times", lambda: len(moments()) >= count, limit_s, lambda: f"{len(moments())} times"
    )
    for first, second in pairwise(moments()[:count]):
        bench.check_range("time between them", second - first, interval_s - EARLY_S, interval_s + bench.response_s, "s")


@check("the pre-announcement for train {number} carries its train data", needs=NEIGHBOUR)
def carries_train_data(bench: RbcBench, number: int) -> None:
    packet = _expect(bench, number, RbcMessage.PRE_ANNOUNCEMENT, bench.response_s).packet(UpPacket.TRAIN_DATA)
    length_m, found = bench.trains[number].length_m, packet["L_TRAIN"] if packet else None
    bench.check("L_TRAIN", str(length_m), str(found), found == length_m)


@check("the RBC acknowledges the neighbour's {message} for train {number}", needs=NEIGHBOUR)
def acknowledges(bench: RbcBench, message: Numbered, number: int) -> None:
    """Message 205 echoes the time stamp of the latest one."""
    stamp = handover_of(bench, number).stamps.get(message)

    def echoed() -> list[int]:
        return [each.message["T_RBCACK"] for each in _valid(bench, number, RbcMessage.ACK)]

    what = f"acknowledgement of M{message}"
    bench.check_within(what, f"T_RBCACK = {stamp}", lambda: stamp in echoed(), bench.response_s, lambda: str(echoed()))


@check("the request for train {number} leaves room for what its MA has up to the border", needs=NEIGHBOUR)
def request_fits(bench: RbcBench, number: int) -> None:
    """Within the declared `max_ma_length_m` from the train's front, and the most TSRs of the RBC's type."""
    request = _expect(bench, number, RbcMessage.ROUTE_INFORMATION_REQUEST, 3 * bench.response_s)
    train, declared, crossing = bench.trains[number], bench.declared, handover_of(bench, number).crossing
    left_m = declared.max_ma_length_m - abs(crossing.border_m - train.placed.front_m) + train.doubt_m
    bench.check_range("D_REMAINDISTANCE", request["D_REMAINDISTANCE"], 1, left_m, "m")
    most = _MOST_RESTRICTIONS if declared.type == "B" else declared.max_tsr_count
    own = [each for each in train.knowledge.limits if each.start < crossing.heading.sign * crossing.border_m]
    bench.check_range("N_REMAINTSR", request["N_REMAINTSR"], 0, most - len(own), "")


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
        return [each.message for each in _valid(bench, number, _INFORMATION)[-1:]]

    def observed() -> str:
        for message in latest():
            known, packets = _read(message, handover), "".join(f"+P{each.number}" for each in message.packets)
            end = f"{abs(known.authority.end):g} m" if known.authority else "none"
            return f"M221{packets}: end at {end}; TSRs: {describe_limits(known)}"
        return _listed(_heard(bench, number))

    what = f"route information for train {number}"
    bench.check_within(what, expected, lambda: any(test(_read(m, handover), m) for m in latest()), limit_s, observed)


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

    _hold_none(bench, f"track {side} {end_m} m", lambda: list(filter(breaks_it, _heard(bench, number))), duration)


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
