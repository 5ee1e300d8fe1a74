"""The track that the bench's neighbour offers beyond the border, as the packets of a message 221.

Its gradient and speed are not the line file's, so an RBC that describes this track from its own data shows up.
"""

from dataclasses import dataclass, field

from ctcs_harness.bench.rbc.plan import TrackPlan
from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import (
    END_OF_GRADIENT_PROFILE,
    END_OF_SPEED_PROFILE,
    INFINITE_DISTANCE,
    INFINITE_TIMER,
    NATIONAL_SPEED,
    NEVER,
    DownPacket,
    QDir,
    QScale,
)
from ctcs_protocol.language.units import raw_speed
from ctcs_protocol.line import BaliseGroup, Direction

PERMILLE, KMH = 7, 280
NEIGHBOURS_CONTACT_S, NEIGHBOURS_ROLL_M = 19, 10
"""T_NVCONTACT and D_NVROLL, by which the neighbour's national values are known."""

_CALL_ON, _NEUTRAL_SECTION = 0, 9  # M_MAMODE and M_TRACKCOND
_ACKNOWLEDGEMENT_M = 300
_FILLING_M, _FILLING_KMH = 100, 200
_NATIONAL_VALUES = {
    # Too fine for the distance from a train's LRBG, so an RBC that passes the packet on has to convert it.
    "Q_SCALE": QScale.TEN_CM,
    "D_VALIDNV": 0,
    **dict.fromkeys(("V_NVSHUNT", "V_NVSTFF", "V_NVONSIGHT", "V_NVSUPOVTRP", "V_NVUNFIT"), raw_speed(40)),
    **dict.fromkeys(("V_NVREL", "V_NVALLOWOVTRP", "D_NVPOTRP", "Q_NVEMRRLS", "M_NVDERUN", "Q_NVDRIVER_ADHES"), 0),
    **dict.fromkeys(("D_NVOVTRP", "D_NVSTFF"), INFINITE_DISTANCE),
    "D_NVROLL": 10 * NEIGHBOURS_ROLL_M,
    "T_NVOVTRP": NEVER,
    "T_NVCONTACT": NEIGHBOURS_CONTACT_S,
    "M_NVCONTACT": 1,
    "Q_NVSRBKTRG": 1,
}
_NO_TIMERS = dict.fromkeys(("V_LOA", "Q_SECTIONTIMER", "Q_ENDTIMER", "Q_DANGERPOINT", "Q_OVERLAP"), 0)


@dataclass(frozen=True)
class Crossing:
    """One border on one track, in the direction of a train."""

    group: BaliseGroup
    heading: Direction
    border_m: int

    @property
    def q_dir(self) -> QDir:
        return QDir.NOMINAL if self.heading is self.group.nominal else QDir.REVERSE

    def from_group(self, at_m: float) -> int:
        return max(0, round(self.heading.sign * (at_m - self.group.at_m)))

    def stretch(self, start_m: int, end_m: int) -> tuple[int, int]:
        """Its distance from the group, and its length."""
        return self.from_group(start_m), abs(end_m - start_m)


@dataclass
class Offer:
    length_m: int | None = 4000
    """From the border. `None` while the neighbour sends no route information."""
    overrun_m: int = 0
    """If set, it offers this much more than it was asked for."""
    restrictions: dict[int, tuple[int, int, int]] = field(default_factory=dict)
    """Start, end and km/h by NID_TSR."""
    revoked: set[int] = field(default_factory=set)
    filling_ids: list[int] = field(default_factory=list)
    """If there are any, it uses them for as many restrictions as it was asked for, and `surplus` more."""
    surplus: int = 0
    profile_ends_m: dict[DownPacket, int] = field(default_factory=dict)
    """Where the gradients or the speeds end, if not with the authority."""
    change: tuple[int, int, int] | None = None
    """Where another gradient and speed begin, and their values."""
    call_on: tuple[int, int] | None = None
    neutral_section: tuple[int, int] | None = None
    national_values: bool = False
    called: int | None = None
    """A false Q_RRIMACHANGE."""
    valid: bool = True
    cut_short: bool = False
    """Its message lacks the last byte."""

    def granted_m(self, request: Message) -> int:
        asked_m: int = request["D_REMAINDISTANCE"]
        return asked_m + self.overrun_m if self.overrun_m else min(asked_m, self.length_m or 0)

    def end_m(self, crossing: Crossing, request: Message) -> int:
        return crossing.border_m + crossing.heading.sign * self.granted_m(request)

    def packets(self, plan: TrackPlan, crossing: Crossing, request: Message) -> list[Packet]:
        def packet(number: DownPacket, **values: object) -> Packet:
            return Packet(number, {"Q_DIR": crossing.q_dir, "Q_SCALE": QScale.ONE_M, **values})

        end = min(INFINITE_DISTANCE - 1, crossing.from_group(self.end_m(crossing, request)))
        change_m, later_permille, later_kmh = self.change or (None, 0, 0)

        def profile(number: DownPacket, first: int, later: int, closing: int) -> list[tuple[int, int]]:
            last = min(end, crossing.from_group(self.profile_ends_m[number])) if number in self.profile_ends_m else end
            if change_m is not None and (at := crossing.from_group(change_m)) < last:
                return [(0, first), (at, later), (last - at, closing)]
            return [(0, first), (last, closing)]

        first_speed = raw_speed(KMH) if self.valid else 125
        speeds = profile(DownPacket.STATIC_SPEED, first_speed, raw_speed(later_kmh), END_OF_SPEED_PROFILE)
        gradients = profile(DownPacket.GRADIENT, PERMILLE, later_permille, END_OF_GRADIENT_PROFILE)
        slopes = [{"D_GRADIENT": step, "Q_GDIR": int(g >= 0), "G_A": abs(g)} for step, g in gradients]
        packets = [
            packet(DownPacket.MOVEMENT_AUTHORITY, T_LOA=INFINITE_TIMER, sections=[], L_ENDSECTION=end, **_NO_TIMERS),
            packet(DownPacket.GRADIENT, gradients=slopes),
            packet(
                DownPacket.STATIC_SPEED,
                speeds=[{"D_STATIC": at, "V_STATIC": raw, "Q_FRONT": 0, "categories": []} for at, raw in speeds],
            ),
        ]
        if links := _links(plan, crossing, end)[: request.values.get("N_REMAINLINKEDBG", 10)]:
            packets.append(packet(DownPacket.LINKING, links=links))
        if self.call_on:
            start, length = crossing.stretch(*self.call_on)
            how = {"M_MAMODE": _CALL_ON, "V_MAMODE": NATIONAL_SPEED, "L_ACKMAMODE": _ACKNOWLEDGEMENT_M}
            packets.append(packet(DownPacket.MODE_PROFILE, areas=[{"D_MAMODE": start, "L_MAMODE": length, **how}]))
        if self.neutral_section:
            start, length = crossing.stretch(*self.neutral_section)
            condition = {"D_TRACKCOND": start, "L_TRACKCOND": length, "M_TRACKCOND": _NEUTRAL_SECTION}
            packets.append(packet(DownPacket.TRACK_CONDITION, Q_TRACKINIT=0, conditions=[condition]))
        if self.national_values:
            packets.append(
                packet(DownPacket.NATIONAL_VALUES, regions=[{"NID_C": crossing.group.nid_c}], **_NATIONAL_VALUES)
            )
        for nid, (start_m, end_m, kmh) in (self._filling(crossing, request) | self.restrictions).items():
            place = {"D_TSR": crossing.from_group(start_m), "L_TSR": abs(end_m - start_m)}
            packets.append(packet(DownPacket.TSR, NID_TSR=nid, Q_FRONT=0, V_TSR=raw_speed(kmh), **place))
        revocations = [{"Q_DIR": crossing.q_dir, "NID_TSR": nid} for nid in sorted(self.revoked)]
        return packets + [Packet(DownPacket.TSR_REVOCATION, values) for values in revocations]

    def _filling(self, crossing: Crossing, request: Message) -> dict[int, tuple[int, int, int]]:
        ids, step_m = self.filling_ids[: request["N_REMAINTSR"] + self.surplus], crossing.heading.sign * _FILLING_M
        starts = [crossing.border_m + (2 * index + 1) * step_m for index in range(len(ids))]
        return {nid: (start_m, start_m + step_m, _FILLING_KMH) for nid, start_m in zip(ids, starts, strict=True)}


def _links(plan: TrackPlan, crossing: Crossing, end: int) -> list[dict[str, int]]:
    ahead = [each for each in plan.groups_on[crossing.group.track] if abs(each.at_m - crossing.group.at_m) <= end]
    links, reached = [], 0
    for group in sorted(ahead, key=lambda each: crossing.from_group(each.at_m)):
        if 0 < (distance := crossing.from_group(group.at_m)) <= end:
            identity = {"Q_NEWCOUNTRY": 1, "NID_C": group.nid_c, "NID_BG": group.nid_bg}
            how = {"Q_LINKORIENTATION": int(group.nominal is crossing.heading), "Q_LINKREACTION": 2, "Q_LOCACC": 5}
            links.append({"D_LINK": distance - reached, **identity, **how})
            reached = distance
    return links
