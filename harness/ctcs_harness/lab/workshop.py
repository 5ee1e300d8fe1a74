"""Connects a lab's devices for one run, or for one worker of a run."""

import dataclasses
import sys
from contextlib import ExitStack
from typing import Self

from ctcs_adapters.base import Adapter
from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.child import ChildAdapter
from ctcs_adapters.link.client import TcpAdapter
from ctcs_adapters.link.hello import BenchHello, DeviceHello
from ctcs_adapters.simulators import DEAD, fault_ids, simulator_with
from ctcs_adapters.suggestions import suggest
from ctcs_harness.bench.base import Rig
from ctcs_harness.lab.model import Lab, LabDevice
from ctcs_protocol.device import Simulator
from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports.entries import DeviceEntry


class Workshop:
    """Opens each device's adapter on first use, and closes them all on exit."""

    def __init__(self, lab: Lab, fault: str | None = None) -> None:
        self.lab = lab
        self.fault = fault
        self._faulty = frozenset() if fault is None else _subjects_with(fault, lab)
        self._adapters: dict[str, Adapter] = {}
        self._simulators: dict[str, Simulator] = {}
        self._closers = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._adapters.clear()
        self._simulators.clear()
        self._closers.close()

    def ports(self, subject: str) -> frozenset[str]:
        return self._adapter(subject).ports

    def rig(self, subject: str) -> Rig:
        """The device, freshly reset."""
        device, adapter = self._device(subject), self._adapter(subject)
        adapter.reset()
        return Rig(adapter, device.declared, device.clock, device.tick_ms)

    def entry(self, subject: str) -> DeviceEntry:
        """The device for the run record. One that the run does not start is asked, so it must be reachable."""
        device = self._device(subject)
        entry = device.entry()
        if device.simulator is not None:
            return entry
        hello = self._hello(subject)
        version = _with_claim(device.version, hello.device_version)
        return dataclasses.replace(
            entry,
            name=_with_claim(device.name, hello.name),
            version=f"{version} with the seeded fault {hello.fault:.200}" if hello.fault else version,
            is_reference=hello.is_reference,
        )

    def _hello(self, subject: str) -> DeviceHello:
        was_open = subject in self._adapters
        adapter = self._adapter(subject)
        assert isinstance(adapter, TcpAdapter)
        if not was_open:
            # The device serves one bench at a time, and that may be a worker process. A reset here reconnects.
            adapter.close()
        return adapter.hello

    def _device(self, subject: str) -> LabDevice:
        if subject not in self.lab.devices:
            raise BenchError(f'the lab "{self.lab.name}" has no [{subject}]')
        return self.lab.devices[subject]

    def _adapter(self, subject: str) -> Adapter:
        if subject not in self._adapters:
            adapter = self._build(self._device(subject), self.fault if subject in self._faulty else None)
            adapter.open()
            self._closers.callback(adapter.close)
            self._adapters[subject] = adapter
        return self._adapters[subject]

    def _build(self, device: LabDevice, fault: str | None) -> Adapter:
        name, link = device.simulator, device.link
        if link is None:
            assert name is not None
            if name not in self._simulators:
                self._simulators[name] = self._closers.enter_context(simulator_with(name, fault))
            return InProcessAdapter(name, self._simulators[name], device.setup)
        greeting = BenchHello(device.subject, "wall" if device.clock == "wall" else "stepped", device.tick_ms)
        if link.port is not None:
            return TcpAdapter(link.host, link.port, greeting, link.timeout_s)
        return ChildAdapter(_serve_command(self.lab, device.subject, fault), greeting, link.timeout_s)


def _serve_command(lab: Lab, subject: str, fault: str | None) -> list[str]:
    kind, _, rbc_type = subject.partition("-")
    # -P keeps a stray module in the user's folder from standing in for one of ours or Python's.
    command = [sys.executable, "-P", "-m", "ctcs_harness", "serve", kind, f"--lab={lab.path}"]
    command += [f"--type={rbc_type}"] if rbc_type else []
    command += [f"--fault={fault}"] if fault else []
    return [*command, "--port=0", "--exit-with-stdin"]


def _with_claim(written: str, claimed: str) -> str:
    """A signed report must not hide that the device calls itself something other than the lab file does."""
    claimed = claimed[:200]
    if written and claimed and written != claimed:
        return f"{written} (the device says {claimed})"
    return written or claimed


def _subjects_with(fault: str, lab: Lab) -> frozenset[str]:
    simulators = {subject: device.simulator for subject, device in lab.devices.items() if device.simulator}
    foreign = ", ".join(f"[{subject}]" for subject in lab.devices if subject not in simulators)
    if fault == DEAD:
        subjects = frozenset(() if foreign else simulators)
    else:
        subjects = frozenset(subject for subject, name in simulators.items() if fault in fault_ids(name))
    if subjects:
        return subjects
    known = {DEAD}.union(*map(fault_ids, simulators.values()))
    hint = "" if fault == DEAD or not simulators else suggest(fault, known)
    if foreign:
        raise UserError(
            f'the fault "{fault}" cannot be seeded: the run does not start {foreign} of the lab "{lab.name}"{hint}'
        )
    raise UserError(f'the lab "{lab.name}" has no fault "{fault}"{hint}')
