"""From bits on air back to user bits. Errors are detected and never corrected."""

from dataclasses import dataclass
from functools import cache, lru_cache

from ctcs_protocol.shaping.conditions import first_invalid_word
from ctcs_protocol.shaping.formats import (
    CONTROL,
    CONTROL_SHIFT,
    DATA_SHIFT,
    ESB_COUNT,
    ESB_SHIFT,
    INVERSION_BIT,
    LONG,
    SB_COUNT,
    SB_SHIFT,
    SHORT,
    Format,
    ShapingError,
    left_aligned,
    read_shaped,
)
from ctcs_protocol.shaping.polynomials import remainder, shifted_remainders
from ctcs_protocol.shaping.scrambler import BLOCK_BITS, descramble, without_block_sum
from ctcs_protocol.shaping.words import BLOCK_OF_WORD, WORD_BITS, WORD_MASK

MAX_STREAM_BITS = 100_000
_WARY_AFTER_BITS = 7500  # a window that has slid further must see two whole periods


@dataclass(frozen=True)
class Reception:
    user: bytes
    shaped: bytes  # aligned, and the right way up
    format: Format
    sb: int
    esb: int
    inverted: bool
    rotation: int  # bits of the telegram that had gone by when the window began


def unshape(shaped: bytes) -> bytes:
    """The user bits of a telegram that is aligned and not inverted. For any other, see `receive_period`."""
    return _unshape(bytes(shaped))


def receive_period(shaped: bytes) -> Reception:
    """One period as a reader returns it: starting anywhere, perhaps inverted, perhaps a short telegram three times."""
    form, bits = read_shaped(shaped)
    third = bits >> (2 * SHORT.bits)
    if form is LONG and bits == third << (2 * SHORT.bits) | third << SHORT.bits | third:
        form, bits = SHORT, third
    if remainder(bits, form.g):
        raise ShapingError(_describe_damage(bits, form))
    return _recover(bits, form)


def receive(stream: bytes | str, bit_count: int | None = None) -> Reception:
    """The first telegram in a stream, as a long and a short receiver find it when they run side by side.

    The stream is bytes, or a string of 0 and 1. It needs 1100 good bits in a row for a long telegram, 462 for a short.
    """
    bits = stream if isinstance(stream, str) else "".join(f"{byte:08b}" for byte in stream[: MAX_STREAM_BITS // 8 + 1])
    bits = bits[:bit_count]
    if len(bits) > MAX_STREAM_BITS:
        raise ShapingError(f"the stream is longer than the limit of {MAX_STREAM_BITS:,} bits")
    if bits.strip("01"):
        raise ShapingError("a stream given as text may hold only 0 and 1")
    cause = "no stretch repeats with good check bits (a long telegram needs 1100 bits in a row, a short one 462)"
    for end in range(len(bits) + 1):
        for form in (SHORT, LONG):
            window = _repeating_window(bits, end, form)
            if window is not None and not remainder(window, form.g):
                try:
                    return _recover(window, form)
                except ShapingError as error:
                    cause = str(error)
    raise ShapingError(f"no telegram in {len(bits)} bits: {cause}")


@lru_cache(maxsize=4096)
def _unshape(shaped: bytes) -> bytes:
    reception = receive_period(shaped)
    if len(reception.shaped) != len(shaped):
        raise ShapingError("this is a short telegram three times over, not a long one")
    if reception.rotation:
        raise ShapingError(f"the telegram is not aligned: these bits start at its bit {reception.rotation}")
    if reception.inverted:
        raise ShapingError("inversion bit set")
    return reception.user


def _repeating_window(bits: str, end: int, form: Format) -> int | None:
    extra = form.extra_bits if end - form.bits - form.extra_bits <= _WARY_AFTER_BITS else form.bits
    start = end - form.bits - extra
    if start < 0 or bits[start : start + extra] != bits[end - extra : end]:
        return None
    return int(bits[start : start + form.bits], 2)


def _recover(window: int, form: Format) -> Reception:
    rotation = _rotations(form).get(remainder(window, form.f))
    if rotation is None:
        raise ShapingError("synchronisation fails: the check bits mark no start of a telegram")
    ones = (1 << form.bits) - 1
    telegram = (window >> rotation | window << (form.bits - rotation)) & ones
    offset = first_invalid_word(telegram, form)
    if offset is not None:
        raise ShapingError(f"word {offset // WORD_BITS + 1} at bit {offset}: is not in the alphabet")
    inverted = bool(telegram & INVERSION_BIT)
    if inverted:
        telegram ^= ones
    if telegram >> CONTROL_SHIFT & 0b111 != CONTROL:
        raise ShapingError(f"control bits at bit {form.bits - DATA_SHIFT}: unknown telegram format")
    scrambled = 0
    for low in range(form.bits - WORD_BITS, DATA_SHIFT - 1, -WORD_BITS):
        scrambled = scrambled << BLOCK_BITS | BLOCK_OF_WORD[telegram >> low & WORD_MASK]
    sb, esb = (telegram >> SB_SHIFT) % SB_COUNT, (telegram >> ESB_SHIFT) % ESB_COUNT
    user = without_block_sum(descramble(scrambled, form.user_bits, sb), form.user_bits)
    return Reception(
        left_aligned(user, form.user_bits), left_aligned(telegram, form.bits), form, sb, esb, inverted, rotation
    )


@cache
def _rotations(form: Format) -> dict[int, int]:
    return shifted_remainders(form.g, form.f, form.bits)


def _describe_damage(bits: int, form: Format) -> str:
    cause = f"check bits at bit {form.bits - ESB_SHIFT}: do not match the telegram"
    flipped = shifted_remainders(1, form.g, form.bits).get(remainder(bits, form.g))
    if flipped is not None:
        return f"{cause}; they would if bit {form.bits - 1 - flipped} were flipped"
    offset = first_invalid_word(bits, form)
    return cause if offset is None else f"{cause}; the first word outside the alphabet is at bit {offset}"
