"""Finds an adapter's class by the `kind` in a lab file. Only the kinds in use are imported."""

import functools
from importlib.metadata import EntryPoint, entry_points
from typing import Any

from ctcs_adapters.port_adapter import ADAPTER_GROUP, PortAdapter
from ctcs_adapters.suggestions import suggest
from ctcs_protocol.errors import UserError

SHIPPED = {
    "serial": "ctcs_adapters.stream.adapters:SerialAdapter",
    "tcp": "ctcs_adapters.stream.adapters:TcpAdapter",
    "can": "ctcs_adapters.canbus.adapter:CanAdapter",
    "mvb": "ctcs_adapters.mvb.adapter:MvbAdapter",
    "secure": "ctcs_adapters.secure.carrier:SecureAdapter",
    "operator": "ctcs_adapters.operator.adapter:OperatorAdapter",
}


@functools.cache
def find_adapter(kind: str) -> type[PortAdapter[Any]]:
    found = load_plugin("adapter", kind, SHIPPED, ADAPTER_GROUP)
    if not (isinstance(found, type) and issubclass(found, PortAdapter)):
        raise UserError(f'the adapter "{kind}" is not a subclass of ctcs_adapters.port_adapter.PortAdapter')
    return found


def load_plugin(what: str, name: str, shipped: dict[str, str], group: str) -> Any:
    """A shipped name wins, so that no installed package changes what an existing lab file means."""
    if name in shipped:
        return EntryPoint(name, shipped[name], group).load()
    installed = {entry.name: entry for entry in entry_points(group=group)}
    if name not in installed:
        raise UserError(f'no {what} "{name}" is installed{suggest(name, [*shipped, *installed])}')
    try:
        return installed[name].load()
    except Exception as error:
        raise UserError(f'the {what} "{name}" cannot be loaded: {type(error).__name__}: {error}') from error
