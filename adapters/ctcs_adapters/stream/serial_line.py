"""A serial line, through pyserial."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Literal

from pydantic import Field

from ctcs_adapters.port_adapter import End, Overrides
from ctcs_adapters.stream.framing import FramingName, new_framing
from ctcs_adapters.stream.null_modem import null_modem
from ctcs_adapters.stream.pipes import FramedPipe, MessagePipe
from ctcs_adapters.threaded import READ_WAIT_S
from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.errors import BenchError


class SerialLine(Strict):
    """A serial line."""

    url: str | None = Field(default=None, min_length=1, pattern=r"^[ -~]+$")
    """A port such as `COM3` or `/dev/ttyUSB0`, or any URL that pyserial takes, such as `rfc2217://10.0.0.9:4001`."""
    baud: int = Field(default=115_200, ge=300, le=12_000_000)
    """Bits per second. A character always has 8 data bits."""
    parity: Literal["none", "even", "odd"] = "none"
    stop_bits: Literal[1, 2] = 1
    rts_cts: bool = False
    """Hardware flow control."""
    framing: FramingName = "ctcs"
    """Ours, or a name in the entry point group `ctcs.framings`."""

    def resources(self) -> Sequence[str]:
        return (device_name(self.url),) if self.url else ()

    def lacks_address(self) -> str:
        return "" if self.url else "url"

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]:
        bench, device = closers.enter_context(null_modem())
        return {"url": bench}, {"url": device}

    def connect(self, end: End, timeout_s: float, closers: ExitStack) -> MessagePipe:
        return FramedPipe(_SerialPipe(self, timeout_s, closers), new_framing(self.framing))


def device_name(url: str) -> str:
    """One name for a port, however it was written."""
    return os.path.realpath(url) if url.startswith("/") else url.upper() if url.upper().startswith("COM") else url


class _SerialPipe:
    def __init__(self, line: SerialLine, timeout_s: float, closers: ExitStack) -> None:
        import serial

        url = line.url or ""
        try:
            port = serial.serial_for_url(
                url,
                baudrate=line.baud,
                parity=line.parity[0].upper(),
                stopbits=line.stop_bits,
                rtscts=line.rts_cts,
                timeout=READ_WAIT_S,
                # pyserial refuses a write time-out on RFC 2217, whose socket has one of its own.
                write_timeout=None if url.lower().startswith("rfc2217:") else timeout_s,
                exclusive=True,
            )
        except Exception as error:  # termios raises an error type of its own for settings that a port lacks
            raise BenchError(f"{url} cannot be opened: {getattr(error, 'strerror', None) or error}") from error
        self._port = closers.enter_context(port)

    def read(self) -> bytes:
        first = self._port.read(1)
        return bytes(first + self._port.read(self._port.in_waiting)) if first else b""

    def write(self, data: bytes) -> None:
        self._port.write(data)
