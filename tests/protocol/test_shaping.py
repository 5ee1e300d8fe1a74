import random

import pytest

from ctcs_protocol.shaping import (
    LONG,
    SHORT,
    ShapingError,
    broken_condition,
    receive,
    receive_period,
    shape,
    shape_with,
    unshape,
)
from ctcs_protocol.shaping.formats import left_aligned
from ctcs_protocol.shaping.polynomials import product, remainder
from ctcs_protocol.shaping.words import WORDS

BOTH = pytest.mark.parametrize("form", [LONG, SHORT], ids=lambda form: form.name)
INVERT = str.maketrans("01", "10")


def sample(form, seed=0):
    user = left_aligned(random.Random(seed).getrandbits(form.user_bits), form.user_bits)
    shaped = shape(user)
    return user, f"{int.from_bytes(shaped):0{8 * len(shaped)}b}"[: form.bits]


def packed(bits):
    return left_aligned(int(bits, 2), len(bits))


def flipped(bits, *offsets):
    return "".join(bit.translate(INVERT) if offset in offsets else bit for offset, bit in enumerate(bits))


def test_the_words_have_the_check_sums_of_the_standard():
    assert (len(WORDS), sum(WORDS[:512]), sum(WORDS)) == (1024, 267528, 1048064)


@BOTH
def test_random_user_bits_round_trip(form):
    for seed in range(20):
        user, bits = sample(form, seed)
        assert unshape(packed(bits)) == user
        assert broken_condition(packed(bits)) is None


@BOTH
def test_pad_bits_are_ignored(form):
    user, bits = sample(form)
    assert shape(user[:-1] + bytes([user[-1] | 3])) == packed(bits)
    assert unshape(packed(bits + "1")) == user


@BOTH
def test_every_rotation_is_found_either_way_up(form):
    user, bits = sample(form)
    for rotation in range(form.bits):
        inverted = rotation % 2 == 1
        turned = bits[rotation:] + bits[:rotation]
        found = receive_period(packed(turned.translate(INVERT) if inverted else turned))
        assert (found.user, found.rotation, found.inverted, found.shaped) == (user, rotation, inverted, packed(bits))


@BOTH
def test_a_stream_needs_one_period_and_the_extra_bits(form):
    user, bits = sample(form)
    stream = (bits * 3)[100 : 100 + form.bits + form.extra_bits]
    assert receive(stream).user == user
    assert receive(packed(stream.translate(INVERT)), len(stream)).inverted
    with pytest.raises(ShapingError, match="no telegram"):
        receive(stream[:-1])


@BOTH
def test_the_receiver_slides_past_noise_and_errors(form):
    user, bits = sample(form)
    noise = f"{random.Random(1).getrandbits(300):b}"
    found = receive(noise + flipped(bits, 200) + "0" * 100 + bits[50:] + bits)
    assert (found.user, found.format) == (user, form)


def test_after_7500_bits_two_whole_periods_are_needed():
    user, bits = sample(LONG)
    noise = f"{random.Random(1).getrandbits(7600):b}"
    assert receive(noise + bits * 2).user == user
    with pytest.raises(ShapingError):
        receive(noise + bits + bits[:500])


@pytest.mark.parametrize("stream", ["", "0" * 3000, "1" * 3000, "01" * 1500, "012", "0" * 100_001], ids=len)
def test_a_stream_with_no_telegram_is_refused(stream):
    with pytest.raises(ShapingError):
        receive(stream)


@BOTH
def test_damage_is_located_and_never_corrected(form):
    _, bits = sample(form)
    for offset in range(0, form.bits, 17):
        with pytest.raises(ShapingError, match=f"if bit {offset} were flipped"):
            unshape(packed(flipped(bits, offset)))
    with pytest.raises(ShapingError, match=f"check bits at bit {form.bits - 85}"):
        unshape(packed(flipped(bits, 3, 40, 41)))


def test_unshape_names_what_it_will_not_take():
    user, bits = sample(SHORT)
    for data, cause in [
        (packed(bits.translate(INVERT)), "inversion bit set"),
        (packed(bits[5:] + bits[:5]), "not aligned"),
        (packed(bits * 3), "three times"),
        (shape_with(user, 0, 0), "not in the alphabet"),
        (bytes(43), "synchronisation"),
        (bytes(44), "128 or 43 bytes"),
    ]:
        with pytest.raises(ShapingError, match=cause):
            unshape(data)
    assert receive_period(packed(bits * 3)).user == user


def test_other_control_bits_are_an_unknown_format():
    rng, modulus = random.Random(1), product(SHORT.g, SHORT.f)
    valid = set(WORDS)
    while True:
        words = [*rng.choices(WORDS, k=21), rng.choice([word for word in WORDS if word >> 8 == 0b010])]
        head = int("".join(f"{word:011b}" for word in [*words, rng.choice(WORDS)]), 2) << 88
        telegram = head | remainder(head, modulus) ^ SHORT.g
        if all(telegram >> low & 0x7FF in valid for low in range(0, 88, 11)):
            break
    with pytest.raises(ShapingError, match="unknown telegram format"):
        unshape(left_aligned(telegram, SHORT.bits))
