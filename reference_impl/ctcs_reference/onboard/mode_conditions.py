"""The conditions of table 9."""

from ctcs_protocol.ports.dmi_terms import Key, Level, Mode
from ctcs_reference.onboard.cab.start_of_mission import has_train_data
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Trigger
from ctcs_reference.onboard.supervision import call_on
from ctcs_reference.tracing import condition, quantity

_INTO_SL = "7.2.4.5 7.7.3 7.12"


def isolated(ob: Onboard) -> bool:
    """While the CTCS-2 module leads, it is the one that heeds the switch."""
    return ob.ctcs2.mode is Mode.IS if ob.ctcs2_leads else ob.signals.isolated


def cab_opened(ob: Onboard) -> bool:
    return ob.signals.cab_active


@condition(never="5.4.1.1.a")
def cab_closed(ob: Onboard) -> bool:
    return not ob.signals.cab_active


def put_to_sleep(ob: Onboard) -> bool:
    return _has_sleep_signal(ob) and _is_unmanned(ob) and _stands_to_sleep(ob)


@condition(always=f"{_INTO_SL} 5.4.1.1.e", never="5.4.1.1.e")
def _has_sleep_signal(ob: Onboard) -> bool:
    return ob.signals.sleep


@condition(always=_INTO_SL)
def _is_unmanned(ob: Onboard) -> bool:
    return cab_closed(ob)


@condition(always=_INTO_SL)
def _stands_to_sleep(ob: Onboard) -> bool:
    return ob.motion.standing


def woken_at_standstill(ob: Onboard) -> bool:
    return not ob.signals.sleep and _stands_to_wake(ob)


@condition(always="7.2.3.3 7.7.4.1 7.12")
def _stands_to_wake(ob: Onboard) -> bool:
    return ob.motion.standing


def shunting_ended(ob: Onboard) -> bool:
    return Key.SHUNTING in ob.cab.keys and _stands_to_end_shunting(ob)


@condition(always="7.2.3.2 7.6.4.1 7.12")
def _stands_to_end_shunting(ob: Onboard) -> bool:
    return ob.motion.standing


def shunting_authorised(ob: Onboard) -> bool:
    return Trigger.SHUNTING_AUTHORISED in ob.triggers and _stands_to_shunt(ob)


@condition(always="7.6.3 7.12")
def _stands_to_shunt(ob: Onboard) -> bool:
    return ob.motion.standing


def on_sight_selected(ob: Onboard) -> bool:
    if Key.ON_SIGHT not in ob.cab.keys or at_ctcs2(ob):
        return False
    return _knows_the_train(ob) and _is_slow_enough_for_on_sight(ob)


@condition(always="7.2.4.1 7.12")
def _knows_the_train(ob: Onboard) -> bool:
    return has_train_data(ob)


@condition(always="7.2.4.1 7.3.3 7.4.4.2 7.5.4.2 7.10.4.1 7.12")
def _is_slow_enough_for_on_sight(ob: Onboard) -> bool:
    return ob.motion.standing or ob.motion.speed_kmh <= ob.national.on_sight_selection_kmh


def trip_acknowledged(ob: Onboard) -> bool:
    return Key.ACKNOWLEDGE_TRIP in ob.cab.keys and _stands_after_trip(ob)


@condition(always="7.9.4.2 7.10.3 7.12")
def _stands_after_trip(ob: Onboard) -> bool:
    return ob.motion.standing


def passed_eoa(ob: Onboard) -> bool:
    authority = ob.stored.authority
    return authority is not None and _front_that_trips_m(ob) > authority.end_m


@quantity("6.5.1.8.b 7.4.4.6 7.5.4.7 7.9.3.4 7.9.3.8 7.12", 30)
def _front_that_trips_m(ob: Onboard) -> float:
    return ob.track.min_front_m


def full_authority(ob: Onboard) -> bool:
    return _can_use_authority(ob) and call_on.current_area(ob) is None


def entered_call_on_area(ob: Onboard) -> bool:
    return bool(ob.stored.mode_profile) and _can_use_authority(ob) and call_on.current_area(ob) is not None


def call_on_acknowledged(ob: Onboard) -> bool:
    return _driver_accepts_call_on(ob) and entered_call_on_area(ob)


@condition(always="7.2.4.2 7.4.3.1 7.4.3.3 7.4.3.5 7.5.4.3 7.10.4.2 7.12")
def _driver_accepts_call_on(ob: Onboard) -> bool:
    return Key.ACKNOWLEDGE_CALL_ON in ob.cab.keys


def call_on_acknowledged_ahead(ob: Onboard) -> bool:
    return _driver_accepts_call_on(ob) and call_on.area_to_acknowledge(ob) is not None


def _can_use_authority(ob: Onboard) -> bool:
    return ob.stored.authority is not None and ob.signals.cab_active and has_train_data(ob) and not at_ctcs2(ob)


def at_ctcs2(ob: Onboard) -> bool:
    return ob.stored.level is Level.CTCS2


def ctcs2_started(ob: Onboard) -> bool:
    return at_ctcs2(ob) and ob.ctcs2.arranged_for is not None and ob.ctcs2.mode is Mode.PS and ob.signals.cab_active


def ctcs2_left_standby(ob: Onboard) -> bool:
    return at_ctcs2(ob) and ob.ctcs2.mode in (Mode.OS, Mode.SH, Mode.CS) and ob.signals.cab_active


def trip_acknowledged_at_ctcs2(ob: Onboard) -> bool:
    return at_ctcs2(ob) and trip_acknowledged(ob)


def back_at_ctcs3_in_standby(ob: Onboard) -> bool:
    return not at_ctcs2(ob) and ob.ctcs2.mode is Mode.SB


def back_at_ctcs3_without_authority(ob: Onboard) -> bool:
    return not at_ctcs2(ob) and ob.stored.authority is None
