"""The kinds of message that a train can be said to receive. A new row here serves every step in `messages`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from ctcs_harness.bench.rbc.knowledge import AUTHORITIES
from ctcs_harness.bench.rbc.offer import NEIGHBOURS_CONTACT_S, NEIGHBOURS_ROLL_M
from ctcs_harness.bench.rbc.train import Received, ScriptedTrain
from ctcs_harness.steps.phrases import one_of
from ctcs_protocol.language.codes import INFINITE_DISTANCE, Down, DownPacket, LevelCode, Up
from ctcs_protocol.language.units import metres

Test = Callable[[Received], object]

EMERGENCY_STOPS = (Down.CONDITIONAL_EMERGENCY_STOP, Down.UNCONDITIONAL_EMERGENCY_STOP)


@dataclass(frozen=True)
class MessageKind:
    name: str
    test: Test
    answers: Up | None = None
    """It is of use to the train only if it echoes the time stamp of this message."""

    def serves(self, train: ScriptedTrain, received: Received) -> bool:
        if received.message is None or received.problem or not self.test(received.as_used()):
            return False
        return self.answers is None or received.message["T_TRAIN_REF"] == train.stamp_of.get(self.answers)


def _numbered(*numbers: Down) -> Test:
    return lambda received: received.number in numbers


def _carrying(packet: DownPacket) -> Test:
    return lambda received: received.packet(packet)


def _is_fs(received: Received) -> bool:
    return received.authority is not None and not received.authority.is_call_on_at(received.front)


def _is_shortened(received: Received) -> bool:
    new, old = received.authority, received.earlier_authority
    return new is not None and old is not None and new.end < old.end


def _orders_level(level: LevelCode) -> Test:
    def test(received: Received) -> bool:
        order = received.packet(DownPacket.LEVEL_TRANSITION)
        return order is not None and order["levels"][0]["M_LEVELTR"] == level

    return test


def _has_neighbours_values(received: Received) -> bool:
    packet = received.packet(DownPacket.NATIONAL_VALUES)
    return (
        packet is not None
        and packet["T_NVCONTACT"] == NEIGHBOURS_CONTACT_S
        and round(metres(packet["D_NVROLL"], packet["Q_SCALE"])) == NEIGHBOURS_ROLL_M
        and packet["D_NVSTFF"] == packet["D_NVOVTRP"] == INFINITE_DISTANCE
    )


_KINDS = (
    MessageKind("a message", lambda _: True),
    MessageKind("an MA", _numbered(*AUTHORITIES)),
    MessageKind("an FS MA", _is_fs),
    MessageKind("a shortened MA", _is_shortened),
    MessageKind("a train acceptance", _numbered(Down.TRAIN_ACCEPTED, Down.SOM_POSITION_CONFIRMED)),
    MessageKind("a train data acknowledgement", _numbered(Down.TRAIN_DATA_ACK), Up.TRAIN_DATA),
    MessageKind("position report parameters", _carrying(DownPacket.POSITION_REPORT_PARAMETERS)),
    MessageKind("MA request parameters", _carrying(DownPacket.MA_REQUEST_PARAMETERS)),
    MessageKind("national values", _carrying(DownPacket.NATIONAL_VALUES)),
    MessageKind("a plain text", _carrying(DownPacket.PLAIN_TEXT)),
    MessageKind("an order to end the session", lambda received: received.ends_session),
    MessageKind("a track ahead free request", _numbered(Down.TRACK_AHEAD_FREE_REQUEST)),
    MessageKind("a shunting authorisation", _numbered(Down.SHUNTING_AUTHORISED), Up.SHUNTING_REQUEST),
    MessageKind("a shunting authorisation or refusal", _numbered(Down.SHUNTING_AUTHORISED, Down.SHUNTING_REFUSED)),
    MessageKind("an unconditional emergency stop", _numbered(Down.UNCONDITIONAL_EMERGENCY_STOP)),
    MessageKind("a conditional emergency stop", _numbered(Down.CONDITIONAL_EMERGENCY_STOP)),
    MessageKind(
        "anything but an unconditional emergency stop", lambda each: each.number != Down.UNCONDITIONAL_EMERGENCY_STOP
    ),
    MessageKind("an emergency stop revocation", _numbered(Down.EMERGENCY_STOP_REVOCATION)),
    MessageKind("a trip exit acknowledgement", _numbered(Down.TRIP_EXIT_RECOGNISED)),
    MessageKind("a level transition order to CTCS-2", _orders_level(LevelCode.STM)),
    MessageKind("a level transition order to CTCS-3", _orders_level(LevelCode.CTCS_3)),
    MessageKind("a TSR", _carrying(DownPacket.TSR)),
    MessageKind("the neighbour's national values", _has_neighbours_values),
)

Kind = Annotated[MessageKind, one_of({kind.name: kind for kind in _KINDS})]
