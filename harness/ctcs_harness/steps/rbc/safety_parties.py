"""Finds the train or trackside peer that a safety step names, and the bench's end of its safe connection."""

from dataclasses import dataclass
from typing import Annotated

from ctcs_adapters.secure.gateway import Gateway
from ctcs_adapters.secure.radio import Trains
from ctcs_adapters.secure.trackside import TracksideLink, TracksidePeer
from ctcs_adapters.secure.wires import Party
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.phrases import Syntax
from ctcs_harness.steps.rbc.arguments import named
from ctcs_harness.steps.safety_terms import describe
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.line.elements import NAME_PATTERN

_PEER = f"the (?:TSRS|CTC)|(?:interlocking|neighbour) {NAME_PATTERN}"
_PEER_WORDS = "the TSRS, the CTC, interlocking NAME or neighbour NAME"

SafePeer = Annotated[str, Syntax(_PEER, str, _PEER_WORDS)]
SafeParty = Annotated[str, Syntax(f"train [0-9]{{1,4}}|{_PEER}", str, f"train N, {_PEER_WORDS}")]


@dataclass(frozen=True)
class Holder:
    """Whoever shares a key with the RBC."""

    party: Party
    id: int
    peer: TracksidePeer | None = None

    def start_afresh(self) -> None:
        """A peer drops its connection, and with it anything done the old way. A train waits to be told to call."""
        if self.peer and (link := self.peer.live_link):
            link.release()


def gateway(bench: RbcBench) -> Gateway:
    return bench.gateway(bench.declared)


def peer_of(bench: RbcBench, text: str) -> TracksidePeer:
    peers = {name: peer for (_, name), peer in gateway(bench).peers.items()}
    if not peers:
        raise UserError("the scenario has not said that the RBC's trackside links go through the safety layer")
    return named(peers, "safe link to", text.split()[1])


def holder_of(bench: RbcBench, text: str) -> Holder:
    word, name = text.split()
    if word != "train":
        peer = peer_of(bench, text)
        return Holder(peer.party, peer.address.identity.number, peer)
    radio, engine_id = gateway(bench).radio, bench.trains[int(name)].engine_id
    if "radio" not in gateway(bench).secured or not isinstance(radio, Trains):
        raise UserError("the scenario has not said that the RBC's radio goes through the safety layer")
    return Holder(radio.parties[engine_id], engine_id)


def is_running(link: TracksideLink | None) -> bool:
    """The RBC has gone through both start-ups, and has sent a timely message after them."""
    return link is not None and link.timing.messages_since_up > 0


def running_link(peer: TracksidePeer) -> TracksideLink:
    link = peer.live_link
    if link is None or not is_running(link):
        raise Inconclusive(f"{peer.address.name} has no safe connection with the RBC: {describe(peer.party)}")
    return link


def connection_time_s(bench: RbcBench) -> float:
    """The declared time, the bench's own pause before it calls again, and a first message."""
    return bench.declared.safety.connection_s + 1 + bench.declared.trackside_cycle_s + bench.response_s
