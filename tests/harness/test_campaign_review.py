import json
from datetime import date
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from ctcs_harness.campaign.review.answers import checks_of
from ctcs_harness.campaign.review.cells import Percent, read_lines
from ctcs_harness.campaign.review.checklist import load_checklist
from ctcs_harness.campaign.review.judging import gather, judge_reviews
from ctcs_harness.campaign.review.sheet import _CASES_ZH
from ctcs_harness.catalogue import Catalogue, load_catalogue
from ctcs_harness.cli.main import main
from ctcs_protocol.errors import UserError

BOOK = Path("list.xlsx")
CHECKLIST = load_checklist()
SIGNED = {"G": "photos\\柜.jpg", "H": "王工", "I": date(2025, 1, 2)}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("photos").mkdir()
    Path("photos/柜.jpg").write_bytes(b"picture")


def good(item):
    if not item.spans:
        return None if item.rests_on else "yes"
    span = item.spans[0]
    return float((span.high - span.strict) if span.low is None else (span.low + span.strict))


def fill(selectors, results=None, language="both", **cells):
    assert main(["review", "write", str(BOOK), *selectors.split(), "--lang", language]) == 0
    book = openpyxl.load_workbook(BOOK)
    sheet = book.worksheets[0]
    for row in range(2, sheet.max_row + 1):
        item = CHECKLIST[sheet[f"A{row}"].value][sheet[f"B{row}"].value - 1]
        sheet[f"F{row}"] = (results or {}).get((item.clause, item.number), good(item))
        for column, value in (SIGNED | cells).items() if item.number == 1 else ():
            sheet[f"{column}{row}"] = value
    book.save(BOOK)


def verdicts():
    return {each.clause: each.verdict for each in judge_reviews(gather(BOOK, read_lines(BOOK)[0]), CHECKLIST)}


def test_every_review_clause_has_items_and_each_limit_is_judged_on_both_sides():
    assert all(CHECKLIST.values())
    for item in (item for items in CHECKLIST.values() for item in items):
        assert item.text_en and item.text_zh and item.case in ("", *_CASES_ZH)
        for span in item.spans:
            for bound, outward in ((span.low, -1), (span.high, 1)):
                if bound is not None:
                    assert checks_of(item, str(bound))[0].held is not span.strict
                    assert not span.holds(bound + outward * Decimal("0.001"))


def test_a_checklist_that_is_all_good_passes_every_clause():
    fill("", language="zh")
    assert verdicts() == dict.fromkeys(CHECKLIST, "pass")


def test_a_value_over_its_limit_fails_and_reaches_the_merged_report(monkeypatch):
    whole = load_catalogue()
    few = Catalogue([*whole.select("onboard:D.1"), *whole.select("rbc:11")], whole.sections)
    monkeypatch.setattr("ctcs_harness.runner.header.load_catalogue", lambda: few)
    fill("onboard:D.1 rbc:11.5", {("onboard:D.1.1", 4): "250.5 kg"})
    assert main(["review", "read", str(BOOK), "--no-render"]) == 1
    assert main(["report", "ctcs-review", "--no-render"]) == 1
    clauses = {each["id"]: each for each in json.loads(Path("ctcs-report/results.json").read_bytes())["clauses"]}
    found = [clauses[key]["verdict"] for key in ("onboard:D.1.1", "rbc:11.5", "rbc:11.3")]
    assert found == ["fail", "pass", "not-run"]
    (review,) = clauses["onboard:D.1.1"]["reviews"]
    assert review["checks"][3]["margin"] == -0.5
    assert Path("ctcs-report/evidence", review["evidence"], *review["files"]).read_bytes() == b"picture"


@pytest.mark.parametrize("column", "GHI")
def test_nothing_passes_without_evidence_name_and_date(column):
    fill("rbc:11.5", **{column: None})
    assert verdicts() == {"rbc:11.5": "not-run"}


@pytest.mark.parametrize(
    ("clause", "results", "verdict"),
    [
        ("rbc:10.3", {3: None, 4: "/"}, "pass"),
        ("rbc:10.3", {2: None, 3: None, 4: None}, "not-run"),
        ("rbc:10.3", {1: None, 2: None, 3: None, 4: None}, "not-run"),
        ("rbc:11.5", {1: "n/a"}, "not-run"),
        ("onboard:D.6.5", {2: "否"}, "warning"),
        ("onboard:D.6.5", {1: "２２４；223.9"}, "fail"),
        ("onboard:5.3.5.3", {1: "No"}, "warning"),
        ("onboard:D.4.3", {1: 180}, "fail"),
        ("onboard:D.3.6", {1: None, 2: "no"}, "not-run"),
    ],
)
def test_cases_advice_and_several_readings(clause, results, verdict):
    fill(clause, {(clause, number): value for number, value in results.items()})
    assert verdicts() == {clause: verdict}


@pytest.mark.parametrize(("value", "verdict"), [(501, "fail"), (None, "not-run")])
def test_a_clause_that_cites_an_annex_follows_it(value, verdict):
    fill("onboard:16", {("onboard:E.3.2", 2): value})
    assert verdicts()["onboard:16"] == verdict


@pytest.mark.parametrize("height", [1.62, "1.620", 0])
def test_a_size_in_the_wrong_unit_does_not_pass(height):
    with pytest.raises(ValueError, match="enter it in mm"):
        checks_of(CHECKLIST["onboard:D.1.1"][2], height)


def test_a_percentage_cell_is_read_as_it_shows():
    (item,) = CHECKLIST["rbc:9.6"]
    assert [checks_of(item, Percent(share))[0].held for share in (0.99999, 0.99998)] == [True, False]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"F": "1,000"}, "comma"),
        ({"F": "30 mΩ"}, "not a number in M"),
        ({"F": "10⁵"}, "raised digit"),
        ({"F": "yes"}, "not a number"),
        ({"F": -30}, "negative"),
        ({"E": "≥ 1 MΩ"}, "was edited"),
        ({"G": "lost.pdf"}, "is not a file"),
        ({"G": "../elsewhere.pdf"}, "outside"),
        ({"G": "list.xlsx"}, "checklist itself"),
        ({"I": "01/02/2025"}, "year first"),
        ({"I": "2999-01-01"}, "future"),
    ],
)
def test_what_is_unclear_is_refused_with_its_row(cells, cause):
    fill("rbc:11.3", **cells)
    with pytest.raises(UserError, match=f"row 2: .*{cause}"):
        verdicts()


def test_other_devices_other_files_and_overwriting_are_refused(capsys):
    fill("rbc:11.3")
    Path("lab.toml").write_text('format = 1\nname = "x"\nextends = "reference"\nrbc-a.name = "Other"', encoding="utf-8")
    for words, cause in (
        (["read", "list.xlsx", "--lab", "lab.toml"], "name its lab"),
        (["read", "lab.toml"], "not a readable .xlsx"),
        (["write", "list.xlsx"], "exists"),
    ):
        assert main(["review", *words]) == 2
        assert cause in capsys.readouterr().err
