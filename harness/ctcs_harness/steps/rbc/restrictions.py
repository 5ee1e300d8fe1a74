"""TSRs: what the TSRS orders, and what the trains and the TSRS are told."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Annotated

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import Knowledge
from ctcs_harness.bench.rbc.train import ScriptedTrain
from ctcs_harness.steps.phrases import Syntax
from ctcs_harness.steps.rbc.arguments import Count, Name, Place, Time, window_s
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.language.codes import ModeCode
from ctcs_protocol.trackside.messages import Post, Restriction, TsrStatus

_TSRS, _RADIO = ("tsrs",), ("radio",)
_POST = re.compile(r"([A-Z]{1,4})([0-9]{1,5})\+([0-9]{3})( in the long chain)?")
_FIRST_UNNAMED_ID = 101
_SILENT_MS = 10_000

Mark = Annotated[
    str,
    Syntax(
        r"[0-9]{1,8} m|" + re.sub(r"\(", "(?:", _POST.pattern),
        str,
        "the line's metres or a kilometre post, such as 20500 m, K120+500 or K120+900 in the long chain",
    ),
]


def restriction(bench: RbcBench, tsr: int, kmh: int, track: str, start: str, end: str) -> Restriction:
    if tsr < 0 or not 0 < kmh <= 600 or kmh % 5:
        raise UserError("a TSR needs a number from 0 up, and a speed up to 600 km/h in steps of 5")
    return Restriction(id=tsr, track=track, start=_post(bench, start), end=_post(bench, end), speed_kmh=kmh)


@action("the TSRS sets TSR {tsr} of {kmh} km/h on track {track} from {start} to {end}", needs=_TSRS)
def impose(bench: RbcBench, tsr: int, kmh: int, track: Name, start: Mark, end: Mark) -> None:
    """The command always gives kilometre posts. While the link is silent, it waits for the next refresh."""
    bench.tsrs.impose(restriction(bench, tsr, kmh, track, start, end))
    bench.deliver()


@action("the TSRS sets {count} TSRs on track {track}, one every {step_m} m from {start_m} m", needs=_TSRS)
def impose_many(bench: RbcBench, count: Count, track: Name, step_m: int, start_m: int) -> None:
    """Each is 100 m long and has a speed of its own. They are numbered from 101."""
    for index in range(round(count.of(bench))):
        at_m, kmh = start_m + step_m * index, 200 - 10 * (index % 15)
        bench.tsrs.impose(restriction(bench, _FIRST_UNNAMED_ID + index, kmh, track, f"{at_m} m", f"{at_m + 100} m"))
    bench.deliver()


@action(
    "the TSRS sets and cancels a TSR in the MA of train {number} once for each of the RBC's identities",
    needs=(*_TSRS, *_RADIO),
)
def use_every_identity(bench: RbcBench, number: int) -> None:
    """Each has a number of its own and covers the last 100 m of the MA. The train hears of each before the next."""
    train, declared = bench.trains[number], bench.declared
    known, motion = train.knowledge, train.placed
    if known.authority is None:
        raise Inconclusive(f"{train} has no MA")
    end, kmh = round(known.authority.end), 120
    marks = [f"{at_m} m" for at_m in sorted((abs(end - 100), abs(end)))]
    for index in range(declared.last_tsr_id - declared.first_tsr_id + 1):
        tsr = _FIRST_UNNAMED_ID + index
        bench.tsrs.impose(restriction(bench, tsr, kmh, motion.under[-1].track, *marks))
        bench.reach(f"TSR {tsr} to reach {train}", lambda: known.limit_at(end - 50) == kmh, bench.response_s)
        bench.tsrs.cancel(tsr)
        bench.reach(f"{train} to lose TSR {tsr}", lambda: known.limit_at(end - 50) != kmh, bench.response_s)


@action("the TSRS cancels TSR {tsr}", needs=_TSRS)
def cancel(bench: RbcBench, tsr: int) -> None:
    bench.tsrs.cancel(tsr)
    bench.deliver()


@check("the RBC tells the TSRS that it holds {count} TSR[s]", needs=_TSRS)
def reports_restrictions(bench: RbcBench, count: int) -> None:
    """Each as the TSRS gave it."""

    def holds(status: TsrStatus) -> bool:
        return len(status.restrictions) == count and all(
            bench.tsrs.in_force.get(r.id) == r for r in status.restrictions
        )

    _expect_status(bench, f"{count} of the TSRs in force", holds)


@check("the RBC tells the TSRS that it is [{negation} ]initialised", needs=_TSRS)
def reports_initialisation(bench: RbcBench, negation: Annotated[str, Syntax("not", str, "not")] = "") -> None:
    _expect_status(bench, f"{negation} initialised".strip(), lambda status: status.initialised != bool(negation))


@check("train {number} holds a TSR of {kmh} km/h from {start} to {end}[ within {limit}]", needs=_RADIO)
def is_restricted(bench: RbcBench, number: int, kmh: int, start: Place, end: Place, limit: Time | None = None) -> None:
    """That is its lowest temporary limit over the whole stretch, and not just outside it within its MA."""
    train = bench.trains[number]
    span = (start.along(train), end.along(train))
    bench.check_within(
        f"TSRs of {train}",
        f"{kmh} km/h from {abs(span[0]):g} m to {abs(span[1]):g} m",
        lambda: restricts(bench, train.knowledge, kmh, *span, train.placed.front),
        window_s(bench, limit),
        lambda: describe_limits(train.knowledge),
    )


@check("train {number} does not hold a TSR at {place}", needs=_RADIO)
def is_not_restricted(bench: RbcBench, number: int, place: Place) -> None:
    """Once the declared response time has passed. A limit above the line's top speed counts as none."""
    train, top_kmh = bench.trains[number], max(speed.speed_kmh for speed in bench.line.speeds)
    bench.run_for(bench.response_s)
    kmh = train.knowledge.limit_at(place.along(train))
    held = kmh is None or kmh > top_kmh
    bench.check(f"TSRs of {train}", f"none at {place.text}", describe_limits(train.knowledge), held)


@check("the TSR of train {number} at {place} is revoked by its identity", needs=_RADIO)
def is_revoked(bench: RbcBench, number: int, place: Place) -> None:
    """By a packet 66 with the NID_TSR of the packet 65 that gave it."""
    train = bench.trains[number]
    along = place.along(train)

    def revoked() -> bool:
        known = train.knowledge
        return known.limit_at(along) is None and any(each.start <= along < each.end for each in known.revoked)

    what, expected = f"TSRs of {train}", f"the one at {place.text} revoked"
    bench.check_within(what, expected, revoked, bench.response_s, lambda: describe_limits(train.knowledge))


@check("the TSRs of train {number} have identities in the declared range", needs=_RADIO)
def has_ids_in_range(bench: RbcBench, number: int) -> None:
    limits, declared = bench.trains[number].knowledge.limits, bench.declared
    bench.check(f"TSRs of train {number}", "at least 1", str(len(limits)), limits)
    for limit in limits:
        bench.check_range("NID_TSR", limit.nid, declared.first_tsr_id, declared.last_tsr_id, "")


@check("train {number} holds every TSR in its MA, and no more than {count}", needs=_RADIO)
def is_protected(bench: RbcBench, number: int, count: Count) -> None:
    """Those of the TSRS and of the neighbour. It also holds if the RBC has stopped the train, or has fallen silent."""
    train, most = bench.trains[number], round(count.of(bench))

    bench.run_for(bench.response_s)
    heard, asked_ms = len(train.log), bench.now_ms
    train.send_train_data()  # an RBC that is merely idle answers this

    def protected() -> bool:
        stopped = train.mode is ModeCode.TR or (len(train.log) == heard and bench.now_ms - asked_ms > _SILENT_MS)
        return stopped or (not unknown_restrictions(train) and len(train.knowledge.limits) <= most)

    bench.check_within(
        f"TSRs of {train}",
        f"all known, and at most {most}",
        protected,
        _SILENT_MS / 1000 + bench.response_s,
        lambda: f"{len(unknown_restrictions(train))} unknown; known: {describe_limits(train.knowledge)}",
    )


def unknown_restrictions(train: ScriptedTrain) -> list[tuple[int, int, int]]:
    """Those on its track and in its MA that it would run through too fast."""
    bench, known, motion = train.bench, train.knowledge, train.placed
    ordered = [
        (bench.tsrs.metres_at(each.start), bench.tsrs.metres_at(each.end), each.speed_kmh)
        for each in bench.tsrs.in_force.values()
        if each.track == motion.under[-1].track
    ]
    stop = min([known.authority.end if known.authority else motion.front, *known.conditional_stops.values()])
    unknown = []
    for first_m, second_m, kmh in [*ordered, *bench.neighbours.offer.restrictions.values()]:
        low, high = sorted((motion.heading.sign * first_m, motion.heading.sign * second_m))
        limits = _limits_over(bench, known, max(low, motion.front), min(high, stop))
        if any(limit is None or limit > kmh for limit in limits):
            unknown.append((first_m, second_m, kmh))
    return unknown


def restricts(bench: RbcBench, known: Knowledge, kmh: int, start: float, end: float, front: float) -> bool:
    margin_m, stop = bench.declared.location_tolerance_m + 1, known.authority.end if known.authority else end
    outside = [at for at in (start - margin_m, end + margin_m) if front < at < stop]
    inside = _limits_over(bench, known, max(start, front), end)
    return set(inside) == {kmh} and all(known.limit_at(at) != kmh for at in outside)


def describe_limits(known: Knowledge) -> str:
    spans = (f"{each.kmh} km/h from {abs(each.start):g} m to {abs(each.end):g} m ({each.nid})" for each in known.limits)
    return "; ".join(spans) or "none"


def _limits_over(bench: RbcBench, known: Knowledge, start: float, end: float) -> list[int | None]:
    low, high = start + bench.declared.location_tolerance_m, end - bench.declared.location_tolerance_m
    edges = {low, high, *(edge for each in known.limits for edge in (each.start, each.end) if low < edge < high)}
    return [known.limit_at((first + second) / 2) for first, second in pairwise(sorted(edges))] if low < high else []


def _post(bench: RbcBench, mark: str) -> Post:
    if match := _POST.fullmatch(mark):
        system, kilometre, metre, long_chain = match.groups()
        return Post(system=system, post_m=1000 * int(kilometre) + int(metre), long_chain=bool(long_chain))
    return bench.tsrs.post_at(int(mark.removesuffix(" m")))


def _expect_status(bench: RbcBench, expected: str, test: Callable[[TsrStatus], bool]) -> None:
    def latest() -> list[TsrStatus]:
        return bench.tsrs.received(TsrStatus)[-1:]

    def observed() -> str:
        return (
            "".join(f"initialised: {s.initialised}; holds {[r.id for r in s.restrictions]}" for s in latest()) or "none"
        )

    limit_s = bench.declared.trackside_cycle_s + bench.response_s
    bench.check_within("status to the TSRS", expected, lambda: any(map(test, latest())), limit_s, observed)
