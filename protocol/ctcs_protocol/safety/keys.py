"""The keys that a device shares with its peers. No message raised here holds any text of the key file."""

import difflib
import functools
import hashlib
import re
import tomllib
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, get_args

from ctcs_protocol.declarations.safety import SecuredPort
from ctcs_protocol.errors import UserError
from ctcs_protocol.safety.mac import ALGORITHMS, TRIPLE_DES, Algorithm, Key
from ctcs_protocol.textfile import read_text

MAX_FILE_BYTES = 4 * 1024 * 1024
MAX_LINE_CHARS = 500
SECURED_PORTS: tuple[str, ...] = get_args(SecuredPort)

_LAST_ID = 2**24 - 1
_FIELDS = ("port", "id", "last_id", "algorithm", "value")
_KEY_HEADER = re.compile(r"\s*\[\[\s*key\s*\]\]")


class KeyRange(NamedTuple):
    port: str
    first: int
    last: int
    key: Key


class KeyRing:
    """A key file's keys, or without one the published test keys, and the changes made since."""

    def __init__(self, key_file: str | None) -> None:
        self._ranges = None if key_file is None else _cached_key_file(key_file)
        self._changes: dict[tuple[str, int], Key | None] = {}

    def find(self, port: str, peer_id: int) -> Key | None:
        if (port, peer_id) in self._changes:
            return self._changes[port, peer_id]
        if self._ranges is None:
            return published_key(port)
        return next(
            (each.key for each in self._ranges if each.port == port and each.first <= peer_id <= each.last), None
        )

    def was_changed(self, port: str, peer_id: int) -> bool:
        return (port, peer_id) in self._changes

    def change(self, port: str, peer_id: int, key: Key | None) -> None:
        self._changes[port, peer_id] = key


def published_key(label: str, algorithm: Algorithm = TRIPLE_DES) -> Key:
    """A test key that anyone can work out, so it protects nothing."""
    return Key(algorithm, hashlib.sha256(f"ctcs test key {label}".encode()).digest()[: algorithm.key_bytes])


@functools.cache
def _cached_key_file(path: str) -> Sequence[KeyRange]:
    return read_key_file(Path(path))


def read_key_file(path: Path) -> Sequence[KeyRange]:
    text = read_text(path, MAX_FILE_BYTES)
    lines = text.split("\n")
    data = _parse(path, text, lines)
    entries = data.get("key")
    if type(data.get("format")) is not int or data["format"] != 1:
        raise UserError(f"{path}: a key file starts with format = 1")
    if set(data) != {"format", "key"} or not isinstance(entries, list) or not entries:
        raise UserError(f"{path}: a key file holds format = 1, one [[key]] table or more, and nothing else")
    starts = [number for number, line in enumerate(lines, start=1) if _KEY_HEADER.match(line)]
    found = []
    for index, entry in enumerate(entries):
        place = f"{path}:{starts[index]}" if len(starts) == len(entries) else str(path)
        try:
            found.append((_read_entry(entry), index + 1, place))
        except UserError as error:
            raise UserError(f"{place}: key {index + 1}: {error}") from None
    found.sort(key=lambda each: each[0][:3])
    for (low, low_number, _), (high, number, place) in pairwise(found):
        if low.port == high.port and high.first <= low.last:
            raise UserError(f"{place}: key {number}: is for a peer that key {low_number} is for too")
    return [each[0] for each in found]


def _parse(path: Path, text: str, lines: list[str]) -> dict[str, object]:
    for number, line in enumerate(lines, start=1):
        if len(line) > MAX_LINE_CHARS:
            raise UserError(f"{path}:{number}: is longer than the limit of {MAX_LINE_CHARS} characters")
    try:
        return tomllib.loads(text)
    except RecursionError:
        cause = f"{path}: is nested too deeply to be a key file"
    except ValueError as error:
        # The parser's own words can quote the file.
        position = re.search(r"\(at line (\d+), column \d+\)$", str(error))
        number = int(position[1]) if position else len(text.rstrip("\n").split("\n"))
        is_plain = lines[number - 1].partition("#")[0].isascii()
        hint = (
            'text needs "quotes", and each name is given once'
            if is_plain
            else "it has a full-width character or a non-breaking space"
        )
        cause = f"{path}:{number}: is not valid TOML: {hint}"
    # Raised outside the handler, so that the parser's exception, which holds the text, is not its context.
    raise UserError(cause)


def _read_entry(entry: object) -> KeyRange:
    if not isinstance(entry, dict) or not set(entry) <= set(_FIELDS):
        unknown = [_plain(name) for name in entry if name not in _FIELDS] if isinstance(entry, dict) else [""]
        hint = "".join(f'; did you mean "{name}"?' for name in difflib.get_close_matches(unknown[0], _FIELDS, n=1))
        raise UserError(f"may hold only {', '.join(_FIELDS)}{hint}")
    port, name = _plain(entry.get("port")), _plain(entry.get("algorithm", TRIPLE_DES.name))
    if port not in SECURED_PORTS:
        raise UserError(f"port must be one of {', '.join(SECURED_PORTS)}")
    if name not in ALGORITHMS:
        raise UserError(f"algorithm must be one of {', '.join(ALGORITHMS)}")
    if "last_id" in entry and "id" not in entry:
        raise UserError("last_id needs an id")
    first, last = entry.get("id", 0), entry.get("last_id", entry.get("id", _LAST_ID))
    if type(first) is not int or type(last) is not int or not 0 <= first <= last <= _LAST_ID:
        raise UserError(f"id and last_id must be whole numbers from 0 to {_LAST_ID}, in rising order")
    digits, size = re.sub(r"[\s:-]", "", _plain(entry.get("value"))).removeprefix("0x"), ALGORITHMS[name].key_bytes
    if not re.fullmatch(f"[0-9a-f]{{{2 * size}}}", digits):
        raise UserError(f'value must be {2 * size} hexadecimal digits in "quotes" for {name}')
    return KeyRange(port, first, last, Key(ALGORITHMS[name], bytes.fromhex(digits)))


def _plain(value: object) -> str:
    return unicodedata.normalize("NFKC", value).strip().lower() if isinstance(value, str) else ""
