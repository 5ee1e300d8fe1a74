"""What the bench's neighbour RBC does, as the accepting side and as the one that hands over."""

from typing import Annotated, Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.neighbour import Handover
from ctcs_harness.bench.rbc.reports import train_data_packet
from ctcs_harness.bench.rbc.train import Stage
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.rbc.arguments import Name, Time
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.language.codes import DownPacket, ModeCode, RbcMessage
from ctcs_protocol.ports.rbc import NeighbourConnection

NEIGHBOUR = ("neighbour",)
_MESSAGES = {
    "pre-announcement": RbcMessage.PRE_ANNOUNCEMENT,
    "request": RbcMessage.ROUTE_INFORMATION_REQUEST,
    "announcement": RbcMessage.ANNOUNCEMENT,
    "cancellation": RbcMessage.CANCELLATION,
    "route information": RbcMessage.ROUTE_INFORMATION,
    "taking over": RbcMessage.TAKING_OVER,
}
_TIMEOUT_OF_TYPE_B_S = 7
_TRAIN_DATA = {
    "with a length of 400 m": {"L_TRAIN": 400},
    "with a length of 0 m": {"L_TRAIN": 0},
    "with a spare value for its top speed": {"V_MAXTRAIN": 125},
}
_COUNTED = {
    "linked groups": "N_REMAINLINKEDBG",
    "gradient changes": "N_REMAINGRADIENTCHANGE",
    "speed changes": "N_REMAINSPEEDCHANGE",
}
_AMPLE_ROOM = {
    "Q_ADDRESTRICTIONS": 1,
    "N_REMAINLINKEDBG": 29,
    "N_REMAINGRADIENTCHANGE": 31,
    "N_REMAINSPEEDCHANGE": 31,
    "N_REMAINMASECTION": 6,
    "N_REMAINTRACKCONDITION": 20,
    "N_REMAINMODEPROFILE": 3,
    # The test line has none of these.
    **dict.fromkeys(("N_REMAINASP", "Q_REMAINAXLELOAD", "Q_REMAINLOADINGGAUGE", "Q_REMAINLEVELTRANSITION"), 0),
    **dict.fromkeys(("Q_REMAINTRACTION", "Q_REMAINTRACTIONSYSTEMCHANGE"), 0),
}

Counted = Annotated[str, one_of(_COUNTED)]
Numbered = Annotated[RbcMessage, one_of(_MESSAGES)]
Called = Annotated[int, one_of({"unchanged": 0, "extended": 2, "shortened": 3})]
ProfilePacket = Annotated[DownPacket, one_of({"gradients": DownPacket.GRADIENT, "speeds": DownPacket.STATIC_SPEED})]
TrainDataChange = Annotated[dict[str, int], one_of(_TRAIN_DATA)]


def handover_of(bench: RbcBench, number: int) -> Handover:
    handover = bench.neighbours.handovers.get(bench.trains[number].engine_id)
    if handover is None:
        raise Inconclusive(f"no handover of train {number} has begun")
    return handover


def neighbour_timeout_s(bench: RbcBench) -> float:
    return _TIMEOUT_OF_TYPE_B_S if bench.declared.type == "B" else bench.declared.neighbour_timeout_s


def _own_ids(bench: RbcBench) -> range:
    return range(bench.declared.first_tsr_id, bench.declared.last_tsr_id + 1)


def _send_offers(bench: RbcBench) -> None:
    bench.neighbours.send_offers()
    bench.deliver()


@action("the neighbour offers {length_m} m beyond the border[, and calls that {called}]", needs=NEIGHBOUR)
def offer(bench: RbcBench, length_m: int, called: Called | None = None) -> None:
    """At 7 ‰ and 280 km/h, and never more than is asked for. Until this step it offers 4000 m."""
    offered = bench.neighbours.offer
    offered.length_m, offered.called, offered.overrun_m, offered.valid = max(0, length_m), called, 0, True
    offered.filling_ids, offered.profile_ends_m, offered.cut_short = [], {}, False
    _send_offers(bench)


@action("the neighbour offers {what}", needs=NEIGHBOUR)
def offer_oddly(
    bench: RbcBench,
    what: Literal[
        "nothing",
        "100 m more than it is asked for",
        "as many TSRs as it is asked for",
        "one TSR more than it is asked for",
        "track with a spare value for its speed",
        "track in a message that is cut short",
        "its national values too",
    ],
) -> None:
    offered = bench.neighbours.offer
    if what == "nothing":
        offered.length_m = None
    elif "TSR" in what:
        offered.filling_ids = [nid for nid in range(255) if nid not in _own_ids(bench)]
        offered.surplus = int(what.startswith("one TSR more"))
    elif what.endswith("national values too"):
        offered.national_values = True
    elif what.endswith("cut short"):
        offered.cut_short = True
    else:
        offered.length_m = offered.length_m or 4000
        offered.overrun_m, offered.valid = (100, True) if what.endswith("asked for") else (0, False)
    _send_offers(bench)


@action("the neighbour describes its {profile} only up to {end_m} m", needs=NEIGHBOUR)
def offer_short_profile(bench: RbcBench, profile: ProfilePacket, end_m: int) -> None:
    """Its authority goes on beyond. The next step that offers a length ends this."""
    bench.neighbours.offer.profile_ends_m[profile] = end_m
    _send_offers(bench)


@action("the neighbour has a TSR of {kmh} km/h from {start_m} m to {end_m} m[ {clash}]", needs=NEIGHBOUR)
def offer_restriction(
    bench: RbcBench,
    kmh: int,
    start_m: int,
    end_m: int,
    clash: Literal["with an identity from the RBC's range"] | None = None,
) -> None:
    own, offered = _own_ids(bench), bench.neighbours.offer
    unused = [nid for nid in range(255) if nid not in offered.restrictions and nid not in offered.revoked]
    offered.restrictions[next(nid for nid in unused if (nid in own) == bool(clash))] = (start_m, end_m, kmh)
    _send_offers(bench)


@action("the neighbour has a {kind} from {start_m} m to {end_m} m", needs=NEIGHBOUR)
def offer_area(bench: RbcBench, kind: Literal["call-on area", "neutral section"], start_m: int, end_m: int) -> None:
    """It takes the place of an earlier one of its kind."""
    if kind == "call-on area":
        bench.neighbours.offer.call_on = (start_m, end_m)
    else:
        bench.neighbours.offer.neutral_section = (start_m, end_m)
    _send_offers(bench)


@action("the neighbour's track has {permille} per mille and {kmh} km/h from {start_m} m", needs=NEIGHBOUR)
def offer_change(bench: RbcBench, permille: int, kmh: int, start_m: int) -> None:
    """Up to the end of its offer. The gradient is positive uphill for the train."""
    bench.neighbours.offer.change = (start_m, permille, kmh)
    _send_offers(bench)


@action("the neighbour {how} its TSRs", needs=NEIGHBOUR)
def revoke_restrictions(bench: RbcBench, how: Literal["revokes", "leaves out"]) -> None:
    offered = bench.neighbours.offer
    offered.revoked.update(offered.restrictions if how == "revokes" else ())
    offered.restrictions.clear()
    _send_offers(bench)


@action("the neighbour {how} the {message}", needs=NEIGHBOUR)
def heed(bench: RbcBench, how: Literal["ignores", "heeds"], message: Numbered) -> None:
    """What it ignores, it neither acknowledges nor acts on. It still shows that it is alive."""
    ignored = bench.neighbours.ignored
    ignored.add(message) if how == "ignores" else ignored.discard(message)


@action("the neighbour acknowledges after {delay}", needs=NEIGHBOUR)
def delay_acknowledgements(bench: RbcBench, delay: Time) -> None:
    bench.neighbours.ack_delay_s = max(0, delay.of(bench))


@action("the neighbour does not take over by itself", needs=NEIGHBOUR)
def withhold_taking_over(bench: RbcBench) -> None:
    """Otherwise it answers the announcement with message 222."""
    bench.neighbours.takes_over = False


@action("the neighbour repeats its request with no call for an acknowledgement", needs=NEIGHBOUR)
def stop_asking_for_acknowledgements(bench: RbcBench) -> None:
    """Message 202 then has M_ACK = 0, so whatever the RBC sends is of its own accord."""
    bench.neighbours.wants_requests_acknowledged = False


@action("the neighbour falls silent", needs=NEIGHBOUR)
def fall_silent(bench: RbcBench) -> None:
    """After one last message. The connection stays up."""
    bench.neighbours.show_life()
    bench.neighbours.silent = True
    bench.deliver()


@action("the RBC's time-out for the neighbour passes", needs=NEIGHBOUR)
def wait_for_timeout(bench: RbcBench) -> None:
    """And the declared response time."""
    bench.run_for(neighbour_timeout_s(bench) + bench.response_s)


@action("the connection to the neighbour {change}", needs=NEIGHBOUR)
def change_connection(bench: RbcBench, change: Literal["is lost", "is restored"]) -> None:
    bench.neighbours.silent = change == "is lost"
    for area in bench.neighbours.areas:
        bench.send(NeighbourConnection(area.name, change != "is lost"))
    bench.deliver()


@action("the neighbour pre-announces train {number} on track {track}[ in {mode}][ {change}]", needs=NEIGHBOUR)
def pre_announce(
    bench: RbcBench, number: int, track: Name, mode: Literal["FS", "CO"] = "FS", change: TrainDataChange | None = None
) -> None:
    """Message 201. It then sends its request, message 202, at once and every 2 s."""
    train = bench.trains[number]
    packet = train_data_packet(train)
    packet.values.update(change or {})
    bench.neighbours.hand_over(train.engine_id, track, ModeCode[mode], packet)
    bench.neighbours.show_life()
    bench.deliver()


@action("the neighbour asks for at most {length_m} m[ and {count} TSR[s]]", needs=NEIGHBOUR)
def ask(bench: RbcBench, length_m: int, count: int = 10) -> None:
    """Until this step it asks for 9000 m and 10 TSRs."""
    limits = {"D_REMAINDISTANCE": min(max(0, length_m), 32_767), "N_REMAINTSR": min(max(0, count), 10)}
    bench.neighbours.request |= limits
    bench.neighbours.show_life()
    bench.deliver()


@action("the neighbour has room for only {count} {items}", needs=NEIGHBOUR)
def limit_items(bench: RbcBench, count: int, items: Counted) -> None:
    """Its request then has Q_ADDRESTRICTIONS = 1, with ample room for the other items."""
    bench.neighbours.request |= _AMPLE_ROOM | {items: min(max(0, count), _AMPLE_ROOM[items])}
    bench.neighbours.show_life()
    bench.deliver()


@action("the neighbour {what} train {number}", needs=NEIGHBOUR)
def tell(bench: RbcBench, what: Literal["announces", "takes over", "cancels the handover of"], number: int) -> None:
    """Message 203, 222 or 204."""
    handover = handover_of(bench, number)
    numbers = {"announces": RbcMessage.ANNOUNCEMENT, "takes over": RbcMessage.TAKING_OVER}
    bench.neighbours.send(handover, numbers.get(what, RbcMessage.CANCELLATION))
    handover.active = what == "announces"
    bench.deliver()


@action("train {number} opens its session under way[ {without}]", needs=("radio",))
def arrive(bench: RbcBench, number: int, without: Literal["without train data"] | None = None) -> None:
    """In FS, as a train does that is being handed over. It goes as far as the RBC's answers let it."""
    train = bench.trains[number]
    train.arriving = True
    train.start_mission(Stage.POSITION_GIVEN if without else Stage.DATA_ACCEPTED)
    bench.run_until(lambda: train.stage >= train.goal, 4 * bench.response_s)
