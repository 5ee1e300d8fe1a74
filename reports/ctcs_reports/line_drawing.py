"""What the run record keeps of a line, so that a report can draw it."""

from dataclasses import dataclass

ROW_M = 10_000
"""The length of line in one row of the drawing."""


@dataclass(frozen=True)
class DrawnSpan:
    name: str
    from_m: float
    to_m: float


@dataclass(frozen=True)
class DrawnMark:
    """`flag` marks a switchable group, or a signal for the direction in which the metres rise."""

    name: str
    track: str
    at_m: float
    note: str = ""
    flag: bool = False


@dataclass(frozen=True)
class LineDrawing:
    name: str
    tracks: tuple[DrawnSpan, ...]
    groups: tuple[DrawnMark, ...]
    signals: tuple[DrawnMark, ...] = ()
    areas: tuple[DrawnSpan, ...] = ()
    posts: tuple[DrawnMark, ...] = ()
