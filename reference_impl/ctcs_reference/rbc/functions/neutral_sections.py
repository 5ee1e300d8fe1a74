"""Neutral sections, which go with the authority as track conditions."""

from ctcs_protocol.line import Area
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.tracing import Row, quantity, reaction

SWITCH_OFF_MAIN_POWER = Row("M_TRACKCOND", "6.8", 9, 3)


class NeutralSections(Function):
    @on(Draft)
    @reaction("5.5.9 6.8")
    def add(self, draft: Draft) -> None:
        direction = draft.position.direction
        for area in self.declared.line.neutral_sections:
            if any(leg.touches(area) for leg in draft.legs):
                start = direction.sign * area.entry_m(direction)
                draft.conditions.append((start, start + self.length_m(area), SWITCH_OFF_MAIN_POWER.value))

    @quantity("6.8", -30, 30)
    def length_m(self, area: Area) -> int:
        return area.to_m - area.from_m
