"""Going on through several modes, and into the waits for an acknowledgement, with stored data left as it is."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, moves, routes
from ctcs_harness.bench.onboard.rbc import Request
from ctcs_harness.steps.onboard.information.vocabulary import read_information
from ctcs_harness.steps.onboard.missions import MISSION_PORTS
from ctcs_harness.steps.onboard.sending import group_sends, rbc_sends
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.language.codes import Down, Up
from ctcs_protocol.ports.dmi_terms import Entry, Key, Level, Mode
from ctcs_protocol.ports.train import Handle

_UNDER_WAY = (Mode.OS, Mode.CO, Mode.FS)
_GOALS = (*_UNDER_WAY, Mode.SB, Mode.SH, Mode.SL, Mode.TR, Mode.PT)
_MOST_CHANGES = 6


@action("the journey goes on to CTCS-3 {mode}", needs=MISSION_PORTS)
def goes_on_to(bench: OnboardBench, mode: Mode) -> None:
    """After the response time, through as few modes as possible, and through none if it is there already.

    A trip comes from a balise of another version, so that no MA is shortened. A journey to SB ends with the cab
    open and no question answered; one that leads out of SB completes the start of mission first. From CTCS-2 the
    way leads to FS, by an order and an MA on a session that must be there.
    """
    if mode not in _GOALS:
        raise UserError(f"no journey goes on to CTCS-3 {mode}")
    bench.settle()
    for _ in range(_MOST_CHANGES):
        status = bench.outputs.status
        if status.mode is None:
            break
        if status.level is Level.CTCS2 and status.mode not in (Mode.SB, Mode.SL):
            rbc_sends(bench, 1, read_information("a level transition order to CTCS-3, an MA"))
            _await_level(bench, Level.CTCS3)
            routes.await_mode(bench, Mode.FS, bench.response_s)
        elif status.mode is mode:
            return
        else:
            _change(bench, status.mode, _next_mode(status.mode, mode))
    raise Inconclusive(f"the journey to {mode} ended in {bench.outputs.status.mode} at {bench.outputs.status.level}")


@action("the journey goes on to CTCS-2", needs=MISSION_PORTS)
def goes_on_to_ctcs2(bench: OnboardBench) -> None:
    """The driver stops and selects the level. The session lasts while the onboard repeats its report of the change."""
    bench.settle()
    if bench.train.velocity_mps:
        moves.stop(bench)
        bench.settle()
    bench.driver.enter(Entry.LEVEL, Level.CTCS2.value)
    _await_level(bench, Level.CTCS2)


def _await_level(bench: OnboardBench, level: Level) -> None:
    outputs = bench.outputs
    bench.reach(level, lambda: outputs.status.level is level, bench.response_s, lambda: str(outputs.status.level))


def _next_mode(present: Mode, goal: Mode) -> Mode:
    if present in (Mode.SH, Mode.SL):
        return Mode.SB
    if present is Mode.TR:
        return Mode.PT
    if goal in (Mode.TR, Mode.PT):
        return Mode.TR if present in _UNDER_WAY else Mode.FS
    if goal in (Mode.SB, Mode.SL) and present is not Mode.SB:
        return Mode.OS if present is Mode.PT else Mode.SB
    return goal


def _change(bench: OnboardBench, present: Mode, mode: Mode) -> None:
    driver = bench.driver
    has_started = Key.START in bench.outputs.dialogue.prompts and bench.rbc.in_session
    if present is Mode.SB and mode is not Mode.SL and not has_started:
        routes.start_mission(bench)
    if mode is Mode.TR:
        group_sends(bench, read_information("nothing special, in language version 2.0"))
    elif present is Mode.SL:
        moves.stop(bench)
        driver.switch(sleep=False)
    else:
        routes.lead_into(bench, mode)
    routes.await_mode(bench, mode, bench.response_s)
    if mode is Mode.SB:
        driver.switch(cab_active=True)
        bench.settle()
    elif mode in _UNDER_WAY:
        driver.switch(handle=Handle.FORWARD)


@action("the onboard is left waiting for a {subject} acknowledgement", needs=MISSION_PORTS)
def is_left_waiting(bench: OnboardBench, subject: Literal["train data", "trip exit"]) -> None:
    """The RBC withholds it until a step sends it.

    Train data is sent anew: in SB because the driver confirms it, in other modes because the session is ended and a
    balise group reopens it. For a trip exit, the train goes through FS and TR to PT.
    """
    bench.settle()
    if subject == "train data":
        _have_train_data_sent(bench)
        return
    goes_on_to(bench, Mode.FS)
    bench.rbc.unanswered.add(Request.POST_TRIP)
    goes_on_to(bench, Mode.PT)


def _have_train_data_sent(bench: OnboardBench) -> None:
    rbc, mode = bench.rbc, bench.outputs.status.mode
    rbc.unanswered.add(Request.TRAIN_DATA)
    rbc.latest.pop(Up.TRAIN_DATA, None)
    if mode is Mode.SB:
        bench.driver.enter(Entry.CARS, bench.driver.answers[Entry.CARS])
    else:
        rbc_sends(bench, 1, read_information("an order to end the session with the RBC"))
        bench.reach("the session to end", lambda: rbc.terminal is None, routes.exchanges_s(bench, 2))
        group_sends(bench, read_information("an order to open the session with the RBC"))
    bench.reach("train data at the RBC", lambda: Up.TRAIN_DATA in rbc.latest, routes.exchanges_s(bench, 4))
    if mode is Mode.PT:
        # An onboard may tie the acknowledgement to the session that has ended.
        rbc.send(Down.TRIP_EXIT_RECOGNISED)
    routes.await_answer(bench)
