"""Commands and files as an engineer on Chinese Windows types and saves them."""

import csv
import os
import shutil
from pathlib import Path

import openpyxl
import pytest

from ctcs_harness.balise_data.inputs import read_survey
from ctcs_harness.cli import serve
from ctcs_harness.cli.main import main
from ctcs_harness.cli.typed_words import expand_wildcards
from ctcs_harness.lab import load_lab
from ctcs_harness.library.reading import sources_at
from ctcs_harness.paths import LAB_CONFIG_DIR
from ctcs_harness.runner.out_folder import set_earlier_run_aside
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.safety.keys import read_key_file
from ctcs_protocol.textfile import decode_text, read_text
from ctcs_reports.files import write_whole
from ctcs_reports.line_findings import inert
from ctcs_reports.merge import declaration_changes

MESSAGE = "2002C0000019004817E400"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def exit_code(*words):
    try:
        return main(words)
    except SystemExit as stop:
        return stop.code


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("decod", 'is not a command; did you mean "decode"?'),
        ("decode radio --jsno", '--jsno is not a known flag; did you mean "--json"?'),
        ("decode radio --JSON", 'did you mean "--json"?'),
        ("decode radio -json", 'did you mean "--json"?'),
        ("decode radio －－json", "full-width or typographic dash; type --json"),
        ("decode radio –flow up", "full-width or typographic dash; type --flow"),
        ("verify 第 1 天", 'put a name that has spaces in "quotes"'),
        ("decode radio --\x1b[2J", "--\\x1b[2J is not a known flag"),
    ],
)
def test_a_mistyped_word_is_named(capsys, words, message):
    assert exit_code(*words.split(), *([MESSAGE] if "radio" in words else [])) == 2
    assert message in capsys.readouterr().err


def test_commands_and_choices_may_be_in_any_case_or_width(capsys):
    assert exit_code("decode", "radio", "--flow", "down", MESSAGE) == 0
    clean = capsys.readouterr()
    assert exit_code("Decode", "ＲＡＤＩＯ", "--flow", "DOWN", MESSAGE) == 0
    assert capsys.readouterr() == clean


def test_wildcards_that_a_windows_shell_leaves_are_expanded():
    for name in ("[上行] 2.tgm", "[上行] 1.tgm", "other.txt"):
        Path(name).touch()
    assert expand_wildcards(["[上行]*.tgm", "*.hex", "why?"]) == ["[上行] 1.tgm", "[上行] 2.tgm", "*.hex", "why?"]


@pytest.mark.parametrize("name", ["A站", "一台", "小学"])
def test_gbk_that_is_also_valid_utf8_reads_as_chinese(name):
    assert name.encode("gbk").decode("utf-8") != name
    assert decode_text(name.encode("gbk"), "f") == name


@pytest.mark.parametrize("text", ["± 5 °C", "Café Müller", "5 μs", "Испытание", "Běijīng nǐ", "é", "ə 站"])
def test_utf8_stays_utf8(text):
    assert decode_text(text.encode(), "f") == text


def test_a_gbk_line_added_to_a_utf8_file_is_named():
    with pytest.raises(UserError, match="f:2: is not UTF-8 as the rest is"):
        decode_text("# 北京试验\n".encode() + "# 二号\n".encode("gbk"), "f")


def test_a_backslash_path_in_double_quotes_gets_the_cure():
    with pytest.raises(UserError, match="single quotes"):
        read_text(Path("data\telegrams.csv"))


def test_a_misspelt_name_in_a_key_file_gets_a_suggestion():
    Path("k.toml").write_text('format = 1\n[[key]]\nport = "radio"\nVaule = "00"', encoding="utf-8")
    with pytest.raises(UserError, match=r'k\.toml:2: .*did you mean "value"'):
        read_key_file(Path("k.toml"))


def test_a_lab_that_was_moved_has_the_same_declarations():
    Path("old").mkdir()
    shutil.copy(LAB_CONFIG_DIR / "keys" / "example-keys.toml", "old/keys.toml")
    lab = 'format = 1\nname = "x"\nextends = "reference-onboard"\nonboard.declared.safety.key_file = "keys.toml"'
    Path("old/lab.toml").write_text(lab, encoding="utf-8")
    before = load_lab("old/lab.toml").devices["onboard"].entry()
    Path("old").rename("new")
    after = load_lab("new/lab.toml").devices["onboard"].entry()
    assert after.declared["safety"]["key_file"] == "keys.toml"
    assert declaration_changes(before, after) == ""


@pytest.fixture
def open_in_excel(monkeypatch):
    """Windows refuses to move or replace such a file."""

    def guarded(move):
        def refuse(path, target):
            if "findings.csv" in (path.name, target.name):
                raise PermissionError(13, "Permission denied", str(path))
            return move(path, target)

        return refuse

    for name in ("rename", "replace"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))


def test_an_earlier_run_stays_whole_if_one_of_its_files_is_open(open_in_excel):
    names = ["findings.csv", "index.html", "record.jsonl"]
    for name in names:
        Path(name).touch()
    with pytest.raises(UserError, match=r"findings\.csv: .*open in another program"):
        set_earlier_run_aside(Path())
    assert sorted(str(path) for path in Path().rglob("*.*")) == names


def test_a_file_that_is_open_is_named_and_kept(open_in_excel):
    Path("findings.csv").write_bytes(b"old")
    with pytest.raises(BenchError, match=r"findings\.csv: cannot be written: .*open in another program"):
        write_whole(Path("findings.csv"), b"new")
    assert [path.read_bytes() for path in Path().iterdir()] == [b"old"]


def test_what_a_client_says_stays_text_in_the_servers_log(capsys):
    serve._log("127.0.0.1:1: \x1b[2J")
    assert capsys.readouterr().err == "127.0.0.1:1: \\x1b[2J\n"


@pytest.mark.parametrize("gather", [sources_at, read_survey])
def test_a_folder_that_cannot_be_listed_is_not_passed_over(monkeypatch, gather):
    Path("data/locked").mkdir(parents=True)
    scan = os.scandir

    def refuse(path):
        if str(path).endswith("locked"):
            raise PermissionError(13, "Permission denied", path)
        return scan(path)

    monkeypatch.setattr(os, "scandir", refuse)
    with pytest.raises(UserError, match="locked: cannot be read"):
        gather([Path("data")])


def test_text_from_a_lab_file_and_a_table_stays_text_in_every_output(capsys):
    text = "=1+1<img src=x>\x1b[2J"
    rows = (f"100-1-01-001-{n},{text},K1+00{n},fixed,Q" for n in (1, 2))
    Path("balises.csv").write_text("\n".join(("number,track,chainage,type,functions", *rows)), encoding="utf-8")
    name = 'name = "{}"'.format(text.replace("\x1b", "\\u001b"))
    Path("lab.toml").write_text(f'format = 1\n{name}\n[balise]\n{name}\nfiles = ["balises.csv"]', encoding="utf-8")
    assert main(["run", "balise:5.1.2", "--lab", "lab.toml", "--dry-run"]) == 0
    assert main(["run", "balise:5.1.2", "--lab", "lab.toml", "--no-render"]) == 1
    assert main(["report", "--no-render"]) == 1
    said = "".join(capsys.readouterr())
    assert "\\x1b[2J" in said and "\x1b" not in said
    page = Path("ctcs-report/index.html").read_text(encoding="utf-8")
    assert "&lt;img src=x" in page and "<img src=x" not in page and "\x1b" not in page
    book = openpyxl.load_workbook(next(Path("ctcs-report").glob("*.xlsx")))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=1+1")} == {"s"}
    findings = Path("ctcs-report/findings.csv").read_text(encoding="utf-8-sig")
    assert "\x1b" not in findings and inert(text) == "'=1+1<img src=x>\\x1b[2J"
    assert not [cell for row in csv.reader(findings.splitlines()) for cell in row if cell.startswith("=")]
