"""Euroradio: what the RBC does wrong in it, and what the onboard does about it."""

from typing import Literal

from ctcs_adapters.secure.radio import Centres
from ctcs_adapters.secure.wires import Party
from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.rbc import rbc_id
from ctcs_harness.steps import safety_terms as terms
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import UserError

_SAFETY = ("safety", "radio")


@action("the onboard's radio goes through the safety layer", needs=_SAFETY)
def secure_radio(bench: OnboardBench) -> None:
    """Before the onboard is switched on. Without this step it is secured only if `safety.ports` declares it."""
    if bench.now_ms:
        raise UserError("this step must come before any time passes")
    bench.gateway(bench.declared).secure(["radio"])


@action("the frames from the RBC {flaw}", needs=_SAFETY)
def spoil_frames(bench: OnboardBench, flaw: terms.Flaw) -> None:
    """Its data frames, on this connection and on later ones. A wrong MAC differs from the right one in one bit."""
    terms.spoil_frames(_party(bench), flaw)


@action("the RBC answers its next calls with {what}", needs=_SAFETY)
def spoil_handshake(bench: OnboardBench, what: terms.Handshake) -> None:
    """It goes on with a handshake whatever the onboard's MAC."""
    terms.spoil_handshake(_party(bench), what, bench.gateway(bench.declared).board.key("radio", rbc_id(1)))


@action("the frames from the RBC are {what}", needs=_SAFETY)
def record_or_replay(bench: OnboardBench, what: Literal["recorded", "replayed"]) -> None:
    """A replay is of all data frames since the recording began, under new transport sequence numbers."""
    if what == "recorded":
        _party(bench).recording = []
    else:
        terms.replay(_party(bench))


@action("the RBC repeats the last message of its handshake", needs=_SAFETY)
def repeat_handshake(bench: OnboardBench) -> None:
    """Its AR, on the connection that it has, under a new transport sequence number."""
    terms.repeat_handshake(_party(bench))


@check("the onboard breaks off its next handshake[ {when}]", needs=_SAFETY)
def breaks_off(bench: OnboardBench, when: Literal["at once"] | None = None) -> None:
    """Its next call, which must come within the declared `connection_retry_s`, ends without an AU3 being sent.

    At once is within the response time of the RBC's AU2. Otherwise the declared `connection_timeout_s` is allowed.
    """
    party, declared = _party(bench), bench.declared
    count = len(party.connections)
    bench.reach("a call", lambda: len(party.connections) > count, declared.connection_retry_s + 2 * bench.response_s)
    call = party.connections[count]

    def state() -> str:
        return "completed" if call.was_answered else "broken off" if call.ended else "pending"

    if when:
        bench.reach("an AU1 to answer", lambda: bool(call.handshake), declared.connection_timeout_s)
    bench.run_until(lambda: state() != "pending", (0 if when else declared.connection_timeout_s) + bench.response_s)
    bench.check("the handshake", "broken off", state(), state() == "broken off")


@check("every frame that the onboard has sent is sound", needs=_SAFETY)
def frames_are_sound(bench: OnboardBench) -> None:
    """In its format, its MAC and its direction flag."""
    terms.check_frames_are_sound(bench, "frames from the onboard", _party(bench))


def _party(bench: OnboardBench) -> Party:
    gateway = bench.gateway(bench.declared)
    if not gateway.secured or not isinstance(gateway.radio, Centres):
        raise UserError("the scenario has not said that the onboard's radio goes through the safety layer")
    return gateway.radio.party
