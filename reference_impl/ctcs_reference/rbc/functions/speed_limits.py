"""Gives each train the temporary speed restrictions in its authority, and takes back those that are gone."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import Down, DownPacket
from ctcs_protocol.language.units import raw_speed
from ctcs_protocol.line import Section
from ctcs_reference.rbc.core import Function, objects_to, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import Extending, RestrictionsChanged
from ctcs_reference.rbc.functions.authorities import Authorities
from ctcs_reference.rbc.functions.emergency import EmergencyStops
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.restrictions import Placed, Restrictions
from ctcs_reference.rbc.functions.shortening import Shortening
from ctcs_reference.rbc.layout import Leg
from ctcs_reference.rbc.train import SpeedLimit, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

MOST_OF_TYPE_B = Row("most restrictions in an authority", "6.7.11", 10, 9, 11)
ACKNOWLEDGE_RESTRICTIONS = Row("restrictions acknowledged", "6.4.8", True, False)

Limits = dict[int | str, SpeedLimit]
"""By the TSRS's id or, where a limit covers a whole side route, by the route's name."""


@dataclass
class _Told:
    limits: Limits = field(default_factory=dict)
    ids: dict[int | str, int] = field(default_factory=dict)
    sent: dict[int, SpeedLimit] = field(default_factory=dict)
    revoked: list[int] = field(default_factory=list)


class SpeedLimits(Function):
    @property
    def most(self) -> int:
        return MOST_OF_TYPE_B.value if self.type_b else self.declared_most()

    @quantity("6.7.10", -1, 1)
    def declared_most(self) -> int:
        return self.declared.max_tsr_count

    def over(self, legs: Iterable[Leg]) -> Limits:
        limits: Limits = {}
        for leg in legs if self.rbc[Restrictions].in_force else ():
            side = leg.route is not None and leg.route.speed_kmh is not None
            if side and (found := [*self.on_main_line_points(leg), *(self.on_side_tracks(leg) or ())]):
                limits[leg.name] = SpeedLimit(leg.start, leg.end, self.lowest_kmh(found))
            elif not side:
                for placed in self._touching(leg.sections):
                    start, end = sorted(leg.direction.sign * edge for edge in (placed.from_m, placed.to_m))
                    limits[placed.command.id] = SpeedLimit(start, end, placed.command.speed_kmh)
        return limits

    def on_main_line_points(self, leg: Leg) -> list[Placed]:
        sections = [each for each in leg.sections if each.track in self.rbc.layout.main_tracks]
        return [placed for placed in self._touching(sections) if self.reaches_side_route(placed)]

    @condition(never="6.7.19")
    def reaches_side_route(self, placed: Placed) -> bool:
        return placed.command.track in self.rbc.layout.main_tracks

    @reaction("6.7.12 6.7.13 6.7.14 6.7.15")
    def on_side_tracks(self, leg: Leg) -> list[Placed] | None:
        """A side track is one zone, to which the routes into it and out of it belong."""
        layout, signal = self.rbc.layout, self.declared.line.signal[leg.route.signal] if leg.route else None
        start = signal and layout.section_at(signal.track, signal.at_m - signal.direction.sign)
        sections = [*leg.sections, *([start] if start else [])]
        return list(self._touching(each for each in sections if each.track not in layout.main_tracks))

    @quantity("6.7.14 6.7.15", 10)
    def lowest_kmh(self, found: list[Placed]) -> int:
        return min(placed.command.speed_kmh for placed in found)

    def pass_on(self, giver: Train, taker: Train) -> None:
        """The train knows its restrictions by the identities that went through the neighbour."""
        vars(taker.state(_Told)).update(vars(giver.state(_Told)))

    @objects_to(Extending)
    def would_be_too_many(self, question: Extending) -> bool:
        return len(self.over([*(holding.leg for holding in question.train.path), question.leg])) > self.most

    @on(RestrictionsChanged)
    def update_trains(self, _: RestrictionsChanged) -> None:
        for train in list(self.rbc.trains.values()):
            legs = [holding.leg for holding in train.path]
            if (limits := self.over(legs)) == train.state(_Told).limits:
                continue
            if len(limits) <= self.most:
                self.update(train)
            else:
                self.protect(train, next(n for n in range(len(legs)) if len(self.over(legs[: n + 1])) > self.most))

    @reaction("6.7.3 6.7.4")
    def update(self, train: Train) -> None:
        self.rbc[Authorities].refresh(train)

    @reaction("6.7.10 6.7.11")
    def protect(self, train: Train, index: int) -> None:
        if index > (train.own_index() or 0):
            self.rbc[Shortening].shorten(train, index)
        else:
            self.rbc[EmergencyStops].stop(train)

    @on(Draft)
    @reaction("6.7.2 6.7.8 7.3.3.2 7.5.2.2")
    def add(self, draft: Draft) -> None:
        train, told = draft.train, draft.train.state(_Told)
        if not self.keeps_revoking(train):
            told.revoked.clear()
        told.limits = self.over(holding.leg for holding in train.path)
        current = {self._id_for(told, key): limit for key, limit in told.limits.items()}
        current |= dict(train.extension.limits if train.extension else ())
        told.ids = {key: nid for key, nid in told.ids.items() if key in told.limits}
        # One that lies behind the LRBG runs out by itself.
        gone = [nid for nid, limit in told.sent.items() if nid not in current and limit.end > draft.position.origin]
        told.revoked = [nid for nid in dict.fromkeys(told.revoked + gone) if nid not in current]
        if current != told.sent or told.revoked:
            draft.acknowledged |= ACKNOWLEDGE_RESTRICTIONS.value
        told.sent = current
        for nid in told.revoked:
            self.revoke(draft, nid)
        for nid, limit in current.items():
            if limit.end > draft.position.origin and self.is_in_authority(limit, draft):
                start, length = draft.distance(limit.start), self.length_m(draft, limit)
                values = {"NID_TSR": nid, "D_TSR": start, "L_TSR": length, "Q_FRONT": 0, "V_TSR": raw_speed(limit.kmh)}
                draft.extra.append(draft.packet(DownPacket.TSR, **values))

    @condition(never="6.6.41 6.6.42")
    def keeps_revoking(self, train: Train) -> bool:
        """Towards a train, until it has acknowledged. Towards a neighbour, for the whole handover."""
        return train.expected or self.rbc[Radio].awaits(train, Down.MOVEMENT_AUTHORITY)

    @reaction("6.7.4 6.7.6 6.7.7 6.7.9")
    def revoke(self, draft: Draft, nid: int) -> None:
        values = {"Q_DIR": draft.position.q_dir, "NID_TSR": self.id_to_revoke(nid)}
        draft.extra.append(Packet(DownPacket.TSR_REVOCATION, values))

    @quantity("6.7.1", 1)
    def id_to_revoke(self, nid: int) -> int:
        return nid

    @condition(never="6.7.5")
    def is_in_authority(self, limit: SpeedLimit, draft: Draft) -> bool:
        return limit.start < draft.end

    @quantity("6.7.2 6.7.5", -30)
    def length_m(self, draft: Draft, limit: SpeedLimit) -> int:
        return draft.distance(min(limit.end, draft.end)) - draft.distance(limit.start)

    @quantity("6.7.16", 127)
    def first_id(self) -> int:
        return self.declared.first_tsr_id

    def _id_for(self, told: _Told, key: int | str) -> int:
        if key not in told.ids:
            count = self.declared.last_tsr_id - self.declared.first_tsr_id + 1
            taken = {*told.ids.values(), *told.sent}
            free = [nid for nid in range(self.first_id(), self.first_id() + count) if nid not in taken]
            told.ids[key] = next(itertools.chain((nid for nid in free if nid not in told.revoked), free))
        return told.ids[key]

    def _touching(self, sections: Iterable[Section]) -> Iterator[Placed]:
        on_track = self.rbc[Restrictions].on_track
        for section in sections:
            for placed in on_track.get(section.track, ()):
                if placed.from_m < section.to_m and section.from_m < placed.to_m:
                    yield placed
