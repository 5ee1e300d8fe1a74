"""Times the reports of a real run, and what listening for evidence costs a scenario that passes.

python benchmarks/reports.py RUN_FOLDER [SELECTOR]
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from ctcs_harness.campaign.keeper import EvidenceKeeper
from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.runner.station import Station
from ctcs_reports.manifest import write_manifest
from ctcs_reports.record import RECORD_NAME, read_record
from ctcs_reports.render import OUTPUT_NAMES, write_reports

REPEATS = 3


def timed(title, action, *arguments):
    wall, cpu = time.perf_counter(), time.process_time()
    value = action(*arguments)
    print(f"{title}: {time.perf_counter() - wall:.2f} s wall, {time.process_time() - cpu:.2f} s CPU")
    return value


def time_page(page: Path) -> None:
    from playwright.sync_api import sync_playwright

    command = shutil.which("chromium") or shutil.which("google-chrome")
    if not command:
        print("open index.html: no Chromium is on PATH")
        return
    with sync_playwright() as driver:
        tab = driver.chromium.launch(executable_path=command).new_page()
        session = tab.context.new_cdp_session(tab)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})
        start = time.perf_counter()
        tab.goto(page.as_uri(), timeout=300_000)
        tab.evaluate("new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))")
        wall = time.perf_counter() - start
        cpu = next(m["value"] for m in session.send("Performance.getMetrics")["metrics"] if m["name"] == "TaskDuration")
    print(
        f"open index.html ({page.stat().st_size / 1e6:.1f} MB): {wall:.2f} s wall, {cpu:.2f} s CPU of its main thread"
    )


def time_evidence(selector: str, folder: Path) -> None:
    scenarios, lab = select([selector]).scenarios, load_lab("reference")
    keepers = {"no evidence": None, "listening": EvidenceKeeper(folder, frozenset())}
    keepers["keeping"] = EvidenceKeeper(folder, frozenset(lab.devices))
    seconds = {title: [] for title in keepers}
    with Workshop(lab) as workshop:
        for _ in range(REPEATS):
            for title, keeper in keepers.items():
                station, start = Station(workshop, keeper), time.process_time()
                for scenario in scenarios:
                    station.run(scenario)
                seconds[title].append(time.process_time() - start)
    for title, taken in seconds.items():
        each_ms = 1000 * statistics.median(taken) / len(scenarios)
        print(
            f"{title}: {each_ms:.1f} ms CPU a scenario (median of {REPEATS} passes over {len(scenarios)} of {selector})"
        )


def main(run: str, selector: str = "onboard:6.9.3.1") -> None:
    record = timed("read the record", read_record, Path(run) / RECORD_NAME)
    print(f"{len(record.header.clauses)} clauses, {len(record.results)} scenarios")
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        timed("write the reports, without evidence or workbook", write_reports, record, out)
        timed("write the manifest", write_manifest, out, OUTPUT_NAMES)
        time_page(out / "index.html")
        time_evidence(selector, out / "evidence")


if __name__ == "__main__":
    main(*sys.argv[1:])
