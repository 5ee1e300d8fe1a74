"""Safe connections between the trains and the RBC."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.train import Call, CallState, ScriptedTrain, Stage, Voice
from ctcs_harness.steps.rbc.arguments import Count, Time, window_s
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.units import group_id

_RADIO = ("radio",)
_CALLS_AT_ONCE = 20  # one by one, the first would be released for its silence before the last had called
_VOICES = {
    "falls silent": Voice.SILENT,
    "sends only link frames": Voice.LINK_FRAMES_ONLY,
    "stops its position reports": Voice.ANSWERS_ONLY,
    "speaks again": Voice.FULL,
}


@action("train {number} has {which} the RBC's list")
def take_identity(
    bench: RbcBench,
    number: int,
    which: Literal["the first identity on", "the last identity on", "an identity just below", "an identity just above"],
) -> None:
    """The list is the declared `engines`."""
    first, last = bench.declared.engines[0].first, bench.declared.engines[-1].last
    below = first - 1 if first else last + 1
    identities = {"first": first, "last": last, "below": below, "above": last + 1}
    bench.trains[number].engine_id = next(value for word, value in identities.items() if word in which)


@action("train {number} has the identity of train {other}")
def copy_identity(bench: RbcBench, number: int, other: int) -> None:
    bench.trains[number].engine_id = bench.trains[other].engine_id


@action("train {number} calls the RBC", needs=_RADIO)
def dial(bench: RbcBench, number: int) -> None:
    """Asks for a safe connection. A train that has a session goes on with it; any other sends only link frames."""
    bench.trains[number].dial()
    bench.deliver()


@action("train {number} keeps calling the RBC", needs=_RADIO)
def keep_dialling(bench: RbcBench, number: int) -> None:
    """Until a call is accepted. One that is refused or has no answer is replaced after the declared response time."""
    train = bench.trains[number]
    made: list[Call] = []

    def call_again() -> None:
        if any(call.confirmed for call in made):
            train.call = next(call for call in made if call.confirmed)
            return
        train.abandon_call()
        made.append(train.dial())
        bench.after(bench.response_s + bench.tick_ms / 1000, call_again)

    call_again()
    bench.deliver()


@action("train {number} calls RBC {nid_rbc} of region {nid_c}", needs=_RADIO)
def dial_by_number(bench: RbcBench, number: int, nid_rbc: int, nid_c: int) -> None:
    bench.trains[number].dial(group_id(nid_c, nid_rbc))
    bench.deliver()


@action("{count} other trains are connected", needs=_RADIO)
def connect_others(bench: RbcBench, count: Count) -> None:
    """They hold a safe connection each, and open no session."""
    trains = bench.trains.others(round(count.of(bench)))
    for start in range(0, len(trains), _CALLS_AT_ONCE):
        for train in trains[start : start + _CALLS_AT_ONCE]:
            train.start_mission(Stage.CONNECTED)
        for train in trains[start : start + _CALLS_AT_ONCE]:
            _await_connection(train)


@action("train {number} {how} its connection", needs=_RADIO)
def hang_up(bench: RbcBench, number: int, how: Literal["releases", "loses"]) -> None:
    """After one last position report. The session is not ended."""
    bench.trains[number].report()
    bench.trains[number].hang_up(orderly=how == "releases")
    bench.deliver()


@action("train {number} {change}", needs=_RADIO)
def change_voice(
    bench: RbcBench,
    number: int,
    change: Literal["falls silent", "sends only link frames", "stops its position reports", "speaks again"],
) -> None:
    """The change comes with one position report. A train that has only stopped its reports still answers."""
    train = bench.trains[number]
    train.voice = Voice.FULL
    train.report()
    train.voice = _VOICES[change]
    bench.deliver()
    if train.voice is Voice.ANSWERS_ONLY:
        bench.run_for(bench.response_s)  # so that nothing later can be the answer to that report


@check("the RBC {outcome} the connection of train {number}[ within {limit}]", needs=_RADIO)
def connection_changes(
    bench: RbcBench, outcome: Literal["accepts", "refuses", "releases"], number: int, limit: Time | None = None
) -> None:
    wanted = {"accepts": CallState.UP, "refuses": CallState.REFUSED, "releases": CallState.RELEASED}[outcome]

    def state() -> CallState:
        return _call(bench, number).state

    bench.check_within(
        f"connection of train {number}", wanted, lambda: state() is wanted, window_s(bench, limit), state
    )


@check("the RBC keeps the connection of train {number} for {duration}", needs=_RADIO)
def connection_is_kept(bench: RbcBench, number: int, duration: Time) -> None:
    call, what = _call(bench, number), f"connection of train {number}"
    bench.check_holds(what, CallState.UP, lambda: call.state is CallState.UP, duration.of(bench), lambda: call.state)


@check("the RBC does not accept the connection of train {number} for {duration}", needs=_RADIO)
def connection_is_not_accepted(bench: RbcBench, number: int, duration: Time) -> None:
    """It may refuse, or not answer."""

    def state() -> str:
        call = _call(bench, number)
        return "accepted" if call.confirmed else call.state

    what = f"connection of train {number}"
    bench.check_holds(what, "not accepted", lambda: state() != "accepted", duration.of(bench), state)


@check("the RBC calls no train for {duration}", needs=_RADIO)
def no_call_is_made(bench: RbcBench, duration: Time) -> None:
    """No request for a connection, no message 38, and nothing on a link that no train has opened."""

    def attempts() -> str:
        return ", ".join(what for time_ms, what in bench.trains.unsolicited if bench.is_new(time_ms))

    bench.check_holds(
        "calls by the RBC", "none", lambda: not attempts(), duration.of(bench), lambda: attempts() or "none"
    )


def _await_connection(train: ScriptedTrain) -> None:
    train.bench.reach(f"the RBC to accept {train}", lambda: train.is_connected, train.bench.response_s)


def _call(bench: RbcBench, number: int) -> Call:
    call = bench.trains[number].call
    if call is None:
        raise UserError(f"train {number} has not called the RBC")
    return call
