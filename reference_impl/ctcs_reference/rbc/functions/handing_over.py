"""Hands a train over to a neighbour RBC, from the pre-announcement until the neighbour has taken over."""

import functools
from dataclasses import dataclass

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import Down, DownPacket, LevelCode, ModeCode, QScale, RbcMessage
from ctcs_protocol.language.units import bcd
from ctcs_protocol.line import RbcArea
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import (
    AuthoritySent,
    Deregistered,
    LeavingArea,
    PathCut,
    PoweredOn,
    Received,
    Reported,
    Sending,
    TracksideCycle,
    TrainEvent,
)
from ctcs_reference.rbc.functions.borders import Border, Borders
from ctcs_reference.rbc.functions.extensions import Extensions
from ctcs_reference.rbc.functions.neighbours import (
    FOR_A_CANCELLATION,
    UNTIL_ANSWERED,
    Acknowledged,
    Dialogue,
    FromNeighbour,
    NeighbourLost,
    Neighbours,
)
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.sessions import Session, Sessions
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.rbc.train import Position, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

TAKING_OVER_S = Row("wait for taking over", "6.6.25.e 6.6.35", 90, 80, 100)


class _Handover:
    def __init__(self, function: "HandingOver", train: Train, border: Border) -> None:
        self.train = train
        self.border = border
        self.dialogue = Dialogue(border, train.engine_id)
        self.acknowledged: set[int] = set()
        self.announced = False
        timers = function.rbc.timers
        self.neighbour = Watchdog(
            timers, function.rbc[Neighbours].silence_s, functools.partial(function.time_out, self)
        )
        self.radio = Watchdog(timers, function.radio_timeout_s(), functools.partial(function.cancel, self))


@dataclass
class _Departure:
    handover: _Handover | None = None
    leaving_by: Border | None = None
    """Set by the transition order, and kept after the neighbour has taken over."""
    taken_over: bool = False
    cancelled: bool = False
    """Another handover waits for the train's next report."""
    muted: bool = False
    """The handover has failed. The onboard stops the train by its own radio supervision."""


class HandingOver(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._at: dict[Border, _Handover] = {}

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self._at.clear()

    @on(AuthoritySent, Reported)
    def start_if_due(self, event: TrainEvent) -> None:
        train, border = event.train, self.rbc[Borders].reached_by(event.train)
        departure = train.state(_Departure)
        if (
            border is None
            or departure.handover
            or departure.taken_over
            or departure.muted
            or train.state(Session).ending
        ):
            return
        departure.cancelled &= not isinstance(event, Reported)
        placed = train.own_index() is not None and not departure.cancelled
        if placed and not train.path[-1].on_sight and self.is_free(border) and train.mode in (ModeCode.FS, ModeCode.CO):
            self.start(train, border)

    @condition(always="6.6.2 6.6.5")
    def is_free(self, border: Border) -> bool:
        return border not in self._at

    @reaction("5.5.7 6.6.2 6.6.3 6.6.5 7.4.2.1")
    def start(self, train: Train, border: Border) -> None:
        assert train.data
        assert train.mode is not None
        handover = train.state(_Departure).handover = self._at[border] = _Handover(self, train, border)
        number, packets = RbcMessage.PRE_ANNOUNCEMENT, [train.data.packet]
        self.rbc[Neighbours].send(handover.dialogue, number, packets, transmissions=UNTIL_ANSWERED, M_MODE=train.mode)
        handover.neighbour.feed()
        handover.radio.feed()
        for option, awaited, limit_s in (
            ("handover-timeout-m201", RbcMessage.PRE_ANNOUNCEMENT, self.m201_timeout_s()),
            ("handover-timeout-m202", RbcMessage.ROUTE_INFORMATION_REQUEST, self.m202_timeout_s()),
        ):
            if self.type_b and option in self.declared.options:
                self.rbc.timers.after(limit_s, functools.partial(self._check_start, handover, awaited))

    @quantity("6.6.46.a", -5, 6)
    def m201_timeout_s(self) -> float:
        return self.declared.handover_m201_timeout_s

    @quantity("6.6.46.b", -7, 7)
    def m202_timeout_s(self) -> float:
        return self.declared.handover_m202_timeout_s

    @quantity("6.6.24.d 6.6.25.d", -4, 7)
    def radio_timeout_s(self) -> float:
        return self.declared.handover_radio_timeout_s

    @quantity("6.6.34", -12)
    def hold_s(self) -> float:
        return self.declared.handover_hold_s

    @on(Acknowledged)
    def note_acknowledgement(self, event: Acknowledged) -> None:
        handover = self._at.get(event.dialogue.border)
        if handover and handover.dialogue is event.dialogue and event.number not in handover.acknowledged:
            handover.acknowledged.add(event.number)
            if event.number == RbcMessage.PRE_ANNOUNCEMENT:
                self._request(handover)

    @on(TracksideCycle)
    def repeat_requests(self, _: TracksideCycle) -> None:
        """The request is also this side's sign of life."""
        for handover in self._at.values():
            waiting = RbcMessage.ROUTE_INFORMATION_REQUEST in handover.dialogue.unacknowledged
            if RbcMessage.PRE_ANNOUNCEMENT in handover.acknowledged and not waiting:
                self._request(handover)

    @on(FromNeighbour)
    def hear_neighbour(self, event: FromNeighbour) -> None:
        handover, message = self._at.get(event.border), event.message
        if handover is None or message["NID_ENGINE"] != handover.train.engine_id:
            return
        handover.neighbour.feed()
        if message.number == RbcMessage.ROUTE_INFORMATION and not handover.announced:
            self.rbc[Extensions].accept(handover.train, handover.border, message)
        elif message.number == RbcMessage.TAKING_OVER:
            self.complete(handover)
        elif message.number == RbcMessage.CANCELLATION:
            self._end(handover)
            self._take_back(handover)

    @reaction("6.6.20")
    def complete(self, handover: _Handover) -> None:
        handover.train.state(_Departure).taken_over = True
        self._end(handover)

    @on(Draft)
    def add_transition_order(self, draft: Draft) -> None:
        departure = draft.train.state(_Departure)
        if departure.handover and draft.end > departure.handover.border.along(draft.position.direction):
            draft.acknowledged |= departure.leaving_by is None
            departure.leaving_by = border = departure.handover.border
            draft.extra.append(_transition_order(draft.position, border, border.neighbour))

    @on(Received)
    def hear_train(self, event: Received) -> None:
        if (handover := event.train.state(_Departure).handover) and not handover.announced:
            handover.radio.feed()

    @on(Reported)
    def follow(self, event: Reported) -> None:
        train, position, departure = event.train, event.train.position, event.train.state(_Departure)
        handover = departure.handover
        if handover and not handover.announced and self.has_changed_level(train):
            self.cancel(handover)
        elif handover and position and not handover.announced and position.max_front > self.line_of(handover.border):
            self.announce(handover)
        if departure.leaving_by and position and self.has_cleared(train, position, departure.leaving_by):
            self.rbc[Sessions].order_end(train)

    @quantity("6.6.8", -45, 45)
    def line_of(self, border: Border) -> int:
        return border.along(border.outward)

    @condition(never="6.6.24.b 6.6.25.b")
    def has_changed_level(self, train: Train) -> bool:
        return train.report is not None and train.report.level is LevelCode.STM

    @condition(never="6.3.2.4.c 6.3.2.5.c", always="6.3.2.4.c 6.3.2.5.c")
    def has_cleared(self, train: Train, position: Position, border: Border) -> bool:
        return train.data is not None and self.safe_rear(position, train.data.length_m) > border.along(border.outward)

    @quantity("6.3.2.4.c 6.3.2.5.c", -45, 45)
    def safe_rear(self, position: Position, length_m: int) -> float:
        return position.min_front - length_m

    @reaction("6.6.4 6.6.8 7.4.2.1")
    def announce(self, handover: _Handover) -> None:
        handover.announced = True
        handover.radio.stop()
        self.rbc[Neighbours].send(handover.dialogue, RbcMessage.ANNOUNCEMENT, transmissions=UNTIL_ANSWERED)
        if self.type_b:
            self.rbc.timers.after(TAKING_OVER_S.value, lambda: self.cancel(handover))

    @objects_to(LeavingArea)
    def is_crossing(self, question: LeavingArea) -> bool:
        return question.train.state(_Departure).leaving_by is not None

    @on(PathCut)
    def watch_path(self, event: PathCut) -> None:
        handover = event.train.state(_Departure).handover
        if handover and not handover.announced and self.falls_short(handover) and not self.has_left_level(event.train):
            self.cancel(handover)

    def has_left_level(self, train: Train) -> bool:
        """That is a cause of its own, which `follow` deals with."""
        return train.report is not None and train.report.level is not LevelCode.CTCS_3

    @condition(never="6.6.24.c 6.6.25.c 7.4.2.1")
    def falls_short(self, handover: _Handover) -> bool:
        return self.rbc[Borders].reached_by(handover.train) is not handover.border

    @on(Deregistered)
    @reaction("6.6.24.a 6.6.25.a")
    def follow_deregistration(self, event: Deregistered) -> None:
        if handover := event.train.state(_Departure).handover:
            if self.is_announced(handover):
                if not self.type_b:
                    self.rbc.timers.after(self.hold_s(), lambda: self._end(handover))
            else:
                self.cancel(handover)

    @condition(never="6.6.34 6.6.35")
    def is_announced(self, handover: _Handover) -> bool:
        return handover.announced

    def cancel(self, handover: _Handover) -> None:
        if self._end(handover):
            self.rbc[Neighbours].send(handover.dialogue, RbcMessage.CANCELLATION, transmissions=FOR_A_CANCELLATION)
            self._take_back(handover)

    @on(NeighbourLost)
    @reaction("6.6.28 6.6.29")
    def lose_neighbour(self, event: NeighbourLost) -> None:
        for handover in list(self._at.values()):
            if handover.border.neighbour.name == event.name:
                self._fail(handover)

    @reaction("7.4.3.2 7.4.3.3 7.4.3.4 7.4.3.5")
    def time_out(self, handover: _Handover) -> None:
        self._fail(handover)

    @objects_to(Sending)
    def is_muted(self, question: Sending) -> bool:
        return question.train.state(_Departure).muted

    @reaction("6.6.26")
    def withdraw_order(self, train: Train, position: Position, border: Border) -> None:
        """By an order that names this RBC, which takes the place of the first."""
        order = _transition_order(position, border, self.declared.own_area)
        self.rbc[Radio].send(train, Down.GENERAL, [order], acknowledged=True)

    def _take_back(self, handover: _Handover) -> None:
        train, departure = handover.train, handover.train.state(_Departure)
        if train.registered and not handover.announced:
            if departure.leaving_by and train.position:
                self.withdraw_order(train, train.position, departure.leaving_by)
            departure.leaving_by, departure.cancelled = None, True
            self.rbc[Extensions].withdraw(train)

    def _check_start(self, handover: _Handover, awaited: RbcMessage) -> None:
        if awaited not in handover.acknowledged:
            self._fail(handover)

    def _fail(self, handover: _Handover) -> None:
        if self._end(handover):
            handover.train.state(_Departure).muted = True

    def _end(self, handover: _Handover) -> bool:
        """False if it had ended already."""
        if handover.train.state(_Departure).handover is not handover:
            return False
        self._at.pop(handover.border, None)
        handover.train.state(_Departure).handover = None
        handover.dialogue.unacknowledged.clear()
        handover.neighbour.stop()
        handover.radio.stop()
        return True

    def _request(self, handover: _Handover) -> None:
        values = self.rbc[Extensions].room_of(handover.train, handover.border).values()
        number = RbcMessage.ROUTE_INFORMATION_REQUEST
        self.rbc[Neighbours].send(handover.dialogue, number, (), transmissions=UNTIL_ANSWERED, **values)


def _transition_order(position: Position, border: Border, rbc: RbcArea) -> Packet:
    distance = max(0, border.along(position.direction) - position.origin)
    identity = {"NID_C": rbc.nid_c, "NID_RBC": rbc.nid_rbc, "NID_RADIO": bcd(rbc.number, 64), "Q_SLEEPSESSION": 0}
    values = {"Q_DIR": position.q_dir, "Q_SCALE": QScale.ONE_M, "D_RBCTR": distance, **identity}
    return Packet(DownPacket.RBC_TRANSITION, values)
