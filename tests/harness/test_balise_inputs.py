import csv
import datetime
import json
import runpy
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from ctcs_harness import paths
from ctcs_harness.balise_data import sheets
from ctcs_harness.balise_data.from_line import survey_as_sent
from ctcs_harness.balise_data.inputs import read_line, read_survey
from ctcs_harness.balise_data.survey import Settings, Survey
from ctcs_harness.cli.main import main
from ctcs_protocol.errors import UserError
from ctcs_protocol.shaping import shape

EXAMPLE = paths.FEATURES_DIR.parent / "examples" / "balise-data" / "test-line.xlsx"
BALISES = """某线应答器位置表

序号,应答器编号,里程,设备类型,用途
1,076-2-43-021-1,K123+456,无源,区间应答器组【Q】

2,076-2-43-021-2,Ｋ１２３＋４６１．５,无源,
注：里程为设计里程
"""
BREAKS = "断链前里程,断链后里程\nK121+000,K120+800\nK122+000,K122+300\n"


@pytest.fixture(scope="module")
def sent():
    return survey_as_sent(read_line(paths.LAB_CONFIG_DIR / "lines" / "test-line.toml"))


def write(folder, encoding="utf-8", **files):
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text, encoding=encoding)
    return [folder]


def at(chainage):
    return f"number,chainage,type,functions\n001-1-01-001,{chainage},fixed,DW\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16"])
def test_a_table_as_people_keep_it(tmp_path, encoding):
    first, second = read_survey(write(tmp_path, encoding, table=BALISES)).balises
    assert (first.group_id, first.index, first.at_m, first.roles) == (610 << 14 | 11029, 0, 123_456, ("Q",))
    assert (second.index, second.at_m) == (1, 123_461.5)


@pytest.mark.parametrize(
    ("chainage", "at_m"),
    [("K120+900(1)", 120_900), ("K120+900长链", 121_100), ("K120+1100", 121_100), ("K122+400", 122_300)],
)
def test_chainage_across_breaks(tmp_path, chainage, at_m):
    assert read_survey(write(tmp_path, a=at(chainage), b=BREAKS)).balises[0].at_m == at_m


@pytest.mark.parametrize(
    ("chainage", "cause"),
    [("K120+900", "occurs twice"), ("K122+100", "short chain"), ("123.456", "kilometres"), ("K12a", "not a chainage")],
)
def test_a_doubtful_chainage_is_refused_with_its_cell(tmp_path, chainage, cause):
    with pytest.raises(UserError, match=rf"a\.csv, row 2, column B \(chainage\): .*{cause}"):
        read_survey(write(tmp_path, a=at(chainage), b=BREAKS))


def test_a_bad_cell_of_a_workbook_is_named_and_a_carrier_may_be_a_date(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "区段"
    for row in (
        ["区段名称", "类型", "起点", "终点", "载频(Hz)"],
        ["1G", "区间", 0, 900, datetime.datetime(2000, 1, 1)],
    ):
        book.active.append(row)
    book.save(tmp_path / "line.xlsx")
    assert read_survey([tmp_path / "line.xlsx"], ["9" + "F" * 207]).sections[0].carrier == "2000-1"
    book.active.append(["2G", "区间", 900, 1800, 1800])
    book.save(tmp_path / "line.xlsx")
    with pytest.raises(UserError, match=r'sheet "区段", row 3, column E \(载频\(Hz\)\): "1800" is not one of'):
        read_survey([tmp_path / "line.xlsx"])


def test_a_missing_column_is_named(tmp_path):
    with pytest.raises(UserError, match="balises table, but has no column for: functions"):
        read_survey(write(tmp_path, a="应答器编号,里程,设备类型\n"))


def test_a_misspelt_optional_column_is_not_skipped(tmp_path):
    path = tmp_path / "speeds.csv"
    path.write_text("trak,from,to,speed,remark\nI,K1+000,K2+000,200,\n", encoding="utf-8")
    with pytest.raises(UserError, match='row 1: "trak" is not a known column; did you mean "track"'):
        sheets.read_sheets(path)
    path.write_text("track,from,to,speed,trak\nI,K1+000,K2+000,200,\n", encoding="utf-8")
    assert sheets.read_sheets(path)[0].columns["track"] == 0


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_UNPACKED_BYTES", 1000)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", " " * 1001)
    with pytest.raises(UserError, match="limit of 1,000 bytes"):
        read_survey([tmp_path / "big.xlsx"])


def test_the_example_workbook_holds_the_test_line(sent):
    read = read_survey([EXAMPLE])
    assert [replace(each, source="") for each in read.telegrams] == [replace(t, source="") for t in sent.telegrams]
    assert [replace(each, at_m=each.at_m - 100_000) for each in read.balises] == list(sent.balises)
    assert (read.routes, read.settings) == (sent.routes, sent.settings)


def test_a_shaped_telegram_file_is_for_the_balise_in_its_name(tmp_path, sent):
    shaped = shape(sent.telegrams[0].data).hex(" ")
    (tmp_path / "076-2-43-021-2-BAL.tgm").write_text(f".TGML {shaped}\n", encoding="ascii")
    (telegram,) = read_survey([tmp_path]).telegrams
    assert (telegram.data, telegram.balise) == (sent.telegrams[0].data, (610 << 14 | 11029, 1))


def test_the_template_overwrites_nothing(tmp_path):
    assert main(["balise", "template", str(tmp_path / "empty.xlsx")]) == 0
    assert len(sheets.read_sheets(tmp_path / "empty.xlsx")) == 12
    assert main(["balise", "template", str(tmp_path / "empty.xlsx")]) == 2


def test_check_reports_a_moved_balise_in_every_form(tmp_path):
    table = BALISES.replace("用途", "用途,股道").replace("【Q】", "【Q】,<b>I").replace("无源,\n", "无源,,<b>I\n")
    out = tmp_path / "out"
    assert (
        main(
            [
                "balise",
                "check",
                *map(str, write(tmp_path, a=table.replace("．５", "．９"))),
                f"--out={out}",
                "--no-render",
            ]
        )
        == 1
    )
    clauses = json.loads((out / "results.json").read_text(encoding="utf-8"))["clauses"]
    verdicts = {clause["id"]: clause["verdict"] for clause in clauses}
    assert [verdicts[f"balise:{number}"] for number in ("5.1.1", "5.1.2", "7.1.2")] == ["pass", "fail", "not-run"]
    rows = list(csv.reader((out / "findings.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert ["fail", "balise:5.1.2", "076-2-43-021", "distance from balise 1 to the next", "5 to 5.5 m", "5.9 m"] in rows
    page = (out / "index.html").read_text(encoding="utf-8")
    assert '<a href="#balise:5.1.2"><circle class="fail"' in page
    assert "&lt;b&gt;I" in page
    assert "<b>I<" not in page


def test_the_example_workbook_is_rewritten_only_when_its_content_changes(tmp_path):
    refresh = runpy.run_path(str(paths.FEATURES_DIR.parent / "tools" / "describe_line.py"))["refresh_workbook"]
    book, survey = tmp_path / "line.xlsx", Survey("line")
    refresh(survey, book)
    with zipfile.ZipFile(book, "a") as archive:
        archive.comment = b"saved earlier"
    before = book.read_bytes()
    refresh(survey, book)
    assert book.read_bytes() == before
    refresh(replace(survey, settings=Settings(level=2)), book)
    assert openpyxl.load_workbook(book)["设计参数"]["B2"].value == 2


@pytest.mark.parametrize(("roles", "cause"), [("[]", "names no function"), ('[""]', "unknown"), ('["QQ"]', '"QQ"')])
def test_a_line_file_must_give_each_group_a_function(tmp_path, roles, cause):
    text = (paths.LAB_CONFIG_DIR / "lines" / "test-line.toml").read_text(encoding="utf-8")
    (tmp_path / "line.toml").write_text(text.replace('roles = ["Q"]', f"roles = {roles}", 1), encoding="utf-8")
    with pytest.raises(UserError, match=rf"line\.toml.*balise_groups\[\d+\]\.roles: .*{cause}"):
        read_survey([tmp_path / "line.toml"])


@pytest.mark.parametrize(("post", "accepted"), [(950, True), (949, False)])
def test_a_route_may_begin_50_m_from_its_signal(tmp_path, post, accepted):
    files = write(
        tmp_path,
        balises=at(900),
        sections="name,kind,from,to,carrier\n1G,main,1000,2000,1700\n",
        signals=f"name,kind,chainage,direction\nX,home,{post},rising\n",
        routes="name,signal,sections,side speed\nX-1,X,1G,\n",
    )
    if accepted:
        assert read_survey(files).routes[0].sections == ("1G",)
    else:
        with pytest.raises(UserError, match="where 1G does not begin"):
            read_survey(files)
