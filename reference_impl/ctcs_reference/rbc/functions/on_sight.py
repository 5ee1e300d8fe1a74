"""How a train that is not in FS gets there: by its distance from the signal (type A), or by the driver's word (B)."""

import math
from dataclasses import dataclass

from ctcs_protocol.language.codes import INFINITE_DISTANCE, Down, ModeCode, QScale, Up
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import Authorising, Received, Reviewing
from ctcs_reference.rbc.functions.authorities import Authorities, Granted
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.train import Holding, Position, Train
from ctcs_reference.tracing import Row, condition, reaction

FULL_SUPERVISION_WITHIN_M = Row("full supervision within", "6.4.12", 250, 230, 270)
TAF_WITHIN_M = Row("TAF within", "6.4.23", 200, 180, 220)


@dataclass
class _Asked:
    holding: Holding | None = None


class OnSight(Function):
    @on(Reviewing)
    def look_ahead(self, event: Reviewing) -> None:
        train, own, position = event.train, event.own, event.train.position
        if position is None or not own.on_sight:
            return
        left_m = own.leg.end - position.front
        if not self.type_b:
            if left_m < FULL_SUPERVISION_WITHIN_M.value and self.leads_on(train, own):
                own.on_sight = False
            return
        due = event.requested or train.state(_Asked).holding is not own
        if due and left_m <= TAF_WITHIN_M.value and self.can_confirm(train) and self.leads_on(train, own):
            self.ask_driver(train, position, own)

    @condition(never="6.4.12", always="6.4.23")
    def leads_on(self, train: Train, own: Holding) -> bool:
        return train.path[-1] is not own or self.rbc[Authorities].next_leg(train) is not None

    @condition(never="6.4.23")
    def can_confirm(self, train: Train) -> bool:
        return train.mode in (ModeCode.CO, ModeCode.OS)

    @reaction("6.4.14 6.4.23")
    def ask_driver(self, train: Train, position: Position, own: Holding) -> None:
        end = own.leg.end - position.origin
        start = max(0, math.floor(end - TAF_WITHIN_M.value))
        window = {"Q_SCALE": QScale.ONE_M, "D_TAFDISPLAY": start, "L_TAFDISPLAY": end - start}
        radio = self.rbc[Radio]
        if radio.send(train, Down.TRACK_AHEAD_FREE_REQUEST, (), acknowledged=False, Q_DIR=position.q_dir, **window):
            train.state(_Asked).holding = own

    @on(Up.TRACK_AHEAD_FREE_GRANTED)
    @reaction("6.4.7.c 6.4.14 6.4.21")
    def accept_confirmation(self, event: Received) -> None:
        train, index = event.train, event.train.own_index()
        if index is not None and self.was_asked(train, train.path[index]):
            train.path[index].on_sight = False
            self.rbc[Authorities].review(train)

    @condition(always="6.4.14")
    def was_asked(self, train: Train, own: Holding) -> bool:
        return train.state(_Asked).holding is own

    @on(Up.MA_REQUEST)
    def let_move_on_sight(self, event: Received) -> None:
        """A train in SB that can be given no authority may start in OS, on the driver's responsibility."""
        train = event.train
        if train.mode is ModeCode.SB and train.state(Granted).end is None and self.rbc.permits(Authorising(train)):
            self.rbc[Radio].send(train, Down.SR_AUTHORISATION, Q_SCALE=QScale.ONE_M, D_SR=INFINITE_DISTANCE)
