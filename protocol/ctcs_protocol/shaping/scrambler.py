"""Scrambling, and the block sum that spreads any change of the user bits over the whole telegram."""

BLOCK_BITS = 10
BLOCK_MASK = 0x3FF

_FEEDBACK = 0x1_EA00_0001
_DELAYS = [32 - tap for tap in range(32) if _FEEDBACK >> tap & 1]
_SEED_MULTIPLIER = 2801775573


def with_block_sum(user: int, width: int) -> int:
    """The first block becomes the sum of all blocks."""
    return _add_to_first_block(user, width, 1)


def without_block_sum(summed: int, width: int) -> int:
    return _add_to_first_block(summed, width, -1)


def scramble(bits: int, width: int, sb: int) -> int:
    """Undoes `descramble`. Applying the taps again, at twice their delays each time, moves their effect off the end."""
    result, stride = bits ^ (_seed(sb) << (width - 32)), 1
    while stride < width:
        result, stride = _with_taps(result, result, stride), 2 * stride
    return result


def keystream(width: int, sb: int) -> int:
    """Scrambling is linear, so scramble(bits, width, sb) is scramble(bits, width, 0) XOR this."""
    return scramble(0, width, sb)


def descramble(bits: int, width: int, sb: int) -> int:
    """The register is fed by the scrambled bits, which are all known here: each tap is one shifted copy of them."""
    return _with_taps(bits ^ (_seed(sb) << (width - 32)), bits, 1)


def _with_taps(result: int, fed: int, stride: int) -> int:
    for delay in _DELAYS:
        result ^= fed >> delay * stride
    return result


def _seed(sb: int) -> int:
    return _SEED_MULTIPLIER * sb & 0xFFFF_FFFF


def _add_to_first_block(bits: int, width: int, sign: int) -> int:
    shift = width - BLOCK_BITS
    others = sum(bits >> low & BLOCK_MASK for low in range(0, shift, BLOCK_BITS))
    first = ((bits >> shift) + sign * others) & BLOCK_MASK
    return first << shift | bits & ((1 << shift) - 1)
