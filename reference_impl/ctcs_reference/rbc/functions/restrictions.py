"""The TSRS: the restrictions that it has given, and the initialisation without which no train is served."""

from collections import defaultdict
from dataclasses import dataclass

from ctcs_protocol.line import Chainage
from ctcs_protocol.ports.rbc import TsrsFrame
from ctcs_protocol.trackside.messages import Post, Restriction, TsrCancel, TsrInitialise, TsrRefresh, TsrSet, TsrStatus
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import (
    Authorising,
    FromTrackside,
    PoweredOn,
    Registering,
    RestrictionsChanged,
    TracksideCycle,
)
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.tracing import Row, condition, reaction

MOST_IN_FORCE = Row("most restrictions in force", "8.1.3 8.2.3", 10_000, 49)

_PLAIN_POSTS = (Chainage(at_m=0, post_m=0),)


@dataclass(frozen=True, slots=True)
class Placed:
    """A restriction in the line's metres."""

    command: Restriction
    from_m: int
    to_m: int


class Restrictions(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.in_force: dict[int, Placed] = {}
        self.on_track: dict[str, list[Placed]] = {}
        self.refreshed = False
        self.initialised = False
        self._status = TsrStatus(refreshed=False, initialised=False)

    @on(PoweredOn)
    @reaction("6.1.3.b")
    def forget_restrictions(self, _: PoweredOn) -> None:
        """Type A keeps them, and serves no train until the TSRS's refresh has borne them out."""
        if self.type_b:
            self.in_force, self.on_track = {}, {}

    @on(PoweredOn)
    @reaction("6.1.5")
    def await_initialisation(self, _: PoweredOn) -> None:
        self.refreshed = self.initialised = False

    @on(TsrRefresh)
    def refresh(self, event: FromTrackside[TsrRefresh]) -> None:
        placed = [each for command in event.message.restrictions if (each := self._place(command))]
        if len(placed) == len(event.message.restrictions) <= MOST_IN_FORCE.value:
            self.drop_unlisted({each.command.id for each in placed})
            self.in_force |= {each.command.id: each for each in placed}
            self.refreshed = True
            self._changed()

    @reaction("6.1.4 7.3.3.2")
    def drop_unlisted(self, listed: set[int]) -> None:
        self.in_force = {key: each for key, each in self.in_force.items() if key in listed}

    @on(TsrSet)
    @reaction("5.5.8 6.7.3 7.1.1.b 7.1.2.b 7.3.1.3 7.3.2.1")
    def impose(self, event: FromTrackside[TsrSet]) -> None:
        placed = self._place(event.message.restriction)
        if placed and (len(self.in_force) < MOST_IN_FORCE.value or placed.command.id in self.in_force):
            self.in_force[placed.command.id] = placed
            self._changed()

    @on(TsrCancel)
    @reaction("6.7.4 7.3.2.1")
    def cancel(self, event: FromTrackside[TsrCancel]) -> None:
        if self.in_force.pop(event.message.id, None):
            self._changed()

    @on(TsrInitialise)
    def initialise(self, _: FromTrackside[TsrInitialise]) -> None:
        self.initialised = self.is_up_to_date()
        self.report()

    @condition(always="6.3.1.1.c")
    def is_up_to_date(self) -> bool:
        return self.refreshed

    @objects_to(Registering, Authorising)
    @condition(never="5.5.1 6.1.5 6.3.1.1.c 6.4.5.c 6.6.10 6.6.11")
    def is_not_initialised(self, _: Registering | Authorising | None = None) -> bool:
        return not self.initialised

    @on(TracksideCycle)
    def report(self, _: TracksideCycle | None = None) -> None:
        held = tuple(each.command for each in self.in_force.values() if self.is_reported(each))
        status = self._status
        if (status.refreshed, status.initialised, status.restrictions) != (self.refreshed, self.initialised, held):
            self._status = TsrStatus(refreshed=self.refreshed, initialised=self.initialised, restrictions=held)
        self.rbc[Trackside].repeat(TsrsFrame, "TSRS", self._status)

    @condition(never="7.3.2.2")
    def is_reported(self, placed: Placed) -> bool:
        return self.refreshed or self.type_b

    @condition(never="7.3.2.3")
    def may_cross_the_border(self, from_m: int, to_m: int) -> bool:
        area = self.declared.own_area
        return from_m < area.to_m and area.from_m < to_m

    @condition(never="6.7.12 6.7.13", always="6.7.12 6.7.13")
    def counts_in(self, post: Post, stretch: Chainage) -> bool:
        return (post.system, post.long_chain) == (stretch.system, stretch.long_chain)

    def _place(self, command: Restriction) -> Placed | None:
        start, end, area = self._metres(command.start), self._metres(command.end), self.declared.own_area
        if start is None or end is None or start == end or command.track not in self.rbc.layout.tracks:
            return None
        from_m, to_m = sorted((start, end))
        inside = area.from_m <= from_m and to_m <= area.to_m
        return Placed(command, from_m, to_m) if inside or self.may_cross_the_border(from_m, to_m) else None

    def _metres(self, post: Post) -> int | None:
        stretches = self.declared.line.chainage or _PLAIN_POSTS
        for stretch, following in zip(stretches, [*stretches[1:], None], strict=True):
            at_m = stretch.at_m + post.post_m - stretch.post_m
            if stretch.at_m <= at_m and (not following or at_m <= following.at_m) and self.counts_in(post, stretch):
                return at_m
        return None

    def _changed(self) -> None:
        self.on_track = defaultdict(list)
        for placed in self.in_force.values():
            self.on_track[placed.command.track].append(placed)
        self.report()
        self.rbc.publish(RestrictionsChanged())
