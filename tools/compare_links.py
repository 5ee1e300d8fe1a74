"""Runs scenarios in this process and again over links, and fails unless every verdict is the same.

With no --lab it takes every shipped lab that is on the stepped clock. A scenario that the in-process run did not
decide proves nothing about a link, so that fails too.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from ctcs_protocol.declarations.base import DERIVED_OPTIONS, PLAIN_LINKS

STEPPED_LABS = ("reference-serial", "reference-can", "reference-mvb", "reference-secure")
DECIDED = {"pass", "fail", "warning", "not-applicable"}
LEFT_OUT = "left out"
# Where the addresses of secured links fix which end calls, no scenario can make the RBC its neighbour's client.
NEEDS_PLAIN_LINKS = DERIVED_OPTIONS[PLAIN_LINKS]


def verdicts(lab: str, words: list[str]) -> dict[str, str]:
    start_s = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "ctcs_harness", "run", *words, "--lab", lab, "--out", folder, "--no-render"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        results = Path(folder, "results.json")
        if not results.is_file():
            sys.exit(f"{lab}: {done.stderr}")
        scenarios = json.loads(results.read_text(encoding="utf-8"))["scenarios"]
    found = {one["id"]: one["verdict"] for one in scenarios}
    counts = ", ".join(f"{count} {verdict}" for verdict, count in Counter(found.values()).most_common())
    print(f"{lab}: {counts} in {time.perf_counter() - start_s:.0f} s", flush=True)
    for one in scenarios:
        if one["verdict"] not in DECIDED:
            print(f"  {one['id']}: {one['verdict']}: {one['reason']}")
        elif one["verdict"] == "not-applicable" and NEEDS_PLAIN_LINKS in one["reason"]:
            print(f"  {one['id']}: {LEFT_OUT}: {one['reason']}")
            found[one["id"]] = LEFT_OUT
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("selectors", nargs="*")
    parser.add_argument("--lab", action="append", help="may be repeated")
    parser.add_argument("--fault", help="seed this fault in every run; at least one scenario must then fail")
    parser.add_argument("-j", default="1", help="how many processes each run over links uses")
    arguments = parser.parse_intermixed_args()
    words = [*arguments.selectors, *(["--fault", arguments.fault] if arguments.fault else [])]
    expected = verdicts("reference", words)
    sound = DECIDED.issuperset(expected.values()) and ("fail" if arguments.fault else "pass") in expected.values()
    for lab in arguments.lab or STEPPED_LABS:
        found = verdicts(lab, [*words, "-j", arguments.j])
        for scenario in sorted(expected.keys() | found.keys()):
            if found.get(scenario) not in (expected.get(scenario), LEFT_OUT):
                print(f"  {scenario}: {found.get(scenario)}, but {expected.get(scenario)} in this process")
                sound = False
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
