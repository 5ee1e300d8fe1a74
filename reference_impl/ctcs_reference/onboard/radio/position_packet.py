"""The position report that most messages to an RBC carry."""

from typing import Any

from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import (
    UNKNOWN_DISTANCE,
    UNKNOWN_LRBG,
    LevelCode,
    ModeCode,
    Orientation,
    StmCode,
    UpPacket,
)
from ctcs_protocol.language.units import finest_scale, raw_distance, raw_speed
from ctcs_protocol.ports.dmi_terms import Level
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Group
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.tracing import Row, quantity

REPORTED_GROUPS_KEPT = Row("reported LRBGs kept", "6.5.1.7", 8, 7)

_FURTHEST_M = 327_000
_TOP_SPEED_KMH = 600
_UNKNOWN = {
    "Q_SCALE": 1,
    "NID_LRBG": UNKNOWN_LRBG,
    "D_LRBG": UNKNOWN_DISTANCE,
    "L_DOUBTOVER": UNKNOWN_DISTANCE,
    "L_DOUBTUNDER": UNKNOWN_DISTANCE,
    "Q_DIRLRBG": Orientation.UNKNOWN,
    "Q_DLRBG": Orientation.UNKNOWN,
    "Q_DIRTRAIN": Orientation.UNKNOWN,
}


def position_packet(ob: Onboard) -> Packet:
    """Also notes the LRBG as reported, since the RBC may refer to it from now on."""
    lrbg, previous = ob.stored.position, ob.track.previous_group
    if lrbg is None or abs(ob.track.front_m - lrbg.location_m) > _FURTHEST_M:
        return Packet(UpPacket.POSITION_REPORT, _UNKNOWN | _running_state(ob))
    _note_reported(ob, lrbg)
    if lrbg.nominal is None and previous is not None:
        # The way from the previous group to this one stands in for the unknown nominal direction.
        values = _located(ob, lrbg, lrbg.location_m >= previous.location_m) | {"NID_PRVLRBG": previous.id}
        return Packet(UpPacket.TWO_GROUP_POSITION_REPORT, values)
    return Packet(UpPacket.POSITION_REPORT, _located(ob, lrbg, lrbg.nominal))


def _note_reported(ob: Onboard, lrbg: Group) -> None:
    others = (group for group in ob.stored.reported_groups if group.id != lrbg.id)
    ob.stored.reported_groups = (*others, lrbg)[-REPORTED_GROUPS_KEPT.value :]


def _located(ob: Onboard, lrbg: Group, faces_nominal: bool | None) -> dict[str, Any]:
    def oriented(forward: bool) -> int:
        return Orientation.UNKNOWN if faces_nominal is None else int(forward == faces_nominal)

    ahead_m, doubt_m = ob.track.front_m - lrbg.location_m, max(0, _reported_doubt_m(ob))
    scale = max(ob.settings.report_scale, finest_scale(max(abs(ahead_m), doubt_m)))
    return _running_state(ob) | {
        "Q_SCALE": scale,
        "NID_LRBG": lrbg.id,
        "D_LRBG": raw_distance(abs(ahead_m), scale),
        "L_DOUBTOVER": raw_distance(doubt_m, scale, "up"),
        "L_DOUBTUNDER": raw_distance(doubt_m, scale, "up"),
        "Q_DIRLRBG": oriented(True),
        "Q_DLRBG": oriented(ahead_m >= 0),
        "Q_DIRTRAIN": oriented(not ob.motion.backward),
    }


@quantity("6.5.1.3", -100)
def _reported_doubt_m(ob: Onboard) -> float:
    return ob.track.doubt_m


def _running_state(ob: Onboard) -> dict[str, Any]:
    mode = ModeCode.SF if ob.mode is None else ModeCode.SN if ob.mode is C3Mode.BACKGROUND else ModeCode[ob.mode]
    speed = raw_speed(min(ob.motion.speed_kmh, _TOP_SPEED_KMH), "nearest")
    values: dict[str, Any] = {"Q_LENGTH": 0, "V_TRAIN": speed, "M_MODE": mode}
    if ob.stored.level is Level.CTCS2:
        return values | {"M_LEVEL": LevelCode.STM, "NID_STM": StmCode.CTCS_2}
    return values | {"M_LEVEL": LevelCode.CTCS_3}
