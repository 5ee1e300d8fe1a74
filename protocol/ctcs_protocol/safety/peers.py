"""The addressing of an RBC's trackside peers, from its line and its declarations."""

import zlib
from typing import NamedTuple

from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.declarations.safety import PeerSafety
from ctcs_protocol.ports.rbc import CbiFrame, CtcFrame, NeighbourFrame, TracksideFrame, TsrsFrame
from ctcs_protocol.safety.ale import RBC_APPLICATION
from ctcs_protocol.safety.pdu import Identity, IdType

FRAMES: dict[str, type[TracksideFrame]] = {kind.port: kind for kind in (CbiFrame, TsrsFrame, CtcFrame, NeighbourFrame)}
"""The trackside ports that RSSP-II guards."""
LINKS = (0, 1)


class PeerAddress(NamedTuple):
    port: str
    name: str
    identity: Identity
    application: int
    rbc_calls: bool | None
    """`None` where the standard, and not a declaration, says who calls."""


def trackside_peers(declared: RbcDeclarations) -> list[PeerAddress]:
    line, own = declared.line, declared.own_area
    cbis = sorted({each.cbi for each in line.section.values() if each.from_m < own.to_m and own.from_m < each.to_m})
    peers = []
    for port, name in (*((CbiFrame.port, name) for name in cbis), (TsrsFrame.port, "TSRS"), (CtcFrame.port, "CTC")):
        entry = declared.safety.peers.get(name) or PeerSafety(id=zlib.crc32(name.encode()) & 0xFFFFFF)
        peers.append(
            PeerAddress(port, name, Identity(entry.id_type, entry.id), entry.application_type, entry.rbc_calls)
        )
    for area in line.rbc.values():
        if area.name != own.name and area.from_m <= own.to_m and own.from_m <= area.to_m:
            rbc_calls = own.id < area.id if declared.safety.lower_id_calls else None
            identity = Identity(IdType.RBC, area.id)
            peers.append(PeerAddress(NeighbourFrame.port, area.name, identity, RBC_APPLICATION, rbc_calls))
    return peers
