"""The long and the short format. A telegram is an integer whose highest bit is sent first."""

from typing import NamedTuple

# The lowest bit of each field that follows the shaped data.
DATA_SHIFT = 110
CONTROL_SHIFT = 107
SB_SHIFT = 95
ESB_SHIFT = 85

CONTROL = 0b001
INVERSION_BIT = 1 << 109
SB_COUNT = 1 << 12
ESB_COUNT = 1 << 10


class ShapingError(ValueError):
    """The message gives the cause."""


class Format(NamedTuple):
    name: str
    bits: int
    user_bits: int
    extra_bits: int  # how far a receiver looks past one period
    f: int  # the polynomial that tells where a telegram starts
    g: int  # the polynomial that detects errors
    longest_off_synch_run: int


LONG = Format("long", 1023, 830, 77, 0x6DF, 0xB88739A7A2ED523BA13, 10)
SHORT = Format("short", 341, 210, 121, 0x5AB, 0x9F790C2FEF7CA4A3C4B, 6)


def read_user(data: bytes) -> tuple[Format, int]:
    for form in (LONG, SHORT):
        if len(data) == (form.user_bits + 7) // 8:
            return form, int.from_bytes(data) >> (-form.user_bits % 8)
    raise ShapingError(f"user bits take 104 or 27 bytes, not {len(data)}")


def read_shaped(data: bytes) -> tuple[Format, int]:
    for form in (LONG, SHORT):
        if len(data) == (form.bits + 7) // 8:
            return form, int.from_bytes(data) >> (-form.bits % 8)
    raise ShapingError(f"a shaped telegram takes 128 or 43 bytes, not {len(data)}")


def left_aligned(bits: int, width: int) -> bytes:
    return (bits << (-width % 8)).to_bytes((width + 7) // 8)
