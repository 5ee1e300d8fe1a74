"""When the position is reported (6.5.1.5). Several reasons in one cycle make one report."""

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import INFINITE_DISTANCE, NEVER, ErrorCode, Up, UpPacket
from ctcs_reference.onboard.radio import outbox
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase, Session
from ctcs_reference.onboard.state.stored import ReportParameters
from ctcs_reference.onboard.state.terms import C3Mode, Duty, Item
from ctcs_reference.tracing import reaction

_REPORT_NOW = 0  # M_LOC


def request(ob: Onboard) -> None:
    for session in ob.radio.sessions:
        if session.phase is Phase.ESTABLISHED:
            session.report_due = True


def report_error(ob: Onboard, error: ErrorCode) -> None:
    if session := outbox.supervising_session(ob):
        session.errors.append(error)


@reaction("6.5.1.5.a")
def on_standstill(ob: Onboard) -> None:
    request(ob)


@reaction("6.5.1.5.b")
def on_mode_change(ob: Onboard) -> None:
    request(ob)


@reaction("6.5.1.5.d")
def on_session_established(ob: Onboard, session: Session) -> None:
    if Duty.POSITION_REPORTS not in ob.duties:
        return
    if ob.mode is not C3Mode.SB:
        session.report_due = True
    elif ob.stored.position:
        outbox.send(ob, session, Up.SOM_POSITION_REPORT)
    else:
        # The RBC has to accept or reject a train that does not know where it is.
        outbox.send_until_answered(ob, session, Up.SOM_POSITION_REPORT)


@reaction("6.5.1.5.f")
def on_group_passed(ob: Onboard) -> None:
    request(ob)


def store_parameters(ob: Onboard, item: Item) -> None:
    packet, location_m, locations = item.content, item.origin_m, []
    for place in packet["locations"]:
        location_m += item.length_m(place["D_LOC"])
        locations.append((location_m, place["Q_LGTLOC"] == 1))
    ob.stored.report_parameters = ReportParameters(
        cycle_s=None if packet["T_CYCLOC"] == NEVER else packet["T_CYCLOC"],
        cycle_m=None if packet["D_CYCLOC"] == INFINITE_DISTANCE else item.length_m(packet["D_CYCLOC"]),
        locations=locations,
    )
    if packet["M_LOC"] == _REPORT_NOW:
        request(ob)


def send_if_due(ob: Onboard) -> None:
    if ob.stored.report_parameters:
        _follow_parameters(ob, ob.stored.report_parameters)
    for session in ob.radio.sessions:
        if (session.report_due or session.errors) and session.connected and session.phase is Phase.ESTABLISHED:
            _send(ob, session)


@reaction("6.5.1.5.e 6.5.1.6")
def _follow_parameters(ob: Onboard, parameters: ReportParameters) -> None:
    radio = ob.radio
    due = parameters.cycle_s is not None and ob.now_ms - radio.reported_ms >= parameters.cycle_s * 1000
    due |= parameters.cycle_m is not None and abs(ob.motion.odometer_m - radio.reported_m) >= parameters.cycle_m
    if parameters.locations:
        ahead = [
            (location_m, by_front)
            for location_m, by_front in parameters.locations
            if (ob.track.max_front_m if by_front else ob.min_rear_m) < location_m
        ]
        due |= len(ahead) < len(parameters.locations)
        parameters.locations = ahead
    if due:
        request(ob)


def _send(ob: Onboard, session: Session) -> None:
    errors, session.errors, session.report_due = session.errors, [], False
    if Duty.POSITION_REPORTS not in ob.duties:
        return
    ob.radio.reported_ms, ob.radio.reported_m = ob.now_ms, ob.motion.odometer_m
    for error in errors:
        outbox.send(ob, session, Up.POSITION_REPORT, Packet(UpPacket.ERROR_REPORT, {"M_ERROR": error}))
    if not errors:
        outbox.send(ob, session, Up.POSITION_REPORT)
