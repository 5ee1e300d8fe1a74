"""The limits that a run and its steps state in their messages, at the edge and just past it."""

import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest
from pydantic import ValidationError
from test_wall_clock import Running, verdict

from ctcs_harness.bench.rbc import capacity_line as capacity
from ctcs_harness.bench_time import _spread
from ctcs_harness.bits_io.documents import read_documents
from ctcs_harness.campaign import tracing
from ctcs_harness.campaign.review.answers import checks_of
from ctcs_harness.campaign.review.checklist import load_checklist
from ctcs_harness.lab import load_lab
from ctcs_harness.runner.console import Progress
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.line import Point
from ctcs_reports.entries import ScenarioResult
from ctcs_reports.verdicts import Verdict


def test_a_scenario_may_last_four_hours():
    bench = Running(0)
    bench.tick_ms = 3_600_000
    bench.run_for(4 * 3600)
    with pytest.raises(BenchError, match="limit of 4 h"):
        bench.run_for(0.001)


@pytest.mark.parametrize(("late_ms", "expected"), [(200, "fail"), (201, "inconclusive")])
def test_the_lateness_beyond_which_no_device_is_failed(late_ms, expected):
    bench = Running(late_ms)
    bench.run_for(1)
    assert verdict(lambda: bench.check("x", "on", "off", False)) == expected


def test_the_trains_and_blocks_of_the_capacity_line(monkeypatch):
    build = capacity.capacity_line.__wrapped__
    assert capacity._MOST_TRAINS == 1000
    monkeypatch.setattr(capacity, "_MOST_TRAINS", 2)
    assert len(build(2, 32, 1, 2).routes) == 2
    with pytest.raises(UserError, match="at most 2 trains"):
        build(3, 3, 1, 1)
    with pytest.raises(UserError, match="1 to 16 blocks"):
        build(1, 17, 1, 1)


def test_the_readings_in_one_cell():
    item = load_checklist()["onboard:D.1.1"][3]
    assert all(check.held for check in checks_of(item, "200;" * 50))
    with pytest.raises(ValueError, match="1 to 50 readings"):
        checks_of(item, "200;" * 51)


def test_a_reading_may_be_a_hundredth_of_its_limit():
    mass = load_checklist()["onboard:D.1.1"][3]
    assert checks_of(mass, "2.5")[0].held
    with pytest.raises(ValueError, match="under a hundredth"):
        checks_of(mass, "2.499")


def test_the_fields_to_encode():
    def read(count):
        return next(read_documents("f", '{"fields": [' + ",".join(['["Q_DIR", 1]'] * count) + "]}"))[1]

    assert len(read(8184).fields) == 8184
    with pytest.raises(UserError, match="at most 8184"):
        read(8185)


@pytest.mark.parametrize("count", [40, 41])
def test_the_scenarios_that_a_dry_run_plays(count):
    played = _spread(range(count))
    assert len(played) == len(set(played)) == 40


def test_the_name_of_an_adapter(tmp_path):
    def load(name):
        table = f'[onboard.adapters.{name}]\nkind = "tcp"\nports = ["cab"]'
        (tmp_path / "lab.toml").write_text(f'format = 1\nname = "x"\nextends = "reference-tcp"\n{table}', "utf-8")
        return load_lab(tmp_path / "lab.toml").devices["onboard"].adapters[0].context.name

    assert load("x" * 40) == "x" * 40
    with pytest.raises(UserError, match="at most 40 letters"):
        load("x" * 41)


@pytest.mark.parametrize("count", [20_000, 20_001])
def test_the_events_of_a_trace(monkeypatch, count):
    monkeypatch.setattr(tracing, "_arrows", lambda tap, subject: list(range(count)))
    trace = tracing.trace_of(SimpleNamespace(id="s", devices=["onboard"]), SimpleNamespace(exchanges=[]))
    assert (len(trace.arrows), trace.arrows[-1], trace.arrows_left_out) == (20_000, count - 1, count - 20_000)


@pytest.mark.parametrize("count", [50, 51])
def test_the_failures_on_the_console(capsys, count):
    progress = Progress(count)
    for number in range(count):
        progress.show(ScenarioResult(str(number), Verdict.FAIL))
    progress.close()
    out = capsys.readouterr().out
    assert (out.count("FAIL "), "1 more did not pass" in out) == (50, count == 51)


@pytest.mark.parametrize("on_a_terminal", [True, False])
def test_only_a_terminal_gets_the_progress_bar(capsys, monkeypatch, on_a_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: on_a_terminal)
    progress = Progress(2)
    progress.show(ScenarioResult("s", Verdict.FAIL))
    progress.close()
    out, err = capsys.readouterr()
    assert "FAIL s" in out and ("0/2" in err) == on_a_terminal


@pytest.mark.parametrize(("name", "accepted"), [("站" * 40, True), ("站" * 41, False), ("", False), ("a b", False)])
def test_a_name_in_a_line_file(name, accepted):
    with nullcontext() if accepted else pytest.raises(ValidationError):
        assert Point(name=name, section="S").name == name
