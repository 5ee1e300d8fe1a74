"""A person on the reference onboard's switches and DMI. The person is scripted, and time is virtual."""

from types import SimpleNamespace

import pytest
from scripted_operator import ScriptedConsole

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.operator import console, wording
from ctcs_adapters.operator.adapter import OperatorSettings
from ctcs_adapters.panel import Binding, Panel
from ctcs_adapters.port_adapter import AdapterContext, SettingsError
from ctcs_adapters.rack import Rack
from ctcs_adapters.simulators import find_simulator
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.operated import with_operators
from ctcs_harness.lab import load_lab
from ctcs_harness.steps.registry import resolve
from ctcs_protocol.errors import BenchError, DeviceError, Inconclusive
from ctcs_protocol.ports.dmi_terms import Entry, Key
from ctcs_protocol.ports.train import Handle, OnboardUnit

DEVICE = load_lab("reference").devices["onboard"]


def binding(ports, **keys):
    settings = OperatorSettings(kind="operator", ports=ports, **{"lang": "en", **keys})
    return Binding(settings, AdapterContext("person", "onboard", "bench", "wall", DEVICE.declared))


@pytest.fixture
def start(monkeypatch):
    def start(ports, reply, polls=10, **keys):
        """The person takes `polls` ticks over each answer."""
        waited = SimpleNamespace(polls=0)

        def slowly(prompt):
            waited.polls += 1
            return None if waited.polls % polls else reply(prompt)

        terminal = ScriptedConsole(slowly)
        monkeypatch.setattr(console, "terminal", lambda: terminal)
        device = InProcessAdapter("onboard", find_simulator("reference-onboard"), DEVICE.setup)
        rack = Rack(Panel([binding(ports, **keys)]), device, True, 0, 5)
        rack.reset()
        rig = Rig(rack, DEVICE.declared, "virtual", 200, rack)
        bench = with_operators(OnboardBench, rig)(rig)

        def play(phase, text):
            step = resolve(text)
            bench.begin_step(phase)
            bench.note_needs(step.definition.needs)
            step.run(bench)
            return bench.take_checks()

        return play, terminal.shown, bench

    return start


def test_switches_are_prompted_in_chinese_and_only_when_they_move(start):
    play, shown, _ = start(("power", "cab", "dmi"), lambda prompt: "是\r\n", lang="zh")
    assert "断开设备电源" in shown[-1]
    shown.clear()
    play("given", "the onboard has started up")
    assert [text.split("\n")[0] for text in shown[:2]] == ["请操作：将驾驶台置于“激活”。", "请操作：接通设备电源。"]
    assert len(shown) == 3 and shown[2].startswith("请观察")


def test_the_time_without_power_counts_from_the_persons_answer(start, monkeypatch):
    done = []
    monkeypatch.setattr("ctcs_adapters.rack.time", SimpleNamespace(sleep=lambda seconds: done.append("waited")))
    start(("power",), lambda prompt: done.append(prompt.partition("\n")[0]) or "\n")
    assert done == ["DO: Switch the device off.", "waited"]


def test_what_a_person_saw_is_marked_and_what_was_measured_is_not(start):
    play, shown, _ = start(("dmi",), lambda prompt: "y")
    play("given", "the onboard has started up")
    play("when", "the bench waits 1 s")
    (measured,) = play("then", "the onboard does not call the RBC for 2 s")
    (seen,) = play("then", "the mode stays SB for 5 s")
    assert (measured.by_operator, seen.by_operator, seen.observed) == (False, True, "confirmed by the operator")
    assert shown[-2].startswith("WATCH for 5 s") and "was it SB for all 5 s" in shown[-1]


@pytest.mark.parametrize(("answer", "outcome"), [("n", DeviceError), ("？", Inconclusive)])
@pytest.mark.parametrize(
    "text", ["the DMI does not report the passed EoA", "the DMI does not play the trip alarm for 2 s"]
)
def test_the_benchs_blank_picture_passes_nothing(start, answer, outcome, text):
    play, _, _ = start(("dmi",), lambda prompt: answer)
    with pytest.raises(outcome):
        play("then", text)


def test_enter_alone_is_no_observation_and_silence_is_an_error(start):
    play, shown, _ = start(("dmi",), lambda prompt: "\n", timeout_s=0.1)
    with pytest.raises(BenchError, match="did not answer"):
        play("then", "the mode stays SB for 0.2 s")
    assert "not one of the answers" in shown[-1]


def test_a_task_that_cannot_be_done_is_an_error(start):
    play, _, _ = start(("dmi-input",), lambda prompt: "n")
    with pytest.raises(BenchError, match="could not do this: DO: Press the start key"):
        play("when", "the driver presses the start key")
        play("when", "the bench waits 1 s")


def test_the_persons_time_is_not_the_devices(start):
    play, _, bench = start(("dmi-input",), lambda prompt: "", polls=50)
    play("given", "the onboard has started up")
    before_ms = bench.now_ms
    play("when", "the driver presses the release key")
    play("when", "the bench waits 1 s")
    assert 10_000 < bench.now_ms - before_ms < 12_000
    (check,) = play("then", "the mode is SB")
    assert check.by_operator and "not counting" in check.observed
    with pytest.raises(Inconclusive, match="operator's delay"):
        play("then", "the mode stays FS for 1 s")
    with pytest.raises(DeviceError):
        play("then", "the mode is FS")


def test_a_driver_who_needs_the_unseen_dmi_ends_the_scenario(start):
    play, _, _ = start(("dmi",), lambda prompt: "y")
    with pytest.raises(Inconclusive, match="would have to read the DMI"):
        play("when", "the driver keeps under the permitted speed")
        play("when", "the bench waits 1 s")


def test_a_port_that_is_too_fast_for_a_person_is_refused():
    with pytest.raises(SettingsError, match='cannot keep up with "train-lines"'):
        binding(("dmi", "train-lines")).build()


def test_a_pipe_is_not_an_operator():
    with pytest.raises(BenchError, match="needs a terminal"):
        console.terminal()


def test_every_task_has_its_chinese_words():
    assert not [word for word in (*Key, *Entry, *Handle, *OnboardUnit) if wording.term("zh", word) == word]
