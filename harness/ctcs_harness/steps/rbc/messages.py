"""What the trains receive. Every check looks at what has come since the stimulus began."""

from itertools import pairwise
from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.train import Received, ScriptedTrain
from ctcs_harness.steps.rbc.arguments import Absence, Time, absence_begins_ms, window_s
from ctcs_harness.steps.rbc.kinds import Kind, MessageKind
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.language.codes import UNKNOWN_LRBG, Down, DownPacket

_RADIO = ("radio",)
_SHOWN = 8
_TRANSMISSIONS = 3
_EARLY_S = 1
"""How much sooner than its time a repeat may be seen, because the message before it was delayed more."""
_LRBGS_KEPT = 8  # by an onboard


def expect(train: ScriptedTrain, kind: MessageKind, limit_s: float) -> Received:
    """Check that such a message comes, and give the first."""

    def first() -> Received | None:
        return next((each for each in train.received() if kind.serves(train, each)), None)

    def observed() -> str:
        return str(first() or ", ".join(map(str, train.received()[-_SHOWN:])) or "nothing")

    train.bench.check_within(f"messages to {train}", kind.name, first, limit_s, observed)
    found = first()
    assert found
    return found


def check_intervals(bench: RbcBench, times_s: list[float], interval_s: float) -> None:
    low_s, high_s = interval_s - _EARLY_S, interval_s + bench.response_s
    for first, second in pairwise(times_s):
        bench.check_range("time between them", second - first, low_s, high_s, "s")


@action("what the RBC has sent so far is set aside")
def set_aside(bench: RbcBench) -> None:
    """The next checks look only at what comes from now on."""
    bench.mark_stimulus()


@check("train {number} receives {kind}[ within {limit}]", needs=_RADIO)
def receives(bench: RbcBench, number: int, kind: Kind, limit: Time | None = None) -> None:
    expect(bench.trains[number], kind, window_s(bench, limit))


@check("train {number} is asked to acknowledge {kind}[ within {limit}]", needs=_RADIO)
def is_asked_to_acknowledge(bench: RbcBench, number: int, kind: Kind, limit: Time | None = None) -> None:
    """The first such message has M_ACK = 1."""
    message = expect(bench.trains[number], kind, window_s(bench, limit)).message
    assert message
    bench.check(f"M_ACK of {kind.name}", "1", str(message["M_ACK"]), message["M_ACK"])


@check("train {number} receives {kind} every {interval}", needs=_RADIO)
def is_repeated(bench: RbcBench, number: int, kind: Kind, interval: Time) -> None:
    """Three times. A repeat may be 1 s early, or late by the declared response time."""
    train, interval_s = bench.trains[number], interval.of(bench)
    expect(train, kind, bench.response_s)

    def times() -> list[float]:
        return [each.time_ms / 1000 for each in train.received() if kind.serves(train, each)]

    limit_s = (_TRANSMISSIONS - 1) * (interval_s + bench.response_s)
    what, expected = f"{kind.name} to {train}", f"{_TRANSMISSIONS} times"
    bench.check_within(what, expected, lambda: len(times()) >= _TRANSMISSIONS, limit_s, lambda: f"{len(times())} times")
    check_intervals(bench, times(), interval_s)


@check("train {number} {verb} {kind} for {duration}", needs=_RADIO)
def does_not_receive(bench: RbcBench, number: int, verb: Absence, kind: Kind, duration: Time) -> None:
    """One that an onboard would discard counts too. With `no longer`, the duration begins after the response time."""
    train, after_ms = bench.trains[number], absence_begins_ms(bench, verb)

    def first() -> Received | None:
        return next((each for each in train.received() if each.time_ms > after_ms and kind.test(each)), None)

    what = f"{kind.name} to {train}"
    bench.check_holds(what, "none", lambda: not first(), duration.of(bench), lambda: str(first() or "none"))


@check("train {number} receives the plain text {text}[ within {limit}]", needs=_RADIO)
def receives_text(bench: RbcBench, number: int, text: str, limit: Time | None = None) -> None:
    """Spaces are not compared."""

    def says_it(received: Received) -> bool:
        packet = received.packet(DownPacket.PLAIN_TEXT)
        return packet is not None and packet["text"].replace(" ", "") == text.replace(" ", "")

    expect(bench.trains[number], MessageKind(f'the text "{text}"', says_it), window_s(bench, limit))


@check("train {number} receives national values for regions {first} and {second}[ within {limit}]", needs=_RADIO)
def receives_regions(bench: RbcBench, number: int, first: int, second: int, limit: Time | None = None) -> None:
    """One packet 3 lists both values of NID_C."""

    def lists_both(received: Received) -> bool:
        packet = received.packet(DownPacket.NATIONAL_VALUES)
        return packet is not None and {first, second} <= {region["NID_C"] for region in packet["regions"]}

    kind = MessageKind(f"national values for regions {first} and {second}", lists_both)
    expect(bench.trains[number], kind, window_s(bench, limit))


@check("train {number} receives the {orientation} orientation for the LRBG", needs=_RADIO)
def is_assigned_coordinates(bench: RbcBench, number: int, orientation: Literal["nominal", "reverse"]) -> None:
    """By message 45, which names that LRBG."""
    train = bench.trains[number]
    kind = MessageKind("message 45", lambda received: received.number == Down.COORDINATE_SYSTEM)
    message = expect(train, kind, bench.response_s).message
    assert message
    told = "nominal" if message["Q_ORIENTATION"] else "reverse"
    bench.check("Q_ORIENTATION", orientation, told, told == orientation)
    lrbg = train.reported_lrbgs[-1]
    bench.check("NID_LRBG", str(lrbg), str(message["NID_LRBG"]), message["NID_LRBG"] == lrbg)


@check("every message to train {number} refers to an LRBG that it has reported", needs=_RADIO)
def refers_to_lrbg(bench: RbcBench, number: int) -> None:
    """One of the last eight before the message came. At least one message must have come."""
    train = bench.trains[number]
    expect(train, MessageKind("a message", lambda _: True), bench.response_s)
    strays = [
        f"{each} refers to {lrbg}"
        for each in train.received()
        if each.message
        and (
            (lrbg := each.message.values.get("NID_LRBG")) == UNKNOWN_LRBG
            or lrbg not in train.reported_lrbgs[: each.lrbgs_reported][-_LRBGS_KEPT:]
        )
    ]
    bench.check(f"NID_LRBG in messages to {train}", "a reported one", strays[0] if strays else "so", not strays)
