"""The bench's TSRS. It refreshes and initialises an RBC that says it needs that, unless it is told not to."""

from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.peer import LIFE_SIGN, Peer
from ctcs_protocol.ports.rbc import TsrsFrame
from ctcs_protocol.trackside.messages import Restriction, TracksideMessage, TsrInitialise, TsrRefresh, TsrStatus

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench


class Tsrs(Peer):
    def __init__(self, bench: "RbcBench") -> None:
        super().__init__(bench, TsrsFrame, "TSRS")
        self.in_force: dict[int, Restriction] = {}
        self.withheld: set[type[TracksideMessage]] = set()
        self.status: TsrStatus | None = None

    def is_initialised(self) -> bool:
        return self.status is not None and self.status.initialised

    def cyclic_message(self) -> TracksideMessage:
        if self.status is None or self.status.initialised:
            return LIFE_SIGN
        if not self.status.refreshed and TsrRefresh not in self.withheld:
            return TsrRefresh(restrictions=tuple(self.in_force.values()))
        return LIFE_SIGN if TsrInitialise in self.withheld else TsrInitialise()

    def react(self, message: TracksideMessage) -> None:
        if isinstance(message, TsrStatus) and message is not self.status and message != self.status:
            self.status = message
            self.send(self.cyclic_message())
