"""The table of a `secure` adapter: the TCP address of each link."""

import socket
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import Any

from pydantic import Field

from ctcs_adapters.port_adapter import AdapterSettings, Overrides
from ctcs_adapters.stream.sockets import LOOPBACK, Host, address_text
from ctcs_protocol.declarations.base import Strict


class ServerAddress(Strict):
    """Where the server of one link listens, whether that is the device or the bench."""

    host: Host = LOOPBACK
    """The device's address if it is the server, and otherwise one of the bench's own."""
    port: int | None = Field(default=None, ge=1, le=65535)
    """The server's TCP port."""
    source: Host | None = None
    """Where the bench is the client: the address of its own that it calls from."""

    def __str__(self) -> str:
        return address_text(self.host, self.port or 0)


class SecureSettings(AdapterSettings):
    """Euroradio and RSSP-II on TCP. It carries the port `safety`."""

    radio: tuple[ServerAddress, ...] = Field(default=(), max_length=2)
    """An RBC's one address for trains, or the bench's address for each of an onboard's two terminals."""
    peers: dict[str, tuple[ServerAddress, ServerAddress]] = Field(default_factory=dict)
    """By the peer's name: the normal and the redundant link."""

    def resources(self) -> Sequence[str]:
        return sorted({str(address) for _, address in self._addresses() if address.port})

    def lacks_address(self) -> str:
        return next((key for key, address in self._addresses() if address.port is None), "")

    def improvise(self, closers: ExitStack) -> tuple[Overrides, Overrides]:
        # All are held at once, so that no port is picked twice.
        with ExitStack() as probes:

            def filled(addresses: Sequence[ServerAddress]) -> list[dict[str, Any]]:
                listeners = (probes.enter_context(socket.create_server((LOOPBACK, 0))) for _ in addresses)
                return [{"port": listener.getsockname()[1]} for listener in listeners]

            table = {"radio": filled(self.radio), "peers": {name: filled(links) for name, links in self.peers.items()}}
        return table, table

    def _addresses(self) -> Iterator[tuple[str, ServerAddress]]:
        yield from (("radio.port", address) for address in self.radio)
        yield from ((f"peers.{name}.port", address) for name, links in self.peers.items() for address in links)
