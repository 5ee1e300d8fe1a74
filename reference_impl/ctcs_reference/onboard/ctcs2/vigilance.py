"""The driver's confirmations under a fixed ceiling: in OS, in CO without a curve, and in CS near a red signal."""

from ctcs_protocol.ports.dmi_terms import Key, Mode, Sound
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import OnSightRun
from ctcs_reference.onboard.supervision import vigilance
from ctcs_reference.tracing import Row


def _terms(name: str, clauses: str, prompt_m: int, brake_m: int, sound: Sound) -> vigilance.Terms:
    return vigilance.Terms(
        Row(f"{name} prompt distance", clauses, prompt_m, prompt_m - 30, prompt_m + 30),
        Row(f"{name} prompt time", clauses, 50, 45, 55),
        Row(f"{name} brake distance", clauses, brake_m, brake_m - 30, brake_m + 30),
        Row(f"{name} brake time", clauses, 60, 55, 65),
        sound,
    )


_ON_SIGHT = _terms("OS", "8.6.4", 200, 300, Sound.VIGILANCE)
_CALL_ON = _terms("CO", "8.5.4.4", 200, 300, Sound.CALL_ON_VIGILANCE)
_UNDER_HU = _terms("CS under HU", "8.8.4.2", 150, 200, Sound.VIGILANCE)
_AFTER_HB = _terms("CS after HB", "8.8.7.2", 150, 200, Sound.VIGILANCE)


def _terms_in_force(ob: Onboard) -> vigilance.Terms | None:
    c2, code = ob.ctcs2, ob.track.code
    if c2.mode is Mode.OS:
        return _ON_SIGHT
    if c2.mode is Mode.CO and c2.stored.authority is None:
        return _CALL_ON
    if c2.mode is Mode.CS and code == "HU":
        return _UNDER_HU
    return _AFTER_HB if c2.mode is Mode.CS and code is None and c2.receiver.previous_code == "HB" else None


def is_overdue(ob: Onboard) -> bool:
    """Also prompts the driver when it is time to."""
    c2, terms, odometer_m = ob.ctcs2, _terms_in_force(ob), ob.motion.odometer_m
    if terms is None:
        c2.vigilance = None
        return False
    if c2.vigilance is None or Key.VIGILANCE in ob.cab.keys:
        c2.vigilance = OnSightRun(odometer_m, odometer_m, ob.now_ms)
    return vigilance.is_overdue(ob, c2.vigilance, terms)
