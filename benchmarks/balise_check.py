"""Times `ctcs balise check` on a made-up double line of 1,000 km, and on one ten times as long.

Each line is written as a workbook with all its telegrams, which is not timed. The command then runs in a process of
its own, from start-up to the written reports, without Allure's page. Every rule that applies must pass.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))

from line_builder import LineBuilder, spans
from make_test_line import DESIGN, MAINS, add_open_line

from ctcs_harness.balise_data.from_line import survey_as_sent
from ctcs_harness.balise_data.workbook import write_tables
from ctcs_protocol.line import Line

STATION_EVERY_M = 16_000
SLOPES = (0, 6, -4, 12, -10, 3)


def long_line(length_km):
    length_m = length_km * 1000
    stations = {f"S{count}": at_m for count, at_m in enumerate(range(4000, length_m - 2000, STATION_EVERY_M))}
    areas = range(length_m // STATION_EVERY_M + 1)
    cbis = {f"S{count}": ((count + 1) * STATION_EVERY_M, 8 + count // 60, 1 + count % 60) for count in areas}
    line = LineBuilder(f"line-of-{length_km}-km", cbis, DESIGN)
    line.rows["rbcs"] = [{"name": "RBC", "from_m": 0, "to_m": length_m, "nid_c": 8, "nid_rbc": 1, "number": "1"}]
    slopes = {at_m: SLOPES[count % len(SLOPES)] for count, at_m in enumerate(range(0, length_m, 3500))}
    line.rows["gradients"] = spans(slopes, "permille", length_m)
    # A route's telegram has no room for both a change of speed and a neutral section, so they lie 24 km apart.
    limits = {at_m: (350, 280)[count % 2] for count, at_m in enumerate((0, *range(8000, length_m, 48_000)))}
    line.rows["speeds"] = [{**span, "tracks": MAINS} for span in spans(limits, "speed_kmh", length_m)]
    line.rows["neutral_sections"] = [
        {"name": f"N{at_m}", "from_m": at_m + 350, "to_m": at_m + 650, "tracks": MAINS}
        for at_m in range(32_000, length_m - 2000, 48_000)
    ]
    for track in MAINS:
        add_open_line(line, track, stations, length_m)
    for name, at_m in stations.items():
        line.station(name, at_m, MAINS)
    return Line.model_validate(line.finish())


def measure(length_km, folder):
    survey, book, out = survey_as_sent(long_line(length_km)), folder / f"{length_km}.xlsx", folder / str(length_km)
    write_tables(survey, book, in_chinese=True)
    command = [sys.executable, "-m", "ctcs_harness", "balise", "check", str(book), "--no-render", f"--out={out}"]
    before, started_s = os.times(), time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=False)
    wall_s, after = time.perf_counter() - started_s, os.times()
    cpu_s = after.children_user + after.children_system - before.children_user - before.children_system
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}")
    totals = json.loads((out / "results.json").read_text(encoding="utf-8"))["totals"]["scenarios"]
    verdicts = ", ".join(f"{count} {verdict}" for verdict, count in totals.items() if count)
    print(f"{length_km:,} km, {len(survey.balises):,} balises, {len(survey.telegrams):,} telegrams: ", end="")
    print(f"{wall_s:.1f} s wall, {cpu_s:.1f} s CPU ({verdicts})", flush=True)
    return wall_s, cpu_s


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--km", type=int, default=1000, help="the shorter length, an even number; default: 1000")
    parser.add_argument("--once", action="store_true", help="leave out the longer line")
    arguments = parser.parse_args()
    print(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        short = measure(arguments.km, Path(scratch))
        if not arguments.once:
            long = measure(10 * arguments.km, Path(scratch))
            cpu = f", {long[1] / short[1]:.1f} times the CPU time" if short[1] else ""
            print(f"Ten times the line takes {long[0] / short[0]:.1f} times the wall time{cpu}.")
