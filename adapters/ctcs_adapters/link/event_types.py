"""Finds the port events, and the records inside them, from the classes themselves."""

import dataclasses
import functools
import pkgutil
from importlib import import_module

import ctcs_protocol.ports
from ctcs_protocol.ports.base import PortEvent


@functools.cache
def record_types() -> tuple[type, ...]:
    """Every dataclass under `ctcs_protocol.ports`, in the order of the modules and of their source."""
    modules = pkgutil.walk_packages(ctcs_protocol.ports.__path__, f"{ctcs_protocol.ports.__name__}.")
    return tuple(
        value
        for module in modules
        for name, value in vars(import_module(module.name)).items()
        if isinstance(value, type) and dataclasses.is_dataclass(value)
        if (value.__module__, value.__name__) == (module.name, name)
    )


@functools.cache
def event_types() -> tuple[type[PortEvent], ...]:
    """A base such as `RadioEvent` only lends its fields, and is no event."""
    bases = {base for kind in record_types() for base in kind.__bases__}
    return tuple(kind for kind in record_types() if issubclass(kind, PortEvent) and kind not in bases)


@functools.cache
def port_names() -> frozenset[str]:
    return frozenset(kind.port for kind in event_types())
