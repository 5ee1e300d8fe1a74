"""From user bits to a telegram that meets every shaping condition."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from operator import itemgetter, xor

from ctcs_protocol.shaping import conditions
from ctcs_protocol.shaping.formats import (
    CONTROL,
    CONTROL_SHIFT,
    DATA_SHIFT,
    ESB_COUNT,
    ESB_SHIFT,
    SB_COUNT,
    SB_SHIFT,
    Format,
    ShapingError,
    left_aligned,
    read_shaped,
    read_user,
)
from ctcs_protocol.shaping.polynomials import product, remainder
from ctcs_protocol.shaping.scrambler import BLOCK_BITS, BLOCK_MASK, keystream, scramble, with_block_sum
from ctcs_protocol.shaping.words import IS_VALID, WORD_BITS, WORD_MASK, WORDS

_TAIL_BITS = 99  # the nine words that the extra shaping bits can change
_TOP_WORD = _TAIL_BITS - WORD_BITS
_WORDS_IN_BINARY = [f"{word:0{WORD_BITS}b}" for word in WORDS]


def shape(user: bytes) -> bytes:
    """The legal telegram with the lowest scrambling bits, and of those the lowest extra shaping bits."""
    return _lowest(bytes(user))


def shape_with(user: bytes, sb: int, esb: int) -> bytes:
    """The telegram with these scrambling and extra shaping bits, legal or not: see `broken_condition`."""
    if not (0 <= sb < SB_COUNT and 0 <= esb < ESB_COUNT):
        raise ShapingError(f"sb must be below {SB_COUNT} and esb below {ESB_COUNT}, and neither negative")
    form, bits = read_user(user)
    data = _as_words(_blocks(scramble(with_block_sum(bits, form.user_bits), form.user_bits, sb), form))
    return left_aligned(_with_check_bits(data, sb, form) ^ _esb_effects(form)[esb], form.bits)


def broken_condition(shaped: bytes) -> str | None:
    """The first shaping condition that an aligned telegram breaks. A receiver tests only the alphabet."""
    form, telegram = read_shaped(shaped)
    return conditions.first_broken(telegram, form)


def legal_shapings(user: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Every legal sb and esb in ascending order, each with its telegram."""
    form, bits = read_user(user)
    unseeded = _blocks(scramble(with_block_sum(bits, form.user_bits), form.user_bits, 0), form)
    effects = _esb_effects(form)
    for sb in range(SB_COUNT):
        if not IS_VALID[(CONTROL << CONTROL_SHIFT | sb << SB_SHIFT) >> _TAIL_BITS]:
            continue
        data = _as_words(map(xor, unseeded, _keystream_blocks(form, sb)))
        if conditions.is_hopeless(data, form):
            continue
        base = _with_check_bits(data, sb, form)
        for esb in _esb_with_valid_words(base, form):
            telegram = base ^ effects[esb]
            if conditions.first_broken(telegram, form) is None:
                yield sb, esb, left_aligned(telegram, form.bits)


@lru_cache(maxsize=4096)
def _lowest(user: bytes) -> bytes:
    for _, _, shaped in legal_shapings(user):
        return shaped
    raise ShapingError("no choice of scrambling and extra shaping bits meets the shaping conditions")


def _blocks(bits: int, form: Format) -> list[int]:
    return [bits >> low & BLOCK_MASK for low in range(form.user_bits - BLOCK_BITS, -1, -BLOCK_BITS)]


@cache
def _keystream_blocks(form: Format, sb: int) -> list[int]:
    return _blocks(keystream(form.user_bits, sb), form)


def _as_words(blocks: Iterable[int]) -> int:
    return int("".join(itemgetter(*blocks)(_WORDS_IN_BINARY)), 2)


def _with_check_bits(data: int, sb: int, form: Format) -> int:
    """The whole telegram for an esb of zero."""
    telegram = data << DATA_SHIFT | CONTROL << CONTROL_SHIFT | sb << SB_SHIFT
    return telegram | remainder(telegram, product(form.g, form.f)) ^ form.g


@cache
def _esb_effects(form: Format) -> list[int]:
    """Check bits are linear, so each esb flips the same bits in every telegram."""
    modulus = product(form.g, form.f)
    effects = [0]
    while len(effects) < ESB_COUNT:
        bit = len(effects) << ESB_SHIFT
        flipped = bit | remainder(bit, modulus)
        effects += [effect ^ flipped for effect in effects]
    return effects


@cache
def _esb_effects_on_word(form: Format, low: int) -> list[int]:
    return [effect >> low & WORD_MASK for effect in _esb_effects(form)]


@cache
def _esb_with_valid_top_word(form: Format, word: int) -> Sequence[int]:
    """This word has no check bits, so few values of it ever come up."""
    effects = _esb_effects_on_word(form, _TOP_WORD)
    return [esb for esb in range(ESB_COUNT) if IS_VALID[word ^ effects[esb]]]


def _esb_with_valid_words(base: int, form: Format) -> Sequence[int]:
    survivors = _esb_with_valid_top_word(form, base >> _TOP_WORD & WORD_MASK)
    for low in range(0, _TOP_WORD, WORD_BITS):
        word, effects = base >> low & WORD_MASK, _esb_effects_on_word(form, low)
        survivors = [esb for esb in survivors if IS_VALID[word ^ effects[esb]]]
    return survivors
