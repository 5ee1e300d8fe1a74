"""Labs with the toy device: faults, child processes, and `ctcs serve`."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from toy_simulator import ON, SIMULATOR, Toy, command, ignore, installed, serving, write_lab

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.hello import DeviceHello
from ctcs_adapters.link.server import LinkServer
from ctcs_adapters.simulators import simulator_with
from ctcs_harness.cli.main import main
from ctcs_harness.lab import Workshop, load_lab
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.ports.dmi import DmiClock

LOCAL = 'simulator = "toy"'
STARTED = 'simulator = "toy"\nlink.start = true'


@pytest.fixture(autouse=True)
def toy(tmp_path, monkeypatch):
    with installed(tmp_path, monkeypatch):
        yield


def ask(workshop, word):
    return list(workshop.rig("onboard").adapter.exchange(100, [ON, command(word)]))


@contextmanager
def running(*arguments):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *map(str, arguments)], encoding="utf-8", **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize("table", [LOCAL, STARTED])
@pytest.mark.parametrize(("fault", "outputs"), [("toy.clock:+7", [DmiClock(107)]), ("dead", [])])
def test_a_fault_is_in_force_until_the_workshop_closes(tmp_path, table, fault, outputs):
    with Workshop(load_lab(write_lab(tmp_path, table)), fault) as workshop:
        assert ask(workshop, "time") == outputs
        assert workshop.ports("onboard") == SIMULATOR.ports
    assert Toy.skew_ms == 0


def test_two_devices_of_one_simulator_have_the_fault_once(tmp_path):
    lab = load_lab(write_lab(tmp_path))
    lab.devices["rbc-a"] = lab.devices["onboard"]
    with Workshop(lab, "toy.clock:+7") as workshop:
        workshop.rig("rbc-a")
        assert ask(workshop, "time") == [DmiClock(107)]


def test_an_unknown_fault_gets_a_suggestion(tmp_path):
    with pytest.raises(UserError, match=r'no fault "toy.clok:\+7"; did you mean "toy.clock:\+7"'):
        Workshop(load_lab(write_lab(tmp_path)), "toy.clok:+7")
    with pytest.raises(UserError, match='did you mean "dead"'), simulator_with("toy", "Dead"):
        pass


@pytest.mark.parametrize("fault", ["dead", "toy.clock:+7"])
def test_a_device_that_the_run_does_not_start_cannot_be_seeded(tmp_path, fault):
    with pytest.raises(UserError, match=r"does not start \[onboard\]"):
        Workshop(load_lab(write_lab(tmp_path, f"{LOCAL}\nlink.port = 1")), fault)


def test_settings_reach_the_simulator_which_may_refuse_them(tmp_path):
    with Workshop(load_lab(write_lab(tmp_path, rest="[onboard.settings]\nalarm_ms = 5"))) as workshop:
        assert list(workshop.rig("onboard").adapter.exchange(9, [])) == [DmiClock(9)]
    with pytest.raises(UserError, match=r"lab\.toml:6: onboard\.settings: the toy has no setting colour"):
        load_lab(write_lab(tmp_path, rest="[onboard.settings]\ncolour = 5"))


def test_another_simulator_is_not_called_the_reference(tmp_path):
    entry = Workshop(load_lab(write_lab(tmp_path))).entry("onboard")
    assert (entry.name, entry.version, entry.is_reference) == ("toy", "4.5", False)


def test_a_device_that_the_lab_lacks_is_a_bench_error(tmp_path):
    with pytest.raises(BenchError, match=r"has no \[rbc-b\]"):
        Workshop(load_lab(write_lab(tmp_path))).rig("rbc-b")


@pytest.mark.parametrize(("word", "cause"), [("die", "failed at 100 ms"), ("hang", "no answer within 1 s")])
def test_a_child_that_dies_or_hangs_is_replaced(tmp_path, word, cause):
    with Workshop(load_lab(write_lab(tmp_path, f"{STARTED}\nlink.timeout_s = 1"))) as workshop:
        first = ask(workshop, "pid")
        assert ask(workshop, "pid") == first != [DmiClock(os.getpid())]
        with pytest.raises(BenchError, match=f"the link to onboard .*{cause}"):
            ask(workshop, word)
        assert ask(workshop, "pid") not in (first, [])


def test_a_child_that_cannot_start_says_why(tmp_path):
    lab = load_lab(write_lab(tmp_path, STARTED))
    lab.path.unlink()
    with Workshop(lab) as workshop, pytest.raises(BenchError, match=r"starting its process: .*does not exist"):
        workshop.rig("onboard")


def test_a_child_does_not_outlive_a_killed_run(tmp_path):
    script = (
        "import sys; from ctcs_harness.lab import *; workshop = Workshop(load_lab(sys.argv[1]));"
        "print(workshop.rig('onboard').adapter._child.address()[1], flush=True); input()"
    )
    with running("-c", script, write_lab(tmp_path, STARTED)) as parent:
        address = ("127.0.0.1", int(parent.stdout.readline()))
        socket.create_connection(address).close()
        parent.kill()
    with pytest.raises(ConnectionError):
        for _ in range(100):
            socket.create_connection(address).close()
            time.sleep(0.1)


def test_the_report_learns_from_the_hello_and_leaves_the_device_free(tmp_path):
    toy = InProcessAdapter("toy", SIMULATOR, DeviceSetup(None))
    hello = DeviceHello("onboard", "reference-onboard", "1", toy.ports, is_reference=True, fault="dead")
    with serving(LinkServer(toy, hello, "127.0.0.1", 0, ignore)) as server:
        lab = load_lab(write_lab(tmp_path, f'name = "Rack 3"\nlink.port = {server.port}'))
        with Workshop(lab) as parent:
            entry = parent.entry("onboard")
            with Workshop(lab) as worker:
                assert ask(worker, "time") == [DmiClock(100)]
            assert ask(parent, "time") == [DmiClock(100)]
    assert entry.is_reference
    assert entry.name == "Rack 3 (the device says reference-onboard)"
    assert entry.version == "1 with the seeded fault dead"


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process on Windows")
def test_serve_prints_a_loopback_address_and_stops_cleanly_on_ctrl_c(tmp_path):
    # A shell ignores Ctrl-C for its background jobs, and the tests may be one.
    script = (
        "import runpy, signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "runpy.run_module('ctcs_harness', run_name='__main__')"
    )
    with running("-c", script, "serve", "onboard", "--lab", write_lab(tmp_path)) as server:
        port = re.fullmatch(r"listening on 127\.0\.0\.1:(\d+) as onboard \(toy\)\n", server.stdout.readline())[1]
        with Workshop(load_lab(write_lab(tmp_path, f"link.port = {port}"))) as workshop:
            assert ask(workshop, "time") == [DmiClock(100)]
            server.send_signal(signal.SIGINT)
            assert server.wait(20) == 0
        assert "Traceback" not in server.stderr.read()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["rbc"], "has no [rbc-a] or [rbc-b]"),
        (["RBC-B"], "has no [rbc-b]"),
        (["onboard", "--port", "70000"], "--port must be"),
        (["onboard", "--host", ""], "--host must be"),
        (["onboard", "--fault", "nothing"], 'no fault "nothing"'),
    ],
)
def test_serve_refuses_bad_usage(tmp_path, capsys, words, cause):
    assert main(["serve", *words, "--lab", str(write_lab(tmp_path))]) == 2
    assert cause in capsys.readouterr().err


def test_serve_uses_the_labs_port_and_says_when_it_is_taken(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        port = holder.getsockname()[1]
        assert main(["serve", "onboard", "--lab", str(write_lab(tmp_path, f"{LOCAL}\nlink.port = {port}"))]) == 2
    assert f"cannot listen on 127.0.0.1:{port}" in capsys.readouterr().err
