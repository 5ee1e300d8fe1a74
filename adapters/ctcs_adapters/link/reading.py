"""Turns JSON values into port events, with a reader that is built once from each type's annotations.

Reading is strict. A misspelt field that fell back to its default would show a brake as released.
"""

import dataclasses
import functools
import math
import re
import reprlib
from collections.abc import Callable, Sequence
from enum import Enum
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, NoReturn, Union, get_args, get_origin, get_type_hints

from ctcs_adapters.link.event_types import event_types, record_types
from ctcs_adapters.suggestions import suggest
from ctcs_protocol.ports.base import PortEvent

_HEX = re.compile("[0-9a-fA-F]*")
_INFINITIES = {"inf": math.inf, "-inf": -math.inf}
_PRIMITIVES = {bool: "boolean", int: "integer", str: "string", NoneType: "null"}


class Malformed(Exception):
    """A frame breaks the protocol. `where` is the path to the value inside it."""

    def __init__(self, cause: str, where: str = "") -> None:
        super().__init__(f"{where}: {cause}" if where else cause)
        self.cause = cause
        self.where = where

    def inside(self, name: str) -> "Malformed":
        return Malformed(self.cause, f"{name}.{self.where}" if self.where else name)


class Reader(NamedTuple):
    """Values of the `plain` types are already right, which spares most fields a call. `convert` takes the rest."""

    label: str
    plain: frozenset[type]
    convert: Callable[[Any], Any]

    def read(self, value: Any) -> Any:
        return value if type(value) in self.plain else self.convert(value)


def read_events(value: Any) -> list[PortEvent]:
    if type(value) is not list:
        raise Malformed(f"must be an array, not {reprlib.repr(value)}", "events")
    return list(map(_event_reader(), value)) if value else []


def read_record(kind: type, body: Any) -> Any:
    return _record(kind)(body)


@functools.cache
def _event_reader() -> Callable[[Any], Any]:
    return _tagged("event", event_types()).convert


def reader_for(annotation: Any) -> Reader:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if annotation in _PRIMITIVES:
        label = _PRIMITIVES[annotation]
        return Reader(label, frozenset({annotation}), functools.partial(_refuse, label))
    if annotation is float:
        return Reader("number", frozenset({int, float}), _infinity)
    if annotation is bytes:
        return Reader("hex", frozenset(), _bytes)
    if origin in (UnionType, Union):
        return _either(arguments)
    if origin is Literal:
        return _choice(" or ".join(f'"{a}"' if isinstance(a, str) else str(a) for a in arguments), arguments)
    if origin is frozenset or (origin is tuple and arguments[-1] is ...):
        return _many(origin, reader_for(arguments[0]))
    if origin is tuple:
        return _fixed([reader_for(argument) for argument in arguments])
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return _choice(annotation.__name__, list(annotation))
    if isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        derived = (kind for kind in record_types() if issubclass(kind, annotation) and kind is not annotation)
        return _tagged(annotation.__name__, (annotation, *derived))
    raise TypeError(f"the bench link cannot carry {annotation}")


def _refuse(label: str, value: Any) -> NoReturn:
    raise Malformed(f"expected {label}, found {reprlib.repr(value)}")


def _infinity(value: Any) -> float:
    return _INFINITIES[value] if type(value) is str and value in _INFINITIES else _refuse("number", value)


def _bytes(value: Any) -> bytes:
    if type(value) is not str or len(value) % 2 or not _HEX.fullmatch(value):
        _refuse("hex with two digits for each byte", value)
    return bytes.fromhex(value)


def _choice(label: str, members: Sequence[Any]) -> Reader:
    values = [member.value if isinstance(member, Enum) else member for member in members]
    by_value = {(type(value), value): member for value, member in zip(values, members, strict=True)}

    def convert(value: Any) -> Any:
        try:
            return by_value[type(value), value]
        except (KeyError, TypeError):
            hint = suggest(value, map(str, values)) if type(value) is str else ""
            raise Malformed(f"expected {label}, found {reprlib.repr(value)}{hint}") from None

    return Reader(label, frozenset(), convert)


def _either(annotations: tuple[Any, ...]) -> Reader:
    if bytes in annotations and str in annotations:
        raise TypeError("the bench link cannot tell bytes from str in one field")
    readers = [reader_for(annotation) for annotation in annotations]
    label = " or ".join(reader.label for reader in readers)
    plain = frozenset[type]().union(*(reader.plain for reader in readers))
    others = [reader for reader in readers if reader.label != "null"]
    if len(others) == 1:
        return Reader(label, plain, others[0].convert)

    def convert(value: Any) -> Any:
        for reader in others:
            try:
                return reader.convert(value)
            except Malformed:
                continue
        _refuse(label, value)

    return Reader(label, plain, convert)


def _many(container: Callable[[Any], Any], item: Reader) -> Reader:
    inner = f"({item.label})" if " or " in item.label else item.label
    label = f"{'set' if container is frozenset else 'array'} of {inner}"
    all_plain, read = item.plain.issuperset, item.read

    def convert(value: Any) -> Any:
        if type(value) is not list:
            _refuse(label, value)
        return container(value if all_plain(map(type, value)) else map(read, value))

    return Reader(label, frozenset(), convert)


def _fixed(items: list[Reader]) -> Reader:
    label = f"[{', '.join(item.label for item in items)}]"

    def convert(value: Any) -> Any:
        if type(value) is not list or len(value) != len(items):
            _refuse(label, value)
        return tuple(map(Reader.read, items, value))

    return Reader(label, frozenset(), convert)


def _tagged(label: str, kinds: Sequence[type]) -> Reader:
    by_name = {kind.__name__: kind for kind in kinds}
    if len(by_name) != len(kinds):
        raise TypeError(f"two kinds of {label} have the same name")

    def convert(value: Any) -> Any:
        if type(value) is not dict or len(value) != 1:
            _refuse(f"an object whose one key names the {label}", value)
        ((name, body),) = value.items()
        if name not in by_name:
            raise Malformed(f"{reprlib.repr(name)} is not a known {label}{suggest(name, by_name)}")
        try:
            return _record(by_name[name])(body)
        except Malformed as error:
            raise error.inside(name) from None

    return Reader(label, frozenset(), convert)


@functools.cache
def field_readers(kind: type) -> dict[str, Reader]:
    hints = get_type_hints(kind)
    return {field.name: reader_for(hints[field.name]) for field in dataclasses.fields(kind) if field.init}


@functools.cache
def _record(kind: type) -> Callable[[Any], Any]:
    readers = field_readers(kind)
    plain = {name: reader.plain for name, reader in readers.items()}
    required = [
        field.name
        for field in dataclasses.fields(kind)
        if field.init and field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING
    ]

    def convert(body: Any) -> Any:
        if type(body) is not dict:
            _refuse("an object", body)
        fields = body.copy()
        for name, value in body.items():
            if name not in plain:
                raise Malformed(f"{reprlib.repr(name)} is not a known field{suggest(name, plain)}")
            if type(value) not in plain[name]:
                try:
                    fields[name] = readers[name].convert(value)
                except Malformed as error:
                    raise error.inside(name) from None
        try:
            return kind(**fields)
        except (TypeError, ValueError) as error:
            missing = [name for name in required if name not in fields]
            raise Malformed(f"lacks {', '.join(missing)}" if missing else str(error)) from None

    return convert
