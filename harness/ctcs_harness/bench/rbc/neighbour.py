"""The bench's neighbour RBCs. They accept every train that the RBC pre-announces, and hand over when told to."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.offer import Crossing, Offer
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import CodecError, Flow, Message, Packet, decode_message, encode_message, violations
from ctcs_protocol.language.codes import RbcMessage
from ctcs_protocol.language.units import group_id, raw_time
from ctcs_protocol.line import Direction, RbcArea
from ctcs_protocol.ports.rbc import NeighbourFrame

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

CYCLE_S = 2
_UNCHANGED, _CREATED, _EXTENDED, _SHORTENED = range(4)  # Q_RRIMACHANGE
_NEVER_ACKNOWLEDGED = (RbcMessage.ACK, RbcMessage.TAKING_OVER, RbcMessage.LIFE_SIGN)


@dataclass(eq=False)
class Handover:
    """One train's, as a neighbour sees it."""

    area: RbcArea
    crossing: Crossing
    engine_id: int
    accepting: bool
    active: bool = True
    request: Message | None = None
    offered: tuple[int, list[Packet]] | None = None
    stamps: dict[int, int] = field(default_factory=dict)
    """T_RBC of the latest message sent with each number."""


@dataclass(frozen=True)
class Heard:
    time_ms: int
    peer: str
    message: Message
    problem: str
    """Why a neighbour would discard it."""


class Neighbours:
    """All of them behave alike, as the scenario says."""

    def __init__(self, bench: "RbcBench") -> None:
        self.bench = bench
        self.handovers: dict[int, Handover] = {}
        """By NID_ENGINE."""
        self.log: list[Heard] = []
        self.undecodable_ms = -1
        """When the RBC last sent something that is no message at all."""
        self.offer = Offer()
        self.request = {"D_REMAINDISTANCE": 9000, "N_REMAINEOAINTERVALS": 31, "N_REMAINTSR": 10, "Q_ADDRESTRICTIONS": 0}
        self.silent = False
        self.takes_over = True
        self.wants_requests_acknowledged = True
        self.ignored: set[int] = set()
        """The numbers of messages that it neither acknowledges nor acts on."""
        self.ack_delay_s = 0.0
        self._stamp = 0
        self._cycling = False
        self._crossings: dict[tuple[str, str, bool], Crossing] = {}
        bench.listen(NeighbourFrame, self._receive)

    @property
    def areas(self) -> list[RbcArea]:
        own = self.bench.declared.own_area
        return [each for each in self.bench.line.rbcs if own.to_m == each.from_m or own.from_m == each.to_m]

    def heard(self, engine_id: int | None = None) -> list[Heard]:
        """Since the latest stimulus."""
        return [each for each in self.bench.since_stimulus(self.log) if engine_id in (None, each.message["NID_ENGINE"])]

    def crossing(self, area: RbcArea, track: str, outward: bool) -> Crossing:
        key = (area.name, track, outward)
        if key not in self._crossings:
            self._crossings[key] = self._find_crossing(area, track, outward)
        return self._crossings[key]

    def _find_crossing(self, area: RbcArea, track: str, outward: bool) -> Crossing:
        own = self.bench.declared.own_area
        out = Direction.DOWN if area.from_m == own.to_m else Direction.UP
        groups = self.bench.plan.groups_on.get(track)
        if not groups:
            raise UserError(f"the line has no balise group on a track {track}")
        group = min(groups, key=lambda each: abs(each.at_m - own.exit_m(out)))
        return Crossing(group, out if outward else out.opposite, own.exit_m(out))

    def hand_over(self, engine_id: int, track: str, mode: int, train_data: Packet) -> None:
        area = next((each for each in self.areas if not each.tracks or track in each.tracks), None)
        if area is None:
            raise UserError(f"the RBC has no neighbour on track {track}")
        handover = self._open(Handover(area, self.crossing(area, track, outward=False), engine_id, accepting=False))
        self.send(handover, RbcMessage.PRE_ANNOUNCEMENT, [train_data], M_MODE=mode)

    def send(self, handover: Handover, number: RbcMessage, packets: Sequence[Packet] = (), **values: int) -> None:
        self._stamp = max(self._stamp + 1, raw_time(self.bench.now_ms))
        area, group = handover.area, handover.crossing.group
        header = {"NID_C": area.nid_c, "NID_RBC": area.nid_rbc, "NID_ENGINE": handover.engine_id}
        header |= {"NID_C_BORDER": group.nid_c, "NID_BG": group.nid_bg, "T_RBC": self._stamp}
        message = Message(number, header | {"M_ACK": int(number not in _NEVER_ACKNOWLEDGED)} | values, list(packets))
        if not self.silent:
            handover.stamps[number] = self._stamp
            data = encode_message(Flow.RBC, message)
            cut_short = self.offer.cut_short and number == RbcMessage.ROUTE_INFORMATION
            self.bench.send(NeighbourFrame(area.name, data[:-1] if cut_short else data))

    def show_life(self) -> None:
        for handover in self.handovers.values():
            if handover.active and handover.accepting:
                self.send(handover, RbcMessage.LIFE_SIGN)
            elif handover.active:
                values = self.request | {"M_ACK": int(self.wants_requests_acknowledged)}
                self.send(handover, RbcMessage.ROUTE_INFORMATION_REQUEST, (), **values)

    def send_offers(self) -> None:
        for handover in self.handovers.values():
            self._send_offer(handover)

    def _send_offer(self, handover: Handover) -> None:
        if not handover.active or handover.request is None or self.offer.length_m is None:
            return
        before, crossing = handover.offered, handover.crossing
        end = crossing.from_group(self.offer.end_m(crossing, handover.request))
        handover.offered = (end, self.offer.packets(self.bench.plan, crossing, handover.request))
        if handover.offered != before:
            change = _CREATED if not before else _UNCHANGED if end == before[0] else _EXTENDED + (end < before[0])
            values = {"Q_RRIMACHANGE": change if self.offer.called is None else self.offer.called, "Q_MATIMER": 0}
            if values["Q_RRIMACHANGE"] == _UNCHANGED:
                values["Q_TDCHANGE"] = int(self.offer.called is None)
            self.send(handover, RbcMessage.ROUTE_INFORMATION, handover.offered[1], **values)

    def _open(self, handover: Handover) -> Handover:
        self.handovers[handover.engine_id] = handover
        if not self._cycling:
            self._cycling = True
            self.bench.after(CYCLE_S, self._cycle)
        return handover

    def _cycle(self) -> None:
        self.show_life()
        self.bench.after(CYCLE_S, self._cycle)

    def _receive(self, frame: NeighbourFrame) -> None:
        area = next((each for each in self.areas if each.name == frame.peer), None)
        try:
            message = decode_message(Flow.RBC, frame.data)
        except CodecError:
            self.undecodable_ms = self.bench.now_ms
            return
        group = self.bench.line.group.get(group_id(message["NID_C_BORDER"], message["NID_BG"]))
        crossing = area and group and self.crossing(area, group.track, outward=True)
        problems = violations(Flow.RBC, message)
        if group_id(message["NID_C"], message["NID_RBC"]) != self.bench.declared.own_area.id:
            problems.append("it does not name the RBC as its sender")
        if not area or not crossing or crossing.group is not group or (area.tracks and group.track not in area.tracks):
            problems.append("it does not name a balise group at this neighbour's border")
        self.log.append(Heard(self.bench.now_ms, frame.peer, message, problems[0] if problems else ""))
        if area and crossing and not problems:
            self._react(Handover(area, crossing, message["NID_ENGINE"], accepting=True), message)

    def _react(self, fresh: Handover, message: Message) -> None:
        handover = self.handovers.get(fresh.engine_id, fresh)
        if message.number == RbcMessage.PRE_ANNOUNCEMENT and (handover is fresh or not handover.active):
            handover = self._open(fresh)
        if message.number in self.ignored:
            return
        if message["M_ACK"]:
            acknowledge = functools.partial(self.send, handover, RbcMessage.ACK, T_RBCACK=message["T_RBC"])
            self.bench.after(self.ack_delay_s, acknowledge) if self.ack_delay_s else acknowledge()
        if message.number == RbcMessage.ROUTE_INFORMATION_REQUEST and handover.accepting:
            before, handover.request = handover.request, message
            if before is None or _limits(before, self.offer) != _limits(message, self.offer):
                self._send_offer(handover)
        elif message.number == RbcMessage.ANNOUNCEMENT and self.takes_over:
            self.send(handover, RbcMessage.TAKING_OVER)
            handover.active = False
        elif message.number in (RbcMessage.CANCELLATION, RbcMessage.TAKING_OVER):
            handover.active = False


def _limits(request: Message, offer: Offer) -> tuple[int, int, int | None]:
    """All that an offer depends on in a request."""
    return offer.granted_m(request), request["N_REMAINTSR"], request.values.get("N_REMAINLINKEDBG")
