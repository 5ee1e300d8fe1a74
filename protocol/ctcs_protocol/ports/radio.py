"""The train-to-RBC radio, seen above the safety layer."""

from dataclasses import dataclass

from ctcs_protocol.ports.base import PortEvent


@dataclass(frozen=True, slots=True)
class RadioEvent(PortEvent):
    """Both ends use the same events, and `link` tells connections apart.

    At an onboard it is the mobile terminal, 0 or 1. At an RBC it is a channel number that the caller picks.
    """

    port = "radio"
    link: int


@dataclass(frozen=True, slots=True)
class RegistrationRequest(RadioEvent):
    """Out of an onboard: the terminal is told to register with this network."""

    network_id: str


@dataclass(frozen=True, slots=True)
class RegistrationStatus(RadioEvent):
    """Into an onboard: the terminal is, or no longer is, registered."""

    registered: bool


@dataclass(frozen=True, slots=True)
class ConnectRequest(RadioEvent):
    """The caller asks for a safe connection. `rbc_id` is NID_C and NID_RBC in 24 bits."""

    engine_id: int
    rbc_id: int
    number: str


@dataclass(frozen=True, slots=True)
class ConnectConfirm(RadioEvent):
    """The safe connection is up."""


@dataclass(frozen=True, slots=True)
class Disconnect(RadioEvent):
    """The connection is refused or released; or, if not `orderly`, lost with no word from the far end."""

    orderly: bool = True


@dataclass(frozen=True, slots=True)
class LinkAlive(RadioEvent):
    """A safety layer frame with no application message in it."""


@dataclass(frozen=True, slots=True)
class RadioMessage(RadioEvent):
    """One application message, as bits."""

    data: bytes
