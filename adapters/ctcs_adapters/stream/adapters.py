"""The adapters `serial` and `tcp`, which carry any port."""

from collections.abc import Sequence
from typing import TypeVar

from ctcs_adapters.port_adapter import AdapterSettings
from ctcs_adapters.stream.conversation import Conversation
from ctcs_adapters.stream.serial_line import SerialLine
from ctcs_adapters.stream.sockets import TcpLine
from ctcs_adapters.threaded import ThreadedAdapter
from ctcs_protocol.ports.base import PortEvent


class SerialSettings(SerialLine, AdapterSettings):
    """Any ports on a serial line."""


class TcpSettings(TcpLine, AdapterSettings):
    """Any ports on a TCP connection of their own."""


Settings = TypeVar("Settings", bound=SerialSettings | TcpSettings)


class _StreamAdapter(ThreadedAdapter[Settings]):
    def open(self) -> None:
        timeout_s = self.settings.timeout_s
        self._pipe = self.settings.connect(self.context.end, timeout_s, self._closers)
        self._conversation = Conversation(self.context.end, self._pipe.write)
        self._keep_reading(self._read)
        self._keep_beating(lambda now_s: self._conversation.supervise(now_s, timeout_s))

    def reset(self) -> None:
        with self._changed:
            self._conversation.started = False
            self._forget()
        self._conversation.restart()
        if self.context.end == "bench":
            self._await_answer(lambda: self._conversation.started)

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        for event in events:
            self._conversation.say(event)
        self.sent += len(events)

    def confirm(self) -> None:
        # An answer to an earlier poll says nothing of what was sent after that poll.
        self._await_answer(self._conversation.is_answered)
        self._conversation.poll()
        self._await_answer(self._conversation.is_answered)

    def _read(self) -> None:
        for message in self._pipe.read():
            with self._changed:
                events = self._conversation.hear(message)
                self._deliver(events, len(events))


class SerialAdapter(_StreamAdapter[SerialSettings]):
    settings_type = SerialSettings


class TcpAdapter(_StreamAdapter[TcpSettings]):
    settings_type = TcpSettings
