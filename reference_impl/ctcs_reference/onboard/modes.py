"""Changing mode, and what follows from it."""

from ctcs_protocol.ports.dmi_terms import Entry, Key, Notice, Sound
from ctcs_protocol.ports.onboard_data import Data
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder, self_test, sounds
from ctcs_reference.onboard.radio import mission, reports
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Stored
from ctcs_reference.onboard.state.terms import C3Mode, Duty
from ctcs_reference.onboard.supervision import brakes, call_on, on_sight, protections
from ctcs_reference.onboard.tables.display import shown_in
from ctcs_reference.onboard.tables.duties import duties_of
from ctcs_reference.onboard.tables.retention import FATES, Fate
from ctcs_reference.onboard.tables.transitions import TRANSITIONS
from ctcs_reference.tracing import condition, reaction

_NOTHING = Stored()
_ENTRY_OF = {Data.TRAIN_DATA: Entry.CARS, Data.TRAIN_NUMBER: Entry.TRAIN_NUMBER, Data.DRIVER_ID: Entry.DRIVER_ID}


def take_first(ob: Onboard) -> None:
    """After power-up there is no mode until the self-test is passed."""
    if _starts_isolated(ob):
        enter(ob, C3Mode.IS)
    elif not ob.halted and self_test.is_passed(ob):
        enter(ob, C3Mode.SB)


@condition(always="7.2.1 7.2.3.4 7.8.2.1 7.8.4 8.2.2.9 8.10.3", never="5.2.8")
def _starts_isolated(ob: Onboard) -> bool:
    return ob.signals.isolated


def change_if_due(ob: Onboard) -> None:
    if ob.mode is None:
        return
    for transition in TRANSITIONS[ob.mode]:
        if transition.condition(ob) and transition.allowed.value:
            if transition.reason:
                _give_reason(ob, transition.reason)
            enter(ob, transition.to)
            return
    if ob.mode is C3Mode.TR and ob.motion.standing:
        _ask_to_acknowledge_trip(ob)


def enter(ob: Onboard, mode: C3Mode) -> None:
    left, ob.mode = ob.mode, mode
    ob.duties = duties_of(mode)
    ob.cab.shown = shown_in(mode)
    _apply_fates(ob, mode)
    ob.radio.start_selected = False
    ob.radio.trip_exit_acknowledged = False
    protections.restart(ob)
    brakes.on_mode_change(ob)
    call_on.on_mode_change(ob)
    if Duty.VIGILANCE in ob.duties:
        on_sight.begin(ob)
    if mode is C3Mode.TR:
        _raise_trip_alarm(ob)
    recorder.record(ob, RecordKind.MODE_CHANGE, f"{left} to {mode}")
    reports.on_mode_change(ob)
    mission.on_mode_change(ob, left)
    ob.cab.keys.clear()


def _apply_fates(ob: Onboard, mode: C3Mode) -> None:
    for data, fate in FATES[mode].items():
        if fate.value is Fate.DELETED:
            setattr(ob.stored, data.name.lower(), getattr(_NOTHING, data.name.lower()))
        elif fate.value is Fate.RECONFIRMED:
            ob.cab.unconfirmed.add(_ENTRY_OF[data])


@reaction("6.9.3.9 7.9.2.5")
def _give_reason(ob: Onboard, reason: Notice) -> None:
    ob.notify(reason)


@reaction("7.9.7")
def _raise_trip_alarm(ob: Onboard) -> None:
    sounds.play(ob, Sound.TRIP_ALARM)


@reaction("7.9.2.6")
def _ask_to_acknowledge_trip(ob: Onboard) -> None:
    ob.cab.prompts.add(Key.ACKNOWLEDGE_TRIP)
