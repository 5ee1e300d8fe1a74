"""A served device that the run starts as a child process, and starts again if it dies or hangs."""

import json
import os
import re
import subprocess
import threading
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import IO

from ctcs_adapters.link.client import LinkClient
from ctcs_adapters.link.hello import BenchHello
from ctcs_adapters.panel import Panel
from ctcs_adapters.port_adapter import Overrides
from ctcs_protocol.errors import BenchError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.ports.base import PortEvent

START_TIMEOUT_S = 60.0

_ADDRESS = re.compile(r"listening on (127\.0\.0\.1):(\d+)")
_ADAPTER = re.compile(r"adapter ([\w-]+): the bench's end is (\{.*\})")


class ChildAdapter:
    """The command must print `listening on 127.0.0.1:PORT`, and must exit when its standard input closes.

    The system closes that pipe however this process ends, so no child outlives it.
    """

    def __init__(
        self, command: Sequence[str], greeting: BenchHello, timeout_s: float, panel: Panel | None = None
    ) -> None:
        self._panel = panel
        self._command = command
        self._greeting = greeting
        self._timeout_s = timeout_s
        self._child: _Child | None = None
        self._link: LinkClient | None = None
        self.ports: frozenset[str] = frozenset()
        self.addresses: Mapping[str, Overrides] = {}
        """For each adapter whose link the child has made up: the keys that reach it."""

    def open(self) -> None:
        self._start()

    def reset(self) -> None:
        if self._link is not None:
            with suppress(BenchError):
                self._link.reset()
                return
        self._start().reset()

    def exchange(self, now_ms: int, inputs: Sequence[PortEvent]) -> Sequence[PortEvent]:
        if self._link is None:
            raise BenchError(f"the link to {self._greeting.subject}: must be reset before it is used")
        try:
            return self._link.exchange(now_ms, inputs)
        except BenchError as error:
            if isinstance(error.__cause__, OSError):
                # It is dead or hung. Left alone, it would hold a core, and the next reset would wait for it.
                self.close()
            raise

    def close(self) -> None:
        if self._link is not None:
            self._link.close()
        if self._child is not None:
            self._child.stop()
        self._link = self._child = None

    def _start(self) -> LinkClient:
        self.close()
        try:
            self._child = _Child(self._command, self._greeting.subject)
            self._link = LinkClient(*self._child.address(), self._greeting, self._timeout_s, self._panel)
            self._link.open()
        except BaseException:
            self.close()
            raise
        self.ports, self.addresses = self._link.ports, self._child.addresses
        return self._link


class _Child:
    def __init__(self, command: Sequence[str], subject: str) -> None:
        self._failure = f"the link to {subject} failed on starting its process"
        try:
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            )
        except OSError as error:
            raise BenchError(f"{self._failure}: {error}") from error
        self._address: tuple[str, int] | None = None
        self.addresses: dict[str, Overrides] = {}
        self._last_lines: deque[str] = deque(maxlen=3)
        self._announced = threading.Event()
        threading.Thread(target=self._listen, args=(self._process.stdout,), daemon=True).start()

    def address(self) -> tuple[str, int]:
        if not self._announced.wait(START_TIMEOUT_S):
            raise BenchError(f"{self._failure}: it was not listening within {START_TIMEOUT_S:g} s")
        if self._address is None:
            raise BenchError(f"{self._failure}: {printable(' '.join(self._last_lines)) or 'it ended without a word'}")
        return self._address

    def stop(self) -> None:
        # Closing the pipe also reaches the real interpreter behind a Windows virtual environment's launcher.
        if self._process.stdin:
            self._process.stdin.close()
        self._process.kill()
        self._process.wait()

    def _listen(self, output: IO[bytes]) -> None:
        """Reads to the end, since a child that prints into a full pipe would hang."""
        with output:
            while line := output.readline(2000):
                text = line.decode("utf-8", "replace").strip()
                if not self._announced.is_set():
                    self._last_lines.append(text)
                    if found := _ADAPTER.fullmatch(text):
                        self.addresses[found[1]] = json.loads(found[2])
                    elif found := _ADDRESS.search(text):
                        self._address = (found[1], int(found[2]))
                        self._announced.set()
        self._announced.set()
