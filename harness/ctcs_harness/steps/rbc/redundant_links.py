"""The normal and the redundant link of a trackside connection."""

from typing import Annotated, Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.rbc.safety_parties import SafePeer, peer_of, running_link
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import UserError

_SAFETY = ("safety",)
_NAMES = ("normal", "redundant")

Link = Annotated[int, one_of({name: number for number, name in enumerate(_NAMES)})]


@action("the {link} link from {peer} {change}", needs=_SAFETY)
def change_link(bench: RbcBench, link: Link, peer: SafePeer, change: Literal["falls silent", "is restored"]) -> None:
    """The silence begins with one last frame, and the TCP connection stays open."""
    found = peer_of(bench, peer)
    if change == "falls silent":
        if live := found.live_link:
            live.given_up_ms.pop(link, None)
            running_link(found).timing.send(bench.now_ms, b"")
        found.silent_links.add(link)
    else:
        found.silent_links.discard(link)
    bench.deliver()


@check("{peer} hears the RBC on both links", needs=_SAFETY)
def sends_on_both(bench: RbcBench, peer: SafePeer) -> None:
    """Packets of one safe connection come on the normal and on the redundant link, within a cycle."""
    heard = running_link(peer_of(bench, peer)).packets_heard
    before = heard.copy()

    def links() -> list[str]:
        return [name for number, name in enumerate(_NAMES) if heard[number] > before[number]]

    bench.check_within(
        f"links on which the RBC sends to {peer}",
        "normal and redundant",
        lambda: len(links()) == len(_NAMES),
        bench.declared.safety.connection_s + bench.declared.trackside_cycle_s + bench.response_s,
        lambda: " and ".join(links()) or "none",
    )


@check("the RBC gives up the {link} link from {peer} after the declared silence and not before", needs=_SAFETY)
def gives_up(bench: RbcBench, link: Link, peer: SafePeer) -> None:
    """It closes the link, or raises an alarm about the peer, from 1 s before `safety.link_silence_s` on."""
    found = peer_of(bench, peer)
    if link not in found.silent_links:
        raise UserError(f"the scenario has not silenced that link from {peer}")
    live = running_link(found)

    def state() -> str:
        alarms = (alarm for at, alarm in bench.alarms if bench.is_new(at) and alarm.active)
        has_alarm = any(alarm.source == found.address.name for alarm in alarms)
        return "given up" if link in live.given_up_ms or has_alarm else "kept"

    what = f"the {_NAMES[link]} link from {peer}"
    bench.check_holds(what, "kept", lambda: state() == "kept", bench.declared.safety.link_silence_s - 1, state)
    bench.check_within(what, "given up", lambda: state() == "given up", 1 + bench.response_s, state)
