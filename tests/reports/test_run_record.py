import errno
import json
import os
import re
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import pytest
from report_samples import END, HOSTILE, record, result

from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports import entries
from ctcs_reports import record as record_module
from ctcs_reports.record import RecordWriter, read_record

RUN = record([result("a"), result("b", "fail", "制动缓解")])


def save(path, run=RUN):
    with RecordWriter(path) as writer:
        for entry in (run.header, *run.results, run.end):
            writer.write(entry)
    return path


@pytest.fixture
def path(tmp_path):
    return save(tmp_path / "new" / "record.jsonl")


def test_a_record_reads_back_as_written(path):
    assert read_record(path) == RUN


def test_a_line_is_in_the_file_before_the_writer_closes(tmp_path):
    with RecordWriter(tmp_path / "r") as writer:
        writer.write(RUN.header)
        writer.write(RUN.results[0])
        assert read_record(tmp_path / "r") == replace(RUN, results=RUN.results[:1], end=None)


def test_a_cut_anywhere_after_the_header_keeps_every_whole_line(path):
    whole = path.read_bytes()
    for length in range(whole.index(b"\n") + 1, len(whole) - 1, 3):
        path.write_bytes(whole[:length])
        found = read_record(path)
        assert found.results == RUN.results[: whole[: length + 1].count(b"\n") - 1]
        assert found.end is None


def test_zeros_left_by_a_power_cut_are_a_torn_line(path):
    path.write_bytes(path.read_bytes()[:-20] + bytes(4096))
    assert read_record(path) == replace(RUN, end=None)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"kind":"result"', b'"kind: "result"', "line 2: is not valid JSON"),
        (b'"kind":"end"', b'"kind: "end"', "line 4: is not valid JSON"),
        (b'"format":1', b'"format":2', "line 1: has format 2, newer"),
        (b'"format":1', b'"format":true', "line 1: has no format number"),
        (b'"kind":"result"', b'"kind":[]', "line 2: kind is"),
        (b'"verdict":"fail"', b'"verdict":"fine"', "line 3: verdict"),
        (b'"held":false', b'"held":"yes"', r"line 3: steps\.1\.checks\.0\.held"),
        (b'"result","id":"b"', b'"result","id":"c"', "line 3: the header does not list"),
        (b'{"id":"b"', b'{"id":"a"', "line 1: two scenarios have the same id"),
        ("制动".encode(), "制动".encode("gbk"), "line 3: is not UTF-8"),
        (b'"kind":"end"', b'"x":' + b"[" * 100_000, "line 4: is not valid JSON"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_names_its_line(path, old, new, message):
    path.write_bytes(path.read_bytes().replace(old, new, 1))
    with pytest.raises(UserError, match=message):
        read_record(path)


@pytest.mark.parametrize(
    ("order", "message"), [((), "no complete header"), ((1,), "starts with"), ((0, 1, 0), "line 3: is a second")]
)
def test_a_record_has_one_header_and_it_comes_first(path, order, message):
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[index] for index in order))
    with pytest.raises(UserError, match=message):
        read_record(path)


def test_a_result_after_the_end_reopens_the_run(path):
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[index] for index in (0, 1, 3, 2)))
    assert read_record(path) == replace(RUN, end=None)


def test_a_missing_file_and_an_endless_line_are_refused(path, monkeypatch):
    with pytest.raises(UserError, match="cannot be read"):
        read_record(path.with_name("absent"))
    monkeypatch.setattr(record_module, "MAX_LINE_BYTES", 100)
    with pytest.raises(UserError, match="line 1: is longer than"):
        read_record(path)


def test_unknown_keys_a_bom_and_crlf_change_nothing(path):
    text = path.read_bytes().replace(b'"verdict"', b'"later": [1], "verdict"').replace(b"\n", b"\r\n")
    path.write_bytes(b"\xef\xbb\xbf" + text + b"\r\n")
    assert read_record(path) == RUN


def test_any_text_and_any_number_is_strict_json(tmp_path):
    failed = result("a", "fail", HOSTILE)
    step = replace(failed.steps[1], checks=(replace(failed.steps[1].checks[0], margin=float("inf")),))
    path = save(tmp_path / "r", record([replace(failed, steps=(step,))]))
    assert json.loads(path.read_bytes().split(b"\n")[1], parse_constant=pytest.fail)["format"] == 1
    check = read_record(path).results[0].steps[0].checks[0]
    assert (check.observed, check.margin) == (HOSTILE.replace("\ud800", "\\ud800"), None)


def test_an_earlier_record_is_never_replaced(path):
    with pytest.raises(UserError, match="earlier run"):
        RecordWriter(path)
    assert read_record(path) == RUN


def test_slow_scenarios_are_synced_at_once_and_quick_ones_together(tmp_path, monkeypatch):
    syncs = []
    with RecordWriter(tmp_path / "r") as writer:
        monkeypatch.setattr(os, "fsync", syncs.append)
        writer.write(result(duration_ms=1000))
        assert len(syncs) == 1
        for _ in range(250):
            writer.write(result(duration_ms=1))
        assert len(syncs) == 3
    assert len(syncs) == 4


def test_a_full_disk_is_the_benchs_error_and_stops_the_writer(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with RecordWriter(tmp_path / "r") as writer:
        with monkeypatch.context() as patch, pytest.raises(BenchError, match="the disk is full"):
            patch.setattr(os, "fsync", full)
            writer.write(RUN.header)
        with pytest.raises(BenchError, match="the disk is full"):
            writer.write(END)
    assert read_record(tmp_path / "r").end is None


def test_the_manual_names_every_key_of_the_record():
    manual = (Path(__file__).parents[2] / "docs" / "reports.md").read_text(encoding="utf-8")
    own = [each for each in vars(entries).values() if is_dataclass(each) and each.__module__ == entries.__name__]
    keys = {field.name for each in own for field in fields(each)}
    assert "held" in keys
    assert keys <= set(re.findall(r"`(\w+)`", manual.partition("## The run record")[2]))
