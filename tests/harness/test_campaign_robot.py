import io
import signal
from pathlib import Path

import openpyxl
import pytest
import robot
from robot.api import ExecutionResult
from robot.running import TestLibrary as Library
from toy_project import lamp, scenario, toy_project

from ctcs_harness.cli.main import main
from ctcs_harness.library.reading import read_feature, shipped_sources
from ctcs_harness.robot.keywords import step_keywords
from ctcs_harness.steps.registry import resolve

ON, LIGHTS = "When the cab lamp is switched on", "the lamp lights within"
EXAMPLE = Path(__file__).parents[2] / "examples" / "robot"


@pytest.fixture
def project(tmp_path, capsys):
    step_keywords.cache_clear()
    with toy_project(tmp_path, capsys) as project:
        yield project
    step_keywords.cache_clear()


def robot_verdicts(output):
    tests = ExecutionResult(str(output)).suite.all_tests
    return {t.name: (t.status, *(tag[8:] for tag in t.tags if tag.startswith("verdict:"))) for t in tests}


def mishap(name):
    return scenario(name, ON, f"Then {LIGHTS} 2 s", f'And the toy step "{name}"')


def test_robot_gives_the_verdicts_of_ctcs_run(project):
    project.ship(
        scenario("${{1/0}} \\n *HTML*"),
        scenario("radar", tags=f"@{lamp.CLAUSE} @needs:radar"),
        *map(mishap, ("jams the door", "is late", "swallows a miss", "${{1/0}}")),
    )
    assert project.run("--evidence", "none") == 1, project.err
    expected = project.verdicts()
    assert project.ctcs("robot", "--lab", "toy.toml", "--no-render", "--evidence", "none") == 1
    assert project.verdicts() == expected
    statuses = {"pass": "PASS", "not-applicable": "SKIP"}
    assert robot_verdicts("ctcs-results/output.xml") == {k: (statuses.get(v, "FAIL"), v) for k, v in expected.items()}
    assert Path("ctcs-results/log.html").is_file()
    assert project.ctcs("verify", "ctcs-results") == 0


def test_a_scenario_that_ctrl_c_cuts_short_has_no_verdict(project, monkeypatch):
    project.ship(scenario("cut short"), scenario("after"))
    monkeypatch.setattr(lamp.LampBench, "seen", lambda bench: signal.raise_signal(signal.SIGINT))
    handler = signal.getsignal(signal.SIGINT)
    assert project.ctcs("robot", "--lab", "toy.toml", "--no-render", "--evidence", "none") == 3
    assert set(project.verdicts().values()) == {"not-run"}
    assert signal.getsignal(signal.SIGINT) is handler


def test_a_labs_own_suite_cannot_pass_by_accident(project):
    begin = "Begin Scenario    onboard"
    tests = {
        "passes": (begin, ON, "VAR    ${s}    2", f"Then {LIGHTS} ${{s}} s", "And the lamp is listed as    lit"),
        "fails": (begin, ON, f"Step    Then {LIGHTS} 0.5 s"),
        "is unprepared": (begin, ON, f"And {LIGHTS} 0.5 s"),
        "checks nothing": (begin, ON),
        "swallows": (begin, ON, f"Run Keyword And Ignore Error    Then {LIGHTS} 0.5 s"),
        "lacks its device": ("Begin Scenario    rbc-b", "When the rack lamp is switched on"),
        "mixes benches": (begin, "When the rack lamp is switched on"),
        "fails by itself": (begin, ON, f"Then {LIGHTS} 2 s", "Fail    mine"),
    }
    body = "".join(f"{name}\n" + "".join(f"    {line}\n" for line in lines) for name, lines in tests.items())
    head = "*** Settings ***\nLibrary    ctcs_harness.robot.Ctcs    lab=toy.toml\n*** Test Cases ***\n"
    robot.run(
        project.write("own.robot", head + body), outputdir=project.root, log=None, report=None, stdout=io.StringIO()
    )
    assert robot_verdicts("output.xml") == {
        "passes": ("PASS", "pass"),
        "fails": ("FAIL", "fail"),
        "is unprepared": ("FAIL", "inconclusive"),
        "checks nothing": ("FAIL", "error"),
        "swallows": ("FAIL", "fail"),
        "lacks its device": ("SKIP", "not-applicable"),
        "mixes benches": ("FAIL", "error"),
        "fails by itself": ("FAIL",),
    }


def test_the_example_passes(tmp_path):
    errors = io.StringIO()
    assert robot.run(EXAMPLE, outputdir=tmp_path, log=None, report=None, stdout=io.StringIO(), stderr=errors) == 0
    assert errors.getvalue() == ""
    assert set(robot_verdicts(tmp_path / "output.xml").values()) == {("PASS", "pass")}


def test_every_step_is_a_keyword_that_robot_finds():
    library = Library.from_name("ctcs_harness.robot.Ctcs")
    assert len(library.keywords) == len(step_keywords()) + 2
    steps = (step for source in shipped_sources()[::8] for s in read_feature(source).scenarios for step in s.steps)
    for text in {resolve(step.text).definition: step.text for step in steps}.values():
        (keyword,) = library.find_keywords(text)
        values = keyword.embedded.parse_args(text) if keyword.embedded else ()
        assert step_keywords()[keyword.name].text(list(values)) == text


def test_libdoc_shows_phrases_and_no_patterns(project):
    assert project.ctcs("robot", "--libdoc", "keywords.html") == 0
    assert '"name": "the lamp lights within ${limit_s} s"' in Path("keywords.html").read_text(encoding="utf-8")


def test_coverage_traces_a_clause_to_scenarios_code_and_faults(tmp_path):
    page, book = tmp_path / "c.html", tmp_path / "c.xlsx"
    assert main(["coverage", "rbc:6.2.2", "--html", str(page), "--xlsx", str(book), "--lang", "zh"]) == 0
    sheets = openpyxl.load_workbook(book)
    _, name, _ = list(sheets["场景"].values)[1]
    _, code, fault, _ = list(sheets["注入故障"].values)[1]
    assert ".py:" in code
    assert all(text in page.read_text(encoding="utf-8") for text in (name, code, fault, ">已覆盖<"))


def test_the_coverage_threshold(project):
    project.ship(scenario("lit"))
    both = (lamp.CLAUSE, lamp.OTHER_CLAUSE)
    assert [project.ctcs("coverage", *both, "--fail-under", share) for share in ("50", "50.1%")] == [0, 1]
