"""Puts pydantic's findings into the words of someone who edits a lab file."""

import re
from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from ctcs_adapters.suggestions import suggest
from ctcs_harness.lab.tomlfile import KeyPath

Problem = tuple[KeyPath, str]

_CAUSES = {
    "missing": "is missing",
    "model_type": "must be a table",
    "dict_type": "must be a table",
    "tuple_type": "must be a list in [brackets]",
    "frozen_set_type": "must be a list in [brackets]",
    "string_type": 'must be text in "quotes"',
}
_EXAMPLES: dict[KeyPath, str] = {("declared", "train"): 'train = "emu-8"', ("declared", "line"): 'line = "test-line"'}


def explain(error: ValidationError, model: type[BaseModel]) -> Iterator[Problem]:
    # A misspelt key comes first: it is usually why another one is missing.
    findings = sorted(error.errors(), key=lambda finding: finding["type"] != "extra_forbidden")
    for finding in findings:
        keys, kind, given = finding["loc"], finding["type"], finding["input"]
        if kind == "too_short" and any(other["loc"][: len(keys)] == keys != other["loc"] for other in findings):
            continue  # The list is short only because its items were refused.
        if kind == "extra_forbidden":
            yield keys, f"is not a known key{_hint(model, keys)}"
        elif kind == "missing" and keys[-2:] in _EXAMPLES:
            yield keys, f"is missing; under [{keys[0]}.declared] write, for example, {_EXAMPLES[keys[-2:]]}"
        elif kind in _CAUSES:
            yield keys, _CAUSES[kind]
        elif kind == "value_error":
            yield keys, finding["msg"].removeprefix("Value error, ")
        else:
            cause = re.sub(r"^\w+ should", "must", finding["msg"]).partition(", unable to")[0]
            shown = "" if isinstance(given, dict | list) else f", not {given!r:.60}"
            wide = suggest(given, ()) if isinstance(given, str) else ""
            yield keys, f"{cause}{shown}{wide}"


def booleans_as_numbers(given: Any, parsed: Any, keys: KeyPath = ()) -> Iterator[Problem]:
    """Pydantic reads `true` as 1, which would quietly declare a figure that nobody meant."""
    if isinstance(given, bool) and type(parsed) in (int, float):
        yield keys, "must be a number, not true or false"
    elif isinstance(given, dict) and isinstance(parsed, BaseModel):
        for name, field in type(parsed).model_fields.items():
            key = field.alias or name
            if isinstance(given.get(key), (bool, dict, list)):
                yield from booleans_as_numbers(given[key], getattr(parsed, name), (*keys, key))
    elif isinstance(given, dict) and isinstance(parsed, dict):
        for key, item in given.items():
            yield from booleans_as_numbers(item, parsed.get(key), (*keys, key))
    elif isinstance(given, dict) and isinstance(parsed, tuple) and parsed:
        yield from booleans_as_numbers(given, parsed[0], keys)
    elif isinstance(given, list) and isinstance(parsed, tuple):
        for index, (item, parsed_item) in enumerate(zip(given, parsed, strict=False)):
            yield from booleans_as_numbers(item, parsed_item, (*keys, index))


def models_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [model for argument in get_args(annotation) for model in models_in(argument)]


def _hint(model: type[BaseModel], keys: KeyPath) -> str:
    fields = _fields([model])
    for key in keys[:-1]:
        if key in fields:
            fields = _fields(models_in(fields[str(key)]))
    for table, annotation in fields.items():
        if keys[:-1] and keys[-1] in _fields(models_in(annotation)):
            return f"; it belongs in [{'.'.join(map(str, keys[:-1]))}.{table}]"
    return suggest(str(keys[-1]), fields)


def _fields(models: list[type[BaseModel]]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for model in models for name, field in model.model_fields.items()}
