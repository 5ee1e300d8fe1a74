"""A short run loads only the steps that it needs. Each test is a new process, where none is loaded yet."""

import subprocess
import sys

import pytest

FAMILIES_LOADED = """
import sys
from ctcs_harness.library.selection import select
from ctcs_harness.steps import registry

assert select([sys.argv[1]]).scenarios
print(*{step.function.__module__.split(".")[2] for step in registry._DEFINITIONS})
"""

WITH_A_RIVAL_STEP = """
import sys
from ctcs_harness.bench.base import Bench
from ctcs_harness.cli.main import main
from ctcs_harness.steps.registry import action

@action("the bench waits 1 s")
def rival(bench: Bench) -> None: ...

sys.exit(main(sys.argv[1:]))
"""


def python(*words):
    return subprocess.run([sys.executable, *map(str, words)], capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("clause", ["onboard:6.2.1", "rbc:6.1.1", "balise:5.2.1.1"])
def test_a_shipped_clause_loads_the_steps_of_its_own_device(clause):
    assert set(python("-c", FAMILIES_LOADED, clause).stdout.split()) == {"time", "obligation", clause.partition(":")[0]}


def test_a_users_text_is_held_against_the_steps_not_yet_loaded(tmp_path):
    feature = tmp_path / "own.feature"
    feature.write_text("Feature: f\n  Scenario: s\n    When the bench waits 1 s\n    Then the mode is FS\n", "utf-8")
    done = python("-c", WITH_A_RIVAL_STEP, "run", feature, "--dry-run")
    assert done.returncode == 2 and "more than one step" in done.stderr


def test_no_shipped_text_matches_two_steps_of_any_device():
    done = python("-m", "ctcs_harness", "lint")
    assert done.returncode == 0 and done.stdout.endswith("Problems: 0.\n")
