"""The bench's TSRS. It refreshes and initialises an RBC that says it needs that, unless it is told not to."""

from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.peer import LIFE_SIGN, Peer
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.rbc import TsrsFrame
from ctcs_protocol.trackside.messages import (
    Post,
    Restriction,
    TracksideMessage,
    TsrCancel,
    TsrInitialise,
    TsrRefresh,
    TsrSet,
    TsrStatus,
)

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench


class Tsrs(Peer):
    def __init__(self, bench: "RbcBench") -> None:
        super().__init__(bench, TsrsFrame, "TSRS")
        self.in_force: dict[int, Restriction] = {}
        self.withheld: set[type[TracksideMessage]] = set()
        self.status: TsrStatus | None = None

    def impose(self, restriction: Restriction) -> None:
        self.in_force[restriction.id] = restriction
        self.send(TsrSet(restriction=restriction))

    def cancel(self, restriction_id: int) -> None:
        self.in_force.pop(restriction_id, None)
        self.send(TsrCancel(id=restriction_id))

    def resume(self) -> None:
        super().resume()
        self.send(TsrRefresh(restrictions=tuple(self.in_force.values())))

    def post_at(self, at_m: int) -> Post:
        stretches = [each for each in self.bench.line.chainage if each.at_m <= at_m]
        if not stretches:
            return Post(system="K", post_m=at_m)
        last = stretches[-1]
        return Post(system=last.system, post_m=last.post_m + at_m - last.at_m, long_chain=last.long_chain)

    def metres_at(self, post: Post) -> int:
        """The inverse of `post_at`."""
        places: list[int] = [each.at_m + post.post_m - each.post_m for each in self.bench.line.chainage] or [
            post.post_m
        ]
        for at_m in places:
            if self.post_at(at_m) == post:
                return at_m
        raise UserError(f"the line has no post {post.system}{post.post_m // 1000}+{post.post_m % 1000:03}")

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
