"""Passes the alarms and the state of the units on: type A to the CTC, and type B to the CSM."""

from ctcs_protocol.ports.rbc import CONTROL_UNIT, CsmFrame, CtcFrame, MaintenanceAlarm, TracksideFrame
from ctcs_protocol.trackside.messages import AlarmReport, EquipmentStatus
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import TracksideCycle
from ctcs_reference.rbc.functions.start_up import StartUp
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.tracing import reaction


class Monitoring(Function):
    _status: EquipmentStatus | None = None

    @on(MaintenanceAlarm)
    @reaction("7.1.2.f 7.6.2.3 7.7.2")
    def pass_on_alarm(self, alarm: MaintenanceAlarm) -> None:
        self.rbc[Trackside].send(*self._monitor, AlarmReport(kind=alarm.kind, source=alarm.source, active=alarm.active))

    @on(TracksideCycle)
    @reaction("7.6.2.3 7.7.2")
    def report_equipment(self, _: TracksideCycle) -> None:
        units = {CONTROL_UNIT: self.rbc[StartUp].channels_working}
        if self._status is None or self._status.units != units:
            self._status = EquipmentStatus(units=units)
        self.rbc[Trackside].repeat(*self._monitor, self._status)

    @property
    def _monitor(self) -> tuple[type[TracksideFrame], str]:
        return (CsmFrame, "CSM") if self.type_b else (CtcFrame, "CTC")
