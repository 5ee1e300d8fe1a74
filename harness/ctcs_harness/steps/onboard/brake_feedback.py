"""The brake test, and faults in what the train reports of its brakes."""

from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.train import TrainLines

Feedback = Annotated[str, one_of({"full service brake": "full_service", "emergency brake": "emergency"})]


@action("the {brake} feedback is stuck at {position}", needs=("brake-feedback",))
def feedback_is_stuck(bench: OnboardBench, brake: Feedback, position: Literal["applied", "released"]) -> None:
    """The brake itself still works."""
    bench.sensors.stuck_feedback[brake] = position == "applied"
    bench.report_sensors()


@action("the brake feedback comes later than the onboard waits for it", needs=("brake-feedback",))
def feedback_is_late(bench: OnboardBench) -> None:
    """It follows each command after the declared `brake_feedback_s` and twice the response time."""
    bench.sensors.feedback_delay_s = bench.declared.brake_feedback_s + 2 * bench.response_s


@observation("the onboard commands the full service brake and the emergency brake", needs=("train-lines",))
def commands_both_brakes(bench: OnboardBench) -> Expectation:
    """Each at some time since the stimulus, in either order."""

    def commanded() -> list[str]:
        lines = [one.event for one in bench.outputs.since_stimulus() if isinstance(one.event, TrainLines)]
        brakes = ("full_service_brake", "emergency_brake")
        return [brake.replace("_", " ") for brake in brakes if any(getattr(one, brake) for one in lines)]

    return Expectation(
        "the brakes commanded", "both", lambda: len(commanded()) == 2, lambda: " and ".join(commanded()) or "neither"
    )
