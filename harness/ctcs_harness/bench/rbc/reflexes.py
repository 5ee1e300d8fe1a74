"""How a scripted train answers the RBC of its own accord. Any module may add a reflex."""

from collections import defaultdict
from collections.abc import Callable

from ctcs_harness.bench.rbc.train import Received, ScriptedTrain, Stage
from ctcs_protocol.language import Message
from ctcs_protocol.language.codes import Down, LevelCode, ModeCode, PositionStatus, Up

Reflex = Callable[[ScriptedTrain, Message, Received], None]

_REFLEXES: dict[int, list[Reflex]] = defaultdict(list)
_STOP_ACCEPTED, _STOP_IGNORED, _STOP_UNCONDITIONAL = 0, 1, 2  # Q_EMERGENCYSTOP
_STOP_IDS = 16
_MODES_THAT_TAKE_AN_AUTHORITY = (ModeCode.SB, ModeCode.OS, ModeCode.CO, ModeCode.FS, ModeCode.PT, ModeCode.SN)


def reflex(*numbers: Down) -> Callable[[Reflex], Reflex]:
    def register(function: Reflex) -> Reflex:
        for number in numbers:
            _REFLEXES[number].append(function)
        return function

    return register


def react(train: ScriptedTrain, received: Received) -> None:
    message = received.message
    if message is None or message.number in train.ignored:
        return
    if message["M_ACK"] and train.acknowledges:
        train.send(Up.ACK, T_TRAIN_REF=message["T_TRAIN"])
    if received.frame:
        train.knowledge.learn(message, received.frame)
    for function in _REFLEXES[message.number]:
        function(train, message, received)


def establish_session(train: ScriptedTrain) -> None:
    train.send(Up.SESSION_ESTABLISHED)
    train.stage = Stage.ESTABLISHED
    if train.goal < Stage.POSITION_GIVEN:
        return
    train.stage = Stage.POSITION_GIVEN
    if train.motion is None:
        train.position_status = PositionStatus.UNKNOWN
    if train.level is LevelCode.CTCS_3 and not train.arriving:
        train.send_with_position(Up.SOM_POSITION_REPORT, Q_STATUS=train.position_status)
    else:
        train.report()
    awaits_acceptance = train.level is LevelCode.CTCS_3 and train.position_status is not PositionStatus.VALID
    if train.goal is Stage.DATA_ACCEPTED and not awaits_acceptance:
        train.send_train_data()


def terminate_session(train: ScriptedTrain) -> None:
    train.send(Up.SESSION_TERMINATION)
    train.stage = train.goal = Stage.CONNECTED


@reflex(Down.SYSTEM_VERSION)
def _answer_version(train: ScriptedTrain, message: Message, received: Received) -> None:
    if train.stage is Stage.CONNECTED:
        train.stage = Stage.VERSION_KNOWN
        if train.goal >= Stage.ESTABLISHED:
            establish_session(train)


@reflex(Down.TRAIN_ACCEPTED, Down.SOM_POSITION_CONFIRMED)
def _go_on_when_accepted(train: ScriptedTrain, message: Message, received: Received) -> None:
    if train.position_status is not PositionStatus.VALID:
        confirmed = message.number == Down.SOM_POSITION_CONFIRMED and train.position_status is PositionStatus.INVALID
        train.position_status = PositionStatus.VALID if confirmed else PositionStatus.UNKNOWN
        if train.goal is Stage.DATA_ACCEPTED:
            train.send_train_data()


@reflex(Down.TRAIN_DATA_ACK)
def _note_data_accepted(train: ScriptedTrain, message: Message, received: Received) -> None:
    if train.stage is Stage.POSITION_GIVEN and message["T_TRAIN_REF"] == train.stamp_of.get(Up.TRAIN_DATA):
        train.stage = Stage.DATA_ACCEPTED


@reflex(Down.GENERAL, Down.MOVEMENT_AUTHORITY, Down.SHIFTED_MOVEMENT_AUTHORITY, Down.SHUNTING_AUTHORISED)
def _obey_order_to_end(train: ScriptedTrain, message: Message, received: Received) -> None:
    if received.as_used().ends_session and train.stage >= Stage.ESTABLISHED and train.obeys_session_orders:
        terminate_session(train)


@reflex(Down.SESSION_END_ACK)
def _hang_up(train: ScriptedTrain, message: Message, received: Received) -> None:
    train.hang_up()


@reflex(Down.SR_AUTHORISATION)
def _start_on_sight(train: ScriptedTrain, message: Message, received: Received) -> None:
    if train.mode in (ModeCode.SB, ModeCode.PT):
        train.change_mode(ModeCode.OS)


@reflex(Down.MOVEMENT_AUTHORITY, Down.SHIFTED_MOVEMENT_AUTHORITY)
def _take_authority(train: ScriptedTrain, message: Message, received: Received) -> None:
    if received.authority and train.mode in _MODES_THAT_TAKE_AN_AUTHORITY:
        train.knowledge.authority = received.authority
        train.follow_mode_profile()


@reflex(Down.TRACK_AHEAD_FREE_REQUEST)
def _confirm_track_ahead(train: ScriptedTrain, message: Message, received: Received) -> None:
    """An onboard asks the driver only inside the window."""
    frame = received.frame
    if frame and frame.applies(message):
        start = frame.locate(message, "D_TAFDISPLAY")
        if start <= train.placed.front <= start + frame.locate(message, "L_TAFDISPLAY") - frame.origin:
            train.send_with_position(Up.TRACK_AHEAD_FREE_GRANTED)


@reflex(Down.SHUNTING_AUTHORISED)
def _start_shunting(train: ScriptedTrain, message: Message, received: Received) -> None:
    if message["T_TRAIN_REF"] == train.stamp_of.get(Up.SHUNTING_REQUEST):
        train.change_mode(ModeCode.SH)


@reflex(Down.CONDITIONAL_EMERGENCY_STOP)
def _judge_conditional_stop(train: ScriptedTrain, message: Message, received: Received) -> None:
    if received.frame and received.frame.applies(message):
        stop = received.frame.locate(message, "D_EMERGENCYSTOP")
        passed = train.placed.front - train.doubt_m > stop
        if not passed:
            train.knowledge.conditional_stops[message["NID_EM"]] = stop
        _answer_stop(train, message, _STOP_IGNORED if passed else _STOP_ACCEPTED)


@reflex(Down.UNCONDITIONAL_EMERGENCY_STOP)
def _trip(train: ScriptedTrain, message: Message, received: Received) -> None:
    _answer_stop(train, message, _STOP_UNCONDITIONAL)
    if train.trips and train.mode in (ModeCode.FS, ModeCode.CO, ModeCode.OS, ModeCode.SB):
        train.change_mode(ModeCode.TR)


@reflex(Down.EMERGENCY_STOP_REVOCATION)
def _forget_stop(train: ScriptedTrain, message: Message, received: Received) -> None:
    train.knowledge.conditional_stops.pop(message["NID_EM"], None)


def _answer_stop(train: ScriptedTrain, stop: Message, answer: int) -> None:
    nid_em = (stop["NID_EM"] + train.stop_id_error) % _STOP_IDS
    train.send_with_position(Up.EMERGENCY_STOP_ACK, NID_EM=nid_em, Q_EMERGENCYSTOP=answer)
