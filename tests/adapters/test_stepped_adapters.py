"""Adapters beside the bench link on the stepped clock: handshakes inside a tick, and a device that dies."""

import queue
import sys
from contextlib import closing, suppress
from unittest.mock import MagicMock

import pytest
from toy_simulator import ON, SIMULATOR, command, ignore, installed, serving, write_lab

from ctcs_adapters import kinds
from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.client import LinkClient
from ctcs_adapters.link.hello import BenchHello, DeviceHello
from ctcs_adapters.link.server import LinkServer
from ctcs_adapters.panel import Binding, Panel
from ctcs_adapters.port_adapter import AdapterContext, AdapterSettings, PortAdapter
from ctcs_adapters.rack import Rack
from ctcs_harness.lab import Workshop, load_lab
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.dmi import DmiClock

MAILBOXES = {"bench": queue.Queue(), "device": queue.Queue()}


class Haggling(PortAdapter):
    """Each event bounces between the two ends before it is delivered."""

    has_device_end = can_step = True
    bounces = 4

    def open(self):
        pass

    def reset(self):
        self.sent = self.received = 0

    def send(self, now_ms, events):
        for event in events:
            self._post(event, self.bounces)

    def receive(self, now_ms, wait_s):
        with suppress(queue.Empty):
            event, left = MAILBOXES[self.context.end].get(timeout=wait_s)
            self.received += 1
            if not left:
                return [event]
            self._post(event, left - 1)
        return []

    def close(self):
        pass

    def _post(self, event, left):
        MAILBOXES["device" if self.context.end == "bench" else "bench"].put((event, left))
        self.sent += 1


@pytest.fixture
def rack(monkeypatch):
    monkeypatch.setitem(kinds.SHIPPED, "haggling", f"{__name__}:Haggling")
    settings = AdapterSettings(kind="haggling", ports=("dmi-input",))
    near, far = (Panel([Binding(settings, AdapterContext("x", "onboard", end, "stepped", None))]) for end in MAILBOXES)
    toy = InProcessAdapter("toy", SIMULATOR, DeviceSetup(None))
    server = LinkServer(toy, DeviceHello("onboard", "toy", "1", toy.ports - far.ports), "127.0.0.1", 0, ignore, far)
    link = LinkClient(server.host, server.port, BenchHello("onboard", "stepped", 200), 10, near)
    with serving(server), closing(Rack(near, link, False, 0, 0)) as rack:
        rack.open()
        rack.reset()
        yield rack


@pytest.mark.parametrize(("ports", "excused"), [({"power"}, True), (set(), False)])
def test_only_a_device_that_the_bench_can_switch_off_may_be_silent(ports, excused):
    panel = MagicMock(ports=frozenset({"train-lines"}))
    Rack(panel, MagicMock(ports=frozenset(ports)), True, 0, 5).exchange(20, [])
    panel.expect_silence.assert_called_once_with(20, excused)


def test_a_handshake_in_each_direction_ends_inside_the_tick_and_the_order_is_kept(rack):
    inputs = [command("too early"), ON, command("one"), command("time"), command("two")]
    assert rack.exchange(200, inputs) == [command("one"), DmiClock(200), command("two")]
    assert rack.exchange(400, []) == []


def test_a_tick_may_take_100_rounds_and_no_more(rack, monkeypatch):
    monkeypatch.setattr(Haggling, "bounces", 198)
    assert rack.exchange(100, [command("one")]) == []
    monkeypatch.setattr(Haggling, "bounces", 200)
    with pytest.raises(BenchError, match="not quiet after the limit of 100"):
        rack.exchange(200, [command("one")])
    for mailbox in MAILBOXES.values():
        mailbox.queue.clear()


@pytest.mark.skipif(sys.platform == "win32", reason="needs pseudo-terminals")
def test_a_device_that_dies_is_an_error_and_the_next_reset_finds_its_new_line(tmp_path, monkeypatch):
    table = 'simulator = "toy"\nlink.start = true\nadapters.keys = { kind = "serial", ports = ["dmi-input"] }'
    with installed(tmp_path, monkeypatch), Workshop(load_lab(write_lab(tmp_path, table))) as workshop:
        with pytest.raises(BenchError, match=r"\(ports dmi, power\) failed at 100 ms"):
            workshop.rig("onboard").adapter.exchange(100, [ON, command("die")])
        assert workshop.rig("onboard").adapter.exchange(100, [ON, command("echo")]) == [command("echo")]
