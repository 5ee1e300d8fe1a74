import json

import pytest
from toy_project import lamp, scenario, toy_project

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.cli import show
from ctcs_harness.lab import load_lab

LISTED = ("When the cab lamp is switched on", "Then the lamp is listed as", "| dark |")


@pytest.fixture
def project(tmp_path, capsys):
    with toy_project(tmp_path, capsys) as project:
        yield project


def test_coverage_lists_every_clause_and_those_that_rest_on_diagnostics(project):
    project.ship(scenario("outside"), scenario("inside", *LISTED, tags=f"@{lamp.CLAUSE} @{lamp.OTHER_CLAUSE}"))
    assert project.ctcs("coverage", "--json") == 0
    clauses = json.loads(project.out)["clauses"]
    assert len(clauses) == len(load_catalogue().clauses)
    covered = {each["id"]: (each["scenarios"], each["rests_on_diagnostics"]) for each in clauses if each["scenarios"]}
    assert covered == {lamp.CLAUSE: (2, False), lamp.OTHER_CLAUSE: (1, True)}
    assert project.ctcs("coverage", "onboard:6.3.2") == 0
    testable = sum(clause.method == "test" for clause in load_catalogue().select("onboard:6.3.2"))
    assert f"Covered: 2 of {testable} " in project.out
    assert f"Uncovered ({testable - 2})" in project.out
    assert f"diagnostics port (1): {lamp.OTHER_CLAUSE}" in project.out


def test_show_gives_titles_scenarios_code_and_faults(project, monkeypatch):
    monkeypatch.setattr(show, "load_lab", lambda _: load_lab("toy.toml"))
    project.ship(scenario("lit"))
    assert project.ctcs("show", lamp.CLAUSE.upper()) == 0
    clause = load_catalogue()[lamp.CLAUSE]
    for part in (clause.title_en, clause.title_zh, "lit (lamp.feature:3)", "toy_lamp.py:1", "lamp.slow"):
        assert part in project.out
    assert project.ctcs("show", "onboard:6.3.2") == 0
    assert lamp.OTHER_CLAUSE in project.out
    assert project.ctcs("show", "6.3.2.3") == 2
    assert lamp.CLAUSE in project.err


def test_steps_are_filtered_by_every_word(project):
    assert project.ctcs("steps", "LAMP", "cab") == 0
    assert "onboard bench" in project.out
    assert "Closes the switch." in project.out
    assert "rack" not in project.out
    assert project.ctcs("steps", "lights", "--markdown") == 0
    assert "- `the lamp lights within {limit_s} s` (check)\n  - `{limit_s}`: a number" in project.out
    assert project.ctcs("steps", "zebra") == 2
