"""Leads the driver through the start of a mission in SB: brake test, data, the call to the RBC, start."""

from ctcs_protocol.ports.dmi_terms import Entry, Key, Level
from ctcs_reference.onboard.cab import self_test
from ctcs_reference.onboard.radio import sessions, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.tracing import condition, reaction


def has_train_data(ob: Onboard) -> bool:
    """Whether the train's data is complete and confirmed."""
    stored = ob.stored
    return bool(stored.train_data and stored.train_number and stored.level) and not ob.cab.unconfirmed


def lead(ob: Onboard) -> None:
    cab = ob.cab
    cab.asks_for = None
    if ob.mode is not C3Mode.SB or not ob.signals.cab_active:
        if cab.brake_test_stage is not None:
            self_test.end_brake_test(ob)
        return
    if _lacks(ob, Entry.DRIVER_ID, ob.stored.driver_id):
        _ask(ob, Entry.DRIVER_ID)
    elif not cab.brake_test_passed:
        self_test.run_brake_test(ob)
    elif ob.stored.level is None:
        _ask_for_level(ob)
    else:
        _lead_at_level(ob)


def _lead_at_level(ob: Onboard) -> None:
    radio_entry = _next_radio_entry(ob) if ob.stored.level is Level.CTCS3 else None
    train_entry = _next_train_entry(ob)
    first, second = (train_entry, radio_entry) if ob.settings.train_data_before_call else (radio_entry, train_entry)
    if entry := first or second:
        _ask(ob, entry)
    elif not ob.radio.start_selected:
        ob.cab.prompts.add(Key.START)
    waits_for_train_data = ob.settings.train_data_before_call and train_entry is not None
    if ob.stored.level is Level.CTCS3 and not (radio_entry or waits_for_train_data or ob.cab.rbc_called):
        _call_rbc(ob)


def _next_radio_entry(ob: Onboard) -> Entry | None:
    if ob.stored.network_id is None:
        return Entry.NETWORK_ID
    if ob.stored.rbc_contact is not None:
        return None
    return Entry.RBC_ID if ob.cab.entered_rbc_id is None else Entry.RBC_NUMBER


def _next_train_entry(ob: Onboard) -> Entry | None:
    if _lacks(ob, Entry.TRAIN_NUMBER, ob.stored.train_number):
        return Entry.TRAIN_NUMBER
    return Entry.CARS if _lacks(ob, Entry.CARS, ob.stored.train_data) else None


def _lacks(ob: Onboard, entry: Entry, value: object) -> bool:
    return value is None or entry in ob.cab.unconfirmed


@reaction("6.11.2")
def _ask(ob: Onboard, entry: Entry) -> None:
    ob.cab.asks_for = entry


@reaction("6.2.5")
def _ask_for_level(ob: Onboard) -> None:
    _ask(ob, Entry.LEVEL)


@reaction("6.3.1.5.a")
def _call_rbc(ob: Onboard) -> None:
    if ob.stored.rbc_contact and terminals.any_registered(ob):
        ob.cab.rbc_called = True
        sessions.open_with(ob, ob.stored.rbc_contact)


def stored_value(ob: Onboard, entry: Entry) -> str | None:
    stored, rbc = ob.stored, ob.stored.rbc_contact
    values = {
        Entry.DRIVER_ID: stored.driver_id,
        Entry.LEVEL: stored.level,
        Entry.NETWORK_ID: stored.network_id,
        Entry.RBC_ID: rbc and rbc.id,
        Entry.RBC_NUMBER: rbc and rbc.number,
        Entry.TRAIN_NUMBER: stored.train_number,
        Entry.CARS: stored.train_data,
    }
    return None if values.get(entry) is None else str(values[entry])


def offered_value(ob: Onboard, entry: Entry) -> str | None:
    if entry is Entry.CARS and _is_long_train(ob):
        return str(ob.declared.train.cars)
    return stored_value(ob, entry)


@condition(never="6.11.9")
def _is_long_train(ob: Onboard) -> bool:
    return ob.declared.train.cars in (16, 17)
