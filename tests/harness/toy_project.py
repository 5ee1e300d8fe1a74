"""A scratch project with the toy steps, a toy lab and a library of its own, in place of the shipped ones."""

import json
import os
import subprocess
import sys
import textwrap
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import pytest

from ctcs_adapters import simulators
from ctcs_harness import paths
from ctcs_harness.catalogue import Catalogue, load_catalogue
from ctcs_harness.cli.main import main
from ctcs_harness.library import binding
from ctcs_harness.steps import registry

_REAL_STEPS = list(registry.definitions())
lamp = import_module("toy_lamp")
_TOY_STEPS = registry._DEFINITIONS[len(_REAL_STEPS) :]
registry._DEFINITIONS[:] = _REAL_STEPS

LAB = """
format = 1
name = "toy"
[onboard]
simulator = "toy-lamp"
declared = {train = "emu-8"}
[rbc-a]
simulator = "toy-lamp"
declared = {line = "test-line"}
"""


def clause_where(**wanted):
    wanted = {"standard": "onboard", "method": "test", **wanted}
    clauses = load_catalogue().clauses
    return next(clause for clause in clauses if all(getattr(clause, key) == wanted[key] for key in wanted)).id


def small_catalogue():
    """The clauses that a run does not touch are most of its files, and most of a test's time."""
    whole = load_catalogue()
    words = {word for path in paths.FEATURES_DIR.glob("*.feature") for word in path.read_text(encoding="utf-8").split()}
    clauses = [each for each in whole.clauses if each.id in (lamp.CLAUSE, lamp.OTHER_CLAUSE) or f"@{each.id}" in words]
    return Catalogue(clauses, {whole.section(clause.section) for clause in clauses})


def scenario(name, *steps, tags=f"@{lamp.CLAUSE}"):
    steps = steps or ("When the cab lamp is switched on", "Then the lamp lights within 2 s")
    return f"  {tags}\n  Scenario: {name}\n" + "".join(f"    {step}\n" for step in steps)


class Project:
    def __init__(self, root, capsys):
        self.root = root
        self._capsys = capsys

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text), encoding="utf-8")
        return path

    def ship(self, *scenarios, name="lamp"):
        return self.write(f"library/{name}.feature", "Feature: Lamp\n" + "".join(scenarios))

    def ctcs(self, *words):
        code = main([str(word) for word in words])
        self.out, self.err = self._capsys.readouterr()
        return code

    def run(self, *words):
        return self.ctcs("run", "--lab", "toy.toml", "--no-render", *words)

    def results(self, key="scenarios"):
        found = json.loads((self.root / "ctcs-results/results.json").read_text(encoding="utf-8"))
        return {entry["id"]: entry for entry in found[key]}

    def verdicts(self):
        return {entry["name"]: entry["verdict"] for entry in self.results().values()}

    def python(self, *words):
        places = os.pathsep.join(map(str, (self.root / "site", Path(__file__).parent)))
        environment = {**os.environ, "PYTHONPATH": places, "PYTHONIOENCODING": "utf-8"}
        return subprocess.run([sys.executable, *words], capture_output=True, encoding="utf-8", env=environment)


def _use_steps(steps):
    registry._DEFINITIONS[:] = steps
    for cached in (registry.resolve, binding._look_up, simulators._installed):
        cached.cache_clear()


@contextmanager
def toy_project(root, capsys):
    project = Project(root, capsys)
    project.write("toy.toml", LAB)
    project.write("site/toy-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: toy\nVersion: 1\n")
    project.write("site/toy-1.dist-info/entry_points.txt", "[ctcs.simulators]\ntoy-lamp = toy_lamp:SIMULATOR\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(root)
        patch.syspath_prepend(root / "site")
        patch.setenv("PYTHONPATH", os.pathsep.join(map(str, (root / "site", Path(__file__).parent))))
        patch.setattr(paths, "FEATURES_DIR", root / "library")
        patch.setattr("ctcs_harness.runner.header.load_catalogue", small_catalogue)
        _use_steps(_TOY_STEPS)
        try:
            yield project
        finally:
            _use_steps(_REAL_STEPS)
