"""The four conditions that a telegram must meet before it may be sent. Its bits form a ring."""

from ctcs_protocol.shaping.formats import DATA_SHIFT, LONG, Format
from ctcs_protocol.shaping.words import IS_VALID, WORD_BITS, WORD_MASK

_NEAR_OFFSETS = (1, 10)
_LONGEST_NEAR_RUN = 2
_LONGEST_UNDER_SAMPLED_RUN = 30
_WORD_PAIRS = [0x3F_FFFF << low for low in range(0, LONG.bits, WORD_BITS)]


def first_broken(telegram: int, form: Format) -> str | None:
    if first_invalid_word(telegram, form) is not None:
        return "alphabet"
    if not _off_synch_holds(telegram, form):
        return "off-synch parsing"
    if form is LONG and not _aperiodic(telegram):
        return "aperiodicity"
    if not _under_sampling_holds(telegram, form):
        return "under-sampling"
    return None


def first_invalid_word(telegram: int, form: Format) -> int | None:
    """Its offset in bits from the first bit sent."""
    for low in range(form.bits - WORD_BITS, -1, -WORD_BITS):
        if not IS_VALID[telegram >> low & WORD_MASK]:
            return form.bits - WORD_BITS - low
    return None


def is_hopeless(data: int, form: Format) -> bool:
    """Whether the shaped data breaks off-synch parsing by itself, whatever bits follow it."""
    starts = form.bits - DATA_SHIFT - WORD_BITS
    return any(_has_longer_run(data, offset, starts, _LONGEST_NEAR_RUN) for offset in _NEAR_OFFSETS)


def _off_synch_holds(telegram: int, form: Format) -> bool:
    return all(_runs_within(telegram, form.bits, offset, _LONGEST_NEAR_RUN) for offset in _NEAR_OFFSETS) and all(
        _runs_within(telegram, form.bits, offset, form.longest_off_synch_run) for offset in range(2, 10)
    )


def _aperiodic(telegram: int) -> bool:
    """No part of a long telegram may look like a short one that repeats."""
    ring = telegram << (2 * LONG.bits) | telegram << LONG.bits | telegram
    for slip in range(-3, 4):
        difference = (ring ^ (ring << (341 + slip))) >> LONG.bits
        least = 2 if slip else 3
        if min([(difference & two_words).bit_count() for two_words in _WORD_PAIRS]) < least:
            return False
    return True


def _under_sampling_holds(telegram: int, form: Format) -> bool:
    lowest_first = f"{telegram:0{form.bits}b}"[::-1]
    for factor in (2, 4, 8, 16):
        sampled = int((lowest_first * factor)[::factor][::-1], 2)
        if not all(_runs_within(sampled, form.bits, offset, _LONGEST_UNDER_SAMPLED_RUN) for offset in range(WORD_BITS)):
            return False
    return True


def _runs_within(telegram: int, size: int, offset: int, longest: int) -> bool:
    return not _has_longer_run(telegram << size | telegram, offset, size + longest * WORD_BITS, longest)


def _has_longer_run(bits: int, first: int, end: int, longest: int) -> bool:
    """Whether more than `longest` words in a row are valid, of those that start from bit `first` and below `end`.

    Each stretch is read from its far end: an invalid word there rules out every run that would include it.
    """
    span = longest * WORD_BITS
    while (low := first + span) < end:
        while IS_VALID[bits >> low & WORD_MASK]:
            if low == first:
                return True
            low -= WORD_BITS
        first = low + WORD_BITS
    return False
