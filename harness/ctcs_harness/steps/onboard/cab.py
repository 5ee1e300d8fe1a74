"""The supply, the cab's switches, and what the driver does at the DMI."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, routes
from ctcs_harness.steps.onboard.expectations import Expectation, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.base import Power, UnitFailure
from ctcs_protocol.ports.dmi_terms import Entry, Key
from ctcs_protocol.ports.train import Handle, OnboardUnit

_CAB = ("cab",)
_KEYS = ("dmi-input",)


@action("the onboard is switched {position}", needs=("power",))
def is_switched(bench: OnboardBench, position: Literal["on", "off"]) -> None:
    bench.send(Power(position == "on"))


@action("the cab is {position}", needs=_CAB)
def cab_is(bench: OnboardBench, position: Literal["opened", "closed"]) -> None:
    bench.driver.switch(cab_active=position == "opened")


@action("the direction handle is set to {handle}", needs=_CAB)
def handle_is_set(bench: OnboardBench, handle: Handle) -> None:
    bench.driver.switch(handle=handle)


@action("the sleep signal is {change}", needs=_CAB)
def sleep_signal_is(bench: OnboardBench, change: Literal["given", "removed"]) -> None:
    bench.driver.switch(sleep=change == "given")


@action("the isolation switch is set to {position}", needs=_CAB)
def isolation_switch_is_set(bench: OnboardBench, position: Literal["isolate", "run"]) -> None:
    bench.driver.switch(isolated=position == "isolate")


@action("channel {channel} of the {unit} {change}", needs=("units",))
def channel_fails(
    bench: OnboardBench, channel: Literal["1", "2"], unit: OnboardUnit, change: Literal["fails", "is repaired"]
) -> None:
    if change == "fails":
        _fail(bench, unit, int(channel) - 1)
    else:
        bench.send(UnitFailure(unit, int(channel) - 1, failed=False))


@action("both channels of the {unit} fail", needs=("units",))
def both_channels_fail(bench: OnboardBench, unit: OnboardUnit) -> None:
    _fail(bench, unit, 0)
    _fail(bench, unit, 1)


def _fail(bench: OnboardBench, unit: OnboardUnit, channel: int) -> None:
    bench.send(UnitFailure(unit, channel))
    if unit is OnboardUnit.MOBILE_TERMINAL:
        # The network drops the call of a dead terminal, which frees the RBC for a call from the other.
        for rbc in bench.network.rbcs.values():
            if rbc.terminal == channel:
                bench.network.break_connection(rbc, orderly=False)


@action("the driver presses the {key} key", needs=_KEYS)
def presses(bench: OnboardBench, key: Key) -> None:
    bench.driver.press(key)


@action("the driver {habit} the {key} prompt", needs=_KEYS)
def answers_prompt(bench: OnboardBench, habit: Literal["always answers", "ignores"], key: Key) -> None:
    """Unless told otherwise, the driver answers the vigilance prompt and no other."""
    keys = bench.driver.pressed_when_prompted
    (keys.discard if habit == "ignores" else keys.add)(key)


@action("the driver enters {value} as the {entry}", needs=_KEYS)
def enters(bench: OnboardBench, value: str, entry: Entry) -> None:
    bench.driver.enter(entry, value)


@action("the driver enters the usual {entry}", needs=_KEYS)
def enters_usual(bench: OnboardBench, entry: Entry) -> None:
    """The value that the driver gives at every start of mission."""
    bench.driver.enter(entry, bench.driver.answers[entry])


@action("the driver answers the DMI until it asks for the {key} key", needs=(*_KEYS, "dmi"))
def answers_until_key(bench: OnboardBench, key: Key) -> None:
    routes.answer_dmi(bench, key)


@observation("the DMI offers the usual {entry}", needs=("dmi",))
def offers_usual(bench: OnboardBench, entry: Entry) -> Expectation:
    """It asks for that entry with the value filled in, so that the driver need only confirm it."""

    def offered() -> str | None:
        dialogue = bench.outputs.dialogue
        return dialogue.offered if dialogue.asks_for is entry else None

    return state(f"the {entry} offered", bench.driver.answers[entry], offered)
