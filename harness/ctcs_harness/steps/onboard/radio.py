"""How the network and the RBCs behave, and what the onboard does with its connections."""

from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench, routes
from ctcs_harness.bench.onboard.network import TERMINALS
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.bench.onboard.rbc import Request
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.terms import RbcNumber
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.language.codes import Down, Up
from ctcs_protocol.ports.radio import ConnectRequest, Disconnect, RegistrationRequest

_RADIO = ("radio",)

Terminals = Annotated[tuple[int, ...], one_of({"terminal 1": (0,), "terminal 2": (1,), "each terminal": TERMINALS})]


@action("{terminals} {change} the network", needs=_RADIO)
def network_changes(bench: OnboardBench, terminals: Terminals, change: Literal["loses", "finds"]) -> None:
    for terminal in terminals:
        bench.network.cover(terminal, change == "finds")


@action("the network {habit} registrations", needs=_RADIO)
def treats_registrations(bench: OnboardBench, habit: Literal["answers", "ignores"]) -> None:
    """While it ignores them, no terminal is told whether it is registered."""
    bench.network.answers_registrations = habit == "answers"


@action("{rbc} {habit} calls", needs=_RADIO)
def treats_calls(bench: OnboardBench, rbc: RbcNumber, habit: Literal["accepts", "refuses", "ignores"]) -> None:
    bench.network.rbcs[rbc].calls = habit


@action("{rbc} {habit} {request}", needs=_RADIO)
def answers(
    bench: OnboardBench, rbc: RbcNumber, habit: Literal["answers", "does not answer"], request: Request
) -> None:
    """To begin with it answers them all, and authorises shunting."""
    unanswered = bench.network.rbcs[rbc].unanswered
    (unanswered.discard if habit == "answers" else unanswered.add)(request)


@action("{rbc} has system version {major}.{minor}", needs=_RADIO)
def has_version(bench: OnboardBench, rbc: RbcNumber, major: int, minor: int) -> None:
    bench.network.rbcs[rbc].version = major << 4 | minor


@action("{rbc} falls silent", needs=_RADIO)
def falls_silent(bench: OnboardBench, rbc: RbcNumber) -> None:
    """It sends one last message now, and from then on only what a step tells it to. It still accepts calls."""
    sender = bench.network.rbcs[rbc]
    sender.send(Down.GENERAL)
    sender.silent = True


@action("{rbc} speaks again", needs=_RADIO)
def speaks_again(bench: OnboardBench, rbc: RbcNumber) -> None:
    """Waits for a safe connection, and sends a message at once."""
    sender = bench.network.rbcs[rbc]
    limit_s = bench.declared.connection_retry_s + routes.exchanges_s(bench, 2)
    bench.reach(f"a safe connection to {sender}", lambda: sender.terminal is not None, limit_s)
    sender.silent = False
    sender.send(Down.GENERAL)


@action("the connection to {rbc} is {how}", needs=_RADIO)
def connection_ends(bench: OnboardBench, rbc: RbcNumber, how: Literal["lost", "released by it"]) -> None:
    bench.network.break_connection(bench.network.rbcs[rbc], orderly=how != "lost")


@observation("the onboard {verb} {terminals} to register[ with network {network_id}]", needs=_RADIO)
def tells_to_register(
    bench: OnboardBench,
    verb: Literal["tells", "does not tell"],
    terminals: Terminals,
    network_id: str | None = None,
) -> Expectation:
    def for_terminal(terminal: int) -> Expectation:
        def matches(sighting: Sighting) -> bool:
            event = sighting.event
            is_request = isinstance(event, RegistrationRequest) and network_id in (None, event.network_id)
            return is_request and getattr(event, "link", None) == terminal

        expected = f"a registration of terminal {terminal + 1}"
        return moment(bench, "the radio", expected, matches, _describe, verb == "tells")

    each = [for_terminal(terminal) for terminal in terminals]
    return Expectation(
        "the radio",
        " and ".join(one.expected for one in each),
        lambda: all(one.holds() for one in each),
        lambda: "; ".join(one.observed() for one in each),
        verb != "tells",
    )


@observation("the onboard {verb} {rbc}", needs=_RADIO)
def calls_or_hangs_up(
    bench: OnboardBench,
    verb: Literal["calls", "does not call", "releases its connection to", "does not release its connection to"],
    rbc: RbcNumber,
) -> Expectation:
    """A call counts if it has that RBC's identity and number."""
    kind, noun = (ConnectRequest, "call") if "call" in verb else (Disconnect, "release")
    return moment(
        bench,
        "the radio",
        f"a {noun} to {bench.network.rbcs[rbc]}",
        lambda sighting: isinstance(sighting.event, kind) and sighting.rbc == rbc,
        _describe,
        "not" not in verb,
    )


@check("the onboard establishes a session with {rbc}", needs=_RADIO)
def establishes_session(bench: OnboardBench, rbc: RbcNumber) -> None:
    """Message 159 comes after the stimulus, in the time for a call and two answers."""
    callee = bench.network.rbcs[rbc]
    bench.check_within(
        f"a session with {callee}",
        "established",
        lambda: any(
            one.rbc == rbc and one.message and one.message.number == Up.SESSION_ESTABLISHED
            for one in bench.outputs.since_stimulus()
        ),
        routes.exchanges_s(bench, 3),
        lambda: "established" if callee.in_session else "not established",
    )
    bench.run_for(routes.exchanges_s(bench, 1))


def _describe(sighting: Sighting) -> str | None:
    is_control = isinstance(sighting.event, RegistrationRequest | ConnectRequest | Disconnect)
    return str(sighting.event) if is_control else None


@observation("the onboard dials the declared short number", needs=("radio",))
def dials_short_number(bench: OnboardBench) -> Expectation:
    def dialled(sighting: Sighting) -> str | None:
        return sighting.event.number if isinstance(sighting.event, ConnectRequest) else None

    number = bench.declared.rbc_short_number
    return moment(bench, "the numbers dialled", number, lambda one: dialled(one) == number, dialled)


@check("the onboard has not registered with a network other than {network_id}", needs=_RADIO)
def keeps_to_network(bench: OnboardBench, network_id: str) -> None:
    """Since the stimulus."""
    events = (sighting.event for sighting in bench.outputs.since_stimulus())
    others = {event.network_id for event in events if isinstance(event, RegistrationRequest)} - {network_id}
    bench.check("other networks asked for", "none", ", ".join(sorted(others)) or "none", not others)
