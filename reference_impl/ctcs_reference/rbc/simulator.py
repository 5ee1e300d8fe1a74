"""The entry point of the reference RBC."""

from ctcs_protocol.device import DeviceSetup
from ctcs_reference.rbc.core import Rbc
from ctcs_reference.rbc.functions import FUNCTIONS
from ctcs_reference.rbc.settings import read_settings
from ctcs_reference.simulator import ReferenceSimulator

PORTS = frozenset({"power", "units", "radio", "cbi", "tsrs", "ctc", "csm", "maintenance"})


def _create(setup: DeviceSetup) -> Rbc:
    return Rbc(setup.declared, read_settings(setup.settings), FUNCTIONS)


SIMULATOR = ReferenceSimulator("rbc", PORTS, _create)
