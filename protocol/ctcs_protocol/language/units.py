"""The one place where raw values become metres, km/h and identities, and back.

Special values, such as 32767 for an unknown distance, are the caller's to test first: see `codes`.
"""

import math
from typing import Literal

Rounding = Literal["nearest", "down", "up"]

_DECIMETRES = {0: 1, 1: 10, 2: 100}
_KMH_STEP = 5
_TICK_MS = 10
_GROUP_BITS = 14
_D_REF_SPAN = 1 << 16


def metres(raw: int, q_scale: int) -> float:
    return raw * _decimetres(q_scale) / 10


def raw_distance(metres: float, q_scale: int, rounding: Rounding = "nearest") -> int:
    return _whole(metres * 10 / _decimetres(q_scale), rounding)


def finest_scale(longest_m: float) -> int:
    """The finest Q_SCALE at which 15 bits hold this distance without reaching the special value."""
    for q_scale in _DECIMETRES:
        if raw_distance(longest_m, q_scale, "up") < 0x7FFF:
            return q_scale
    raise ValueError(f"{longest_m} m is too long for any Q_SCALE")


def kmh(raw: int) -> int:
    return raw * _KMH_STEP


def raw_speed(kmh: float, rounding: Rounding = "down") -> int:
    """Rounds down unless told otherwise, so that a limit never grows."""
    return _whole(kmh / _KMH_STEP, rounding)


def milliseconds(raw: int) -> int:
    """Of T_TRAIN or T_RBC."""
    return raw * _TICK_MS


def raw_time(milliseconds: int) -> int:
    return milliseconds // _TICK_MS


def group_id(nid_c: int, nid_bg: int) -> int:
    if nid_c >> 10 or nid_bg >> _GROUP_BITS:
        raise ValueError(f"NID_C {nid_c} and NID_BG {nid_bg} must fit in 10 and 14 bits")
    return nid_c << _GROUP_BITS | nid_bg


def split_group_id(nid_lrbg: int) -> tuple[int, int]:
    """NID_C and NID_BG."""
    return divmod(nid_lrbg, 1 << _GROUP_BITS)


def bcd(digits: str, width_bits: int) -> int:
    """Left-aligned, and filled with F."""
    places = width_bits // 4
    if len(digits) > places or digits.strip("0123456789"):
        raise ValueError(f"{digits!r} is not a number of at most {places} digits")
    return int(digits.ljust(places, "F"), 16)


def digits(raw: int, width_bits: int) -> str:
    return f"{raw:0{width_bits // 4}X}".strip("F")


def signed_d_ref(raw: int) -> int:
    """D_REF is in two's complement. The result is still in steps of Q_SCALE."""
    return raw - _D_REF_SPAN if raw >= _D_REF_SPAN // 2 else raw


def raw_d_ref(steps: int) -> int:
    if not -_D_REF_SPAN // 2 <= steps < _D_REF_SPAN // 2:
        raise ValueError(f"a shift of {steps} steps does not fit in D_REF")
    return steps % _D_REF_SPAN


def _decimetres(q_scale: int) -> int:
    if q_scale not in _DECIMETRES:
        raise ValueError(f"Q_SCALE = {q_scale} names no unit")
    return _DECIMETRES[q_scale]


def _whole(steps: float, rounding: Rounding) -> int:
    # Without this, 299.99999999999994 km/h from a conversion out of m/s would round down a whole step.
    steps = round(steps, 6)
    if rounding == "nearest":
        return math.floor(steps + 0.5)
    return math.floor(steps) if rounding == "down" else math.ceil(steps)
