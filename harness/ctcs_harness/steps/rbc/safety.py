"""Euroradio and RSSP-II: what the RBC's peers do wrong in them, and what the RBC does about it."""

from typing import Literal

from ctcs_adapters.secure.trackside import Mode, TracksideLink
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps import safety_terms as terms
from ctcs_harness.steps.rbc.arguments import Time
from ctcs_harness.steps.rbc.equipment import load_number
from ctcs_harness.steps.rbc.safety_parties import (
    SafeParty,
    SafePeer,
    connection_time_s,
    gateway,
    holder_of,
    is_running,
    peer_of,
    running_link,
)
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.safety.peers import FRAMES

_SAFETY = ("safety",)
_MODES: dict[str, Mode] = {"TTS": "tts", "EC": "ec"}


@action("the RBC's {links} through the safety layer", needs=_SAFETY)
def secure_links(bench: RbcBench, links: Literal["radio goes", "trackside links go"]) -> None:
    """Before the RBC is switched on. Without this step a port is secured only if `safety.ports` declares it."""
    if bench.now_ms:
        raise UserError("this step must come before any time passes")
    gateway(bench).secure(["radio"] if links == "radio goes" else FRAMES)


@action(
    "the RBC's trackside links go through the safety layer as number {nid_rbc} of region {nid_c}",
    needs=(*_SAFETY, "line-data"),
)
def secure_renumbered(bench: RbcBench, nid_rbc: int, nid_c: int) -> None:
    """The first step of a scenario with `@needs:plain-links`. Its peers keep their identities and their keys."""
    if bench.now_ms:
        raise UserError("this step must come before any time passes")
    if bench.has_gateway:
        raise UserError("the RBC cannot be renumbered once a port is secured; tag the scenario @needs:plain-links")
    load_number(bench, nid_rbc, nid_c)
    gateway(bench).secure(FRAMES)


@action("the frames from {party} {flaw}", needs=_SAFETY)
def spoil_frames(bench: RbcBench, party: SafeParty, flaw: terms.Flaw) -> None:
    """Its data frames, on this connection and on later ones. A wrong MAC differs from the right one in one bit."""
    terms.spoil_frames(holder_of(bench, party).party, flaw)


@action("{party} makes its next connections with {what}", needs=_SAFETY)
def spoil_handshake(bench: RbcBench, party: SafeParty, what: terms.Handshake) -> None:
    """It goes on with a handshake whatever the RBC's MAC. A trackside peer releases the connection that it has."""
    holder = holder_of(bench, party)
    holder.start_afresh()
    terms.spoil_handshake(holder.party, what, gateway(bench).board.key(holder.party.port, holder.id))


@action("{peer} connects again[ in {mode} mode]", needs=_SAFETY)
def connect_again(bench: RbcBench, peer: SafePeer, mode: Literal["TTS", "EC"] | None = None) -> None:
    """Without a mode, in the one that is right for it."""
    holder_of(bench, peer).start_afresh()
    found = peer_of(bench, peer)
    found.mode = _MODES[mode] if mode else found.usual_mode
    found.offset_errors_s, found.clock_loss = (0, 0), 0


@action("{peer} connects again and misstates its {bound} clock offset", needs=_SAFETY)
def misstate_offset(bench: RbcBench, peer: SafePeer, bound: Literal["minimum", "maximum"]) -> None:
    """In each start-up of TTS that the RBC begins, by twice `safety.max_offset_error_s` and 1 s."""
    found, error_s = peer_of(bench, peer), 2 * bench.declared.safety.max_offset_error_s + 1
    if found.calls or found.mode != "tts":
        raise Inconclusive(f"only a peer that the RBC calls in TTS mode reports its offsets, and {peer} is not one")
    holder_of(bench, peer).start_afresh()
    found.offset_errors_s = (-error_s, 0) if bound == "minimum" else (0, error_s)


@action("{peer} connects again with a slow clock", needs=_SAFETY)
def slow_the_clock(bench: RbcBench, peer: SafePeer) -> None:
    """In each `safety.offset_update_s` it loses a quarter of `safety.max_offset_error_s` or of `safety.max_age_s`,
    whichever is less."""
    found, values = peer_of(bench, peer), bench.declared.safety
    if found.mode != "tts":
        raise Inconclusive(f"only a peer in TTS mode sends the time of its clock, and {peer} is not one")
    holder_of(bench, peer).start_afresh()
    found.clock_loss = min(values.max_offset_error_s, values.max_age_s) / 4 / values.offset_update_s


@action("{party} repeats the last message of its handshake", needs=_SAFETY)
def repeat_handshake(bench: RbcBench, party: SafeParty) -> None:
    """Its AU3 or AR, on the connection that it has, under a new transport sequence number."""
    terms.repeat_handshake(holder_of(bench, party).party)
    bench.deliver()


@action("{peer} sends its data with a time stamp in place of the cycle counter", needs=_SAFETY)
def omit_counter(bench: RbcBench, peer: SafePeer) -> None:
    """On the EC connection that it has. Its empty frames still carry the counter."""
    running_link(peer_of(bench, peer)).timing.omits_counter = True


@action("the frames from {party} are {what}", needs=_SAFETY)
def record_or_replay(bench: RbcBench, party: SafeParty, what: Literal["recorded", "replayed"]) -> None:
    """A replay is of all data frames since the recording began, under new transport sequence numbers."""
    if what == "recorded":
        holder_of(bench, party).party.recording = []
    else:
        terms.replay(holder_of(bench, party).party)
        bench.deliver()


@action("the frames from {peer} are delayed by {amount} than the declared limit", needs=_SAFETY)
def delay_frames(bench: RbcBench, peer: SafePeer, amount: Literal["less", "more"]) -> None:
    """On this connection. For TTS, half of `max_age_s` or 1 s more than it. For EC, 2.5 cycles under or 1.5 over."""
    link, values = running_link(peer_of(bench, peer)), bench.declared.safety
    if link.mode == "tts":
        delay_s = values.max_age_s / 2 if amount == "less" else values.max_age_s + 1
    else:
        delay_s = max(0, values.ec_alarm_cycles + (-2.5 if amount == "less" else 1.5)) * values.ec_cycle_s
    link.delay_ms = round(delay_s * 1000)


@action("the frames from {peer} fall behind by degrees", needs=_SAFETY)
def delay_frames_gradually(bench: RbcBench, peer: SafePeer) -> None:
    """On this connection, in EC mode: by half a cycle more in each cycle, until 1.5 cycles over the declared limit."""
    link, values = running_link(peer_of(bench, peer)), bench.declared.safety
    for half_cycles in range(1, 2 * values.ec_alarm_cycles + 4):
        link.delay_ms = round(half_cycles * values.ec_cycle_s * 500)
        bench.run_for(values.ec_cycle_s)


@action("{peer} skips {amount} the declared window allows", needs=_SAFETY)
def skip_sequence_numbers(
    bench: RbcBench, peer: SafePeer, amount: Literal["as many sequence numbers as", "one sequence number more than"]
) -> None:
    """Before its next message."""
    window = bench.declared.safety.sequence_window
    running_link(peer_of(bench, peer)).timing.next_sequence += window if "more" in amount else window - 1


@check("the RBC has a safe connection with {peer}[ in {mode} mode]", needs=_SAFETY)
def is_connected(bench: RbcBench, peer: SafePeer, mode: Literal["TTS", "EC"] | None = None) -> None:
    """Within the declared `safety.connection_s` and a cycle, it is authenticated and carries timely messages."""
    found = peer_of(bench, peer)
    if mode and found.mode != _MODES[mode]:
        raise UserError(f"the scenario has {peer} use {found.mode.upper()} mode")
    bench.check_within(
        f"safe connection with {peer}",
        f"running in {found.mode.upper()} mode",
        lambda: is_running(found.live_link),
        connection_time_s(bench),
        lambda: terms.describe(found.party),
    )


@check("the RBC makes no safe connection with {peer} for {duration}", needs=_SAFETY)
def is_not_connected(bench: RbcBench, peer: SafePeer, duration: Time) -> None:
    """It never finishes the start-up of TTS or EC. At least one handshake must have begun in that time.

    An RBC that is the caller is watched for at least the time that it has declared for calling again.
    """
    found = peer_of(bench, peer)
    first = len(found.links) - bool(found.live_link)

    def refused() -> bool:
        # An RBC that calls sends its EC start unasked, so only what follows shows that it took the peer's.
        return not any(link.timing.is_up if found.calls else is_running(link) for link in found.links[first:])

    what = f"safe connection with {peer}"
    duration_s = duration.of(bench) if found.calls else max(duration.of(bench), connection_time_s(bench))
    bench.check_holds(what, "none", refused, duration_s, lambda: terms.describe(found.party))
    # A stranger's call may be turned away without a word.
    needs_no_answer = found.calls and found.party.mischief.is_stranger
    if not any(link.packets_heard or needs_no_answer for link in found.links[first:]):
        raise Inconclusive(f"there was no attempt at a {what} to refuse")


@check("the RBC keeps its safe connection with {peer} for {duration}", needs=_SAFETY)
def is_kept(bench: RbcBench, peer: SafePeer, duration: Time) -> None:
    """The same connection, on which it goes on sending."""
    _check_kept(bench, peer, _latest(bench, peer), duration.of(bench))


@check("the RBC keeps its safe connection with {peer} while that clock falls behind", needs=_SAFETY)
def is_kept_with_slow_clock(bench: RbcBench, peer: SafePeer) -> None:
    """Until the clock has lost more than `safety.max_age_s` and `safety.max_offset_error_s` together."""
    link, values = running_link(peer_of(bench, peer)), bench.declared.safety
    if not (loss := link.timing.clock_loss):
        raise Inconclusive(f"the clock of {peer} is not slow on this connection")
    _check_kept(bench, peer, link, (values.max_age_s + values.max_offset_error_s) / loss + bench.response_s)


def _check_kept(bench: RbcBench, peer: SafePeer, link: TracksideLink, duration_s: float) -> None:
    what = f"safe connection with {peer}"
    connection, before = link.connection, link.timing.messages_since_up
    bench.check_holds(what, "kept", lambda: connection.is_up, duration_s, lambda: terms.describe_connection(connection))
    heard = link.timing.messages_since_up - before
    bench.check(f"messages on the {what}", "at least one", str(heard), heard)


@check("the RBC releases its safe connection with {peer}", needs=_SAFETY)
def is_released(bench: RbcBench, peer: SafePeer) -> None:
    """Once the delayed frames, and two cycles more, have had time to come."""
    link = _latest(bench, peer)
    cycle_s = max(bench.declared.safety.ec_cycle_s, bench.declared.trackside_cycle_s)
    bench.check_within(
        f"safe connection with {peer}",
        "released by the RBC",
        lambda: link.ended_by_device,
        link.delay_ms / 1000 + 2 * cycle_s + bench.response_s,
        lambda: terms.describe_connection(link.connection),
    )


@check("every frame that the RBC has sent to {party} is sound", needs=_SAFETY)
def frames_are_sound(bench: RbcBench, party: SafeParty) -> None:
    """In its format, MAC and direction flag, and on the trackside in its sequence number and timeliness."""
    holder = holder_of(bench, party)
    terms.check_frames_are_sound(bench, f"frames to {party}", holder.party)
    if holder.peer:
        skipped = sum(link.timing.skipped_numbers for link in holder.peer.links)
        bench.check(f"sequence numbers left out towards {party}", "0", str(skipped), not skipped)


@action("{peer} no longer answers delay checks", needs=_SAFETY)
def ignore_delay_checks(bench: RbcBench, peer: SafePeer) -> None:
    """On the EC connection that it has. Its frames still come in every cycle."""
    running_link(peer_of(bench, peer)).timing.answers_delay_checks = False


@check("the RBC makes a delay check on {peer}, and releases the connection for want of an answer", needs=_SAFETY)
def gives_up_unanswered(bench: RbcBench, peer: SafePeer) -> None:
    """The check comes within `safety.ec_delay_check_s`, and the end within `safety.ec_answer_s` of it."""
    link, values = _latest(bench, peer), bench.declared.safety
    if link.timing.answers_delay_checks:
        raise UserError(f"the scenario has not said that {peer} no longer answers delay checks")
    slack_s = bench.declared.trackside_cycle_s + bench.response_s

    def asked() -> str:
        return "none" if link.timing.unanswered_since_ms is None else "one"

    limit_s = values.ec_delay_check_s + slack_s
    bench.check_within(f"a delay check on {peer}", "one", lambda: asked() == "one", limit_s, asked)
    bench.check_within(
        f"safe connection with {peer}",
        "released by the RBC",
        lambda: link.ended_by_device,
        values.ec_answer_s + bench.response_s,
        lambda: terms.describe_connection(link.connection),
    )


@check("the lower identity of the RBC and {peer} is the server", needs=_SAFETY)
def lower_is_server(bench: RbcBench, peer: SafePeer) -> None:
    """The bench takes only the part that is left to it, so the connection shows which part the RBC has."""
    found = peer_of(bench, peer)
    due = "server" if found.rbc.number < found.address.identity.number else "client"

    def part() -> str:
        if is_running(found.live_link):
            return "server" if found.calls else "client"
        return next(iter(found.party.objections), terms.describe(found.party))

    bench.check_within(f"the RBC's part towards {peer}", due, lambda: part() == due, connection_time_s(bench), part)


@check("the RBC has made no call to {peer}", needs=_SAFETY)
def has_not_called(bench: RbcBench, peer: SafePeer) -> None:
    """Since the scenario began, towards a peer whose server it is."""
    found = peer_of(bench, peer)
    if not found.calls:
        raise Inconclusive(f"the lab has the RBC call {peer}")
    bench.check(f"links that the RBC opened to {peer}", "0", str(found.stray_calls), not found.stray_calls)


def _latest(bench: RbcBench, peer: str) -> TracksideLink:
    """The connection that was there at the stimulus: a later one may already have taken its place."""
    found = peer_of(bench, peer)
    earlier = [link for link in found.links if link.made_ms <= bench.stimulus_ms and is_running(link)]
    if not earlier:
        raise Inconclusive(f"{peer} had no safe connection with the RBC: {terms.describe(found.party)}")
    return earlier[-1]
