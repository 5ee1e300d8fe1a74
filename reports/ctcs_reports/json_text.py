"""Turns entries and other values into JSON."""

import dataclasses
import functools
import json
import math
import re
from collections.abc import Mapping
from typing import Any

from pydantic_core import PydanticSerializationError, to_json

_SURROGATE = re.compile("[\ud800-\udfff]")


def json_bytes(value: object, indent: int | None = None) -> bytes:
    """UTF-8 JSON that any parser takes. Half a surrogate pair, which many refuse, is spelt out as text."""
    text = _encoder(indent).encode(value) + "\n"
    try:
        return text.encode("utf-8")
    except UnicodeEncodeError:
        return _SURROGATE.sub(lambda found: f"\\\\u{ord(found[0]):04x}", text).encode("utf-8")


@functools.cache
def _encoder(indent: int | None) -> json.JSONEncoder:
    return json.JSONEncoder(ensure_ascii=False, check_circular=False, allow_nan=False, indent=indent)


def compact_json(value: object) -> bytes:
    """`plain(value)` on one line, by an encoder that is several times as quick. A set would come out unsorted."""
    try:
        return to_json(value, inf_nan_mode="null", fallback=str)
    except (PydanticSerializationError, UnicodeError):
        return json_bytes(plain(value)).rstrip()


def plain(value: object) -> Any:
    """An entry as JSON's own types. JSON has no infinity, so that becomes null."""
    if value is None or isinstance(value, (str, int)):
        return value
    kind: type = type(value)
    if names := _field_names(kind):
        return {name: plain(getattr(value, name)) for name in names}
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, (tuple, list)):
        return [plain(item) for item in value]
    if isinstance(value, set | frozenset):
        return [plain(item) for item in sorted(value, key=str)]
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    return {} if dataclasses.is_dataclass(value) else str(value)


@functools.cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(kind)) if dataclasses.is_dataclass(kind) else ()
