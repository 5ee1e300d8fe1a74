"""`ctcs lab`, a rack with no bench link, the lock on a bench, and several benches in one run."""

import json
import signal
import subprocess
import sys
import threading
import time
import tomllib
from contextlib import ExitStack, closing, contextmanager

import pytest

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.hello import DeviceHello
from ctcs_adapters.link.server import LinkServer
from ctcs_adapters.panel import Panel
from ctcs_adapters.simulators import find_simulator
from ctcs_adapters.standalone import serve_alone
from ctcs_adapters.stream.sockets import free_port
from ctcs_harness.cli import lab as lab_command
from ctcs_harness.cli.main import main
from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.selection import select
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.train import Odometry, TrainLines

CLAUSES = "onboard:6.9.3.1"


def write(path, body, top=""):
    head = f'format = 1\nname = "{path.stem}"\n{top}\n[onboard]\ndeclared.train = "emu-8"\n'
    path.write_text(head + body, encoding="utf-8")
    return path


def reference_for(device):
    return InProcessAdapter("reference-onboard", find_simulator("reference-onboard"), device.setup)


@contextmanager
def served(adapter):
    """The port of a device that is behind the bench link."""
    server = LinkServer(adapter, DeviceHello("onboard", "rack", "1", adapter.ports), "127.0.0.1", 0, lambda line: None)
    thread = threading.Thread(target=server.serve)
    thread.start()
    try:
        yield server.port
    finally:
        server.stop()
        thread.join()


@pytest.fixture
def few_scenarios(monkeypatch):
    selection = select([CLAUSES])
    monkeypatch.setattr(lab_command, "select", lambda selectors: selection)
    return selection.scenarios


def test_init_writes_every_declaration_and_overwrites_nothing(tmp_path, capsys):
    path = tmp_path / "实验室.toml"
    assert main(["lab", "init", str(path)]) == 0
    text = path.read_text(encoding="utf-8")
    for subject, device in load_lab(path).devices.items():
        written = tomllib.loads(text)[subject]["declared"]
        for key in type(device.declared).model_fields.keys() - {"type"}:
            assert key in written or f"# [{subject}.declared.{key}]" in text or f"# {key} = " in text
    assert main(["lab", "init", str(path), "--device", "onboard"]) == 2
    assert "exists already" in capsys.readouterr().err
    assert path.read_text(encoding="utf-8") == text


def test_the_examples_in_a_new_lab_file_are_valid(tmp_path):
    path = tmp_path / "lab.toml"
    main(["lab", "init", str(path)])
    lines, inside = [], False
    for line in path.read_text(encoding="utf-8").splitlines():
        inside = bool(line) and (inside or ".adapters." in line)
        lines.append(line.removeprefix("# ") if inside else line)
    path.write_text("\n".join(lines), encoding="utf-8")
    assert load_lab(path).devices["onboard"].entry().adapter == "tcp+serial+can+mvb+operator"


def test_a_rack_with_no_bench_link_is_checked_link_by_link_and_reset_by_its_power(tmp_path, capsys, few_scenarios):
    adapters = "simulator = 'reference-onboard'\npower_off_s = 0.05\n"
    adapters += f"adapters.lines = {{ kind = 'tcp', ports = ['power', 'train-lines'], port = {free_port()} }}\n"
    missing = f"adapters.track = {{ kind = 'serial', ports = ['balise'], url = '{tmp_path / 'tty9'}' }}\n"
    good, bad = write(tmp_path / "good.toml", adapters), write(tmp_path / "bad.toml", missing + adapters)
    device = load_lab(good).devices["onboard"]
    reference, stopping = reference_for(device), threading.Event()
    reference.reset()
    with ExitStack() as closers:
        panel = closers.enter_context(closing(Panel(device.served_adapters)))
        panel.reset()

        class Wired:
            def exchange(self, now_ms, inputs):
                outputs = reference.exchange(now_ms, inputs)
                return [*outputs, *(TrainLines(neutral_section=True) for event in inputs if event == Power(True))]

        thread = threading.Thread(target=serve_alone, args=(Wired(), panel, 10, stopping, print))
        thread.start()
        closers.callback(thread.join)
        closers.callback(stopping.set)
        assert main(["lab", "check", "--lab", str(bad)]) == 3
        report = capsys.readouterr().out
        assert 'BROKEN the serial adapter "track" to onboard (port balise) failed on opening' in report
        assert 'ok     the tcp adapter "lines"' in report
        assert main(["lab", "check", str(good)]) == 0
        assert f"can run 0 of {len(few_scenarios)} scenarios" in (report := capsys.readouterr().out)
        assert "need the port" in report
        with Workshop(load_lab(good)) as workshop:
            rack, outputs = workshop.rig("onboard").adapter, []
            rack.exchange(1, [Power(True)])
            deadline = time.monotonic() + 20
            while TrainLines(neutral_section=True) not in outputs:
                assert time.monotonic() < deadline
                time.sleep(0.01)
                outputs += rack.exchange(2, [])


def test_check_counts_what_a_whole_bench_can_run(capsys, few_scenarios):
    assert main(["lab", "check", "--device", "onboard"]) == 0
    assert f"This bench can run {len(few_scenarios)} of {len(few_scenarios)} scenarios." in capsys.readouterr().out


@pytest.fixture
def two_benches(tmp_path):
    device = load_lab(write(tmp_path / "first.toml", "simulator = 'reference-onboard'")).devices["onboard"]
    with served(reference_for(device)) as first, served(reference_for(device)) as second:
        write(tmp_path / "second.toml", f"link.port = {second}", "extends = 'first.toml'")
        yield write(tmp_path / "first.toml", f"link.port = {first}", "benches = ['second.toml']")


def test_each_bench_serves_one_run_and_is_free_when_that_ends(two_benches, tmp_path, capsys):
    lab = load_lab(two_benches)
    with Workshop(lab) as one, Workshop(lab) as other:
        one.rig("onboard"), other.rig("onboard")
        assert main(["run", CLAUSES, "--lab", str(two_benches), "--out", str(tmp_path / "out")]) == 2
        assert 'the bench "first" is in use: another run holds 127.0.0.1:' in capsys.readouterr().err
        assert not (tmp_path / "out" / "record.jsonl").exists()
    with Workshop(lab) as again:
        assert again.entry("onboard").name == "rack"


def test_two_benches_share_a_run(two_benches, tmp_path):
    words = [
        sys.executable,
        "-m",
        "ctcs_harness",
        "run",
        CLAUSES,
        "--lab",
        two_benches,
        "--no-render",
        "--out",
        tmp_path,
    ]
    done = subprocess.run([*words, "-j", "2"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert len(json.loads((tmp_path / "results.json").read_bytes())["scenarios"]) > 1


@pytest.mark.parametrize(
    ("body", "cause"),
    [("link.port = 1", "uses 127.0.0.1:1"), ("link.port = 2\ndeclared.response_s = 2", "must differ")],
)
def test_a_further_bench_must_be_a_twin_at_another_address(tmp_path, body, cause):
    write(tmp_path / "second.toml", body)
    with pytest.raises(UserError, match=rf"first\.toml:3: benches\[1\]: second.toml {cause}"):
        load_lab(write(tmp_path / "first.toml", "link.port = 1", "benches = ['second.toml']"))


def test_a_dry_run_estimates_the_bench_time_and_opens_nothing(tmp_path, capsys):
    adapter = f"adapters.all = {{ kind = 'serial', ports = ['power'], url = '{tmp_path / 'tty9'}' }}\n"
    minutes = []
    for off_s in (0, 600):
        path = write(tmp_path / "lab.toml", f"power_off_s = {off_s}\n{adapter}")
        assert main(["run", "onboard:6.9.3.1.a", "--dry-run", "--lab", str(path)]) == 0
        minutes.append(int(capsys.readouterr().out.split("bench time in real time: ")[1].split(" min")[0]))
    assert minutes[0] > 0 and minutes[1] - minutes[0] == 10 * len(select(["onboard:6.9.3.1.a"]).scenarios)


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process on Windows")
def test_ctrl_c_shows_the_device_a_train_at_rest_and_closes_the_link(tmp_path):
    class Listener:
        ports = find_simulator("reference-onboard").ports

        def __init__(self):
            self.inputs, self.running, self.closed = [], threading.Event(), threading.Event()

        def open(self):
            self.closed.clear()

        def reset(self):
            pass

        def exchange(self, now_ms, inputs):
            self.inputs += inputs
            if Power(True) in inputs:
                self.inputs.clear()
                self.running.set()
            return ()

        def close(self):
            self.closed.set()

    # A shell ignores Ctrl-C for its background jobs, and the tests may be one.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    script += "import runpy; runpy.run_module('ctcs_harness', run_name='__main__')"
    device = Listener()
    with served(device) as port:
        path = write(tmp_path / "lab.toml", f"clock = 'wall'\nlink.port = {port}")
        words = ["run", CLAUSES, "--lab", path, "--no-render", "--out", tmp_path]
        with subprocess.Popen([sys.executable, "-c", script, *words], stdout=subprocess.DEVNULL) as run:
            assert device.running.wait(60)
            run.send_signal(signal.SIGINT)
            assert run.wait(60) == 3
        assert device.closed.wait(10)
    assert any(isinstance(event, Odometry) and not any(event.wheel_hz) for event in device.inputs[-2:])
