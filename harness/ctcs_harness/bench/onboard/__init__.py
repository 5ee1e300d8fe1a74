"""The world around an onboard: a train on a track, a driver, and scripted RBCs behind a radio network."""

from ctcs_harness.bench.onboard.bench import OnboardBench

__all__ = ["OnboardBench"]
