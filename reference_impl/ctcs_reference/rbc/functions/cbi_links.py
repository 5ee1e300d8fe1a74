"""Supervises the link to each CBI."""

import functools

from ctcs_protocol.ports.rbc import AlarmKind, CbiFrame
from ctcs_protocol.trackside.messages import TracksideMessage
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import Extending, FromTrackside, InService, Sending
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.rbc.timers import Watchdog
from ctcs_reference.tracing import condition, quantity, reaction


class CbiLinks(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.lost: set[str] = set()
        self._watchdogs: dict[str, Watchdog] = {}

    @quantity("7.2.3.1 7.2.3.2", -3, 5)
    def timeout_s(self) -> float:
        return self.declared.cbi_timeout_s

    @on(InService)
    def start(self, _: InService) -> None:
        self.lost.clear()
        for cbi in self.rbc[Trackside].cbis:
            self._watchdogs[cbi] = Watchdog(self.rbc.timers, self.timeout_s(), functools.partial(self.lose, cbi))
            self._watchdogs[cbi].feed()

    @on(FromTrackside)
    def hear(self, event: FromTrackside[TracksideMessage]) -> None:
        if event.port == CbiFrame.port:
            self._watchdogs[event.peer].feed()
            if event.peer in self.lost:
                self.lost.remove(event.peer)
                self.rbc[Alarms].set(AlarmKind.CBI_LINK_LOST, event.peer, active=False)

    @reaction("7.2.3.1 7.2.3.2")
    def lose(self, cbi: str) -> None:
        self.lost.add(cbi)
        self.rbc[Alarms].set(AlarmKind.CBI_LINK_LOST, cbi)

    @objects_to(Sending)
    @condition(never="7.2.3.2")
    def authority_is_in_a_lost_area(self, question: Sending) -> bool:
        """The onboard then stops the train by its own radio supervision."""
        return bool(self.lost) and any(
            section.cbi in self.lost for holding in question.train.path for section in holding.leg.sections
        )

    @objects_to(Extending)
    def leg_is_in_a_lost_area(self, question: Extending) -> bool:
        return any(section.cbi in self.lost for section in question.leg.sections)
