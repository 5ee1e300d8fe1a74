"""What a scenario finds depends neither on the scenarios before it nor on how many processes play the run."""

import dataclasses
import functools
import multiprocessing
import subprocess
import sys

import pytest

from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.runner.forking import play_forked
from ctcs_harness.runner.job import Job
from ctcs_harness.runner.processes import default_processes
from ctcs_harness.runner.pytest_session import play
from ctcs_harness.runner.station import Station
from ctcs_protocol.errors import BenchError
from ctcs_reports.verdicts import Verdict

CLAUSES = ["onboard:6.9.2.5", "onboard:6.3.2.3", "onboard:6.2.3", "rbc:8.2.1", "rbc:7.7.2"]
FAULT = "onboard.supervision.speed._brake_above_sbi:off"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@functools.cache
def sample():
    scenarios = select(CLAUSES).scenarios
    return tuple(dict.fromkeys(one for clause in CLAUSES for one in [s for s in scenarios if clause in s.clauses][:2]))


def timeless(results):
    """All but the computer's own time: verdicts, reasons, every check and every bench time."""
    return {one.id: dataclasses.replace(one, started_epoch_ms=0, duration_ms=0) for one in results}


def in_this_process(scenarios, fault=None):
    with Workshop(load_lab("reference"), fault) as workshop:
        station = Station(workshop)
        return timeless(station.run(scenario) for scenario in scenarios)


def test_results_are_the_same_backwards_after_a_fault_and_in_two_processes():
    forwards = in_this_process(sample())
    assert {one.verdict for one in forwards.values()} == {Verdict.PASS}
    assert {one.subject for one in sample()} >= {"onboard", "rbc-b"}

    assert Verdict.FAIL in {one.verdict for one in in_this_process(sample()[:2], FAULT).values()}
    assert in_this_process(reversed(sample())) == forwards

    shared_out = []
    assert play(Job(load_lab("reference"), None, sample()), 2, shared_out.append) == ""
    assert timeless(shared_out) == forwards


@on_linux
def test_forked_processes_give_the_same_results():
    shared_out = []
    assert play_forked(Job(load_lab("reference"), None, sample()), 3, shared_out.append) == ""
    assert len(shared_out) == len(sample())
    assert timeless(shared_out) == in_this_process(sample())


@on_linux
def test_forked_processes_end_when_a_result_cannot_be_kept():
    def refuse(_):
        raise BenchError("the disk is full")

    assert play_forked(Job(load_lab("reference"), None, sample()), 2, refuse) == "the disk is full"
    assert not multiprocessing.active_children()


@on_linux
def test_a_second_thread_prevents_forking_and_the_progress_bar_does_not():
    code = """
import threading
from ctcs_harness.lab import load_lab
from ctcs_harness.runner import console, processes
lab, bar = load_lab("reference"), console._bar(1)
print(processes.can_fork(lab))
threading.Thread(target=threading.Event().wait, daemon=True).start()
print(processes.can_fork(lab))
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout.split() == ["True", "False"]


@pytest.mark.parametrize(
    ("lab", "clause", "forking", "processes"),
    [
        ("reference", "onboard:6.2.3", True, 1),
        ("reference", "general:6.f", True, 5),
        ("reference", "general:6.f", False, 1),
        ("reference-tcp", "general:6.f", True, 1),
    ],
)
def test_a_few_long_scenarios_are_worth_a_fork_but_not_a_new_process(lab, clause, forking, processes):
    assert default_processes(select([clause]).scenarios, load_lab(lab), 8, forking) == processes


@pytest.mark.parametrize(
    ("lab", "scenarios", "cores", "processes"),
    [
        ("reference", 199, 8, 1),
        ("reference", 200, 8, 2),
        ("reference", 3000, 2, 2),
        ("reference", 3000, 64, 16),
        ("reference-tcp", 3000, 4, 4),
        ("reference-wall", 3000, 8, 1),
    ],
)
def test_only_a_large_run_on_simulators_takes_several_processes(lab, scenarios, cores, processes):
    assert default_processes(sample()[:1] * scenarios, load_lab(lab), cores) == processes


def test_a_device_at_a_fixed_address_gets_one_process(tmp_path):
    lab = tmp_path / "rack.toml"
    lab.write_text('name = "rack"\nextends = "reference"\n[onboard.link]\nport = 7001\n', encoding="utf-8")
    assert default_processes(sample()[:1] * 3000, load_lab(lab), 8) == 1
