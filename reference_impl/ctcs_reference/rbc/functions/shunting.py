"""Answers requests to shunt."""

from ctcs_protocol.language.codes import Down, Up
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import Received
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import condition, reaction


class Shunting(Function):
    @on(Up.SHUNTING_REQUEST)
    @reaction("5.5.10 6.9.2")
    def answer(self, event: Received) -> None:
        verdict = Down.SHUNTING_AUTHORISED if self.is_in_shunting_area(event.train) else Down.SHUNTING_REFUSED
        self.rbc[Radio].send(event.train, verdict, T_TRAIN_REF=event.message["T_TRAIN"])

    @condition(never="6.9.1", always="6.9.1")
    def is_in_shunting_area(self, train: Train) -> bool:
        position = train.position
        if position is None:
            return False
        rear = position.min_front - (train.data.length_m if train.data else 0)
        low_m, high_m = sorted(position.direction.sign * along for along in (rear, position.max_front))
        return any(
            position.section.track in area.tracks and area.from_m <= low_m and high_m <= area.to_m
            for area in self.declared.line.shunting_areas
        )
