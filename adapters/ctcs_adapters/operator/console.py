"""The terminal at which the operator is prompted."""

import functools
import os
import queue
import sys
import threading
from contextlib import suppress
from typing import Protocol

from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable

_LINE_BYTES = 1024


class Console(Protocol):
    def show(self, text: str) -> None:
        """Whatever was typed before this is not an answer to it."""

    def read(self, wait_s: float) -> str | None:
        """The next line, if one is typed in time."""


@functools.cache
def terminal() -> Console:
    # A pipe could say yes to everything, and the record would then claim that a person had looked.
    if sys.stdin is None or not sys.stdin.isatty():
        raise BenchError(
            "an operator needs a terminal, and standard input is not one; run in one process, with no pipe"
        )
    return _Terminal(sys.stdin.fileno())


class _Terminal:
    def __init__(self, descriptor: int) -> None:
        self._lines: queue.Queue[str] = queue.Queue(maxsize=100)
        self._reader = threading.Thread(target=self._listen, args=(descriptor,), daemon=True)
        self._reader.start()

    def show(self, text: str) -> None:
        while not self._lines.empty():
            self._lines.get_nowait()
        print(f"\n{printable(text)}", file=sys.stderr, flush=True)

    def read(self, wait_s: float) -> str | None:
        with suppress(queue.Empty):
            return self._lines.get(timeout=wait_s)
        if not self._reader.is_alive():
            raise BenchError("the operator's terminal was closed")
        return None

    def _listen(self, descriptor: int) -> None:
        # Not through sys.stdin: a thread that waits in it holds a lock that Python needs in order to exit.
        with suppress(OSError):
            while line := os.read(descriptor, _LINE_BYTES):
                try:
                    self._lines.put(line.decode("utf-8"))
                except UnicodeDecodeError:
                    self._lines.put(line.decode("gb18030", errors="replace"))
