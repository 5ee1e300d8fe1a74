"""A scripted RBC. It keeps a session going by itself, and sends nothing else unless a step tells it to."""

import functools
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Literal

from ctcs_harness.bench.onboard.balises import REGION, BaliseGroup
from ctcs_harness.bench.onboard.frame import Frame
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.language import Flow, Message, Packet, encode_message
from ctcs_protocol.language.codes import (
    M_VERSION,
    UNKNOWN_LRBG,
    Down,
    DownPacket,
    ModeCode,
    PositionStatus,
    QDir,
    Up,
    UpPacket,
)
from ctcs_protocol.language.units import bcd, group_id, raw_time
from ctcs_protocol.ports.radio import RadioMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.onboard.bench import OnboardBench

ANSWER_S = 0.2
_KEEP_ALIVE_S = 6
# An onboard that sends several messages at once stamps some a little ahead of its clock.
_STAMP_LAG_MS = 100


def rbc_id(number: int) -> int:
    return group_id(REGION, number)


def rbc_number(number: int) -> str:
    return f"008614900{number:03}"


def contact(number: int) -> dict[str, int]:
    """The variables of packets 42 and 131 that name an RBC."""
    return {"NID_C": REGION, "NID_RBC": number, "NID_RADIO": bcd(rbc_number(number), 64), "Q_SLEEPSESSION": 0}


def position_in(message: Message) -> Packet | None:
    return message.packet(UpPacket.POSITION_REPORT) or message.packet(UpPacket.TWO_GROUP_POSITION_REPORT)


class Request(StrEnum):
    """What an RBC answers by itself."""

    SESSION_INITIATION = "a session initiation"
    START_REPORT = "a start-of-mission report"
    TRAIN_DATA = "train data"
    SHUNTING = "a shunting request"
    END_OF_MISSION = "an end of mission"
    SESSION_TERMINATION = "a session termination"
    POST_TRIP = "a report of PT"


class ScriptedRbc:
    def __init__(self, bench: "OnboardBench", number: int) -> None:
        self._bench = bench
        self.number = number
        self.terminal: int | None = None
        """The onboard's terminal that it has a safe connection with."""
        self.calls: Literal["accepts", "refuses", "ignores"] = "accepts"
        self.in_session = False
        self.silent = False
        self.unanswered: set[Request] = set()
        self.version = M_VERSION
        self.lrbgs: list[BaliseGroup] = []
        """As reported to it, oldest first."""
        self.latest: dict[int, Message] = {}
        """The newest message of each number."""
        self.stamp = -1
        self.sent_ms = 0
        self._clock_offset_ms = 0
        self._mode: int | None = None
        self._keeps_alive = False

    def __str__(self) -> str:
        return "the RBC" if self.number == 1 else f"RBC {self.number}"

    @property
    def lrbg(self) -> BaliseGroup | None:
        return self.lrbgs[-1] if self.lrbgs else None

    @property
    def onboard_time(self) -> int:
        """T_TRAIN as far as the onboard's messages show it, which is a little behind."""
        return raw_time(self._bench.now_ms + self._clock_offset_ms - _STAMP_LAG_MS)

    def frame(self, lrbg: BaliseGroup | None = None) -> Frame:
        bench, group = self._bench, lrbg or self.lrbg
        if group is None:
            return Frame(bench.train.front_m, QDir.BOTH, bench.scale)
        return Frame(group.location_m, QDir.NOMINAL if group.nominal else QDir.REVERSE, bench.scale)

    def message(self, number: int, *packets: Packet, **values: Any) -> Message:
        self.stamp = max(self.stamp + 1, self.onboard_time)
        header = {"T_TRAIN": self.stamp, "M_ACK": 0, "NID_LRBG": self.lrbg.id if self.lrbg else UNKNOWN_LRBG}
        return Message(number, header | values, list(packets))

    def send(self, number: int, *packets: Packet, **values: Any) -> None:
        self.send_bits(encode_message(Flow.DOWN, self.message(number, *packets, **values)))

    def send_bits(self, data: bytes) -> None:
        if self.terminal is None:
            raise Inconclusive(f"{self} has no safe connection to send on")
        self.sent_ms = self._bench.now_ms
        self._bench.send(RadioMessage(self.terminal, data))

    def receive(self, message: Message) -> None:
        self.latest[message.number] = message
        self._clock_offset_ms = message["T_TRAIN"] * 10 - self._bench.now_ms
        if position := position_in(message):
            self._follow(position)
        match message.number:
            case Up.SESSION_INITIATION:
                self.stamp, self.in_session, self.lrbgs = -1, False, []
                self._answer(Request.SESSION_INITIATION, Down.SYSTEM_VERSION, M_VERSION=self.version)
            case Up.SESSION_ESTABLISHED:
                self.in_session = True
                if not self._keeps_alive:
                    self._keep_alive()
            case Up.SOM_POSITION_REPORT if message["Q_STATUS"] != PositionStatus.VALID:
                self._answer(Request.START_REPORT, Down.TRAIN_ACCEPTED)
            case Up.TRAIN_DATA:
                self._answer(Request.TRAIN_DATA, Down.TRAIN_DATA_ACK, T_TRAIN_REF=message["T_TRAIN"])
            case Up.SHUNTING_REQUEST:
                self._answer(Request.SHUNTING, Down.SHUNTING_AUTHORISED, T_TRAIN_REF=message["T_TRAIN"])
            case Up.END_OF_MISSION:
                order = Packet(DownPacket.SESSION_MANAGEMENT, {"Q_DIR": QDir.BOTH, "Q_RBC": 0, **contact(self.number)})
                self._answer(Request.END_OF_MISSION, Down.GENERAL, order)
            case Up.SESSION_TERMINATION:
                self.in_session = False
                self._answer(Request.SESSION_TERMINATION, Down.SESSION_END_ACK)

    def _follow(self, position: Packet) -> None:
        group = self._bench.track.group_with_id(position["NID_LRBG"])
        if group and group is not self.lrbg:
            self.lrbgs.append(group)
        before, self._mode = self._mode, position["M_MODE"]
        if self._mode == ModeCode.PT and before != ModeCode.PT:
            self._answer(Request.POST_TRIP, Down.TRIP_EXIT_RECOGNISED)

    def _answer(self, request: Request, number: int, *packets: Packet, **values: Any) -> None:
        if request not in self.unanswered:
            self._bench.after(ANSWER_S, functools.partial(self._send_if_able, number, *packets, **values))

    def _send_if_able(self, number: int, *packets: Packet, **values: Any) -> None:
        if self.terminal is not None and not self.silent:
            self.send(number, *packets, **values)

    def _keep_alive(self) -> None:
        self._keeps_alive = self.in_session
        if not self.in_session:
            return
        quiet_s = (self._bench.now_ms - self.sent_ms) / 1000
        if quiet_s >= _KEEP_ALIVE_S:
            self._send_if_able(Down.GENERAL)
        self._bench.after(_KEEP_ALIVE_S - quiet_s if quiet_s < _KEEP_ALIVE_S else _KEEP_ALIVE_S, self._keep_alive)
