"""The values that the driver enters, and when each may be entered (6.11)."""

import re
from collections.abc import Callable

from ctcs_protocol.ports.dmi import DmiEntry
from ctcs_protocol.ports.dmi_terms import WHEEL_ENTRIES, CarrierGroup, Entry, Level, Mode, Notice
from ctcs_reference.onboard import level_changes
from ctcs_reference.onboard.ctcs2 import receiver
from ctcs_reference.onboard.radio import mission, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import RbcContact
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.tracing import condition, reaction

_SYNTAX = {
    Entry.DRIVER_ID: r"[0-9A-Z]{1,8}",
    Entry.LEVEL: r"CTCS-[23]",
    Entry.CARRIER: r"down|up",
    Entry.NETWORK_ID: r"[0-9]{1,6}",
    Entry.RBC_ID: r"[0-9]{1,8}",
    Entry.RBC_NUMBER: r"[0-9]{1,16}",
    Entry.TRAIN_NUMBER: r"[A-Z]{0,3}[0-9]{1,5}",
    Entry.CARS: r"[0-9]{1,2}",
    Entry.SPEED_CLASS: r"[0-9]{2,3}",
    Entry.CLOCK: r"[0-9]{1,10}",
} | dict.fromkeys(WHEEL_ENTRIES, r"[0-9]{3,4}")


def take(ob: Onboard, event: DmiEntry) -> None:
    entry, value = event.entry, event.value
    well_formed = entry in _SYNTAX and re.fullmatch(_SYNTAX[entry], value)
    if well_formed and _TAKERS[entry](ob, entry, value):
        ob.cab.unconfirmed.discard(entry)
    else:
        ob.notify(Notice.ENTRY_REFUSED)


@condition(always="6.11.4")
def _is_starting_a_mission(ob: Onboard) -> bool:
    return ob.mode is C3Mode.SB and ob.motion.standing and ob.cab.brake_test_passed


@condition(always="6.11.6")
def _may_select_level(ob: Onboard) -> bool:
    modes = (Mode.SB, Mode.OS, Mode.CO, Mode.FS, Mode.PS)
    return ob.motion.standing and ob.current_mode in modes and ob.cab.brake_test_passed


def _take_driver_id(ob: Onboard, entry: Entry, value: str) -> bool:
    if not ob.motion.standing and not ob.national.driver_change_while_moving:
        return False
    ob.stored.driver_id = value
    return True


def _take_level(ob: Onboard, entry: Entry, value: str) -> bool:
    return _may_select_level(ob) and level_changes.select(ob, Level(value))


def _take_carrier(ob: Onboard, entry: Entry, value: str) -> bool:
    return receiver.select(ob, CarrierGroup(value))


def _take_radio_data(ob: Onboard, entry: Entry, value: str) -> bool:
    if not _is_starting_a_mission(ob):
        return False
    if entry is Entry.NETWORK_ID:
        ob.stored.network_id = value
        terminals.register_with_entered_network(ob, value)
    elif entry is Entry.RBC_ID:
        if int(value) >> 24:
            return False
        mission.abandon_start(ob)
        ob.cab.entered_rbc_id, ob.stored.rbc_contact = int(value), None
    elif ob.cab.entered_rbc_id is None:
        return False
    else:
        ob.stored.rbc_contact = RbcContact(ob.cab.entered_rbc_id, value)
        ob.cab.entered_rbc_id, ob.cab.rbc_called = None, False
    return True


@condition(never="6.11.4")
def _take_train_number(ob: Onboard, entry: Entry, value: str) -> bool:
    ob.stored.train_number = value
    if not ob.cab.unconfirmed:
        mission.on_train_number_changed(ob)
    return True


def _take_cars(ob: Onboard, entry: Entry, value: str) -> bool:
    if not _is_starting_a_mission(ob) or not _is_this_train(ob, int(value)):
        return False
    ob.stored.train_data = int(value)
    mission.on_train_data_entered(ob)
    return True


@condition(never="6.1.8")
def _take_clock(ob: Onboard, entry: Entry, value: str) -> bool:
    ob.memory.clock_offset_s = int(value) - ob.now_ms // 1000
    return True


@condition(always="general:4.2.2.4 ctcs2:5.2.2")
def _is_this_train(ob: Onboard, cars: int) -> bool:
    return cars == ob.declared.train.cars


def _take_speed_class(ob: Onboard, entry: Entry, value: str) -> bool:
    offered = ob.declared.speed_classes_kmh if "speed-class-selection" in ob.declared.options else ()
    if int(value) not in offered or not _may_set_speed_class(ob):
        return False
    ob.memory.speed_class_kmh = int(value)
    return True


@condition(never="ctcs2:4.3", always="ctcs2:4.3")
def _may_set_speed_class(ob: Onboard) -> bool:
    return ob.mode is C3Mode.SB and ob.motion.standing


def _take_wheel(ob: Onboard, entry: Entry, value: str) -> bool:
    wheel = WHEEL_ENTRIES.index(entry)
    at_rest = ob.mode is C3Mode.SB and ob.motion.standing
    if not at_rest or wheel >= len(ob.memory.wheel_mm) or not _fits_the_train(ob, int(value)):
        return False
    _set_diameter(ob, wheel, int(value))
    return True


@condition(always="6.4.4")
def _fits_the_train(ob: Onboard, diameter_mm: int) -> bool:
    return ob.declared.train.min_wheel_mm <= diameter_mm <= ob.declared.train.max_wheel_mm


@reaction("6.4.4 general:4.2.1.4")
def _set_diameter(ob: Onboard, wheel: int, diameter_mm: int) -> None:
    distances = ob.motion.sensor_distances_m
    if wheel < len(distances) and (distance_m := distances[wheel]) is not None:
        # The pulses counted so far must not be measured again with the new diameter.
        distances[wheel] = distance_m * diameter_mm / ob.memory.wheel_mm[wheel]
    ob.memory.wheel_mm[wheel] = diameter_mm


_TAKERS: dict[Entry, Callable[[Onboard, Entry, str], bool]] = {
    Entry.DRIVER_ID: _take_driver_id,
    Entry.LEVEL: _take_level,
    Entry.CARRIER: _take_carrier,
    Entry.NETWORK_ID: _take_radio_data,
    Entry.RBC_ID: _take_radio_data,
    Entry.RBC_NUMBER: _take_radio_data,
    Entry.TRAIN_NUMBER: _take_train_number,
    Entry.CARS: _take_cars,
    Entry.SPEED_CLASS: _take_speed_class,
    Entry.CLOCK: _take_clock,
} | dict.fromkeys(WHEEL_ENTRIES, _take_wheel)
