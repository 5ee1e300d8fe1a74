"""What the code in the rails allows in each mode: tables 11 and 17, and the rules for a lost code."""

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.ctcs2 import authority, restrictions, sections
from ctcs_reference.onboard.ctcs2.state import PROCEED_CODES, SIDE_CODES, STOP_CODES
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.tracing import Row

Allowance = tuple[int, Cause | None]
"""A ceiling in km/h, and the brake that is demanded for as long as the code lasts."""

NO_CEILING_KMH = 600


def _speeds(mode: Mode, clauses: str, speeds: dict[str, int]) -> dict[str, Row[int]]:
    return {code: Row(f"{mode} ceiling under {code}", clauses, kmh, kmh + 5) for code, kmh in sorted(speeds.items())}


def _demand(name: str, clauses: str, cause: Cause | None, *wrong: Cause | None) -> Row[Cause | None]:
    return Row(f"brake {name}", clauses, cause, *wrong)


_TABLE_11 = _speeds(Mode.PS, "8.3.4.2", dict.fromkeys(PROCEED_CODES, 45) | {"HB": 40})
_TABLE_17 = _speeds(Mode.CS, "8.8.4.2", dict.fromkeys(PROCEED_CODES, 80) | {"UU": 45, "HU": 20, "HB": 20})
_CALL_ON_KMH = Row("CO ceiling", "8.5.4.1 ctcs2:5.1.6", 40, 35, 45)
_ON_SIGHT_KMH = Row("OS ceiling", "8.6.4", 40, 35, 45)
_SHUNTING_KMH = Row("SH ceiling", "8.7.4.1 ctcs2:5.1.7", 40, 35, 45)
_UNCODED_KMH = Row("FS ceiling without a code", "8.4.7.4", 80, 90)
_AFTER_CALL_ON_KMH = Row("CS ceiling once HB has gone", "8.8.7.2", 20, 0, 25)

_PS_UNCODED_M = Row("PS run without a code", "8.3.4.2", 1500, 1700)
_CS_UNCODED_M = Row("CS run without a code", "8.8.7.1", 1500, 1700)
_CO_UNDESCRIBED_M = Row("CO run without sections", "8.5.4.3", 1500, 1300, 1700)

_SERVICE, _EMERGENCY = Cause.CODE_LOST, Cause.STOP_CODE_LOST
_IN_STANDBY = _demand("in SB", "8.2.1 8.2.4.1", Cause.STANDBY, None)
_PS_UNDER_HU = _demand("in PS under HU", "8.3.4.2", Cause.RED_AHEAD, None, Cause.RED_PASSED)
_PS_UNDER_H = _demand("in PS under H", "8.3.4.2", Cause.RED_PASSED, Cause.RED_AHEAD)
_PS_LOST = _demand("in PS without a code", "8.3.4.2", _SERVICE, None, _EMERGENCY)
_PS_STOP_LOST = _demand("in PS once HU has gone", "8.3.4.2", _EMERGENCY, _SERVICE)
_FS_LOST = _demand("in FS without a code", "8.4.7.1.a 10.2", _SERVICE, None)
_FS_STOP_LOST = _demand("in FS once HU has gone", "8.4.7.1.b ctcs2:5.1.2", _EMERGENCY, _SERVICE)
_CO_STOP_LOST = _demand("in CO once HU has gone", "8.5.7", _EMERGENCY, None)
_OS_LOST = _demand("in OS without a code", "8.6.7", None, _SERVICE)
_SH_LOST = _demand("in SH without a code", "8.7.8", None, _SERVICE)
_CS_UNDER_H = _demand("in CS under H", "8.8.1 8.8.4.2", Cause.RED_PASSED, Cause.RED_AHEAD)
_CS_STOP_LOST = _demand("in CS once HU or H has gone", "8.8.7.3", _EMERGENCY, _SERVICE)
_CS_LOST = _demand("in CS without a code", "8.8.7.4", _SERVICE, None, _EMERGENCY)


def allowance(ob: Onboard) -> Allowance:
    mode, code = ob.ctcs2.mode, ob.track.code
    if mode is Mode.FS:
        return _in_fs(ob, code)
    if mode is Mode.PS:
        return _in_ps(ob, code)
    if mode is Mode.CO:
        return _in_co(ob, code)
    if mode is Mode.CS:
        return _in_cs(ob, code)
    if mode is Mode.OS:
        return _ON_SIGHT_KMH.value, None if code else _OS_LOST.value
    if mode is Mode.SH:
        return _SHUNTING_KMH.value, None if code else _SH_LOST.value
    return NO_CEILING_KMH, _IN_STANDBY.value if mode is Mode.SB else None


def _stop(demand: Row[Cause | None], otherwise_kmh: int) -> Allowance:
    return (0, demand.value) if demand.value else (otherwise_kmh, None)


def _run_without_code_m(ob: Onboard) -> float:
    return ob.motion.odometer_m - ob.ctcs2.receiver.lost_m


def _in_ps(ob: Onboard, code: str | None) -> Allowance:
    previous, usual_kmh = ob.ctcs2.receiver.previous_code, _TABLE_11["L"].value
    if code in _TABLE_11:
        return _TABLE_11[code].value, None
    if code:
        return _stop(_PS_UNDER_H if code == "H" else _PS_UNDER_HU, usual_kmh)
    if previous in SIDE_CODES and _run_without_code_m(ob) < _PS_UNCODED_M.value:
        return _TABLE_11[previous].value, None
    return _stop(_PS_STOP_LOST if previous in STOP_CODES else _PS_LOST, usual_kmh)


def _in_cs(ob: Onboard, code: str | None) -> Allowance:
    previous, usual_kmh = ob.ctcs2.receiver.previous_code, _TABLE_17["L"].value
    if code in _TABLE_17:
        return _TABLE_17[code].value, None
    if code:
        return _stop(_CS_UNDER_H, usual_kmh)
    if previous == "HB":
        return _AFTER_CALL_ON_KMH.value, None
    if previous in SIDE_CODES and _run_without_code_m(ob) < _CS_UNCODED_M.value:
        return _TABLE_17[previous].value, None
    return _stop(_CS_STOP_LOST if previous in STOP_CODES else _CS_LOST, usual_kmh)


def _in_fs(ob: Onboard, code: str | None) -> Allowance:
    ceiling_kmh = NO_CEILING_KMH if restrictions.are_known_at(ob, ob.track.front_m) else restrictions.UNKNOWN_KMH.value
    if code == "H":
        return 0, Cause.RED_PASSED
    if code:
        return ceiling_kmh, None
    if ob.ctcs2.receiver.previous_code in STOP_CODES:
        return _stop(_FS_STOP_LOST, ceiling_kmh)
    if authority.is_reverse_running(ob):
        return ceiling_kmh, None
    if any(section.carrier_hz == 0 for section in sections.near(ob)):
        return min(ceiling_kmh, _UNCODED_KMH.value), None
    return _stop(_FS_LOST, ceiling_kmh)


def _in_co(ob: Onboard, code: str | None) -> Allowance:
    c2 = ob.ctcs2
    if code == "H":
        return 0, Cause.RED_PASSED
    if code is None and c2.receiver.previous_code in STOP_CODES:
        return _stop(_CO_STOP_LOST, _CALL_ON_KMH.value)
    if c2.stored.authority is None and ob.motion.odometer_m - c2.call_on_from_m >= _CO_UNDESCRIBED_M.value:
        return 0, Cause.CALL_ON_USED_UP
    return _CALL_ON_KMH.value, None
