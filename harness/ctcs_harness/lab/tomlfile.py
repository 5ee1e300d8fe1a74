"""Reads one TOML file, explains its syntax errors, and finds the line of a key."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_text

MAX_FILE_BYTES = 1024 * 1024
MAX_NESTING = 16

KeyPath = tuple[str | int, ...]

_PART = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')"""
_KEY = rf"{_PART}(?:[ \t]*+\.[ \t]*+{_PART})*+"
_HEADER = re.compile(rf"\s*+(\[\[?)\s*+({_KEY})\s*+\]\]?\s*+(?:#.*)?$")
_ASSIGNMENT = re.compile(rf"\s*+({_KEY})\s*+=")
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+{_PART}[ \t]*+){{{MAX_NESTING}}}")
_STRING_OR_COMMENT = re.compile(r""""(?:[^"\\]|\\.)*+"|'[^']*+'|#.*""")
_PLAIN_FORMS = {"“": '"', "”": '"', "‘": "'", "’": "'", "【": "[", "】": "]", "。": ".", "、": ",", "—": "-", "−": "-"}


@dataclass(frozen=True)
class TomlFile:
    path: Path
    text: str
    data: dict[str, Any]

    def place(self, keys: KeyPath) -> str:
        """`file:line` of the key, or of the nearest table or key above it; the file alone if there is none."""
        lines = dict(reversed(list(_key_lines(self.text))))
        for length in range(len(keys), 0, -1):
            if keys[:length] in lines:
                return f"{self.path}:{lines[keys[:length]]}"
        return str(self.path)

    def depth(self, keys: KeyPath) -> int:
        """How many of the keys, from the first, this file has."""
        node: Any = self.data
        for depth, key in enumerate(keys):
            try:
                node = node[key]
            except (KeyError, IndexError, TypeError):
                return depth
        return len(keys)


def read_toml(path: Path) -> TomlFile:
    text = read_text(path, MAX_FILE_BYTES)
    too_deep = UserError(f"{path}: is nested more deeply than the limit of {MAX_NESTING} levels")
    # The parser takes quadratic time over a very long dotted key, so that is refused before it starts.
    if _LONG_KEY.search(text):
        raise too_deep
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise UserError(_explain(path, text, str(error))) from None
    if _deeper_than(data, MAX_NESTING):
        raise too_deep
    return TomlFile(path, text, data)


def _deeper_than(node: object, levels: int) -> bool:
    if not isinstance(node, dict | list):
        return False
    children = node.values() if isinstance(node, dict) else node
    return levels == 0 or any(_deeper_than(child, levels - 1) for child in children)


def _explain(path: Path, text: str, complaint: str) -> str:
    cause, _, position = complaint.partition(" (at ")
    found = re.match(r"line (\d+)", position)
    number = int(found[1]) if found else text.rstrip("\n").count("\n") + 1
    line = text.split("\n")[number - 1][:2000]
    # A string closed by a curly quote is no string to the pattern, so its quote is found here too.
    for character in _STRING_OR_COMMENT.sub("", line):
        plain = _PLAIN_FORMS.get(character) or unicodedata.normalize("NFKC", character)
        if plain != character:
            code = f"U+{ord(character):04X}"
            if plain == " ":
                return f"{path}:{number}: has a full-width or non-breaking space ({code}); type a plain space"
            return f"{path}:{number}: has the full-width or typographic character {character} ({code}); type {plain}"
    hint = ""
    if "\\" in line:
        hint = "; write a Windows path with / or inside 'single quotes'"
    elif re.search(r"= *[0-9]{4}[-/.年]", line):
        hint = "; write a date as 2027-06-30"
    elif cause == "Invalid value":
        hint = '; text needs "quotes", and true and false are lower-case'
    return f"{path}:{number}: is not valid TOML: {cause}{hint}"


def _key_lines(text: str) -> Iterator[tuple[KeyPath, int]]:
    table: KeyPath = ()
    counts: dict[KeyPath, int] = {}
    array: KeyPath = ()
    item = 0
    for number, line in enumerate(text.split("\n"), start=1):
        keys: KeyPath = ()
        if header := _HEADER.match(line):
            table = ()
            for part in _parts(header[2]):
                table = (*table, counts[table], part) if table in counts else (*table, part)
            if header[1] == "[[":
                counts[table] = counts.get(table, -1) + 1
                table = (*table, counts[table])
            keys = table
        elif assignment := _ASSIGNMENT.match(line):
            keys = array = (*table, *_parts(assignment[1]))
            item = line.count("{")
        elif line.lstrip().startswith("{"):
            keys = (*array, item)
            item += 1
        for length in range(1, len(keys) + 1):
            yield keys[:length], number


def _parts(key: str) -> list[str]:
    return [part.strip("\"'") for part in re.findall(_PART, key)]
