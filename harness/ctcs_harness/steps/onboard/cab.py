"""The supply, the cab's switches, and the DMI's keys."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.dmi_terms import Key
from ctcs_protocol.ports.train import Handle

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


@action("the driver presses the {key} key", needs=_KEYS)
def presses(bench: OnboardBench, key: Key) -> None:
    bench.driver.press(key)


@action("the driver {habit} the {key} prompt", needs=_KEYS)
def answers_prompt(bench: OnboardBench, habit: Literal["always answers", "ignores"], key: Key) -> None:
    """Unless told otherwise, the driver answers the vigilance prompt and no other."""
    keys = bench.driver.pressed_when_prompted
    (keys.discard if habit == "ignores" else keys.add)(key)
