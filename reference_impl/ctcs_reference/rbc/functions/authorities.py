"""Gives and extends movement authorities, one block or route at a time."""

import math
from dataclasses import dataclass

from ctcs_protocol.language.codes import Down, LevelCode, ModeCode, Up
from ctcs_reference.rbc.core import Function, objects_to, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import Authorising, AuthoritySent, Extending, Granting, Received, Reviewing, Using
from ctcs_reference.rbc.functions.allocation import Allocation, PathReleased
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.sessions import Session
from ctcs_reference.rbc.layout import Leg
from ctcs_reference.rbc.train import Holding, Position, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

MAY_HAVE_AUTHORITY = {
    mode: Row(f"authority in {mode.name}", "6.4.5.a", allowed, not allowed)
    for allowed, modes in (
        (True, (ModeCode.FS, ModeCode.CO, ModeCode.OS, ModeCode.SB)),
        (False, (ModeCode.SH, ModeCode.SL, ModeCode.TR, ModeCode.PT, ModeCode.IS)),
    )
    for mode in modes
}

MOST_METRES = 32_000
MOST_ITEMS = 29
"""What one message can describe."""


@dataclass
class Granted:
    """The authority that the train was last sent."""

    end: int | None = None
    """Along."""
    on_sight: tuple[Leg, ...] = ()
    lrbg_id: int | None = None
    requested: bool = False
    stale: bool = False
    """Something other than its end has changed since."""


class Authorities(Function):
    @on(Up.MA_REQUEST)
    @reaction("5.5.2 6.4.6.a 6.4.7.a")
    def answer_request(self, event: Received) -> None:
        event.train.state(Granted).requested = True
        self.review(event.train, requested=True)

    @on(Up.POSITION_REPORT)
    @reaction("6.4.6.b 6.4.7.b 7.5.2.3")
    def answer_report(self, event: Received) -> None:
        self.review(event.train)

    @on(PathReleased)
    def forget_authority(self, event: PathReleased) -> None:
        granted = event.train.state(Granted)
        granted.end, granted.on_sight = None, ()
        granted.requested = granted.requested and event.train.mode is ModeCode.OS
        self.rbc[Radio].withdraw(event.train, Down.MOVEMENT_AUTHORITY)

    @objects_to(Authorising)
    def mode_forbids(self, question: Authorising) -> bool:
        report = question.train.report
        if report is None or report.level is not LevelCode.CTCS_3:
            return report is None or report.level is not LevelCode.STM
        return report.mode not in MAY_HAVE_AUTHORITY or not MAY_HAVE_AUTHORITY[report.mode].value

    @objects_to(Authorising)
    @condition(never="6.4.5.b")
    def lacks_train_data(self, question: Authorising) -> bool:
        return question.train.data is None

    @objects_to(Authorising)
    def is_not_under_way(self, question: Authorising) -> bool:
        """In SB it is the driver who starts the mission."""
        train = question.train
        return train.state(Session).ending or (train.mode is ModeCode.SB and not train.state(Granted).requested)

    def review(self, train: Train, requested: bool = False) -> None:
        """Extend the train's path as far as it can go. The authority is sent if it has changed, or was asked for."""
        position = train.position
        if position is None or position.origin > position.front or not self.rbc.permits(Authorising(train)):
            return
        index = train.own_index()
        own = self._begin_path(train, position) if index is None else train.path[index]
        if own is None:
            return
        self.rbc.publish(Reviewing(train, own, requested))
        while self.may_pass(train.path[-1], own) and (leg := self.next_leg(train)):
            call_on = self.rbc[Interlocking].is_call_on(leg)
            self.rbc[Allocation].take(train, Holding(leg, call_on, on_sight=call_on))
        granted = train.state(Granted)
        if granted.end is None and ((train.path[-1] is own and own.on_sight) or not self.rbc.permits(Granting(train))):
            return
        changed = (granted.end, granted.on_sight) != (train.path_end, _on_sight(train))
        if changed or granted.stale or requested or self.is_due_for_new_lrbg(train):
            self.send(train)

    def refresh(self, train: Train) -> None:
        """Send the authority again, now or as soon as that can be done, because what goes with it has changed."""
        granted = train.state(Granted)
        if granted.end is not None:
            granted.stale = True
            self.send(train)

    @condition(never="6.4.24")
    def is_due_for_new_lrbg(self, train: Train) -> bool:
        return "ma-on-new-lrbg" in self.declared.options and train.state(Granted).lrbg_id != train.lrbg_id

    def may_pass(self, last: Holding, own: Holding) -> bool:
        """Track that is run on sight ends an authority, except that type A looks past the leg that the train is in."""
        return not last.on_sight or (last is own and not self.type_b)

    def next_leg(self, train: Train) -> Leg | None:
        """The leg that could be added to the train's path now."""
        interlocking = self.rbc[Interlocking]
        leg = interlocking.leg_after(train.path[-1].leg)
        if leg is None or not self.rbc.permits(Extending(train, leg)) or not self.rbc.permits(Using(train, leg)):
            return None
        return None if interlocking.is_occupied(leg) else leg

    @objects_to(Extending)
    def is_too_long(self, question: Extending) -> bool:
        """For the declared length, or for what one message can describe."""
        position, leg = question.train.position, question.leg
        if position is None or leg.end - position.front > self.declared.max_ma_length_m:
            return True
        items = max(items_in([holding.leg for holding in question.train.path] + [leg], position))
        return leg.end - position.origin > MOST_METRES or items > MOST_ITEMS

    def send(self, train: Train) -> bool:
        """Send the train's path as it stands. False if that cannot be done."""
        position, granted = train.position, train.state(Granted)
        if position is None or train.own_index() is None or position.origin > position.front:
            return False
        number = Down.MOVEMENT_AUTHORITY
        if not self.rbc[Radio].can_send(train, number):
            return False
        draft = self._draft(train, position)
        self.rbc.publish(draft)
        self.rbc[Radio].send(train, number, draft.packets(), acknowledged=draft.acknowledged, topic=number)
        granted.end, granted.on_sight, granted.lrbg_id = train.path_end, _on_sight(train), train.lrbg_id
        granted.stale = False
        self.rbc.publish(AuthoritySent(train))
        return True

    @quantity("5.1.2 6.4.1 7.5.2.2", -30, 30)
    def end_of(self, train: Train) -> int:
        return train.path_end

    @condition(never="6.4.8")
    def is_shorter(self, train: Train) -> bool:
        end = train.state(Granted).end
        return end is not None and train.path_end < end

    @quantity("6.4.10 6.4.13", -30)
    @quantity("6.4.13", 30)
    def end_of_on_sight(self, leg: Leg) -> int:
        return leg.end

    def _begin_path(self, train: Train, position: Position) -> Holding | None:
        if train.path:
            self.rbc[Allocation].release(train)
        leg = self.rbc[Interlocking].leg_at(position.section, position.direction)
        if leg is None or not self.rbc.permits(Extending(train, leg)) or not self.rbc.permits(Using(train, leg)):
            return None
        own = Holding(leg, on_sight=self.starts_on_sight(train))
        self.rbc[Allocation].take(train, own)
        return own

    @condition(never="6.4.13 6.4.14")
    def starts_on_sight(self, train: Train) -> bool:
        return train.mode not in (ModeCode.FS, ModeCode.SN)

    def _draft(self, train: Train, position: Position) -> Draft:
        legs = [holding.leg for holding in train.path]
        behind = [self.rbc.layout.section_leg(section, position.direction) for section in position.trail]
        legs = [leg for leg in behind if leg.end <= legs[0].start] + legs
        draft = Draft.over(train, position, legs, self.end_of(train))
        from_front = math.floor(position.min_front)
        draft.on_sight = [(max(leg.start, from_front), self.end_of_on_sight(leg)) for leg in _on_sight(train)]
        draft.acknowledged = self.is_shorter(train) or self.rbc[Radio].awaits(train, Down.MOVEMENT_AUTHORITY)
        return draft


def items_in(legs: list[Leg], position: Position) -> tuple[int, int, int]:
    """How many linked groups, gradients and speeds describe these legs, at most."""
    sign, origin, behind = position.direction.sign, position.origin, len(position.trail)
    return (
        sum(sign * group.at_m > origin for leg in legs for group in leg.groups),
        sum(len(leg.gradients) for leg in legs) + behind,
        sum(len(leg.speeds) for leg in legs) + behind,
    )


def _on_sight(train: Train) -> tuple[Leg, ...]:
    return tuple(holding.leg for holding in train.path[train.own_index() or 0 :] if holding.on_sight)
