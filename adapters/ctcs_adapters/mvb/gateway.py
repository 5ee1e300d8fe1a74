"""The messages between the bench and an MVB gateway. No gateway's protocol is public, so this one is our own."""

import struct
from collections.abc import Sequence
from typing import Protocol

from ctcs_adapters.kinds import load_plugin
from ctcs_protocol.errors import BenchError

GATEWAY_GROUP = "ctcs.mvb_gateways"

_CONFIGURE, _DATA, _FAULT = 1, 2, 3
_PORT = struct.Struct(">HBHB")
_DATA_HEADER = struct.Struct(">BH")


class MvbPort(Protocol):
    @property
    def address(self) -> int: ...
    @property
    def size(self) -> int: ...
    @property
    def period_ms(self) -> int: ...
    @property
    def source(self) -> str:
        """`bench` or `device`."""


class Gateway(Protocol):
    """One is made, with no arguments, for each opening of a link."""

    def configure(self, ports: Sequence[MvbPort]) -> Sequence[bytes]:
        """The messages that set the gateway up, sent before each scenario."""

    def write(self, address: int, data: bytes) -> bytes:
        """The message that sets a source port's content."""

    def read(self, message: bytes) -> Sequence[tuple[int, bytes]]:
        """The address and content of each sink port in a message. Raises `BenchError` for a fault."""


class OwnGateway:
    def configure(self, ports: Sequence[MvbPort]) -> Sequence[bytes]:
        entries = (
            _PORT.pack(port.address, port.size.bit_length() - 2, port.period_ms, port.source == "bench")
            for port in ports
        )
        return [bytes([_CONFIGURE]) + b"".join(entries)]

    def write(self, address: int, data: bytes) -> bytes:
        return _DATA_HEADER.pack(_DATA, address) + data

    def read(self, message: bytes) -> Sequence[tuple[int, bytes]]:
        kind = message[0] if message else None
        if kind == _DATA and len(message) > _DATA_HEADER.size:
            return [(_DATA_HEADER.unpack_from(message)[1], message[_DATA_HEADER.size :])]
        if kind == _CONFIGURE:
            return []  # Only `ctcs serve` gets this, and it has the same signal map.
        if kind == _FAULT:
            raise BenchError(f"the gateway reports: {message[1:200].decode('utf-8', 'replace')}")
        raise BenchError(f"the gateway sent an unknown message: {message[:8].hex(' ')}")


def new_gateway(name: str) -> Gateway:
    gateway: Gateway = load_plugin("gateway", name, {"ctcs": f"{__name__}:OwnGateway"}, GATEWAY_GROUP)()
    return gateway
