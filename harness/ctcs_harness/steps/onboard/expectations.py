"""What a check expects to see: a state of the onboard's outputs, or something that it puts out once."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.outputs import Sighting

Verb = Literal["is", "stays"]
Shows = Literal["shows", "does not show", "no longer shows"]


@dataclass(frozen=True)
class Expectation:
    what: str
    expected: str
    holds: Callable[[], object]
    observed: Callable[[], str]
    from_now: bool = False
    """It is to hold already, where otherwise the onboard has its response time to get there."""
    sighting: Callable[[], Sighting | None] | None = None
    lasting: bool = False
    """With no timing it must also last for the response time, or a gap of one cycle would meet it."""


def state(what: str, expected: object, read: Callable[[], object], verb: str = "is") -> Expectation:
    """An output that has a value."""
    return Expectation(what, str(expected), lambda: read() == expected, lambda: str(read()), verb == "stays")


def display(what: str, shows: Shows, is_shown: Callable[[], object], observed: Callable[[], str]) -> Expectation:
    """Something that the DMI has or has not got in its picture."""
    if shows == "shows":
        return Expectation("the DMI", what, is_shown, observed)
    goes = shows == "no longer shows"
    return Expectation("the DMI", f"not {what}", lambda: not is_shown(), observed, from_now=not goes, lasting=goes)


def moment(
    bench: OnboardBench,
    what: str,
    expected: str,
    matches: Callable[[Sighting], object],
    describe: Callable[[Sighting], str | None],
    happens: bool = True,
) -> Expectation:
    """Something put out since the stimulus that no earlier check has counted.

    `describe` says what a sighting is, or gives `None` for one that has no bearing on the check.
    """
    first = bench.outputs.watch(matches)

    def observed() -> str:
        if found := first():
            return describe(found) or expected
        others = [text for sighting in bench.outputs.since_stimulus() if (text := describe(sighting))]
        return ("only " + "; ".join(others[-6:])) if others and happens else "none"

    if happens:
        return Expectation(what, expected, first, observed, sighting=first)
    return Expectation(what, f"none that is {expected}", lambda: not first(), observed, from_now=True)
