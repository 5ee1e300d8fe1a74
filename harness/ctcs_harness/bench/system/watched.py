"""The onboard under test as one RBC's bench sees it. It is train 1 there, so that the RBC's checks apply to it."""

from collections.abc import Sequence
from typing import NoReturn

from ctcs_harness.bench.onboard.rbc import position_in
from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.train import Call, Received, ScriptedTrain, Voice
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.codes import Down, LevelCode, ModeCode, Up, UpPacket
from ctcs_protocol.language.units import digits, raw_time

NUMBER = 1


class WatchedTrain(ScriptedTrain):
    """It says nothing and answers nothing. It only reads what passes between the two devices."""

    def __init__(self, bench: RbcBench, engine_id: int, length_m: int, response_s: float) -> None:
        super().__init__(bench, NUMBER, engine_id)
        self.length_m = length_m
        self.voice = Voice.SILENT
        self.ignored = set(Down)
        # A message may leave the onboard this long after it was stamped, so its clock may be that far on.
        self._stamp_lead = raw_time(round(response_s * 1000))

    def overhear(self, message: Message) -> None:
        """One of the onboard's messages to this RBC."""
        self.stamp_of[message.number] = message["T_TRAIN"]
        self._clock_offset = message["T_TRAIN"] - raw_time(self.bench.now_ms) + self._stamp_lead
        if position := position_in(message):
            self.mode, self.level = ModeCode(position["M_MODE"]), LevelCode(position["M_LEVEL"])
            if position["NID_LRBG"] not in self.reported_lrbgs[-1:]:
                self.reported_lrbgs.append(position["NID_LRBG"])
        if data := message.packet(UpPacket.TRAIN_DATA):
            self.train_number = digits(data["NID_OPERATIONAL"], 32)

    def receive(self, call: Call, data: bytes) -> Received:
        received = super().receive(call, data)
        if received.message and received.frame and not received.problem:
            self.knowledge.learn(received.message, received.frame)
            self.knowledge.authority = received.authority or self.knowledge.authority
        return received

    def connected(self) -> None:
        """The onboard goes on by itself."""

    def dial(self, rbc_id: int | None = None) -> NoReturn:
        raise _refusal()

    def send(self, number: Up, packets: Sequence[Packet] = (), **values: int) -> None:
        raise _refusal()

    def report(self) -> None:
        raise _refusal()

    def run_to(self, target: float, top_kmh: float | None = None) -> None:
        raise _refusal()


def _refusal() -> UserError:
    return UserError(f"train {NUMBER} is the onboard under test here, and only its driver can tell it what to do")
