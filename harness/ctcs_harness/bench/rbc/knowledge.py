"""What an onboard would make of the RBC's messages, with every location turned back into the line's metres.

It uses only each message's own LRBG, direction and scale, so a message that counts from anywhere else shows up wrong.
Locations are along the train's heading.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import (
    END_OF_GRADIENT_PROFILE,
    END_OF_SPEED_PROFILE,
    INFINITE_DISTANCE,
    NON_REVOCABLE_TSR,
    NOW,
    Down,
    DownPacket,
    LevelCode,
    QDir,
    RbcMessage,
)
from ctcs_protocol.language.units import group_id, kmh, metres, signed_d_ref
from ctcs_protocol.line import BaliseGroup, Direction

_CALL_ON = 0  # M_MAMODE
AUTHORITIES = (Down.MOVEMENT_AUTHORITY, Down.SHIFTED_MOVEMENT_AUTHORITY)

Profile = list[tuple[float, int | None]]
"""Where each value begins. `None` ends the profile."""


@dataclass(frozen=True)
class Frame:
    """The reference for the locations in one message."""

    lrbg: BaliseGroup
    heading: Direction
    origin: float

    @staticmethod
    def of(message: Message, lrbg: BaliseGroup, heading: Direction) -> "Frame":
        shift_m = metres(signed_d_ref(message["D_REF"]), message["Q_SCALE"]) if "D_REF" in message else 0
        return Frame(lrbg, heading, heading.sign * (lrbg.at_m + lrbg.nominal.sign * shift_m))

    def applies(self, carrier: Message | Packet) -> bool:
        return carrier["Q_DIR"] in (QDir.BOTH, QDir.NOMINAL if self.heading is self.lrbg.nominal else QDir.REVERSE)

    def locate(self, carrier: Message | Packet, distance: str) -> float:
        return self.origin + metres(carrier[distance], carrier["Q_SCALE"])

    def walk(self, packet: Packet, items: str, increment: str) -> Iterator[tuple[float, dict[str, Any]]]:
        along = self.origin
        for item in packet[items]:
            along += metres(item[increment], packet["Q_SCALE"])
            yield along, item


@dataclass(frozen=True)
class Authority:
    end: float
    call_on: tuple[tuple[float, float], ...]

    def is_call_on_at(self, along: float) -> bool:
        return any(start <= along < end for start, end in self.call_on)


@dataclass(frozen=True)
class Link:
    group_id: int
    along: float
    nominal: bool


@dataclass(frozen=True)
class Limit:
    """A temporary speed restriction."""

    nid: int
    start: float
    end: float
    kmh: int


@dataclass
class Knowledge:
    authority: Authority | None = None
    conditional_stops: dict[int, float] = field(default_factory=dict)
    """Those that the train has accepted, by NID_EM."""
    gradients: Profile = field(default_factory=list)
    speeds: Profile = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    conditions: list[tuple[float, float, int]] = field(default_factory=list)
    """Start, end and M_TRACKCOND."""
    limits: list[Limit] = field(default_factory=list)
    revoked: list[Limit] = field(default_factory=list)
    level_order: tuple[float, LevelCode] | None = None
    handover_order: tuple[float, int] | None = None
    """Where, and the identity of the RBC."""

    @property
    def stop(self) -> float | None:
        """The nearest place that the train must not pass."""
        return min([*self.conditional_stops.values(), *([self.authority.end] if self.authority else [])], default=None)

    def limit_at(self, along: float) -> int | None:
        return min((limit.kmh for limit in self.limits if limit.start <= along < limit.end), default=None)

    def learn(self, message: Message, frame: Frame) -> None:
        """New data replaces the old from where it begins."""
        for packet in filter(frame.applies, message.packets):
            match packet.number:
                case DownPacket.GRADIENT:
                    steps = [(at, _permille(item)) for at, item in frame.walk(packet, "gradients", "D_GRADIENT")]
                    self.gradients = [old for old in self.gradients if old[0] < steps[0][0]] + steps
                case DownPacket.STATIC_SPEED:
                    steps = [(at, _speed(item)) for at, item in frame.walk(packet, "speeds", "D_STATIC")]
                    self.speeds = [old for old in self.speeds if old[0] < steps[0][0]] + steps
                case DownPacket.LINKING:
                    self.links = [old for old in self.links if old.along <= frame.origin] + list(_links(packet, frame))
                case DownPacket.TSR:
                    nid, start = packet["NID_TSR"], frame.locate(packet, "D_TSR")
                    limit = Limit(nid, start, start + metres(packet["L_TSR"], packet["Q_SCALE"]), kmh(packet["V_TSR"]))
                    kept = [old for old in self.limits if old.nid != nid or (nid == NON_REVOCABLE_TSR and old != limit)]
                    self.limits = [*kept, limit]
                case DownPacket.TSR_REVOCATION if packet["NID_TSR"] != NON_REVOCABLE_TSR:
                    self.revoked += [old for old in self.limits if old.nid == packet["NID_TSR"]]
                    self.limits = [old for old in self.limits if old.nid != packet["NID_TSR"]]
                case DownPacket.LEVEL_TRANSITION:
                    at = -math.inf if packet["D_LEVELTR"] == NOW else frame.locate(packet, "D_LEVELTR")
                    self.level_order = (at, LevelCode(packet["levels"][0]["M_LEVELTR"]))
                case DownPacket.RBC_TRANSITION:
                    rbc_id = group_id(packet["NID_C"], packet["NID_RBC"])
                    self.handover_order = (frame.locate(packet, "D_RBCTR"), rbc_id)
                case DownPacket.TRACK_CONDITION if packet["Q_TRACKINIT"]:
                    self.conditions = [old for old in self.conditions if old[0] < frame.locate(packet, "D_TRACKINIT")]
                case DownPacket.TRACK_CONDITION:
                    spans = [
                        (at, at + metres(item["L_TRACKCOND"], packet["Q_SCALE"]), item["M_TRACKCOND"])
                        for at, item in frame.walk(packet, "conditions", "D_TRACKCOND")
                    ]
                    self.conditions = [old for old in self.conditions if old[0] < spans[0][0]] + spans


def authority_in(message: Message, frame: Frame) -> Authority | None:
    packets = {packet.number: packet for packet in message.packets if frame.applies(packet)}
    packet = packets.get(DownPacket.MOVEMENT_AUTHORITY)
    if message.number not in (*AUTHORITIES, RbcMessage.ROUTE_INFORMATION) or packet is None:
        return None
    length = sum(section["L_SECTION"] for section in packet["sections"]) + packet["L_ENDSECTION"]
    call_on = []
    if modes := packets.get(DownPacket.MODE_PROFILE):
        for start, area in frame.walk(modes, "areas", "D_MAMODE"):
            length_m = math.inf if area["L_MAMODE"] == INFINITE_DISTANCE else metres(area["L_MAMODE"], modes["Q_SCALE"])
            if area["M_MAMODE"] == _CALL_ON:
                call_on.append((start, start + length_m))
    return Authority(frame.origin + metres(length, packet["Q_SCALE"]), tuple(call_on))


def value_at(profile: Profile, along: float) -> int | None:
    return next((value for start, value in reversed(profile) if start <= along), None)


def _permille(item: dict[str, int]) -> int | None:
    return None if item["G_A"] == END_OF_GRADIENT_PROFILE else item["G_A"] * (1 if item["Q_GDIR"] else -1)


def _speed(item: dict[str, int]) -> int | None:
    return None if item["V_STATIC"] == END_OF_SPEED_PROFILE else kmh(item["V_STATIC"])


def _links(packet: Packet, frame: Frame) -> Iterator[Link]:
    region = frame.lrbg.nid_c
    for along, item in frame.walk(packet, "links", "D_LINK"):
        region = item.get("NID_C", region)
        yield Link(group_id(region, item["NID_BG"]), along, bool(item["Q_LINKORIENTATION"]))
