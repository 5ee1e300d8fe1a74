"""Turns a frame that holds port events into one line of JSON."""

import dataclasses
import functools
import json
import re
from collections.abc import Mapping
from typing import Any

from ctcs_protocol.ports.base import PortEvent

_STRING_OR_INFINITY = re.compile(r'"(?:[^"\\]|\\.)*+"|(-?)(Infinity|NaN)')


def write_frame(frame: Mapping[str, Any] | PortEvent) -> bytes:
    """Raises `ValueError` or `TypeError` for a value that the link cannot carry. Floats keep every bit."""
    try:
        text = _encode_finite(frame)
    except ValueError:
        text = _STRING_OR_INFINITY.sub(_spell_infinity, _encode_any(frame))
    return (text + "\n").encode()


def _spell_infinity(found: re.Match[str]) -> str:
    if found[2] == "NaN":
        raise ValueError("a number is NaN")
    return f'"{found[1]}inf"' if found[2] else found[0]


def _plain(value: Any) -> Any:
    if isinstance(value, bytes):
        return value.hex()
    if isinstance(value, frozenset):
        return sorted(value, key=_encode_any)
    kind: type = type(value)
    return {kind.__name__: {name: getattr(value, name) for name in field_names(kind)}}


@functools.cache
def field_names(kind: type) -> tuple[str, ...]:
    if not dataclasses.is_dataclass(kind):
        raise TypeError(f"{kind.__name__} is not a type that the link carries")
    return tuple(field.name for field in dataclasses.fields(kind) if field.init)


_OPTIONS: dict[str, Any] = {"default": _plain, "ensure_ascii": False, "check_circular": False, "separators": (",", ":")}
_encode_finite = json.JSONEncoder(allow_nan=False, **_OPTIONS).encode
_encode_any = json.JSONEncoder(**_OPTIONS).encode
