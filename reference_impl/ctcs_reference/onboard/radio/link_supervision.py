"""The reaction to a supervising RBC that has been silent for longer than T_NVCONTACT (6.3.2.3 to 6.3.2.7)."""

from ctcs_protocol.language.codes import ErrorCode
from ctcs_protocol.language.units import milliseconds
from ctcs_protocol.ports.dmi_terms import Level, Notice
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.radio import outbox, sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Session
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import Duty, Trigger
from ctcs_reference.onboard.tables.parameters import SERVICE_BRAKE, TRIP
from ctcs_reference.onboard.track import authority
from ctcs_reference.tracing import reaction


def on_message(ob: Onboard, session: Session) -> None:
    ob.radio.latest_heard_ms = max(ob.radio.latest_heard_ms, milliseconds(session.latest_stamp))
    if ob.radio.timed_out and not is_silent(ob):
        ob.radio.timed_out = False
        _release_on_new_message(ob)


@reaction("6.3.2.5 6.9.3.8")
def _release_on_new_message(ob: Onboard) -> None:
    ob.supervision.causes.discard(Cause.RADIO_TIMEOUT)


def is_silent(ob: Onboard) -> bool:
    return ob.train_clock_ms - ob.radio.latest_heard_ms > ob.national.contact_s * 1000


def supervise(ob: Onboard) -> None:
    if Cause.RADIO_TIMEOUT in ob.supervision.causes and ob.motion.standing:
        _give_up_authority(ob)
    elif _is_supervised(ob) and not ob.radio.timed_out and is_silent(ob):
        ob.radio.timed_out = True
        recorder.record(ob, RecordKind.RADIO_ERROR, ErrorCode.RADIO_TIMEOUT.name)
        _react(ob)
        _reconnect(ob)


def _is_supervised(ob: Onboard) -> bool:
    """After a fall back, the level is CTCS-2 a cycle before the mode and its duties follow."""
    return Duty.LINK_SUPERVISION in ob.duties and ob.stored.level is Level.CTCS3


@reaction("6.3.2.3")
def _react(ob: Onboard) -> None:
    ob.notify(Notice.RADIO_TIMEOUT)
    if ob.national.contact_reaction == SERVICE_BRAKE:
        ob.supervision.causes.add(Cause.RADIO_TIMEOUT)
    elif ob.national.contact_reaction == TRIP:
        ob.triggers.add(Trigger.OTHER_TRIP)


@reaction("6.3.2.4")
def _reconnect(ob: Onboard) -> None:
    session = outbox.supervising_session(ob)
    if session and session.connected:
        sessions.release_connection(ob, session)
        session.errors.append(ErrorCode.RADIO_TIMEOUT)
        # The far end needs a moment to free the old connection, or it would refuse the new one.
        session.call_due_ms = ob.due_in(1)


@reaction("6.3.2.7")
def _give_up_authority(ob: Onboard) -> None:
    ob.supervision.causes.discard(Cause.RADIO_TIMEOUT)
    authority.withdraw_to_front(ob)
