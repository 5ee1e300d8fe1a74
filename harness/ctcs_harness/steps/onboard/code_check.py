"""Annex A's check of the MA against the code in the rails."""

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.line import Mark
from ctcs_harness.steps.registry import action


@action("{mark} is {count} declared block lengths ahead[, for a mean gradient of {permille} per mille]")
def mark_is_blocks_ahead(bench: OnboardBench, mark: Mark, count: int, permille: float = 0) -> None:
    """By the declared block_lengths. With no gradient named, the track is level."""
    bands = bench.declared.block_lengths
    band = next((one for one in bands if permille >= one.from_permille), bands[-1])
    bench.marks[mark] = bench.train.front_m + count * band.length_m
