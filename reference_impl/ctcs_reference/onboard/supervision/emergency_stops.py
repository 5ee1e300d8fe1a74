"""Conditional and unconditional emergency stops (6.3.3)."""

from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_reference.onboard.radio import outbox
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import Duty, Item, Trigger
from ctcs_reference.onboard.track import authority
from ctcs_reference.tracing import condition, reaction

_ACCEPTED, _IGNORED, _UNCONDITIONAL = 0, 1, 2  # Q_EMERGENCYSTOP


def in_force(ob: Onboard) -> bool:
    return bool(ob.stored.unconditional_stops or ob.stored.conditional_stops)


def stop_unconditionally(ob: Onboard, item: Item) -> None:
    if Duty.EMERGENCY_STOPS in ob.duties:
        _replace_earlier(ob, item)
        ob.stored.unconditional_stops += (item.content["NID_EM"],)
        ob.triggers.add(Trigger.UNCONDITIONAL_STOP)
        _acknowledge(ob, item, _UNCONDITIONAL)


def stop_conditionally(ob: Onboard, item: Item) -> None:
    if Duty.EMERGENCY_STOPS not in ob.duties:
        return
    stop_m = item.location_m(item.content["D_EMERGENCYSTOP"])
    _replace_earlier(ob, item)
    if _has_passed(ob, stop_m):
        _acknowledge(ob, item, _IGNORED)
        return
    ob.stored.conditional_stops += (item.content["NID_EM"],)
    ob.notify(Notice.EMERGENCY_STOP)
    _acknowledge(ob, item, _ACCEPTED)
    _withdraw(ob, stop_m)


@condition(never="6.3.3.2.a", always="6.3.3.2.b")
def _has_passed(ob: Onboard, stop_m: float) -> bool:
    return ob.track.min_front_m > stop_m


@reaction("6.3.2.12.b 6.3.3.2.b")
def _withdraw(ob: Onboard, stop_m: float) -> None:
    authority.withdraw_to(ob, stop_m)


@reaction("6.3.3.1")
def _replace_earlier(ob: Onboard, item: Item) -> None:
    revoke(ob, item)


def revoke(ob: Onboard, item: Item) -> None:
    stored, number = ob.stored, item.content["NID_EM"]
    if number in stored.conditional_stops:
        stored.conditional_stops = _without(stored.conditional_stops, number)
    elif number in stored.unconditional_stops:
        stored.unconditional_stops = _without(stored.unconditional_stops, number)


def _without(stops: tuple[int, ...], number: int) -> tuple[int, ...]:
    place = stops.index(number)
    return stops[:place] + stops[place + 1 :]


def _acknowledge(ob: Onboard, item: Item, outcome: int) -> None:
    session = outbox.session_with(ob, item.rbc_id)
    outbox.send(ob, session, Up.EMERGENCY_STOP_ACK, NID_EM=item.content["NID_EM"], Q_EMERGENCYSTOP=outcome)
