"""How many processes play a run when the user does not say."""

import os
from collections.abc import Sequence

from ctcs_harness.lab import Lab
from ctcs_harness.library.model import Scenario

SCENARIOS_WORTH_A_PROCESS = 100
"""A process takes about as long to start as half this many scenarios take to play."""
MAX_DEFAULT_PROCESSES = 16


def cores() -> int:
    """A container may be allowed fewer cores than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def default_processes(scenarios: Sequence[Scenario], lab: Lab, core_count: int) -> int:
    """One, unless each process can start its own devices. On the wall clock, processes would make each other late."""
    if any(not device.is_shareable or device.clock == "wall" for device in lab.devices.values()):
        return 1
    playable = sum(scenario.subject in lab.devices for scenario in scenarios)
    return max(1, min(core_count, MAX_DEFAULT_PROCESSES, playable // SCENARIOS_WORTH_A_PROCESS))
