"""Supervises the links whose loss raises an alarm and stops nothing: TSRS, CTC, CSM, and each train's radio."""

import functools
from dataclasses import dataclass

from ctcs_protocol.ports.rbc import AlarmKind, AnalyserLink
from ctcs_protocol.trackside.messages import TracksideMessage
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import (
    Authorising,
    Deregistered,
    FromTrackside,
    InService,
    Received,
    Registered,
    TrainEvent,
)
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.rbc.functions.clock import Clock
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.tracing import Row, quantity, reaction

NEEDED_FOR_SERVICE = {
    name: Row(f"service needs the {name}", clauses, False, True)
    for name, clauses in (
        ("TSRS", "7.3.3.2 7.3.3.3"),
        ("CTC", "7.6.3.2"),
        ("clock", "7.6.3.3"),
        ("CSM", "7.7.3.2"),
        ("analyser", "7.8.2"),
    )
}

_ALARMS = {"TSRS": AlarmKind.TSRS_LINK_LOST, "CTC": AlarmKind.CTC_LINK_LOST, "CSM": AlarmKind.CSM_LINK_LOST}


@dataclass
class _Heard:
    silence: Watchdog | None = None


class Links(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.lost: set[str] = set()
        self.watchdogs: dict[str, Watchdog] = {}

    @quantity("7.3.3.1", -3, 5)
    def tsrs_timeout_s(self) -> float:
        return self.declared.tsrs_timeout_s

    @quantity("7.6.3.1", -3, 5)
    def ctc_timeout_s(self) -> float:
        return self.declared.ctc_timeout_s

    @quantity("7.7.3.1", -3, 5)
    def csm_timeout_s(self) -> float:
        return self.declared.csm_timeout_s

    @quantity("7.5.3", -4, 7)
    def train_timeout_s(self) -> float:
        return self.declared.train_timeout_s

    @on(InService)
    def start(self, _: InService) -> None:
        self.lost.clear()
        timeouts = {"TSRS": self.tsrs_timeout_s(), "CTC": self.ctc_timeout_s()}
        for name, timeout_s in (timeouts | ({"CSM": self.csm_timeout_s()} if self.type_b else {})).items():
            self.watchdogs[name] = Watchdog(self.rbc.timers, timeout_s, functools.partial(self.lose, name))
            self.watchdogs[name].feed()

    @on(FromTrackside)
    def hear(self, event: FromTrackside[TracksideMessage]) -> None:
        if event.port == event.peer.lower() and event.peer in self.watchdogs:
            self.watchdogs[event.peer].feed()
            if event.peer in self.lost:
                self.lost.remove(event.peer)
                self.rbc[Alarms].set(_ALARMS[event.peer], event.peer, active=False)

    @reaction("5.5.13 7.3.3.1 7.6.3.1 7.7.3.1")
    def lose(self, name: str) -> None:
        self.lost.add(name)
        self.rbc[Alarms].set(_ALARMS[name], name)

    @on(AnalyserLink)
    def follow_analyser(self, event: AnalyserLink) -> None:
        self.lost = self.lost - {"analyser"} if event.state == "attached" else self.lost | {"analyser"}

    @objects_to(Authorising)
    def lacks_a_needed_link(self, _: Authorising) -> bool:
        lacking = self.lost if self.rbc[Clock].time_ms is not None else {*self.lost, "clock"}
        return any(NEEDED_FOR_SERVICE[name].value for name in lacking)

    @on(Registered, Received)
    def hear_train(self, event: TrainEvent) -> None:
        if not event.train.registered:
            return  # a session that is never established ends with no event to stop the watchdog
        heard, source, alarms = event.train.state(_Heard), str(event.train.engine_id), self.rbc[Alarms]
        if heard.silence is None:
            raise_alarm = functools.partial(alarms.set, AlarmKind.TRAIN_LINK_LOST, source)
            heard.silence = Watchdog(self.rbc.timers, self.train_timeout_s(), raise_alarm)
        heard.silence.feed()
        alarms.set(AlarmKind.TRAIN_LINK_LOST, source, active=False)

    @on(Deregistered)
    def forget_train(self, event: Deregistered) -> None:
        if silence := event.train.state(_Heard).silence:
            silence.stop()
