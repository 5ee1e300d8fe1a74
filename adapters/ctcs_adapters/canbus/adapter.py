"""The adapter `can`. Events that the signal map names are cyclic frames, and all others go over ISO-TP."""

from collections.abc import Sequence

from ctcs_adapters.canbus.dbc import CanSignals, read_map
from ctcs_adapters.canbus.line import CanLine
from ctcs_adapters.port_adapter import AdapterContext, SettingsError
from ctcs_adapters.signals.adapter import SignalAdapter, SignalSettings
from ctcs_adapters.signals.image import ProcessImage
from ctcs_adapters.signals.mapping import events_of
from ctcs_adapters.signals.wires import Block
from ctcs_adapters.stream.conversation import Conversation
from ctcs_adapters.stream.framing import Damage
from ctcs_protocol.errors import BenchError
from ctcs_protocol.ports.base import PortEvent


class CanSettings(CanLine, SignalSettings):
    """Ports on a CAN bus."""

    signals: CanSignals | None = None
    """A signal map: a shipped one's name, a path, or a table."""


class CanAdapter(SignalAdapter[CanSettings]):
    settings_type = CanSettings

    def __init__(self, settings: CanSettings, context: AdapterContext) -> None:
        super().__init__(settings, context)
        blocks, mapped = read_map(settings.signals) if settings.signals else ([], [])
        self._image = ProcessImage(blocks, mapped, settings.ports, context, every_count=True)
        self._conversation: Conversation | None = None
        others = [kind for kind in events_of(settings.ports) if kind not in self._image.events]
        self._uses_isotp = bool(others)
        if others and settings.isotp is None:
            cause = f"no signals carry {others[0].__name__} of the port {others[0].port}; map it, or add an isotp table"
            raise SettingsError(("ports",), cause)
        for block in self._image.blocks:
            if settings.isotp and block.address in settings.isotp.addresses:
                raise SettingsError(("isotp",), f"has the identifier of {block.name}")
        if not others or any(block.source == "device" for block in self._image.blocks):
            self._image.require_heartbeat(settings.timeout_s)

    def open(self) -> None:
        super().open()
        timeout_s = self.settings.timeout_s
        self._pipe = self.settings.connect(self.context.end, timeout_s, self._closers)
        self._pipe.on_frame = self._take_block
        if self._uses_isotp:
            conversation = self._conversation = Conversation(self.context.end, self._pipe.write)
            self._keep_beating(lambda now_s: conversation.supervise(now_s, timeout_s))
        if self._image.blocks:
            self._keep_beating(self._beat)
        self._keep_reading(self._read)

    def reset(self) -> None:
        conversation = self._conversation
        if conversation:
            conversation.started = False
        super().reset()
        if conversation:
            conversation.restart()
            if self.context.end == "bench":
                self._await_answer(lambda: conversation.started)

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        for event in events:
            if type(event) in self._image.events:
                self._send_signals(event)
            elif self._conversation:
                self._conversation.say(event)
                self.sent += 1
            else:
                raise BenchError(f"no signals carry {type(event).__name__}")

    def confirm(self) -> None:
        super().confirm()
        if conversation := self._conversation:
            self._await_answer(conversation.is_answered)
            conversation.poll()
            self._await_answer(conversation.is_answered)

    def _write_block(self, block: Block, data: bytes) -> None:
        self._pipe.send_frame(block.address, data)

    def _read(self) -> None:
        for message in self._pipe.read():
            if self._conversation:
                with self._changed:
                    events = self._conversation.hear(message)
                    self._deliver(events, len(events))
            elif isinstance(message, Damage) and not self._image.silence_expected:
                raise BenchError(message.cause)
