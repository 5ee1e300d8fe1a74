"""Checks on a train's MA."""

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import Authority
from ctcs_harness.bench.rbc.train import REPORT_S, Received, ScriptedTrain
from ctcs_harness.steps.rbc.arguments import Name, Place, Time, named
from ctcs_harness.steps.rbc.kinds import MessageKind
from ctcs_harness.steps.rbc.messages import expect
from ctcs_harness.steps.registry import check

_RADIO = ("radio",)
_SILENCE_S = 10


def settling_s(bench: RbcBench, limit: Time | None = None) -> float:
    """An RBC may wait for the next position report, and may need the OS and TAF exchanges after that."""
    return REPORT_S + 3 * bench.response_s if limit is None else limit.of(bench)


def _describe(train: ScriptedTrain, authority: Authority | None) -> str:
    if authority is None:
        return "no MA"
    sign = train.placed.heading.sign
    areas = "".join(f", CO from {sign * start:g} m to {sign * end:g} m" for start, end in authority.call_on)
    return f"end at {sign * authority.end:g} m{areas}"


def _current(train: ScriptedTrain) -> str:
    return _describe(train, train.knowledge.authority)


def _is_at(bench: RbcBench, end: float, wanted: float) -> bool:
    return wanted - bench.declared.location_tolerance_m <= end <= wanted


def must_stop_at(train: ScriptedTrain, along: float) -> bool:
    stop = train.knowledge.stop
    return stop is not None and _is_at(train.bench, stop, along)


def _expected_end(train: ScriptedTrain, place: Place) -> str:
    return f"end at {abs(place.along(train)):g} m ({place.text})"


@check("the MA of train {number} ends at {place}[ within {limit}]", needs=_RADIO)
def ends_at(bench: RbcBench, number: int, place: Place, limit: Time | None = None) -> None:
    """With no time given, it must do so soon after the train's next position report."""
    train = bench.trains[number]
    wanted = place.along(train)
    bench.check_within(
        f"MA of {train}",
        _expected_end(train, place),
        lambda: train.knowledge.authority and _is_at(bench, train.knowledge.authority.end, wanted),
        settling_s(bench, limit),
        lambda: _current(train),
    )


@check("the MA of train {number} does not pass {place} for {duration}", needs=_RADIO)
def does_not_pass(bench: RbcBench, number: int, place: Place, duration: Time) -> None:
    """Neither the one that it has, nor any that was sent since the stimulus. It need not have one."""
    train = bench.trains[number]
    limit = place.along(train)

    def beyond() -> Authority | None:
        given = [train.knowledge.authority, *(each.authority for each in train.received())]
        return next((each for each in given if each and each.end > limit), None)

    bench.check_holds(
        f"MA of {train}",
        f"not beyond {abs(limit):g} m ({place.text})",
        lambda: not beyond(),
        duration.of(bench),
        lambda: _describe(train, beyond() or train.knowledge.authority),
    )


@check("the MA of train {number} reaches at least {place}", needs=_RADIO)
def reaches(bench: RbcBench, number: int, place: Place) -> None:
    train = bench.trains[number]
    wanted = place.along(train) - bench.declared.location_tolerance_m
    bench.check_within(
        f"MA of {train}",
        f"{_expected_end(train, place)} or beyond",
        lambda: train.knowledge.authority and train.knowledge.authority.end >= wanted,
        settling_s(bench),
        lambda: _current(train),
    )


@check("train {number} receives an MA that ends at {place}", needs=_RADIO)
def receives_authority(bench: RbcBench, number: int, place: Place) -> None:
    """A new message, within the declared response time."""
    train = bench.trains[number]
    wanted = place.along(train)

    def fits(received: Received) -> bool:
        return received.authority is not None and _is_at(bench, received.authority.end, wanted)

    expect(train, MessageKind(f"an MA with its {_expected_end(train, place)}", fits), bench.response_s)


@check("train {number} is told to stop at {place}", needs=_RADIO)
def is_pulled_back(bench: RbcBench, number: int, place: Place) -> None:
    """By a shorter MA or by a conditional emergency stop, within the declared response time."""
    train = bench.trains[number]
    what, expected, wanted = f"MA of {train}", _expected_end(train, place), place.along(train)
    bench.check_within(what, expected, lambda: must_stop_at(train, wanted), bench.response_s, lambda: _current(train))


@check("train {number} is kept from passing {place} after {delay}", needs=_RADIO)
def is_kept_back(bench: RbcBench, number: int, place: Place, delay: Time) -> None:
    """After the delay and the declared response time, it is stopped, must stop by there, or hears nothing for 10 s.

    The RBC is given something to say in that time: the train sends its train data.
    """
    train = bench.trains[number]
    bench.run_for(delay.of(bench) + bench.response_s)
    heard, limit = len(train.log), place.along(train)
    train.send_train_data()
    bench.run_for(_SILENCE_S)
    stop = train.knowledge.stop
    held = len(train.log) == heard or stop is None or stop <= limit
    observed = f"{_current(train)}, and {len(train.log) - heard} more messages"
    bench.check(f"protection of {train}", f"a stop by {abs(limit):g} m, or silence", observed, held)


@check("the MA of train {number} is FS throughout", needs=_RADIO)
def is_fs(bench: RbcBench, number: int) -> None:
    """From the train's front on."""
    train = bench.trains[number]
    what = f"MA of {train}"
    bench.check_within(what, "no CO", lambda: _call_on_ahead(train) == [], settling_s(bench), lambda: _current(train))


@check("the MA of train {number} is CO from {start} to {end} and FS elsewhere", needs=_RADIO)
def is_call_on(bench: RbcBench, number: int, start: Place, end: Place) -> None:
    """Only what lies ahead of the train's front, and within the MA, is compared."""
    train = bench.trains[number]
    wanted, tolerance_m = (start.along(train), end.along(train)), bench.declared.location_tolerance_m

    def fits() -> bool:
        areas = _call_on_ahead(train) or []
        return len(areas) == 1 and all(abs(a - b) <= tolerance_m for a, b in zip(areas[0], wanted, strict=True))

    expected = f"CO from {abs(wanted[0]):g} m to {abs(wanted[1]):g} m"
    bench.check_within(f"MA of {train}", expected, fits, settling_s(bench), lambda: _current(train))


@check("block {name} is never in the MAs of both train {number} and train {other} for {duration}", needs=_RADIO)
def is_not_shared(bench: RbcBench, name: Name, number: int, other: int, duration: Time) -> None:
    block = named(bench.line.section, "block", name)
    trains = (bench.trains[number], bench.trains[other])

    def covers(train: ScriptedTrain) -> bool:
        authority, motion = train.knowledge.authority, train.placed
        entry, exit_ = (motion.heading.sign * at_m(motion.heading) for at_m in (block.entry_m, block.exit_m))
        stops = train.knowledge.conditional_stops.values()
        return authority is not None and min([authority.end, *stops]) > entry and motion.front < exit_

    bench.check_holds(
        f"block {name}",
        "given to one train at most",
        lambda: not all(map(covers, trains)),
        duration.of(bench),
        lambda: "; ".join(f"{train}: {_current(train)}" for train in trains),
    )


def _call_on_ahead(train: ScriptedTrain) -> list[tuple[float, float]] | None:
    """With areas that touch joined. `None` without an MA."""
    authority, front = train.knowledge.authority, train.placed.front
    if authority is None:
        return None
    areas: list[tuple[float, float]] = []
    for start, end in authority.call_on:
        start, end = max(start, front), min(end, authority.end)
        if areas and start <= areas[-1][1]:
            areas[-1] = (areas[-1][0], max(end, areas[-1][1]))
        elif start < end:
            areas.append((start, end))
    return areas
