"""The juridical recorder, and the diagnostics port."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_protocol.ports.base import Diagnostics
from ctcs_protocol.ports.onboard_data import Data
from ctcs_protocol.ports.recorder import JuridicalRecord, RecordKind


@observation("the recorder {verb} the {kind}", needs=("recorder",))
def logs(bench: OnboardBench, verb: Literal["logs", "does not log"], kind: RecordKind) -> Expectation:
    return moment(
        bench,
        "the recorder's entries",
        f"the {kind}",
        lambda sighting: isinstance(sighting.event, JuridicalRecord) and sighting.event.kind is kind,
        lambda sighting: f"the {sighting.event.kind}" if isinstance(sighting.event, JuridicalRecord) else None,
        verb == "logs",
    )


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
