"""Shares a job among copies of this process. They start at once, where xdist's workers load everything anew."""

import multiprocessing
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from ctcs_adapters.simulators import find_simulator, is_reference
from ctcs_harness.interpreter import loading
from ctcs_harness.runner.job import Job
from ctcs_harness.runner.processes import effort_of
from ctcs_harness.runner.pytest_session import broken_down, play
from ctcs_protocol.errors import BenchError
from ctcs_reports.entries import ScenarioResult

_GRACE_S = 3
"""For the workers of a run that stops short, to end their scenarios and close their links."""


@dataclass
class _Worker:
    """It is sent a scenario's index and answers with the result. Sent `None`, it answers why it stopped, and ends."""

    process: BaseProcess
    pipe: Connection
    turn: int | None = None


def play_forked(job: Job, processes: int, on_result: Callable[[ScenarioResult], None]) -> str:
    """Returns why the run stopped short, or nothing if every scenario gave exactly one result."""
    _load_references(job)
    # The longest go first, so that none of them is left to run alone at the end.
    waiting = deque(sorted(range(len(job.scenarios)), key=lambda index: -effort_of(job.scenarios[index])))
    workers: list[_Worker] = []
    try:
        while waiting or workers:
            while waiting and len(workers) < processes:
                workers.append(_start(job, workers))
                _hand_on(workers[-1], waiting)
            ready = wait([worker.pipe for worker in workers])
            for worker in [each for each in workers if each.pipe in ready]:
                answer, turn = _answer_of(worker), worker.turn
                if isinstance(answer, ScenarioResult):
                    _hand_on(worker, waiting)
                    on_result(answer)
                    continue
                workers.remove(worker)
                _stop([worker])
                if answer is None and turn is not None:
                    on_result(broken_down(job.scenarios[turn], f"its process died with code {worker.process.exitcode}"))
                elif answer != "" or turn is not None:
                    return answer or f"a process of the run ended early, with code {worker.process.exitcode}"
    except (BenchError, OSError) as error:
        return str(error)
    finally:
        _stop(workers)
    return ""


def _load_references(job: Job) -> None:
    """Once for all workers. Anyone else's simulator is loaded by each for itself, since a copy of it may not work."""
    subjects = {subject for scenario in job.scenarios for subject in scenario.devices}
    # One that cannot be loaded gives its error in the workers' results.
    with loading(), suppress(BenchError):
        for subject, device in job.lab.devices.items():
            if subject in subjects and device.link is None and device.simulator and is_reference(device.simulator):
                find_simulator(device.simulator)


def _start(job: Job, others: Sequence[_Worker]) -> _Worker:
    assert sys.platform != "win32"
    ours, theirs = multiprocessing.Pipe()
    inherited = [ours, *(other.pipe for other in others)]
    process = multiprocessing.get_context("fork").Process(target=_work, args=(job, theirs, inherited))
    with theirs:
        process.start()
    return _Worker(process, ours)


def _hand_on(worker: _Worker, waiting: deque[int]) -> None:
    worker.turn = waiting.popleft() if waiting else None
    # The death of a worker is noticed when its answer is read.
    with suppress(ConnectionError):
        worker.pipe.send(worker.turn)


def _answer_of(worker: _Worker) -> ScenarioResult | str | None:
    """`None` from one that has died."""
    try:
        answer: ScenarioResult | str = worker.pipe.recv()
    except (EOFError, OSError):
        return None
    return answer


def _stop(workers: Sequence[_Worker]) -> None:
    for worker in workers:
        worker.pipe.close()
    deadline_s = time.monotonic() + _GRACE_S
    try:
        for worker in workers:
            worker.process.join(max(0, deadline_s - time.monotonic()))
    finally:
        for worker in workers:
            worker.process.kill()
            worker.process.join()


def _work(job: Job, pipe: Connection, inherited: Sequence[Connection]) -> None:
    # Ctrl-C reaches every process of the terminal. Only the parent should act on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # While a copy of the parent's end is open, nobody would notice that the parent has gone.
    for end in inherited:
        end.close()
    stopped_because = play(job, 1, pipe.send, _turns_from(pipe))
    with suppress(ConnectionError):
        pipe.send(stopped_because)


def _turns_from(pipe: Connection) -> Iterator[int]:
    with suppress(EOFError, ConnectionError):
        yield from iter(pipe.recv, None)
