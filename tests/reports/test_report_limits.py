"""The limits of the record and the reports, at the edge and just past it."""

import io
import os
from dataclasses import replace

import openpyxl
import pytest
from report_samples import planned, record, result

from ctcs_protocol.errors import BenchError, UserError
from ctcs_reports import record as record_module
from ctcs_reports.evidence_pages import draw_evidence
from ctcs_reports.json_text import json_bytes, plain
from ctcs_reports.line_drawing import DrawnMark, LineDrawing
from ctcs_reports.line_svg import GroupFinding, line_svg
from ctcs_reports.manifest import read_manifest
from ctcs_reports.outcome import judge
from ctcs_reports.page import index_html
from ctcs_reports.record import RecordWriter, read_record
from ctcs_reports.signing import read_private_key, read_public_key
from ctcs_reports.trace import Arrow, Trace, read_trace
from ctcs_reports.verdicts import Verdict
from ctcs_reports.workbook import Sheet, workbook_bytes

MIB = 1024 * 1024


@pytest.mark.parametrize(
    ("name", "limit", "read"),
    [
        ("manifest.json", 64 * MIB, lambda path: read_manifest(path.parent)),
        ("trace.json", 256 * MIB, read_trace),
        ("lab.pem", 64 * 1024, read_private_key),
        ("lab.pub.pem", 64 * 1024, read_public_key),
    ],
)
def test_the_size_of_a_file(tmp_path, name, limit, read):
    (tmp_path / name).touch()
    os.truncate(tmp_path / name, limit + 1)
    with pytest.raises(UserError, match=f"{name}: larger than the limit of {limit:,} bytes"):
        read(tmp_path / name)


def test_the_writer_and_the_reader_agree_on_the_longest_line(tmp_path, monkeypatch):
    def save(name):
        with RecordWriter(tmp_path / name) as writer:
            writer.write(record().header)
        return tmp_path / name

    assert record_module.MAX_LINE_BYTES == 64 * MIB
    size = save("measured").stat().st_size
    monkeypatch.setattr(record_module, "MAX_LINE_BYTES", size)
    assert read_record(save("at")).header == record().header
    monkeypatch.setattr(record_module, "MAX_LINE_BYTES", size - 1)
    with pytest.raises(BenchError, match="longer than the limit"):
        save("past")
    with pytest.raises(UserError, match="line 1: is longer than the limit"):
        read_record(tmp_path / "at")


@pytest.mark.parametrize("count", [1500, 1501])
def test_the_chart_draws_the_last_events_and_says_so(tmp_path, count):
    arrows = tuple(Arrow(number, "radio", True, f"event {number}.") for number in range(count))
    (tmp_path / "trace.json").write_bytes(json_bytes(plain(Trace(1, "s", "onboard", arrows, ()))))
    draw_evidence(tmp_path, planned(), result(), Verdict.PASS, language="en")
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert page.count("<details") == 1500
    assert ("event 0." in page, "not drawn: 1<" in page) == (count == 1500, count == 1501)


@pytest.mark.parametrize("count", [20, 21])
def test_the_page_shows_the_first_findings_and_counts_the_rest(count):
    step = result(verdict="fail").steps[1]
    run = record([result(verdict="fail", steps=(replace(step, checks=step.checks * count),))])
    page = index_html(run, judge(run), "en").decode()
    assert (page.count('<dl class="finding">'), "More findings: 1<" in page) == (20, count == 21)


@pytest.mark.parametrize(("km", "drawn"), [(1200, 120), (1210, 1)])
def test_a_long_line_is_drawn_only_where_it_has_findings(km, drawn):
    groups = tuple(DrawnMark(f"g{at}", "I", at * 1000) for at in range(5, km, 10))
    picture = line_svg(LineDrawing("long", (), groups), {"g55": [GroupFinding("fail", "balise:5.1", "moved")]})
    assert (picture.count('<path class="g'), picture.count("<circle")) == (drawn, 1)


def test_a_cell_that_is_cut_says_so():
    content = workbook_bytes([Sheet("s", [("a", 9)], [["x" * 32_000], ["x" * 32_001]])])
    sheet = openpyxl.load_workbook(io.BytesIO(content)).active
    assert [sheet["A2"].value, sheet["A3"].value] == ["x" * 32_000, "x" * 32_000 + "…"]
