"""Information about the way ahead: authorities, the track description, restrictions and areas."""

import itertools
from typing import Annotated, Literal

from ctcs_harness.bench.onboard import packets
from ctcs_harness.bench.onboard.routes import EOA, FAR_M
from ctcs_harness.steps.onboard.amounts import Distance
from ctcs_harness.steps.onboard.information.vocabulary import Draft, information
from ctcs_harness.steps.onboard.places import Place, mark_span
from ctcs_harness.steps.phrases import one_of
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import NON_REVOCABLE_TSR, Down, DownPacket
from ctcs_protocol.language.units import raw_speed

Reaction = Annotated[int, one_of({"a trip": 0, "the service brake": 1, "no reaction": 2})]

_MAIN_SWITCH_OFF = 9  # M_TRACKCOND
_MOST_LINKS = 29


def _end_m(draft: Draft, end: Place | None) -> float:
    return draft.frame.origin_m + FAR_M if end is None else end.of(draft.bench)


@information("an MA[ to {end}]")
def authority(draft: Draft, end: Place | None = None) -> None:
    """With gradients and speeds up to its end, which is 30 km beyond the LRBG unless named. Sets the EoA."""
    draft.bench.marks[EOA] = end_m = _end_m(draft, end)
    draft.become(Down.MOVEMENT_AUTHORITY)
    draft.packets += packets.described_authority(draft.frame, draft.bench.track, end_m)


@information("a bare MA[ to {end}]")
def bare_authority(draft: Draft, end: Place | None = None) -> None:
    """With no track description. Sets the EoA."""
    draft.bench.marks[EOA] = end_m = _end_m(draft, end)
    draft.become(Down.MOVEMENT_AUTHORITY)
    draft.packets.append(packets.authority(draft.frame, end_m))


@information("{profile}[ to {end}]")
def profile(draft: Draft, profile: Literal["gradients", "a speed profile"], end: Place | None = None) -> None:
    """As the line has them. Sets the start and the end of the track description."""
    track, end_m = draft.bench.track, _end_m(draft, end)
    mark_span(draft.bench, "track description", draft.frame.origin_m, end_m)
    if profile == "gradients":
        draft.packets.append(packets.gradients(draft.frame, track.gradients_permille, end_m))
    else:
        draft.packets.append(packets.static_speeds(draft.frame, track.speeds_kmh, end_m))


@information("linking[ of {count} groups][ accurate to {accuracy_m} m][ with {reaction} for a lost group]")
def linking(draft: Draft, count: int = _MOST_LINKS, reaction: Reaction = 2, accuracy_m: int | None = None) -> None:
    """The linked groups beyond the one that it counts from, where they lie now. By default with no reaction."""
    groups = list(itertools.islice(draft.bench.track.next_linked_groups(draft.frame.origin_m), count))
    for group in groups:
        group.accuracy_m = group.accuracy_m if accuracy_m is None else accuracy_m
    draft.packets.append(packets.linking(draft.frame, groups, reaction))


@information("a call-on area[ from {start}][ to {end}][ with an acknowledgement area of {acknowledgement}]")
def call_on_area(
    draft: Draft, start: Place | None = None, end: Place | None = None, acknowledgement: Distance | None = None
) -> None:
    """A mode profile, which goes together with an MA. By default it starts at the LRBG and is 30 km long."""
    bench = draft.bench
    start_m, end_m = start.of(bench) if start else draft.frame.origin_m, _end_m(draft, end)
    acknowledgement_m = acknowledgement.of(bench) if acknowledgement else 0
    mark_span(bench, "call-on area", start_m, end_m)
    mark_span(bench, "acknowledgement area", start_m - acknowledgement_m, start_m)
    draft.packets.append(packets.call_on_area(draft.frame, start_m, end_m, acknowledgement_m))


@information("a later call-on area of {kmh} km/h from {start} to {end}")
def later_call_on_area(draft: Draft, kmh: int, start: Place, end: Place) -> None:
    """One more area, with a speed of its own, in the mode profile of the call-on area that is named before it."""
    profiles = [index for index, packet in enumerate(draft.packets) if packet.number == DownPacket.MODE_PROFILE]
    if not profiles:
        raise UserError("a later call-on area must come after a call-on area in the same message")
    start_m, end_m = start.of(draft.bench), end.of(draft.bench)
    draft.packets[profiles[-1]] = packets.with_later_area(draft.frame, draft.packets[profiles[-1]], start_m, end_m, kmh)


@information("a {kind}[ number {number}] of {kmh} km/h[ from {start}][ to {end}][ that binds {binds}]")
def restriction(
    draft: Draft,
    kind: Literal["TSR", "non-revocable TSR"],
    kmh: int,
    number: int = 1,
    start: Place | None = None,
    end: Place | None = None,
    binds: Literal["the whole train", "only the front"] = "the whole train",
) -> None:
    """By default it starts at the LRBG and is 30 km long."""
    start_m, end_m = start.of(draft.bench) if start else draft.frame.origin_m, _end_m(draft, end)
    mark_span(draft.bench, "TSR", start_m, end_m)
    draft.add(
        DownPacket.TSR,
        NID_TSR=number if kind == "TSR" else NON_REVOCABLE_TSR,
        Q_FRONT=int(binds == "only the front"),
        V_TSR=raw_speed(kmh),
        **draft.frame.scaled(D_TSR=draft.frame.ahead_m(start_m), L_TSR=end_m - start_m),
    )


@information("a TSR revocation[ for number {number}]")
def restriction_revocation(draft: Draft, number: int = 1) -> None:
    draft.add(DownPacket.TSR_REVOCATION, NID_TSR=number)


@information("a neutral section from {start} to {end}")
def neutral_section(draft: Draft, start: Place, end: Place) -> None:
    start_m, end_m = start.of(draft.bench), end.of(draft.bench)
    mark_span(draft.bench, "neutral section", start_m, end_m)
    section = draft.frame.scaled(D_TRACKCOND=draft.frame.ahead_m(start_m), L_TRACKCOND=end_m - start_m)
    scale = section.pop("Q_SCALE")
    conditions = [section | {"M_TRACKCOND": _MAIN_SWITCH_OFF}]
    draft.add(DownPacket.TRACK_CONDITION, Q_SCALE=scale, Q_TRACKINIT=0, conditions=conditions)


@information("a return to the initial track conditions at {place}")
def initial_conditions(draft: Draft, place: Place) -> None:
    """Packet 68 with Q_TRACKINIT = 1."""
    distance = draft.frame.scaled(D_TRACKINIT=draft.frame.ahead_m(place.of(draft.bench)))
    draft.add(DownPacket.TRACK_CONDITION, Q_TRACKINIT=1, **distance)


@information("an unconditional emergency stop[ number {number}]")
def unconditional_stop(draft: Draft, number: int = 1) -> None:
    draft.become(Down.UNCONDITIONAL_EMERGENCY_STOP, NID_EM=number)


@information("a conditional emergency stop[ number {number}] at {place}")
def conditional_stop(draft: Draft, place: Place, number: int = 1) -> None:
    """Sets the stop point."""
    frame = draft.frame
    draft.bench.marks["the stop point"] = stop_m = place.of(draft.bench)
    distance = frame.scaled(D_EMERGENCYSTOP=frame.ahead_m(stop_m))
    draft.become(Down.CONDITIONAL_EMERGENCY_STOP, NID_EM=number, Q_DIR=frame.q_dir, **distance)


@information("an emergency stop revocation[ for number {number}]")
def stop_revocation(draft: Draft, number: int = 1) -> None:
    draft.become(Down.EMERGENCY_STOP_REVOCATION, NID_EM=number)


@information("a track ahead free request[ from {start}][ to {end}]")
def track_ahead_free_request(draft: Draft, start: Place | None = None, end: Place | None = None) -> None:
    """By default it applies from the LRBG for 30 km."""
    frame = draft.frame
    start_m = start.of(draft.bench) if start else frame.origin_m
    span = frame.scaled(D_TAFDISPLAY=frame.ahead_m(start_m), L_TAFDISPLAY=_end_m(draft, end) - start_m)
    draft.become(Down.TRACK_AHEAD_FREE_REQUEST, Q_DIR=frame.q_dir, **span)


@information("{order} for shunting")
def shunting_aspect(draft: Draft, order: Literal["danger", "proceed"]) -> None:
    draft.add(DownPacket.DANGER_FOR_SHUNTING, Q_ASPECT=int(order == "proceed"))


@information("{order} if on sight")
def on_sight_aspect(draft: Draft, order: Literal["stop", "proceed"]) -> None:
    draft.add(DownPacket.STOP_IF_IN_SR, Q_SRSTOP=int(order == "proceed"))
