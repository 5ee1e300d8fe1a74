"""How many processes play a run when the user does not say, and how they are started."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ctcs_harness.lab import Lab
from ctcs_harness.library.model import Scenario

SCENARIOS_WORTH_A_PROCESS = 100
"""A new process takes about as long to start as half this many scenarios take to play."""
EFFORT_WORTH_A_FORK = 5
"""A fork costs less than one scenario. A handful are still played in one process, where a debugger works."""
MAX_DEFAULT_PROCESSES = 16

_THREADS = Path("/proc/self/task")


def cores() -> int:
    """A container may be allowed fewer cores than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork(lab: Lab) -> bool:
    """Only Linux copies a process safely, and only one with no second thread. Real benches are left to xdist."""
    if sys.platform != "linux" or not hasattr(os, "fork") or not _THREADS.is_dir():
        return False
    return all(device.is_shareable for device in lab.devices.values()) and len(list(_THREADS.iterdir())) == 1


def effort_of(scenario: Scenario) -> int:
    """Roughly, in scenarios of one device. In a system scenario, one step may be minutes of running."""
    return len(scenario.steps) if scenario.partners else 1


def default_processes(scenarios: Sequence[Scenario], lab: Lab, core_count: int, forking: bool = False) -> int:
    """One, unless each process can start its own devices. On the wall clock, processes would make each other late."""
    if any(not device.is_shareable or device.clock == "wall" for device in lab.devices.values()):
        return 1
    playable = [scenario for scenario in scenarios if scenario.subject in lab.devices]
    if forking and all(device.link is None for device in lab.devices.values()):
        worthwhile = sum(map(effort_of, playable)) // EFFORT_WORTH_A_FORK
    else:
        worthwhile = len(playable) // SCENARIOS_WORTH_A_PROCESS
    return max(1, min(core_count, MAX_DEFAULT_PROCESSES, len(playable), worthwhile))
