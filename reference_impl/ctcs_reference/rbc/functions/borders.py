"""Where the RBC's area meets its neighbours'. Authorities from its own data end there."""

from dataclasses import dataclass

from ctcs_protocol.line import BaliseGroup, Direction, RbcArea, Section
from ctcs_reference.rbc.core import Function, Rbc, objects_to
from ctcs_reference.rbc.events import Authorising, Extending
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import Row

MOST_NEIGHBOURS = {
    "A": Row("most neighbours of type A", "8.1.5", 1000, 1),
    "B": Row("most neighbours of type B", "8.2.5", 1000, 7),
}


@dataclass(frozen=True, eq=False)
class Border:
    """A handover point on one track. The same balise group marks it in both directions."""

    neighbour: RbcArea
    at_m: int
    outward: Direction
    group: BaliseGroup
    outside: Section

    def along(self, direction: Direction) -> int:
        return direction.sign * self.at_m


class Borders(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self.by_group: dict[int, Border] = {}
        self._by_exit: dict[tuple[str, Direction], Border] = {}
        own, line = self.declared.own_area, self.declared.line
        meeting = [(area, way) for area in line.rbcs for way in Direction if area.entry_m(way) == own.exit_m(way)][
            : MOST_NEIGHBOURS[self.declared.type].value
        ]
        self.neighbours = {area.name: area for area, _ in meeting}
        for area, way in meeting:
            for track in area.tracks or rbc.layout.tracks:
                if outside := rbc.layout.section_at(track, area.entry_m(way) + way.sign):
                    group = rbc.layout.group_nearest(track, area.entry_m(way))
                    border = Border(area, area.entry_m(way), way, group, outside)
                    self.by_group[group.id] = self._by_exit[track, way] = border

    def reached_by(self, train: Train) -> Border | None:
        """The border at which the train's path ends."""
        leg = train.path[-1].leg if train.path else None
        border = leg and self._by_exit.get((leg.sections[-1].track, leg.direction))
        return border if leg and border and leg.end == border.along(leg.direction) else None

    def has_left(self, train: Train) -> bool:
        position, area = train.position, self.declared.own_area
        return position is not None and position.front > position.direction.sign * area.exit_m(position.direction)

    @objects_to(Extending)
    def is_in_another_area(self, question: Extending) -> bool:
        area = self.declared.own_area
        return any(section.from_m < area.from_m or section.to_m > area.to_m for section in question.leg.sections)

    @objects_to(Authorising)
    def train_is_in_another_area(self, question: Authorising) -> bool:
        position, area = question.train.position, self.declared.own_area
        return position is not None and not area.from_m <= abs(position.front) <= area.to_m
