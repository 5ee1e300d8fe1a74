"""Connects a lab's devices for one run, or for one worker of a run."""

from contextlib import ExitStack
from typing import Self

from ctcs_adapters.base import Adapter
from ctcs_adapters.in_process import InProcessAdapter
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
        return self._device(subject).entry()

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
        name = device.simulator
        if name is None or device.link:
            raise BenchError("links are not available")
        if name not in self._simulators:
            self._simulators[name] = self._closers.enter_context(simulator_with(name, fault))
        return InProcessAdapter(name, self._simulators[name], device.setup)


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
