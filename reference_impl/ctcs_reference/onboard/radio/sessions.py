"""Opening, keeping and ending a communication session (6.3.1.7 to 6.3.1.12)."""

from ctcs_protocol.language.codes import M_VERSION, Up
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.radio import ConnectRequest, Disconnect
from ctcs_reference.onboard.radio import outbox, reports, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session, Unanswered
from ctcs_reference.onboard.state.stored import RbcContact
from ctcs_reference.onboard.state.terms import Duty, Item
from ctcs_reference.onboard.tables.parameters import CONNECTION_ATTEMPTS, TRANSMISSIONS
from ctcs_reference.tracing import condition, quantity, reaction


def open_with(ob: Onboard, rbc: RbcContact) -> None:
    if Duty.SESSIONS in ob.duties and not _is_open_or_opening(ob, rbc):
        ob.radio.sessions.append(Session(rbc))


@condition(never="6.3.1.5.b 6.3.1.5.c")
def _is_open_or_opening(ob: Onboard, rbc: RbcContact) -> bool:
    return any(session.rbc.id == rbc.id and session.phase is not Phase.CLOSING for session in ob.radio.sessions)


def terminate(ob: Onboard, session: Session) -> None:
    if Duty.SESSIONS not in ob.duties or session.phase is Phase.CLOSING:
        return
    if not session.connected:
        drop(ob, session)
        return
    session.phase = Phase.CLOSING
    session.unanswered.clear()
    _announce_end(ob, session)


def terminate_all(ob: Onboard) -> None:
    for session in tuple(ob.radio.sessions):
        terminate(ob, session)


@reaction("6.3.1.10.a")
def _announce_end(ob: Onboard, session: Session) -> None:
    outbox.send_until_answered(ob, session, Up.SESSION_TERMINATION)


@reaction("6.3.1.10.b")
def on_end_acknowledged(ob: Onboard, item: Item) -> None:
    session = outbox.session_with(ob, item.rbc_id)
    if session and session.phase is Phase.CLOSING:
        drop(ob, session)


def drop(ob: Onboard, session: Session) -> None:
    release_connection(ob, session)
    ob.radio.sessions.remove(session)


def release_connection(ob: Onboard, session: Session) -> None:
    if session.terminal is not None:
        ob.outputs.append(Disconnect(session.terminal))
    _forget_connection(ob, session)


def _forget_connection(ob: Onboard, session: Session) -> None:
    if session.connected:
        session.lost_ms = ob.now_ms
    session.connected, session.terminal, session.answer_due_ms = False, None, None


def on_terminal(ob: Onboard, terminal: int) -> Session | None:
    return next((session for session in ob.radio.sessions if session.terminal == terminal), None)


def on_connected(ob: Onboard, terminal: int) -> None:
    session = on_terminal(ob, terminal)
    if session is None or session.connected:
        return
    session.connected, session.answer_due_ms, session.lost_ms = True, None, None
    if session.phase is Phase.ESTABLISHED:
        session.report_due = True
    else:
        session.phase = Phase.OPENING
        _initiate(ob, session)


@reaction("6.3.1.7.b")
def _initiate(ob: Onboard, session: Session) -> None:
    outbox.send_until_answered(ob, session, Up.SESSION_INITIATION)


def on_disconnected(ob: Onboard, terminal: int) -> None:
    session = on_terminal(ob, terminal)
    if session is None:
        return
    was_connected = session.connected
    _forget_connection(ob, session)
    if _outlives_its_connection(session):
        session.call_due_ms = ob.now_ms if was_connected else ob.due_in(ob.declared.connection_retry_s)
    elif session.phase in (Phase.CALLING, Phase.OPENING):
        _note_failed_attempt(ob, session)
    else:
        drop(ob, session)


@condition(never="6.3.1.8")
def _outlives_its_connection(session: Session) -> bool:
    return session.phase is Phase.ESTABLISHED


def _note_failed_attempt(ob: Onboard, session: Session) -> None:
    session.phase, session.lost_ms = Phase.CALLING, None
    session.unanswered.clear()
    session.call_due_ms = ob.due_in(ob.declared.connection_retry_s)
    if session.attempts >= CONNECTION_ATTEMPTS.value:
        drop(ob, session)
        _tell_driver_of_failure(ob)


@reaction("6.3.1.7.a")
def _tell_driver_of_failure(ob: Onboard) -> None:
    ob.notify(Notice.CONNECTION_FAILED)


def on_system_version(ob: Onboard, item: Item) -> None:
    session = outbox.session_with(ob, item.rbc_id)
    if session is None or session.phase is not Phase.OPENING:
        return
    session.unanswered.pop(Up.SESSION_INITIATION, None)
    session.phase = Phase.ESTABLISHED
    if _is_compatible(item.content["M_VERSION"]):
        outbox.send(ob, session, Up.SESSION_ESTABLISHED)
        reports.on_session_established(ob, session)
    else:
        outbox.send(ob, session, Up.NO_COMPATIBLE_VERSION)
        ob.notify(Notice.VERSION_INCOMPATIBLE)
        _end_incompatible(ob, session)


@condition(never="6.3.1.7.c", always="6.3.1.7.c")
def _is_compatible(version: int) -> bool:
    return version >> 4 == M_VERSION >> 4


@reaction("6.3.1.9.b")
def _end_incompatible(ob: Onboard, session: Session) -> None:
    terminate(ob, session)


def maintain(ob: Onboard) -> None:
    for session in tuple(ob.radio.sessions):
        if session.terminal is not None and not terminals.is_usable(ob, session.terminal):
            on_disconnected(ob, session.terminal)
        elif not session.connected:
            _keep_calling(ob, session)
        else:
            for number, unanswered in tuple(session.unanswered.items()):
                if ob.now_ms >= unanswered.repeat_ms and number in session.unanswered:
                    _repeat(ob, session, number, unanswered)


def _keep_calling(ob: Onboard, session: Session) -> None:
    if session.lost_ms is not None and ob.now_ms - session.lost_ms > _reconnection_s(ob) * 1000:
        drop(ob, session)
        _tell_driver_of_failure(ob)
    elif session.terminal is None:
        if ob.now_ms >= session.call_due_ms and not _waits_for_earlier_session(ob, session):
            _call(ob, session)
    elif session.answer_due_ms is not None and ob.now_ms >= session.answer_due_ms:
        ob.outputs.append(Disconnect(session.terminal))
        on_disconnected(ob, session.terminal)


def _waits_for_earlier_session(ob: Onboard, session: Session) -> bool:
    """One RBC takes one connection from an onboard, so a new session waits until the last has closed."""
    earlier = outbox.session_with(ob, session.rbc.id)
    return earlier is not None and earlier.phase is Phase.CLOSING


@quantity("6.3.1.8", -20, 20)
def _reconnection_s(ob: Onboard) -> float:
    return ob.declared.reconnection_s


def _call(ob: Onboard, session: Session) -> None:
    session.terminal = terminals.free_terminal(ob)
    if session.terminal is not None:
        session.attempts += 1
        session.answer_due_ms = ob.due_in(ob.declared.connection_timeout_s)
        ob.outputs.append(ConnectRequest(session.terminal, ob.declared.engine_id, session.rbc.id, session.rbc.number))


def _repeat(ob: Onboard, session: Session, number: Up, unanswered: Unanswered) -> None:
    if unanswered.sent < TRANSMISSIONS.value:
        unanswered.stamps.append(outbox.send(ob, session, number))
        unanswered.sent += 1
        unanswered.repeat_ms = ob.due_in(ob.declared.message_repeat_s)
    elif number == Up.SESSION_TERMINATION:
        drop(ob, session)
    else:
        del session.unanswered[number]
        _give_up(ob, session)


@reaction("6.3.1.9.c 6.3.2.19")
def _give_up(ob: Onboard, session: Session) -> None:
    terminate(ob, session)
