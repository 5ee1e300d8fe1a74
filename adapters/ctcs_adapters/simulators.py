"""Finds simulators by their entry points, and seeds faults into them."""

import functools
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib.metadata import EntryPoint, entry_points
from typing import cast

from ctcs_adapters.suggestions import suggest
from ctcs_protocol.device import SIMULATOR_GROUP, Device, DeviceSetup, Fault, Simulator
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.ports.base import PortEvent

DEAD = "dead"
"""The fault that every simulator has: it takes its inputs and never puts anything out."""


def require_installed(name: str) -> None:
    """Refuse an unknown name without importing the simulator."""
    if name not in _installed():
        raise UserError(f'no simulator "{name}" is installed{suggest(name, _installed())}')


@functools.cache
def find_simulator(name: str) -> Simulator:
    require_installed(name)
    try:
        simulator = _installed()[name].load()
        flaw = _flaw(simulator)
    except Exception as error:
        raise BenchError(f'the simulator "{name}" cannot be loaded: {type(error).__name__}: {error}') from error
    if flaw:
        raise BenchError(f'the simulator "{name}" cannot be used: {_installed()[name].value} {flaw}')
    return cast(Simulator, simulator)


def _flaw(simulator: object) -> str:
    if isinstance(simulator, type):
        return "is a class; the entry point must name an instance of it"
    if lacking := [member for member in ("ports", "create", "faults", "seeded") if not hasattr(simulator, member)]:
        return f"lacks {', '.join(lacking)}; see ctcs_protocol.device.Simulator, which it may subclass"
    return "" if isinstance(cast(Simulator, simulator).ports, frozenset) else "must give its ports as a frozenset"


def is_reference(name: str) -> bool:
    return name in _installed() and _installed()[name].module.partition(".")[0] == "ctcs_reference"


@functools.cache
def simulator_version(name: str) -> str:
    """The version of the distribution that holds the simulator."""
    require_installed(name)
    distribution = _installed()[name].dist
    return distribution.version if distribution else ""


@functools.cache
def fault_ids(name: str) -> frozenset[str]:
    return frozenset(fault.id for fault in find_simulator(name).faults())


@contextmanager
def simulator_with(name: str, fault: str | None) -> Iterator[Simulator]:
    """The simulator with the fault in force. That reaches all its devices, so enter this once for all of them."""
    simulator = find_simulator(name)
    if fault is None:
        yield simulator
    elif fault == DEAD:
        yield _DeadSimulator(simulator.ports)
    elif fault in fault_ids(name):
        with simulator.seeded(fault):
            yield simulator
    else:
        raise UserError(f'the simulator {name} has no fault "{fault}"{suggest(fault, {DEAD, *fault_ids(name)})}')


class _DeadSimulator:
    """Has another simulator's ports, and devices that never answer on them."""

    def __init__(self, ports: frozenset[str]) -> None:
        self.ports = ports

    def create(self, setup: DeviceSetup) -> Device:
        return _DeadDevice()

    def faults(self) -> Sequence[Fault]:
        return ()

    def seeded(self, fault_id: str) -> AbstractContextManager[None]:
        return nullcontext()


class _DeadDevice:
    def step(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        return ()


@functools.cache
def _installed() -> dict[str, EntryPoint]:
    return {entry.name: entry for entry in entry_points(group=SIMULATOR_GROUP)}
