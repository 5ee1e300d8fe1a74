import zlib

import pytest

from ctcs_protocol.trackside.codec import MAX_MESSAGE_BYTES, JsonCodec
from ctcs_protocol.trackside.messages import CbiStatus, LifeSign, Post, Restriction, TextCommand, TsrRefresh

CODEC = JsonCodec()
RSSP_II_LIMIT = 981


def restriction(number):
    start, end = (Post(system="K", post_m=100_000 + 1700 * number + offset) for offset in (0, 300))
    return Restriction(id=number, track=f"T{number % 8}", start=start, end=end, speed_kmh=200)


def test_a_short_message_is_readable_text():
    message = TextCommand(command_id=1, engine_id=1001, text="请联系调度员")
    data = CODEC.encode("ctc", "CTC", message)
    assert data.decode() == 'TextCommand {"command_id":1,"engine_id":1001,"text":"请联系调度员"}'
    assert CODEC.decode("ctc", "CTC", data) == message


@pytest.mark.parametrize(
    "message",
    [
        TsrRefresh(restrictions=tuple(map(restriction, range(50)))),
        CbiStatus(free_sections=frozenset(f"B{train}-{block}" for train in range(10) for block in range(16))),
    ],
)
def test_the_messages_of_a_full_load_fit_in_one_safe_frame(message):
    data = CODEC.encode("", "", message)
    assert len(data) <= RSSP_II_LIMIT
    assert CODEC.decode("", "", data) == message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Nonsense {}", "not the name"),
        (b'TsrCancel {"id":"7"}', "id"),
        (b'TsrCancel {"id":7,"more":1}', "more"),
        (b"Z not zlib", "cannot be unpacked"),
        (b"Z " + zlib.compress(b"LifeSign {}")[:-1], "cut short"),
        (b"Z " + zlib.compress(b"LifeSign {}" + b" " * MAX_MESSAGE_BYTES), "over"),
        (b" " * (MAX_MESSAGE_BYTES + 1), "longer"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_invalid_bytes_are_refused_with_the_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        CODEC.decode("tsrs", "TSRS", data)


def test_a_message_of_over_900_bytes_is_packed():
    def encoded(size):
        empty = CODEC.encode("", "", TextCommand(command_id=1, engine_id=1, text=""))
        return CODEC.encode("", "", TextCommand(command_id=1, engine_id=1, text="x" * (size - len(empty))))

    assert len(encoded(900)) == 900
    assert encoded(901).startswith(b"Z ")


@pytest.mark.parametrize("pack", [bytes, lambda plain: b"Z " + zlib.compress(plain)], ids=["plain", "packed"])
def test_a_message_may_have_256_kib(pack):
    assert CODEC.decode("", "", pack(b"LifeSign {}".ljust(256 * 1024))) == LifeSign()
    with pytest.raises(ValueError, match="262144 bytes"):
        CODEC.decode("", "", pack(b"LifeSign {}".ljust(256 * 1024 + 1)))
