"""What the RBC sends to its neighbour. Every check looks at what has come since the stimulus began."""

from collections.abc import Callable
from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.neighbour import Heard
from ctcs_harness.steps.rbc.arguments import Absence, Time, absence_begins_ms, window_s
from ctcs_harness.steps.rbc.messages import check_intervals
from ctcs_harness.steps.rbc.neighbour import NEIGHBOUR, Numbered, handover_of, neighbour_timeout_s
from ctcs_harness.steps.registry import check
from ctcs_protocol.language import Message
from ctcs_protocol.language.codes import RbcMessage, UpPacket

_SHOWN = 8
_MOST_RESTRICTIONS = 10


def heard_about(bench: RbcBench, number: int) -> list[Heard]:
    return bench.neighbours.heard(bench.trains[number].engine_id)


def valid_about(bench: RbcBench, number: int, message: RbcMessage) -> list[Heard]:
    return [each for each in heard_about(bench, number) if each.message.number == message and not each.problem]


def listed(heard: list[Heard]) -> str:
    return (
        ", ".join(f"M{each.message.number}" + f" ({each.problem})" * bool(each.problem) for each in heard[-_SHOWN:])
        or "nothing"
    )


def _expect(bench: RbcBench, number: int, message: RbcMessage, limit_s: float) -> Message:
    """Check that one comes, and give the latest."""
    what = f"messages about train {number} to the neighbour"
    bench.check_within(
        what,
        f"M{message}",
        lambda: valid_about(bench, number, message),
        limit_s,
        lambda: listed(heard_about(bench, number)),
    )
    return valid_about(bench, number, message)[-1].message


def hold_none(bench: RbcBench, what: str, found: Callable[[], list[Heard]], duration: Time) -> None:
    bench.check_holds(
        f"{what} to the neighbour", "none", lambda: not found(), duration.of(bench), lambda: listed(found())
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
        return [
            each for each in heard_about(bench, number) if each.message.number == message and each.time_ms > after_ms
        ]

    hold_none(bench, f"M{message}", found, duration)


@check("the neighbour {verb} a message for {duration}", needs=NEIGHBOUR)
def receives_nothing(bench: RbcBench, verb: Absence, duration: Time) -> None:
    """About any train. With `no longer`, the duration begins after the response time."""
    after_ms = absence_begins_ms(bench, verb)
    neighbours = bench.neighbours
    hold_none(bench, "messages", lambda: [each for each in neighbours.heard() if each.time_ms > after_ms], duration)
    garbled = neighbours.undecodable_ms > after_ms
    bench.check("frames to the neighbour that cannot be decoded", "none", "some" if garbled else "none", not garbled)


@check("the RBC keeps up the handover of train {number} for {duration}", needs=NEIGHBOUR)
def keeps_up(bench: RbcBench, number: int, duration: Time) -> None:
    """It sends no cancellation, and is never silent about the train for as long as its own time-out for a neighbour."""
    start_ms = bench.now_ms
    gap_s = neighbour_timeout_s(bench)

    def state() -> str:
        heard = heard_about(bench, number)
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
        return [each.time_ms / 1000 for each in valid_about(bench, number, message)]

    what, limit_s = f"M{message} for train {number}", count * (interval_s + bench.response_s)
    bench.check_within(
        what, f"{count} times", lambda: len(moments()) >= count, limit_s, lambda: f"{len(moments())} times"
    )
    check_intervals(bench, moments()[:count], interval_s)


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
        return [each.message["T_RBCACK"] for each in valid_about(bench, number, RbcMessage.ACK)]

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
