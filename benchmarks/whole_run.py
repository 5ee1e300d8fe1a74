"""Times the default `ctcs run` beside stock pytest-bdd, and the other figures that the suite keeps to.

python benchmarks/whole_run.py [help] [clauses] [run] [growth] [audit] [--select SELECTOR…]

With no part named it takes them all, and `clauses` alone needs about half an hour.
Each command is a new process, and Allure's HTML page is never rendered.
CPU time counts the command's own processes too, and peak memory is that of the largest. Windows gives wall time alone.
"""

import argparse
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from dataclasses import dataclass
from pathlib import Path

CTCS = (sys.executable, "-m", "ctcs_harness")
FEATURES = Path(__file__).parents[1] / "features"
REPEATS = 5
RETIMED_CLAUSES = 15
GROWTH_FILES = "onboard/6.3*.feature"

DEFINITIONS = 200
STEPS = 8
SCENARIOS_IN_A_FILE = 20
KEYWORDS = ("Given", "And", "And", "When", "And", "Then", "And", "And")


@dataclass(frozen=True)
class Cost:
    wall_s: float
    cpu_s: float
    peak_mb: float
    exit_code: int

    def __str__(self) -> str:
        usage = f", {self.cpu_s:.2f} s CPU, {self.peak_mb:.0f} MB" if self.cpu_s else ""
        return f"{self.wall_s:.2f} s wall{usage}" + (f", EXIT CODE {self.exit_code}" if self.exit_code else "")


def measure(*command: object, folder: Path, **variables: str) -> Cost:
    # An installed package has its bytecode, so neither side is made to compile.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"} | variables
    started = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), cwd=folder, env=environment, stdout=subprocess.DEVNULL)
    if not hasattr(os, "wait4"):
        code = process.wait()
        return Cost(time.perf_counter() - started, 0, 0, code)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    peak_mb = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak_mb, process.returncode)


def median(costs: list[Cost]) -> Cost:
    """The first is left out: it fills the caches of bytecode and of the disk."""
    wall_s, cpu_s = (statistics.median(getattr(cost, name) for cost in costs[1:]) for name in ("wall_s", "cpu_s"))
    return Cost(wall_s, cpu_s, max(cost.peak_mb for cost in costs), max((cost.exit_code for cost in costs), key=abs))


def ctcs_run(folder: Path, *words: object) -> tuple[Cost, int]:
    """Also gives the number of scenarios."""
    with tempfile.TemporaryDirectory(dir=folder) as out:
        cost = measure(*CTCS, "run", *words, "--no-render", "--out", out, folder=folder)
        results = Path(out, "results.json")
        if not results.exists():
            sys.exit(f"ctcs run wrote no results: {cost}")
        return cost, len(json.loads(results.read_bytes())["scenarios"])


def write_baseline(folder: Path, scenarios: int) -> None:
    """Empty steps with one argument each. Half the definitions use `parse` and half `re`, and all are used alike."""
    lines = ["from pytest_bdd import parsers, step"]
    for number in range(DEFINITIONS):
        parsed = f'parsers.parse("signal s{number} is {{value:d}}")'
        matched = f'parsers.re(r"signal s{number} is (?P<value>\\d+)")'
        lines += [f"@step({matched if number % 2 else parsed})", f"def step_{number}(value): pass"]
    (folder / "conftest.py").write_text("\n".join(lines), encoding="utf-8")
    (folder / "pytest.ini").write_text("[pytest]\n", encoding="utf-8")
    for first in range(0, scenarios, SCENARIOS_IN_A_FILE):
        lines = [f"Feature: From {first}"]
        for number in range(first, min(scenarios, first + SCENARIOS_IN_A_FILE)):
            lines.append(f"  Scenario: Number {number}")
            for index, keyword in enumerate(KEYWORDS):
                lines.append(f"    {keyword} signal s{(number * STEPS + index) % DEFINITIONS} is {number}")
        (folder / f"from_{first}.feature").write_text("\n".join(lines), encoding="utf-8")
    (folder / "test_all.py").write_text('from pytest_bdd import scenarios\nscenarios(".")\n', encoding="utf-8")


def baseline(folder: Path, scenarios: int) -> Cost:
    write_baseline(folder, scenarios)
    command = (sys.executable, "-m", "pytest", "-q", "-p", "pytest_bdd.plugin", "-p", "allure_pytest.plugin")
    cost = measure(*command, "--alluredir", "allure", folder=folder, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    if cost.exit_code or len(list(folder.glob("allure/*-result.json"))) != scenarios:
        sys.exit(f"the baseline did not pass all of its {scenarios} scenarios: {cost}")
    return cost


def time_help(folder: Path, _: list[str]) -> None:
    cost = median([measure(*CTCS, "--help", folder=folder) for _ in range(REPEATS + 1)])
    print(f"ctcs --help, median of {REPEATS}: {cost} (target: under 0.3 s)")


def time_clauses(folder: Path, selectors: list[str]) -> None:
    """Clauses differ a hundredfold in their scenarios, so each is timed once, and the slowest again."""
    listing = subprocess.run([*CTCS, "coverage", *selectors, "--json"], capture_output=True, check=True).stdout
    covered = [clause["id"] for clause in json.loads(listing)["clauses"] if clause["scenarios"]]
    costs = {clause: ctcs_run(folder, clause)[0] for clause in covered}
    walls_s = [cost.wall_s for cost in costs.values()]
    spread = f"median {statistics.median(walls_s):.2f} s wall, from {min(walls_s):.2f} to {max(walls_s):.2f} s"
    failed = sum(bool(cost.exit_code) for cost in costs.values())
    print(f"ctcs run CLAUSE, {len(costs)} clauses once each: {spread}, {failed} with an exit code", flush=True)
    quick = sum(wall_s < 2 for wall_s in walls_s)
    print(f"    {quick} took under the target of 2 s. The slowest again, median of {REPEATS}:")
    for clause in sorted(costs, key=lambda clause: -costs[clause].wall_s)[:RETIMED_CLAUSES]:
        again = median([ctcs_run(folder, clause)[0] for _ in range(REPEATS + 1)])
        print(f"    {clause}: {again}, at a pace of {pace_ms():.0f} ms", flush=True)


def time_run(folder: Path, selectors: list[str]) -> None:
    ours, scenarios = ctcs_run(folder, *selectors)
    print(f"{' '.join(('ctcs run', *selectors))}, {scenarios} scenarios: {ours} (target: under 500 MB)", flush=True)
    stock = baseline(Path(tempfile.mkdtemp(dir=folder)), scenarios)
    method = f"{scenarios} scenarios of {STEPS} empty steps, {DEFINITIONS} definitions"
    print(f"pytest-bdd with allure-pytest, one process, {method}: {stock}")
    in_cpu = f", {ours.cpu_s / stock.cpu_s:.2f} in CPU time" if stock.cpu_s else ""
    print(f"ours / baseline: {ours.wall_s / stock.wall_s:.2f} in wall time (target: at most 1.5 on two cores){in_cpu}")


def time_growth(folder: Path, _: list[str]) -> None:
    """Copies of some shipped files with their clause tags taken off, so that the copies alone are read."""
    costs = []
    for copies in (1, 10):
        features = folder / f"times-{copies}"
        features.mkdir()
        for path in FEATURES.glob(GROWTH_FILES):
            text = re.sub(r"@onboard:\S+", "", path.read_text(encoding="utf-8"))
            for copy in range(copies):
                (features / f"{copy}-{path.name}").write_text(text, encoding="utf-8")
        cost, scenarios = ctcs_run(folder, features, "-j", 1)
        print(f"ctcs run -j 1, {copies} x {GROWTH_FILES}, {scenarios} scenarios: {cost}", flush=True)
        costs.append(cost)
    print(f"ten times the scenarios: {costs[1].wall_s / costs[0].wall_s:.1f} times the time (target: at most 11)")


def time_audit(folder: Path, selectors: list[str]) -> None:
    cost = measure(*CTCS, "audit", *selectors, folder=folder)
    print(f"{' '.join(('ctcs audit', *selectors))}: {cost} (target: under 300 s and 500 MB)")


PARTS = {
    "help": time_help,
    "clauses": time_clauses,
    "run": time_run,
    "growth": time_growth,
    "audit": time_audit,
}


def pace_ms() -> float:
    """A fixed sum. On a shared host its time can double from one minute to the next, and so can every other."""
    return 1000 * statistics.median(timeit.repeat("sum(n * n for n in range(10**6))", number=1, repeat=9))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--select", nargs="+", default=[], metavar="SELECTOR", help="fewer clauses than all")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}; choose from {', '.join(PARTS)}")
    load = f", load {os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else ""
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores{load}")
    with tempfile.TemporaryDirectory(prefix="ctcs-benchmark-") as folder:
        for part in arguments.parts or PARTS:
            before_ms = pace_ms()
            PARTS[part](Path(folder), arguments.select)
            print(f"    the machine's pace: {before_ms:.0f} ms before, {pace_ms():.0f} ms after", flush=True)


if __name__ == "__main__":
    main()
