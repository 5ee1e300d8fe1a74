"""Turns a step phrase into a regular expression.

`{name}` stands for the function's argument of that name, and its annotation says what it matches: `int`,
`float`, `str` (in double quotes), a `StrEnum` or a `Literal` (one of its values), or `Annotated[type, Syntax(...)]`.
Text in `[...]` is optional; the arguments inside it need defaults.
"""

import functools
import re
import types
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

_TOKEN = re.compile(r"\{(\w+)\}|(\[)|(\])|([^][{}]+)")


@dataclass(frozen=True)
class Syntax:
    """What one argument looks like. `pattern` has no capturing groups."""

    pattern: str
    convert: Callable[[str], Any]
    description: str


_PLAIN = {
    int: Syntax(r"-?[0-9]{1,10}", int, "a whole number"),
    float: Syntax(r"-?[0-9]{1,10}(?:\.[0-9]{1,6})?", float, "a number"),
    str: Syntax(r'"[^"]*"', lambda quoted: quoted[1:-1], "text in double quotes"),
}


def one_of(choices: dict[str, Any]) -> Syntax:
    longest_first = sorted(choices, key=len, reverse=True)
    return Syntax("|".join(map(re.escape, longest_first)), choices.__getitem__, " | ".join(choices))


class Phrase:
    """Compiling every phrase would take longer than a short run, so each waits until a text may match it."""

    def __init__(self, text: str, function: Callable[..., None]) -> None:
        self.text = text
        self._function = function
        self._literals = _fixed_parts(text)
        self.longest_literal = max(self._literals, key=len)
        """Every text that matches has this in it."""

    @functools.cached_property
    def _compiled(self) -> tuple[re.Pattern[str], dict[str, Syntax]]:
        return _compile(self.text, self._function)

    @property
    def arguments(self) -> dict[str, Syntax]:
        return self._compiled[1]

    def fullmatch(self, text: str) -> re.Match[str] | None:
        literals = self._literals
        likely = text.startswith(literals[0]) and text.endswith(literals[-1]) and all(map(text.__contains__, literals))
        return self._compiled[0].fullmatch(text) if likely else None

    def values(self, found: re.Match[str]) -> dict[str, Any]:
        given = found.groupdict().items()
        return {name: self.arguments[name].convert(value) for name, value in given if value is not None}


def _fixed_parts(phrase: str) -> list[str]:
    """The text between the arguments and the optional parts. The first or last is empty where one of those stands."""
    parts, depth = [""], 0
    for _, opening, closing, literal in _TOKEN.findall(phrase):
        depth += bool(opening) - bool(closing)
        if literal and not depth:
            parts[-1] += literal
        else:
            parts.append("")
    return parts


def _compile(phrase: str, function: Callable[..., None]) -> tuple[re.Pattern[str], dict[str, Syntax]]:
    hints = get_type_hints(function, include_extras=True)
    arguments: dict[str, Syntax] = {}
    pattern = ""
    for name, opening, closing, literal in _TOKEN.findall(phrase):
        if name:
            arguments[name] = _syntax_of(hints[name])
            pattern += f"(?P<{name}>{arguments[name].pattern})"
        else:
            pattern += "(?:" if opening else ")?" if closing else re.escape(literal)
    return re.compile(pattern), arguments


def _syntax_of(hint: Any) -> Syntax:
    origin = get_origin(hint)
    if origin in (Union, types.UnionType):
        (only,) = (member for member in get_args(hint) if member is not type(None))
        return _syntax_of(only)
    if origin is Annotated:
        syntax: Syntax = get_args(hint)[1]
        return syntax
    if origin is Literal:
        return one_of({choice: choice for choice in get_args(hint)})
    if issubclass(hint, Enum):
        return one_of({member.value: member for member in hint})
    return _PLAIN[hint]
