"""The faults that a lab's simulators offer."""

from collections.abc import Collection

from ctcs_adapters.simulators import find_simulator
from ctcs_harness.balise_data.source import SUBJECT as BALISE
from ctcs_harness.balise_data.source import data_faults
from ctcs_harness.lab import Lab
from ctcs_protocol.device import Fault


def faults_of(lab: Lab, subjects: Collection[str]) -> list[Fault]:
    """Each fault once, though one simulator may play several subjects."""
    names = {lab.devices[subject].simulator for subject in subjects if subject in lab.devices}
    faults = [fault for name in sorted(filter(None, names)) for fault in find_simulator(name).faults()]
    return faults + (data_faults(lab.balise) if BALISE in subjects else [])
