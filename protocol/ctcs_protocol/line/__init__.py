"""The format of a line file."""

from ctcs_protocol.line.elements import (
    Area,
    BaliseGroup,
    Block,
    Chainage,
    Design,
    Direction,
    Gradient,
    Interval,
    LevelBorder,
    Point,
    PointPosition,
    RbcArea,
    Route,
    Section,
    Signal,
    Speed,
    Station,
)
from ctcs_protocol.line.model import Line

__all__ = [
    "Area",
    "BaliseGroup",
    "Block",
    "Chainage",
    "Design",
    "Direction",
    "Gradient",
    "Interval",
    "LevelBorder",
    "Line",
    "Point",
    "PointPosition",
    "RbcArea",
    "Route",
    "Section",
    "Signal",
    "Speed",
    "Station",
]
