"""Reading a catalogue folder: notes are merged, and a bad file is refused by place and cause."""

import pytest

from ctcs_harness.catalogue import STANDARDS, Note, read_catalogue
from ctcs_protocol.errors import UserError

HEADER = "id\tmethod\tobligation\trbc_type\toption\ttitle_en\ttitle_zh\n"
ROWS = "rbc:9.1\ttest\tshall\tA\t\tFirst\t甲\nrbc:9.10\treview\tshould\t\t\tTenth\t癸\n"


@pytest.fixture
def folder(tmp_path):
    for standard in STANDARDS:
        (tmp_path / f"{standard}.tsv").write_text(HEADER + (ROWS if standard == "rbc" else ""), encoding="utf-8")
    (tmp_path / "sections.tsv").write_text(
        "id\ttitle_en\ttitle_zh\nrbc\tRBC\t中心\nrbc:9\tNine\t九\n", encoding="utf-8"
    )
    (tmp_path / "notes").mkdir()
    return tmp_path


def note(clauses='["rbc:9.1"]', kind='"reading"', text='"Why."'):
    return f"[[note]]\nclauses = {clauses}\nkind = {kind}\ntext = {text}\n"


def test_note_files_are_merged_by_name_and_reach_each_clause_once(folder):
    (folder / "notes/b.toml").write_text(note(kind='"no-fault"', text='"""\nTwo\nlines."""'), encoding="utf-8")
    (folder / "notes/a.toml").write_text(note(clauses='["rbc:9", "rbc:9.1"]'), encoding="utf-8")
    catalogue = read_catalogue(folder)
    assert catalogue["rbc:9.1"].notes == (Note("reading", "Why."), Note("no-fault", "Two lines."))
    assert catalogue["rbc:9.10"].notes == (Note("reading", "Why."),)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16"])
def test_files_saved_on_windows_read_the_same(folder, encoding):
    files = {folder / "rbc.tsv": HEADER + ROWS, folder / "notes/a.toml": note(text='"按表取值"')}
    for path, text in files.items():
        path.write_text(text, encoding="utf-8")
    clean = read_catalogue(folder).clauses
    for path, text in files.items():
        path.write_text(text, encoding=encoding, newline="\r\n")
    assert read_catalogue(folder).clauses == clean


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (note() + note(clauses='["rbc:9.2"]'), "note 2: 'rbc:9.2' matches no clause"),
        (note(clauses="[]"), "note 1: clauses must be a list"),
        (note(clauses='"rbc:9"'), "note 1: clauses must be a list"),
        (note(clauses="[9]"), "note 1: clauses must be a list"),
        (note(kind='"remark"'), "note 1: kind is 'remark'"),
        (note(text='" "'), "note 1: text must say something"),
        (note().replace("text", "txt"), "note 1: needs exactly the keys"),
        (note().replace("[[note]]", "[[notes]]"), "may hold only"),
        (note().replace("[[note]]", "[note]"), "may hold only"),
        (note(text="“Why.”"), "is not valid TOML.*line 4"),
        pytest.param(note(clauses="[" * 5000 + "]" * 5000), "nested", id="deep"),
    ],
)
def test_a_bad_note_is_refused(folder, text, message):
    (folder / "notes/bad.toml").write_text(text, encoding="utf-8")
    with pytest.raises(UserError, match=f"bad.toml: .*{message}"):
        read_catalogue(folder)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("obligation", "verb", "rbc.tsv:1: the first row"),
        ("\tA\t", "\t", "rbc.tsv:2: has 6 tab-separated cells"),
        ("rbc:9.10", "rbc:9.1", "rbc.tsv:3: 'rbc:9.1' is already on line 2"),
        ("rbc:9.10", "onboard:9.10", "rbc.tsv:3: .* is not a clause id"),
        ("review", "look", "rbc.tsv:3: method is 'look'"),
        ("should", "must", "rbc.tsv:3: obligation is 'must'"),
        ("should", "none", "rbc.tsv:3: method info and obligation none"),
        ("should", "may", "rbc.tsv:3: a may needs the option"),
        ("\tA\t", "\tC\t", "rbc.tsv:2: rbc_type is 'C'"),
        ("\tA\t", "\tA\tMy Radar", "rbc.tsv:2: option is 'My Radar'"),
        ("Tenth", '"Tenth', "rbc.tsv:3: has a badly quoted cell"),
        ("癸", "", "rbc.tsv:3: needs both"),
        ("rbc:9.10", "rbc:8.1", "sections.tsv: has no row for rbc:8"),
    ],
)
def test_a_bad_row_is_refused(folder, old, new, message):
    (folder / "rbc.tsv").write_text((HEADER + ROWS).replace(old, new), encoding="utf-8")
    with pytest.raises(UserError, match=message):
        read_catalogue(folder)


def test_a_cell_quoted_by_a_spreadsheet_loses_its_quotes(folder):
    (folder / "rbc.tsv").write_text(HEADER + ROWS.replace("First", '"One, two"'), encoding="utf-8")
    assert read_catalogue(folder)["rbc:9.1"].title_en == "One, two"


def test_a_missing_table_is_named(folder):
    (folder / "balise.tsv").unlink()
    with pytest.raises(UserError, match=r"balise\.tsv: cannot be read"):
        read_catalogue(folder)
