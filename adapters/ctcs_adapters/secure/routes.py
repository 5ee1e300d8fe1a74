"""Matches a `secure` adapter's addresses with the links that the declarations ask for."""

from typing import Any, NamedTuple

from ctcs_adapters.port_adapter import End, SettingsError
from ctcs_adapters.secure.settings import SecureSettings, ServerAddress
from ctcs_adapters.secure.trackside import bench_calls
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.ports.radio import RadioEvent
from ctcs_protocol.ports.safety import SecurePorts
from ctcs_protocol.safety.peers import trackside_peers


class Route(NamedTuple):
    carries: str
    peer: str
    link: int
    address: ServerAddress
    server: End


def routes_of(settings: SecureSettings, declared: Any) -> list[Route]:
    secured, is_rbc = declared.safety.ports, isinstance(declared, RbcDeclarations)
    if settings.ports != (SecurePorts.port,):
        raise SettingsError(("ports",), 'must be ["safety"]; the ports behind it go in declared.safety.ports')
    if not secured:
        raise SettingsError((), "has nothing to carry until declared.safety.ports lists a port")
    needed = (1 if is_rbc else 2) if RadioEvent.port in secured else 0
    if len(settings.radio) != needed:
        counts = ("be left out, since declared.safety.ports has no radio", "list one address", "list two addresses")
        raise SettingsError(("radio",), f"must {counts[needed]}")
    server: End = "device" if is_rbc else "bench"
    routes = [Route(RadioEvent.port, "", link, address, server) for link, address in enumerate(settings.radio)]
    peers = {peer.name: peer for peer in trackside_peers(declared) if peer.port in secured} if is_rbc else {}
    if missing := [name for name in peers if name not in settings.peers]:
        raise SettingsError(("peers",), f"lacks the addresses of {', '.join(missing)}")
    for name, addresses in settings.peers.items():
        if name not in peers:
            raise SettingsError(("peers", name), f"is not a secured peer; those are {', '.join(peers) or 'none'}")
        server = "device" if bench_calls(peers[name], declared.own_area.id) else "bench"
        routes += [Route(peers[name].port, name, link, address, server) for link, address in enumerate(addresses)]
    return routes
