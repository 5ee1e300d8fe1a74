"""The trackside links, and the TSRS's initialisation of the RBC."""

from typing import Annotated, Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.peer import Peer
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.rbc.arguments import named
from ctcs_harness.steps.registry import action
from ctcs_harness.unplayable import Unplayable
from ctcs_protocol.line.elements import NAME_PATTERN
from ctcs_protocol.trackside.messages import TracksideMessage, TsrInitialise, TsrRefresh
from ctcs_reports.verdicts import Verdict

PeerName = Annotated[
    str, Syntax(f"the (?:TSRS|CTC|CSM)|interlocking {NAME_PATTERN}", str, "the TSRS, CTC or CSM, or interlocking NAME")
]
Command = Annotated[type[TracksideMessage], one_of({"initialisation command": TsrInitialise, "refresh": TsrRefresh})]


@action("the TSRS withholds its {command}", needs=("tsrs",))
def withhold(bench: RbcBench, command: Command) -> None:
    """The refresh is the list of TSRs in force, which comes before the initialisation command."""
    bench.tsrs.withheld.add(command)


@action("the TSRS completes the initialisation", needs=("tsrs",))
def complete_initialisation(bench: RbcBench) -> None:
    bench.tsrs.withheld.clear()
    bench.run_until(bench.tsrs.is_initialised, 2 * (bench.declared.trackside_cycle_s + bench.response_s))


@action("the link from {peer} {change}")
def change_link(bench: RbcBench, peer: PeerName, change: Literal["falls silent", "is restored"]) -> None:
    """The silence begins with one last message."""
    if change == "falls silent":
        connected_peer(bench, peer).fall_silent()
    else:
        connected_peer(bench, peer).resume()
    bench.deliver()


def connected_peer(bench: RbcBench, text: str) -> Peer:
    """A step's argument says which port it needs, so the scenario's tags may not."""
    peer = named({peer.name: peer for peer in bench.peers.values()}, "link to", text.split()[1])
    if peer.port not in bench.ports:
        raise Unplayable(Verdict.NOT_RUN, f"the lab does not connect the port {peer.port}")
    return peer
