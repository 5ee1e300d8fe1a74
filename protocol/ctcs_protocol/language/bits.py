"""Cursors over bits held in one integer, most significant bit first."""

from typing import Any

from ctcs_protocol.language.model import CodecError, Stretch
from ctcs_protocol.language.variables import WIDTHS

_ALONE = {name: ((name, width),) for name, width in WIDTHS.items()}


class Reader:
    """`end` is where the innermost length field, named by `bound`, says that reading must stop."""

    __slots__ = ("bits", "bound", "end", "position", "size", "stretches")

    def __init__(self, bits: int, size: int, bound: str) -> None:
        self.bits = bits
        self.size = size
        self.end = size
        self.bound = bound
        self.position = 0
        self.stretches: list[Stretch] = []

    def take(self, parts: tuple[tuple[str, int], ...], width: int) -> int:
        start = self.position
        stop = start + width
        if stop > self.end:
            raise self._cut_short(parts)
        bits = (self.bits >> (self.size - stop)) & ((1 << width) - 1)
        self.position = stop
        self.stretches.append((start, parts, bits))
        return bits

    def variable(self, name: str) -> int:
        return self.take(_ALONE[name], WIDTHS[name])

    def peek(self, width: int) -> int:
        return (self.bits >> (self.size - self.position - width)) & ((1 << width) - 1)

    def _cut_short(self, parts: tuple[tuple[str, int], ...]) -> CodecError:
        offset = self.position
        for name, width in parts:  # noqa: B007 (the loop stops on the field to name)
            if offset + width > self.end:
                break
            offset += width
        return CodecError(name, offset, f"needs {width} bits, but {self.bound} ends at bit {self.end}")


class Writer:
    __slots__ = ("bits", "position")

    def __init__(self) -> None:
        self.bits = 0
        self.position = 0

    def put(self, bits: int, width: int) -> None:
        self.bits = (self.bits << width) | bits
        self.position += width

    def variable(self, name: str, raw: Any) -> None:
        check_fit(name, raw, WIDTHS[name], self.position)
        self.put(raw, WIDTHS[name])

    def fill_in(self, name: str, offset: int, raw: int) -> None:
        """Set a length that was written as zero before its extent was known."""
        check_fit(name, raw, WIDTHS[name], offset)
        self.bits |= raw << (self.position - offset - WIDTHS[name])

    def pad(self, width: int, bit: int) -> None:
        self.put((1 << width) - 1 if bit else 0, width)

    def to_bytes(self) -> bytes:
        spare = -self.position % 8
        return (self.bits << spare).to_bytes((self.position + spare) // 8)


def check_fit(name: str, raw: Any, width: int, offset: int) -> None:
    if not isinstance(raw, int):
        raise CodecError(name, offset, f"must be a whole number, not {raw!r:.40}")
    if raw >> width:
        shown = str(int(raw)) if raw.bit_length() <= 128 else f"a number of {raw.bit_length()} bits"
        highest = str((1 << width) - 1) if width <= 64 else f"2^{width} - 1"
        raise CodecError(name, offset, f"{shown} does not fit in {width} bits (0 to {highest})")
