"""The ways from a switched-off onboard to each CTCS-3 mode, through its ports alone."""

from collections.abc import Callable

from ctcs_harness.bench.onboard import moves, packets
from ctcs_harness.bench.onboard.bench import OnboardBench
from ctcs_harness.bench.onboard.rbc import Request, ScriptedRbc
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import Down, Up
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.dmi_terms import Entry, Key, Level, Mode
from ctcs_protocol.ports.train import Handle, TrainLines

EOA = "the EoA"
FAR_M = 30_000
"""The length of an MA whose end is to play no part."""
_MOST_QUESTIONS = 15


def await_mode(bench: OnboardBench, mode: Mode, limit_s: float) -> None:
    outputs = bench.outputs
    bench.reach(f"mode {mode}", lambda: outputs.status.mode is mode, limit_s, lambda: f"mode {outputs.status.mode}")


def exchanges_s(bench: OnboardBench, count: int) -> float:
    """The longest time for so many messages from the onboard, each answered."""
    return count * (bench.response_s + bench.answer_s)


def power_up(bench: OnboardBench) -> None:
    bench.driver.switch(cab_active=True)
    bench.send(Power(on=True))
    await_mode(bench, Mode.SB, bench.declared.start_up_s + bench.response_s)


def answer_dmi(bench: OnboardBench, until: Entry | Key) -> None:
    """The driver answers each question and runs the brake test, and stops at the one named."""
    driver, outputs = bench.driver, bench.outputs
    driver.withheld = until
    driver.start_answering()
    bench.reach(
        f"the DMI to ask for the {until}" + (" key" if isinstance(until, Key) else ""),
        lambda: outputs.dialogue.asks_for is until or until in outputs.dialogue.prompts,
        bench.declared.brake_test_s + exchanges_s(bench, _MOST_QUESTIONS),
        lambda: str(outputs.dialogue),
    )
    driver.answering, driver.withheld = False, None


def start_mission(bench: OnboardBench, level: Level = Level.CTCS3) -> None:
    """Up to the start key, which is not pressed. At CTCS-3 the RBC has the train data."""
    rbc = bench.rbc
    rbc.latest.pop(Up.TRAIN_DATA, None)
    bench.driver.answers[Entry.LEVEL] = level.value
    answer_dmi(bench, Key.START)
    if level is Level.CTCS3:
        bench.reach("train data at the RBC", lambda: Up.TRAIN_DATA in rbc.latest, exchanges_s(bench, 6))
        await_answer(bench)


def await_answer(bench: OnboardBench) -> None:
    """Let an RBC's own answer go out, so that what a step sends next comes after it."""
    bench.run_for(bench.answer_s + bench.tick_ms / 1000)


def supervising_rbc(bench: OnboardBench) -> ScriptedRbc:
    """The first RBC that has a session."""
    return next((rbc for rbc in bench.network.rbcs.values() if rbc.in_session and rbc.terminal is not None), bench.rbc)


def send_authority(bench: OnboardBench, end_m: float | None = None, call_on: bool = False) -> None:
    rbc = supervising_rbc(bench)
    frame = rbc.frame()
    bench.marks[EOA] = end_m = frame.origin_m + FAR_M if end_m is None else end_m
    areas = [packets.call_on_area(frame, frame.origin_m, end_m)] if call_on else []
    rbc.send(Down.MOVEMENT_AUTHORITY, *packets.described_authority(frame, bench.track, end_m), *areas)


def _stand_still(bench: OnboardBench) -> None:
    if bench.train.velocity_mps:
        moves.stop(bench)
        bench.reach("0 km/h on the DMI", lambda: not bench.outputs.speeds.speed_kmh, bench.response_s)
        bench.run_for(bench.tick_ms / 1000)


def _await_session_end(bench: OnboardBench) -> None:
    rbc = supervising_rbc(bench)
    if not rbc.unanswered & {Request.END_OF_MISSION, Request.SESSION_TERMINATION}:
        bench.reach("the session to end", lambda: rbc.terminal is None, exchanges_s(bench, 4))


def _into_standby(bench: OnboardBench) -> None:
    _stand_still(bench)
    bench.driver.switch(cab_active=False, handle=Handle.NEUTRAL)
    await_mode(bench, Mode.SB, bench.response_s)
    _await_session_end(bench)


def _into_on_sight(bench: OnboardBench) -> None:
    _stand_still(bench)
    bench.driver.press(Key.ON_SIGHT)


def _into_call_on(bench: OnboardBench) -> None:
    send_authority(bench, call_on=True)
    _acknowledge(bench, Key.ACKNOWLEDGE_CALL_ON)


def _into_shunting(bench: OnboardBench) -> None:
    _stand_still(bench)
    bench.driver.press(Key.SHUNTING)
    await_mode(bench, Mode.SH, exchanges_s(bench, 2))
    _await_session_end(bench)


def _into_sleep(bench: OnboardBench) -> None:
    _into_standby(bench)
    bench.driver.switch(sleep=True)


def _into_trip(bench: OnboardBench) -> None:
    """By an MA that ends behind the train, which leaves no emergency stop to revoke."""
    rbc = supervising_rbc(bench)
    if rbc.lrbg and bench.train.velocity_mps:
        moves.run_to(bench, max(bench.train.front_m, rbc.lrbg.location_m + 40))
    send_authority(bench, rbc.frame().origin_m + 1)


def _into_post_trip(bench: OnboardBench) -> None:
    _stand_still(bench)
    _acknowledge(bench, Key.ACKNOWLEDGE_TRIP)
    await_mode(bench, Mode.PT, bench.response_s)
    bench.run_for(exchanges_s(bench, 1))


def _acknowledge(bench: OnboardBench, key: Key) -> None:
    bench.reach(f"the DMI to ask for the {key}", lambda: key in bench.outputs.dialogue.prompts, 2 * bench.response_s)
    bench.driver.press(key)
    bench.reach(f"the {key} to be taken", lambda: key not in bench.outputs.dialogue.prompts, bench.response_s)


def _into_isolation(bench: OnboardBench) -> None:
    bench.driver.switch(isolated=True)
    outputs = bench.outputs
    bench.reach(
        "a blank DMI and released train lines",
        lambda: outputs.status.mode is None and outputs.latest(TrainLines) == TrainLines(),
        bench.response_s,
    )


_WAYS_IN: dict[Mode, Callable[[OnboardBench], None]] = {
    Mode.SB: _into_standby,
    Mode.OS: _into_on_sight,
    Mode.CO: _into_call_on,
    Mode.FS: send_authority,
    Mode.SH: _into_shunting,
    Mode.SL: _into_sleep,
    Mode.IS: _into_isolation,
    Mode.TR: _into_trip,
    Mode.PT: _into_post_trip,
}


def lead_into(bench: OnboardBench, mode: Mode) -> None:
    """The one usual change from the present mode to this one."""
    if mode not in _WAYS_IN:
        raise UserError(f"CTCS-3 has no mode {mode}")
    _WAYS_IN[mode](bench)
    if mode is not Mode.IS:
        await_mode(bench, mode, bench.response_s)


def reach(bench: OnboardBench, mode: Mode, kmh: float = 0) -> None:
    """A position is known only once a group has been passed, so every way leads through OS."""
    power_up(bench)
    start_mission(bench)
    lead_into(bench, Mode.OS)
    _pass_first_group(bench)
    if not kmh:
        _stand_still(bench)
    if mode in (Mode.TR, Mode.PT):
        lead_into(bench, Mode.FS)
        moves.reach_speed(bench, kmh)
        lead_into(bench, Mode.TR)
    if mode not in (Mode.OS, Mode.TR):
        lead_into(bench, mode)
    if mode is Mode.SB:
        bench.driver.switch(cab_active=True)
        start_mission(bench)
    if kmh and mode is not Mode.TR:
        _get_under_way(bench, mode, kmh)
    # No check is to count a call or a message that the way here caused.
    bench.mark_stimulus()


def _pass_first_group(bench: OnboardBench) -> None:
    group = next(bench.track.next_linked_groups(bench.antenna_m))
    moves.run_to(bench, group.last_met_m + bench.declared.balise_antenna_m + 1)
    bench.reach("a position report from the first group", lambda: bench.rbc.lrbg is group, 2 * bench.response_s)


def _get_under_way(bench: OnboardBench, mode: Mode, kmh: float) -> None:
    moves.reach_speed(bench, kmh)
    if mode is Mode.FS and bench.train.front_m > FAR_M / 10:
        send_authority(bench)
    if bench.outputs.speeds.speed_kmh is not None:
        bench.settle()
    if mode is not Mode.IS:
        await_mode(bench, mode, 0)
