"""The packets that only the CTCS-2 module uses."""

from ctcs_harness.bench.onboard import ctcs2_packets
from ctcs_harness.steps.onboard.information.vocabulary import Draft, information, modifier
from ctcs_harness.steps.onboard.places import Place, mark_span
from ctcs_protocol.language.codes import DownPacket

_TSR_AREA_M = 12_000
_REPOSITIONING = 16383  # NID_BG
_EMERGENCY_BRAKE = 0  # Q_LINKREACTION


@information("an absolute stop")
def absolute_stop(draft: Draft) -> None:
    draft.packets.append(ctcs2_packets.absolute_stop(draft.frame))


@information("a CTCS-2 TSR of {kmh} km/h[ from {start}][ to {end}]")
def restriction(draft: Draft, kmh: int, start: Place | None = None, end: Place | None = None) -> None:
    """In an area of 12 km, which by default it fills. Sets the start and the end of the TSR."""
    frame = draft.frame
    start_m = start.of(draft.bench) if start else frame.origin_m
    end_m = end.of(draft.bench) if end else frame.origin_m + _TSR_AREA_M
    mark_span(draft.bench, "TSR", start_m, end_m)
    area_end_m = max(end_m, frame.origin_m + _TSR_AREA_M)
    draft.packets.append(ctcs2_packets.restrictions(frame, [(start_m, end_m, kmh)], area_end_m))


@information("a large turnout of {kmh} km/h behind {signal}")
def large_turnout(draft: Draft, kmh: int, signal: Place) -> None:
    draft.packets.append(ctcs2_packets.large_turnout(draft.frame, signal.of(draft.bench), kmh))


@information("a link to the repositioning group after the next group")
def repositioning_link(draft: Draft) -> None:
    """Packet 5 with the next group, and then NID_BG 16383. Both ask for the emergency brake."""
    frame = draft.frame
    group = next(draft.bench.track.next_linked_groups(frame.origin_m))
    step = frame.steps([group.location_m], frame.preferred_scale)[0]
    terms = {"Q_NEWCOUNTRY": 0, "Q_LINKORIENTATION": int(group.nominal), "Q_LINKREACTION": _EMERGENCY_BRAKE}
    links = [terms | {"D_LINK": step, "NID_BG": number, "Q_LOCACC": 5} for number in (group.number, _REPOSITIONING)]
    draft.add(DownPacket.LINKING, Q_SCALE=frame.preferred_scale, links=links)


@information("the default packet")
def default_packet(draft: Draft) -> None:
    """Packet 254."""
    draft.add(DownPacket.DEFAULT_TELEGRAM)


@modifier("with message counter {count}")
def with_counter(draft: Draft, count: int) -> None:
    """M_MCOUNT of every balise in the group."""
    draft.group.change_header(M_MCOUNT=count)
