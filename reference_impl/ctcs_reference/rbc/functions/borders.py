"""Keeps authorities to the RBC's own CTCS-3 track, and to trains that are at CTCS-3."""

from ctcs_protocol.language.codes import LevelCode
from ctcs_reference.rbc.core import Function, objects_to
from ctcs_reference.rbc.events import Authorising, Extending


class Borders(Function):
    @objects_to(Extending)
    def is_in_another_area(self, question: Extending) -> bool:
        area = self.declared.own_area
        return any(section.from_m < area.from_m or section.to_m > area.to_m for section in question.leg.sections)

    @objects_to(Extending)
    def is_ctcs2_track(self, question: Extending) -> bool:
        first = question.leg.sections[0]
        middle_m = (first.from_m + first.to_m) / 2
        nearest = min(self.declared.line.level_borders, key=lambda border: abs(border.at_m - middle_m), default=None)
        return nearest is not None and (middle_m - nearest.at_m) * nearest.into_ctcs3.sign < 0

    @objects_to(Authorising)
    def train_is_at_ctcs2(self, question: Authorising) -> bool:
        return question.train.report is not None and question.train.report.level is LevelCode.STM
