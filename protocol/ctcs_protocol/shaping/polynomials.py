"""Polynomials over GF(2), held as integers in which bit i is the coefficient of x^i."""

from functools import cache


def product(left: int, right: int) -> int:
    result = 0
    for power in range(right.bit_length()):
        if right >> power & 1:
            result ^= left << power
    return result


def remainder(value: int, modulus: int) -> int:
    """A byte at a time, as a CRC is computed."""
    degree = modulus.bit_length() - 1
    multiples = _multiples(modulus)
    result = 0
    for byte in value.to_bytes((value.bit_length() + 7) // 8):
        result = result << 8 | byte
        result ^= multiples[result >> degree]
    return result


def shifted_remainders(value: int, modulus: int, count: int) -> dict[int, int]:
    """For each s below `count`, the remainder of value * x^s, mapped to s."""
    top = 1 << (modulus.bit_length() - 1)
    shifts = {}
    value = remainder(value, modulus)
    for shift in range(count):
        shifts[value] = shift
        value <<= 1
        if value & top:
            value ^= modulus
    return shifts


@cache
def _multiples(modulus: int) -> list[int]:
    """The multiple of the modulus that starts with each byte."""
    return sorted(product(modulus, factor) for factor in range(256))
