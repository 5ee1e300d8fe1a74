"""When an MA is asked for."""

from ctcs_protocol.language.codes import NEVER, Up
from ctcs_protocol.ports.dmi_terms import Key
from ctcs_reference.onboard.cab.start_of_mission import has_train_data
from ctcs_reference.onboard.radio import outbox
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import MaRequestParameters
from ctcs_reference.onboard.state.terms import Duty, Item
from ctcs_reference.onboard.supervision import code_check, speed
from ctcs_reference.tracing import quantity, reaction


@reaction("6.3.2.9")
def store_parameters(ob: Onboard, item: Item) -> None:
    lead_s, cycle_s = item.content["T_MAR"], item.content["T_CYCRQST"]
    ob.stored.ma_request_parameters = MaRequestParameters(
        None if lead_s == NEVER else lead_s, None if cycle_s == NEVER else cycle_s
    )


def send_if_due(ob: Onboard) -> None:
    radio = ob.radio
    if Key.START in ob.cab.keys and Duty.MA_REQUESTS_ON_START in ob.duties and has_train_data(ob):
        radio.start_selected, radio.ma_requested_ms = True, None
    parameters = ob.stored.ma_request_parameters
    if not radio.start_selected and not _nears_eoa(ob, parameters.lead_s if parameters else 0):
        radio.ma_requested_ms = None
        return
    cycle_s = parameters.cycle_s if parameters else _default_cycle_s(ob)
    if radio.ma_requested_ms is None or (cycle_s is not None and ob.now_ms - radio.ma_requested_ms >= cycle_s * 1000):
        session = outbox.supervising_session(ob)
        if session and session.connected and not session.awaits_train_data_ack:
            radio.ma_requested_ms = ob.now_ms
            outbox.send(ob, session, Up.MA_REQUEST, Q_TRACKDEL=0)


@quantity("6.3.2.9", -4, 4)
def _default_cycle_s(ob: Onboard) -> float:
    return ob.declared.ma_request_cycle_s


def _nears_eoa(ob: Onboard, lead_s: float | None) -> bool:
    targets = ob.supervision.targets
    if lead_s is None or Duty.MA_REQUESTS_NEAR_TARGET not in ob.duties or not targets or not targets[-1].is_eoa:
        return False
    if code_check.holds_requests_back(ob):
        return False
    run_m = ob.motion.velocity_mps * lead_s
    if targets[-1].location_m - ob.track.max_front_m - run_m > targets[-1].reach_m:
        return False
    return speed.distance_to_braking_m(ob, targets[-1]) <= run_m
