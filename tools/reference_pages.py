"""Writes docs/port-events.md and docs/lab-keys.md from the classes that they describe.

Run it after changing a port event or a declaration. With --check it changes nothing and fails if a page is stale.
"""

import argparse
import ast
import dataclasses
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from ctcs_adapters.kinds import SHIPPED, find_adapter
from ctcs_adapters.link.event_types import event_types, port_names, record_types
from ctcs_adapters.link.reading import field_readers
from ctcs_adapters.link.writing import write_frame
from ctcs_adapters.port_adapter import AdapterSettings
from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.lab.key_notes import attribute_docs, definition, limits
from ctcs_harness.lab.problems import models_in
from ctcs_harness.lab.schema import DeviceTable, LabFile, LinkTable
from ctcs_protocol.declarations.base import KNOWN_OPTIONS, Declarations
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.ports.base import PortEvent

DOCS = Path(__file__).resolve().parents[1] / "docs"
ORIGIN = "`make docs` writes this page from the source."

_TABLES: dict[type[BaseModel], str] = {
    LabFile: "Top level",
    DeviceTable: "Device",
    LinkTable: "Link",
    AdapterSettings: "Adapter",
    **{find_adapter(kind).settings_type: f"`{kind}` adapter" for kind in SHIPPED},
    OnboardDeclarations: "Onboard declarations",
    RbcDeclarations: "RBC declarations",
}
_TOML_TYPES = {bool: "boolean", int: "integer", float: "number", str: "text"}


def port_events_page() -> Iterator[str]:
    yield "# Port events"
    yield (
        "These events cross between the bench and a device. *In* is towards the device, *out* is from it, and a field "
        f"with no default is required. [The bench link](bench-link.md) gives each type's JSON form. {ORIGIN}"
    )
    for port in sorted(port_names()):
        yield f"## Port `{port}`"
        events = [event for event in event_types() if event.port == port]
        yield from dict.fromkeys(_summary(event.__bases__[0]) for event in events if PortEvent not in event.__bases__)
        for event in events:
            yield from _record(event)
    if inner := [kind for kind in record_types() if not issubclass(kind, PortEvent)]:
        yield "## Records inside events"
        for kind in inner:
            yield from _record(kind)
    yield "## Enumerations"
    modules = dict.fromkeys(sys.modules[kind.__module__] for kind in record_types())
    used = [hint for kind in record_types() for hint in get_type_hints(kind).values()]
    for choice in dict.fromkeys(_enums([*used, *(value for module in modules for value in vars(module).values())])):
        yield f"### {choice.__name__}"
        yield _summary(choice)
        yield ", ".join(f'`"{member.value}"`' for member in choice)


def lab_keys_page() -> Iterator[str]:
    yield "# Lab file keys"
    yield f"These are the keys of a [lab file](lab-file.md). A key with no default is required. {ORIGIN}"
    models = list(_TABLES)
    for model in models:
        yield f"## {_title(model)}"
        notes = attribute_docs(model)
        rows = []
        for name, field in model.model_fields.items():
            if _is_shared(model, name):
                continue
            kind = ", ".join([_toml_type(field.annotation), *limits(field)])
            rows.append(
                (f"`{field.alias or name}`", kind, _toml_default(field), field.description or notes.get(name, ""))
            )
            covered = {_title(Declarations), *map(_title, models)}
            models += [one for one in models_in(field.annotation) if _title(one) not in covered]
        if model not in _TABLES:
            yield _summary(model)
        yield _table(("key", "type", "default", "meaning"), rows)
    yield "## Options"
    yield ", ".join(f"`{option}`" for option in sorted({*KNOWN_OPTIONS, *load_catalogue().options}))


def _is_shared(model: type[BaseModel], name: str) -> bool:
    """The keys that every adapter has are listed once, unless a kind has its own default."""
    if model is AdapterSettings or not issubclass(model, AdapterSettings) or name not in AdapterSettings.model_fields:
        return False
    return model.model_fields[name].default == AdapterSettings.model_fields[name].default


def _record(kind: type) -> Iterator[str]:
    yield f"### {kind.__name__}"
    yield _summary(kind)
    notes, readers = attribute_docs(kind), field_readers(kind)
    rows = [
        (f"`{field.name}`", readers[field.name].label, _json_default(field), notes.get(field.name, ""))
        for field in dataclasses.fields(kind)
        if field.init
    ]
    yield _table(("field", "type", "default", "meaning"), rows)


def _json_default(field: dataclasses.Field[Any]) -> str:
    value = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
    return "" if value is dataclasses.MISSING else f"`{_show(json.loads(write_frame({'': value}))[''])}`"


def _toml_default(field: FieldInfo) -> str:
    if field.is_required():
        return ""
    value = field.get_default(call_default_factory=True)
    if value is None:
        return "none"
    return "the table's defaults" if isinstance(value, BaseModel) else f"`{_show(value)}`"


def _show(value: Any) -> str:
    return json.dumps(
        value, ensure_ascii=False, default=lambda one: one.model_dump() if isinstance(one, BaseModel) else sorted(one)
    )


def _toml_type(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType):
        return " or ".join(_toml_type(argument) for argument in arguments if argument is not NoneType)
    if origin is Literal:
        return " or ".join(f"`{_show(argument)}`" for argument in arguments)
    if origin is tuple and arguments[-1] is not ...:
        return f"[{', '.join(map(_toml_type, arguments))}]"
    if origin in (tuple, frozenset, list):
        return f"list of {_toml_type(arguments[0])}"
    if origin is dict and (models := models_in(annotation)):
        return f"table of {_toml_type(models[0])}"
    if annotation is Path:
        return "path"
    if origin is not None:
        return _toml_type(arguments[0]) if hasattr(annotation, "__metadata__") else "table"
    if annotation is Declarations:
        return "table"
    if models := models_in(annotation):
        return f"[{_title(models[0])}](#{_title(models[0]).lower().replace(' ', '-').replace('`', '')})"
    if choices := list(_enums([annotation])):
        return " or ".join(f"`{_show(member.value)}`" for member in choices[0])
    return _TOML_TYPES.get(annotation) or str(annotation.__name__)


def _title(model: type[BaseModel]) -> str:
    return _TABLES.get(model) or next(
        (title for table, title in _TABLES.items() if issubclass(model, table)), model.__name__
    )


def _enums(annotations: Iterable[Any]) -> Iterator[type[Enum]]:
    for annotation in annotations:
        if isinstance(annotation, type) and issubclass(annotation, Enum) and len(annotation):
            yield annotation
        yield from _enums(get_args(annotation))


def _summary(kind: type) -> str:
    return " ".join((ast.get_docstring(definition(kind)) or "").split())


def _table(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    used = [column for column in range(len(heads)) if any(row[column] for row in rows)]
    lines = [heads, ["---"] * len(heads), *rows] if rows else []
    return "\n".join("| " + " | ".join(line[column].replace("|", "\\|") for column in used) + " |" for line in lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    stale = False
    for name, blocks in (("port-events.md", port_events_page()), ("lab-keys.md", lab_keys_page())):
        path, text = DOCS / name, "\n\n".join(filter(None, blocks)) + "\n"
        if not check:
            path.write_text(text, encoding="utf-8", newline="\n")
        elif not path.is_file() or path.read_text(encoding="utf-8") != text:
            print(f"docs/{name} is stale: run make docs", file=sys.stderr)
            stale = True
    return int(stale)


if __name__ == "__main__":
    sys.exit(main())
