"""What the bench does to the traffic that reaches the devices."""

from typing import Literal

from ctcs_harness.bench.system.bench import SystemBench
from ctcs_harness.steps.registry import action


@action("the radio network {change}", needs=("radio",))
def radio_changes(bench: SystemBench, change: Literal["loses every message", "carries messages again"]) -> None:
    """In both directions, and with no word to either end. New calls fail meanwhile."""
    bench.network.carries = change == "carries messages again"


@action("the CBIs report the onboard's train after {delay_s} s", needs=("cbi",))
def detection_takes(bench: SystemBench, delay_s: float) -> None:
    """From its entering a section, and 3 s to begin with. A section that it leaves takes 5 s longer."""
    bench.side.watched.placed.detection_s = delay_s
