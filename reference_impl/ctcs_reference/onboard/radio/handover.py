"""Passing from one RBC to the next, with two terminals or with one."""

from ctcs_reference.onboard.radio import outbox, reports, session_orders, sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session
from ctcs_reference.onboard.state.stored import HandoverOrder
from ctcs_reference.onboard.state.terms import Duty, Item
from ctcs_reference.onboard.tables.acceptance import BUFFERED, holds
from ctcs_reference.tracing import Row, quantity, reaction

_BUFFER_SIZE = Row("buffered messages", "6.3.2.18", 3, 2, 4)


def store_order(ob: Onboard, item: Item) -> None:
    accepting, current = session_orders.contact_in(ob, item), ob.stored.rbc_contact
    if accepting is None or Duty.HANDOVER not in ob.duties:
        return
    earlier = ob.stored.handover_order
    if earlier and earlier.accepting.id == accepting.id:
        earlier.border_m = item.location_m(item.content["D_RBCTR"])
    else:
        _cancel(ob)
        if current and current.id == accepting.id:
            return
        border_m = item.location_m(item.content["D_RBCTR"])
        ob.stored.handover_order = HandoverOrder(border_m, item.heading, accepting, current.id if current else None)
    if session_orders.may_call(ob, item):
        _call_accepting_rbc(ob)


@reaction("6.3.1.5.c")
def _call_accepting_rbc(ob: Onboard) -> None:
    if order := ob.stored.handover_order:
        order.called = True
        sessions.open_with(ob, order.accepting)


def _cancel(ob: Onboard) -> None:
    order, ob.stored.handover_order = ob.stored.handover_order, None
    if order and (session := outbox.session_with(ob, order.accepting.id)):
        sessions.terminate(ob, session)
    _empty_buffer(ob)


@reaction("6.3.2.18")
def _empty_buffer(ob: Onboard) -> None:
    ob.radio.buffered.clear()


def is_accepting(ob: Onboard, session: Session) -> bool:
    order = ob.stored.handover_order
    return order is not None and order.accepting.id == session.rbc.id


def buffer(ob: Onboard, items: list[Item]) -> None:
    if ob.mode and (kept := [item for item in items if holds(BUFFERED, ob.mode, item.kind)]):
        ob.radio.buffered = [*ob.radio.buffered, kept][-_BUFFER_SIZE.value :]


def follow(ob: Onboard) -> list[list[Item]]:
    """Returns the buffered messages, in the cycle in which the accepting RBC starts to supervise."""
    if ob.radio.left_behind and ob.min_rear_m >= ob.radio.left_behind[1]:
        _report_rear_at_border(ob, ob.radio.left_behind[0])
        ob.radio.left_behind = None
    order = ob.stored.handover_order
    if order is None:
        if ob.radio.buffered:
            _empty_buffer(ob)
        return []
    if not order.front_passed and order.heading * (_front_at_border_m(ob) - order.border_m) >= 0:
        order.front_passed = True
        _report_front_at_border(ob)
        if order.called and ob.signals.cab_active and outbox.session_with(ob, order.accepting.id) is None:
            # The earlier call failed, or its session has ended since.
            _call_accepting_rbc(ob)
        if order.handing_over_id is not None:
            ob.radio.left_behind = (order.handing_over_id, order.border_m)
    if not order.front_passed or not _can_take_over(ob, order):
        return []
    ob.stored.rbc_contact, ob.stored.handover_order = order.accepting, None
    buffered, ob.radio.buffered = ob.radio.buffered, []
    return buffered


@quantity("6.5.1.8.a", -30)
def _front_at_border_m(ob: Onboard) -> float:
    return ob.track.max_front_m


def _can_take_over(ob: Onboard, order: HandoverOrder) -> bool:
    """With one terminal, the handing-over RBC supervises for as long as its session lasts."""
    accepting = outbox.session_with(ob, order.accepting.id)
    if accepting and accepting.phase is Phase.ESTABLISHED:
        return True
    return not order.called or outbox.supervising_session(ob) is None


@reaction("6.5.1.5.g")
def _report_front_at_border(ob: Onboard) -> None:
    reports.request(ob)


@reaction("6.5.1.5.h")
def _report_rear_at_border(ob: Onboard, rbc_id: int) -> None:
    if session := outbox.session_with(ob, rbc_id):
        session.report_due = True
