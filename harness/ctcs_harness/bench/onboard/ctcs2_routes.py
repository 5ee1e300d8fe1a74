"""The ways from a switched-off onboard to each CTCS-2 mode, through its ports alone."""

from ctcs_harness.bench.onboard import moves, routes
from ctcs_harness.bench.onboard.bench import OnboardBench
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.dmi_terms import CarrierGroup, Entry, Key, Level, Mode

CODE_CHANGE_S = 3.5  # onboard:12.1.a
CODE_LOSS_S = 4.8

_KEYS = {
    Mode.PS: Key.START,
    Mode.FS: Key.START,
    Mode.CO: Key.START,
    Mode.OS: Key.ON_SIGHT,
    Mode.SH: Key.SHUNTING,
    Mode.CS: Key.CAB_SIGNAL,
}
_UNDER_EVERY_CEILING_KMH = 35
# Beyond the train's length: the confidence interval, and the distance from the group to the start of its data.
_REAR_CLEAR_M = 60


def change_code(bench: OnboardBench, code: str | None) -> None:
    """Returns once the onboard shows it."""
    bench.circuits.carry(code)
    await_code(bench, code)


def await_code(bench: OnboardBench, code: str | None) -> None:
    outputs, shown = bench.outputs, code or "none"
    limit_s = (CODE_CHANGE_S if code else CODE_LOSS_S) + bench.response_s
    bench.reach(
        f"cab signal {shown}",
        lambda: outputs.status.cab_signal == shown,
        limit_s,
        lambda: str(outputs.status.cab_signal),
    )


def reach(bench: OnboardBench, mode: Mode, kmh: float = 0) -> None:
    if mode in (Mode.TR, Mode.PT):
        raise UserError(f"CTCS-2 has no mode {mode}")
    if mode is Mode.FS:
        bench.circuits.equip()
    _into_standby(bench)
    if mode in _KEYS:
        _leave_standby(bench, mode)
    elif mode is not Mode.SB:
        routes.lead_into(bench, mode)
    if mode is Mode.FS:
        _pass_first_group(bench, kmh)
    if kmh:
        moves.reach_speed(bench, kmh)
        bench.settle()
    if mode is not Mode.IS:
        routes.await_mode(bench, mode, 0)


def _into_standby(bench: OnboardBench) -> None:
    outputs = bench.outputs
    bench.driver.answers[Entry.CARRIER] = CarrierGroup.DOWN.value
    routes.power_up(bench)
    routes.start_mission(bench, Level.CTCS2)
    bench.driver.enter(Entry.CARRIER, CarrierGroup.DOWN.value)
    bench.reach("level CTCS-2", lambda: outputs.status.level is Level.CTCS2, bench.response_s)
    bench.settle()


def _leave_standby(bench: OnboardBench, mode: Mode) -> None:
    if mode is Mode.OS and bench.outputs.status.cab_signal not in ("HU", "H", "none"):
        change_code(bench, "HU")
    bench.driver.press(_KEYS[mode])
    routes.await_mode(bench, Mode.PS if _KEYS[mode] is Key.START else mode, bench.response_s)
    if mode is Mode.CO:
        change_code(bench, "HB")
        routes.await_mode(bench, mode, bench.response_s)
    _release_if_asked(bench)


def _release_if_asked(bench: OnboardBench) -> None:
    """The standard does not say whether the brake of SB goes by itself."""
    outputs = bench.outputs
    if Key.RELEASE in outputs.dialogue.prompts and outputs.status.cab_signal not in ("H", "none"):
        bench.driver.press(Key.RELEASE)
        bench.settle()


def _pass_first_group(bench: OnboardBench, kmh: float) -> None:
    """On until the rear is on described track too, since until then the speed may be held down."""
    group = next(bench.track.next_linked_groups(bench.antenna_m))
    bench.driver.drive(min(kmh or _UNDER_EVERY_CEILING_KMH, _UNDER_EVERY_CEILING_KMH))
    clear_m = group.location_m + bench.declared.train.length_m + _REAR_CLEAR_M
    if kmh:
        moves.run_to(bench, clear_m)
    else:
        moves.stop_at(bench, clear_m)
        bench.settle()
    routes.await_mode(bench, Mode.FS, 0)
