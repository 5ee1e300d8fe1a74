"""A device's links seen below the safety layer, as the bytes of TCP connections, and the keys that guard them."""

from dataclasses import dataclass, field

from ctcs_protocol.ports.base import PortEvent


@dataclass(frozen=True, slots=True)
class SecurePorts(PortEvent):
    """In: until the next reset, these ports cross as wires. Equipment that knows no other way ignores this."""

    port = "safety"
    ports: frozenset[str]


@dataclass(frozen=True, slots=True)
class WireEvent(PortEvent):
    """Whoever opens a wire numbers it: the bench with even numbers and the device with odd ones, each used once."""

    port = "safety"
    wire: int


@dataclass(frozen=True, slots=True)
class WireOpened(WireEvent):
    """In and out: a connection is opened for the port that `carries` names. To refuse it, close it.

    On the trackside, `link` is 0 for the normal and 1 for the redundant link to `peer`. On the radio, `peer` is empty,
    and `link` is an onboard's terminal.
    """

    carries: str
    peer: str = ""
    link: int = 0


@dataclass(frozen=True, slots=True)
class WireData(WireEvent):
    """In and out: the next bytes of the stream, which may be cut anywhere."""

    data: bytes


@dataclass(frozen=True, slots=True)
class WireClosed(WireEvent):
    """In and out: the connection is closed, or could not be opened."""


@dataclass(frozen=True, slots=True)
class KeyEvent(PortEvent):
    """From the key management system, about the peer with this identity on the port that `carries` names."""

    port = "keys"
    carries: str
    peer_id: int


@dataclass(frozen=True, slots=True)
class InstallKey(KeyEvent):
    """In: install or replace a key. It outlasts a power cut, and is in force after the next start at the latest."""

    algorithm: str
    key: bytes = field(repr=False)


@dataclass(frozen=True, slots=True)
class DeleteKey(KeyEvent):
    """In: delete a key, with the same timing as installing one."""
