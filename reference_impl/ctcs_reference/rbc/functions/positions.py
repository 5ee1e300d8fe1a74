"""Places each train on the line from its position reports."""

from dataclasses import dataclass

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import (
    UNKNOWN_DISTANCE,
    UNKNOWN_LRBG,
    Down,
    LevelCode,
    ModeCode,
    Orientation,
    PositionStatus,
    Up,
    UpPacket,
)
from ctcs_protocol.language.units import kmh, metres
from ctcs_protocol.line import BaliseGroup, Direction, Section
from ctcs_reference.rbc.core import Function, on
from ctcs_reference.rbc.events import Received, Reported
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.train import Position, Report, Train
from ctcs_reference.tracing import condition, reaction


@dataclass
class _Doubt:
    invalid_lrbg: int = UNKNOWN_LRBG
    """The LRBG of a position that the train called invalid. It is not believed until the train names another."""


class Positions(Function):
    @on(Received)
    def read(self, event: Received) -> None:
        train, message = event.train, event.message
        packet = message.packet(UpPacket.POSITION_REPORT) or message.packet(UpPacket.TWO_GROUP_POSITION_REPORT)
        if packet is None:
            return
        doubt, lrbg_id = train.state(_Doubt), packet["NID_LRBG"]
        if message.number == Up.SOM_POSITION_REPORT:
            doubt.invalid_lrbg = UNKNOWN_LRBG if message["Q_STATUS"] == PositionStatus.VALID else lrbg_id
        if lrbg_id == doubt.invalid_lrbg:
            lrbg_id = UNKNOWN_LRBG
        else:
            doubt.invalid_lrbg = UNKNOWN_LRBG
        before = train.report
        train.report = Report(ModeCode(packet["M_MODE"]), LevelCode(packet["M_LEVEL"]), kmh(packet["V_TRAIN"]), lrbg_id)
        lrbg = self.declared.line.group.get(lrbg_id)
        nominal = lrbg and self._nominal_of_report(train, packet, lrbg)
        train.position = self._locate(train, packet, lrbg, nominal) if lrbg and nominal else None
        self.rbc.publish(Reported(train, before))

    def _nominal_of_report(self, train: Train, packet: Packet, lrbg: BaliseGroup) -> Direction | None:
        """A train that cannot tell a single balise's direction calls nominal the way from the group before."""
        if packet.number == UpPacket.POSITION_REPORT:
            return lrbg.nominal
        previous = self.declared.line.group.get(packet["NID_PRVLRBG"])
        if previous is None or previous.at_m == lrbg.at_m:
            return None
        travelled = Direction.DOWN if previous.at_m < lrbg.at_m else Direction.UP
        self.assign_coordinates(train, lrbg, travelled)
        return travelled

    @reaction("6.13.2")
    def assign_coordinates(self, train: Train, lrbg: BaliseGroup, travelled: Direction) -> None:
        self.rbc[Radio].send(train, Down.COORDINATE_SYSTEM, Q_ORIENTATION=int(self.is_nominal(lrbg, travelled)))

    @condition(never="6.13.2", always="6.13.2")
    def is_nominal(self, lrbg: BaliseGroup, travelled: Direction) -> bool:
        return lrbg.nominal is travelled

    def _locate(self, train: Train, packet: Packet, lrbg: BaliseGroup, nominal: Direction) -> Position | None:
        raw = [packet[name] for name in ("D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER")]
        if UNKNOWN_DISTANCE in raw or Orientation.UNKNOWN in (packet["Q_DIRLRBG"], packet["Q_DLRBG"]):
            return None
        distance_m, over_m, under_m = (metres(each, packet["Q_SCALE"]) for each in raw)
        facing = nominal if packet["Q_DIRLRBG"] == Orientation.NOMINAL else nominal.opposite
        side = nominal if packet["Q_DLRBG"] == Orientation.NOMINAL else nominal.opposite
        front_m = lrbg.at_m + side.sign * distance_m
        trail = []
        section = self.rbc.layout.section_at(lrbg.track, lrbg.at_m)
        while section is not None:
            trail.append(section)
            if section.from_m <= front_m <= section.to_m:
                front = facing.sign * front_m
                return Position(lrbg, facing, front, front - over_m, front + under_m, tuple(trail))
            section = self._section_after(train, section, side)
        return None

    def _section_after(self, train: Train, section: Section, direction: Direction) -> Section | None:
        """At facing points, the way that the train's path or a locked route leads. Otherwise it cannot be known."""
        choices = self.rbc.layout.sections_after(section, direction)
        if len(choices) > 1:
            names = {each.name for holding in train.path for each in holding.leg.sections}
            if names.isdisjoint(choice.name for choice in choices):
                routes = self.rbc[Interlocking].routes_locked_over(section, direction)
                names = {name for route in routes for name in route.sections}
            choices = [choice for choice in choices if choice.name in names]
        return choices[0] if len(choices) == 1 else None
