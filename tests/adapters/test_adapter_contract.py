"""What every adapter must do, shown with a toy device in this process, over TCP, and in a child process."""

import math
from contextlib import closing

import pytest
from toy_simulator import ON, SIMULATOR, command, ignore, installed, serving, write_lab

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.client import LinkClient
from ctcs_adapters.link.hello import BenchHello, DeviceHello
from ctcs_adapters.link.server import LinkServer
from ctcs_harness.lab import Workshop, load_lab
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.dmi import DmiClock, DmiTexts
from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.train import Odometry


@pytest.fixture(scope="module", params=["in-process", "tcp", "child"])
def opened(request, tmp_path_factory):
    local = InProcessAdapter("toy", SIMULATOR, DeviceSetup(None))
    if request.param == "in-process":
        local.open()
        yield local
    elif request.param == "tcp":
        server = LinkServer(local, DeviceHello("onboard", "toy", "1", local.ports), "127.0.0.1", 0, ignore)
        remote = LinkClient(server.host, server.port, BenchHello("onboard", "stepped", 200), 10)
        with serving(server), closing(remote):
            remote.open()
            yield remote
    else:
        folder = tmp_path_factory.mktemp("toy")
        path = write_lab(folder, 'simulator = "toy"\nlink.start = true')
        with pytest.MonkeyPatch.context() as patch, installed(folder, patch), Workshop(load_lab(path)) as workshop:
            yield workshop.rig("onboard").adapter


@pytest.fixture
def adapter(opened):
    opened.reset()
    return opened


def test_it_knows_its_ports(adapter):
    assert adapter.ports == {"power", "dmi", "dmi-input"}


def test_events_cross_unchanged_in_order_and_once(adapter):
    events = [
        Odometry((2**70, None, -3), (0.1 + 0.2, None, 5e-324), -0.0, math.inf),
        RadioMessage(1, bytes(range(256))),
        DmiTexts(frozenset({Notice.PASSED_EOA}), ('北京南\n"Infinity" \\ \u2028 [[[', "")),
        RadioMessage(1, b""),
    ]
    assert repr(list(adapter.exchange(200, [ON, *events]))) == repr(events)
    assert not adapter.exchange(400, [])


def test_the_device_lives_on_the_benchs_time(adapter):
    adapter.exchange(1, [ON])
    assert list(adapter.exchange(3_600_007, [command("time")])) == [DmiClock(3_600_007)]


def test_reset_switches_the_device_off_and_starts_time_again(adapter):
    assert adapter.exchange(5000, [ON, command("echo")])
    adapter.reset()
    assert not adapter.exchange(100, [command("echo")])
    assert list(adapter.exchange(200, [ON, command("time")])) == [DmiClock(200)]


def test_a_simulator_that_raises_is_a_bench_error_until_the_next_reset(adapter):
    place = r"ZeroDivisionError at 200 ms, in obey \(adapters/toy_simulator\.py:\d+\): the toy broke"
    with pytest.raises(BenchError, match=place):
        adapter.exchange(200, [ON, command("raise")])
    with pytest.raises(BenchError, match="must be reset"):
        adapter.exchange(400, [])
    adapter.reset()
    assert list(adapter.exchange(200, [ON, command("echo")])) == [command("echo")]
