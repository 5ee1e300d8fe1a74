"""The reasons for which a train is told to end its session, other than leaving by a border."""

from ctcs_protocol.language.codes import (
    UNKNOWN_LRBG,
    LevelCode,
    Up,
)
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import LeavingArea, Received, Reported
from ctcs_reference.rbc.functions.sessions import Sessions
from ctcs_reference.rbc.functions.texts import text_packet
from ctcs_reference.rbc.train import Report
from ctcs_reference.tracing import Row, condition, reaction

OUTSIDE_AREA_TEXT = Row("text outside the area", "6.3.2.5.b", "不在RBC管辖范围", "RBC")


class Dismissals(Function):
    @on(Up.END_OF_MISSION)
    @reaction("6.3.2.4.a 6.3.2.5.a")
    def end_mission(self, event: Received) -> None:
        self.rbc[Sessions].order_end(event.train)

    @on(Reported)
    def send_away(self, event: Reported) -> None:
        train = event.train
        if self.is_outside_area(train.lrbg_id) and self.rbc.permits(LeavingArea(train)):
            self.rbc[Sessions].order_end(train, text_packet(OUTSIDE_AREA_TEXT.value))
        elif train.report and self.has_fallen_back(event.before, train.report):
            self.rbc[Sessions].order_end(train)

    @condition(never="6.3.2.4.b 6.3.2.5.b", always="6.3.2.6.a 6.3.2.6.b")
    def is_outside_area(self, lrbg_id: int) -> bool:
        group, area = self.declared.line.group.get(lrbg_id), self.declared.own_area
        return lrbg_id != UNKNOWN_LRBG and (group is None or not area.from_m <= group.at_m <= area.to_m)

    @condition(never="6.3.2.4.d 6.3.2.5.d", always="6.3.2.6.b")
    def has_fallen_back(self, before: Report | None, now: Report) -> bool:
        return before is not None and before.level is LevelCode.CTCS_3 and now.level is LevelCode.STM
