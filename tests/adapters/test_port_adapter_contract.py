"""The public contract, over every shipped adapter and the example of a vendor's."""

import os
import runpy
import tomllib
from pathlib import Path

import pytest
from scripted_operator import ScriptedConsole

from ctcs_adapters import kinds
from ctcs_adapters.contract import AdapterContract, DeviceEnd
from ctcs_adapters.operator import console
from ctcs_harness.lab import load_lab
from ctcs_protocol.declarations.safety import RbcSafety
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.dmi import DmiKey
from ctcs_protocol.ports.dmi_terms import Key
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.ports.safety import WireData, WireOpened
from ctcs_protocol.ports.train import CabSignals, Handle, TrainLines

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "vendor-adapter"
LAB = load_lab("reference")
needs_ptys = pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs pseudo-terminals")


class Shipped(AdapterContract):
    declared = LAB.devices["onboard"].declared

    def far_end(self, closers):
        return DeviceEnd(self.build, {"timeout_s": 1, **self.table}, closers)


class TestTcp(Shipped):
    table = {"kind": "tcp", "ports": ["power", "radio"]}  # noqa: RUF012
    inputs = (Power(True), RadioMessage(0, bytes(range(256))))
    outputs = (RadioMessage(1, b"\0"), RadioMessage(0, b"\xff" * 1023))


@needs_ptys
class TestSerial(TestTcp):
    table = {"kind": "serial", "ports": ["power", "radio"]}  # noqa: RUF012


class Signals(Shipped):
    inputs = (CabSignals(cab_active=True), CabSignals(cab_active=True, handle=Handle.BACKWARD))
    outputs = (TrainLines(service_brake_4=True), TrainLines(service_brake_1=True, traction_cut_off=True))
    lab = ""

    @property
    def table(self):
        (binding,) = load_lab(self.lab).devices["onboard"].adapters
        table = binding.settings.model_dump(exclude_unset=True, by_alias=True)
        return table | {"ports": ["cab", "train-lines"]}


@needs_ptys
class TestCan(Signals):
    lab = "reference-can"


class TestMvb(Signals):
    lab = "reference-mvb"


class TestSecure(Shipped):
    subject = "rbc-b"
    declared = LAB.devices["rbc-b"].declared.model_copy(update={"safety": RbcSafety(ports=("radio",))})
    table = {"kind": "secure", "ports": ["safety"], "radio": [{}]}  # noqa: RUF012
    inputs = (WireOpened(0, "radio"), WireData(0, b"up"))
    outputs = (WireData(0, b"down"), WireData(0, b"again"))


class Person:
    table = {"kind": "operator", "ports": ["dmi-input"], "lang": "en", "timeout_s": 0.3}  # noqa: RUF012

    def __init__(self):
        self.console = ScriptedConsole(self._press)
        self._pressed = []

    def _press(self, prompt):
        self._pressed += [DmiKey(key) for key in Key if f"the {key} key" in prompt]
        return "\n"

    def reset(self):
        pass

    def heard(self):
        pressed, self._pressed = self._pressed, []
        return pressed

    def cut(self):
        self.console.reply = lambda prompt: None


class TestOperator(AdapterContract):
    inputs = (DmiKey(Key.START), DmiKey(Key.RELEASE))

    def far_end(self, closers):
        person = Person()
        closers.enter_context(pytest.MonkeyPatch.context()).setattr(console, "terminal", lambda: person.console)
        return person


class TestVendorExample(runpy.run_path(str(EXAMPLE / "tests" / "test_relay_box_contract.py"))["TestRelayBox"]):
    @pytest.fixture(autouse=True)
    def installed(self, tmp_path, monkeypatch):
        """As pip would leave it, with the entry point of the example's own pyproject.toml."""
        project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        ((group, entries),) = project["entry-points"].items()
        info = tmp_path / "example-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: example\nVersion: 1.0\n", encoding="utf-8")
        lines = [f"[{group}]", *(f"{name} = {target}" for name, target in entries.items())]
        (info / "entry_points.txt").write_text("\n".join(lines), encoding="utf-8")
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.syspath_prepend(EXAMPLE / "src")
        yield
        kinds.find_adapter.cache_clear()
