"""Takes trains from CTCS-2 into CTCS-3, and out again."""

from dataclasses import dataclass

from ctcs_protocol.language.codes import DownPacket, LevelCode, StmCode
from ctcs_protocol.line import LevelBorder
from ctcs_reference.rbc.core import Function, objects_to, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.rbc.events import Authorising, Extending, Granting, Reported
from ctcs_reference.rbc.functions.emergency import EmergencyStops
from ctcs_reference.rbc.functions.sessions import Sessions
from ctcs_reference.rbc.train import Position, Train
from ctcs_reference.tracing import Row, condition, quantity, reaction

ACKNOWLEDGE_ORDERS = Row("level orders acknowledged", "6.4.8", True, False)
TOLERATED_M = Row("distance past the border at CTCS-2", "6.3.2.5.e", 100, 30, 1000)
TOLERATED_S = Row("time past the border at CTCS-2", "6.3.2.5.e", 13, 3, 25)
OVERRUN_M = Row("longest authority into CTCS-2", "6.5.3.c", 10_000, 2000)

_ANNOUNCEMENT = "YG2-3"
_ACKNOWLEDGEMENT_M = 500
_CTCS_3 = {"M_LEVELTR": LevelCode.CTCS_3, "L_ACKLEVELTR": 0}
_CTCS_2 = {"M_LEVELTR": LevelCode.STM, "NID_STM": StmCode.CTCS_2, "L_ACKLEVELTR": _ACKNOWLEDGEMENT_M}


@dataclass
class _Transition:
    entry: int | None = None
    """The border, along, for which the train has passed the announcement group."""
    overdue: bool = False
    exit: int | None = None


class Levels(Function):
    @on(Reported)
    def follow(self, event: Reported) -> None:
        train, position, transition = event.train, event.train.position, event.train.state(_Transition)
        if position is None:
            return
        if not _is_at_ctcs2(train):
            transition.entry = None
            if transition.exit is not None and self.has_cleared(train, position, transition.exit):
                self.rbc[Sessions].order_end(train)
        elif transition.entry is not None:
            if position.front > transition.entry:
                self.wait_for_level(train, position.front - transition.entry)
        elif self.is_announced(position) and (ahead := self._borders(position, inward=True)):
            transition.entry = ahead[0]

    @condition(never="5.5.6 6.4.5.a 6.5.1.a 6.5.2.a", always="6.5.1.a 6.5.2.a")
    def is_announced(self, position: Position) -> bool:
        reverse = position.direction is not position.lrbg.nominal
        return "F" * reverse + _ANNOUNCEMENT in position.lrbg.roles

    @condition(never="6.3.2.5.c", always="6.3.2.5.c")
    def has_cleared(self, train: Train, position: Position, border: int) -> bool:
        return train.data is not None and position.min_front - train.data.length_m > border

    @reaction("6.3.2.4.e 6.3.2.5.e")
    def wait_for_level(self, train: Train, past_m: float) -> None:
        transition = train.state(_Transition)
        if past_m > TOLERATED_M.value:
            self._give_up(train)
        elif not transition.overdue:
            transition.overdue = True
            self.rbc.timers.after(TOLERATED_S.value, lambda: self._give_up(train))

    def _give_up(self, train: Train) -> None:
        if train.registered and _is_at_ctcs2(train):
            self.rbc[Sessions].order_end(train)

    @objects_to(Authorising)
    def stays_at_ctcs2(self, question: Authorising) -> bool:
        return _is_at_ctcs2(question.train) and question.train.state(_Transition).entry is None

    @objects_to(Granting)
    @condition(never="6.5.1.a 6.5.2.a")
    def falls_short_of_ctcs3(self, question: Granting) -> bool:
        entry = question.train.state(_Transition).entry
        return entry is not None and question.train.path_end <= entry

    @objects_to(Extending)
    def is_ctcs2_track(self, question: Extending) -> bool:
        """An authority covers it only on the way in, and far enough on the way out that the train need not brake."""
        train, leg = question.train, question.leg
        middle_m = abs(leg.start + leg.end) / 2
        nearest = min(self.declared.line.level_borders, key=lambda border: abs(border.at_m - middle_m), default=None)
        if nearest is None or (middle_m - nearest.at_m) * nearest.into_ctcs3.sign > 0:
            return False
        if nearest.into_ctcs3 is leg.direction:
            return train.state(_Transition).entry is None
        return not train.path or leg.end - leg.direction.sign * nearest.at_m > OVERRUN_M.value

    @on(Draft)
    def add_order(self, draft: Draft) -> None:
        transition = draft.train.state(_Transition)
        if transition.entry is None:
            if (ahead := self._borders(draft.position, inward=False)) and self.leads_out(draft, ahead[0]):
                transition.exit = ahead[0]
                self._order(draft, ahead[0], _CTCS_2)
        elif draft.end > transition.entry:
            self.order_ctcs3(draft, transition.entry)
        elif self.may_keep_at_ctcs2(draft.train):
            self._order(draft, transition.entry, _CTCS_2)

    @condition(never="5.5.6 6.5.3.a", always="6.5.3.a")
    def leads_out(self, draft: Draft, border: int) -> bool:
        return draft.end > border

    @reaction("6.5.2.e")
    def order_ctcs3(self, draft: Draft, border: int) -> None:
        self._order(draft, border, _CTCS_3)

    @condition(never="6.5.2.c", always="6.10.22")
    def may_keep_at_ctcs2(self, train: Train) -> bool:
        """At CTCS-2 the train would be out of the reach of the dispatcher's stop."""
        return train.engine_id not in self.rbc[EmergencyStops].ordered_by_ctc

    @quantity("6.5.1.a 6.5.2.a 6.5.3.a", -100, 100)
    def distance_to(self, draft: Draft, border: int) -> int:
        return draft.distance(border)

    def _order(self, draft: Draft, border: int, level: dict[str, int]) -> None:
        distance = max(0, self.distance_to(draft, border))
        draft.extra.append(draft.packet(DownPacket.LEVEL_TRANSITION, D_LEVELTR=distance, levels=[level]))
        draft.acknowledged |= ACKNOWLEDGE_ORDERS.value

    def _borders(self, position: Position, inward: bool) -> list[int]:
        """Those ahead of the train that lead into CTCS-3, or out of it, nearest first."""

        def fits(border: LevelBorder) -> bool:
            return (border.into_ctcs3 is position.direction) == inward

        places = (position.direction.sign * each.at_m for each in self.declared.line.level_borders if fits(each))
        return sorted(along for along in places if along >= position.front)


def _is_at_ctcs2(train: Train) -> bool:
    return train.report is not None and train.report.level is LevelCode.STM
