"""Both ends of each shipped adapter in real time, and what a broken link does to them."""

import sys
import time
from contextlib import ExitStack, closing

import pytest
from link_labs import TRAIN_PORTS, Cable, lab_with

from ctcs_adapters.panel import Panel
from ctcs_adapters.stream.sockets import free_port
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.track import BaliseTelegram
from ctcs_protocol.ports.train import CabSignals, Handle, TrainLines

WALL = 'simulator = "reference-onboard"\nlink.start = true\nclock = "wall"'
ISOTP = "isotp = { to_device = 0x18DA0001, from_device = 0x18DA0100, extended = true }"
MVB = f'kind = "mvb"\nsignals = "reference-mvb"\n{TRAIN_PORTS}'
WITH_BALISES = TRAIN_PORTS.replace("]", ', "balise"]')
TABLES = {
    "serial": f'kind = "serial"\n{WITH_BALISES}',
    "tcp client": f'kind = "tcp"\n{WITH_BALISES}',
    "tcp server": f'kind = "tcp"\nrole = "server"\n{WITH_BALISES}',
    "can": f'kind = "can"\ninterface = "virtual"\nchannel = "a"\nsignals = "reference-can"\n{ISOTP}\n{WITH_BALISES}',
    "mvb on tcp": f"{MVB}\ntcp = {{}}",
    "mvb on serial": f"{MVB}\nserial = {{ baud = 921600 }}",
    "mvb on can": f'{MVB}\ncan = {{ interface = "virtual", channel = "b", {ISOTP} }}',
}
CAB = CabSignals(True, Handle.FORWARD)
BRAKING = TrainLines(emergency_brake=True)


@pytest.fixture
def closers():
    with ExitStack() as stack:
        yield stack


def join(folder, closers, table, addresses=None):
    device = lab_with(folder, table, WALL).devices["onboard"]
    near, far = device.adapters[0], device.served_adapters[0]
    addresses = addresses or (far.settings.improvise(closers) if far.settings.lacks_address() else ({}, {}))
    bench, rack = (
        closers.enter_context(closing(Panel([end.changed(keys)])))
        for end, keys in zip((near, far), addresses, strict=True)
    )
    rack.reset()
    bench.reset()
    return bench, rack


def until(panel, wanted):
    """Everything that arrives, up to the wanted event."""
    arrived, deadline = [], time.monotonic() + 20
    while wanted not in arrived:
        assert time.monotonic() < deadline, arrived
        time.sleep(0.005)
        panel.collect(0)
        arrived += panel.take()
    return arrived


@pytest.mark.parametrize("name", TABLES)
def test_events_cross_in_both_directions(tmp_path, closers, name):
    if "serial" in name and sys.platform == "win32":
        pytest.skip("needs pseudo-terminals")
    bench, rack = join(tmp_path, closers, TABLES[name])
    telegrams = [BaliseTelegram(bytes([0x7E, number] * 64)) for number in (1, 1, 2) if "balise" in bench.ports]
    assert bench.send(1, [*telegrams, CAB]) == []
    arrived = until(rack, CAB)
    arrived += until(rack, telegrams[-1]) if telegrams and telegrams[-1] not in arrived else []
    assert [event for event in arrived if event.port == "balise"] == telegrams
    rack.send(2, [BRAKING])
    assert until(bench, BRAKING).count(BRAKING) == 1
    bench.confirm()


@pytest.fixture(params=["serial", "mvb"])
def cabled(request, tmp_path, closers):
    """Serial goes through pyserial's socket:// URL, as to a terminal server."""
    port = free_port()
    cable = closers.enter_context(closing(Cable(port)))
    if request.param == "mvb":
        addresses = {"tcp": {"port": cable.port}}, {"tcp": {"port": port}}
        return cable, *join(tmp_path, closers, f"{TABLES['mvb on tcp']}\ntimeout_s = 1", addresses)
    far = lab_with(tmp_path, f"{TABLES['tcp client']}\nport = {port}", WALL).devices["onboard"].served_adapters
    near = lab_with(tmp_path, f"{TABLES['serial']}\nurl = 'socket://127.0.0.1:{cable.port}'\ntimeout_s = 1", WALL)
    bench, rack = (closers.enter_context(closing(Panel(end))) for end in (near.devices["onboard"].adapters, far))
    rack.reset()
    bench.reset()
    return cable, bench, rack


def test_a_pulled_cable_names_the_ports_and_the_next_reset_reconnects(cabled):
    cable, bench, rack = cabled
    cable.pulled = True
    with pytest.raises(
        BenchError, match=r'adapter "x" to onboard \(ports cab, .*train-lines.*\) failed at 0 ms: .* 1 s'
    ):
        until(bench, BRAKING)
    cable.pulled = False
    bench.reset()
    rack.send(0, [BRAKING])
    assert until(bench, BRAKING)


def test_a_cable_that_was_pulled_just_now_is_not_confirmed(cabled):
    cable, bench, _ = cabled
    cable.pulled = True
    with pytest.raises(BenchError, match=r"train-lines.* failed after the last step"):
        bench.confirm()


def test_noise_is_an_error(cabled):
    cable, bench, _ = cabled
    cable.add_noise()
    with pytest.raises(BenchError, match=r"train-lines.* fail the CRC"):
        until(bench, BRAKING)


@pytest.mark.parametrize(("name", "cause"), [("tcp client", "closed the connection"), ("can", "1 s")])
def test_a_device_that_goes_away_is_an_error(tmp_path, closers, name, cause):
    bench, rack = join(tmp_path, closers, f"{TABLES[name]}\ntimeout_s = 1")
    rack.close()
    with pytest.raises(BenchError, match=f"train-lines.*{cause}"):
        until(bench, BRAKING)


def test_on_the_stepped_clock_a_frame_that_does_not_come_is_an_error(tmp_path, closers):
    bench, _ = join(tmp_path, closers, f"{TABLES['tcp client']}\ntimeout_s = 0.5")
    with pytest.raises(BenchError, match=r"balise\) failed at 200 ms: 1 of the frames that were sent did not come"):
        bench.catch_up(200, {"x": 1})


def test_a_port_that_does_not_exist_is_named(tmp_path, closers):
    lab = lab_with(tmp_path, f"{TABLES['serial']}\nurl = '{tmp_path / 'ttyNone'}'", WALL)
    with pytest.raises(BenchError, match=r"failed on opening: .*ttyNone cannot be opened"):
        closers.enter_context(closing(Panel(lab.devices["onboard"].adapters))).reset()
