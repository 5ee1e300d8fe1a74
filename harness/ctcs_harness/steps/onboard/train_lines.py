"""The onboard's commands to the train."""

from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, Verb, state
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.phrases import one_of
from ctcs_protocol.ports.train import TrainLines

_LINES = ("train-lines",)
_BRAKES = {
    "the emergency brake": "emergency_brake",
    "the full service brake": "full_service_brake",
    "service brake 4": "service_brake_4",
    "service brake 1": "service_brake_1",
}
_COMMANDS = _BRAKES | {
    "the traction cut-off": "traction_cut_off",
    "the neutral section command": "neutral_section",
    "the ATP neutral section selection": "neutral_section_by_atp",
}

Command = Annotated[str, one_of({name: name for name in _COMMANDS})]


@observation("{command} {verb} {position}", needs=_LINES)
def command_is(
    bench: OnboardBench, command: Command, verb: Verb, position: Literal["applied", "released"]
) -> Expectation:
    def read() -> str:
        lines = bench.outputs.latest(TrainLines)
        return "never driven" if lines is None else "applied" if getattr(lines, _COMMANDS[command]) else "released"

    return state(command, position, read, verb)


@observation("{brakes} {verb} applied", needs=_LINES)
def brakes_are_applied(
    bench: OnboardBench, brakes: Literal["no brake", "some brake", "every brake"], verb: Verb
) -> Expectation:
    """Of the emergency brake and the three steps of the service brake."""
    counts = {"no brake": (0,), "some brake": (1, 2, 3, 4), "every brake": (4,)}[brakes]

    def applied() -> list[str] | None:
        lines = bench.outputs.latest(TrainLines)
        return None if lines is None else [name for name, line in _BRAKES.items() if getattr(lines, line)]

    def holds() -> bool:
        names = applied()
        return names is not None and len(names) in counts

    def observed() -> str:
        names = applied()
        return "never driven" if names is None else ", ".join(names) or "no brake"

    return Expectation("the brakes applied", brakes, holds, observed, verb == "stays")


@observation("the service brake steps stay nested", needs=_LINES)
def steps_are_nested(bench: OnboardBench) -> Expectation:
    """The full service brake never comes without step 4, nor step 4 without step 1."""

    def holds() -> bool:
        lines = bench.outputs.latest(TrainLines)
        return lines is not None and lines.full_service_brake <= lines.service_brake_4 <= lines.service_brake_1

    return Expectation("the service brake steps", "nested", holds, lambda: str(bench.outputs.latest(TrainLines)), True)
