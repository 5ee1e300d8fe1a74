"""Offers one package of the reference as a simulator, with the faults that its tracing implies."""

import functools
import re
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager

from ctcs_protocol.device import Device, DeviceSetup, Fault
from ctcs_protocol.errors import UserError
from ctcs_reference.tracing import MUTATIONS, Mutation


class ReferenceSimulator:
    def __init__(self, standard: str, ports: frozenset[str], create: Callable[[DeviceSetup], Device]) -> None:
        self.ports = ports
        self._standard = standard
        self._create = create

    def create(self, setup: DeviceSetup) -> Device:
        return self._create(setup)

    def faults(self) -> Sequence[Fault]:
        return [self._describe(fault_id, mutation) for fault_id, mutation in self._mutations.items()]

    def seeded(self, fault_id: str) -> AbstractContextManager[None]:
        if fault_id not in self._mutations:
            raise UserError(f'the reference {self._standard} has no fault "{fault_id}"')
        return self._mutations[fault_id].applied()

    @functools.cached_property
    def _mutations(self) -> dict[str, Mutation]:
        by_id: dict[str, Mutation] = {}
        for mutation in MUTATIONS:
            if mutation.module.startswith(f"ctcs_reference.{self._standard}."):
                words = f"{mutation.module.removeprefix('ctcs_reference.')}.{mutation.name}:{mutation.change}"
                fault_id = re.sub(r"[^\w.:+-]+", "-", words).strip("-")
                assert fault_id not in by_id, f"two faults are called {fault_id}"
                by_id[fault_id] = mutation
        return by_id

    def _describe(self, fault_id: str, mutation: Mutation) -> Fault:
        clauses = tuple(name if ":" in name else f"{self._standard}:{name}" for name in mutation.clauses.split())
        return Fault(fault_id, clauses, mutation.description, f"{mutation.module.replace('.', '/')}.py:{mutation.line}")
