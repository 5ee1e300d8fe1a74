"""Tells the CTC, and for type A the CBI, of each registered train."""

from ctcs_protocol.ports.rbc import CbiFrame
from ctcs_protocol.trackside.messages import TrainDeregistered, TrainPlace, TrainStatus
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import AuthoritySent, Deregistered, Reported, TrainDataAccepted, TrainEvent
from ctcs_reference.rbc.functions.authorities import Granted
from ctcs_reference.rbc.functions.clock import Clock
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import reaction


class TrainStatusReports(Function):
    @on(Reported, TrainDataAccepted, AuthoritySent)
    def report(self, event: TrainEvent) -> None:
        status, position = self.status_of(event.train), event.train.position
        self.tell_ctc(status)
        if position and not self.type_b and position.section.cbi in self.rbc[Trackside].cbis:
            self.tell_cbi(position.section.cbi, status)

    @reaction("5.5.3 6.3.1.5 6.9.3 7.6.2.3 7.6.2.4")
    def tell_ctc(self, status: TrainStatus) -> None:
        self.rbc[Trackside].to_ctc(status)

    @reaction("7.2.2.3")
    def tell_cbi(self, cbi: str, status: TrainStatus) -> None:
        self.rbc[Trackside].send(CbiFrame, cbi, status)

    @on(Deregistered)
    @reaction("6.3.2.1 6.3.2.2 6.3.2.3")
    def report_deregistration(self, event: Deregistered) -> None:
        self.rbc[Trackside].to_ctc(TrainDeregistered(engine_id=event.train.engine_id))

    def status_of(self, train: Train) -> TrainStatus:
        report, data, position, end = train.report, train.data, train.position, train.state(Granted).end
        front = None
        if position:
            at_m = round(position.direction.sign * position.front)
            front = TrainPlace(track=position.section.track, at_m=at_m, direction=position.direction)
        return TrainStatus(
            time_ms=self.rbc[Clock].time_ms,
            engine_id=train.engine_id,
            train_number=data.number if data else None,
            length_m=data.length_m if data else None,
            mode=report.mode if report else None,
            level=report.level if report else None,
            speed_kmh=report.speed_kmh if report else None,
            front=front,
            authority_end_m=None if end is None else abs(end),
        )
