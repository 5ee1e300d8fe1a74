"""The SAI of a trackside connection: it lets through only messages that are new, in order and in time."""

from collections.abc import Callable

from ctcs_protocol.declarations.safety import RbcSafety
from ctcs_protocol.safety import sai
from ctcs_protocol.safety.ale import steps_ahead
from ctcs_protocol.safety.sai import STAMP_MS, SaiMessage, SaiType
from ctcs_reference.tracing import condition, quantity

_CYCLE_MS = 800
_OFFSET_UPDATE_MS = 1400
_ANSWER_GAP_MS = 100


class Refusal(Exception):
    """The connection must be released. With two links, one error is enough."""


class Supervision:
    def __init__(self, values: RbcSafety, send: Callable[[bytes], None]) -> None:
        self.values = values
        self.is_running = False
        self._send = send
        self._own_sequence = 0
        self._peer_sequence: int | None = None

    def begin(self, now_ms: int, initiator: bool) -> None:
        raise NotImplementedError

    def send(self, now_ms: int, data: bytes) -> None:
        raise NotImplementedError

    def cycle(self, now_ms: int) -> None:
        raise NotImplementedError

    def take(self, now_ms: int, message: SaiMessage) -> bytes:
        raise NotImplementedError

    def receive(self, now_ms: int, data: bytes) -> bytes:
        message = sai.read_sai(data)
        if self._peer_sequence is not None:
            step = steps_ahead(message.sequence, self._peer_sequence)
            if self.is_repeated(step):
                return b""
            if step > self.sequence_window():
                raise Refusal
        self._peer_sequence = message.sequence
        return self.take(now_ms, message)

    @condition(never="7.1.3")
    def is_repeated(self, step: int) -> bool:
        return step <= 0

    @quantity("7.1.3", -1, 1)
    def sequence_window(self) -> int:
        return self.values.sequence_window

    def put(self, message: SaiMessage) -> None:
        self._own_sequence += 1
        self._send(bytes(message._replace(sequence=self._own_sequence)))


class CycleSupervision(Supervision):
    """Execution cycles: the peer's counter must keep up with the count that its declared cycle implies."""

    def begin(self, now_ms: int, initiator: bool) -> None:
        self._initiator = initiator
        self._cycle_sent = now_ms // _CYCLE_MS
        self._peer_cycle_ms = 1
        self._base: tuple[int, int] | None = None
        self._counter = 0
        self._checked_ms = now_ms
        self._awaits_acknowledgement = self._is_asked = False
        if initiator:
            self._announce(now_ms)

    def send(self, now_ms: int, data: bytes) -> None:
        kind = SaiType.EC_DATA
        if self._is_asked:
            kind, self._is_asked = SaiType.EC_DATA_ACKNOWLEDGING, False
        elif now_ms - self._checked_ms >= self.values.ec_delay_check_s * 1000 and not self._awaits_acknowledgement:
            kind, self._awaits_acknowledgement, self._checked_ms = SaiType.EC_DATA_ASKING, True, now_ms
        self._cycle_sent = now_ms // _CYCLE_MS
        self.put(SaiMessage(kind, 0, data, counter=self._cycle_sent))

    def cycle(self, now_ms: int) -> None:
        waits = self._base is None or self._awaits_acknowledgement
        if self.is_late(now_ms) or (waits and now_ms - self._checked_ms > self.answer_s() * 1000):
            raise Refusal
        if now_ms // _CYCLE_MS > self._cycle_sent:
            self.send(now_ms, b"")

    def take(self, now_ms: int, message: SaiMessage) -> bytes:
        self._counter = message.counter
        if message.type is SaiType.EC_START and not self.is_running:
            self._peer_cycle_ms, self.is_running = sai.read_ec_cycle_ms(message.body), True
            if self._initiator:
                self._base = (now_ms, message.counter)
            else:
                self._announce(now_ms)
            return b""
        if message.type not in sai.EC_DATA_TYPES or not self.is_running or self.is_late(now_ms):
            raise Refusal
        is_acknowledged = self._awaits_acknowledgement and message.type is SaiType.EC_DATA_ACKNOWLEDGING
        if self._base is None or self._lag(now_ms) < 0 or (is_acknowledged and self._lag(now_ms) == 1):
            self._base = (now_ms, message.counter)
        self._awaits_acknowledgement &= not is_acknowledged
        self._is_asked |= message.type is SaiType.EC_DATA_ASKING
        return message.body

    @condition(never="7.1.3 7.1.11")
    def is_late(self, now_ms: int) -> bool:
        return self._lag(now_ms) >= self.alarm_level()

    @quantity("7.1.3", -2, 3)
    def alarm_level(self) -> int:
        return self.values.ec_alarm_cycles

    @quantity("7.1.3", 6)
    def answer_s(self) -> float:
        return self.values.ec_answer_s

    def _lag(self, now_ms: int) -> int:
        if self._base is None:
            return 0
        base_ms, base_counter = self._base
        return (now_ms - base_ms) // self._peer_cycle_ms - steps_ahead(self._counter, base_counter, 32)

    def _announce(self, now_ms: int) -> None:
        self.put(SaiMessage(SaiType.EC_START, 0, sai.write_ec_start(_CYCLE_MS), counter=now_ms // _CYCLE_MS))


class StampSupervision(Supervision):
    """Triple time stamps: with the offset between the two clocks known, each message's age can be told."""

    def begin(self, now_ms: int, initiator: bool) -> None:
        self._peer_stamp = self._arrival = self._least_offset = self._most_offset = 0
        self._request_stamp: int | None = None
        self._updated_ms = self._answered_ms = now_ms - _ANSWER_GAP_MS
        if initiator:
            self._awaited = [SaiType.OFFSET_ANSWER_1, SaiType.OFFSET_ESTIMATE]
            self._stamp(now_ms, SaiType.OFFSET_START, bytes(4))
        else:
            self._awaited = [SaiType.OFFSET_START, SaiType.OFFSET_ANSWER_2, SaiType.OFFSET_END]

    def send(self, now_ms: int, data: bytes) -> None:
        self._stamp(now_ms, SaiType.TTS_DATA, data)

    def cycle(self, now_ms: int) -> None:
        if now_ms - self._updated_ms >= _OFFSET_UPDATE_MS:
            self._updated_ms, self._request_stamp = now_ms, now_ms // STAMP_MS
            self.send(now_ms, b"")

    def take(self, now_ms: int, message: SaiMessage) -> bytes:
        if message.type is not (self._awaited.pop(0) if self._awaited else SaiType.TTS_DATA):
            raise Refusal
        self._peer_stamp, self._arrival = message.sent, now_ms // STAMP_MS
        if not self.is_running:
            self._agree_offset(now_ms, message)
            self.is_running = not self._awaited
            return b""
        if not self.is_fresh(steps_ahead(self._arrival - self._least_offset, message.sent, 32) * STAMP_MS / 1000):
            raise Refusal
        if not message.body:
            self._update_offset(now_ms, message)
        return message.body

    @condition(always="7.1.3 7.1.9 7.1.10")
    def is_fresh(self, age_s: float) -> bool:
        return -self.values.max_offset_error_s <= age_s <= self.max_age_s()

    @quantity("7.1.3", -1.5, 2)
    def max_age_s(self) -> float:
        return self.values.max_age_s

    def _agree_offset(self, now_ms: int, message: SaiMessage) -> None:
        if message.type is SaiType.OFFSET_START:
            self._stamp(now_ms, SaiType.OFFSET_ANSWER_1, bytes(4))
        elif message.type is SaiType.OFFSET_ANSWER_1:
            self._measure(message)
            self._stamp(now_ms, SaiType.OFFSET_ANSWER_2, b"")
        elif message.type is SaiType.OFFSET_ANSWER_2:
            self._measure(message)
            self._stamp(now_ms, SaiType.OFFSET_ESTIMATE, sai.write_offsets(self._least_offset, self._most_offset))
        elif message.type is SaiType.OFFSET_ESTIMATE:
            least, most = sai.read_offsets(message.body)
            spread_ms = abs(self._least_offset + most) * STAMP_MS
            agreed = self._most_offset + least == 0 and spread_ms < self.values.max_offset_error_s * 1000
            self._stamp(now_ms, SaiType.OFFSET_END, bytes([agreed]))
            if not agreed:
                raise Refusal
        elif message.body != b"\1":
            raise Refusal

    def _update_offset(self, now_ms: int, message: SaiMessage) -> None:
        if message.echoed == self._request_stamp:
            self._request_stamp = None
            self._measure(message)
        elif now_ms - self._answered_ms >= _ANSWER_GAP_MS:
            self._answered_ms = now_ms
            self.send(now_ms, b"")

    def _measure(self, answer: SaiMessage) -> None:
        self._least_offset = steps_ahead(answer.echoed, answer.echoed_arrival, 32)
        self._most_offset = steps_ahead(self._arrival, answer.sent, 32)

    def _stamp(self, now_ms: int, kind: SaiType, body: bytes) -> None:
        self.put(SaiMessage(kind, 0, body, now_ms // STAMP_MS, self._peer_stamp, self._arrival))
