"""The framing of serial and TCP links, the numbering of their messages, and the MVB gateway's messages."""

import random
import zlib

import pytest

from ctcs_adapters.mvb.gateway import OwnGateway
from ctcs_adapters.stream.conversation import Conversation
from ctcs_adapters.stream.framing import MAX_MESSAGE_BYTES, Damage, FlagFraming
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import Power

MESSAGES = [b"a", bytes(range(256)), b"\x7e\x7d\x5e\x7d\x5d\x7e\x7e", b"\x7d"]
STREAM = b"".join(map(FlagFraming().frame, MESSAGES))


def test_a_frame_is_flags_around_the_message_and_its_crc():
    assert FlagFraming().frame(b"123456789") == b"\x7e123456789\xcb\xf4\x39\x26\x7e"
    assert FlagFraming().frame(b"\x7e\x7d")[:5] == b"\x7e\x7d\x5e\x7d\x5d"


def test_a_stream_may_be_split_at_any_byte():
    for cut in range(len(STREAM) + 1):
        framing = FlagFraming()
        assert framing.feed(STREAM[:cut]) + framing.feed(STREAM[cut:]) == MESSAGES
    framing = FlagFraming()
    assert [message for byte in STREAM for message in framing.feed(bytes([byte]))] == MESSAGES


def test_the_first_frame_after_garbage_is_read():
    chance = random.Random(6)
    for _ in range(300):
        garbage = bytes(chance.choice((0x7E, 0x7D, chance.randrange(256))) for _ in range(chance.randrange(40))) + b"x"
        found = FlagFraming().feed(garbage + STREAM)
        assert found[-len(MESSAGES) :] == MESSAGES
        assert {type(one) for one in found[: -len(MESSAGES)]} == {Damage}


def test_no_flipped_bit_gives_a_message():
    frame = FlagFraming().frame(MESSAGES[2])
    for bit in range(8 * len(frame)):
        damaged = (int.from_bytes(frame) ^ 1 << bit).to_bytes(len(frame))
        found = FlagFraming().feed(damaged + FlagFraming().frame(b"next"))
        assert [one for one in found if not isinstance(one, Damage)] == [b"next"]
        assert isinstance(found[0], Damage)


def test_a_frame_that_never_ends_is_reported_once_and_not_kept():
    framing = FlagFraming()
    found = [one for _ in range(10) for one in framing.feed(bytes(MAX_MESSAGE_BYTES))]
    assert found == [Damage("a frame is longer than the limit of 65,535 bytes")]
    assert framing.feed(STREAM) == MESSAGES


def test_zeros_are_no_empty_message():
    assert zlib.crc32(b"") == 0
    assert isinstance(FlagFraming().feed(b"\x7e\0\0\0\0\x7e")[0], Damage)


@pytest.fixture
def ends():
    to_device, to_bench = [], []
    bench, device = Conversation("bench", to_device.append), Conversation("device", to_bench.append)
    bench.restart()
    device.hear(to_device.pop())
    assert bench.hear(Damage("left over")) == ()
    bench.hear(to_bench.pop())
    return bench, device, to_device, to_bench


def test_an_event_is_its_number_and_its_json(ends):
    bench, device, to_device, _ = ends
    bench.say(Power(True))
    assert to_device == [b'\x01\x00\x01\x00\x00{"Power":{"on":true}}']
    assert device.hear(to_device[0]) == [Power(True)]
    with pytest.raises(BenchError, match="lost or repeated"):
        device.hear(to_device[0])


@pytest.mark.parametrize(("loser", "where"), [(0, "to the device"), (1, "here")])
def test_a_poll_shows_that_the_last_event_was_lost(ends, loser, where):
    bench, device, to_device, to_bench = ends
    ends[loser].say(Power(True))
    bench.poll()
    device.hear(to_device[-1])
    with pytest.raises(BenchError, match=f"on its way {where}: 1 were sent and 0 arrived"):
        bench.hear(to_bench[-1])


def test_numbers_wrap(ends):
    bench, device, to_device, _ = ends
    bench._sent = device._received = 65535
    bench.say(Power(False))
    assert device.hear(to_device.pop()) == [Power(False)]


def test_garbage_from_a_gateway_is_data_or_a_bench_error():
    chance, refused = random.Random(6), 0
    for _ in range(300):
        message = bytes(chance.randrange(5) for _ in range(chance.randrange(6)))
        try:
            ports = OwnGateway().read(message)
        except BenchError:
            refused += 1
        else:
            assert [OwnGateway().write(*port) for port in ports] == ([message] if message[0] == 2 else [])
    assert refused
