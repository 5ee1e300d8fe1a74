import errno
import json
import os
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
from toy_project import LAB, lamp, scenario, toy_project

from ctcs_harness.campaign import keeper
from ctcs_reports import files
from ctcs_reports.record import RecordWriter, read_record

OUT = Path("ctcs-results")
RECORD = OUT / "record.jsonl"
OTHER = f"@{lamp.OTHER_CLAUSE}"
PATIENT = ("When the cab lamp is switched on", "Then the lamp lights within 9 s")


@pytest.fixture
def project(tmp_path, capsys):
    with toy_project(tmp_path, capsys) as project:
        project.ship(scenario("lit"), scenario("patient", *PATIENT, tags=OTHER))
        yield project


def report(project, *words):
    code = project.ctcs("report", "--no-render", *words)
    return code, json.loads(Path("ctcs-report/results.json").read_bytes()) if code != 2 else None


def cut_after_first_result(tail=b""):
    (OUT / "manifest.json").unlink()
    RECORD.write_bytes(b"".join(RECORD.read_bytes().splitlines(keepends=True)[:2]) + tail)


@pytest.mark.parametrize(
    ("reference", "policy", "kept"),
    [
        (True, "auto", {"lit"}),
        (False, "auto", {"lit", "patient"}),
        (True, "all", {"lit", "patient"}),
        (False, "none", set()),
    ],
)
def test_whose_evidence_is_kept(project, monkeypatch, reference, policy, kept):
    monkeypatch.setattr("ctcs_harness.lab.model.is_reference", lambda name: reference)
    assert project.run("--fault", "lamp.slow", "--evidence", policy) == 1
    found = {each["name"]: each["evidence"] for each in project.results().values() if each["evidence"]}
    assert set(found) == kept
    for folder in found.values():
        assert (OUT / folder / "capture.pcapng").read_bytes().startswith(b"\n\r\r\n")
        assert "Power on" in (OUT / folder / "index.html").read_text(encoding="utf-8")
    attached = [json.loads(path.read_bytes()).get("attachments") for path in OUT.glob("allure-results/*-result.json")]
    assert len(list(filter(None, attached))) == len(kept)
    assert all((OUT / "allure-results" / each["source"]).is_file() for some in attached for each in some or ())


def test_a_full_disk_stops_the_run_and_resume_finishes_it(project, monkeypatch):
    def full(path, content):
        raise files.cannot_write(path, OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)))

    with monkeypatch.context() as patch:
        patch.setattr(keeper, "write_durably", full)
        assert project.run() == 3
    assert "the disk is full" in project.out
    assert project.verdicts() == {"lit": "not-run", "patient": "not-run"}
    assert project.run("--resume") == 0


@pytest.mark.parametrize("tail", [b"", b'{"format": 1, "kind": "res', b"\0" * 500, '{"id": "制'.encode()[:-1]])
def test_resume_plays_only_what_is_left(project, tail):
    assert project.run("onboard:6.3") == 0
    first = read_record(RECORD).results[0]
    cut_after_first_result(tail)
    lamp.CLOSED.clear()
    assert project.run("--resume") == 0
    record = read_record(RECORD)
    assert (len(lamp.CLOSED), len(record.results), record.results[0], len(record.resumptions)) == (1, 2, first, 1)
    assert project.ctcs("verify", OUT) == 0


def test_resume_keeps_a_last_result_that_lacks_only_its_line_feed(project):
    project.run()
    cut_after_first_result()
    RECORD.write_bytes(RECORD.read_bytes().rstrip())
    assert project.run("--resume") == 0
    assert [result.id for result in read_record(RECORD).results] == ["lamp::lit", "lamp::patient"]


def test_resume_after_the_process_was_killed(project, monkeypatch):
    once = ("When the cab lamp is switched on", 'Then the toy step "kills its process"')
    project.ship(scenario("lit", tags=""), scenario("fatal", *once, tags=""), name="../mine/lamp")
    ctcs = "import toy_lamp, runpy; runpy.run_module('ctcs_harness', run_name='__main__')"
    assert project.python("-c", ctcs, "run", "mine", "--lab", "toy.toml").returncode == 7
    assert project.ctcs("verify", OUT) == 1
    monkeypatch.setattr(lamp, "os", SimpleNamespace(_exit=lambda code: lamp.CLOSED.clear()))
    assert project.run("--resume") == 3
    assert [(each.id, each.verdict) for each in read_record(RECORD).results] == [
        ("local/lamp::lit", "pass"),
        ("local/lamp::fatal", "error"),
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("library/lamp.feature", "within 9 s", "within 8 s", "features"),
        ("toy.toml", "emu-8", "emu-16", "onboard.declared.train"),
        ("toy.toml", "[onboard]", '[onboard]\nversion = "2"', "identity of [onboard]"),
    ],
)
def test_resume_refuses_a_change_and_alters_nothing(project, file, old, new, cause):
    project.run()
    cut_after_first_result(b"{torn")
    before = RECORD.read_bytes()
    project.write(file, Path(file).read_text(encoding="utf-8").replace(old, new))
    assert project.run("--resume") == 2
    assert cause in project.err
    assert RECORD.read_bytes() == before


def test_a_run_in_progress_is_neither_moved_nor_resumed(project):
    project.run()
    with RecordWriter(RECORD, resume=True):
        for words in ((), ("--resume",)):
            assert project.run(*words) == 2
            assert "still writing" in project.err


def test_an_earlier_run_keeps_its_evidence_and_still_verifies(project):
    project.run("--fault", "lamp.slow")
    project.run()
    (earlier,) = OUT.glob("earlier/*")
    assert list(earlier.glob("evidence/*/trace.json"))
    assert [project.ctcs("verify", folder) for folder in (earlier, OUT)] == [0, 0]


def test_runs_of_parts_merge_into_one_report(project):
    project.run(lamp.CLAUSE, "--out", "a", "--operator", "=张工")
    project.run(lamp.OTHER_CLAUSE, "--out", "b")
    code, results = report(project, "a", "b", "--lang", "zh")
    assert (code, [clause["verdict"] for clause in results["clauses"]]) == (0, ["pass", "pass"])
    assert project.ctcs("verify", "ctcs-report") == 0
    book = openpyxl.load_workbook("ctcs-report/matrix.xlsx")
    assert [(row[0], row[4]) for row in book["条款"].values][1:] == [(lamp.OTHER_CLAUSE, "通过"), (lamp.CLAUSE, "通过")]
    assert [cell.data_type for cell in book["概要"]["B"] if cell.value == "=张工"] == ["s"]


def test_a_retest_stands_beside_the_failure_and_does_not_clear_it(project):
    project.run("--fault", "lamp.slow", "--out", "a")
    project.run(lamp.CLAUSE, "--out", "b")
    code, results = report(project, "b", "a")
    attempts = results["scenarios"][0]["attempts"]
    assert (code, [attempt["verdict"] for attempt in attempts]) == (1, ["fail", "pass"])
    assert all(Path("ctcs-report", attempt["evidence"], "index.html").is_file() for attempt in attempts)
    assert "Retest" in Path("ctcs-report/index.html").read_text(encoding="utf-8")


def test_a_retest_makes_up_for_a_fault_of_the_bench(project, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(lamp.LampBench, "jammed", True)
        assert project.run("--out", "a") == 3
    project.run("--out", "b")
    assert report(project, "a", "b")[0] == 0


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("library/lamp.feature", "within 9 s", "within 8 s", "has changed"),
        ("toy.toml", "emu-8", "emu-16", "declarations differ"),
        ("toy.toml", "[onboard]", "[onboard]\nenabled = false", "its lab is not that"),
        ("toy.toml", "[onboard]", '[onboard]\nversion = "2"', "one report is for one device"),
    ],
)
def test_runs_that_differ_are_not_merged(project, file, old, new, cause):
    project.run("--out", "a")
    project.write(file, Path(file).read_text(encoding="utf-8").replace(old, new))
    project.run("--out", "b")
    assert report(project, "a", "b")[0] == 2
    assert cause in project.err


def test_a_report_does_not_launder_an_edited_record(project):
    project.run("--fault", "lamp.slow")
    RECORD.write_bytes(RECORD.read_bytes().replace(b'"lamp.slow"', b"null"))
    assert report(project)[0] == 2
    assert "record.jsonl does not match the manifest" in project.err


def test_compare_names_what_regressed_was_fixed_is_new_or_was_dropped(project):
    def changes(*runs):
        code = project.ctcs("compare", "--json", *runs)
        return code, {name: [each["id"] for each in found] for name, found in json.loads(project.out).items() if found}

    project.run(lamp.CLAUSE, "--out", "good")
    project.run("--fault", "lamp.slow", "--out", "bad")
    assert changes("good", "bad") == (1, {"regressed": [lamp.CLAUSE], "new": [lamp.OTHER_CLAUSE]})
    assert changes("bad", "good") == (0, {"fixed": [lamp.CLAUSE], "undecided": [lamp.OTHER_CLAUSE]})


def test_verify_names_each_changed_missing_and_added_file(project):
    project.run()
    (OUT / "junit.xml").write_bytes(b"<x/>")
    (OUT / "index.html").unlink()
    project.write("ctcs-results/evidence/新.txt", "x")
    assert project.ctcs("verify", OUT) == 1
    assert project.out.splitlines() == ["added: evidence/新.txt", "missing: index.html", "changed: junit.xml"]


def test_a_signature_exposes_a_rewritten_manifest(project, monkeypatch):
    monkeypatch.setenv("CTCS_KEY_PASSPHRASE", "口令")
    assert [project.ctcs("keygen", name) for name in ("lab.pem", "other.pem", "lab.pem")] == [0, 0, 2]
    assert project.run("--sign", "lab.pub.pem") == 2
    assert project.run("--sign", "lab.pem") == 0
    assert [project.ctcs("verify", OUT, "--key", key) for key in ("lab.pub.pem", "other.pub.pem")] == [0, 1]
    manifest = OUT / "manifest.json"
    before = files.sha256_of(OUT / "junit.xml")
    (OUT / "junit.xml").write_bytes(b"<x/>")
    manifest.write_bytes(manifest.read_bytes().replace(before.encode(), files.sha256_of(OUT / "junit.xml").encode()))
    assert project.ctcs("verify", OUT) == 1
    (OUT / "manifest.sig").unlink()
    assert project.ctcs("verify", OUT) == 1
    monkeypatch.delenv("CTCS_KEY_PASSPHRASE")
    assert project.run("--sign", "lab.pem") == 2
    assert "passphrase" in project.err


def waiver(target, expires="2999-01-01"):
    return f'[[waiver]]\n{target}\nreason = "<b>known</b>"\napprover = "王工"\nexpires = {expires}\n'


def test_a_waiver_is_shown_and_changes_nothing(project):
    targets = (f'clause = "{lamp.CLAUSE}"', 'scenario = "lamp::patient"')
    project.write("w.toml", "".join(map(waiver, targets)) + waiver('scenario = "lamp::lit"', '"2020年1月2日"'))
    assert project.run("--fault", "lamp.slow", "--waivers", "w.toml") == 1
    assert all(f"({state})" in project.out for state in ("active", "unused", "expired"))
    _, results = report(project)
    assert [each["state"] for each in results["waivers"]] == ["active", "unused", "expired"]
    assert {each["id"]: each["verdict"] for each in results["clauses"]}[lamp.CLAUSE] == "fail"
    assert "&lt;b&gt;known" in Path("ctcs-report/index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (waiver('clause = "onboard:6.3"'), "not the id of one clause"),
        (waiver(""), "either a clause or a scenario"),
        (waiver('scenario = "x"', '"01/02/2030"'), "year first"),
        (waiver("scenario = “x”"), "w.toml:2: has the full-width or typographic character “"),
        (waiver('Clauses = "x"'), "w.toml:2: waiver 1: 'Clauses' is not a known key; did you mean \"clause\"?"),
        (waiver('scenario = "x"', "2030/1/2"), "write a date as 2027-06-30"),
        (LAB, "only [[waiver]]"),
    ],
)
def test_a_bad_waiver_is_refused_before_the_run(project, text, cause):
    project.write("w.toml", text)
    assert project.run("--waivers", "w.toml") == 2
    assert cause in project.err
    assert not OUT.exists()
