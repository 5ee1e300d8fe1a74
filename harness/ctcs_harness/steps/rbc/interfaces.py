"""Invalid messages, strangers on the trackside links, the monitoring systems, and the interface analyser."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.peer import Peer
from ctcs_harness.bench.rbc.reports import position_packet
from ctcs_harness.steps.rbc.arguments import Mode, Name, Place, Time, named, window_s
from ctcs_harness.steps.rbc.ctc import expect_status
from ctcs_harness.steps.rbc.equipment import Alarm
from ctcs_harness.steps.rbc.restrictions import restriction
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.rbc import CONTROL_UNIT, AnalyserLink, CbiFrame, CtcFrame, MirroredFrame, TsrsFrame
from ctcs_protocol.trackside.messages import AlarmReport, CbiStatus, EquipmentStatus, TextCommand, TrainStatus, TsrSet

Monitor = Literal["the CTC", "the CSM"]
_SPOILT = {
    "a spare value for its speed": {"V_TRAIN": 125},
    "a spare value for its direction of movement": {"Q_DIRTRAIN": 3},
}


class _Mirror(list[tuple[int, MirroredFrame]]):
    def __init__(self, bench: RbcBench) -> None:
        super().__init__()
        bench.listen(MirroredFrame, lambda frame: self.append((bench.now_ms, frame)))


@action("train {number} sends an MA request with {damage}", needs=("radio",))
def send_invalid_request(
    bench: RbcBench,
    number: int,
    damage: Literal[
        "a spare value for its speed",
        "a spare value for its direction of movement",
        "no position report",
        "its last byte missing",
    ],
) -> None:
    """As after deleting its MA."""
    train = bench.trains[number]
    if train.call is None:
        raise UserError(f"{train} has not called the RBC")
    packet = position_packet(train)
    packet.values.update(_SPOILT.get(damage, {}))
    data = train.encode(Up.MA_REQUEST, [] if damage == "no position report" else [packet], Q_TRACKDEL=1)
    bench.send(RadioMessage(train.call.link, data[:-1] if damage.endswith("missing") else data))
    bench.deliver()


@action("interlocking {name} reports block {block} free in a message {damage}", needs=("cbi",))
def send_invalid_status(
    bench: RbcBench,
    name: Name,
    block: Name,
    damage: Literal["that is cut short", "with a block of another interlocking"],
) -> None:
    """Its cyclic messages are only life signs from then on."""
    cbi = named(bench.ground.cbis, "interlocking", name)
    status, cbi.life_signs_only = cbi.cyclic_message(), True
    if not isinstance(status, CbiStatus):
        raise UserError(f"interlocking {name} sends only life signs")
    foreign = [] if damage.endswith("short") else [next(each.name for each in bench.line.blocks if each.cbi != name)]
    free = status.free_sections | {named(bench.line.section, "block", block).name, *foreign}
    data = bench.codec.encode(CbiFrame.port, name, status.model_copy(update={"free_sections": free}))
    bench.send(CbiFrame(name, data if foreign else data[:-1]))
    bench.deliver()


@action("the CTC sends train {number} a text in a message that is cut short", needs=("ctc",))
def send_invalid_text(bench: RbcBench, number: int) -> None:
    bench.send(CtcFrame("CTC", _text_command(bench, number, "Cut short")[:-1]))
    bench.deliver()


@action("a second TSRS sets a TSR on track {track} from {start_m} m to {end_m} m", needs=("tsrs",))
def second_tsrs(bench: RbcBench, track: Name, start_m: int, end_m: int) -> None:
    """It is called TSRS-2, and the RBC has not been told of it."""
    command = TsrSet(restriction=restriction(bench, 99, 80, track, f"{start_m} m", f"{end_m} m"))
    bench.send(TsrsFrame("TSRS-2", bench.codec.encode(TsrsFrame.port, "TSRS", command)))
    bench.deliver()


@action("a second CTC sends train {number} a text", needs=("ctc",))
def second_ctc(bench: RbcBench, number: int) -> None:
    """It is called CTC-2, and the RBC has not been told of it."""
    bench.send(CtcFrame("CTC-2", _text_command(bench, number, "Stranger")))
    bench.deliver()


@action("the CTC sends no time", needs=("ctc",))
def withhold_time(bench: RbcBench) -> None:
    """Only life signs."""
    bench.ctc.tells_time = False


@action("the interface analyser is {state}", needs=("analyser",))
def set_analyser(bench: RbcBench, state: Literal["attached", "detached", "faulty"]) -> None:
    bench.actor(_Mirror)
    bench.send(AnalyserLink(state))
    bench.deliver()


@check("the interface analyser sees messages in both directions on the {port} interface", needs=("analyser",))
def analyser_sees(bench: RbcBench, port: Literal["radio", "cbi", "tsrs", "ctc", "csm", "neighbour"]) -> None:
    def seen() -> set[bool]:
        return {
            each.inbound
            for at, each in bench.actor(_Mirror)
            if each.interface == port and each.data and bench.is_new(at)
        }

    limit_s = bench.declared.trackside_cycle_s + bench.response_s
    bench.check_within(f"copies of {port}", "2 directions", lambda: len(seen()) == 2, limit_s, lambda: str(len(seen())))


@check(
    "the CTC is told the length, place, mode {mode} and speed {kmh} km/h of train {number}"
    "[, and that its MA ends at {end}]",
    needs=("ctc",),
)
def told_of_train(bench: RbcBench, mode: Mode, kmh: int, number: int, end: Place | None = None) -> None:
    """With its train number, after its next report at the latest. It has passed the place in the last 10 s."""
    train, tolerance_m = bench.trains[number], bench.declared.location_tolerance_m

    def describes_it(status: TrainStatus) -> bool:
        told = (status.train_number, status.length_m, status.mode, status.speed_kmh)
        lag_m = train.placed.heading.sign * (train.placed.front_m - status.front.at_m) if status.front else None
        placed = lag_m is not None and -train.doubt_m <= lag_m <= train.doubt_m + kmh / 3.6 * 10
        ends = end is None or abs((status.authority_end_m or 0) - abs(end.along(train))) <= tolerance_m
        return told == (train.running_number, train.length_m, mode, kmh) and placed and ends

    bench.run_for(5)
    expect_status(bench.ctc, train, f"{train.length_m} m long, in {mode.name} at {kmh} km/h", describes_it, None)


@check("{monitor} is told of the alarm {kind}[ within {limit}]")
def told_of_alarm(bench: RbcBench, monitor: Monitor, kind: Alarm, limit: Time | None = None) -> None:
    peer = _monitor(bench, monitor)

    def raised() -> list[str]:
        return [each.kind.value for each in peer.received(AlarmReport) if each.active]

    bench.check_within(
        f"alarms to {monitor}", kind, lambda: kind in raised(), window_s(bench, limit), lambda: str(raised())
    )


@check("{monitor} is told that {count} of the control unit's two channels work[s]")
def told_of_channels(bench: RbcBench, monitor: Monitor, count: int) -> None:
    peer = _monitor(bench, monitor)

    def working() -> list[int]:
        return [sum(each.units.get(CONTROL_UNIT, ())) for each in peer.received(EquipmentStatus)[-1:]]

    limit_s = bench.declared.trackside_cycle_s + bench.response_s
    bench.check_within(
        f"channels reported to {monitor}", str([count]), lambda: working() == [count], limit_s, lambda: str(working())
    )


def _text_command(bench: RbcBench, number: int, text: str) -> bytes:
    command = TextCommand(command_id=bench.ctc.new_command_id(), engine_id=bench.trains[number].engine_id, text=text)
    return bench.codec.encode(CtcFrame.port, "CTC", command)


def _monitor(bench: RbcBench, monitor: Monitor) -> Peer:
    peer = bench.ctc if monitor == "the CTC" else bench.csm
    if peer is None:
        raise UserError("only a type B RBC has a link to the CSM")
    return peer
