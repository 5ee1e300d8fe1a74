"""Reads the JSON that `ctcs decode --json` prints, also after a person or another tool has edited it."""

import json
import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StrictInt, ValidationError

from ctcs_protocol.errors import UserError

MAX_FIELDS = 8 * 1023  # one for each bit of the longest message

_SPACE = re.compile(r"\s*")
_NUMBER = re.compile(r"0[xX][0-9a-fA-F]{1,2048}|[0-9]{1,2500}")


def _number_in_text(raw: object) -> object:
    """NID_RADIO is too large for many JSON tools, so a number may be given as a string."""
    if isinstance(raw, str) and _NUMBER.fullmatch(raw):
        return int(raw, 16 if "x" in raw.lower() else 10)
    return raw


class Document(BaseModel):
    """The other keys that `ctcs decode` prints follow from these, and are ignored."""

    model_config = ConfigDict(extra="ignore")

    fields: list[tuple[str, Annotated[StrictInt | None, BeforeValidator(_number_in_text)]]] = Field(
        min_length=1, max_length=MAX_FIELDS
    )
    tail: str | None = None
    format: Literal["long", "short"] | None = None
    user_hex: str | None = None
    sb: StrictInt | None = None
    esb: StrictInt | None = None


def is_json(text: str) -> bool:
    return re.match(r"""\s*(\[\s*)?\{\s*["'“}]""", text) is not None


def read_documents(name: str, text: str) -> Iterator[tuple[str, Document]]:
    """One object after another, on one line or many, or an array of them. Each comes with its place."""
    decoder = json.JSONDecoder()
    position, line = _skip_space(text, 0), 1
    if position == len(text):
        raise UserError(f"{name}: is empty")
    counted_to = 0
    while position < len(text):
        line += text.count("\n", counted_to, position)
        counted_to = position
        try:
            value, position = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            raise UserError(f"{name}:{error.lineno}:{error.colno}: is not JSON: {error.msg}") from error
        except (RecursionError, ValueError) as error:
            raise UserError(f"{name}:{line}: is nested too deeply, or holds a number that is too long") from error
        if isinstance(value, list) and value:
            for number, item in enumerate(value, 1):
                yield _validated(f"{name}:{line}: item {number}", item)
        else:
            yield _validated(f"{name}:{line}", value)
        position = _skip_space(text, position)


def _skip_space(text: str, position: int) -> int:
    space = _SPACE.match(text, position)
    return space.end() if space else position


def _validated(place: str, value: Any) -> tuple[str, Document]:
    if not isinstance(value, dict):
        raise UserError(f'{place}: must be an object with "fields", as `ctcs decode --json` prints')
    if "error" in value:
        raise UserError(f"{place}: is an input that could not be decoded: {value['error']!s:.200}")
    try:
        return place, Document.model_validate(value)
    except ValidationError as error:
        first = error.errors()[0]
        key, *inner = first["loc"]
        if inner and isinstance(inner[0], int):
            entry = json.dumps(value["fields"][inner[0]], ensure_ascii=False)
            raise UserError(f"{place}: field {inner[0] + 1}, {entry:.80}: must be [name, whole number]") from error
        raise UserError(f'{place}: "{key}": {first["msg"]}') from error
