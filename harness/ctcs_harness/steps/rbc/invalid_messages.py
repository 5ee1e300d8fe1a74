"""Messages that the RBC must discard: damaged ones, and those from strangers."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.reports import position_packet
from ctcs_harness.steps.rbc.arguments import Name, named
from ctcs_harness.steps.rbc.restrictions import restriction
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.rbc import CbiFrame, CtcFrame, TsrsFrame
from ctcs_protocol.trackside.messages import CbiStatus, TextCommand, TsrSet

_SPOILT = {
    "a spare value for its speed": {"V_TRAIN": 125},
    "a spare value for its direction of movement": {"Q_DIRTRAIN": 3},
}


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


def _text_command(bench: RbcBench, number: int, text: str) -> bytes:
    command = TextCommand(command_id=bench.ctc.new_command_id(), engine_id=bench.trains[number].engine_id, text=text)
    return bench.codec.encode(CtcFrame.port, "CTC", command)
