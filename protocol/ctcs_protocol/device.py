"""What a simulated device offers. A simulator is found by name in the `ctcs.simulators` entry point group."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from typing import Any, Protocol

from ctcs_protocol.ports.base import PortEvent

SIMULATOR_GROUP = "ctcs.simulators"


class Device(Protocol):
    """A device with no I/O and no clock of its own: events and time in, events out."""

    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]: ...


@dataclass(frozen=True)
class DeviceSetup:
    """A device's declarations from the lab file, and the settings that only its simulator understands."""

    declared: Any
    settings: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Fault:
    """One way to break a simulator on purpose, and the clauses that it then breaks."""

    id: str
    clauses: tuple[str, ...]
    description: str
    location: str


class Simulator(Protocol):
    """A subclass that has no faults to seed needs only `ports` and `create`."""

    @property
    def ports(self) -> frozenset[str]: ...

    def create(self, setup: DeviceSetup) -> Device:
        """A new device, switched off. Raises `UserError` for settings that it cannot use."""

    def faults(self) -> Sequence[Fault]:
        """Every fault that can be seeded. Their locations trace each clause to its code."""
        return ()

    def seeded(self, fault_id: str) -> AbstractContextManager[None]:
        """While this is entered, every device of this simulator has the fault."""
        return nullcontext()
