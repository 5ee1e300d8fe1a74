"""What the CTC tells the RBC, and what the CTC and the CBIs are told of the trains."""

from collections.abc import Callable

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.peer import Peer
from ctcs_harness.bench.rbc.train import REPORT_S, ScriptedTrain
from ctcs_harness.steps.rbc.arguments import Mode, Moment, Name, Place, Time, named, window_s
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.trackside.messages import TextCommand, TrainDeregistered, TrainStatus

_CTC = ("ctc",)


@action("the CTC's clock is set to {moment}", needs=_CTC)
def set_clock(bench: RbcBench, moment: Moment) -> None:
    bench.ctc.clock_offset_ms = round(moment.timestamp() * 1000) - bench.now_ms


@action("the CTC sends train {number} the text {text}", needs=_CTC)
def send_text(bench: RbcBench, number: int, text: str) -> None:
    engine_id = bench.trains[number].engine_id
    bench.ctc.send(TextCommand(command_id=bench.ctc.new_command_id(), engine_id=engine_id, text=text))
    bench.deliver()


@action("the CTC sends no time", needs=_CTC)
def withhold_time(bench: RbcBench) -> None:
    """Only life signs."""
    bench.ctc.tells_time = False


@check("the CTC is told the identity and train number of train {number}[ within {limit}]", needs=_CTC)
def told_of_registration(bench: RbcBench, number: int, limit: Time | None = None) -> None:
    """This is what shows that a train is registered."""
    train = bench.trains[number]
    expected = f"train number {train.train_number}"
    _expect_status(bench.ctc, train, expected, lambda each: each.train_number == train.train_number, limit)


@check("the CTC is told that train {number} is in {mode}[ within {limit}]", needs=_CTC)
def told_of_mode(bench: RbcBench, number: int, mode: Mode, limit: Time | None = None) -> None:
    _expect_status(bench.ctc, bench.trains[number], f"mode {mode.name}", lambda each: each.mode == mode, limit)


@check("the CTC is told of train {number} with a time from its own clock", needs=_CTC)
def told_with_time(bench: RbcBench, number: int) -> None:
    """The stamp lies between the stimulus and now by the CTC's clock, give or take the declared response time."""
    status = _expect_status(bench.ctc, bench.trains[number], "a status", lambda _: True, None)
    bench.check("the RBC's clock", "set", "not set" if status.time_ms is None else "set", status.time_ms is not None)
    age_s = (bench.ctc.time_ms - (status.time_ms or 0)) / 1000
    oldest_s = (bench.now_ms - bench.stimulus_ms) / 1000 + bench.response_s
    bench.check_range("age of the time stamp by the CTC's clock", age_s, -bench.response_s, oldest_s, "s")


@check(
    "the CTC is told the length, place, mode {mode} and speed {kmh} km/h of train {number}"
    "[, and that its MA ends at {end}]",
    needs=_CTC,
)
def told_of_train(bench: RbcBench, mode: Mode, kmh: int, number: int, end: Place | None = None) -> None:
    """With its train number, after its next report at the latest. It has passed the place in the last 10 s."""
    train, tolerance_m = bench.trains[number], bench.declared.location_tolerance_m

    def describes_it(status: TrainStatus) -> bool:
        told = (status.train_number, status.length_m, status.mode, status.speed_kmh)
        lag_m = train.placed.heading.sign * (train.placed.front_m - status.front.at_m) if status.front else None
        placed = lag_m is not None and -train.doubt_m <= lag_m <= train.doubt_m + kmh / 3.6 * 10
        ends = end is None or abs((status.authority_end_m or 0) - abs(end.along(train))) <= tolerance_m
        return told == (train.train_number, train.length_m, mode, kmh) and placed and ends

    bench.run_for(REPORT_S)
    _expect_status(bench.ctc, train, f"{train.length_m} m long, in {mode.name} at {kmh} km/h", describes_it, None)


@check("interlocking {name} is told of train {number}", needs=("cbi",))
def cbi_is_told(bench: RbcBench, name: Name, number: int) -> None:
    """At the latest in answer to the train's next position report."""
    cbi, train = named(bench.ground.cbis, "interlocking", name), bench.trains[number]
    bench.run_until(lambda: _statuses(cbi, train), REPORT_S)
    _expect_status(cbi, train, "a status", lambda _: True, None)


@check("the CTC is told nothing of train {number} for {duration}", needs=_CTC)
def told_nothing(bench: RbcBench, number: int, duration: Time) -> None:
    """Of its status. This is what shows that a train is not registered."""
    train = bench.trains[number]
    bench.check_holds(
        f"reports of {train} to the CTC",
        "none",
        lambda: not _statuses(bench.ctc, train),
        duration.of(bench),
        lambda: _latest(bench.ctc, train),
    )
    bench.ctc.doubt_if_undecodable()


@check("the CTC is told that train {number} is deregistered[ within {limit}]", needs=_CTC)
def told_of_deregistration(bench: RbcBench, number: int, limit: Time | None = None) -> None:
    def state() -> str:
        return _registration(bench, number)

    what = f"train {number} at the CTC"
    bench.check_within(what, "deregistered", lambda: state() == "deregistered", window_s(bench, limit), state)


@check("train {number} stays registered for {duration}", needs=_CTC)
def stays_registered(bench: RbcBench, number: int, duration: Time) -> None:
    """The CTC is not told of its deregistration."""

    def state() -> str:
        return _registration(bench, number)

    bench.check_holds(
        f"train {number} at the CTC", "registered", lambda: state() == "registered", duration.of(bench), state
    )
    bench.ctc.doubt_if_undecodable()


def _expect_status(
    peer: Peer, train: ScriptedTrain, expected: str, test: Callable[[TrainStatus], bool], limit: Time | None
) -> TrainStatus:
    """Check that such a status comes, and give the latest."""

    def matching() -> list[TrainStatus]:
        return [status for status in _statuses(peer, train) if test(status)]

    what = f"reports of {train} to {peer.name}"
    peer.bench.check_within(what, expected, matching, window_s(peer.bench, limit), lambda: _latest(peer, train))
    return matching()[-1]


def _statuses(peer: Peer, train: ScriptedTrain) -> list[TrainStatus]:
    return [status for status in peer.received(TrainStatus) if status.engine_id == train.engine_id]


def _latest(peer: Peer, train: ScriptedTrain) -> str:
    statuses = _statuses(peer, train)
    return str(statuses[-1]) if statuses else "none"


def _registration(bench: RbcBench, number: int) -> str:
    gone = any(each.engine_id == bench.trains[number].engine_id for each in bench.ctc.received(TrainDeregistered))
    return "deregistered" if gone else "registered"
