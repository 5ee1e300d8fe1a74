"""The end of authority, from the code in the rails and the sections that balises describe (8.4.4, 8.4.7, 8.4.9)."""

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_reference.onboard.ctcs2 import line_data, sections
from ctcs_reference.onboard.ctcs2.state import OCCUPANCY_CHECK, SIDE_CODES, STOP_CODES, Section
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Authority
from ctcs_reference.tracing import Row, condition, quantity, reaction

_FREE = {"L5": 7, "L4": 6, "L3": 5, "L2": 4, "L": 3, "LU": 2, "LU2": 2, "U": 1, "U2": 1, "U2S": 1, "HU": 0}
# The standard gives no count for LU2, U2 and U2S, so no clause can hold a device to one.
_FREE_BLOCKS = {
    code: Row(f"free blocks under {code}", "" if code in ("LU2", "U2", "U2S") else "8.4.4.1", count, count + 1)
    for code, count in _FREE.items()
}
_FREE_WHEN_UNCODED = Row("free blocks in an uncoded section", "8.4.7.2", 0, 1)
_TURNOUT_KMH = {"U2": 45, "UU": 45, "U2S": 80, "UUS": 80}
_EXIT_SIGNALS = (2, 4, 7)  # NID_SIGNAL
# Only a signal's own group knows which route is set. Any group further off describes the straight one.
_SIGNAL_GROUP_M = 160


def update(ob: Onboard) -> None:
    c2 = ob.ctcs2
    if c2.mode is Mode.CO:
        _end_at_first_signal(ob)
    elif c2.mode is not Mode.FS:
        c2.stored.authority = None
    elif ob.track.code is None:
        _follow_no_code(ob)
    elif sections.is_in_step(ob):
        _follow_code(ob, ob.track.code)


@reaction("6.1.3")
def _follow_code(ob: Onboard, code: str) -> None:
    if code in SIDE_CODES:
        _keep_only_this_block(ob)
    ends = sections.block_ends(ob)
    if code in SIDE_CODES and len(ends) > 1:
        _end_at(ob, ends, 1)
    else:
        _end_at(ob, ends, _FREE_BLOCKS[code].value if code in _FREE_BLOCKS else 0, _TURNOUT_KMH.get(code, 0))


def _end_at(ob: Onboard, ends: list[Section], blocks: int, speed_kmh: int = 0) -> None:
    c2, described_m = ob.ctcs2, line_data.end_m(ob)
    if described_m is None:
        return
    c2.short_of_data = blocks >= len(ends) or ends[blocks].end_m > described_m + sections.JOINT_M
    if c2.short_of_data:
        _set_end(ob, described_m, 0, in_station=False)
        return
    end = ends[blocks]
    if speed_kmh == _TURNOUT_KMH["UUS"] and c2.large_turnout:
        signal_m, turnout_kmh = c2.large_turnout
        speed_kmh = turnout_kmh if abs(signal_m - end.end_m) < _SIGNAL_GROUP_M else speed_kmh
    _set_end(ob, end.end_m, speed_kmh, end.signal in _EXIT_SIGNALS)


def _set_end(ob: Onboard, end_m: float, speed_kmh: int, in_station: bool) -> None:
    c2, held = ob.ctcs2, ob.ctcs2.stored.authority
    if held is None or held.end_m != end_m or held.end_speed_kmh != speed_kmh:
        c2.stored.authority = Authority(end_m, speed_kmh)
    c2.eoa_in_station = in_station


@reaction("8.3.2.2.a 8.4.9.2")
def _keep_only_this_block(ob: Onboard) -> None:
    c2, ends = ob.ctcs2, sections.block_ends(ob)
    if ends and c2.sections[-1] is not ends[0] and c2.sections_from_m < ends[0].end_m - _SIGNAL_GROUP_M:
        line_data.cut(ob, _kept_up_to_m(ends[0]))


@quantity("8.4.9.1", -600)
def _kept_up_to_m(block_end: Section) -> float:
    return block_end.end_m


def _follow_no_code(ob: Onboard) -> None:
    """Where a code should be, the authority stays as it was, and the brakes see to the rest."""
    c2 = ob.ctcs2
    if c2.receiver.previous_code in (*STOP_CODES, "HB"):
        return
    if is_reverse_running(ob):
        _end_reverse_run(ob)
    elif c2.section and c2.section.carrier_hz == 0:
        _end_at(ob, sections.block_ends(ob), _FREE_WHEN_UNCODED.value)


@reaction("8.4.7.3 ctcs2:4.6")
def _end_reverse_run(ob: Onboard) -> None:
    _end_at(ob, sections.block_ends(ob), 0)


def is_reverse_running(ob: Onboard) -> bool:
    area, track = ob.ctcs2.reverse_area, ob.track
    inside = area is not None and area[0] <= track.max_front_m and track.min_front_m <= area[1] + sections.JOINT_M
    return inside and _checks_occupancy(ob.ctcs2.receiver.signal)


@condition(never="8.4.7.3 8.4.7.4", always="8.4.7.1.c")
def _checks_occupancy(signal: str | None) -> bool:
    return signal == OCCUPANCY_CHECK


@reaction("8.5.4.2")
def _end_at_first_signal(ob: Onboard) -> None:
    c2 = ob.ctcs2
    if ob.track.code == "HB":
        c2.stored.authority = None
    elif c2.stored.authority is None or ob.track.code == "HU":
        # Under HB the signal just passed may still seem to lie ahead, by the odometer.
        passed_m = c2.call_on_from_m + ob.track.correction_m + ob.track.doubt_m + sections.JOINT_M
        ends = [end for end in sections.block_ends(ob) if end.end_m > passed_m]
        if ends and (c2.stored.authority is None or ends[0].end_m < c2.stored.authority.end_m + sections.JOINT_M):
            _set_end(ob, ends[0].end_m, 0, ends[0].signal in _EXIT_SIGNALS)
