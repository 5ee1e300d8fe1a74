"""Orders from the trackside to open or end a session."""

from ctcs_protocol.language.codes import LAST_KNOWN_RBC, SHORT_NUMBER
from ctcs_protocol.language.units import digits, group_id
from ctcs_reference.onboard.radio import sessions, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import RbcContact
from ctcs_reference.onboard.state.terms import C3Mode, Item
from ctcs_reference.tracing import condition, reaction


def contact_in(ob: Onboard, item: Item) -> RbcContact | None:
    packet = item.content
    if packet["NID_RBC"] == LAST_KNOWN_RBC:
        return ob.stored.rbc_contact
    number = ob.declared.rbc_short_number if _is_short_number(packet["NID_RADIO"]) else digits(packet["NID_RADIO"], 64)
    return RbcContact(group_id(packet["NID_C"], packet["NID_RBC"]), number)


@condition(never="balise:7.2.5.4")
def _is_short_number(raw: int) -> bool:
    return raw == SHORT_NUMBER


def may_call(ob: Onboard, item: Item) -> bool:
    if ob.mode is C3Mode.SL:
        return bool(item.content["Q_SLEEPSESSION"])
    return ob.signals.cab_active and ob.mode is not C3Mode.SH


def obey(ob: Onboard, item: Item) -> None:
    rbc = contact_in(ob, item)
    if rbc is None:
        return
    if item.content["Q_RBC"] == 0:
        _end_as_ordered(ob, rbc)
    elif ob.mode is not C3Mode.SH and _can_reach_network(ob):
        _open_as_ordered(ob, item, rbc)


@condition(always="6.3.1.4")
def _can_reach_network(ob: Onboard) -> bool:
    return terminals.any_registered(ob)


@reaction("6.3.1.9.a")
def _end_as_ordered(ob: Onboard, rbc: RbcContact) -> None:
    for session in tuple(ob.radio.sessions):
        if session.rbc.id == rbc.id:
            sessions.terminate(ob, session)


@reaction("6.3.1.5.b 6.3.1.6")
def _open_as_ordered(ob: Onboard, item: Item, rbc: RbcContact) -> None:
    order = ob.stored.handover_order
    if order is None or order.accepting.id != rbc.id:
        if ob.stored.rbc_contact is None or ob.stored.rbc_contact.id != rbc.id:
            ob.stored.handover_order = None
            _end_others(ob, rbc)
        ob.stored.rbc_contact = rbc
    if may_call(ob, item):
        sessions.open_with(ob, rbc)


@reaction("6.3.1.6")
def _end_others(ob: Onboard, rbc: RbcContact) -> None:
    for session in tuple(ob.radio.sessions):
        if session.rbc.id != rbc.id:
            sessions.terminate(ob, session)
