"""The movement authority: taking a new one, and giving up what lies beyond a shortened one."""

from ctcs_protocol.language.codes import Up
from ctcs_protocol.language.units import kmh
from ctcs_reference.onboard.radio import outbox
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Authority
from ctcs_reference.onboard.state.terms import Item
from ctcs_reference.onboard.track import description, position
from ctcs_reference.tracing import reaction

# A repeated MA is rounded anew to its Q_SCALE, which does not make it a shorter one.
_ROUNDING_M = 10


def _end_of(item: Item) -> float:
    packet = item.content
    return item.location_m(sum(section["L_SECTION"] for section in packet["sections"]) + packet["L_ENDSECTION"])


def is_described(ob: Onboard, item: Item) -> bool:
    end_m = _end_of(item)
    start_m = min(ob.track.front_m, end_m)
    return all(description.covers(one, start_m, end_m) for one in (ob.stored.gradients, ob.stored.speed_profile))


def store(ob: Onboard, item: Item) -> None:
    old = ob.stored.authority
    new = Authority(_end_of(item), kmh(item.content["V_LOA"]), position.drift_at_m(ob, item.origin_m))
    if old is None:
        ob.stored.authority = new
    else:
        _replace(ob, old, new)
    _drop_mode_profile(ob)


@reaction("6.3.2.10")
def _replace(ob: Onboard, old: Authority, new: Authority) -> None:
    ob.stored.authority = new
    if new.end_m < old.end_m - _ROUNDING_M:
        _delete_beyond_shorter_authority(ob, new.end_m)


@reaction("6.3.2.12.a")
def _delete_beyond_shorter_authority(ob: Onboard, end_m: float) -> None:
    delete_beyond(ob, end_m)


@reaction("6.3.2.14")
def _drop_mode_profile(ob: Onboard) -> None:
    ob.stored.mode_profile = ()


def withdraw_to(ob: Onboard, end_m: float) -> None:
    if ob.stored.authority and end_m < ob.stored.authority.end_m:
        ob.stored.authority = Authority(end_m, drift_m=ob.track.drift_m)
        delete_beyond(ob, end_m)


def withdraw_to_front(ob: Onboard) -> None:
    withdraw_to(ob, ob.track.front_m)


def delete_beyond(ob: Onboard, end_m: float) -> None:
    cut_description(ob, end_m)
    _tell_rbc_of_deletion(ob)


def cut_description(ob: Onboard, end_m: float) -> None:
    """Neutral sections stay. So do TSRs, which the RBC revokes itself."""
    stored = ob.stored
    stored.gradients = description.cut(stored.gradients, end_m)
    stored.speed_profile = description.cut(stored.speed_profile, end_m)
    stored.linking = tuple(link for link in stored.linking if link.group.location_m <= end_m)
    stored.mode_profile = tuple(area for area in stored.mode_profile if area.start_m < end_m)


@reaction("6.3.2.13")
def _tell_rbc_of_deletion(ob: Onboard) -> None:
    outbox.send(ob, outbox.supervising_session(ob), Up.MA_REQUEST, Q_TRACKDEL=1)
