"""Reactions to failures of the onboard's own units (chapters 5 and 10)."""

from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.supervision import failure
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.tracing import Row, condition, reaction

_RECORDER_IS_VITAL = Row("a failed recorder stops the train", "5.2.6.2", False, True)
_WATCHED: dict[str, Row[bool]] = {
    OnboardUnit.BALISE_ANTENNA: Row("watches the balise antenna", "5.2.3.2", True, False),
    OnboardUnit.TCR_ANTENNA: Row("watches the TCR antenna", "5.2.5.3", True, False),
}
_NOTICES: dict[str, Notice] = {
    OnboardUnit.BALISE_ANTENNA: Notice.BALISE_ANTENNA_FAILURE,
    OnboardUnit.TCR_ANTENNA: Notice.TCR_ANTENNA_FAILURE,
    OnboardUnit.RECORDER: Notice.RECORDER_FAILURE,
}
_CAUSES = {Cause.BTM_FAILED, Cause.TCR_FAILED, Cause.DMI_FAILED, Cause.ODOMETRY_UNIT_FAILED}


def supervise(ob: Onboard) -> None:
    if not ob.failed_channels and not ob.noted_failures:
        return
    for unit, channel in sorted(ob.failed_channels - ob.noted_failures):
        _report(ob, unit, channel)
    ob.noted_failures = set(ob.failed_channels)
    if ob.motion.standing:
        ob.supervision.causes -= _CAUSES
    if is_out(ob, OnboardUnit.MAIN_CONTROL) or is_out(ob, OnboardUnit.TRAIN_BUS):
        _halt(ob)
    elif ob.mode is not C3Mode.SL:
        _brake_for_units_out(ob)


@reaction("general:4.2.3.1")
def _report(ob: Onboard, unit: str, channel: int) -> None:
    if unit not in _WATCHED or _WATCHED[unit].value:
        recorder.record(ob, RecordKind.UNIT_FAILURE, f"{unit} {channel + 1}")
        ob.notify(_NOTICES.get(unit, Notice.CHANNEL_FAILURE))


def _brake_for_units_out(ob: Onboard) -> None:
    if is_out(ob, OnboardUnit.ODOMETRY):
        _brake_for_odometry(ob)
    if is_out(ob, OnboardUnit.BTM):
        _brake_for_btm(ob)
    if is_out(ob, OnboardUnit.DMI):
        _brake_for_dmi(ob)
    if is_out(ob, OnboardUnit.TCR):
        ob.notify(Notice.TCR_FAILURE)
        if _needs_the_tcr(ob):
            ob.supervision.causes.add(Cause.TCR_FAILED)
    if _RECORDER_IS_VITAL.value and is_out(ob, OnboardUnit.RECORDER):
        _halt(ob)


@reaction("5.2.1.3")
def _halt(ob: Onboard) -> None:
    failure.halt(ob)


@reaction("10.7")
def _brake_for_odometry(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.ODOMETRY_UNIT_FAILED)


@reaction("10.4")
def _brake_for_btm(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.BTM_FAILED)


@reaction("10.6")
def _brake_for_dmi(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.DMI_FAILED)


@condition(never="10.5")
def _needs_the_tcr(ob: Onboard) -> bool:
    return ob.ctcs2_leads
