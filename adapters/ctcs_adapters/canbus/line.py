"""A CAN bus, through python-can, with one ISO-TP connection on it."""

import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, Self

from pydantic import Field, field_validator, model_validator

from ctcs_adapters.port_adapter import End, Overrides
from ctcs_adapters.stream.framing import MAX_MESSAGE_BYTES, Damage
from ctcs_adapters.stream.null_modem import null_modem
from ctcs_adapters.stream.serial_line import device_name
from ctcs_adapters.suggestions import suggest
from ctcs_adapters.threaded import READ_WAIT_S
from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import BenchError

if TYPE_CHECKING:
    import isotp

EXTENDED = 1 << 31
"""Marks a 29-bit identifier in an address, as DBC files do."""


class IsoTpTable(Strict):
    """One ISO-TP connection with normal addressing."""

    to_device: int = Field(ge=0, lt=2**29)
    """The identifier on which the bench sends."""
    from_device: int = Field(ge=0, lt=2**29)
    """The identifier on which the bench receives."""
    extended: bool = False
    """Whether both are 29-bit identifiers."""

    @model_validator(mode="after")
    def _check_identifiers(self) -> Self:
        if self.to_device == self.from_device:
            raise ValueError("to_device and from_device must differ")
        if max(self.to_device, self.from_device) >= 2**11 and not self.extended:
            raise ValueError("an identifier above 0x7FF needs extended = true")
        return self

    @property
    def addresses(self) -> tuple[int, int]:
        mark = EXTENDED if self.extended else 0
        return self.to_device | mark, self.from_device | mark


class CanLine(Strict):
    """A CAN bus."""

    interface: str
    """Any of python-can's interfaces, such as `socketcan`, `pcan`, `kvaser`, `vector`, `canalystii` or `slcan`."""
    channel: str | int | None = None
    """The interface's name for the bus, such as `can0`, `PCAN_USBBUS1`, `0` or `COM4`."""
    bitrate: int | None = Field(default=None, ge=5000, le=1_000_000)
    """Bits per second. Without it, the interface's own setting stands."""
    options: dict[str, str | int | float | bool] = Field(default_factory=dict)
    """Further arguments for the interface, as python-can names them."""
    isotp: IsoTpTable | None = None
    """The connection for messages that are not signals."""

    @field_validator("interface")
    @classmethod
    def _check_interface(cls, name: str) -> str:
        from can.interfaces import VALID_INTERFACES

        if name not in VALID_INTERFACES:
            raise ValueError(f'python-can has no interface "{name}"{suggest(name, VALID_INTERFACES)}')
        return name

    @model_validator(mode="after")
    def _check_channel(self) -> Self:
        if self.channel is None and self.interface != "slcan":
            raise ValueError("needs a channel")
        if own := sorted({"interface", "channel", "bitrate"}.intersection(self.options)):
            raise ValueError(f"{own[0]} has a key of its own, outside options")
        return self

    def resources(self) -> Sequence[str]:
        if self.channel is None:
            return ()
        channel = str(self.channel)
        return (device_name(channel.partition("@")[0]) if self.interface == "slcan" else f"{self.interface} {channel}",)

    def lacks_address(self) -> str:
        return "channel" if self.channel is None else ""

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]:
        bench, device = closers.enter_context(null_modem())
        return {"channel": bench}, {"channel": device}

    def connect(self, end: End, timeout_s: float, closers: ExitStack) -> "CanPipe":
        return CanPipe(self, end, timeout_s, closers)


class CanPipe:
    """Messages are ISO-TP's. Every other frame goes to `on_frame`, from within `read`."""

    def __init__(self, line: CanLine, end: End, timeout_s: float, closers: ExitStack) -> None:
        import can

        self.on_frame: Callable[[int, bytes], None] = lambda address, data: None
        self._message_type = can.Message
        self._timeout_s = timeout_s
        self._sending = threading.Lock()
        self._segmenting = threading.Lock()
        self._arrived: list[isotp.CanMessage] = []
        self._damage: list[Damage] = []
        options = {**line.options, **({"bitrate": line.bitrate} if line.bitrate else {})}
        try:
            bus = can.Bus(line.channel, line.interface, None, True, **options)
        except Exception as error:  # each vendor's driver has errors of its own
            cause = f"{error} ({error.__cause__})" if error.__cause__ else error
            raise BenchError(f"{line.interface} {line.channel} cannot be opened: {cause}") from error
        self._bus = closers.enter_context(bus)
        self._own_address: int | None = None
        self._layer: isotp.TransportLayerLogic | None = None
        if line.isotp:
            self._start_isotp(line.isotp, end)

    def send_frame(self, address: int, data: bytes) -> None:
        frame = self._message_type(
            arbitration_id=address & ~EXTENDED, is_extended_id=address >= EXTENDED, data=data, is_fd=len(data) > 8
        )
        with self._sending:
            self._bus.send(frame, self._timeout_s)

    def write(self, message: bytes) -> None:
        """Only the first frame leaves now. `read` sends the others as the far end asks for them."""
        assert self._layer is not None
        if len(message) > MAX_MESSAGE_BYTES:
            raise BenchError(f"a message of {len(message):,} bytes is above the limit of {MAX_MESSAGE_BYTES:,}")
        with self._segmenting:
            self._layer.send(message)
            self._layer.process()

    def read(self) -> Sequence[bytes | Damage]:
        frame = self._bus.recv(READ_WAIT_S)
        if frame is not None and frame.is_error_frame:
            return [Damage("the bus has error frames (the cable, its termination or the bit rate)")]
        if frame is None or frame.is_remote_frame:
            return self._run_isotp()
        address = frame.arbitration_id | (EXTENDED if frame.is_extended_id else 0)
        if address != self._own_address:
            self.on_frame(address, bytes(frame.data))
            return self._run_isotp()
        from isotp import CanMessage

        self._arrived.append(CanMessage(frame.arbitration_id, frame.dlc, bytes(frame.data), frame.is_extended_id))
        return self._run_isotp()

    def _start_isotp(self, table: IsoTpTable, end: End) -> None:
        import isotp

        sending, self._own_address = table.addresses if end == "bench" else table.addresses[::-1]
        mode = isotp.AddressingMode.Normal_29bits if table.extended else isotp.AddressingMode.Normal_11bits
        # Half, so that a transfer that began before the far end was there is over before that end gives up.
        timeout_ms = round(self._timeout_s * 500)

        def note(error: Exception) -> None:
            # The device's end often talks to an empty bus. It is for the bench to notice what it missed.
            if end == "bench" or not isinstance(error, isotp.FlowControlTimeoutError):
                self._damage.append(Damage(f"ISO-TP: {error}"))
            if self._layer:
                self._layer.clear_tx_queue()

        self._layer = isotp.TransportLayerLogic(
            rxfn=lambda wait_s: self._arrived.pop(0) if self._arrived else None,
            txfn=lambda frame: self.send_frame(sending, bytes(frame.data)),
            address=isotp.Address(mode, txid=sending & ~EXTENDED, rxid=self._own_address & ~EXTENDED),
            error_handler=note,
            params={
                "blocksize": 0,
                "max_frame_size": MAX_MESSAGE_BYTES,
                "rx_flowcontrol_timeout": timeout_ms,
                "rx_consecutive_frame_timeout": timeout_ms,
            },
        )
        # The error handler reports everything that the layer would log.
        self._layer.logger.disabled = True

    def _run_isotp(self) -> list[bytes | Damage]:
        layer = self._layer
        found: list[bytes | Damage] = []
        while layer is not None:
            with self._segmenting:
                layer.process()
                while (message := layer.recv()) is not None:
                    found.append(bytes(message))
                found += self._damage
                self._damage.clear()
                pause_s = layer.next_cf_delay()
            if pause_s is None:
                break
            time.sleep(pause_s)
        return found
