"""What the CAN and MVB adapters do alike: keep a process image flowing, and watch the device's side of it."""

import threading
import time
from abc import abstractmethod
from typing import TypeVar

from ctcs_adapters.port_adapter import AdapterSettings
from ctcs_adapters.signals.image import ProcessImage
from ctcs_adapters.signals.wires import Block
from ctcs_adapters.threaded import ThreadedAdapter
from ctcs_protocol.ports.base import PortEvent


class SignalSettings(AdapterSettings):
    silent_when_off: bool = False
    """The device stops its cyclic frames while it is off or starting up. Its lines then count as de-energised."""


Settings = TypeVar("Settings", bound=SignalSettings)


class SignalAdapter(ThreadedAdapter[Settings]):
    _image: ProcessImage

    def open(self) -> None:
        # Frames must leave in the order of their counters, whichever thread sends them.
        self._writing = threading.Lock()

    def reset(self) -> None:
        with self._writing, self._changed:
            self._forget()
            self._image.reset(time.perf_counter())
        if self.context.end == "bench" and self.context.clock == "wall":
            self._confirm_frames()

    def confirm(self) -> None:
        self._confirm_frames()

    def expect_silence(self, expected: bool) -> None:
        with self._changed:
            self._image.expect_silence(expected and self.settings.silent_when_off, time.perf_counter())

    @abstractmethod
    def _write_block(self, block: Block, data: bytes) -> None: ...

    def _send_signals(self, event: PortEvent) -> None:
        with self._writing:
            for block, data in self._image.put(event):
                self._write_block(block, data)
                self.sent += 1

    def _take_block(self, address: int, data: bytes) -> None:
        if block := self._image.incoming.get(address):
            with self._changed:
                self._deliver(self._image.take(block, data, time.perf_counter()))

    def _beat(self, now_s: float) -> float:
        with self._writing:
            for block, data in self._image.due(now_s):
                self._write_block(block, data)
        with self._changed:
            self._deliver(self._image.supervise(now_s, self.settings.timeout_s), frames=0)
        return self._image.next_beat_s(now_s)

    def _confirm_frames(self) -> None:
        # Twice, since the first frame may have been waiting in a buffer, or bear a lifesign that has stopped.
        for _ in range(2):
            self._await_frames(time.perf_counter())

    def _await_frames(self, since_s: float) -> None:
        image, timeout_s = self._image, self.settings.timeout_s
        self._wait_for(lambda: image.silence_expected or not image.unheard_since(since_s), timeout_s)
        if not image.silence_expected and (silent := image.unheard_since(since_s)):
            raise image.silence(silent[0], timeout_s)
