"""Turns a lab's name or path into a checked `Lab`."""

import dataclasses
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ctcs_adapters.simulators import find_simulator, is_reference, require_installed
from ctcs_adapters.suggestions import suggest
from ctcs_harness.balise_data.source import line_data
from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.lab.bindings import AdapterTables
from ctcs_harness.lab.model import SUBJECTS, Lab, LabDevice
from ctcs_harness.lab.problems import Problem, booleans_as_numbers, explain
from ctcs_harness.lab.schema import LabFile, OnboardTable, RbcTable
from ctcs_harness.lab.sources import LabSources, find_file
from ctcs_protocol.declarations.base import KNOWN_OPTIONS
from ctcs_protocol.errors import BenchError, UserError

_MAX_PROBLEMS_SHOWN = 10
_WALL_TICK_MS = 20
_SIMULATED_TICK_MS = 200
_RBC_TYPES = {"rbc-a": "A", "rbc-b": "B"}


def load_lab(name_or_path: str | Path) -> Lab:
    path = find_file("lab", str(name_or_path), Path())
    sources = LabSources(path)
    lab, bench_names = _load(path, sources)
    for index, name in enumerate(bench_names):
        try:
            other_path = find_file("lab", name, path.parent)
        except UserError as error:
            raise _refusal(sources, [(("benches", index), str(error))]) from None
        other = _load(other_path, LabSources(other_path))[0]
        if cause := _why_not_a_further_bench(lab, other):
            raise _refusal(sources, [(("benches", index), f"{name} {cause}")])
        lab = dataclasses.replace(lab, other_benches=(*lab.other_benches, other))
    return lab


def _why_not_a_further_bench(lab: Lab, other: Lab) -> str:
    """One report covers all the benches, so it must not matter which of them a scenario gets."""
    if list(other.devices) != list(lab.devices):
        return "must have the same devices as this lab"
    for subject, device in lab.devices.items():
        twin = other.devices[subject]
        if (twin.entry(), twin.tick_ms, twin.bound_ports) != (device.entry(), device.tick_ms, device.bound_ports):
            return f"must differ from this lab only in the addresses and line settings of [{subject}]"
    for bench in lab.benches:
        if shared := bench.resources() & other.resources():
            return f"uses {min(shared)}, as {bench.path.name} does"
    return ""


def _load(path: Path, sources: LabSources) -> tuple[Lab, tuple[str, ...]]:
    data = _with_implied_keys(sources.data)
    try:
        file = LabFile.model_validate(data)
    except ValidationError as error:
        raise _refusal(sources, explain(error, LabFile)) from None
    tables = zip(SUBJECTS, (file.onboard, file.rbc_a, file.rbc_b), strict=True)
    devices = {}
    problems = list(booleans_as_numbers(data, file))
    for subject, table in tables:
        if table:
            device = _device(subject, table)
            adapters = AdapterTables(device, table.adapters, sources)
            device = dataclasses.replace(device, adapters=tuple(adapters.bench), served_adapters=tuple(adapters.served))
            problems += [((subject, *keys), cause) for keys, cause in adapters.problems or _device_problems(device)]
            devices[subject] = device
    if problems:
        raise _refusal(sources, problems)
    return Lab(file.name, path.resolve(), devices, balise=line_data(file.balise, sources.folder_of)), file.benches


def _with_implied_keys(written: dict[str, Any]) -> dict[str, Any]:
    data = dict(written)
    for subject in SUBJECTS:
        table = data.get(subject)
        if not isinstance(table, dict):
            continue
        declared = table.get("declared", {})
        if subject in _RBC_TYPES and isinstance(declared, dict):
            declared = {"type": _RBC_TYPES[subject], **declared}
        data[subject] = None if table.get("enabled") is False else {**table, "declared": declared}
    return data


def _device(subject: str, table: OnboardTable | RbcTable) -> LabDevice:
    clock = table.clock or ("stepped" if table.link else "wall" if table.adapters else "virtual")
    return LabDevice(
        subject=subject,
        name=table.name,
        version=table.version,
        served_simulator=table.simulator,
        link=table.link,
        clock=clock,
        tick_ms=table.tick_ms or (_WALL_TICK_MS if clock == "wall" else _SIMULATED_TICK_MS),
        power_off_s=table.power_off_s,
        declared=table.declared,
        settings=table.settings,
    )


def _device_problems(device: LabDevice) -> Iterator[Problem]:
    if device.clock == "virtual" and (device.link or device.adapters):
        yield ("clock",), 'the virtual clock cannot cross a link; use "stepped" or "wall"'
    if device.clock == "stepped" and not device.link:
        yield ("clock",), 'the stepped clock needs a link; use "virtual" or "wall"'
    if device.subject in _RBC_TYPES and device.declared.type != _RBC_TYPES[device.subject]:
        yield ("declared", "type"), f"[{device.subject}] is always of type {_RBC_TYPES[device.subject]}"
    for option in sorted(device.declared.options.difference(KNOWN_OPTIONS)):
        known = {*KNOWN_OPTIONS, *load_catalogue().options}
        if option not in known:
            yield ("declared", "options"), f'"{option}" is not a known option{suggest(option, known)}'
    if device.simulator is not None:
        yield from _simulator_problems(device, device.simulator)


def _simulator_problems(device: LabDevice, name: str) -> Iterator[Problem]:
    try:
        require_installed(name)
    except UserError as error:
        yield ("simulator",), str(error)
        return
    fitting = f"reference-{device.subject.partition('-')[0]}"
    if is_reference(name) and name != fitting:
        yield ("simulator",), f'"{name}" is another kind of device; did you mean "{fitting}"?'
    elif device.settings:
        try:
            find_simulator(name).create(device.setup)
        except UserError as error:
            yield ("settings",), str(error)
        except Exception as error:
            raise BenchError(f"the simulator {name} raised {type(error).__name__} on its settings: {error}") from error


def _refusal(sources: LabSources, problems: Iterable[Problem]) -> UserError:
    found = list(problems)
    # Both RBCs may name the same file, and one mistake in it is still one mistake.
    lines = list(dict.fromkeys(sources.describe(keys, cause) for keys, cause in found[:_MAX_PROBLEMS_SHOWN]))
    if len(found) > _MAX_PROBLEMS_SHOWN:
        lines.append(f"and {len(found) - _MAX_PROBLEMS_SHOWN} more")
    return UserError("\n".join(lines))
