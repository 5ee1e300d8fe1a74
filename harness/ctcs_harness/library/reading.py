"""Finds feature files and reads them. Reading is linting: a file gives scenarios and problems."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness import paths
from ctcs_harness.library.binding import Source, bind
from ctcs_harness.library.model import Findings, Problem, Scenario
from ctcs_harness.library.parsing import parse_feature
from ctcs_harness.steps.registry import definitions, load_steps
from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_text, refuse_folder

MAX_FEATURE_BYTES = 2 * 1024 * 1024
MAX_PROBLEMS_SHOWN = 50

_FAMILIES = {
    **dict.fromkeys(("onboard", "ctcs2", "general"), ("onboard",)),
    "rbc": ("rbc",),
    "system": ("onboard", "rbc", "system"),
    "balise-data": ("balise",),
}
"""The steps that each shipped folder is written in. Loading the others too would slow a short run."""
_TAG = re.compile(r"@([^\s@]+)")


@dataclass(frozen=True)
class FeatureFile:
    scenarios: tuple[Scenario, ...]
    problems: tuple[Problem, ...]


def shipped_sources() -> list[Source]:
    library = paths.FEATURES_DIR.resolve()
    return [Source(file, file.relative_to(library).as_posix(), shipped=True) for file in _features_under(library)]


def sources_at(places: Iterable[Path]) -> list[Source]:
    """The files that a user named, and those in the folders named."""
    files = []
    for place in places:
        if not place.exists():
            raise UserError(f"{place}: there is no such file or folder")
        found = _features_under(place) if place.is_dir() else [place]
        if not found:
            raise UserError(f"{place}: holds no .feature file")
        files += found
    return sources_of(files)


def sources_of(files: Iterable[Path]) -> list[Source]:
    """A shipped file is named by its place in the library, and any other `local/` and its own name."""
    library = paths.FEATURES_DIR.resolve()
    resolved = list(dict.fromkeys(file.resolve() for file in files))
    local = _shortest_names([file for file in resolved if not file.is_relative_to(library)])
    return [
        Source(file, f"local/{local[file]}", shipped=False)
        if file in local
        else Source(file, file.relative_to(library).as_posix(), shipped=True)
        for file in resolved
    ]


def tags_in(source: Source) -> set[str]:
    """Every word that may be a tag, found far more quickly than by parsing."""
    return set(_TAG.findall(read_text(source.path, MAX_FEATURE_BYTES)))


def read_feature(source: Source) -> FeatureFile:
    _load_steps_for(source)
    findings = Findings(_as_typed(source.path))
    text = read_text(source.path, MAX_FEATURE_BYTES)
    scenarios: dict[str, Scenario] = {}
    for draft in parse_feature(text, findings):
        for scenario in bind(draft, source, findings):
            first = scenarios.setdefault(scenario.id, scenario)
            if first is not scenario:
                findings.add(scenario.line, f"this scenario has the same id as the one on line {first.line}")
    return FeatureFile(tuple(scenarios.values()), tuple(sorted(findings.problems)))


def refuse(problems: Sequence[Problem]) -> None:
    if problems:
        lines = [str(problem) for problem in problems[:MAX_PROBLEMS_SHOWN]]
        if len(problems) > len(lines):
            lines.append(f"and {len(problems) - len(lines)} more, which `ctcs lint` lists")
        raise UserError("\n".join(["the features have problems that could hide a failure:", *lines]))


def _load_steps_for(source: Source) -> None:
    """A user's text is held against every step. For the shipped library, `ctcs lint` does that once and for all."""
    folder = source.name.partition("/")[0]
    if source.shipped and folder in _FAMILIES:
        for family in ("time", "obligation", *_FAMILIES[folder]):
            load_steps(family)
    else:
        definitions()


def _features_under(folder: Path) -> list[Path]:
    """Hidden folders are passed over: one may be a virtual environment that holds the shipped library."""
    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse_folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in names if name.lower().endswith(".feature") and name[0] != "."]
    return sorted(found, key=_numbers_in_order)


def _numbers_in_order(file: Path) -> list[str]:
    return [re.sub(r"[0-9]+", lambda digits: digits[0].zfill(6), part) for part in file.with_suffix("").parts]


def _shortest_names(files: list[Path]) -> dict[Path, str]:
    """Each file's name, with as many of its folders as it takes to tell it from the others."""
    names: dict[Path, str] = {}
    depth = 0
    while len(names) < len(files):
        depth += 1
        tails = {file: "/".join(file.parts[-depth:]) for file in files if file not in names}
        counts = Counter(tails.values())
        names |= {file: tail for file, tail in tails.items() if counts[tail] == 1}
    return names


def _as_typed(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
