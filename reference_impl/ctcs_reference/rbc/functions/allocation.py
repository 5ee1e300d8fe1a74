"""Which train holds which section. Nothing else changes a train's path, so no section is ever held twice."""

from dataclasses import dataclass, field

from ctcs_protocol.language.codes import LevelCode, ModeCode
from ctcs_reference.rbc.core import Function, Rbc, objects_to, on
from ctcs_reference.rbc.events import Deregistered, Extending, PathCut, PoweredOn, Reported, TrainEvent
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.train import Holding, Report, Train
from ctcs_reference.tracing import condition, reaction

_MODES_WITH_AUTHORITY = (ModeCode.FS, ModeCode.CO)


class PathReleased(TrainEvent):
    """The train no longer has an authority."""


@dataclass
class _Presence:
    section: str = ""
    withdrawn: list[Holding] = field(default_factory=list)
    """Cut from its path, while it may not have heard of that yet."""


class Allocation(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._holder: dict[str, Train] = {}
        self._fronts: dict[str, list[Train]] = {}

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self._holder.clear()
        self._fronts.clear()

    def holders_in(self, cbi: str) -> list[Train]:
        sections = self.rbc.layout.sections_of_cbi[cbi]
        return list(dict.fromkeys(self._holder[each.name] for each in sections if each.name in self._holder))

    def take(self, train: Train, holding: Holding) -> None:
        train.path.append(holding)
        for section in holding.leg.sections:
            self._holder[section.name] = train

    def cut(self, train: Train, index: int) -> None:
        """Give up the path from this leg on."""
        self.withdraw(train, index)
        self.free_withdrawn(train)

    def withdraw(self, train: Train, index: int) -> None:
        """The same, but no other train is given those sections until `free_withdrawn`."""
        train.state(_Presence).withdrawn += train.path[index:]
        del train.path[index:]

    def free_withdrawn(self, train: Train) -> None:
        withdrawn = train.state(_Presence).withdrawn
        while withdrawn:
            self._free(train, withdrawn.pop())

    def release(self, train: Train) -> None:
        self.cut(train, 0)
        self.rbc.publish(PathReleased(train))
        self.rbc.publish(PathCut(train))

    def pass_on(self, giver: Train, taker: Train) -> list[Holding]:
        """What was withdrawn from the giver stays withdrawn, and is returned."""
        path, withdrawn = list(giver.path), list(giver.state(_Presence).withdrawn)
        self.cut(giver, 0)
        self.cut(taker, 0)
        for holding in path + withdrawn:
            self.take(taker, holding)
        self.withdraw(taker, len(path))
        return withdrawn

    @objects_to(Extending)
    @condition(never="6.4.2")
    def is_held(self, question: Extending) -> bool:
        train = question.train
        return any(self._holder.get(section.name, train) is not train for section in question.leg.sections)

    @objects_to(Extending)
    def another_train_is_ahead_in(self, question: Extending) -> bool:
        """A train that has no authority holds nothing, and the track circuits may have lost it."""
        position, leg = question.train.position, question.leg
        if leg.route is not None and self.rbc[Interlocking].is_call_on(leg):
            return False
        return position is not None and any(
            other.position.front * other.position.direction.sign * leg.direction.sign > position.front
            for section in leg.sections
            for other in self._fronts.get(section.name, ())
            if other is not question.train and other.position
        )

    @on(Reported)
    def follow(self, event: Reported) -> None:
        train = event.train
        self._note_front(train, train.position.section.name if train.position else "")
        if train.path and train.report and _has_dropped_authority(event.before, train.report):
            self.release(train)
        else:
            self.free_behind(train)

    @reaction("5.5.4 5.5.5 6.4.2")
    def free_behind(self, train: Train) -> None:
        if train.position and train.data and train.own_index() is not None:
            rear = train.position.min_front - train.data.length_m
            while train.path[0].leg.end < rear:
                self._free(train, train.path.pop(0))

    @on(Deregistered)
    def remove(self, event: Deregistered) -> None:
        self._note_front(event.train, "")
        self.cut(event.train, 0)

    def _note_front(self, train: Train, section: str) -> None:
        presence = train.state(_Presence)
        if train in self._fronts.get(presence.section, ()):
            self._fronts[presence.section].remove(train)
        presence.section = section
        if section:
            self._fronts.setdefault(section, []).append(train)

    def _free(self, train: Train, holding: Holding) -> None:
        kept = {section.name for other in train.path for section in other.leg.sections}
        for section in holding.leg.sections:
            if section.name not in kept and self._holder.get(section.name) is train:
                del self._holder[section.name]


def _has_dropped_authority(before: Report | None, now: Report) -> bool:
    """An onboard deletes its authority on entering any other mode, and on leaving CTCS-3."""
    if before is None or (before.level is not LevelCode.CTCS_3 and now.level is not LevelCode.CTCS_3):
        return False
    return now.mode is not before.mode and now.mode not in _MODES_WITH_AUTHORITY
