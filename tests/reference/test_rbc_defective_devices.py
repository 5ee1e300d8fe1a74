"""The library's verdicts on defects that no seeded fault can show: missed recommendations, crashes, early service."""

import functools
from pathlib import Path

import pytest

from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.reading import read_feature, sources_at
from ctcs_harness.runner.station import Station
from ctcs_protocol.ports.base import Power
from ctcs_protocol.ports.radio import ConnectRequest
from ctcs_protocol.ports.safety import SecurePorts, WireClosed
from ctcs_reference.rbc import core
from ctcs_reference.rbc.functions.start_up import StartUp
from ctcs_reference.rbc.safety import trackside
from ctcs_reference.rbc.simulator import Installation
from ctcs_reference.safety.euroradio import SafeConnection
from ctcs_reports.verdicts import Verdict

FEATURES = Path(__file__).parents[2] / "features" / "rbc"


def run(file, name, fault=None, lab="reference"):
    scenarios = read_feature(*sources_at([FEATURES / file])).scenarios
    scenario = next(each for each in scenarios if name in each.name and each.subject == "rbc-a")
    with Workshop(load_lab(lab), fault) as workshop:
        return Station(workshop).run(scenario)


@pytest.mark.parametrize(
    ("file", "name", "fault"),
    [
        ("6.3.2-deregistration.feature", "should tell the driver", "dismissals.text-outside-the-area:RBC"),
        ("7.2-interlockings.feature", "out of a disaster area", "interlocking.Interlocking.disaster_is_reported:never"),
        ("7.2-interlockings.feature", "should fall silent", "cbi_links.CbiLinks.authority_is_in_a_lost_area:never"),
    ],
)
def test_missing_the_recommended_part_of_a_clause_is_a_warning(file, name, fault):
    assert run(file, name, f"rbc.functions.{fault}").verdict is Verdict.WARNING


def test_an_rbc_that_takes_calls_only_during_its_self_test_fails(monkeypatch):
    usual, switch, end_self_test = core._HEARD_OUT_OF_SERVICE, StartUp.switch, StartUp._end_self_test

    @functools.wraps(switch)
    def begin(self, event):
        monkeypatch.setattr(core, "_HEARD_OUT_OF_SERVICE", (*usual, ConnectRequest))
        switch(self, event)

    def end(self):
        monkeypatch.setattr(core, "_HEARD_OUT_OF_SERVICE", usual)
        end_self_test(self)

    monkeypatch.setattr(StartUp, "switch", begin)
    monkeypatch.setattr(StartUp, "_end_self_test", end)
    assert run("6.1-start-up.feature", "until it is repaired").verdict is Verdict.PASS
    assert run("6.1-start-up.feature", "is still running").verdict is Verdict.FAIL


@pytest.mark.parametrize("after_the_crash", ["freezes", "closes its links", "restarts"])
def test_an_rbc_that_crashes_on_a_link_that_never_speaks_fails(monkeypatch, after_the_crash):
    """Equipment raises no exception in the harness: the bench sees only what the crash does to its ports."""
    make_connection, step = SafeConnection.__init__, Installation.step
    crashes, secured = [], []

    def make_without_a_peer(self, *arguments):
        make_connection(self, *arguments)
        del self.peer

    def step_as_equipment(self, now_ms, inputs):
        secured.extend(event for event in inputs if isinstance(event, SecurePorts))
        if crashes and after_the_crash != "restarts":
            return []
        try:
            return step(self, now_ms, inputs)
        except AttributeError:
            crashes.append(now_ms)
            wires = [] if after_the_crash == "freezes" else list(self._rbc._layer.on_wire)
            self._rbc = self._build(self._declared)
            step(self, now_ms, [*secured, Power(True)])
            return [WireClosed(wire) for wire in wires]

    monkeypatch.setattr(SafeConnection, "__init__", make_without_a_peer)
    monkeypatch.setattr(Installation, "step", step_as_equipment)
    result = run("7.1.8-redundant-links.feature", "never speak")
    assert crashes
    assert result.verdict is Verdict.FAIL, result.reason


def test_an_rbc_that_takes_its_declared_time_to_call_again_is_judged(monkeypatch, tmp_path):
    lab = tmp_path / "lab.toml"
    lab.write_text('format = 1\nname = "x"\nextends = "reference"\nrbc-a.declared.safety.connection_s = 30', "utf-8")
    monkeypatch.setattr(trackside, "_RETRY_MS", 28_000)
    assert run("7.4.1-client-and-server.feature", "answers with a wrong key", lab=lab).verdict is Verdict.PASS
