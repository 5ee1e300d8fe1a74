"""Each end of the link against a peer that misbehaves."""

import json
import socket
import threading
import time
from contextlib import closing, contextmanager, suppress

import pytest
from toy_simulator import ON, SIMULATOR, command, ignore, serving

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link import session
from ctcs_adapters.link.client import LinkClient
from ctcs_adapters.link.hello import BenchHello, DeviceHello
from ctcs_adapters.link.server import LinkServer
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.dmi import DmiClock
from ctcs_protocol.ports.train import TrainLines

OPENING = {"type": "hello", "protocol": "ctcs-bench-link", "version": 1, "subject": "onboard"}
HELLO = OPENING | {"name": "rack", "device_version": "2", "ports": ["power"], "added_later": 1}
GREETING = OPENING | {"clock": "stepped", "tick_ms": 200}
READY = {"type": "ready"}
ACK = {"type": "ack", "time_ms": 200, "events": []}
BRAKE = {"type": "outputs", "events": [{"TrainLines": {"emergency_brake": True}}]}
SILENCE = b""


def line(frame):
    return frame if isinstance(frame, bytes) else json.dumps(frame).encode() + b"\n"


@contextmanager
def scripted(*scripts, clock="stepped", timeout_s=10):
    """A device that answers each frame with the next answer of its script; one script for each connection."""

    def play():
        for script in scripts:
            with suppress(OSError), listener.accept()[0] as connection, connection.makefile("rb") as frames:
                for answer in script:
                    frames.readline()
                    connection.sendall(line(answer))
                frames.readline()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=play, daemon=True).start()
        with closing(LinkClient(*listener.getsockname(), BenchHello("onboard", clock, 200), timeout_s)) as adapter:
            yield adapter


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (HELLO | {"version": 2}, "protocol version 2; ctcs speaks version 1"),
        (HELLO | {"subject": "rbc-a"}, "'rbc-a', not onboard"),
        (HELLO | {"ports": ["train_lines"]}, 'did you mean "train-lines"'),
        (OPENING, "hello: lacks name"),
        (b"HTTP/1.1 400 Bad Request\r\n", "HTTP/1.1 400"),
        ({"type": "error", "message": "no\x1b[2J"}, r"the device reports: no\\x1b"),
    ],
)
def test_a_wrong_hello_names_the_link(answer, cause):
    named = rf"the link to onboard at 127\.0\.0\.1:\d+ failed on connecting: .*{cause}"
    with scripted([answer]) as adapter, pytest.raises(BenchError, match=named):
        adapter.open()


@pytest.mark.parametrize("clock", ["stepped", "wall"])
@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ([], "closed the connection"),
        ([SILENCE], "no answer within 0.5 s"),
        ([b'{"type":"ack"'], "no answer within 0.5 s"),
        ([b"\x00\xfe\n"], "UTF-8 JSON"),
        ([ACK | {"time_ms": 0}], "time_ms 0, not 200"),
        ([{"type": "ack", "time_ms": 200}], "events: must be an array"),
        ([READY], "expected a frame of type 'ack'"),
    ],
)
def test_a_broken_tick_is_a_bench_error_and_the_next_reset_reconnects(clock, answers, cause):
    timeout_s = 0.5 if "no answer" in cause else 10
    with scripted([HELLO, READY, *answers], [HELLO, READY, ACK], clock=clock, timeout_s=timeout_s) as adapter:
        adapter.reset()
        with pytest.raises(BenchError, match=f"failed at 200 ms: .*{cause}"):
            adapter.exchange(200, [])
        adapter.reset()
        assert adapter.exchange(200, []) == []


def test_a_device_restarted_between_scenarios_costs_no_scenario():
    with scripted([HELLO], [HELLO, READY, ACK]) as adapter:
        adapter.open()
        adapter.reset()
        assert adapter.exchange(200, []) == []


def test_a_device_swapped_during_the_run_is_refused():
    with scripted([HELLO], [HELLO | {"device_version": "3"}]) as adapter:
        adapter.open()
        with pytest.raises(BenchError, match="hello has changed"):
            adapter.reset()


def test_on_the_wall_clock_no_output_is_dated_before_it_came_or_survives_a_reset():
    script = [HELLO, line(BRAKE) + line(READY), line(BRAKE) + line(ACK), ACK | {"time_ms": 400}]
    with scripted(script, clock="wall") as adapter:
        adapter.reset()
        assert adapter.exchange(200, []) == []
        assert adapter.exchange(400, []) == [TrainLines(emergency_brake=True)]


def test_a_flood_of_outputs_is_refused_just_past_the_limit():
    def flood(events):
        return line(BRAKE | {"events": BRAKE["events"] * events})

    script = [HELLO, READY, flood(9999) + line(ACK), READY, flood(10_000)]
    with scripted(script, clock="wall") as adapter:
        adapter.reset()
        assert adapter.exchange(200, []) == []
        adapter.reset()
        with pytest.raises(BenchError, match="more than the limit of 10,000"):
            adapter.exchange(200, [])


@pytest.fixture(scope="module")
def server():
    toy = InProcessAdapter("toy", SIMULATOR, DeviceSetup(None, {"alarm_ms": 50}))
    with serving(LinkServer(toy, DeviceHello("onboard", "toy", "1", toy.ports), "127.0.0.1", 0, ignore)) as running:
        yield running


def bench_of(server, clock="stepped"):
    return closing(LinkClient(server.host, server.port, BenchHello("onboard", clock, 10), 10))


def tick(time_ms):
    return {"type": "tick", "time_ms": time_ms, "events": []}


@pytest.mark.parametrize(
    ("frames", "cause"),
    [
        ([], "no hello came"),
        ([b"GET / HTTP/1.1\r\n"], "UTF-8 JSON"),
        ([GREETING | {"version": 9}], "version 9"),
        ([GREETING | {"subject": "rbc-b"}], "this device is onboard"),
        ([GREETING | {"clock": "virtual"}], "hello.clock"),
        ([GREETING | {"tick_ms": 0}], "tick_ms must be"),
        ([GREETING | {"tick_ms": 60_001}], "from 1 to 60000"),
        ([GREETING, tick(1)], "before the first reset"),
        ([GREETING, {"type": "reset"}, tick(2), tick(1)], "from 2 up"),
        ([GREETING, {"type": "dance"}], "'dance'"),
    ],
)
def test_the_server_tells_a_bad_client_why_and_serves_the_next(server, monkeypatch, frames, cause):
    if not frames:
        monkeypatch.setattr(session, "TIMEOUT_S", 0.05)
    with socket.create_connection((server.host, server.port), 10) as client, client.makefile("rb") as answers:
        client.sendall(b"".join(map(line, frames)))
        assert cause in json.loads(answers.readlines()[-1])["message"]
    monkeypatch.undo()
    with bench_of(server) as adapter:
        adapter.reset()
        assert adapter.exchange(1, [ON, command("echo")]) == [command("echo")]


def test_a_second_bench_is_turned_away_and_the_first_goes_on(server):
    with bench_of(server) as first, bench_of(server) as second:
        first.reset()
        first.exchange(1, [ON])
        with pytest.raises(BenchError, match="busy with another bench"):
            second.open()
        assert first.exchange(2, [command("echo")]) == [command("echo")]


def test_on_the_wall_clock_the_device_keeps_its_own_time(server):
    with bench_of(server, "wall") as adapter:
        adapter.reset()
        seen = list(adapter.exchange(1, [ON, command("echo")]))
        for _ in range(1000):
            seen += adapter.exchange(1, [])
            if len(seen) == 2:
                break
            time.sleep(0.01)
    assert command("echo") in seen
    assert [event.time_s >= 50 for event in seen if isinstance(event, DmiClock)] == [True]
