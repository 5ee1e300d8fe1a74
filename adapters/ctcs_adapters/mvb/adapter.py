"""The adapter `mvb`."""

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Self

from pydantic import model_validator

from ctcs_adapters.canbus.line import CanLine
from ctcs_adapters.mvb.datasets import MvbSignals, read_map
from ctcs_adapters.mvb.gateway import new_gateway
from ctcs_adapters.port_adapter import AdapterContext, Overrides, SettingsError
from ctcs_adapters.signals.adapter import SignalAdapter, SignalSettings
from ctcs_adapters.signals.image import ProcessImage
from ctcs_adapters.signals.mapping import events_of
from ctcs_adapters.signals.wires import Block
from ctcs_adapters.stream.framing import Damage
from ctcs_adapters.stream.pipes import Line
from ctcs_adapters.stream.serial_line import SerialLine
from ctcs_adapters.stream.sockets import TcpLine
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.ports.base import PortEvent


class MvbSettings(SignalSettings):
    """Ports as MVB process data, through a gateway."""

    signals: MvbSignals
    """A signal map: a shipped one's name, a path, or a table."""
    gateway: str = "ctcs"
    """The gateway's messages: ours, or a name in the entry point group `ctcs.mvb_gateways`."""
    tcp: TcpLine | None = None
    """The way to the gateway. Give one of these three."""
    serial: SerialLine | None = None
    can: CanLine | None = None

    @model_validator(mode="after")
    def _check_line(self) -> Self:
        if [self.tcp, self.serial, self.can].count(None) != 2:
            raise ValueError("needs exactly one of the tables tcp, serial and can, which says where the gateway is")
        if self.can and not self.can.isotp:
            raise ValueError("a gateway on CAN needs can.isotp")
        return self

    @property
    def line_key(self) -> str:
        return "tcp" if self.tcp else "serial" if self.serial else "can"

    @property
    def line(self) -> Line:
        line: Line = getattr(self, self.line_key)
        return line

    def resources(self) -> Sequence[str]:
        return self.line.resources()

    def lacks_address(self) -> str:
        key = self.line.lacks_address()
        return key and f"{self.line_key}.{key}"

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]:
        bench, device = self.line.improvise(closers)
        return {self.line_key: bench}, {self.line_key: device}


class MvbAdapter(SignalAdapter[MvbSettings]):
    settings_type = MvbSettings

    def __init__(self, settings: MvbSettings, context: AdapterContext) -> None:
        super().__init__(settings, context)
        self._image = ProcessImage(*read_map(settings.signals), settings.ports, context, every_count=False)
        for kind in events_of(settings.ports):
            if kind not in self._image.events:
                raise SettingsError(
                    ("ports",), f"the signal map does not carry {kind.__name__} of the port {kind.port}"
                )
        self._image.require_heartbeat(settings.timeout_s)
        try:
            self._gateway = new_gateway(settings.gateway)
        except UserError as error:
            raise SettingsError(("gateway",), str(error)) from None
        self._in_step = False

    def open(self) -> None:
        super().open()
        self._pipe = self.settings.line.connect(self.context.end, self.settings.timeout_s, self._closers)
        self._keep_reading(self._read)
        self._configure()
        self._keep_beating(self._beat)

    def reset(self) -> None:
        self._configure()
        super().reset()

    def send(self, now_ms: int, events: Sequence[PortEvent]) -> None:
        for event in events:
            self._send_signals(event)

    def _configure(self) -> None:
        if self.context.end == "bench":
            with self._writing:
                for message in self._gateway.configure(self._image.blocks):
                    self._pipe.write(message)

    def _write_block(self, block: Block, data: bytes) -> None:
        self._pipe.write(self._gateway.write(block.address, data))

    def _read(self) -> None:
        for message in self._pipe.read():
            if not isinstance(message, Damage):
                self._in_step = True
                for address, data in self._gateway.read(message):
                    self._take_block(address, data)
            elif self._in_step:  # A line that is opened while the gateway talks starts in the middle of a frame.
                raise BenchError(message.cause)
