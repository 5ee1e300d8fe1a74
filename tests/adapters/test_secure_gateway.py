"""The bench's safety layers against the reference's, in the roles and with the mistakes that no scenario has."""

import ast
import socket
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import ctcs_reference
from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.port_adapter import AdapterContext
from ctcs_adapters.secure.carrier import SecureAdapter
from ctcs_adapters.secure.settings import SecureSettings
from ctcs_adapters.simulators import find_simulator
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.lab import load_lab
from ctcs_harness.steps.registry import resolve
from ctcs_protocol.declarations.safety import RbcSafety
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import BenchError, DeviceError, UserError
from ctcs_protocol.ports.safety import WireData, WireOpened
from ctcs_protocol.safety.keys import SECURED_PORTS, read_key_file

DECLARED = load_lab("reference").devices["rbc-a"].declared


def declared(area="RBC-1", **safety):
    return DECLARED.model_copy(update={"area": area, "safety": RbcSafety(**{"ports": SECURED_PORTS, **safety})})


def play(*steps, bench_has, device_has=None, tamper=None):
    adapter = InProcessAdapter("rbc", find_simulator("reference-rbc"), DeviceSetup(device_has or bench_has))
    adapter.reset()
    if tamper:
        exchange = adapter.exchange
        adapter.exchange = lambda now_ms, inputs: tamper(exchange(now_ms, tamper(inputs)))
    bench = RbcBench(Rig(adapter, bench_has, "virtual", 200))
    for text in ("the RBC is switched on", *steps):
        bench.mark_stimulus()
        resolve(text).run(bench)


@pytest.mark.parametrize("timing", ["tts", "ec"])
def test_an_rbc_with_the_higher_identity_calls_its_neighbour(timing):
    play(
        "the lower identity of the RBC and neighbour RBC-1 is the server",
        "the RBC keeps its safe connection with neighbour RBC-1 for 30 s",
        "every frame that the RBC has sent to neighbour RBC-1 is sound",
        "the frames from neighbour RBC-1 are delayed by more than the declared limit",
        "the RBC releases its safe connection with neighbour RBC-1",
        "the RBC has a safe connection with neighbour RBC-1",
        bench_has=declared("RBC-2", neighbour_timing=timing),
    )


def test_reversed_roles_work_and_are_reported():
    reversed_roles = declared(lower_id_calls=True)
    play("the RBC has a safe connection with neighbour RBC-2", bench_has=reversed_roles)
    with pytest.raises(DeviceError, match="observed client"):
        play("the lower identity of the RBC and neighbour RBC-2 is the server", bench_has=reversed_roles)


def test_both_ends_take_a_stream_in_pieces():
    def in_pieces(events):
        for event in events:
            if isinstance(event, WireData):
                yield from (WireData(event.wire, event.data[at : at + 7]) for at in range(0, len(event.data), 7))
            else:
                yield event

    steps = "train 1 is registered", "every frame that the RBC has sent to the CTC is sound"
    play(*steps, bench_has=declared(), tamper=lambda events: list(in_pieces(events)))


def test_the_bench_notices_a_wrong_mac_from_the_device():
    def spoil(events):
        def is_rbc_data(event):
            return isinstance(event, WireData) and event.data[7] == 3 and event.data[10] == 0x0B

        return [WireData(e.wire, e.data[:-1] + bytes([e.data[-1] ^ 1])) if is_rbc_data(e) else e for e in events]

    with pytest.raises(DeviceError, match="observed DT with a wrong MAC"):
        play("every frame that the RBC has sent to the CTC is sound", bench_has=declared(), tamper=spoil)


@pytest.mark.parametrize("rbc_calls", [False, True])
def test_a_key_file_that_differs_from_the_devices_keys_is_the_labs_fault(tmp_path, rbc_calls):
    path = tmp_path / "keys.toml"
    path.write_text(f'format = 1\n[[key]]\nport = "ctc"\nvalue = "{"5A" * 24}"\n', encoding="utf-8")
    common = {"ports": ("ctc",), "peers": {"CTC": {"id": 7, "rbc_calls": rbc_calls}}}
    with pytest.raises(BenchError, match="do not share a key for the port ctc and the id 7"):
        play(bench_has=declared(key_file=str(path), **common), device_has=declared(**common))
    with pytest.raises(BenchError, match="has no key for the port cbi"):
        play(bench_has=declared(key_file=str(path)))


def test_a_call_that_does_not_get_through_is_no_refusal():
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        settings = SecureSettings(kind="secure", ports=("safety",), radio=({"port": unlistening.getsockname()[1]},))
        context = AdapterContext("net", "rbc-a", "bench", "wall", declared(ports=("radio",)))
        with closing(SecureAdapter(settings, context)) as adapter, pytest.raises(BenchError, match="radio at 127"):
            adapter.open()
            adapter.reset()
            adapter.expect_silence(False)
            adapter.send(0, [WireOpened(0, "radio")])
            for _ in range(50):
                adapter.receive(0, 0.1)


def test_a_missing_address_is_named_in_the_lab_file(tmp_path):
    path = tmp_path / "lab.toml"
    path.write_text(
        'format = 1\nname = "x"\nextends = "reference-tcp"\n[rbc-a]\ndeclared.safety.ports = ["ctc"]\n'
        '[rbc-a.adapters.net]\nkind = "secure"\nports = ["safety"]\n',
        encoding="utf-8",
    )
    with pytest.raises(UserError, match=r"lab\.toml:6: .*lacks the addresses of CTC"):
        load_lab(path)


def test_the_reference_shares_no_decision_with_the_bench():
    for path in Path(ctcs_reference.__file__).parent.rglob("*safety*"):
        for file in path.rglob("*.py") if path.is_dir() else [path] * (path.suffix == ".py"):
            nodes = ast.walk(ast.parse(file.read_text(encoding="utf-8")))
            assert "bench_end" not in " ".join(
                ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom)
            )


def test_on_real_sockets_no_key_reaches_the_output(tmp_path):
    command = [sys.executable, "-m", "ctcs_harness", "run", "rbc:7.1.10", "--lab=reference-secure", "--evidence=all"]
    done = subprocess.run([*command, "--no-render", f"--out={tmp_path}"], capture_output=True, check=False)
    assert done.returncode == 0, done.stdout
    written = done.stdout + done.stderr + b"".join(file.read_bytes() for file in tmp_path.rglob("*") if file.is_file())
    assert b"WireData" in written
    for each in read_key_file(Path(load_lab("reference-secure").devices["rbc-b"].declared.safety.key_file)):
        part = each.key.secret[:8]
        assert part not in written and part.hex().encode() not in written.lower()
