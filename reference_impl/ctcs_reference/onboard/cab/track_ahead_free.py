"""The RBC's question whether the track ahead is free (6.6.3)."""

from ctcs_protocol.language.codes import Up
from ctcs_protocol.ports.dmi_terms import Key
from ctcs_reference.onboard.radio import outbox
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import TrackAheadRequest
from ctcs_reference.onboard.state.terms import Duty, Item
from ctcs_reference.tracing import condition


def store_request(ob: Onboard, item: Item) -> None:
    start_m = item.location_m(item.content["D_TAFDISPLAY"])
    ob.stored.track_ahead_request = TrackAheadRequest(start_m, start_m + item.length_m(item.content["L_TAFDISPLAY"]))


def answer_if_due(ob: Onboard) -> None:
    request = ob.stored.track_ahead_request
    if request is None or Duty.TRACK_AHEAD_FREE not in ob.duties or ob.track.front_m < request.start_m:
        return
    if ob.track.front_m > request.end_m:
        ob.stored.track_ahead_request = None
    elif _code_permits(ob) or (_driver_may_confirm(ob) and Key.TRACK_AHEAD_FREE in ob.cab.keys):
        ob.stored.track_ahead_request = None
        outbox.send(ob, outbox.supervising_session(ob), Up.TRACK_AHEAD_FREE_GRANTED)
    elif _driver_may_confirm(ob):
        ob.cab.prompts.add(Key.TRACK_AHEAD_FREE)


@condition(never="6.6.3", always="6.6.3")
def _code_permits(ob: Onboard) -> bool:
    return ob.track.code not in (None, "HU", "H")


@condition(never="6.6.3", always="6.6.3")
def _driver_may_confirm(ob: Onboard) -> bool:
    return ob.track.code != "H"
