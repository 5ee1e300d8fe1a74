"""Emergency stop messages: sent, repeated until they are answered, and revoked."""

import functools
import math
from dataclasses import dataclass

from ctcs_protocol.language.codes import Down, ModeCode, QScale, Up
from ctcs_reference.rbc.core import Function, objects_to, on
from ctcs_reference.rbc.events import Authorising, Received, Reported, TrainEvent
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.train import Holding, Train

_REPEAT_S = 7
_UNCONDITIONAL_ID = 0
_CONDITIONAL_IDS = 15
_CONDITIONAL_STOP_ACCEPTED = 0  # Q_EMERGENCYSTOP


@dataclass(slots=True)
class ConditionalStopAnswered(TrainEvent):
    holding: Holding
    accepted: bool


@dataclass(eq=False)
class _Stop:
    id: int
    before: Holding | None = None
    answered: bool = False


@dataclass
class _Stops:
    unconditional: _Stop | None = None
    conditional: _Stop | None = None
    last_id: int = 0


class EmergencyStops(Function):
    def stop(self, train: Train) -> None:
        stops = train.state(_Stops)
        if stops.unconditional is None:
            stops.unconditional = _Stop(_UNCONDITIONAL_ID)
            self._transmit(train, stops.unconditional)

    def stop_before(self, train: Train, holding: Holding) -> None:
        """The answer is published as `ConditionalStopAnswered`."""
        stops = train.state(_Stops)
        if stops.conditional is None or stops.conditional.before is not holding:
            stops.last_id = stops.last_id % _CONDITIONAL_IDS + 1
            stops.conditional = _Stop(stops.last_id, holding)
            self._transmit(train, stops.conditional)

    @objects_to(Authorising)
    def is_being_stopped(self, question: Authorising) -> bool:
        stops = question.train.state(_Stops)
        return stops.unconditional is not None or (stops.conditional is not None and not stops.conditional.answered)

    @on(Up.EMERGENCY_STOP_ACK)
    def accept_answer(self, event: Received) -> None:
        train, stops = event.train, event.train.state(_Stops)
        for stop in (stops.unconditional, stops.conditional):
            if stop and stop.id == event.message["NID_EM"] and not stop.answered:
                stop.answered = True
                if stop.before:
                    accepted = event.message["Q_EMERGENCYSTOP"] == _CONDITIONAL_STOP_ACCEPTED
                    if accepted:
                        self._revoke(train, stop)
                    self.rbc.publish(ConditionalStopAnswered(train, stop.before, accepted))

    @on(Reported)
    def follow_trip(self, event: Reported) -> None:
        train, stops = event.train, event.train.state(_Stops)
        if train.mode in (ModeCode.TR, ModeCode.PT):
            stops.conditional = None
            if stops.unconditional:
                stops.unconditional.answered = True
        if train.mode is ModeCode.PT and (event.before is None or event.before.mode is not ModeCode.PT):
            self.rbc[Radio].send(train, Down.TRIP_EXIT_RECOGNISED, acknowledged=True)
            if stops.unconditional:
                self._revoke(train, stops.unconditional)
                stops.unconditional = None

    def _revoke(self, train: Train, stop: _Stop) -> None:
        self.rbc[Radio].send(train, Down.EMERGENCY_STOP_REVOCATION, acknowledged=True, NID_EM=stop.id)

    def _transmit(self, train: Train, stop: _Stop) -> None:
        stops, position = train.state(_Stops), train.position
        if stop.answered or not train.registered or stop not in (stops.unconditional, stops.conditional):
            return
        if stop.before is None:
            self.rbc[Radio].send(train, Down.UNCONDITIONAL_EMERGENCY_STOP, NID_EM=stop.id)
        elif position is None:
            self.stop(train)
        else:
            self.rbc[Radio].send(
                train,
                Down.CONDITIONAL_EMERGENCY_STOP,
                NID_EM=stop.id,
                Q_SCALE=QScale.ONE_M,
                Q_DIR=position.q_dir,
                D_EMERGENCYSTOP=max(0, math.floor(stop.before.leg.start - position.origin)),
            )
        self.rbc.timers.after(_REPEAT_S, functools.partial(self._transmit, train, stop))
