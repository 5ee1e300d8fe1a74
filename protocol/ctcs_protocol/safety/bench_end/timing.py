"""The bench's SAI: sequence numbers, and timeliness by triple time stamps or by execution cycles."""

from collections.abc import Callable

from ctcs_protocol.declarations.safety import RbcSafety
from ctcs_protocol.safety import sai
from ctcs_protocol.safety.ale import steps_ahead
from ctcs_protocol.safety.sai import STAMP_MS, SaiMessage, SaiType

# Both start just short of their wrap, so that every connection of some length crosses it.
_FIRST_SEQUENCE = 65_530
_FIRST_COUNTER = 2**32 - 8
_STAMP_AT_ZERO = 123_456
_UPDATE_MS = 1000
_ANSWER_GAP_MS = 100
_DELAY_CHECK_CYCLES = 10


class Violation(Exception):
    """The peer broke a rule, and the connection is to be released."""


class Timing:
    """The part that both methods share. `receive` and `tick` raise `Violation`, or `FormatError`."""

    def __init__(self, values: RbcSafety, initiator: bool, transmit: Callable[[SaiMessage], None]) -> None:
        self.is_up = False
        self.patient = False
        """Wait for the peer without limit, because the bench itself is holding things up."""
        self.messages_since_up = 0
        self.skipped_numbers = 0
        """How many sequence numbers the peer has left out. The window forgives a loss, but TCP has none."""
        self.answers_delay_checks = True
        self.omits_counter = False
        """In EC mode, send application data in the messages of TTS."""
        self.offset_errors_s = (0.0, 0.0)
        """In TTS mode, what a responder adds to the minimum and the maximum offset that it reports."""
        self.clock_loss = 0.0
        """In TTS mode, the share of the time since the start that the bench's clock loses."""
        self.unanswered_since_ms: int | None = None
        self.next_sequence = _FIRST_SEQUENCE
        self._values = values
        self._initiator = initiator
        self._transmit = transmit
        self._heard_sequence: int | None = None

    def start(self, now_ms: int) -> None:
        raise NotImplementedError

    def send(self, now_ms: int, data: bytes) -> None:
        raise NotImplementedError

    def tick(self, now_ms: int) -> None:
        raise NotImplementedError

    def receive(self, now_ms: int, data: bytes) -> bytes:
        """The application data, which may be empty."""
        message = sai.read_sai(data)
        step = 1 if self._heard_sequence is None else steps_ahead(message.sequence, self._heard_sequence)
        if not 0 < step <= self._values.sequence_window:
            raise Violation(f"the sequence number moved by {step}")
        self._heard_sequence = message.sequence
        self.skipped_numbers += step - 1
        self.messages_since_up += self.is_up
        return self._take(now_ms, message)

    def _take(self, now_ms: int, message: SaiMessage) -> bytes:
        raise NotImplementedError

    def _emit(self, kind: SaiType, body: bytes, stamps: tuple[int, int, int] = (0, 0, 0), counter: int = 0) -> None:
        self._transmit(SaiMessage(kind, self.next_sequence, body, *stamps, counter))
        self.next_sequence += 1


class TimeStamps(Timing):
    def start(self, now_ms: int) -> None:
        self._started_ms = now_ms
        self._echo = (0, 0)
        self._min = self._max = 0
        self._asked: int | None = None
        self._asked_ms = self._answered_ms = now_ms - _ANSWER_GAP_MS
        self._due = SaiType.OFFSET_ANSWER_1 if self._initiator else SaiType.OFFSET_START
        if self._initiator:
            self._say(now_ms, SaiType.OFFSET_START, bytes(4))

    def send(self, now_ms: int, data: bytes) -> None:
        self._say(now_ms, SaiType.TTS_DATA, data)

    def tick(self, now_ms: int) -> None:
        if self.is_up and now_ms - self._asked_ms >= _UPDATE_MS:
            self._asked, self._asked_ms = self._stamp(now_ms), now_ms
            self.send(now_ms, b"")

    def _take(self, now_ms: int, message: SaiMessage) -> bytes:
        if message.type is not self._due:
            raise Violation(f"{message.type.name} came where {self._due.name} was due")
        self._echo = (message.sent, self._stamp(now_ms))
        if not self.is_up:
            self._start_up(now_ms, message)
            return b""
        age_ms = steps_ahead(self._stamp(now_ms), message.sent + self._min, 32) * STAMP_MS
        if not -self._values.max_offset_error_s <= age_ms / 1000 <= self._values.max_age_s:
            raise Violation(f"a message was {age_ms} ms old")
        if not message.body and message.echoed == self._asked:
            self._asked = None
            self._estimate(now_ms, message)
        elif not message.body and now_ms - self._answered_ms >= _ANSWER_GAP_MS:
            # An answer looks like a request, so without the gap two ends could answer each other for ever.
            self._answered_ms = now_ms
            self.send(now_ms, b"")
        return message.body

    def _start_up(self, now_ms: int, message: SaiMessage) -> None:
        match message.type:
            case SaiType.OFFSET_START:
                self._due = SaiType.OFFSET_ANSWER_2
                self._say(now_ms, SaiType.OFFSET_ANSWER_1, bytes(4))
            case SaiType.OFFSET_ANSWER_1:
                self._estimate(now_ms, message)
                self._due = SaiType.OFFSET_ESTIMATE
                self._say(now_ms, SaiType.OFFSET_ANSWER_2, b"")
            case SaiType.OFFSET_ANSWER_2:
                self._estimate(now_ms, message)
                self._due = SaiType.OFFSET_END
                low, high = (round(error_s * 1000 / STAMP_MS) for error_s in self.offset_errors_s)
                self._say(now_ms, SaiType.OFFSET_ESTIMATE, sai.write_offsets(self._min + low, self._max + high))
            case SaiType.OFFSET_ESTIMATE:
                peer_min, peer_max = sai.read_offsets(message.body)
                error_s = abs(steps_ahead(self._min, -peer_max, 32)) * STAMP_MS / 1000
                self.is_up = not steps_ahead(self._max, -peer_min, 32) and error_s < self._values.max_offset_error_s
                self._say(now_ms, SaiType.OFFSET_END, bytes([self.is_up]))
            case _:
                self.is_up = message.body == b"\1"
        if self.is_up:
            self._due, self._asked_ms = SaiType.TTS_DATA, now_ms
        elif message.type in (SaiType.OFFSET_ESTIMATE, SaiType.OFFSET_END):
            raise Violation("the two estimates of the clock offset do not agree")

    def _estimate(self, now_ms: int, answer: SaiMessage) -> None:
        self._min = steps_ahead(answer.echoed, answer.echoed_arrival, 32)
        self._max = steps_ahead(self._stamp(now_ms), answer.sent, 32)

    def _say(self, now_ms: int, kind: SaiType, body: bytes) -> None:
        self._emit(kind, body, (self._stamp(now_ms), *self._echo))

    def _stamp(self, now_ms: int) -> int:
        return _stamp_at(now_ms - round(self.clock_loss * (now_ms - self._started_ms)))


class ExecutionCycles(Timing):
    def start(self, now_ms: int) -> None:
        self._cycle_ms = round(self._values.ec_cycle_s * 1000)
        self._started_ms = now_ms
        self._sent_cycle = -1
        self._peer_cycle_ms = 0
        self._origin: tuple[int, int] | None = None
        """A time, and the peer's counter at that time."""
        self._heard_counter = 0
        self._owes_acknowledgement = False
        self._asked_ms: int | None = None
        if self._initiator:
            self._announce()

    def send(self, now_ms: int, data: bytes) -> None:
        cycle, kind = (now_ms - self._started_ms) // self._cycle_ms, SaiType.EC_DATA
        if data and self.omits_counter:
            self._emit(SaiType.TTS_DATA, data, (_stamp_at(now_ms), 0, 0))
            return
        if self._owes_acknowledgement:
            self._owes_acknowledgement, kind = False, SaiType.EC_DATA_ACKNOWLEDGING
        elif self._asked_ms is None and cycle > self._sent_cycle and cycle % _DELAY_CHECK_CYCLES == 1:
            self._asked_ms, kind = now_ms, SaiType.EC_DATA_ASKING
        self._sent_cycle = cycle
        self._emit(kind, data, counter=_FIRST_COUNTER + cycle)

    def tick(self, now_ms: int) -> None:
        if not self.is_up:
            return
        if self.patient:
            self._asked_ms = None
        elif self._origin and (lag := self._lag(now_ms, self._origin)) >= self._values.ec_alarm_cycles:
            raise Violation(f"the cycle counter lags by {lag}")
        if self._asked_ms is not None and now_ms - self._asked_ms > self._values.connection_s * 1000:
            raise Violation("a request for an acknowledgement was not answered")
        if (now_ms - self._started_ms) // self._cycle_ms > self._sent_cycle:
            self.send(now_ms, b"")

    def _take(self, now_ms: int, message: SaiMessage) -> bytes:
        if message.type not in (sai.EC_DATA_TYPES if self.is_up else (SaiType.EC_START,)):
            raise Violation(f"{message.type.name} came where {'EC data' if self.is_up else 'EC_START'} was due")
        self._heard_counter = message.counter
        if not self.is_up:
            self._peer_cycle_ms, self.is_up = sai.read_ec_cycle_ms(message.body), True
            if self._initiator:
                self._origin = (now_ms, message.counter)
            else:
                self._announce()
            return b""
        if self._origin is None or self._lag(now_ms, self._origin) < 0:
            self._origin = (now_ms, message.counter)
        if message.type is SaiType.EC_DATA_ASKING:
            self._owes_acknowledgement = self.answers_delay_checks
            if not self.answers_delay_checks and self.unanswered_since_ms is None:
                self.unanswered_since_ms = now_ms
        if message.type is SaiType.EC_DATA_ACKNOWLEDGING:
            # The round trip was in time, so whatever lag has built up is only the drift of the two clocks.
            self._asked_ms, self._origin = None, (now_ms, message.counter)
        return message.body

    def _lag(self, now_ms: int, origin: tuple[int, int]) -> int:
        return steps_ahead(origin[1] + (now_ms - origin[0]) // self._peer_cycle_ms, self._heard_counter, 32)

    def _announce(self) -> None:
        self._emit(SaiType.EC_START, sai.write_ec_start(self._cycle_ms), counter=_FIRST_COUNTER)


def _stamp_at(now_ms: int) -> int:
    return now_ms // STAMP_MS + _STAMP_AT_ZERO
