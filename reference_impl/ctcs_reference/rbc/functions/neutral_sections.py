"""Neutral sections, which go with the authority as track conditions."""

from ctcs_protocol.language.codes import DownPacket
from ctcs_protocol.line import Area
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.draft import Draft
from ctcs_reference.tracing import Row, quantity, reaction

SWITCH_OFF_MAIN_POWER = Row("M_TRACKCOND", "6.8", 9, 3)


class NeutralSections(Function):
    @on(Draft)
    @reaction("6.8")
    def add(self, draft: Draft) -> None:
        direction = draft.position.direction
        spans = sorted(
            (direction.sign * area.entry_m(direction), direction.sign * area.entry_m(direction) + self.length_m(area))
            for area in self.declared.line.neutral_sections
            if any(leg.touches(area) for leg in draft.legs)
        )
        spans = [(start, end) for start, end in spans if end > draft.position.origin]
        conditions = [
            {
                "D_TRACKCOND": step,
                "L_TRACKCOND": draft.distance(end) - draft.distance(start),
                "M_TRACKCOND": SWITCH_OFF_MAIN_POWER.value,
            }
            for (start, end), step in zip(spans, draft.increments(start for start, _ in spans), strict=True)
        ]
        if conditions:
            draft.extra.append(draft.packet(DownPacket.TRACK_CONDITION, Q_TRACKINIT=0, conditions=conditions))

    @quantity("6.8", -30, 30)
    def length_m(self, area: Area) -> int:
        return area.to_m - area.from_m
