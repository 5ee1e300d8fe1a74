"""Checks a device's adapter tables, each against the keys of its own kind."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ctcs_adapters.kinds import find_adapter
from ctcs_adapters.link.event_types import port_names
from ctcs_adapters.panel import Binding, overridden
from ctcs_adapters.port_adapter import AdapterContext, AdapterSettings, End, SettingsError
from ctcs_adapters.suggestions import suggest
from ctcs_harness.lab.model import LabDevice
from ctcs_harness.lab.problems import Problem, booleans_as_numbers, explain
from ctcs_harness.lab.sources import LabSources
from ctcs_harness.lab.tomlfile import KeyPath
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.base import Power


class AdapterTables:
    """`problems` have keys from the device's table. The bindings are of no use unless there is none."""

    def __init__(self, device: LabDevice, tables: dict[str, dict[str, Any]], sources: LabSources) -> None:
        self.problems: list[Problem] = []
        self.bench: list[Binding] = []
        self.served: list[Binding] = []
        self._device = device
        self._sources = sources
        self._owners: dict[str, str] = {}
        for name, table in tables.items():
            self.problems += [(("adapters", name, *keys), cause) for keys, cause in self._bind(name, table)]
        if tables and not self.problems and device.link is None and Power.port not in self._owners:
            cause = 'must carry the port "power" where there is no link, or the bench could not restart the device'
            self.problems.append((("adapters",), cause))

    def _bind(self, name: str, table: dict[str, Any]) -> Iterator[Problem]:
        if not re.fullmatch(r"[\w-]{1,40}", name):
            yield (), "must have a name of at most 40 letters, digits, - and _"
            return
        if not isinstance(table.get("kind"), str):
            yield ("kind",), 'must be the name of an adapter in "quotes", such as "serial"'
            return
        try:
            adapter_type = find_adapter(table["kind"])
        except UserError as error:
            yield ("kind",), str(error)
            return
        try:
            binding = self._binding(name, table, adapter_type.settings_type, "bench")
            if problems := [*booleans_as_numbers(table, binding.settings), *self._misfits(binding)]:
                yield from problems
                return
            binding.build()
        except ValidationError as error:
            yield from explain(error, adapter_type.settings_type)
            return
        except UserError as error:
            yield error.keys if isinstance(error, SettingsError) else (), str(error)
            return
        self.bench.append(binding)
        if adapter_type.has_device_end:
            try:
                served = overridden(table, binding.settings.served)
                self.served.append(self._binding(name, served, adapter_type.settings_type, "device"))
            except ValidationError as error:
                yield from ((("served", *keys), cause) for keys, cause in explain(error, adapter_type.settings_type))

    def _binding(self, name: str, table: dict[str, Any], model: type[AdapterSettings], end: End) -> Binding:
        device = self._device

        def locate(path: Path) -> Path:
            keys = (device.subject, "adapters", name, *next(_keys_of(path, table), ()))
            return self._sources.folder_of(keys) / str(path).replace("\\", "/")

        context = AdapterContext(
            name, device.subject, end, "wall" if device.clock == "wall" else "stepped", device.declared
        )
        return Binding(model.model_validate(table, context={"locate": locate}), context)

    def _misfits(self, binding: Binding) -> Iterator[Problem]:
        device, settings, name = self._device, binding.settings, binding.context.name
        for port in settings.ports:
            if port not in port_names():
                yield ("ports",), f'"{port}" is not a port{suggest(port, port_names())}'
            elif self._owners.setdefault(port, name) != name:
                yield ("ports",), f'the adapter "{self._owners[port]}" already carries "{port}"'
        if device.clock == "stepped" and not binding.adapter_type.can_step:
            yield ("kind",), f'works only in real time; set clock = "wall" in [{device.subject}]'
        if (key := settings.lacks_address()) and not (device.link and device.link.start):
            yield tuple(key.split(".")), "is missing"
        counted = device.clock == "stepped" and binding.adapter_type.has_device_end
        if counted and device.link and settings.timeout_s >= device.link.timeout_s:
            yield ("timeout_s",), "must be less than the link's, so that the device can say which adapter is silent"


def _keys_of(path: Path, table: dict[str, Any]) -> Iterator[KeyPath]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from ((key, *inner) for inner in _keys_of(path, value))
        elif isinstance(value, str) and Path(value) == path:
            yield (key,)
