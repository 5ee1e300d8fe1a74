"""A lab as the rest of the harness sees it: merged, checked, and with every default filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ctcs_adapters.simulators import is_reference, simulator_version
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

    @property
    def simulator(self) -> str | None:
        """The simulator that the run itself starts. Without one there is a single device, for one bench at a time."""
        return self.served_simulator if self.link is None or self.link.start else None

    @property
    def setup(self) -> DeviceSetup:
        return DeviceSetup(self.declared, self.settings)

    def entry(self) -> DeviceEntry:
        """What the lab file alone says of the device. `Workshop.entry` adds what a running device says of itself."""
        simulator = self.simulator
        declared = self.declared.model_dump(mode="json") | {"options": sorted(self.declared.options)}
        return DeviceEntry(
            subject=self.subject,
            name=self.name or simulator or self.subject,
            version=self.version or (simulator_version(simulator) if simulator else ""),
            is_reference=simulator is not None and is_reference(simulator),
            adapter=self.link.kind if self.link else "in-process",
            clock=self.clock,
            declared=declared,
        )


@dataclass(frozen=True)
class Lab:
    name: str
    path: Path
    devices: dict[str, LabDevice]
