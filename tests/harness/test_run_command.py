import json
import sys

import pytest
from toy_project import LAB, clause_where, lamp, scenario, toy_project

from ctcs_harness.lab import Workshop
from ctcs_protocol.errors import BenchError
from ctcs_reports.record import read_record

ON, RACK_ON, LIGHTS = "When the cab lamp is switched on", "When the rack lamp is switched on", "the lamp lights within"


@pytest.fixture
def project(tmp_path, capsys):
    with toy_project(tmp_path, capsys) as project:
        yield project


def mishap(name):
    return scenario(name, ON, f"Then {LIGHTS} 2 s", f'And the toy step "{name}"')


def test_a_pass_counts_only_the_checks_of_then_steps(project):
    project.ship(scenario("lit", ON, "And the lamp stays dark for 0.5 s", f"Then {LIGHTS} 2 s"))
    assert project.run() == 0
    assert project.results()["lamp::lit"]["checks"] == 1
    assert project.results("clauses")[lamp.CLAUSE]["verdict"] == "pass"
    assert project.results("clauses")[lamp.OTHER_CLAUSE]["verdict"] == "not-run"
    assert "uncovered" in project.out


def test_a_failure_says_clause_step_expected_observed_time_and_position(project):
    project.ship(scenario("lit"))
    assert project.run("--fault", "lamp.slow") == 1
    for part in (
        lamp.CLAUSE,
        f"Then {LIGHTS} 2 s",
        "lamp.feature:5",
        "expected lit",
        "observed dark",
        "2.000 s",
        "12.5 m",
    ):
        assert part in project.out


def test_each_way_of_going_wrong_has_its_verdict_and_the_bench_is_always_closed(project):
    expected = {
        "checks nothing": "error",
        "jams the door": "error",
        "divides by zero": "error",
        "is late": "inconclusive",
        "swallows a miss": "fail",
    }
    project.ship(
        *map(mishap, expected),
        scenario("unprepared", ON, f"And {LIGHTS} 0.5 s", f"Then {LIGHTS} 2 s"),
        scenario("bad table", ON, "Then the lamp is listed as", "| a |", "| b |"),
        scenario("advice", ON, f"Then {LIGHTS} 0.5 s", tags="@" + clause_where(obligation="should", option=None)),
    )
    lamp.CLOSED.clear()
    assert project.run() == 1
    assert project.verdicts() == expected | {"unprepared": "inconclusive", "bad table": "error", "advice": "warning"}
    assert len(lamp.CLOSED) == 8
    assert "(lamp.feature:35): the table needs one row" in project.out
    assert "Traceback" not in project.out + project.err


def test_nothing_passes_against_a_dead_device(project):
    project.ship(scenario("lit"))
    assert project.run("--fault", "dead") == 1


def test_declarations_and_ports_decide_what_runs(project):
    both, only_b = (clause_where(standard="rbc", rbc_type=kind, option=None) for kind in (None, "B"))
    project.ship(
        scenario("radar", tags=f"@{lamp.CLAUSE} @needs:radar"),
        scenario("rack", RACK_ON, f"Then {LIGHTS} 2 s", tags=f"@{both} @{only_b}"),
    )
    assert project.run() == 0
    assert project.verdicts() == {"radar": "not-applicable", "rack (type A)": "pass", "rack (type B)": "not-applicable"}
    assert project.results()["lamp::rack (type A)"]["clauses"] == [both]
    assert project.results("clauses")[only_b]["verdict"] == "not-applicable"
    reasons = [result.reason for result in read_record(project.root / "ctcs-results/record.jsonl").results]
    assert "onboard.declared.options" in reasons[0]
    assert "[rbc-b]" in reasons[2]
    project.ship(scenario("units", tags=f"@{lamp.CLAUSE} @needs:units"))
    assert project.run() == 3
    assert project.verdicts() == {"units": "not-run"}
    assert "no units port" in project.out


def test_a_clause_with_an_option_applies_only_where_it_is_declared(project):
    optional = clause_where(option="radar")
    project.ship(scenario("lit", tags=f"@{optional}"))
    assert project.run() == 0
    clause = project.results("clauses")[optional]
    assert (clause["verdict"], project.verdicts()) == ("not-applicable", {"lit": "not-applicable"})
    assert "does not list radar" in clause["reason"]
    project.write("toy.toml", LAB.replace('train = "emu-8"', 'train = "emu-8", options = ["radar"]'))
    assert project.run() == 0
    assert project.results("clauses")[optional]["verdict"] == "pass"


def test_a_device_that_cannot_be_reset_is_not_used_again(project, monkeypatch):
    def stuck_in_the_cab(workshop, subject, rig=Workshop.rig):
        if subject == "onboard":
            raise BenchError("the switch is stuck")
        return rig(workshop, subject)

    monkeypatch.setattr(Workshop, "rig", stuck_in_the_cab)
    rack = scenario("rack", RACK_ON, f"Then {LIGHTS} 2 s", tags="@" + clause_where(standard="rbc", rbc_type="A"))
    project.ship(scenario("first"), scenario("second"), rack)
    assert project.run() == 3
    assert project.verdicts() == {"first": "error", "second": "not-run", "rack (type A)": "pass"}
    assert "Not run (1): earlier in the run, [onboard] could not be reset" in project.out
    assert project.out.count("the switch is stuck") == 2


def test_a_device_that_does_not_say_what_it_is_gets_no_verdict(project, monkeypatch):
    def unreachable(workshop, subject):
        raise BenchError("nothing answers")

    monkeypatch.setattr(Workshop, "entry", unreachable)
    project.ship(scenario("lit"))
    assert project.run() == 3
    assert project.verdicts() == {"lit": "not-run"}
    assert "nothing answers" in project.out


def test_a_clause_does_not_pass_on_some_of_its_scenarios(project):
    project.ship(scenario("shared", tags=f"@{lamp.CLAUSE} @{lamp.OTHER_CLAUSE}"))
    project.ship(scenario("apart", tags=f"@{lamp.OTHER_CLAUSE}"), name="other")
    assert project.run(lamp.CLAUSE) == 0
    clauses = project.results("clauses")
    assert (clauses[lamp.CLAUSE]["verdict"], clauses[lamp.OTHER_CLAUSE]["verdict"]) == ("pass", "not-run")


def test_an_interrupt_leaves_a_whole_record_and_reports(project):
    project.ship(scenario("before"), mishap("is interrupted"), scenario("after"))
    lamp.CLOSED.clear()
    assert project.run() == 3
    assert project.verdicts() == {"before": "pass", "is interrupted": "not-run", "after": "not-run"}
    assert read_record(project.root / "ctcs-results/record.jsonl").end.stopped_because == "interrupted"
    assert len(lamp.CLOSED) == 2


def test_an_earlier_run_is_moved_aside_and_other_files_stay(project):
    project.ship(scenario("lit"))
    notes = project.write("ctcs-results/notes.txt", "mine")
    assert [project.run("--fault", "dead"), project.run("--fault", "dead"), project.run()] == [1, 1, 0]
    earlier = [read_record(path) for path in project.root.glob("ctcs-results/earlier/*/record.jsonl")]
    assert [record.header.fault for record in earlier] == ["dead", "dead"]
    assert notes.read_text(encoding="utf-8") == "mine"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["onboard:99"], "matches no clause"),
        ([""], "matches no clause"),
        (["site"], "holds no .feature file"),
        (["--fault", "lamp.slwo"], "lamp.slow"),
        (["--out", "toy.toml"], "it is a file"),
        (["broken.feature"], "broken.feature:3"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(project, words, cause):
    project.ship(scenario("lit"))
    project.write("broken.feature", "Feature: F\n" + scenario("no check", ON))
    assert project.run(*words) == 2
    assert cause in project.err
    assert not (project.root / "ctcs-results").exists()


def test_a_dry_run_lists_and_writes_nothing(project):
    project.ship(scenario("lit"))
    assert project.run("--dry-run") == 0
    assert "lamp::lit" in project.out
    assert not (project.root / "ctcs-results").exists()


def test_a_users_own_file_runs_whatever_pytest_set_up_lies_about(project, monkeypatch):
    project.write("我的 测试/a[1].feature", "Feature: Mine\n" + scenario("mine", tags=""))
    for folder in (".", "我的 测试"):
        project.write(f"{folder}/conftest.py", "raise SystemExit(9)")
        project.write(f"{folder}/pytest.ini", "[pytest]\naddopts = -k nothing")
    monkeypatch.setenv("PYTEST_ADDOPTS", "--collect-only")
    monkeypatch.setenv("PYTEST_PLUGINS", "no_such_plugin")
    assert project.run("我的 测试") == 0
    assert project.results()["local/a[1]::mine"]["verdict"] == "pass"
    assert not [*project.root.rglob(".pytest_cache"), *project.root.rglob("__pycache__")]


def in_two_processes(project, forking):
    # xdist gives its workers the import path that it first saw, so this needs a process of its own.
    no_fork = "" if forking else "vars(os).pop('fork', None); "
    ctcs = f"import os, toy_lamp, runpy; {no_fork}runpy.run_module('ctcs_harness', run_name='__main__')"
    return project.python("-c", ctcs, "run", "library", "--lab", "toy.toml", "--no-render", "-j", "2")


@pytest.mark.parametrize("forking", [True, False])
def test_two_processes_report_every_scenario_even_if_one_dies(project, forking):
    scenarios = (mishap("kills its process"), mishap("swallows a miss"), *(scenario(f"n{n}") for n in range(6)))
    project.ship(*(each.replace(f"@{lamp.CLAUSE}", "") for each in scenarios))
    assert in_two_processes(project, forking).returncode == 1
    expected = {"kills its process": "error", "swallows a miss": "fail"} | {f"n{n}": "pass" for n in range(6)}
    assert project.verdicts() == expected
    forked = "its process died with code 7" in (project.root / "ctcs-results/record.jsonl").read_text(encoding="utf-8")
    assert forked == (forking and sys.platform == "linux")


@pytest.mark.parametrize("forking", [True, False])
def test_a_run_is_incomplete_if_one_of_two_processes_is_interrupted(project, forking):
    scenarios = (mishap("is interrupted"), *(scenario(f"n{n}") for n in range(3)))
    project.ship(*(each.replace(f"@{lamp.CLAUSE}", "") for each in scenarios))
    done = in_two_processes(project, forking)
    assert (done.returncode, done.stderr) == (3, "")
    assert project.verdicts()["is interrupted"] in ("not-run", "error")


def test_plain_pytest_gives_allure_the_steps_and_the_clauses(project):
    outline = scenario("within <s>", ON, f"Then {LIGHTS} <s> s", "Examples:", "| s |", "| 0.5 |", "| 2 |")
    project.ship(outline, mishap("is late"), scenario("radar", tags="@needs:radar"))
    done = project.python("-m", "pytest", "-p", "toy_lamp", "library", "--lab", "toy.toml", "--alluredir", "allure")
    assert "2 failed, 1 passed, 1 skipped" in done.stdout
    files = (json.loads(path.read_bytes()) for path in project.root.glob("allure/*-result.json"))
    results = {result["name"]: result for result in files}
    statuses = {name: result["status"] for name, result in results.items()}
    assert statuses == {"within 0.5": "failed", "within 2": "passed", "is late": "broken", "radar": "skipped"}
    assert len({result["historyId"] for result in results.values()}) == 4
    steps = [(step["name"], step["status"]) for step in results["within 0.5"]["steps"]]
    assert steps == [(ON, "passed"), (f"Then {LIGHTS} 0.5 s", "failed")]
    assert any(x["name"] == "clause" and x["value"].startswith(lamp.CLAUSE) for x in results["within 2"]["labels"])
    assert "Checks and message sequence" in [each["name"] for each in results["within 0.5"]["attachments"]]


def test_the_plugin_loads_nothing_else_of_ours(project):
    code = "import sys, ctcs_harness.runner.pytest_plugin; print(sum(m.startswith('ctcs_') for m in sys.modules))"
    assert project.python("-c", code).stdout.strip() == "3"
