"""Failures of the onboard's own units, and whether it makes them known where the standard does not say how."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.base import UnitFailure
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.recorder import JuridicalRecord, RecordKind
from ctcs_protocol.ports.train import OnboardUnit

Reports = Literal["reports", "does not report"]

_OF_ANY_UNIT = {Notice.CHANNEL_FAILURE, Notice.SYSTEM_FAILURE}
_OF_ONE_UNIT = {
    OnboardUnit.ODOMETRY: {Notice.ODOMETRY_FAILURE},
    OnboardUnit.BTM: {Notice.BTM_FAILURE},
    OnboardUnit.BALISE_ANTENNA: {Notice.BALISE_ANTENNA_FAILURE, Notice.BTM_FAILURE},
    OnboardUnit.TCR: {Notice.TCR_FAILURE},
    OnboardUnit.TCR_ANTENNA: {Notice.TCR_ANTENNA_FAILURE, Notice.TCR_FAILURE},
    OnboardUnit.MOBILE_TERMINAL: {Notice.RADIO_UNAVAILABLE},
    OnboardUnit.RECORDER: {Notice.RECORDER_FAILURE},
}


@action("channel {channel} of the {unit} {change}", needs=("units",))
def channel_fails(
    bench: OnboardBench, channel: Literal["1", "2"], unit: OnboardUnit, change: Literal["fails", "is repaired"]
) -> None:
    if change == "fails":
        _fail(bench, unit, int(channel) - 1)
    else:
        bench.send(UnitFailure(unit, int(channel) - 1, failed=False))


@action("both channels of the {unit} fail", needs=("units",))
def both_channels_fail(bench: OnboardBench, unit: OnboardUnit) -> None:
    _fail(bench, unit, 0)
    _fail(bench, unit, 1)


def _fail(bench: OnboardBench, unit: OnboardUnit, channel: int) -> None:
    bench.send(UnitFailure(unit, channel))
    if unit is OnboardUnit.MOBILE_TERMINAL:
        # The network drops the call of a dead terminal, which frees the RBC for a call from the other.
        for rbc in bench.network.rbcs.values():
            if rbc.terminal == channel:
                bench.network.break_connection(rbc, orderly=False)


@observation("the DMI {verb} a fault of the {unit}", needs=("dmi",))
def dmi_reports(bench: OnboardBench, verb: Reports, unit: OnboardUnit) -> Expectation:
    """By a notice for that unit, for a failed channel or for a system failure."""
    return _expect(bench, verb, unit, or_recorded=False)


@observation("the DMI or the recorder {verb} a fault of the {unit}", needs=("dmi", "recorder"))
def dmi_or_recorder_reports(bench: OnboardBench, verb: Reports, unit: OnboardUnit) -> Expectation:
    """By such a notice, or by an entry for a unit failure since the stimulus."""
    return _expect(bench, verb, unit, or_recorded=True)


def _expect(bench: OnboardBench, verb: Reports, unit: OnboardUnit, or_recorded: bool) -> Expectation:
    notices = _OF_ANY_UNIT | _OF_ONE_UNIT.get(unit, set())
    logged = bench.outputs.watch(
        lambda one: isinstance(one.event, JuridicalRecord) and one.event.kind is RecordKind.UNIT_FAILURE
    )

    def signs() -> str:
        shown = sorted(notices & bench.outputs.texts.notices)
        return ", ".join([*shown, *(["a recorder entry"] if or_recorded and logged() else [])])

    wanted = verb == "reports"
    return Expectation(
        f"signs of a fault of the {unit}",
        "some" if wanted else "none",
        lambda: bool(signs()) is wanted,
        lambda: signs() or "none",
        from_now=not wanted,
    )
