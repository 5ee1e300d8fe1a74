"""The log of the maintenance unit."""

from collections import deque
from typing import Literal

from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.rbc import (
    AlarmKind,
    LogAnswer,
    LogQuery,
    LogRecord,
    MaintenanceAlarm,
    TracksideFrame,
)
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import Deregistered, Registered, TrainEvent
from ctcs_reference.rbc.functions.clock import Clock
from ctcs_reference.rbc.functions.connections import Connections
from ctcs_reference.tracing import Row, condition, quantity, reaction

KEPT_DAYS = {"A": Row("days kept by type A", "8.1.7", 35, 30), "B": Row("days kept by type B", "8.2.7", 35, 29)}
GRAVE_ALARMS = Row("grade of a grave alarm", "6.11.7", 2, 0)

_DAY_MS = 86_400_000
_MOST_MESSAGES = 200_000
"""Kept in memory. Alarms and events are not counted."""
_MOST_FOUND = 2000
_MINOR = (AlarmKind.NEAR_CAPACITY, AlarmKind.CSM_LINK_LOST, AlarmKind.TRAIN_LINK_LOST)

_Origin = Literal["internal", "received", "sent"]
_Entry = tuple[int, int | None, _Origin, int, str, str, str | bytes]


class Log(Function):
    """It outlives a power cut."""

    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._events: deque[_Entry] = deque()
        self._messages: deque[_Entry] = deque(maxlen=_MOST_MESSAGES)
        self._count = 0
        self._clock = rbc[Clock]
        rbc.watchers.append(self.watch)

    def watch(self, event: PortEvent, inbound: bool) -> None:
        if isinstance(event, TracksideFrame):
            source = event.peer
        elif isinstance(event, RadioMessage):
            source = str(self.rbc[Connections].engine_on(event.link))
        else:
            return
        self.keep_message("received" if inbound else "sent", source, event.port, event.data)

    @reaction("6.11.2")
    def keep_message(self, origin: _Origin, source: str, port: str, data: bytes) -> None:
        self._count += 1
        self._messages.append((self._count, self._clock.time_ms, origin, 0, source, port, data))

    @on(MaintenanceAlarm)
    @reaction("5.5.13 6.11.2")
    def keep_alarm(self, alarm: MaintenanceAlarm) -> None:
        grade = 0 if not alarm.active else 1 if alarm.kind in _MINOR else GRAVE_ALARMS.value
        self._keep_event(
            grade, alarm.source, alarm.kind, f"{alarm.kind} {alarm.source}" + " cleared" * (not alarm.active)
        )

    @on(Registered, Deregistered)
    def keep_registration(self, event: TrainEvent) -> None:
        what = type(event).__name__.lower()
        self._keep_event(0, str(event.train.engine_id), what, f"train {event.train.engine_id} {what}")

    @on(LogQuery)
    def search(self, query: LogQuery) -> None:
        oldest_ms = (self._clock.time_ms or 0) - KEPT_DAYS[self.declared.type].value * _DAY_MS
        for entries in (self._events, self._messages):
            _drop_expired(entries, oldest_ms)
        records = (
            LogRecord(time_ms, origin, grade, source, code, content.hex() if isinstance(content, bytes) else content)
            for _, time_ms, origin, grade, source, code, content in sorted([*self._events, *self._messages])
        )
        found = [record for record in records if self.matches(record, query) and self.is_in_period(record, query)]
        self.rbc.output(LogAnswer(tuple(found[-_MOST_FOUND:])))

    @condition(never="6.11.8", always="6.11.8")
    def matches(self, record: LogRecord, query: LogQuery) -> bool:
        return (
            query.source in (None, record.source)
            and query.code in (None, record.code)
            and (query.keyword or "").casefold() in record.text.casefold()
        )

    @condition(always="6.11.9")
    def is_in_period(self, record: LogRecord, query: LogQuery) -> bool:
        time_ms = record.time_ms or 0
        return (query.from_ms or 0) <= time_ms and (query.to_ms is None or time_ms <= query.to_ms)

    @quantity("6.11.1", 60_000)
    def time_of_event_ms(self) -> int:
        return self._clock.time_ms or 0

    def _keep_event(self, grade: int, source: str, code: str, text: str) -> None:
        self._count += 1
        self._events.append((self._count, self.time_of_event_ms() or None, "internal", grade, source, code, text))


def _drop_expired(entries: deque[_Entry], oldest_ms: int) -> None:
    """An entry from before the clock was set has no date, and goes only with a later one that has expired."""
    expired = 0
    for count, (_, time_ms, *_) in enumerate(entries, 1):
        if time_ms is not None:
            if time_ms >= oldest_ms:
                break
            expired = count
    for _ in range(expired):
        entries.popleft()
