"""Robot Framework: the runner of `ctcs robot`, and the keyword library for a lab's own suites."""

from ctcs_harness.robot.library import Ctcs

__all__ = ["Ctcs"]
