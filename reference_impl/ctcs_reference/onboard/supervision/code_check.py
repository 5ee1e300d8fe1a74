"""Annex A: in CTCS-3 FS, the RBC's authority is checked against the code in the rails."""

from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.dmi_terms import Mode, Notice, Sound
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.cab import recorder, sounds
from ctcs_reference.onboard.radio import outbox
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Authority
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Trigger
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.onboard.track import authority
from ctcs_reference.tracing import Row, condition, quantity, reaction

_FREE_BLOCKS = {
    code: Row(f"free blocks under {code}", "A.4.b", count, count - 1, count + 1)
    for code, count in {"L3": 5, "L2": 4, "L": 3, "LU": 2}.items()
}
_UNCHECKED_BLOCKS = Row[int | None]("free blocks under L4 and L5", "A.3", None, 2)
_LASTING_S = Row("time that an excess must last", "A.4.a", 5, 1, 9)
_EXCESS_M = Row("tolerated excess over CTCS-2", "A.5.c", 100, 0, 250)
_CEILINGS_KMH = {"U": Row("ceiling under U", "A.6.a", 80, 70, 90), "HU": Row("ceiling under HU", "A.6.b", 40, 30, 50)}

_OWN_BLOCK_AND_MARGIN = 1 + 2


def supervise(ob: Onboard) -> None:
    check, code = ob.code_check, ob.track.code
    previous, check.code = check.code, code
    if check.shortened:
        _follow_up(ob, code != previous)
    if not _applies_in(ob.mode) or not _can_read_codes(ob):
        check.excess_since_ms = None
        _lift_ceiling(ob)
        return
    if code == "H" or (code is None and previous == "HU"):
        _trip(ob, code or "HU lost")
    _check_length(ob, code)
    if code not in _CEILINGS_KMH:
        _lift_ceiling(ob)
    elif _ctcs2_knows_the_line(ob):
        _lift_ceiling(ob)
        _compare_with_ctcs2(ob)
    else:
        _hold_down(ob, code)


@condition(never="6.1.7 A.2", always="A.3")
def _applies_in(mode: C3Mode | None) -> bool:
    return mode is C3Mode.FS


@condition(always="A.10")
def _can_read_codes(ob: Onboard) -> bool:
    return not is_out(ob, OnboardUnit.TCR)


@reaction("A.7")
def _trip(ob: Onboard, why: str) -> None:
    ob.triggers.add(Trigger.CODE_TRIP)
    _record(ob, f"trip: {why}")


@reaction("A.9")
def _record(ob: Onboard, detail: str) -> None:
    recorder.record(ob, RecordKind.CODE_CHECK, detail)


def _check_length(ob: Onboard, code: str | None) -> None:
    check, held = ob.code_check, ob.stored.authority
    free = _FREE_BLOCKS[code].value if code in _FREE_BLOCKS else None
    free = _UNCHECKED_BLOCKS.value if code in ("L4", "L5") else free
    if free is None or held is None:
        check.excess_since_ms = None
        return
    end_m = ob.track.front_m + (free + _OWN_BLOCK_AND_MARGIN) * _block_length_m(ob, _mean_gradient(ob, held))
    if held.end_m <= end_m:
        check.excess_since_ms = None
    elif check.excess_since_ms is None:
        check.excess_since_ms = ob.now_ms
    elif ob.now_ms - check.excess_since_ms >= _LASTING_S.value * 1000:
        _shorten(ob, end_m)


@quantity("A.4.c", -200, 200)
def _block_length_m(ob: Onboard, permille: float) -> float:
    bands = ob.declared.block_lengths
    return next((band for band in bands if permille >= band.from_permille), bands[-1]).length_m


def _mean_gradient(ob: Onboard, held: Authority) -> float:
    lengths = [
        (max(0, min(one.end_m, held.end_m) - max(one.start_m, ob.track.front_m)), one.value)
        for one in ob.stored.gradients
    ]
    total_m = sum(length_m for length_m, _ in lengths)
    fall = sum(length_m * permille for length_m, permille in lengths if _counts(permille))
    return fall / total_m if total_m else 0


@condition(never="A.4.d", always="A.4.d")
def _counts(permille: int) -> bool:
    return permille < 0


@condition(never="A.5.a", always="A.6.a A.6.b")
def _ctcs2_knows_the_line(ob: Onboard) -> bool:
    return ob.ctcs2.mode is Mode.FS


@reaction("A.5.b A.5.c")
def _compare_with_ctcs2(ob: Onboard) -> None:
    held, by_code = ob.stored.authority, ob.ctcs2.stored.authority
    if held and by_code and held.end_m - by_code.end_m > _EXCESS_M.value:
        _shorten(ob, by_code.end_m)
        _warn_of_mismatch(ob)


@reaction("A.5.d")
def _warn_of_mismatch(ob: Onboard) -> None:
    _warn(ob, Notice.AUTHORITY_MISMATCH)


@reaction("A.6.c")
def _warn_of_partial_supervision(ob: Onboard) -> None:
    _warn(ob, Notice.CTCS2_NOT_IN_FS)


def _warn(ob: Onboard, notice: Notice) -> None:
    if _is_moving(ob):
        ob.notify(notice)
        sounds.play_twice(ob, Sound.PREPARE_TO_STOP)


@condition(always="A.5.d A.6.c")
def _is_moving(ob: Onboard) -> bool:
    return not ob.motion.standing


def _hold_down(ob: Onboard, code: str) -> None:
    """The ceiling joins the speed profile only once the train is under it, or it would bring the emergency brake."""
    check, ceiling_kmh = ob.code_check, _CEILINGS_KMH[code].value
    if check.braking_to_kmh != ceiling_kmh:
        check.braking_to_kmh = ceiling_kmh
        ob.supervision.causes.add(Cause.CODE_CHECK)
        _record(ob, f"ceiling of {ceiling_kmh} km/h under {code}")
        _warn_of_partial_supervision(ob)
    if ob.motion.speed_kmh <= ceiling_kmh:
        ob.supervision.causes.discard(Cause.CODE_CHECK)
        check.ceiling_kmh = ceiling_kmh
    if code == "HU" and Trigger.ABSOLUTE_STOP in ob.triggers:
        _trip_for_absolute_stop(ob)


@reaction("A.6.b")
def _trip_for_absolute_stop(ob: Onboard) -> None:
    ob.notify(Notice.ABSOLUTE_STOP)
    _trip(ob, "absolute stop")


def _lift_ceiling(ob: Onboard) -> None:
    check = ob.code_check
    if check.braking_to_kmh is not None:
        check.braking_to_kmh = check.ceiling_kmh = None
        ob.supervision.causes.discard(Cause.CODE_CHECK)


def _shorten(ob: Onboard, end_m: float) -> None:
    check = ob.code_check
    if check.shortened and not _may_shorten_again(check.shortened, end_m):
        return
    ob.stored.authority = check.shortened = Authority(end_m)
    check.excess_since_ms, check.lrbg = None, ob.stored.position
    authority.cut_description(ob, end_m)
    _record(ob, f"EoA shortened to {end_m - ob.track.front_m:.0f} m ahead under {ob.track.code}")


@condition(never="A.8.a")
def _may_shorten_again(shortened: Authority, end_m: float) -> bool:
    return end_m < shortened.end_m


def _follow_up(ob: Onboard, code_changed: bool) -> None:
    check = ob.code_check
    if ob.stored.authority is not check.shortened:
        check.shortened = None
    elif code_changed or ob.stored.position is not check.lrbg:
        check.lrbg = ob.stored.position
        _ask_again(ob)


@reaction("A.8.b")
def _ask_again(ob: Onboard) -> None:
    outbox.send(ob, outbox.supervising_session(ob), Up.MA_REQUEST, Q_TRACKDEL=int(_declares_deletion(ob)))


@condition(never="A.8.d")
def _declares_deletion(ob: Onboard) -> bool:
    return ob.code_check.shortened is not None


@condition(never="A.8.c")
def holds_requests_back(ob: Onboard) -> bool:
    return ob.code_check.shortened is not None
