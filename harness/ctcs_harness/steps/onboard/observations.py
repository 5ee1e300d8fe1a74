"""Makes a step of a function that says what to expect. The step takes any timing after its phrase."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.timing import Judge, Timing, by_default
from ctcs_harness.steps.registry import check

Expecting = TypeVar("Expecting", bound=Callable[..., Expectation])


def observation(phrase: str, needs: tuple[str, ...] = ()) -> Callable[[Expecting], Expecting]:
    def register(expect: Expecting) -> Expecting:
        @functools.wraps(expect)
        def step(bench: OnboardBench, timing: Judge = by_default, **arguments: Any) -> None:
            expectation = expect(bench, **arguments)
            timing(bench, expectation)
            if expectation.sighting and (counted := expectation.sighting()):
                counted.taken = True

        step.__annotations__ = inspect.get_annotations(expect) | {"timing": Timing}
        check(f"{phrase}[ {{timing}}]", needs)(step)
        return expect

    return register
