"""Emergency stops: the CTC's commands, and how the messages are repeated and revoked."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.train import Received
from ctcs_harness.steps.rbc.arguments import Place, Time, window_s
from ctcs_harness.steps.rbc.kinds import EMERGENCY_STOPS, MessageKind
from ctcs_harness.steps.rbc.messages import expect
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.language.codes import Down
from ctcs_protocol.trackside.messages import CommandResult, EmergencyStopCommand

_RADIO, _CTC = ("radio",), ("ctc",)
_TRANSMISSIONS = 3


@action("the CTC {what} an emergency stop for train {number}", needs=_CTC)
def order_stop(bench: RbcBench, what: Literal["orders", "cancels"], number: int) -> None:
    engine_id, command_id = bench.trains[number].engine_id, bench.ctc.new_command_id()
    bench.ctc.send(EmergencyStopCommand(command_id=command_id, engine_id=engine_id, active=what == "orders"))
    bench.deliver()


@check("the CTC is told that its command is {outcome}", needs=_CTC)
def command_is_answered(bench: RbcBench, outcome: Literal["done", "refused"]) -> None:
    """The latest command. The RBC may wait for the train's answer first."""

    def latest() -> str:
        results = [each for each in bench.ctc.received(CommandResult) if each.command_id == bench.ctc.command_id]
        return results[-1].outcome if results else "no result"

    bench.check_within("result to the CTC", outcome, lambda: latest() == outcome, 2 * bench.response_s, latest)


@check("train {number} receives its emergency stop again, with the same identity", needs=_RADIO)
def keeps_identity(bench: RbcBench, number: int) -> None:
    """Twice more, at whatever interval up to 20 s."""
    train = bench.trains[number]

    def ids() -> list[int]:
        return [each.message["NID_EM"] for each in train.received() if each.message and each.number in EMERGENCY_STOPS]

    what, limit_s = f"NID_EM of the stops to {train}", 2 * (20 + bench.response_s)
    bench.check_within(what, "three", lambda: len(ids()) >= _TRANSMISSIONS, limit_s, lambda: str(ids()))
    bench.check(what, "all the same", str(ids()), len(set(ids())) == 1)


@check("the emergency stop of train {number} is revoked by its identity[ within {limit}]", needs=_RADIO)
def is_revoked(bench: RbcBench, number: int, limit: Time | None = None) -> None:
    """Message 18 with the NID_EM of the latest stop."""
    train = bench.trains[number]
    ids = [each.message["NID_EM"] for each in train.log if each.message and each.number in EMERGENCY_STOPS]
    bench.check(f"emergency stops to {train}", "at least 1", str(len(ids)), ids)

    def revokes(received: Received) -> bool:
        message = received.message
        return message is not None and message.number == Down.EMERGENCY_STOP_REVOCATION and message["NID_EM"] == ids[-1]

    expect(train, MessageKind(f"message 18 with NID_EM = {ids[-1]}", revokes), window_s(bench, limit))


@check("train {number} receives a conditional emergency stop at {place}", needs=_RADIO)
def is_asked_to_stop(bench: RbcBench, number: int, place: Place) -> None:
    train = bench.trains[number]
    wanted, tolerance_m = place.along(train), bench.declared.location_tolerance_m

    def stops_there(received: Received) -> bool:
        message, frame = received.message, received.frame
        if not (message and frame and message.number == Down.CONDITIONAL_EMERGENCY_STOP and frame.applies(message)):
            return False
        return wanted - tolerance_m <= frame.locate(message, "D_EMERGENCYSTOP") <= wanted

    expect(train, MessageKind(f"a conditional emergency stop at {abs(wanted):g} m", stops_there), bench.response_s)
