"""The RBC under full load, on a made-up line of the size that the scenario gives."""

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.capacity_line import AREA, BLOCK_M, THROAT_M, capacity_line
from ctcs_harness.bench.rbc.motion import Motion
from ctcs_harness.bench.rbc.train import REPORT_S, ScriptedTrain, Stage
from ctcs_harness.steps.rbc.authorities import must_stop_at
from ctcs_harness.steps.rbc.equipment import bring_into_service
from ctcs_harness.steps.rbc.restrictions import restriction, unknown_restrictions
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.language.codes import ModeCode, RbcMessage, Up
from ctcs_protocol.line import Block
from ctcs_protocol.trackside.messages import RouteState, TrainStatus

_RADIO = ("radio",)
_BEFORE_SIGNAL_M = 100


@action(
    "the RBC is in service on a line for {trains} trains, with {blocks} blocks, {cbis} interlockings"
    " and {neighbours} neighbours",
    needs=("line-data", "power", "tsrs", "cbi", "radio", "neighbour"),
)
def load(bench: RbcBench, trains: int, blocks: int, cbis: int, neighbours: int) -> None:
    """Each train has a starter signal and an equal share of the blocks. One on each track runs up to a neighbour."""
    bench.load_line(capacity_line(trains, blocks, cbis, neighbours), AREA)
    bring_into_service(bench)


@action("the TSRS sets {count} TSRs, spread over the line", needs=("tsrs",))
def spread_restrictions(bench: RbcBench, count: int) -> None:
    """One in the first block after each starter, then one in each second block, and so on."""
    signals = bench.line.signals
    for index in range(count):
        signal = signals[index % len(signals)]
        at_m = signal.at_m + THROAT_M + index // len(signals) * BLOCK_M + 100
        bench.tsrs.impose(restriction(bench, index, 200, signal.track, f"{at_m} m", f"{at_m + 300} m"))
    bench.deliver()


@action("a train tries to start from every starter signal", needs=("radio", "cbi"))
def start_all(bench: RbcBench) -> None:
    """The routes are set, and the trains register together and ask for MAs. They are numbered from 1."""
    for number, route in enumerate(bench.line.routes, 1):
        train, signal = bench.trains[number], bench.line.signal[route.signal]
        at_m = signal.at_m - signal.direction.sign * _BEFORE_SIGNAL_M
        train.motion = Motion(bench, signal.track, at_m, signal.direction, train.length_m, train.detected)
        bench.ground.set_route(route, RouteState.NORMAL)
        train.start_mission(Stage.DATA_ACCEPTED)
    trains = list(bench.trains)
    bench.run_until(lambda: all(train.stage is Stage.DATA_ACCEPTED for train in trains), 4 * bench.response_s)
    for train in trains:
        train.send_with_position(Up.MA_REQUEST, Q_TRACKDEL=0)
    bench.run_until(lambda: all(train.mode is ModeCode.FS for train in trains), REPORT_S + 4 * bench.response_s)


@action("every train runs for {duration_s} s at {kmh} km/h", needs=("radio", "cbi"))
def run_all(bench: RbcBench, duration_s: float, kmh: int) -> None:
    """As far as its MA lets it."""
    for train in bench.trains:
        if train.knowledge.authority:
            train.run_to(train.knowledge.authority.end, kmh)
    bench.run_for(duration_s)


@action("the last block of every stretch is occupied", needs=("cbi",))
def occupy_last_blocks(bench: RbcBench) -> None:
    """A stretch is one train's share of the line that the capacity steps load."""
    bench.ground.false_occupations.update(block.name for block in _last_blocks(bench))
    bench.ground.changed()
    bench.deliver()


@check("{count} trains are told to stop at the last block of their stretch", needs=_RADIO)
def trains_are_pulled_back(bench: RbcBench, count: int) -> None:
    """By a shorter MA or by a conditional emergency stop, all within the declared response time."""
    starts = [block.from_m for block in _last_blocks(bench)]

    def told() -> int:
        return sum(must_stop_at(bench.trains[number], start_m) for number, start_m in enumerate(starts, 1))

    bench.check_within(
        "trains told to stop", str(count), lambda: told() == count, bench.response_s, lambda: str(told())
    )


@check("the MAs of the trains cover {blocks} blocks of {cbis} interlockings", needs=_RADIO)
def blocks_are_covered(bench: RbcBench, blocks: int, cbis: int) -> None:
    """In the RBC's own area."""
    area, trains = bench.declared.own_area, [train for train in bench.trains if train.knowledge.authority]
    covered = [
        block
        for block in bench.line.blocks
        if block.to_m <= area.to_m and any(_covers(train, block.track, block.from_m, block.to_m) for train in trains)
    ]
    bench.check("blocks in an MA", str(blocks), str(len(covered)), len(covered) == blocks)
    count = len({block.cbi for block in covered})
    bench.check("interlockings of those blocks", str(cbis), str(count), count == cbis)


@check("the trains hold {count} TSRs, and none is missing from an MA", needs=_RADIO)
def restrictions_are_known(bench: RbcBench, count: int) -> None:
    known = sum(len(train.knowledge.limits) for train in bench.trains)
    bench.check("TSRs known", str(count), str(known), known == count)
    missing = [str(train) for train in bench.trains if unknown_restrictions(train)]
    bench.check("trains that lack one", "none", ", ".join(missing) or "none", not missing)


@check(
    "{count} neighbours have a handover under way, and have given their trains track beyond the border",
    needs=("neighbour",),
)
def neighbours_are_served(bench: RbcBench, count: int) -> None:
    def served() -> int:
        asked = {
            each.peer
            for each in bench.neighbours.heard()
            if each.message.number == RbcMessage.ROUTE_INFORMATION_REQUEST
        }
        ends = [train.knowledge.authority.end for train in bench.trains if train.knowledge.authority]
        return min(len(asked), sum(end > bench.declared.own_area.to_m for end in ends))

    limit_s = REPORT_S + 4 * bench.response_s
    bench.check_within("neighbours served", str(count), lambda: served() == count, limit_s, lambda: str(served()))


@check("the CTC is told of {count} trains that move in FS", needs=("ctc",))
def trains_are_reported(bench: RbcBench, count: int) -> None:
    """By the latest report of each. Every one of them has also heard from the RBC since the stimulus."""
    latest = {status.engine_id: status for status in bench.ctc.received(TrainStatus)}
    moving = {engine_id for engine_id, status in latest.items() if status.mode == ModeCode.FS and status.speed_kmh}
    served = sum(train.engine_id in moving and bool(train.received()) for train in bench.trains)
    bench.check("trains that move in FS", str(count), str(served), served == count)


def _last_blocks(bench: RbcBench) -> list[Block]:
    """In the order of the trains."""
    own = [block for block in bench.line.blocks if block.to_m <= bench.declared.own_area.to_m]
    return list({block.interval: block for block in own}.values())


def _covers(train: ScriptedTrain, track: str, from_m: int, to_m: int) -> bool:
    authority, motion = train.knowledge.authority, train.placed
    end = authority.end + train.bench.declared.location_tolerance_m if authority else 0
    return motion.under[-1].track == track and motion.front <= from_m and to_m <= end
