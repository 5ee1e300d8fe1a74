"""The alarms of the maintenance unit."""

from ctcs_protocol.ports.rbc import AlarmKind, MaintenanceAlarm
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import PoweredOn


class Alarms(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._active: set[tuple[AlarmKind, str]] = set()

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self._active.clear()

    def set(self, kind: AlarmKind, source: str = "", active: bool = True) -> None:
        """Each change is shown, and published as a `MaintenanceAlarm`."""
        if active != ((kind, source) in self._active):
            self._active ^= {(kind, source)}
            alarm = MaintenanceAlarm(kind, source, active)
            self.rbc.output(alarm)
            self.rbc.publish(alarm)
