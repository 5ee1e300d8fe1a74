"""What the scripted trains do: register, report, ask, and end their missions."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import Knowledge
from ctcs_harness.bench.rbc.reflexes import establish_session, terminate_session
from ctcs_harness.bench.rbc.reports import position_packet, train_data_packet, two_group_position_packet
from ctcs_harness.bench.rbc.train import ScriptedTrain, Stage
from ctcs_harness.steps.rbc.arguments import Count, Mode
from ctcs_harness.steps.registry import action
from ctcs_protocol.language.codes import LevelCode, ModeCode, PositionStatus, Up
from ctcs_protocol.ports.radio import RadioMessage

_RADIO = ("radio",)
_SPARE_SPEED = 125
_UNKNOWN_GROUP = 0x3FFE << 10


def register(*trains: ScriptedTrain, goal: Stage = Stage.DATA_ACCEPTED) -> None:
    """Take the trains through the start of a mission, each step of which may take the RBC its response time."""
    for train in trains:
        train.start_mission(goal)
    for train in trains:
        _await_goal(train)


def _await_goal(train: ScriptedTrain) -> None:
    train.bench.reach(
        f"{train} to register",
        lambda: train.stage >= train.goal,
        4 * train.bench.response_s,
        lambda: f"connection: {train.call and train.call.state}; messages: {', '.join(map(str, train.log)) or 'none'}",
    )


@action("train {number} has an {status} position")
def doubt_position(bench: RbcBench, number: int, status: Literal["invalid", "unknown"]) -> None:
    """Until it passes a balise group. A train that stands nowhere has an unknown position too."""
    bench.trains[number].position_status = PositionStatus[status.upper()]


@action("train {number} cannot tell its direction")
def doubt_direction(bench: RbcBench, number: int) -> None:
    """Until it passes a balise group, it reports its LRBG and its distance from it, but every direction as unknown."""
    bench.trains[number].knows_direction = False


@action("train {number} is registered[ {without}]", needs=_RADIO)
def be_registered(bench: RbcBench, number: int, without: Literal["without train data"] | None = None) -> None:
    """Connection, session, first position report and train data. At CTCS-3 the train is then in SB."""
    register(bench.trains[number], goal=Stage.POSITION_GIVEN if without else Stage.DATA_ACCEPTED)
    bench.run_for(bench.response_s)


@action("{count} other trains are registered", needs=_RADIO)
def register_others(bench: RbcBench, count: Count) -> None:
    """Their positions are unknown."""
    register(*bench.trains.others(round(count.of(bench))))
    bench.run_for(bench.response_s)


@action("train {number} tries to register", needs=_RADIO)
def try_to_register(bench: RbcBench, number: int) -> None:
    """It goes as far as the RBC's answers let it."""
    train = bench.trains[number]
    train.start_mission(Stage.DATA_ACCEPTED)
    bench.run_until(lambda: train.stage is Stage.DATA_ACCEPTED, 4 * bench.response_s)


@action("train {number} sends its registration on the connection of train {other}", needs=_RADIO)
def register_on_foreign_link(bench: RbcBench, number: int, other: int) -> None:
    """Messages 155, 159, 157 and 129, without waiting for answers, from a train that has no connection of its own."""
    train, call = bench.trains[number], bench.trains[other].call
    bench.reach(f"a connection of train {other}", lambda: bench.trains[other].is_connected, bench.response_s)
    assert call
    for message, packets, values in (
        (Up.SESSION_INITIATION, [], {}),
        (Up.SESSION_ESTABLISHED, [], {}),
        (Up.SOM_POSITION_REPORT, [position_packet(train)], {"Q_STATUS": train.position_status}),
        (Up.TRAIN_DATA, [position_packet(train), train_data_packet(train)], {}),
    ):
        bench.send(RadioMessage(call.link, train.encode(message, packets, **values)))
        bench.run_for(bench.response_s)


@action("train {number} initiates a session but does not confirm it", needs=_RADIO)
def initiate_session(bench: RbcBench, number: int) -> None:
    """Message 155 is sent and answered; message 159 is held back."""
    register(bench.trains[number], goal=Stage.VERSION_KNOWN)


@action("train {number} confirms its session", needs=_RADIO)
def confirm_session(bench: RbcBench, number: int) -> None:
    """Message 159, and the rest of the registration."""
    train = bench.trains[number]
    train.goal = Stage.DATA_ACCEPTED
    establish_session(train)
    bench.deliver()


@action("train {number} sends a session termination", needs=_RADIO)
def close_session(bench: RbcBench, number: int) -> None:
    """Message 156. It ends the session, and the train releases its connection on the answer."""
    train = bench.trains[number]
    terminate_session(train)
    bench.run_until(lambda: not train.is_connected, bench.response_s)


@action("train {number} sends an end of mission", needs=_RADIO)
def end_mission(bench: RbcBench, number: int) -> None:
    """Message 150, in SB."""
    train = bench.trains[number]
    train.change_mode(ModeCode.SB)
    train.send_with_position(Up.END_OF_MISSION)
    bench.deliver()


@action("train {number} sends train data[ with {flaw}]", needs=_RADIO)
def send_train_data(
    bench: RbcBench, number: int, flaw: Literal["a length of 0 m", "a spare value for its top speed"] | None = None
) -> None:
    """Message 129."""
    train = bench.trains[number]
    packet = train_data_packet(train)
    if flaw:
        packet.values.update({"L_TRAIN": 0} if flaw == "a length of 0 m" else {"V_MAXTRAIN": _SPARE_SPEED})
    train.send_with_position(Up.TRAIN_DATA, [packet])
    bench.deliver()


@action("train {number} changes to {mode}", needs=_RADIO)
def change_mode(bench: RbcBench, number: int, mode: Mode) -> None:
    """It reports the mode, and deletes its MA unless the mode is FS or CO."""
    bench.trains[number].change_mode(mode)
    bench.deliver()


@action("train {number} is at CTCS-2", needs=_RADIO)
def fall_back(bench: RbcBench, number: int) -> None:
    """From now on. A train that has a session reports it."""
    train = bench.trains[number]
    train.level = LevelCode.STM
    train.change_mode(ModeCode.SN)
    bench.deliver()


@action("train {number} sends a position report[ {how}]", needs=_RADIO)
def report(
    bench: RbcBench,
    number: int,
    how: Literal["from two groups", "from a group that the line does not have"] | None = None,
) -> None:
    """From two groups, it uses packet 1, as an onboard does that cannot tell the direction of a single balise."""
    train = bench.trains[number]
    packet = two_group_position_packet(train) if how == "from two groups" else position_packet(train)
    if how and how.endswith("does not have"):
        packet.values["NID_LRBG"] = next(each for each in range(_UNKNOWN_GROUP, 0, -1) if each not in bench.line.group)
    train.send(Up.POSITION_REPORT, [packet])
    bench.deliver()


@action("train {number} sends an MA request[ {why}]", needs=_RADIO)
def ask_for_authority(bench: RbcBench, number: int, why: Literal["after deleting its MA"] | None = None) -> None:
    """Message 132. The train takes up OS if it is told to, and confirms track ahead free if it is asked."""
    train = bench.trains[number]
    if why:
        train.knowledge = Knowledge()
    train.send_with_position(Up.MA_REQUEST, Q_TRACKDEL=int(bool(why)))
    bench.deliver()


@action("train {number} sends a shunting request", needs=_RADIO)
def ask_to_shunt(bench: RbcBench, number: int) -> None:
    """Message 130. The train changes to SH if it is authorised."""
    bench.trains[number].send_with_position(Up.SHUNTING_REQUEST)
    bench.deliver()


@action("train {number} sends track ahead free", needs=_RADIO)
def confirm_track_ahead(bench: RbcBench, number: int) -> None:
    """Message 149, whether or not the RBC has asked."""
    bench.trains[number].send_with_position(Up.TRACK_AHEAD_FREE_GRANTED)
    bench.deliver()
