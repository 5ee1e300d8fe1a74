"""Whether the onboard makes a fault of its own known, where the standard does not say in which words."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.observations import observation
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
