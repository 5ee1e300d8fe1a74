"""Joins the fields of port events to signals by name, and refuses a map that leaves one out."""

import dataclasses
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from types import NoneType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from ctcs_adapters.link.event_types import event_types
from ctcs_adapters.port_adapter import SettingsError
from ctcs_adapters.signals.wires import Block, Conversion, FieldTable, Raw, Wire
from ctcs_adapters.suggestions import suggest
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent

# A cyclic frame shows a state. On any other port, two equal events in a row are two happenings.
LEVEL_PORTS = {
    "power": "bench",
    "cab": "bench",
    "brake-feedback": "bench",
    "odometry": "bench",
    "track-circuit": "bench",
    "train-lines": "device",
}

Table = TypeVar("Table", bound=FieldTable)


def as_list(value: Any) -> Any:
    """A field that is a list has one table for each item, and any other may do without the brackets."""
    return [value] if isinstance(value, dict) else value


@dataclass(frozen=True)
class MappedField:
    name: str
    is_list: bool
    conversions: tuple[Conversion, ...]


@dataclass(frozen=True)
class MappedEvent:
    kind: type[PortEvent]
    fields: tuple[MappedField, ...]
    unwired: Mapping[str, Any]
    blocks: tuple[Block, ...]
    """In the order in which they are sent. The event is read when the last has come."""

    def at_rest(self) -> dict[str, Any]:
        """The fields before the first event: their defaults, or else zero."""
        defaults = {field.name: field.default for field in dataclasses.fields(self.kind)}
        for field in self.fields:
            if defaults[field.name] is dataclasses.MISSING:
                zeros = tuple(_zero(conversion.kind) for conversion in field.conversions)
                defaults[field.name] = zeros if field.is_list else zeros[0]
        return defaults

    def write(self, event: PortEvent, raws: Mapping[Block, Raw]) -> None:
        for name, default in self.unwired.items():
            if getattr(event, name) != default:
                raise BenchError(f"the scenario needs {self.kind.__name__}.{name}, which the signal map calls unwired")
        for field in self.fields:
            value = getattr(event, field.name)
            values = value if field.is_list else (value,)
            if len(values) != len(field.conversions):
                counts = f"{len(values)} items, and the signal map has {len(field.conversions)}"
                raise BenchError(f"{self.kind.__name__}.{field.name} has {counts}")
            for item, conversion in zip(values, field.conversions, strict=True):
                raws[conversion.wire.block][conversion.wire.name] = conversion.to_raw(item)

    def read(self, raws: Mapping[Block, Raw]) -> PortEvent:
        values = {}
        for field in self.fields:
            items = tuple(one.from_raw(raws[one.wire.block][one.wire.name]) for one in field.conversions)
            values[field.name] = items if field.is_list else items[0]
        return self.kind(**values)

    def de_energised(self) -> PortEvent:
        lines = {
            field.name: field.conversions[0].inverted
            for field in self.fields
            if field.conversions[0].kind is bool and not field.is_list
        }
        return self.kind(**self.at_rest() | lines)


def _zero(kind: Any) -> Any:
    return kind() if kind in (bool, int, float) else next(iter(kind))


def events_of(ports: Collection[str]) -> list[type[PortEvent]]:
    return [kind for kind in event_types() if kind.port in ports]


def map_events(
    tables: Mapping[str, Mapping[str, Sequence[Table]]], find_wire: Callable[[str, Table], Wire]
) -> list[MappedEvent]:
    """`find_wire` takes a field's label and its table, and raises `ValueError` if that names no signal."""
    known = {kind.__name__: kind for kind in events_of(LEVEL_PORTS)}
    taken: dict[tuple[Block, str], str] = {}

    def claim(label: str, table: Table) -> Wire:
        wire = find_wire(label, table)
        if wire.name == wire.block.counter or taken.setdefault((wire.block, wire.name), label) != label:
            raise ValueError(f"has the same signal as {taken.get((wire.block, wire.name), 'the counter')}")
        return wire

    for name in tables:
        if name not in known:
            raise SettingsError(
                ("signals", "fields", name), f"is no event that signals can carry{suggest(name, known)}"
            )
    return [_map_event(known[name], fields, claim) for name, fields in tables.items()]


def _map_event(
    kind: type[PortEvent], tables: Mapping[str, Sequence[Table]], claim: Callable[[str, Table], Wire]
) -> MappedEvent:
    keys = ("signals", "fields", kind.__name__)
    defaults = {field.name: field.default for field in dataclasses.fields(kind)}
    for name in tables:
        if name not in defaults:
            raise SettingsError((*keys, name), f"is not a field of {kind.__name__}{suggest(name, defaults)}")
    if lacking := [name for name in defaults if not tables.get(name)]:
        raise SettingsError(keys, f"has no signal for {', '.join(lacking)}; every field needs one")
    fields, unwired = [], {}
    for name, default in defaults.items():
        try:
            if not any(table.unwired for table in tables[name]):
                fields.append(_map_field(kind, name, tables[name], claim))
            elif LEVEL_PORTS[kind.port] == "device" or default is dataclasses.MISSING:
                raise ValueError("cannot be unwired: that is only for an input that has a default")
            else:
                unwired[name] = default
        except ValueError as error:
            raise SettingsError((*keys, name), str(error)) from None
    blocks = sorted({one.wire.block for field in fields for one in field.conversions}, key=lambda block: block.address)
    if len({block.period_ms for block in blocks}) != 1:
        raise SettingsError(keys, "needs at least one signal, and frames that all have the same period")
    return MappedEvent(kind, tuple(fields), unwired, tuple(blocks))


def _map_field(
    event: type[PortEvent], name: str, tables: Sequence[Table], claim: Callable[[str, Table], Wire]
) -> MappedField:
    annotation = get_type_hints(event)[name]
    is_list = get_origin(annotation) is tuple and get_args(annotation)[-1] is ...
    if not is_list and len(tables) > 1:
        raise ValueError("is one value, so it takes one signal")
    item = get_args(annotation)[0] if is_list else annotation
    optional = NoneType in get_args(item)
    kinds = [kind for kind in get_args(item) if kind is not NoneType] if optional else [item]
    if len(kinds) != 1 or not isinstance(kinds[0], type):
        raise ValueError(f"is of type {annotation}, which no signal can hold")
    conversions = []
    for number, table in enumerate(tables, start=1):
        label = f"{event.__name__}.{name}[{number}]" if is_list else f"{event.__name__}.{name}"
        wire = claim(label, table)
        if wire.block.source != LEVEL_PORTS[event.port]:
            raise ValueError(
                f"comes from the {LEVEL_PORTS[event.port]}, but the {wire.block.source} sends {wire.block.name}"
            )
        conversions.append(Conversion(label, kinds[0], optional, table, wire))
    return MappedField(name, is_list, tuple(conversions))
