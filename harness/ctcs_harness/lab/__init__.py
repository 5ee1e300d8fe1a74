"""Lab files, which say what is on the bench, and the workshop that connects to it."""

from ctcs_harness.lab.loader import load_lab
from ctcs_harness.lab.model import SUBJECTS, Lab, LabDevice
from ctcs_harness.lab.workshop import Workshop

__all__ = ["SUBJECTS", "Lab", "LabDevice", "Workshop", "load_lab"]
