"""What the onboard sends to the dynamic monitoring system (DMS)."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_protocol.ports.recorder import MonitoringReport, RecordKind


@observation("the DMS {verb} the {kind}", needs=("dms",))
def receives(bench: OnboardBench, verb: Literal["receives", "does not receive"], kind: RecordKind) -> Expectation:
    return moment(
        bench,
        "the reports to the DMS",
        f"the {kind}",
        lambda sighting: isinstance(sighting.event, MonitoringReport) and sighting.event.kind is kind,
        lambda sighting: f"the {sighting.event.kind}" if isinstance(sighting.event, MonitoringReport) else None,
        verb == "receives",
    )
