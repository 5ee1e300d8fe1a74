import dataclasses
import json

import pytest
from toy_project import lamp, scenario, toy_project

from ctcs_harness.audit import campaign
from ctcs_harness.audit.trials import likeliest_first
from ctcs_harness.catalogue import Note, load_catalogue
from ctcs_harness.library.selection import select
from ctcs_protocol.device import Fault

ON, DARK, LIGHTS = "When the cab lamp is switched on", "the lamp stays dark for 0.5 s", "the lamp lights within 2 s"
BOTH_SIDES = scenario("both sides", ON, f"Then {DARK}", f"And {LIGHTS}")


@pytest.fixture
def project(tmp_path, capsys):
    with toy_project(tmp_path, capsys) as project:
        yield project


def audit(project, *words):
    return project.ctcs("audit", "--lab", "toy.toml", *words)


def counts(project):
    return [(each["id"], each["faults"], each["caught"]) for each in json.loads(project.out)["clauses"]]


def test_a_limit_probed_on_both_sides_catches_both_faults(project):
    project.ship(BOTH_SIDES)
    assert audit(project, "--json") == 0
    assert counts(project) == [(lamp.CLAUSE, 2, 2)]


def test_an_inconclusive_scenario_catches_nothing_and_the_output_says_why(project):
    project.ship(scenario("one side", ON, f"And {DARK}", f"Then {LIGHTS}"))
    assert audit(project) == 1
    for part in (
        f"UNCAUGHT {lamp.CLAUSE}: lamp.hasty",
        "toy_lamp.py:1",
        "inconclusive: lamp::one side",
        "observed lit",
    ):
        assert part in project.out
    assert "lamp.slow" not in project.out


def test_another_clauses_scenario_does_not_count_and_a_clause_with_no_fault_is_a_gap(project):
    project.ship(scenario("one side"), BOTH_SIDES.replace(lamp.CLAUSE, lamp.OTHER_CLAUSE))
    assert audit(project, "--json") == 1
    assert counts(project) == [(lamp.OTHER_CLAUSE, 0, 0), (lamp.CLAUSE, 2, 1)]
    assert f"GAP {lamp.OTHER_CLAUSE}" in project.err
    assert audit(project, lamp.OTHER_CLAUSE) == 1


def test_a_no_fault_note_closes_the_gap():
    clause = dataclasses.replace(load_catalogue()[lamp.CLAUSE], notes=(Note("no-fault", "why"),))
    assert not campaign.ClauseAudit(clause, []).gap


def test_a_scenario_that_fails_clean_catches_nothing(project):
    project.ship(scenario("always fails", ON, "Then the lamp stays dark for 9 s"))
    assert audit(project, "--json") == 1
    assert counts(project) == [(lamp.CLAUSE, 2, 0)]
    assert "NOT CLEAN lamp::always fails" in project.err


def test_a_fault_that_names_an_unknown_clause_is_an_error(project, monkeypatch):
    project.ship(BOTH_SIDES)
    faults = [*lamp.SIMULATOR.faults(), Fault("stray", ("onboard:99.1",), "", "here")]
    monkeypatch.setattr(campaign, "faults_of", lambda *_: faults)
    assert audit(project) == 3
    assert "names onboard:99.1" in project.out


def test_a_pool_of_processes_finds_the_same(project):
    project.ship(*(scenario(f"n{n}") for n in range(25)), BOTH_SIDES)
    assert audit(project, "--json", "-j", "1") == 0
    alone = project.out
    assert audit(project, "--json", "-j", "2") == 0
    assert project.out == alone


def test_scenarios_that_share_rare_words_with_the_fault_come_first(project):
    project.ship(scenario("a lamp"), scenario("a hasty lamp"))
    ordered = likeliest_first(lamp.SIMULATOR.faults()[1], select([]).scenarios)
    assert [each.name for each in ordered] == ["a hasty lamp", "a lamp"]
