"""Stops and warns the trains when a disaster area becomes active. `shortening` pulls their authorities back."""

from ctcs_protocol.language.codes import Down
from ctcs_protocol.line import Area
from ctcs_reference.rbc.core import Function, Rbc, on
from ctcs_reference.rbc.events import GroundChanged, PoweredOn
from ctcs_reference.rbc.functions.emergency import EmergencyStops
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.texts import text_packet
from ctcs_reference.rbc.train import Train
from ctcs_reference.tracing import Row, condition, reaction

WARNING_TEXT = Row("disaster text", "6.10.10", "灾害区", "STOP")


class Disasters(Function):
    def __init__(self, rbc: Rbc) -> None:
        super().__init__(rbc)
        self._active: dict[str, list[Area]] = {}

    @on(PoweredOn)
    def forget(self, _: PoweredOn) -> None:
        self._active.clear()

    @on(GroundChanged)
    def watch(self, event: GroundChanged) -> None:
        before = self._active.get(event.cbi, [])
        self._active[event.cbi] = self.rbc[Interlocking].active_disasters(event.cbi)
        for area in self._active[event.cbi]:
            for train in list(self.rbc.trains.values()) if area not in before else ():
                inside = self.is_inside(train, area)
                if inside or any(holding.leg.touches(area) for holding in train.path):
                    self.warn(train)
                if inside:
                    self.rbc[EmergencyStops].stop(train)

    @condition(never="5.5.16 6.10.7 7.5.2.2", always="6.10.7")
    def is_inside(self, train: Train, area: Area) -> bool:
        """A train whose front is in the same leg counts too, since its authority cannot end short of the area."""
        position, own = train.position, train.own_index()
        if position is None:
            return False
        low, high = sorted(position.direction.sign * edge for edge in (area.from_m, area.to_m))
        rear = position.min_front - (train.data.length_m if train.data else 0)
        in_same_leg = own is not None and train.path[own].leg.touches(area)
        return rear < high and (in_same_leg or (position.section.track in area.tracks and low < position.max_front))

    @reaction("6.10.9 6.10.10")
    def warn(self, train: Train) -> None:
        self.rbc[Radio].send(train, Down.GENERAL, [text_packet(WARNING_TEXT.value)], acknowledged=True)
