import json
import os
import re
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from report_samples import clause, planned, record, result

from ctcs_protocol.errors import BenchError
from ctcs_reports.allure_html import HOW_TO_RENDER, render
from ctcs_reports.allure_results import categories, labels
from ctcs_reports.render import write_reports

ANALYTICS = '<script async src="https://www.googletagmanager.com/gtag/js?id=G-1"></script>\n<script>gtag()</script>'
RENDERER = """
import json, os, pathlib, sys
if "--version" in sys.argv:
    sys.exit(print(os.environ["FAKE_VERSION"]))
if "FAKE_FAILURE" in os.environ:
    sys.exit(os.environ["FAKE_FAILURE"])
if "--single-file" in sys.argv:
    settings = "no analytics: " + os.environ["ALLURE_NO_ANALYTICS"]
else:
    settings = pathlib.Path(sys.argv[sys.argv.index("--config") + 1]).read_text(encoding="utf-8")
assert list(pathlib.Path(sys.argv[2]).glob("*-result.json"))
page = pathlib.Path(sys.argv[sys.argv.index("--output") + 1])
page.mkdir()
(page / "index.html").write_text(os.environ.get("FAKE_HEAD", "") + settings, encoding="utf-8")
"""


def written(run, folder):
    write_reports(run, folder)
    found = [json.loads(path.read_bytes()) for path in folder.glob("allure-results/*-result.json")]
    return sorted(found, key=lambda each: each["fullName"])


def places(each, *names):
    return [label["value"].split()[0] for label in each["labels"] if label["name"] in names]


def test_labels_give_one_path_for_each_allure():
    sections = record().header.sections
    path = ["onboard Onboard 车载", "onboard:6.3 Radio 无线", "onboard:6.3.1 Link loss 链路中断"]
    names = ["standard", "section", "clause", "parentSuite", "suite", "subSuite"]
    assert labels(clause(), sections) == list(zip(names, path * 2, strict=True))
    assert labels(clause(), {each.id: each for each in sections}) == labels(clause(), sections)


def test_a_scenario_of_two_clauses_stands_once_under_each(tmp_path):
    clauses = [clause("onboard:6.3.1"), clause("rbc:8.2.1", obligation="should")]
    found = written(record([result("s", "fail")], [planned("s", "onboard:6.3.1", "rbc:8.2.1")], clauses), tmp_path)
    assert [(*places(each, "standard", "section", "clause"), each["status"]) for each in found] == [
        ("onboard", "onboard:6.3", "onboard:6.3.1", "failed"),
        ("rbc", "rbc:8.2", "rbc:8.2.1", "unknown"),
    ]
    assert '"failed"' not in json.dumps(found[1])


def test_history_ids_are_distinct_for_equal_rows_and_stable_across_runs(tmp_path):
    first = record([result("row-1"), result("row-2")])
    second = record([result("row-1", "fail"), result("row-2")], device="another")
    second = replace(second, header=replace(second.header, started_utc="2027-01-01T00:00:00Z"))
    ids = [[each["historyId"] for each in written(run, tmp_path)] for run in (first, second)]
    assert ids[0] == ids[1] and len(set(ids[0])) == 2


@pytest.mark.parametrize(
    ("verdict", "status", "category"),
    [
        ("fail", "failed", "Fail"),
        ("warning", "unknown", "Warning"),
        ("inconclusive", "broken", "Inconclusive"),
        ("error", "broken", "Error"),
        ("not-applicable", "skipped", "Not applicable"),
        ("not-run", "skipped", "Not run"),
    ],
)
def test_each_verdict_has_its_status_and_exactly_one_category(tmp_path, verdict, status, category):
    (found,) = written(record([result("s", verdict, "two\nlines")]), tmp_path)
    message = found["statusDetails"]["message"]
    matching = [
        each["name"].partition(":")[0]
        for each in categories()
        if status in each["matchedStatuses"] and re.fullmatch(each["messageRegex"], message)
    ]
    assert (found["status"], matching) == (status, [category])


def test_steps_carry_their_tables_and_checks(tmp_path):
    given, then = written(record([result("s", "fail")]), tmp_path)[0]["steps"]
    assert (given["name"], given["parameters"][0]["value"]) == ("Given the train runs", "speed | 200")
    assert [each["status"] for each in (given, then, *then["steps"])] == ["passed", "failed", "failed"]
    values = [each["value"] for each in then["steps"][0]["parameters"]]
    assert values == ["applied within 2 s", "released", "21.500 s", "1234.5 m", "-0.5 s"]


def test_clauses_that_did_not_pass_are_skipped_with_their_reason(tmp_path):
    clauses = [clause(), clause("rbc:1.1", "info"), clause("rbc:1.2", excluded_by="type A"), clause("rbc:1.3")]
    scenarios = [planned("a", "onboard:6.3.1", "rbc:1.2"), planned("b", selected=False)]
    found = written(record([result("a")], scenarios, clauses), tmp_path)
    assert [(*places(each, "clause"), each["status"], each["statusDetails"].get("message")) for each in found] == [
        ("onboard:6.3.1", "skipped", "not-run: not selected (1 of 2 scenarios did not run)"),
        ("onboard:6.3.1", "passed", None),
        ("rbc:1.1", "skipped", "not-applicable: informative: it requires nothing"),
        ("rbc:1.2", "skipped", "not-applicable: excluded by the declaration type A"),
        ("rbc:1.3", "skipped", "not-run: no scenario covers it"),
    ]


def test_a_failure_with_no_clause_that_applies_is_still_shown(tmp_path):
    found = written(record([result("s", "fail")], clauses=[clause(method="info")]), tmp_path)
    assert [each["status"] for each in found] == ["failed", "skipped"]


@pytest.fixture
def out(tmp_path, monkeypatch):
    """Results to render, and a stand-in for Allure as the only command on PATH."""
    tools = tmp_path / "tools"
    tools.mkdir()
    (tools / "renderer.py").write_text(RENDERER, encoding="utf-8")
    call = f'"{sys.executable}" "{tools / "renderer.py"}"'
    name, text = ("allure.cmd", f"@{call} %*") if os.name == "nt" else ("allure", f'#!/bin/sh\nexec {call} "$@"')
    (tools / name).write_text(text, encoding="utf-8")
    (tools / name).chmod(0o755)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(tools))
    monkeypatch.setenv("FAKE_VERSION", "3.18.0")
    monkeypatch.delenv("CTCS_ALLURE", raising=False)
    write_reports(record([result()], reference=True), Path("结果 1"))
    return Path("结果 1")


def test_allure_3_gets_our_tree_and_loses_its_analytics(out, monkeypatch):
    monkeypatch.setenv("FAKE_HEAD", ANALYTICS)
    assert render(out) == out / "allure" / "index.html"
    settings = json.loads((out / "allure" / "index.html").read_bytes())
    assert settings["name"].startswith("[REFERENCE") and settings["categories"]["rules"] == categories()
    assert settings["plugins"]["awesome"]["options"] == {
        "singleFile": True,
        "groupBy": ["standard", "section", "clause"],
    }


def test_allure_2_is_told_to_send_nothing(out, monkeypatch):
    monkeypatch.setenv("FAKE_VERSION", "2.46.2")
    assert render(out).read_text(encoding="utf-8") == "no analytics: true"


def test_the_variable_names_a_renderer_that_is_not_on_the_path(out, monkeypatch):
    monkeypatch.setenv("PATH", str(out))
    assert render(out) is None
    monkeypatch.setenv("CTCS_ALLURE", str(next(Path("tools").glob("allure*"))))
    assert render(out).is_file()


@pytest.mark.parametrize(
    ("variable", "value", "message"),
    [
        ("FAKE_FAILURE", "out of memory", "exit code 1: out of memory"),
        ("FAKE_HEAD", '<script defer src="https://tracker.invalid/a.js"></script>', "would call out"),
        ("CTCS_ALLURE", "no-such-allure", "CTCS_ALLURE names no-such-allure"),
    ],
)
def test_a_renderer_that_goes_wrong_leaves_its_message_and_no_page(out, monkeypatch, variable, value, message):
    monkeypatch.setenv(variable, value)
    with pytest.raises(BenchError, match=message):
        render(out)
    assert not (out / "allure").exists()


def test_the_lock_has_no_urls_and_pins_the_version_that_the_hint_names():
    text = (Path(__file__).parents[2] / "tools" / "allure" / "package-lock.json").read_text(encoding="utf-8")
    assert "://" not in text
    assert f"allure@{json.loads(text)['packages']['node_modules/allure']['version']}" in HOW_TO_RENDER
