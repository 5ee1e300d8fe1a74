"""Gives the methods that `dataclasses` writes the bytecode cache that modules have.

Compiling them at every start is an eighth of a short run. Each is kept under its exact source, so an entry cannot go
stale, and like Python this does without where the cache cannot be read or written.
"""

import atexit
import dataclasses
import marshal
import os
import sys
from contextlib import suppress
from pathlib import Path
from types import CodeType
from typing import Any

MAX_ENTRIES = 10_000
"""Edits to the source leave old entries behind. Past this, the cache starts afresh."""


class CodeCache:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._codes: dict[str, CodeType] = {}
        with suppress(OSError, EOFError, ValueError, TypeError):
            kept = marshal.loads(path.read_bytes())
            if isinstance(kept, dict) and len(kept) <= MAX_ENTRIES:
                self._codes = kept
        self._saved = len(self._codes)

    def execute(self, source: str, *namespaces: Any) -> None:
        if source not in self._codes:
            self._codes[source] = compile(source, "<string>", "exec")
        exec(self._codes[source], *namespaces)

    def save(self) -> None:
        if len(self._codes) > self._saved and not sys.dont_write_bytecode:
            partial = self._path.with_suffix(f".{os.getpid()}")
            with suppress(OSError):
                try:
                    partial.write_bytes(marshal.dumps(self._codes))
                    partial.replace(self._path)
                finally:
                    partial.unlink(missing_ok=True)


def cache_dataclass_methods() -> None:
    """`dataclasses` finds this `exec` before the built-in one."""
    if not hasattr(dataclasses, "exec"):
        cache = CodeCache(Path(__file__).with_name("__pycache__") / f"dataclasses.{sys.hexversion:x}.marshal")
        vars(dataclasses)["exec"] = cache.execute
        atexit.register(cache.save)
