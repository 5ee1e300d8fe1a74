"""An authority while it is being put together, and its packets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import (
    END_OF_GRADIENT_PROFILE,
    END_OF_SPEED_PROFILE,
    INFINITE_TIMER,
    NATIONAL_SPEED,
    DownPacket,
    QScale,
)
from ctcs_protocol.language.model import Values
from ctcs_protocol.language.units import raw_speed
from ctcs_reference.rbc.layout import Leg
from ctcs_reference.rbc.train import Link, Position, Train
from ctcs_reference.tracing import condition, quantity

_CALL_ON = 0  # M_MAMODE
_NO_LINK_REACTION = 2
_CALL_ON_ACKNOWLEDGEMENT_M = 300


@dataclass
class Draft:
    """Published before it is sent, so that other functions can add to it. Locations are along."""

    train: Train
    position: Position
    legs: list[Leg]
    end: int
    links: list[Link]
    gradients: list[tuple[int, int]]
    speeds: list[tuple[int, int]]
    on_sight: list[tuple[int, int]]
    acknowledged: bool
    conditions: list[tuple[int, int, int]] = field(default_factory=list)
    """Start, end and M_TRACKCOND."""
    extra: list[Packet] = field(default_factory=list)

    @staticmethod
    def over(train: Train, position: Position, legs: list[Leg], end: int) -> "Draft":
        sign, origin = position.direction.sign, position.origin
        links = [
            Link(sign * group.at_m, group.nid_c, group.nid_bg, group.nominal is position.direction, group.accuracy_m)
            for leg in legs
            for group in leg.groups
            if sign * group.at_m > origin
        ]
        gradients = [step for leg in legs for step in leg.gradients]
        return Draft(
            train, position, legs, end, links, gradients, [step for leg in legs for step in leg.speeds], [], False
        )

    @quantity("6.6.12 6.13.5", -30, 30)
    def distance(self, along: int) -> int:
        """From the LRBG. Whatever begins behind it is sent as beginning there."""
        return max(0, along - self.position.origin)

    @condition(never="6.13.5", always="6.13.5")
    def is_nominal(self, link: Link) -> bool:
        return link.nominal

    def packet(self, number: int, **values: object) -> Packet:
        """One whose distances are in metres, for the train's direction."""
        return Packet(number, {"Q_DIR": self.position.q_dir, "Q_SCALE": QScale.ONE_M, **values})

    def packets(self) -> list[Packet]:
        authority = self.packet(
            DownPacket.MOVEMENT_AUTHORITY,
            V_LOA=0,
            T_LOA=INFINITE_TIMER,
            sections=[],
            L_ENDSECTION=self.distance(self.end),
            Q_SECTIONTIMER=0,
            Q_ENDTIMER=0,
            Q_DANGERPOINT=0,
            Q_OVERLAP=0,
        )
        packets = [
            authority,
            self.packet(DownPacket.GRADIENT, gradients=list(self._gradients())),
            self.packet(DownPacket.STATIC_SPEED, speeds=list(self._speeds())),
        ]
        if self.links:
            packets.append(self.packet(DownPacket.LINKING, links=list(self._links())))
        if self.on_sight:
            packets.append(self.packet(DownPacket.MODE_PROFILE, areas=list(self._mode_areas())))
        if conditions := list(self._conditions()):
            packets.append(self.packet(DownPacket.TRACK_CONDITION, Q_TRACKINIT=0, conditions=conditions))
        return packets + self.extra

    def increments(self, locations: Iterable[int]) -> Iterator[int]:
        reached = 0
        for along in locations:
            distance = self.distance(along)
            yield max(0, distance - reached)
            reached = distance

    def _profile(self, steps: list[tuple[int, int]]) -> Iterator[tuple[int, int | None]]:
        """Increments and values from the LRBG on, without repeats, closed by `None` at the end of the authority."""
        changes: list[tuple[int, int | None]] = []
        origin = self.position.origin
        for start, value in steps:
            if start <= origin:
                changes = [(start, value)]
            elif start < self.end and (not changes or value != changes[-1][1]):
                changes.append((start, value))
        changes.append((self.end, None))
        return zip(self.increments(start for start, _ in changes), (value for _, value in changes), strict=True)

    def _gradients(self) -> Iterator[Values]:
        for step, permille in self._profile(self.gradients):
            size = END_OF_GRADIENT_PROFILE if permille is None else abs(permille)
            yield {"D_GRADIENT": step, "Q_GDIR": int((permille or 0) >= 0), "G_A": size}

    def _speeds(self) -> Iterator[Values]:
        for step, kmh in self._profile(self.speeds):
            raw = END_OF_SPEED_PROFILE if kmh is None else raw_speed(kmh)
            yield {"D_STATIC": step, "V_STATIC": raw, "Q_FRONT": 0, "categories": []}

    def _links(self) -> Iterator[Values]:
        region = self.position.lrbg.nid_c
        for group, step in zip(self.links, self.increments(each.at for each in self.links), strict=True):
            country = {"Q_NEWCOUNTRY": 0} if group.nid_c == region else {"Q_NEWCOUNTRY": 1, "NID_C": group.nid_c}
            region = group.nid_c
            yield {
                "D_LINK": step,
                **country,
                "NID_BG": group.nid_bg,
                "Q_LINKORIENTATION": int(self.is_nominal(group)),
                "Q_LINKREACTION": _NO_LINK_REACTION,
                "Q_LOCACC": group.accuracy_m,
            }

    def _conditions(self) -> Iterator[Values]:
        spans = sorted(span for span in self.conditions if span[1] > self.position.origin)
        for (start, end, kind), step in zip(spans, self.increments(span[0] for span in spans), strict=True):
            yield {"D_TRACKCOND": step, "L_TRACKCOND": self.distance(end) - self.distance(start), "M_TRACKCOND": kind}

    def _mode_areas(self) -> Iterator[Values]:
        for (start, end), step in zip(self.on_sight, self.increments(each for each, _ in self.on_sight), strict=True):
            yield {
                "D_MAMODE": step,
                "M_MAMODE": _CALL_ON,
                "V_MAMODE": NATIONAL_SPEED,
                "L_MAMODE": self.distance(end) - self.distance(start),
                "L_ACKMAMODE": _CALL_ON_ACKNOWLEDGEMENT_M,
            }
