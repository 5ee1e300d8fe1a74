"""Seeded random values for every layout, and arbitrary or damaged bytes for every decoder."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ctcs_protocol.language import (
    CodecError,
    Flow,
    Message,
    Packet,
    Telegram,
    decode_message,
    decode_telegram,
    encode_message,
    encode_telegram,
    telegram_violations,
    violations,
)
from ctcs_protocol.language.flat import message_from_fields, telegram_from_fields
from ctcs_protocol.language.framing import UserData
from ctcs_protocol.language.layout import Repeat, Run, Text, When
from ctcs_protocol.language.messages import MESSAGES
from ctcs_protocol.language.packets import DOWN_PACKETS, UP_PACKETS
from ctcs_protocol.language.telegram import HEADER
from ctcs_protocol.language.variables import VARIABLE_OF_KEY, WIDTHS

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=100)
EVERY_MESSAGE = [(flow, number) for flow in Flow for number in MESSAGES[flow]]
EVERY_PACKET = [(Flow.DOWN, 24, number) for number in DOWN_PACKETS.bodies]
EVERY_PACKET += [(Flow.UP, 136, number) for number in UP_PACKETS.bodies]


def random_values(layout, rng, iterations, values=None):
    values = {} if values is None else values
    for part in layout.parts:
        if isinstance(part, Run):
            for key in part.keys:
                width = WIDTHS[VARIABLE_OF_KEY.get(key, key)]
                values[key] = rng.choice([0, 1, (1 << width) - 1, rng.getrandbits(width)])
        elif isinstance(part, When) and values[part.flag] in part.among:
            random_values(part.body, rng, iterations, values)
        elif isinstance(part, Repeat):
            count = part.leading + iterations
            values[part.key] = [random_values(part.item, rng, rng.randrange(3)) for _ in range(count)]
        elif isinstance(part, Text):
            values["text"] = "".join(rng.choices("*A站é𠀀", k=iterations))
        elif isinstance(part, UserData):
            number = rng.choice([*part.nested.bodies, 300])
            known = number in part.nested.bodies
            opaque = Packet(number, {"REST": "01" * iterations})
            values["ctcs"] = random_packet(part.nested, number, rng, iterations) if known else opaque
    return values


def random_packet(packets, number, rng, iterations):
    direction = {"Q_DIR": rng.randrange(4)} if packets.directed else {}
    return Packet(number, random_values(packets.bodies[number], rng, iterations, direction))


def random_message(flow, number, rng):
    kind = MESSAGES[flow][number]
    numbers = [rng.choice(choice) for choice in kind.mandatory]
    numbers += [each for each in kind.optional if each in kind.packets.bodies and rng.random() < 0.4]
    packets = [random_packet(kind.packets, each, rng, rng.randrange(3)) for each in numbers]
    return Message(number, random_values(kind.variables, rng, 0), packets)


def check_round_trip(flow, message):
    data = encode_message(flow, message)
    decoded = decode_message(flow, data)
    assert decoded == message
    assert message_from_fields(decoded.fields) == data


@pytest.mark.parametrize(("flow", "number"), EVERY_MESSAGE)
def test_every_message_round_trips(flow, number):
    rng = random.Random(number)
    for _ in range(15):
        check_round_trip(flow, random_message(flow, number, rng))


@pytest.mark.parametrize(("flow", "carrier", "number"), EVERY_PACKET)
def test_every_packet_round_trips_with_0_1_and_31_iterations(flow, carrier, number):
    rng, kind = random.Random(number), MESSAGES[flow][carrier]
    for iterations in (0, 1, 31) * 6:
        packet = random_packet(kind.packets, number, rng, iterations)
        check_round_trip(flow, Message(carrier, random_values(kind.variables, rng, 0), [packet]))


def test_telegrams_round_trip():
    rng = random.Random(1)
    for _ in range(200):
        packets = [random_packet(DOWN_PACKETS, number, rng, 1) for number in rng.sample(list(DOWN_PACKETS.bodies), 2)]
        telegram = Telegram(random_values(HEADER, rng, 0) | {"M_VERSION": 16}, packets)
        data = encode_telegram(telegram)
        assert decode_telegram(data) == telegram
        assert telegram_from_fields(decode_telegram(data).fields) == data


def check_read_or_located(data, flow=None):
    """Whatever is accepted must account for its bits; whatever is not must say where it stopped."""
    try:
        decoded = decode_message(flow, data) if flow else decode_telegram(data)
    except CodecError as error:
        assert error.field in WIDTHS or error.field == "telegram"
        assert 0 <= error.bit_offset <= 8 * len(data)
        return False
    read = "".join(f"{field.raw:0{field.width}b}" for field in decoded.wire)
    assert f"{int.from_bytes(data):0{8 * len(data)}b}".startswith(read)
    assert all(violations(flow, decoded) if flow else telegram_violations(decoded))
    return True


@SEEDED
@given(st.binary(max_size=120))
def test_arbitrary_bytes(data):
    for flow in (*Flow, None):
        check_read_or_located(data, flow)
    check_read_or_located(data.ljust(104, b"\xff")[:104])


@SEEDED
@given(st.sampled_from(EVERY_MESSAGE), st.binary(min_size=8, max_size=60))
def test_arbitrary_bytes_behind_a_good_number_and_length(kind, body):
    flow, number = kind
    length = len(body) + 3
    check_read_or_located(bytes([number, length >> 2, (length & 3) << 6]) + body, flow)


def test_every_cut_is_refused_and_every_flipped_bit_is_survived():
    rng = random.Random(2)
    outcomes = set()
    for flow, number in [(Flow.DOWN, 3), (Flow.UP, 129), (Flow.RBC, 221)]:
        data = encode_message(flow, random_message(flow, number, rng))
        assert not any(check_read_or_located(data[:kept], flow) for kept in range(len(data)))
        for bit in range(8 * len(data)):
            outcomes.add(check_read_or_located((int.from_bytes(data) ^ 1 << bit).to_bytes(len(data)), flow))
    assert outcomes == {True, False}
