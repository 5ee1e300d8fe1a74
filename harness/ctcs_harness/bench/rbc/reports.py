"""The packets in which a scripted train describes itself."""

from typing import TYPE_CHECKING

from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import (
    UNKNOWN_DISTANCE,
    UNKNOWN_LRBG,
    LevelCode,
    Orientation,
    PositionStatus,
    QScale,
    StmCode,
    UpPacket,
)
from ctcs_protocol.language.units import bcd, raw_speed

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.train import ScriptedTrain

_DIRECTIONS = ("Q_DIRLRBG", "Q_DLRBG", "Q_DIRTRAIN")
_NOWHERE = {
    "NID_LRBG": UNKNOWN_LRBG,
    **dict.fromkeys(("D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER"), UNKNOWN_DISTANCE),
    **dict.fromkeys(_DIRECTIONS, Orientation.UNKNOWN),
}


def position_packet(train: "ScriptedTrain") -> Packet:
    values = {"Q_SCALE": QScale.ONE_M, "Q_LENGTH": 0, "V_TRAIN": raw_speed(train.speed_kmh), **_NOWHERE}
    values |= {"M_MODE": train.mode, "M_LEVEL": train.level}
    if train.level is LevelCode.STM:
        values["NID_STM"] = StmCode.CTCS_2
    motion = train.motion
    if motion and motion.passed and train.position_status is not PositionStatus.UNKNOWN:
        lrbg = motion.passed[-1]
        orientation = Orientation.NOMINAL if lrbg.nominal is motion.heading else Orientation.REVERSE
        if not train.knows_direction:
            orientation = Orientation.UNKNOWN
        values |= dict.fromkeys(_DIRECTIONS, orientation) | dict.fromkeys(
            ("L_DOUBTOVER", "L_DOUBTUNDER"), train.doubt_m
        )
        values |= {"NID_LRBG": lrbg.id, "D_LRBG": round(abs(motion.front_m - lrbg.at_m))}
    return Packet(UpPacket.POSITION_REPORT, values)


def two_group_position_packet(train: "ScriptedTrain") -> Packet:
    """Its directions call nominal the way from the group before to the LRBG, which is the way that the train runs."""
    if len(train.placed.passed) < 2:
        raise UserError(f"{train} has not passed two balise groups")
    values = position_packet(train).values | dict.fromkeys(_DIRECTIONS, Orientation.NOMINAL)
    return Packet(UpPacket.TWO_GROUP_POSITION_REPORT, values | {"NID_PRVLRBG": train.placed.passed[-2].id})


def train_data_packet(train: "ScriptedTrain") -> Packet:
    values = {
        "NID_OPERATIONAL": bcd(train.train_number, 32),
        "NC_TRAIN": 0,
        "L_TRAIN": train.length_m,
        "V_MAXTRAIN": raw_speed(350),
        "M_LOADINGGAUGE": 0,
        "M_AXLELOAD": 34,
        "M_AIRTIGHT": 1,
        "tractions": [],
        "stms": [{"NID_STM": StmCode.CTCS_2}],
    }
    return Packet(UpPacket.TRAIN_DATA, values)
