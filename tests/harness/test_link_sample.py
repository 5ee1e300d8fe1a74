"""A sample that uses every bound port gives the same traffic and verdicts over links as in this process.

`make test-links` compares the whole library.
"""

import dataclasses
import functools
import sys

import pytest

from ctcs_harness.lab import Workshop, load_lab
from ctcs_harness.library.selection import select
from ctcs_harness.runner.station import Station
from ctcs_reports.verdicts import Verdict

# The first scenario of each clause.
SAMPLE = {
    "onboard": ("onboard:6.12.3", "onboard:6.2.3", "onboard:5.2.4.1", "onboard:6.1.8", "onboard:5.4.3"),
    "rbc-b": ("rbc:8.2.1", "rbc:7.1.2.g", "rbc:7.7.2", "rbc:5.5.14"),
}


def without_chance(event):
    """Keys and handshakes are drawn at random, so only the length of their bytes repeats."""
    if event.port not in ("safety", "keys"):
        return event
    fields = dataclasses.asdict(event).items()
    return dataclasses.replace(event, **{name: bytes(len(one)) for name, one in fields if isinstance(one, bytes)})


class Watching(Workshop):
    def __init__(self, lab):
        super().__init__(load_lab(lab))
        self.traffic = []

    def rig(self, subject):
        rig, traffic = super().rig(subject), self.traffic

        class Watched:
            ports = rig.adapter.ports

            def exchange(self, now_ms, inputs):
                outputs = rig.adapter.exchange(now_ms, inputs)
                traffic.extend((now_ms, without_chance(event)) for event in (*inputs, *outputs))
                return outputs

        return dataclasses.replace(rig, adapter=Watched())


@functools.cache
def sample(subject):
    scenarios = [one for one in select(list(SAMPLE[subject])).scenarios if one.subject == subject]
    return [next(one for one in scenarios if clause in one.clauses) for clause in SAMPLE[subject]]


@functools.cache
def play(lab, subject):
    with Watching(lab) as workshop:
        verdicts = [Station(workshop).run(scenario).verdict for scenario in sample(subject)]
        return verdicts, workshop.traffic


@pytest.mark.skipif(sys.platform == "win32", reason="needs pseudo-terminals")
@pytest.mark.parametrize(
    ("lab", "subject"),
    [
        ("reference-serial", "onboard"),
        ("reference-can", "onboard"),
        ("reference-mvb", "onboard"),
        ("reference-serial", "rbc-b"),
    ],
)
def test_a_link_changes_nothing(lab, subject):
    verdicts, traffic = play(lab, subject)
    assert set(verdicts) == {Verdict.PASS}
    assert (verdicts, traffic) == play("reference", subject)
    assert {event.port for _, event in traffic} >= load_lab(lab).devices[subject].bound_ports


@pytest.mark.parametrize("subject", SAMPLE)
def test_the_sample_uses_every_port(subject):
    with Workshop(load_lab("reference")) as workshop:
        ports = workshop.ports(subject)
    assert ports - {event.port for _, event in play("reference", subject)[1]} == set()
