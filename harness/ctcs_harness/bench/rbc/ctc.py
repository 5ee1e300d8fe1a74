"""The bench's CTC. Its cyclic message is the time of day."""

from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.peer import LIFE_SIGN, Peer
from ctcs_protocol.ports.rbc import CtcFrame
from ctcs_protocol.trackside.messages import ClockTime, TracksideMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

_START_OF_2030_MS = 1_893_456_000_000


class Ctc(Peer):
    def __init__(self, bench: "RbcBench") -> None:
        super().__init__(bench, CtcFrame, "CTC")
        self.clock_offset_ms = _START_OF_2030_MS
        self.tells_time = True
        self.command_id = 0
        """Of the latest command."""

    @property
    def time_ms(self) -> int:
        return self.clock_offset_ms + self.bench.now_ms

    def new_command_id(self) -> int:
        self.command_id += 1
        return self.command_id

    def cyclic_message(self) -> TracksideMessage:
        return ClockTime(time_ms=self.time_ms) if self.tells_time else LIFE_SIGN
