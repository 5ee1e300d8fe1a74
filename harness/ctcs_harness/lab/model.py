"""A lab as the rest of the harness sees it: merged, checked, and with every default filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ctcs_adapters.panel import Binding
from ctcs_adapters.simulators import is_reference, simulator_version
from ctcs_adapters.stream.sockets import address_text
from ctcs_harness.balise_data.source import LineData
from ctcs_harness.bench.clocks import ClockKind
from ctcs_harness.lab.schema import LinkTable
from ctcs_protocol.device import DeviceSetup
from ctcs_reports.entries import DeviceEntry

SUBJECTS = ("onboard", "rbc-a", "rbc-b")


@dataclass(frozen=True)
class LabDevice:
    subject: str
    name: str
    version: str
    served_simulator: str | None
    """What `ctcs serve` runs for this table, even where the bench itself only connects to it."""
    link: LinkTable | None
    clock: ClockKind
    tick_ms: int
    declared: Any
    settings: Mapping[str, Any]
    power_off_s: float = 0
    adapters: tuple[Binding, ...] = ()
    served_adapters: tuple[Binding, ...] = ()
    """The same links from the device's end, for `ctcs serve`."""

    @property
    def simulator(self) -> str | None:
        """The simulator that the run itself starts. Without one there is a single device, for one bench at a time."""
        started = self.link.start if self.link else not self.adapters
        return self.served_simulator if started else None

    @property
    def bound_ports(self) -> frozenset[str]:
        return frozenset(port for binding in self.adapters for port in binding.settings.ports)

    @property
    def is_shareable(self) -> bool:
        """Whether each process can have one of its own."""
        return self.simulator is not None and not self.resources() and len(self.adapters) == len(self.served_adapters)

    def resources(self) -> set[str]:
        """What only one run at a time may use."""
        own = {address_text(self.link.host, self.link.port)} if self.link and self.link.port else set()
        return own.union(*(binding.settings.resources() for binding in self.adapters))

    @property
    def setup(self) -> DeviceSetup:
        return DeviceSetup(self.declared, self.settings)

    def entry(self) -> DeviceEntry:
        """What the lab file alone says of the device. `Workshop.entry` adds what a running device says of itself."""
        # With no bench link nothing can say what it is, so a table that names the reference is taken at its word.
        simulator = self.simulator if self.link else self.served_simulator
        declared = self.declared.model_dump(mode="json") | {"options": sorted(self.declared.options)}
        if key_file := self.declared.safety.key_file:
            # Its folder says nothing of the device, and would stop a lab that was moved from resuming or merging.
            declared["safety"]["key_file"] = Path(key_file).name
        kinds = [*([self.link.kind] if self.link else []), *(binding.settings.kind for binding in self.adapters)]
        return DeviceEntry(
            subject=self.subject,
            name=self.name or simulator or self.subject,
            version=self.version or (simulator_version(simulator) if simulator else ""),
            is_reference=simulator is not None and is_reference(simulator),
            adapter="+".join(dict.fromkeys(kinds)) or "in-process",
            clock=self.clock,
            declared=declared,
        )


@dataclass(frozen=True)
class Lab:
    name: str
    path: Path
    devices: dict[str, LabDevice]
    other_benches: tuple["Lab", ...] = ()
    """The same devices again, at other addresses."""
    balise: LineData | None = None

    @property
    def benches(self) -> tuple["Lab", ...]:
        return (self, *self.other_benches)

    def resources(self) -> set[str]:
        """The file stands in for equipment whose adapters do not say what they use."""
        return set().union(*(device.resources() for device in self.devices.values())) or {str(self.path)}
