"""Cases that no clause governs: the reference's own housekeeping, and the bench's doubts."""

import dataclasses

import pytest

from ctcs_adapters.in_process import InProcessAdapter
from ctcs_adapters.simulators import find_simulator
from ctcs_harness.bench.base import Rig
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.lab import load_lab
from ctcs_harness.steps.registry import resolve
from ctcs_harness.unplayable import Unplayable
from ctcs_protocol.device import DeviceSetup
from ctcs_protocol.errors import DeviceError, Inconclusive
from ctcs_protocol.ports.rbc import CtcFrame, NeighbourFrame

DECLARED = load_lab("reference").devices["rbc-b"].declared


def new_bench(tamper=list):
    adapter = InProcessAdapter("rbc", find_simulator("reference-rbc"), DeviceSetup(DECLARED))
    adapter.reset()
    exchange = adapter.exchange
    adapter.exchange = lambda now_ms, inputs: tamper(exchange(now_ms, inputs))
    return RbcBench(Rig(adapter, DECLARED, "virtual", 200))


def play(bench, *steps):
    for text in steps:
        resolve(text).run(bench)


def test_a_channel_that_failed_before_the_start_raises_its_alarm():
    play(
        new_bench(),
        "channel 1 of the RBC's control unit fails",
        "the RBC is in service",
        'the maintenance unit shows the alarm "channel failed"',
    )


def test_the_log_keeps_an_alarm_from_before_its_clock_was_set():
    play(
        new_bench(),
        "both channels of the RBC's control unit fail",
        "the RBC is switched on",
        "both channels of the RBC's control unit are repaired",
        "the RBC is restarted",
        'the log has the alarm "self-test failed"',
    )


def test_a_session_that_was_never_established_raises_no_alarm_about_the_next():
    play(
        new_bench(),
        "the RBC is in service",
        "train 1 initiates a session but does not confirm it",
        "train 1 is registered",
        'the maintenance unit does not show the alarm "train link lost" for the declared train_timeout_s plus 5 s',
    )


def test_a_call_to_rbc_0_of_region_0_is_not_a_call_to_this_rbc():
    play(
        new_bench(),
        "the RBC is in service",
        "train 1 calls RBC 0 of region 0",
        "the RBC refuses the connection of train 1",
    )


@pytest.mark.parametrize("step", ["the CTC is told nothing of train 1 for 5 s", "train 1 stays registered for 5 s"])
def test_frames_that_the_codec_refuses_do_not_pass_for_silence(step):
    def garble(events):
        return [dataclasses.replace(each, data=b"?") if isinstance(each, CtcFrame) else each for each in events]

    with pytest.raises(Inconclusive, match="cannot read"):
        play(new_bench(garble), "the RBC is in service", step)


def test_rubbish_to_the_neighbour_breaks_its_silence():
    bench = new_bench(lambda events: [*events, NeighbourFrame("RBC-2", b"?")])
    with pytest.raises(DeviceError, match="cannot be decoded"):
        play(bench, "the neighbour does not receive a message for 1 s")


def test_a_monitor_that_the_lab_does_not_connect_blames_no_device():
    bench = new_bench()
    bench.ports -= {"csm"}
    with pytest.raises(Unplayable, match="csm"):
        play(bench, 'the CSM is told of the alarm "channel failed"')
