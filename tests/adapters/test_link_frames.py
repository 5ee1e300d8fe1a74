import dataclasses
import json
import math
import socket

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from ctcs_adapters.link.event_types import event_types, record_types
from ctcs_adapters.link.frames import MAX_FRAME_BYTES, MAX_NESTING, Channel, parse_frame
from ctcs_adapters.link.reading import Malformed, field_readers, read_events, reader_for
from ctcs_adapters.link.writing import write_frame
from ctcs_protocol.ports.track import TrackCircuit
from ctcs_protocol.ports.train import Handle, TrainLines

SEEDED = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))


@dataclasses.dataclass(frozen=True)
class Leaf:
    handle: Handle


@dataclasses.dataclass(frozen=True)
class Branch:
    leaves: frozenset[Leaf]
    either: "Leaf | Branch | int | None" = None


def test_every_record_has_its_own_name_and_fields_that_the_link_can_carry():
    assert len({kind.__name__ for kind in record_types()}) == len(record_types())
    for kind in record_types():
        assert list(field_readers(kind)) == [field.name for field in dataclasses.fields(kind)]


@pytest.mark.parametrize("kind", event_types(), ids=lambda kind: kind.__name__)
@settings(SEEDED, max_examples=5, phases=[Phase.generate])
@given(data=st.data())
def test_every_event_comes_back_equal(kind, data):
    event = data.draw(st.builds(kind, **{field.name: ... for field in dataclasses.fields(kind)}))
    try:
        line = write_frame({"type": "ack", "events": [event]})
    except ValueError:
        assert "nan" in repr(event)
    else:
        assert read_events(parse_frame(line)["events"]) == [event]


def test_records_nest():
    tree = Branch(frozenset(map(Leaf, Handle)), Branch(frozenset(), Leaf(Handle.NEUTRAL)))
    assert reader_for(Branch).read(json.loads(write_frame({"tree": tree}))["tree"]) == tree


def test_nan_is_not_sent():
    with pytest.raises(ValueError, match="NaN"):
        write_frame({"events": [TrackCircuit(math.nan)]})


def test_a_field_with_a_default_may_be_left_out():
    assert read_events([{"TrainLines": {"emergency_brake": True}}]) == [TrainLines(emergency_brake=True)]


@pytest.mark.parametrize(
    ("events", "message"),
    [
        (None, "events: must be an array"),
        ([{"TrainLine": {}}], 'did you mean "TrainLines"'),
        ([{"TrainLines": {"emergancy_brake": True}}], 'TrainLines: .* did you mean "emergency_brake"'),
        ([{"TrainLines": {"emergency_brake": 1}}], "TrainLines.emergency_brake: expected boolean, found 1"),
        ([{"DmiSpeeds": {"speed_kmh": True}}], "expected integer, found True"),
        ([{"DmiStatus": {"mode": "fs"}}], 'did you mean "FS"'),
        ([{"Diagnostics": {"held": ["gradient"]}}], 'did you mean "gradients"'),
        ([{"RadioEvent": {"link": 0}}], "is not a known event"),
        ([{"RadioMessage": {"link": 0}}], "RadioMessage: lacks data"),
        ([{"RadioMessage": {"link": 0, "data": "abc"}}], "two digits"),
        ([{"DmiPlanning": {"speed_limits_kmh": [[1]]}}], r"expected \[integer, integer\]"),
        ([{"Power": {"on": True}, "TrainLines": {}}], "one key"),
    ],
)
def test_a_wrong_event_is_refused_by_name(events, message):
    with pytest.raises(Malformed, match=message):
        read_events(events)


@pytest.mark.parametrize("line", [b"", b"\xff", b"[]", b"{}", b'{"type":"a","b":NaN}', b'{"type":"\\ud800"}'])
def test_a_line_that_is_no_frame_is_refused(line):
    with pytest.raises(Malformed, match="does not start"):
        parse_frame(line)


def test_the_nesting_limit_is_exact_and_ignores_strings():
    def nested(depth):
        return b'{"type":"\\"[[[[","a":' + b"[" * (depth - 1) + b"]" * (depth - 1) + b"}"

    assert parse_frame(nested(MAX_NESTING))["type"] == '"[[[['
    with pytest.raises(Malformed, match="nested"):
        parse_frame(nested(MAX_NESTING + 1))


@pytest.fixture
def wire():
    with socket.create_server(("127.0.0.1", 0)) as listener, socket.create_connection(listener.getsockname()) as near:
        near.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        far, _ = listener.accept()
        with far:
            yield near, Channel(far, 5)


def test_a_frame_may_be_split_at_any_byte_and_end_in_crlf(wire):
    near, channel = wire
    line = '{"type":"站"}\r\n'.encode()
    for cut in range(len(line)):
        near.sendall(line[:cut])
        assert channel.receive(0) is None
        near.sendall(line[cut:] + line)
        assert [channel.receive(5), channel.receive(5)] == [{"type": "站"}] * 2


@pytest.mark.parametrize("excess", [0, 1])
def test_the_size_limit_is_exact(wire, excess):
    near, channel = wire
    body = b'{"type":"a"}'.ljust(MAX_FRAME_BYTES - 1 + excess) + b"\n"
    for start in range(0, MAX_FRAME_BYTES - 8192, 8192):
        near.sendall(body[start : start + 8192])
        assert channel.receive(0) is None
    near.sendall(body[MAX_FRAME_BYTES - 8192 :])
    if excess:
        with pytest.raises(Malformed, match="larger than the limit"):
            channel.receive(5)
    else:
        assert channel.receive(5) == {"type": "a"}


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=5,
)


@settings(SEEDED, max_examples=150)
@given(kind=st.sampled_from(event_types()), data=st.data())
def test_arbitrary_fields_give_an_event_or_a_refusal(kind, data):
    body = data.draw(st.fixed_dictionaries({}, optional=dict.fromkeys(field_readers(kind), JSON)))
    try:
        events = read_events([{kind.__name__: body}])
    except Malformed as error:
        assert str(error).startswith(kind.__name__)
    else:
        assert type(events[0]) is kind
