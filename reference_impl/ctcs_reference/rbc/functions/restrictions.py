"""The TSRS: the restrictions that it has given, and the initialisation without which no train is served."""

from ctcs_protocol.ports.rbc import TsrsFrame
from ctcs_protocol.trackside.messages import Restriction, TsrInitialise, TsrRefresh, TsrStatus
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import Authorising, FromTrackside, PoweredOn, Registering, TracksideCycle
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.tracing import condition, reaction


class Restrictions(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.in_force: dict[int, Restriction] = {}
        self.refreshed = False
        self.initialised = False

    @on(PoweredOn)
    def forget_restrictions(self, _: PoweredOn) -> None:
        self.in_force.clear()

    @on(PoweredOn)
    @reaction("6.1.5")
    def await_initialisation(self, _: PoweredOn) -> None:
        self.refreshed = self.initialised = False

    @on(TsrRefresh)
    def refresh(self, event: FromTrackside[TsrRefresh]) -> None:
        self.in_force = {restriction.id: restriction for restriction in event.message.restrictions}
        self.refreshed = True
        self.report()

    @on(TsrInitialise)
    def initialise(self, _: FromTrackside[TsrInitialise]) -> None:
        self.initialised = self.is_up_to_date()
        self.report()

    @condition(always="6.3.1.1.c")
    def is_up_to_date(self) -> bool:
        return self.refreshed

    @objects_to(Registering, Authorising)
    @condition(never="6.1.5 6.3.1.1.c 6.4.5.c")
    def is_not_initialised(self, _: Registering | Authorising) -> bool:
        return not self.initialised

    @on(TracksideCycle)
    def report(self, _: TracksideCycle | None = None) -> None:
        held = tuple(self.in_force.values())
        status = TsrStatus(refreshed=self.refreshed, initialised=self.initialised, restrictions=held)
        self.rbc[Trackside].send(TsrsFrame, "TSRS", status)
