"""Messages 202 and 221 as the RBC works with them: the room that is left in an authority, and what fills it."""

from collections.abc import Iterator
from dataclasses import dataclass

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import END_OF_GRADIENT_PROFILE, END_OF_SPEED_PROFILE, DownPacket, QDir
from ctcs_protocol.language.model import Values
from ctcs_protocol.language.units import kmh, metres
from ctcs_protocol.line import BaliseGroup, Direction
from ctcs_reference.rbc.train import Beyond, Link, SpeedLimit

_NO_LIMIT = 31
_CALL_ON = 0  # M_MAMODE
_FURTHER_ROOM = {
    "N_REMAINEOAINTERVALS": _NO_LIMIT,
    "N_REMAINMASECTION": 6,
    "N_REMAINTRACKCONDITION": 10,
    "N_REMAINASP": 0,
    "N_REMAINMODEPROFILE": 1,
    "Q_REMAINAXLELOAD": 0,
    "Q_REMAINLOADINGGAUGE": 0,
    "Q_REMAINTRACTION": 0,
    "Q_REMAINLEVELTRANSITION": 0,
    "Q_REMAINTRACTIONSYSTEMCHANGE": 0,
}


@dataclass(frozen=True)
class Room:
    distance_m: int
    restrictions: int
    links: int = _NO_LIMIT
    gradients: int = _NO_LIMIT
    speeds: int = _NO_LIMIT
    legs: int = _NO_LIMIT

    @staticmethod
    def of(request: Message) -> "Room":
        names = ("N_REMAINLINKEDBG", "N_REMAINGRADIENTCHANGE", "N_REMAINSPEEDCHANGE", "N_REMAINEOAINTERVALS")
        counts = (request.values.get(name, _NO_LIMIT) for name in names)
        return Room(request["D_REMAINDISTANCE"], request["N_REMAINTSR"], *counts)

    def values(self) -> dict[str, int]:
        return _FURTHER_ROOM | {
            "D_REMAINDISTANCE": self.distance_m,
            "N_REMAINTSR": self.restrictions,
            "Q_ADDRESTRICTIONS": 1,
            "N_REMAINLINKEDBG": self.links,
            "N_REMAINGRADIENTCHANGE": self.gradients,
            "N_REMAINSPEEDCHANGE": self.speeds,
        }

    def holds(self, beyond: Beyond) -> bool:
        return (
            beyond.end - beyond.border <= self.distance_m
            and len(beyond.limits) <= self.restrictions
            and len(beyond.links) <= self.links
            and len(beyond.gradients) <= self.gradients
            and len(beyond.speeds) <= self.speeds
        )


class RouteInformation:
    """Reads a message 221, whose distances count from the border's balise group."""

    def __init__(self, message: Message, group: BaliseGroup, direction: Direction) -> None:
        valid = (QDir.BOTH, QDir.NOMINAL if direction is group.nominal else QDir.REVERSE)
        self._packets = [packet for packet in message.packets if packet["Q_DIR"] in valid]
        self._group = group
        self._origin = direction.sign * group.at_m

    def packets(self, number: DownPacket) -> list[Packet]:
        return [packet for packet in self._packets if packet.number == number]

    def locate(self, packet: Packet, name: str) -> int:
        return self._origin + _length(packet, packet[name])

    def beyond(self, border: int) -> Beyond | None:
        """`None` unless the authority is described from the border to its end."""
        gradients = list(self._walk(DownPacket.GRADIENT, "gradients", "D_GRADIENT"))
        speeds = list(self._walk(DownPacket.STATIC_SPEED, "speeds", "D_STATIC"))
        if not (gradients and speeds and (authorities := self.packets(DownPacket.MOVEMENT_AUTHORITY))):
            return None
        authority = authorities[0]
        length = sum(section["L_SECTION"] for section in authority["sections"]) + authority["L_ENDSECTION"]
        end = max(border, self._origin + _length(authority, length))
        closings = [at for at, item, _ in gradients if item["G_A"] == END_OF_GRADIENT_PROFILE]
        closings += [at for at, item, _ in speeds if item["V_STATIC"] == END_OF_SPEED_PROFILE]
        if end > border and (
            max(gradients[0][0], speeds[0][0]) > max(border, self._origin) or min([end, *closings]) < end
        ):
            return None
        return Beyond(
            border,
            end,
            tuple(self._links()),
            tuple(
                (max(border, at), item["G_A"] * (1 if item["Q_GDIR"] else -1))
                for at, item, _ in gradients
                if item["G_A"] != END_OF_GRADIENT_PROFILE
            ),
            tuple(
                (max(border, at), kmh(item["V_STATIC"]))
                for at, item, _ in speeds
                if item["V_STATIC"] != END_OF_SPEED_PROFILE
            ),
            tuple(
                (at, min(end, at + _length(packet, item["L_MAMODE"])))
                for at, item, packet in self._walk(DownPacket.MODE_PROFILE, "areas", "D_MAMODE")
                if item["M_MAMODE"] == _CALL_ON
            ),
            tuple(
                (at, at + _length(packet, item["L_TRACKCOND"]), item["M_TRACKCOND"])
                for at, item, packet in self._walk(DownPacket.TRACK_CONDITION, "conditions", "D_TRACKCOND")
            ),
            tuple((packet["NID_TSR"], self._limit(packet)) for packet in self.packets(DownPacket.TSR)),
        )

    def _limit(self, packet: Packet) -> SpeedLimit:
        start = self.locate(packet, "D_TSR")
        return SpeedLimit(start, start + _length(packet, packet["L_TSR"]), kmh(packet["V_TSR"]))

    def _links(self) -> Iterator[Link]:
        region = self._group.nid_c
        for at, item, _ in self._walk(DownPacket.LINKING, "links", "D_LINK"):
            region = item.get("NID_C", region)
            if at > self._origin:
                yield Link(at, region, item["NID_BG"], bool(item["Q_LINKORIENTATION"]), item["Q_LOCACC"])

    def _walk(self, number: DownPacket, items: str, increment: str) -> Iterator[tuple[int, Values, Packet]]:
        for packet in self.packets(number)[:1]:
            total = 0
            for item in packet.values.get(items, ()):
                total += item[increment]
                yield self._origin + _length(packet, total), item, packet


def _length(packet: Packet, raw: int) -> int:
    return int(metres(raw, packet["Q_SCALE"]))
