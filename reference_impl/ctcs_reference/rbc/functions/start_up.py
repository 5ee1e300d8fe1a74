"""Power and the self-test."""

from ctcs_protocol.ports.base import Power, UnitFailure
from ctcs_protocol.ports.rbc import CONTROL_UNIT, AlarmKind
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import InService, PoweredOn
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.tracing import Row, condition

CHANNELS_NEEDED = Row("channels needed", "9.5", 1, 2)

_CHANNELS = (0, 1)


class StartUp(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.failed: set[tuple[str, int]] = set()
        self._powered = False

    @on(Power)
    def switch(self, event: Power) -> None:
        if event.on == self._powered:
            return
        self._powered = event.on
        self.rbc.halt()
        if event.on:
            self.rbc.publish(PoweredOn())
            self.rbc.timers.after(self.rbc.settings.self_test_s, self._end_self_test)

    @on(UnitFailure)
    def note_failure(self, event: UnitFailure) -> None:
        if event.failed:
            self.failed.add((event.unit, event.channel))
        else:
            self.failed.discard((event.unit, event.channel))
        if self.rbc.in_service and not self.is_healthy():
            self.rbc.halt()
        elif self.rbc.in_service:
            self._show_channel(event.unit, event.channel)

    @property
    def channels_working(self) -> tuple[bool, ...]:
        return tuple((CONTROL_UNIT, channel) not in self.failed for channel in _CHANNELS)

    @condition(never="6.1.1", always="5.5.1 6.1.1")
    def is_healthy(self) -> bool:
        return sum(self.channels_working) >= CHANNELS_NEEDED.value

    def _end_self_test(self) -> None:
        if self.is_healthy():
            self.rbc.in_service = True
            self.rbc.publish(InService())
            for unit, channel in sorted(self.failed):
                self._show_channel(unit, channel)
        else:
            self.rbc[Alarms].set(AlarmKind.SELF_TEST_FAILED)

    def _show_channel(self, unit: str, channel: int) -> None:
        self.rbc[Alarms].set(AlarmKind.CHANNEL_FAILED, f"{unit}-{channel}", (unit, channel) in self.failed)
