"""Each limit of the manual that has no test beside its own code, at its edge and just past it.

Where reaching a limit would take long, the test checks the stated figure and then lowers it.
"""

import io
import os
import sys
import zipfile
from argparse import ArgumentTypeError
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import openpyxl
import pytest

from ctcs_adapters import threaded
from ctcs_adapters.canbus import line as can_line
from ctcs_adapters.canbus.dbc import CanSignals, read_map
from ctcs_adapters.captures.pcapng import read_capture
from ctcs_adapters.link import child
from ctcs_adapters.link.hello import BenchHello
from ctcs_adapters.port_adapter import SettingsError
from ctcs_adapters.secure import radio, trackside
from ctcs_adapters.stream.framing import FlagFraming
from ctcs_harness.balise_data import inputs, sheets
from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.bits_io.inputs import as_one, read_text_inputs
from ctcs_harness.bits_io.sources import read_source
from ctcs_harness.campaign.review import cells
from ctcs_harness.campaign.review.judging import _evidence_file
from ctcs_harness.campaign.waiver_file import read_waivers
from ctcs_harness.cli.shared_options import _process_count
from ctcs_harness.lab import load_lab
from ctcs_harness.lab.tomlfile import read_toml
from ctcs_harness.library.reading import read_feature, sources_at
from ctcs_protocol.errors import BenchError, DeviceError, UserError
from ctcs_protocol.ports.radio import RadioMessage
from ctcs_protocol.safety.keys import read_key_file
from ctcs_protocol.shaping import ShapingError
from ctcs_protocol.shaping.receiver import receive
from ctcs_reports import allure_html

MIB = 1024 * 1024
REFUSALS = (UserError, BenchError, SettingsError, ShapingError)
HEADER = "from,to,gradient\n"
ROW = "K1+000,K2+000,5\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def holds_at(limit, attempt, message):
    """At the limit, the attempt may be refused for another cause."""
    try:
        attempt(limit)
    except REFUSALS as refusal:
        assert message not in str(refusal)
    with pytest.raises(REFUSALS) as caught:
        attempt(limit + 1)
    assert message in str(caught.value)


def lower(monkeypatch, module, name, stated, to):
    assert getattr(module, name) == stated
    monkeypatch.setattr(module, name, to)
    return to


def sized(name, size):
    Path(name).touch()
    os.truncate(name, size)
    return Path(name)


def written(name, text):
    Path(name).write_text(text, encoding="utf-8", newline="\n")
    return Path(name)


@pytest.mark.parametrize(
    ("name", "mebibytes", "read"),
    [
        ("lab.toml", 1, load_lab),
        ("line.toml", 1, inputs.read_line),
        ("waivers.toml", 1, read_waivers),
        ("keys.toml", 4, read_key_file),
        ("a.feature", 2, lambda path: read_feature(sources_at([path])[0])),
        ("bus.dbc", 2, lambda path: read_map(CanSignals(dbc=path, bench_node="B", fields={}))),
        ("a.tgm", 8, lambda path: read_source(str(path))),
        ("checklist.xlsx", 20, cells.read_lines),
        ("tables.xlsx", 64, sheets.read_sheets),
        ("table.csv", 64, sheets.read_sheets),
        ("a.pcapng", 256, lambda path: list(read_capture(path))),
    ],
)
def test_the_size_of_a_file(name, mebibytes, read):
    with pytest.raises(REFUSALS, match=f"{name}: larger than the limit of {mebibytes * MIB:,} bytes"):
        read(sized(name, mebibytes * MIB + 1))


def test_the_size_of_standard_input(monkeypatch):
    def attempt(size):
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(b" " * size)))
        read_source("-")

    holds_at(8 * MIB, attempt, "standard input: larger")


@pytest.mark.parametrize(("mebibytes", "read"), [(100, cells.read_lines), (512, sheets.read_sheets)])
def test_the_unpacked_size_of_a_workbook(mebibytes, read):
    def attempt(size):
        with zipfile.ZipFile("a.xlsx", "w") as archive:
            archive.writestr("sheet", "")
            archive.infolist()[0].file_size = size
        read(Path("a.xlsx"))

    holds_at(mebibytes * MIB, attempt, "unpacks to more")


def test_the_size_of_an_evidence_file():
    assert _evidence_file(sized("film", 1024 * MIB).name, Path("a.xlsx")).name == "film"
    with pytest.raises((ValueError, UserError), match="larger than the limit"):
        _evidence_file(sized("film", 1024 * MIB + 1).name, Path("a.xlsx"))
    Path("film").unlink()


def test_nesting_in_toml():
    # The file itself is the first level.
    holds_at(16, lambda levels: read_toml(written("a.toml", f"a{'.a' * (levels - 1)} = 1")), "nested more deeply")


def test_a_chain_of_lab_files():
    written("1.toml", 'format = 1\nname = "x"\n[balise]\nlines = ["test-line"]')
    for number in range(2, 18):
        written(f"{number}.toml", f'format = 1\nname = "x"\nextends = "{number - 1}.toml"')
    holds_at(16, lambda count: load_lab(f"{count}.toml"), "limit of 16 lab files")


def test_a_line_of_a_key_file():
    holds_at(500, lambda length: read_key_file(written("k.toml", "#" * length)), "k.toml:1: is longer")


def test_the_number_of_processes():
    assert _process_count("61") == 61
    with pytest.raises(ArgumentTypeError, match="from 1 to 61"):
        _process_count("62")


@pytest.mark.parametrize("ending", ["", "\n"])
def test_the_lines_of_a_telegram_file(monkeypatch, ending):
    limit = lower(monkeypatch, sys.modules[as_one.__module__], "MAX_LINES", 200_000, 3)
    faults = [
        read_text_inputs("f", "\n".join(["00"] * lines) + ending, as_one)[0].fault for lines in (limit, limit + 1)
    ]
    assert faults == ["", "longer than the limit of 3 lines"]


def test_the_bits_of_a_recording():
    holds_at(100_000, lambda count: receive("x" * count), "longer than the limit")


def test_the_rows_of_a_checklist():
    def attempt(rows):
        book = openpyxl.Workbook()
        book.active.cell(rows, 1, "x")
        book.save("a.xlsx")
        cells.read_lines(Path("a.xlsx"))

    holds_at(5000, attempt, "limit of 5,000 rows")


def test_the_rows_of_a_table(monkeypatch):
    limit = lower(monkeypatch, sheets, "MAX_ROWS", 500_000, 5)
    holds_at(limit, lambda rows: sheets.read_sheets(written("a.csv", HEADER + ROW * (rows - 1))), "more rows")


def test_the_row_and_columns_of_a_header():
    holds_at(30, lambda row: sheets.read_sheets(written("a.csv", "title\n" * (row - 1) + HEADER)), "holds no table")
    holds_at(100, lambda last: sheets.read_sheets(written("a.csv", "," * (last - 3) + HEADER)), "a.csv: ")


def test_the_files_of_a_folder(monkeypatch):
    def attempt(count):
        for number in range(count):
            written(f"{number}.txt", "00")
        inputs.read_survey([Path()])

    holds_at(lower(monkeypatch, inputs, "MAX_FILES", 200_000, 3), attempt, "holds more files")


def test_the_findings_of_a_rule():
    bench = BaliseBench([])
    for number in range(1001):
        bench.expect(False, f"group {number}", "spacing", 5, 6)
    with pytest.raises(DeviceError, match="1001 findings"):
        bench.conclude()
    assert sum(check.what.startswith("group") for check in bench._checks) == 1000


def test_the_attachments_of_allures_page(monkeypatch):
    monkeypatch.setenv("CTCS_ALLURE", sys.executable)
    Path("allure-results").mkdir()

    def attempt(size):
        sized("allure-results/a-attachment.txt", size)
        allure_html.render(Path())

    holds_at(200 * MIB, attempt, "do not fit one page")


def test_a_renderer_that_never_ends(monkeypatch):
    lower(monkeypatch, allure_html, "TIME_LIMIT_S", 600, 0)
    monkeypatch.setenv("CTCS_ALLURE", sys.executable)
    Path("allure-results").mkdir()
    with pytest.raises(BenchError, match="did not finish within 0 s"):
        allure_html.render(Path())


def test_a_child_that_never_listens(monkeypatch):
    lower(monkeypatch, child, "START_TIMEOUT_S", 60, 0.01)
    silent = child.ChildAdapter([sys.executable, "-c", "input()"], BenchHello("onboard", "stepped", 200), 1)
    with pytest.raises(BenchError, match="not listening within"):
        silent.open()


def test_the_events_between_two_ticks_of_an_adapter():
    def attempt(count):
        adapter = SimpleNamespace(_changed=threaded.threading.Condition(), _unread=[], _unread_frames=0)
        threaded.ThreadedAdapter._deliver(adapter, [None] * count)

    holds_at(10_000, attempt, "events came between two ticks")


def test_a_message_on_a_stream():
    assert FlagFraming().feed(FlagFraming().frame(bytes(65_535))) == [bytes(65_535)]
    holds_at(65_535, lambda size: FlagFraming().frame(bytes(size)), "outside the limit")


@pytest.mark.parametrize(
    ("limit", "send", "message"),
    [
        (65_535, lambda data: can_line.CanPipe.write(MagicMock(), data), "above the limit"),
        (1023, lambda data: radio._Call.carry(MagicMock(), RadioMessage(link=1, data=data)), "past the limit"),
        (981, lambda data: trackside.TracksidePeer.send(MagicMock(), data), "RSSP-II carries"),
    ],
)
def test_a_message_on_iso_tp_or_a_safe_connection(limit, send, message):
    holds_at(limit, lambda size: send(bytes(size)), message)
