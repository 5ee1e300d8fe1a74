"""Mutates the reference's source, with the features alone as its tests. docs/mutation.md has the method.

python benchmarks/mutation.py WORK_FOLDER [--commit REVISION] [--seed N] [--labels FILE] ...

It needs git and fork.
"""

import argparse
import csv
import io
import os
import subprocess
import sys
import time
import zipfile
from collections import Counter
from pathlib import Path

PACKAGE_FOLDERS = ("protocol", "reference_impl", "adapters", "reports", "harness")
KILLED = ("fail", "inconclusive", "error", "time-out")
ALIVE = ("unreached", "survived")
LABELS = ("breaks-clause", "ungoverned", "no-change")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("work", type=Path, help="keeps the frozen tree and the trials, by commit")
    parser.add_argument("--commit", default="HEAD")
    parser.add_argument("--lab", default="reference")
    parser.add_argument("--seed", type=int, default=7)
    parser.add_argument("--size", type=int, default=300, help="mutants in the sample")
    parser.add_argument("--cap", type=int, default=10, help="scenarios for one mutant by itself, at most")
    parser.add_argument("--joint-cap", type=int, help="scenarios for all survivors together (default: every one)")
    parser.add_argument("--reach-from", type=Path, help="an earlier commit's work folder; record only new scenarios")
    parser.add_argument("--labels", type=Path, help="a table of this sample's survivors, with `id` and `label`")
    return parser.parse_args()


def git(*arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], cwd=Path(__file__).parents[1], check=True, stdout=subprocess.PIPE).stdout


def freeze(revision: str, work: Path) -> Path:
    """Unpacks the commit, and makes its packages the ones that are imported."""
    commit = git("rev-parse", "--short=10", f"{revision}^{{commit}}").decode().strip()
    folder = work.resolve() / commit
    if not (folder / "tree").exists():
        zipfile.ZipFile(io.BytesIO(git("archive", "--format=zip", commit))).extractall(folder / "unpacking")
        (folder / "unpacking").rename(folder / "tree")
    sys.path[:0] = [str(folder / "tree" / name) for name in PACKAGE_FOLDERS]
    print(f"commit {commit}")
    return folder


def print_rates(rows: list[dict], labels_file: Path | None) -> None:
    alive = [row for row in rows if row["outcome"] in ALIVE]
    for row in alive:
        print(f"{row['outcome']} {row['id']} (scenarios that reach it: {row['reaching']})  {row['change']}")
    counts = Counter(row["outcome"] for row in rows)
    print(", ".join(f"{outcome}: {counts[outcome]}" for outcome in KILLED + ALIVE))
    killed = len(rows) - len(alive)
    print(f"killed, of all mutants: {share(killed, len(rows))}")
    if labels_file:
        with labels_file.open(encoding="utf-8", newline="") as stream:
            labels = {row["id"]: row["label"] for row in csv.DictReader(stream, dialect="excel-tab")}
        if labels.keys() != {row["id"] for row in alive} or not set(labels.values()) <= set(LABELS):
            sys.exit(f"{labels_file} must give each survivor of this sample, and no other, one of {', '.join(LABELS)}")
        counts = Counter(labels.values())
        print("model-labelled survivors:", ", ".join(f"{label}: {counts[label]}" for label in LABELS))
        print(f"killed, of those that change behaviour: {share(killed, len(rows) - counts['no-change'])}")
        print(f"killed, with only clause-breaking survivors counted: {share(killed, killed + counts['breaks-clause'])}")
        most = share(killed + counts["breaks-clause"], len(rows) - counts["no-change"])
        print(f"the most without judging ungoverned survivors, of those that change behaviour: {most}")


def share(part: int, whole: int) -> str:
    return f"{part} of {whole}, {part / (whole or 1):.1%}"


def main() -> None:
    arguments, started = parse_arguments(), time.perf_counter()
    arguments.work = freeze(arguments.commit, arguments.work)
    # Only now do these find the frozen packages.
    from mutating.sample import measure

    from ctcs_harness.interpreter import tune

    tune()  # The forked trials inherit it.
    print_rates(measure(arguments), arguments.labels)
    print(f"{time.perf_counter() - started:.0f} s wall, {sum(os.times()[:4]):.0f} s CPU")


if __name__ == "__main__":
    main()
