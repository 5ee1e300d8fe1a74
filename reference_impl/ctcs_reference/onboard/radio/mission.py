"""The exchanges with an RBC that start and end a mission: train data, shunting and the end of mission."""

from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.dmi_terms import Key, Notice
from ctcs_reference.onboard.cab.start_of_mission import has_train_data
from ctcs_reference.onboard.radio import outbox, sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session
from ctcs_reference.onboard.state.terms import C3Mode, Item, Trigger
from ctcs_reference.tracing import reaction

_ON_A_MISSION = (C3Mode.OS, C3Mode.CO, C3Mode.FS, C3Mode.BACKGROUND)
_MAY_ASK_TO_SHUNT = (C3Mode.SB, C3Mode.OS, C3Mode.CO, C3Mode.FS, C3Mode.PT)


def maintain(ob: Onboard) -> None:
    for session in ob.radio.sessions:
        # TR takes no acknowledgement of train data, and the session would be given up for want of one.
        if not session.train_data_sent and _is_up(session) and has_train_data(ob) and ob.mode is not C3Mode.TR:
            session.train_data_sent = session.awaits_train_data_ack = True
            _send_train_data(ob, session)
    selected = Key.SHUNTING in ob.cab.keys and ob.motion.standing and ob.mode in _MAY_ASK_TO_SHUNT
    if selected and (supervising := outbox.supervising_session(ob)):
        outbox.send_until_answered(ob, supervising, Up.SHUNTING_REQUEST)


def _is_up(session: Session) -> bool:
    return session.phase is Phase.ESTABLISHED and session.connected


@reaction("6.11.3")
def _send_train_data(ob: Onboard, session: Session) -> None:
    outbox.send_until_answered(ob, session, Up.TRAIN_DATA)


def on_train_data_entered(ob: Onboard) -> None:
    for session in ob.radio.sessions:
        session.train_data_sent = False


@reaction("6.11.3")
def on_train_number_changed(ob: Onboard) -> None:
    """A new train number is sent as train data, but nothing waits for its acknowledgement."""
    for session in ob.radio.sessions:
        if session.train_data_sent and _is_up(session):
            _send_train_data(ob, session)


def awaits_train_data_ack(ob: Onboard, rbc_id: int | None) -> bool:
    session = outbox.session_with(ob, rbc_id)
    return session is not None and (session.awaits_train_data_ack or not session.train_data_sent)


def on_train_data_acknowledged(ob: Onboard, item: Item) -> None:
    session = outbox.session_with(ob, item.rbc_id)
    if session and outbox.take_answer(session, Up.TRAIN_DATA, item.content["T_TRAIN_REF"]):
        session.awaits_train_data_ack = False


def on_train_accepted(ob: Onboard, item: Item) -> None:
    if session := outbox.session_with(ob, item.rbc_id):
        session.unanswered.pop(Up.SOM_POSITION_REPORT, None)


def on_train_rejected(ob: Onboard, item: Item) -> None:
    if session := outbox.session_with(ob, item.rbc_id):
        ob.notify(Notice.TRAIN_REJECTED)
        sessions.terminate(ob, session)


def on_trip_exit_acknowledged(ob: Onboard, item: Item) -> None:
    ob.radio.trip_exit_acknowledged = True


def on_shunting_refused(ob: Onboard, item: Item) -> None:
    if _answers_shunting_request(ob, item):
        ob.notify(Notice.SHUNTING_REFUSED)


def on_shunting_authorised(ob: Onboard, item: Item) -> None:
    if _answers_shunting_request(ob, item):
        ob.triggers.add(Trigger.SHUNTING_AUTHORISED)


def _answers_shunting_request(ob: Onboard, item: Item) -> bool:
    return outbox.take_answer(outbox.session_with(ob, item.rbc_id), Up.SHUNTING_REQUEST, item.content["T_TRAIN_REF"])


def on_mode_change(ob: Onboard, left: C3Mode | None) -> None:
    if ob.mode is C3Mode.SH:
        _end_mission_for_shunting(ob)
    elif ob.mode is C3Mode.SB:
        ob.cab.rbc_called = False
        if left in _ON_A_MISSION:
            _end_mission(ob)


@reaction("7.6.2.1")
def _end_mission_for_shunting(ob: Onboard) -> None:
    _end_mission(ob)


def _end_mission(ob: Onboard) -> None:
    """The answer to an end of mission is the order to end the session."""
    for session in tuple(ob.radio.sessions):
        if _is_up(session):
            session.unanswered.clear()
            outbox.send_until_answered(ob, session, Up.END_OF_MISSION)
        else:
            sessions.terminate(ob, session)


@reaction("6.3.1.9.d")
def abandon_start(ob: Onboard) -> None:
    sessions.terminate_all(ob)
