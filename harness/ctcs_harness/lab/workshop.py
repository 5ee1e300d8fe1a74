"""Connects a lab's devices for one run, or for one worker of a run."""

import dataclasses
import sys
from contextlib import ExitStack
from typing import Self

from ctcs_adapters.base import Adapter
from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.link.child import ChildAdapter
from ctcs_adapters.link.client import LinkClient
from ctcs_adapters.link.hello import BenchHello
from ctcs_adapters.panel import Panel
from ctcs_adapters.rack import Rack
from ctcs_adapters.secure.gateway import ports_behind
from ctcs_adapters.simulators import DEAD, fault_ids, simulator_with
from ctcs_adapters.suggestions import suggest
from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.balise_data.source import data_faults
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.system.cast import neighbour_of
from ctcs_harness.lab.locks import BenchBusy, hold
from ctcs_harness.lab.model import Lab, LabDevice
from ctcs_protocol.device import DeviceSetup, Simulator
from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports.entries import DeviceEntry

_STAND_IN_RBC = "reference-rbc"


class Workshop:
    """Opens each device's adapter on first use, and closes them all on exit."""

    def __init__(self, lab: Lab, fault: str | None = None) -> None:
        self.lab = lab
        self.fault = fault
        self._faulty = frozenset() if fault is None else _subjects_with(fault, lab)
        self._adapters: dict[str, Adapter] = {}
        self._simulators: dict[tuple[str, str | None], Simulator] = {}
        self._bench: Lab | None = None
        self._closers = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._adapters.clear()
        self._simulators.clear()
        self._bench = None
        self._closers.close()

    def ports(self, subject: str) -> frozenset[str]:
        return ports_behind(self.adapter(subject).ports, self._device(subject).declared)

    def rig(self, subject: str) -> Rig:
        """The device, freshly reset."""
        device, adapter = self._device(subject), self.adapter(subject)
        adapter.reset()
        return Rig(
            adapter, device.declared, device.clock, device.tick_ms, adapter if isinstance(adapter, Rack) else None
        )

    def neighbour_rig(self, subject: str) -> Rig:
        """A second RBC for this one to hand trains to: of its simulator if that runs here, and else the reference."""
        device = self._device(subject)
        name = device.simulator if device.simulator and device.link is None else _STAND_IN_RBC
        settings = device.settings if name == device.served_simulator else {}
        fault = self.fault if subject in self._faulty and name == device.simulator else None
        declared = neighbour_of(device.declared)
        adapter = InProcessAdapter(name, self._simulator(name, fault), DeviceSetup(declared, settings))
        adapter.reset()
        return Rig(adapter, declared, "virtual", device.tick_ms)

    def entry(self, subject: str) -> DeviceEntry:
        """The device for the run record. One that the run does not start is asked, so it must be reachable."""
        device = self._device(subject)
        if device.is_shareable:
            return device.entry()
        if subject in self._adapters:
            return self._ask(subject)
        entries = []
        for bench in self.lab.benches:
            # Each is let go again, since a worker process may need it.
            with Workshop(dataclasses.replace(bench, other_benches=())) as workshop:
                entries.append(workshop._ask(subject))
            if entries[-1] != entries[0]:
                first, other = (f"{entry.name} {entry.version}" for entry in (entries[0], entries[-1]))
                raise BenchError(f'[{subject}] is {first}, but {other} on the bench "{bench.name}"')
        return entries[0]

    def adapter(self, subject: str) -> Adapter:
        """Open, and not yet reset."""
        if subject not in self._adapters:
            bench = self.lab if self._device(subject).is_shareable else self._claim_bench()
            adapter = self._build(bench, bench.devices[subject], self.fault if subject in self._faulty else None)
            adapter.open()
            self._closers.callback(adapter.close)
            self._adapters[subject] = adapter
        return self._adapters[subject]

    def _ask(self, subject: str) -> DeviceEntry:
        self._claim_bench()
        device = self._device(subject)
        entry = device.entry()
        if device.link is None or device.link.start:
            return entry
        adapter = self.adapter(subject)
        link = adapter.link if isinstance(adapter, Rack) else adapter
        assert isinstance(link, LinkClient)
        hello = link.hello
        version = _with_claim(device.version, hello.device_version)
        return dataclasses.replace(
            entry,
            name=_with_claim(device.name, hello.name),
            version=f"{version} with the seeded fault {hello.fault:.200}" if hello.fault else version,
            is_reference=hello.is_reference,
        )

    def _claim_bench(self) -> Lab:
        """The first that is free, so that each worker of a run finds one of its own."""
        refusals = []
        for bench in self.lab.benches:
            if self._bench is None:
                try:
                    self._closers.enter_context(hold(bench.resources()))
                    self._bench = bench
                except BenchBusy as refusal:
                    refusals.append(f'the bench "{bench.name}" is in use: {refusal}')
        if self._bench is None:
            raise BenchBusy("; ".join(refusals))
        return self._bench

    def _device(self, subject: str) -> LabDevice:
        if subject not in self.lab.devices:
            raise BenchError(f'the lab "{self.lab.name}" has no [{subject}]')
        return self.lab.devices[subject]

    def _simulator(self, name: str, fault: str | None) -> Simulator:
        if (name, fault) not in self._simulators:
            self._simulators[name, fault] = self._closers.enter_context(simulator_with(name, fault))
        return self._simulators[name, fault]

    def _build(self, bench: Lab, device: LabDevice, fault: str | None) -> Adapter:
        name, table = device.simulator, device.link
        if table is None and name is not None:
            return InProcessAdapter(name, self._simulator(name, fault), device.setup)
        wall = device.clock == "wall"
        greeting = BenchHello(device.subject, "wall" if wall else "stepped", device.tick_ms)
        panel = Panel(device.adapters) if device.adapters else None
        link: LinkClient | ChildAdapter | None = None
        if table and table.port is not None:
            link = LinkClient(table.host, table.port, greeting, table.timeout_s, panel)
        elif table:
            link = ChildAdapter(_serve_command(bench, device.subject, fault), greeting, table.timeout_s, panel)
        if panel:
            return Rack(panel, link, wall, device.power_off_s, device.declared.start_up_s)
        assert link is not None
        return link


def _serve_command(lab: Lab, subject: str, fault: str | None) -> list[str]:
    # -P keeps a stray module in the user's folder from standing in for one of ours or Python's.
    command = [sys.executable, "-P", "-m", "ctcs_harness", "serve", subject, f"--lab={lab.path}"]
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
    in_data = {each.id for each in data_faults(lab.balise)}
    if fault in in_data or (fault == DEAD and lab.balise and not foreign):
        return frozenset({BALISE})
    known = {DEAD}.union(in_data, *map(fault_ids, simulators.values()))
    hint = "" if fault == DEAD or not simulators else suggest(fault, known)
    if foreign:
        raise UserError(
            f'the fault "{fault}" cannot be seeded: the run does not start {foreign} of the lab "{lab.name}"{hint}'
        )
    raise UserError(f'the lab "{lab.name}" has no fault "{fault}"{hint}')
