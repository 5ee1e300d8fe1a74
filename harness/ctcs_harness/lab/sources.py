"""Gathers a lab file with the files that it extends and names, and remembers which file said what."""

import functools
import os
from pathlib import Path
from typing import Any

from ctcs_adapters.suggestions import suggest
from ctcs_harness.lab.model import SUBJECTS
from ctcs_harness.lab.schema import FORMAT
from ctcs_harness.lab.tomlfile import KeyPath, TomlFile, read_toml
from ctcs_harness.paths import LAB_CONFIG_DIR
from ctcs_protocol.errors import UserError
from ctcs_protocol.safety.keys import read_key_file

MAX_LAB_FILES = 16

_SHIPPED = {
    "key": LAB_CONFIG_DIR / "keys",
    "lab": LAB_CONFIG_DIR,
    "train": LAB_CONFIG_DIR / "trains",
    "line": LAB_CONFIG_DIR / "lines",
    "signal map": LAB_CONFIG_DIR / "signals",
}


class _Whole(dict[str, Any]):
    """A table read from a file of its own. It replaces an inherited table, where an inline one adds to it."""


def find_file(what: str, name: str, folder: Path) -> Path:
    """A shipped lab, train, line or signal map by its name, or a file by its path from `folder`."""
    shipped = {path.stem: path for path in _SHIPPED[what].glob("*.toml")}
    if name in shipped:
        return shipped[name]
    if not name.isprintable():
        raise UserError(f"{name!r} has a control character; write a Windows path with / or inside 'single quotes'")
    path = folder / name.replace("\\", "/")
    if os.path.isfile(path):  # noqa: PTH113 - Path.is_file raises for a name that is too long
        return path
    if os.path.isdir(path):  # noqa: PTH112
        raise UserError(f"{path} is a folder, not a {what} file")
    beside = [file.name for file in path.parent.glob("*.toml")] if os.path.isdir(path.parent) else []  # noqa: PTH112
    if path.suffix or path.name != name:
        raise UserError(f"the {what} file {path} does not exist{suggest(path.name, beside)}")
    own = f"{name}.toml"
    hint = f'; did you mean "{own}"?' if own in beside else suggest(name, shipped)
    raise UserError(f'there is no shipped {what} "{name}"{hint}')


class LabSources:
    def __init__(self, path: Path) -> None:
        self._files: list[tuple[KeyPath, TomlFile]] = []
        """Each file with the key under which its content lands, the overriding ones first."""
        self._read_part = functools.cache(read_toml)
        """Both RBCs often name one line, which is the largest file."""
        self.data = self._gather(path, ())

    def describe(self, keys: KeyPath, cause: str) -> str:
        """`file:line: key: cause`, naming the file that set the key."""
        mount, file = self._origin(keys)
        inner = keys[len(mount) :]
        name = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in inner).lstrip(".")
        return ": ".join(filter(None, (file.place(inner), name, cause)))

    def folder_of(self, keys: KeyPath) -> Path:
        """Where a relative path that is written at this key starts."""
        return self._origin(keys)[1].path.resolve().parent

    def _origin(self, keys: KeyPath) -> tuple[KeyPath, TomlFile]:
        mounted = [(mount, file) for mount, file in self._files if keys[: len(mount)] == mount]
        return max(mounted, key=lambda one: (len(one[0]) + one[1].depth(keys[len(one[0]) :]), len(one[0])))

    def _gather(self, path: Path, children: tuple[Path, ...]) -> dict[str, Any]:
        file = read_toml(path)
        self._files.append(((), file))
        if (written := file.data.get("format", FORMAT)) != FORMAT:
            cause = f"this version of ctcs reads only format = {FORMAT}, not {written!r:.40}"
            raise UserError(f"{file.place(('format',))}: format: {cause}")
        if children:
            # A report must not carry the name of a lab that this one only resembles.
            file.data.pop("name", None)
            file.data.pop("benches", None)
        own = _merged({}, file.data)
        for subject in SUBJECTS:
            self._include_parts(file, subject, own.get(subject))
        if not isinstance(own.get("extends"), str):
            return own
        parent = self._find(file, ("extends",), "lab", own["extends"])
        chain = (*children, path.resolve())
        if parent.resolve() in chain:
            circle = " -> ".join(member.name for member in (*chain, parent))
            raise UserError(f"{file.place(('extends',))}: extends: goes round in a circle: {circle}")
        if len(chain) == MAX_LAB_FILES:
            raise UserError(f"{file.place(('extends',))}: extends: is past the limit of {MAX_LAB_FILES} lab files")
        return _merged(self._gather(parent, chain), own)

    def _include_parts(self, file: TomlFile, subject: str, table: object) -> None:
        if not isinstance(table, dict):
            return
        for what in ("train", "line"):
            self._include(file, table.get("declared"), (subject, "declared", what), what)
        if isinstance(table.get("adapters"), dict):
            for name, adapter in table["adapters"].items():
                self._include(file, adapter, (subject, "adapters", name, "signals"), "signal map")
        declared = table.get("declared")
        safety = declared.get("safety") if isinstance(declared, dict) else None
        if isinstance(safety, dict) and isinstance(safety.get("key_file"), str):
            # Only its path goes into the declarations, which the run record keeps.
            key_file = self._find(file, (subject, "declared", "safety", "key_file"), "key", safety["key_file"])
            read_key_file(key_file)
            safety["key_file"] = str(key_file.resolve())

    def _include(self, file: TomlFile, table: object, keys: tuple[str, ...], what: str) -> None:
        if isinstance(table, dict) and isinstance(table.get(keys[-1]), str):
            part = self._read_part(self._find(file, keys, what, table[keys[-1]]))
            self._files.append((keys, part))
            table[keys[-1]] = _Whole(part.data)

    def _find(self, file: TomlFile, keys: tuple[str, ...], what: str, name: str) -> Path:
        try:
            return find_file(what, name, file.path.parent)
        except UserError as error:
            raise UserError(f"{file.place(keys)}: {'.'.join(keys)}: {error}") from None


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        if isinstance(value, dict) and not isinstance(value, _Whole):
            inherited = base.get(key)
            merged[key] = _merged(inherited if isinstance(inherited, dict) else {}, value)
        else:
            merged[key] = value
    return merged
