"""The packets that describe the bench's track, and an authority over it."""

from collections.abc import Sequence

from ctcs_harness.bench.onboard.balises import BaliseGroup
from ctcs_harness.bench.onboard.frame import Frame, pieces
from ctcs_harness.bench.onboard.track import Profile, Track
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import (
    END_OF_GRADIENT_PROFILE,
    END_OF_SPEED_PROFILE,
    INFINITE_TIMER,
    NATIONAL_SPEED,
    DownPacket,
)
from ctcs_protocol.language.units import metres, raw_speed


def authority(frame: Frame, end_m: float) -> Packet:
    *sections, last = pieces(frame.steps([end_m], frame.preferred_scale)[0])
    return frame.packet(
        DownPacket.MOVEMENT_AUTHORITY,
        Q_SCALE=frame.preferred_scale,
        V_LOA=0,
        T_LOA=INFINITE_TIMER,
        sections=[{"L_SECTION": length, "Q_SECTIONTIMER": 0} for length in sections],
        L_ENDSECTION=last,
        Q_SECTIONTIMER=0,
        Q_ENDTIMER=0,
        Q_DANGERPOINT=0,
        Q_OVERLAP=0,
    )


def gradients(frame: Frame, profile: Profile, end_m: float) -> Packet:
    changes = [
        {"D_GRADIENT": step, "Q_GDIR": 1, "G_A": END_OF_GRADIENT_PROFILE}
        if permille is None
        else {"D_GRADIENT": step, "Q_GDIR": int(permille >= 0), "G_A": abs(permille)}
        for step, permille in _changes(frame, profile, end_m)
    ]
    return frame.packet(DownPacket.GRADIENT, Q_SCALE=frame.preferred_scale, gradients=changes)


def static_speeds(frame: Frame, profile: Profile, end_m: float) -> Packet:
    """Each limit binds until the train's rear has left it."""
    changes = [
        {
            "D_STATIC": step,
            "V_STATIC": END_OF_SPEED_PROFILE if kmh is None else raw_speed(kmh),
            "Q_FRONT": 0,
            "categories": [],
        }
        for step, kmh in _changes(frame, profile, end_m)
    ]
    return frame.packet(DownPacket.STATIC_SPEED, Q_SCALE=frame.preferred_scale, speeds=changes)


def described_authority(frame: Frame, track: Track, end_m: float) -> list[Packet]:
    return [
        authority(frame, end_m),
        gradients(frame, track.gradients_permille, end_m),
        static_speeds(frame, track.speeds_kmh, end_m),
    ]


def _changes(frame: Frame, profile: Profile, end_m: float) -> list[tuple[int, int | None]]:
    """Each raw step and the value from there on; `None` ends the profile. A long stretch is said more than once."""
    stretches: list[tuple[float, int | None]] = [*profile.between(frame.origin_m, end_m), (end_m, None)]
    steps = frame.steps([start_m for start_m, _ in stretches], frame.preferred_scale)
    changes: list[tuple[int, int | None]] = []
    for step, (_, value) in zip(steps, stretches, strict=True):
        *repeats, last = pieces(step)
        changes += [(repeat, changes[-1][1]) for repeat in repeats]
        changes.append((last, value))
    return changes


def linking(frame: Frame, groups: Sequence[BaliseGroup], reaction: int) -> Packet:
    scale = frame.preferred_scale
    links = [
        {
            "D_LINK": step,
            "Q_NEWCOUNTRY": 0,
            "NID_BG": group.number,
            "Q_LINKORIENTATION": int(group.nominal),
            "Q_LINKREACTION": reaction,
            "Q_LOCACC": round(group.accuracy_m),
        }
        for step, group in zip(frame.steps([group.location_m for group in groups], scale), groups, strict=True)
    ]
    return frame.packet(DownPacket.LINKING, Q_SCALE=scale, links=links)


def call_on_area(frame: Frame, start_m: float, end_m: float, acknowledgement_m: float = 0) -> Packet:
    area = frame.scaled(D_MAMODE=frame.ahead_m(start_m), L_MAMODE=end_m - start_m, L_ACKMAMODE=acknowledgement_m)
    scale = area.pop("Q_SCALE")
    return frame.packet(
        DownPacket.MODE_PROFILE, Q_SCALE=scale, areas=[area | {"M_MAMODE": 0, "V_MAMODE": NATIONAL_SPEED}]
    )


def with_later_area(frame: Frame, profile: Packet, start_m: float, end_m: float, kmh: int) -> Packet:
    """The distance to an area counts from the start of the one before."""
    unit_m, areas = metres(1, profile["Q_SCALE"]), profile["areas"]
    step = round(frame.ahead_m(start_m) / unit_m) - sum(area["D_MAMODE"] for area in areas)
    length = round((end_m - start_m) / unit_m)
    if step < areas[-1]["L_MAMODE"] or length <= 0:
        raise UserError("a later call-on area must have a length, and lie beyond the end of the one before")
    area = {"D_MAMODE": step, "M_MAMODE": 0, "V_MAMODE": raw_speed(kmh), "L_MAMODE": length, "L_ACKMAMODE": 0}
    return frame.packet(DownPacket.MODE_PROFILE, Q_SCALE=profile["Q_SCALE"], areas=[*areas, area])
