"""The diagnostics port."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.observations import observation
from ctcs_protocol.ports.base import Diagnostics
from ctcs_protocol.ports.onboard_data import Data


@observation("the onboard {verb} {data}", needs=("diagnostics",))
def holds(
    bench: OnboardBench, verb: Literal["holds", "still holds", "does not hold", "no longer holds"], data: Data
) -> Expectation:
    """By the diagnostics port. Use it only where no behaviour can show the data."""

    def read() -> bool | None:
        listed = bench.outputs.latest(Diagnostics)
        return None if listed is None else data in listed.held

    def observed() -> str:
        return {None: "no diagnostics", True: "held", False: "not held"}[read()]

    wanted = verb in ("holds", "still holds")
    from_now = verb in ("still holds", "does not hold")
    return Expectation(str(data), "held" if wanted else "not held", lambda: read() is wanted, observed, from_now)
