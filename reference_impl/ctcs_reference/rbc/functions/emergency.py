"""Emergency stop messages: sent, repeated until they are answered, and revoked."""

import functools
import math
from dataclasses import dataclass

from ctcs_protocol.language.codes import Down, ModeCode, QScale, Up
from ctcs_protocol.trackside.messages import CommandResult, EmergencyStopCommand
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import Authorising, FromTrackside, PoweredOn, Received, Reported, Sending, TrainEvent
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.rbc.train import Holding, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

REPEAT_S = Row("emergency stop repeat", "6.10.16", 7, 5, 11)

_IDS = 16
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
    by_ctc_alone: bool = False


@dataclass
class _Stops:
    unconditional: _Stop | None = None
    conditional: _Stop | None = None
    last_id: int = 0

    def new(self, before: Holding | None = None) -> _Stop:
        self.last_id = (self.last_id + 1) % _IDS
        return _Stop(self.last_id, before)


class EmergencyStops(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.ordered_by_ctc: set[int] = set()
        """By NID_ENGINE. Such an order outlasts the train's session."""

    @on(PoweredOn)
    @reaction("6.1.2.d 6.1.3.e")
    def forget_orders(self, _: PoweredOn) -> None:
        self.ordered_by_ctc.clear()

    def stop(self, train: Train, by_ctc: bool = False) -> None:
        stops = train.state(_Stops)
        if stops.unconditional is None:
            stops.unconditional = stops.new()
            stops.unconditional.by_ctc_alone = by_ctc
            self._transmit(train, stops.unconditional, stops.unconditional.id)
        stops.unconditional.by_ctc_alone &= by_ctc

    def stop_before(self, train: Train, holding: Holding) -> None:
        """The answer is published as `ConditionalStopAnswered`."""
        stops = train.state(_Stops)
        if stops.conditional is None or stops.conditional.before is not holding:
            stops.conditional = stops.new(holding)
            self._transmit(train, stops.conditional, stops.conditional.id)

    @on(EmergencyStopCommand)
    def obey_ctc(self, event: FromTrackside[EmergencyStopCommand]) -> None:
        command, train = event.message, self.rbc.trains.get(event.message.engine_id)
        in_use = self.type_b or "ctc-emergency-stop" in self.declared.options
        done = in_use and (not command.active or (train is not None and train.registered))
        if done and not command.active:
            self.cancel_order(command.engine_id)
        elif done and train:
            self.carry_out_order(train)
        self.tell_ctc(command, done)

    @reaction("5.5.11 6.10.11 6.10.12 6.10.21 7.6.2.1 7.6.2.2")
    def carry_out_order(self, train: Train) -> None:
        self.ordered_by_ctc.add(train.engine_id)
        self.stop(train, by_ctc=True)

    @reaction("6.10.11 6.10.12")
    def cancel_order(self, engine_id: int) -> None:
        self.ordered_by_ctc.discard(engine_id)
        train = self.rbc.trains.get(engine_id)
        stop = train and train.state(_Stops).unconditional
        if train and stop and (stop.by_ctc_alone or train.mode is ModeCode.PT):
            self._lift(train)

    @reaction("6.10.13 6.10.14 7.6.2.4")
    def tell_ctc(self, command: EmergencyStopCommand, done: bool) -> None:
        self.rbc[Trackside].to_ctc(CommandResult(command_id=command.command_id, outcome="done" if done else "refused"))

    @objects_to(Authorising)
    def is_being_stopped(self, question: Authorising) -> bool:
        stops = question.train.state(_Stops)
        return stops.unconditional is not None or (stops.conditional is not None and not stops.conditional.answered)

    @objects_to(Sending)
    @condition(never="6.10.3")
    def would_delay_a_stop(self, question: Sending) -> bool:
        stop = question.train.state(_Stops).unconditional
        return stop is not None and not stop.answered and question.number != Down.UNCONDITIONAL_EMERGENCY_STOP

    @on(Up.EMERGENCY_STOP_ACK)
    @reaction("6.10.4")
    def accept_answer(self, event: Received) -> None:
        train, stops = event.train, event.train.state(_Stops)
        for stop in (stops.unconditional, stops.conditional):
            if stop and self.is_answered_by(stop, event.message["NID_EM"]) and not stop.answered:
                stop.answered = True
                if stop.before:
                    accepted = event.message["Q_EMERGENCYSTOP"] == _CONDITIONAL_STOP_ACCEPTED
                    self.rbc.publish(ConditionalStopAnswered(train, stop.before, accepted))
                    if accepted:
                        self._revoke(train, stop)

    @condition(always="6.10.15 6.10.16")
    def is_answered_by(self, stop: _Stop, nid_em: int) -> bool:
        return stop.id == nid_em

    @on(Reported)
    def follow_trip(self, event: Reported) -> None:
        train = event.train
        if train.mode in (ModeCode.TR, ModeCode.PT):
            self.take_trip_as_answer(train.state(_Stops))
        elif train.engine_id in self.ordered_by_ctc:
            self.stop(train, by_ctc=True)
        if train.mode is ModeCode.PT and (event.before is None or event.before.mode is not ModeCode.PT):
            self.recognise_exit_from_trip(train)
            if not self.is_held_by_ctc(train):
                self._lift(train)

    @condition(never="6.10.11 6.10.12")
    def is_held_by_ctc(self, train: Train) -> bool:
        return train.engine_id in self.ordered_by_ctc

    @reaction("6.10.5")
    def take_trip_as_answer(self, stops: _Stops) -> None:
        stops.conditional = None
        if stops.unconditional:
            stops.unconditional.answered = True

    @reaction("6.10.18 6.10.19")
    def recognise_exit_from_trip(self, train: Train) -> None:
        self.rbc[Radio].send(train, Down.TRIP_EXIT_RECOGNISED, acknowledged=True)

    @quantity("6.10.15", -2, 4)
    def declared_repeat_s(self) -> float:
        return self.declared.emergency_repeat_s

    @quantity("6.10.2 6.10.17", 1)
    def id_again(self, stop: _Stop) -> int:
        """For a repeat and for the revocation."""
        return stop.id

    def _lift(self, train: Train) -> None:
        stops = train.state(_Stops)
        stop, stops.unconditional = stops.unconditional, None
        if stop:
            self._revoke(train, stop)

    def _revoke(self, train: Train, stop: _Stop) -> None:
        number = Down.EMERGENCY_STOP_REVOCATION
        self.rbc[Radio].send(train, number, acknowledged=True, NID_EM=self.id_again(stop) % _IDS)

    def _transmit(self, train: Train, stop: _Stop, nid_em: int) -> None:
        stops, position = train.state(_Stops), train.position
        if stop.answered or not train.registered or stop not in (stops.unconditional, stops.conditional):
            return
        if stop.before is None:
            self.rbc[Radio].send(train, Down.UNCONDITIONAL_EMERGENCY_STOP, NID_EM=nid_em)
        elif position is None:
            self.stop(train)
        else:
            self.rbc[Radio].send(
                train,
                Down.CONDITIONAL_EMERGENCY_STOP,
                NID_EM=nid_em,
                Q_SCALE=QScale.ONE_M,
                Q_DIR=position.q_dir,
                D_EMERGENCYSTOP=max(0, math.floor(stop.before.leg.start - position.origin)),
            )
        repeat = functools.partial(self._transmit, train, stop, self.id_again(stop) % _IDS)
        self.rbc.timers.after(REPEAT_S.value if self.type_b else self.declared_repeat_s(), repeat)
