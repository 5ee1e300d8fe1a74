"""The state that an onboard falls to when it can no longer be trusted. Only isolation or a power cut ends it."""

from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_reference.onboard.radio import sessions
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.supervision import Cause


def halt(ob: Onboard, reason: Notice | None = None) -> None:
    ob.halted, ob.mode, ob.duties = True, None, frozenset()
    ob.supervision.causes.add(Cause.SYSTEM_FAILURE)
    ob.notify(Notice.SYSTEM_FAILURE)
    if reason:
        ob.notify(reason)
    for session in tuple(ob.radio.sessions):
        sessions.drop(ob, session)
