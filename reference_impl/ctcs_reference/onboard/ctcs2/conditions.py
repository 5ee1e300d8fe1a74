"""The conditions of table 19."""

from ctcs_protocol.ports.dmi_terms import Key
from ctcs_reference.onboard.cab.start_of_mission import has_train_data
from ctcs_reference.onboard.ctcs2 import line_data, sections
from ctcs_reference.onboard.ctcs2.state import PROCEED_CODES, STOP_CODES
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.tracing import Row, condition

_CALL_ON_KMH = Row("top speed to enter CO", "8.3.3.4 8.4.3.5 8.5.2.1 8.5.2.2 8.6.3.5", 40, 30, 44)
_CALL_ON_SBI_KMH = Row("top SBI to enter CO", "8.4.3.5 8.5.2.1", 45, 40, 50)
_SHORT_OF_DATA_KMH = Row("speed at which short data ends FS", "8.3.2.2.c", 45, 15, 80)


def _pressed_at_standstill(ob: Onboard, key: Key) -> bool:
    return _is_pressed(ob, key) and ob.ctcs2_leads and _stands(ob)


def _is_pressed(ob: Onboard, key: Key) -> bool:
    return key in ob.cab.keys


@condition(always="8.2.3.1 8.2.3.2 8.2.3.3 8.2.3.4 8.3.2.1 8.6.2.b 8.7.2 8.8.2 8.11")
def _stands(ob: Onboard) -> bool:
    return ob.motion.standing


def started(ob: Onboard) -> bool:
    return _pressed_at_standstill(ob, Key.START) and has_train_data(ob)


def on_sight_selected(ob: Onboard) -> bool:
    return _asks_for_on_sight(ob) and ob.ctcs2_leads and _stands(ob) and _forbids(ob.track.code) and has_train_data(ob)


@condition(never="8.6.2.c", always="8.6.2.c")
def _asks_for_on_sight(ob: Onboard) -> bool:
    return _is_pressed(ob, Key.ON_SIGHT)


@condition(never="8.6.2.a", always="8.6.2.a")
def _forbids(code: str | None) -> bool:
    return code is None or code in STOP_CODES


def shunting_key(ob: Onboard) -> bool:
    return _pressed_at_standstill(ob, Key.SHUNTING)


def cab_signal_key(ob: Onboard) -> bool:
    return _pressed_at_standstill(ob, Key.CAB_SIGNAL) and has_train_data(ob)


def put_to_sleep(ob: Onboard) -> bool:
    return ob.signals.sleep and cab_closed(ob) and ob.motion.standing


def woken_at_standstill(ob: Onboard) -> bool:
    return not ob.signals.sleep and ob.motion.standing


def isolated(ob: Onboard) -> bool:
    return ob.signals.isolated


def cab_closed(ob: Onboard) -> bool:
    return not ob.signals.cab_active


def cab_opened(ob: Onboard) -> bool:
    return ob.signals.cab_active


def absolute_stop_released(ob: Onboard) -> bool:
    return ob.ctcs2.absolute_stop and _pressed_at_standstill(ob, Key.RELEASE)


def shunting_danger_released(ob: Onboard) -> bool:
    return ob.ctcs2.shunting_danger and _pressed_at_standstill(ob, Key.RELEASE)


def _is_described(ob: Onboard) -> bool:
    return ob.ctcs2.last_group is not None and sections.is_in_step(ob) and line_data.end_m(ob) is not None


def described_under_hu_or_better(ob: Onboard) -> bool:
    return (ob.track.code in PROCEED_CODES or ob.track.code == "HU") and _is_described(ob)


def described_under_proceed(ob: Onboard) -> bool:
    return ob.track.code in PROCEED_CODES and _is_described(ob)


def undescribed_under_proceed(ob: Onboard) -> bool:
    return ob.track.code in PROCEED_CODES and not _is_described(ob)


def position_uncertain(ob: Onboard) -> bool:
    return ob.ctcs2.last_group is None


def beyond_the_data(ob: Onboard) -> bool:
    return line_data.end_m(ob) is None


def slowed_by_short_data(ob: Onboard) -> bool:
    """The curve to the end of the data has come down to the speed that PS allows, and so has the train."""
    limits, top_kmh = ob.supervision.limits, _SHORT_OF_DATA_KMH.value
    if not (ob.ctcs2.short_of_data and ob.ctcs2_leads and limits and limits.target and limits.target.is_eoa):
        return False
    return limits.permitted <= top_kmh and ob.motion.speed_kmh < top_kmh


def leaving_a_siding(ob: Onboard) -> bool:
    c2 = ob.ctcs2
    cleared = c2.receiver.changed_ms == ob.now_ms and c2.receiver.previous_code == "HU"
    optional = "ps-on-siding-departure" in ob.declared.options
    return optional and c2.side_route and cleared and ob.track.code in PROCEED_CODES and ob.motion.standing


def called_on(ob: Onboard) -> bool:
    return ob.track.code == "HB" and ob.motion.speed_kmh <= _CALL_ON_KMH.value


def may_acknowledge_call_on(ob: Onboard) -> bool:
    limits = ob.supervision.limits
    return called_on(ob) and limits is not None and limits.sbi <= _CALL_ON_SBI_KMH.value


def call_on_acknowledged(ob: Onboard) -> bool:
    """In the background there is no driver to ask."""
    return may_acknowledge_call_on(ob) and (not ob.ctcs2_leads or _acknowledges(ob))


@condition(always="8.4.3.5 8.5.2.1")
def _acknowledges(ob: Onboard) -> bool:
    return _is_pressed(ob, Key.ACKNOWLEDGE_CALL_ON)
