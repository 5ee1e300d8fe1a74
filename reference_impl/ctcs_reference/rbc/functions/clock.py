"""The time of day, which comes from the CTC."""

from ctcs_protocol.trackside.messages import ClockTime
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import FromTrackside, PoweredOn
from ctcs_reference.tracing import reaction


class Clock(Function):
    _offset_ms: int | None = None

    @property
    def time_ms(self) -> int | None:
        return None if self._offset_ms is None else self.rbc.timers.now_ms + self._offset_ms

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self._offset_ms = None

    @on(ClockTime)
    @reaction("5.5.15 6.1.6 6.11.1 7.6.2.2 7.6.2.5")
    def synchronise(self, event: FromTrackside[ClockTime]) -> None:
        self._offset_ms = event.message.time_ms - self.rbc.timers.now_ms
