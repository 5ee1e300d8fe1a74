"""A scripted train: it speaks like an onboard, and does what the scenario says. Its answers are in `reflexes`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, StrEnum
from typing import TYPE_CHECKING

from ctcs_harness.bench.rbc.knowledge import Authority, Frame, Knowledge, authority_in
from ctcs_harness.bench.rbc.motion import Motion
from ctcs_harness.bench.rbc.reports import position_packet, train_data_packet
from ctcs_protocol.errors import UserError
from ctcs_protocol.language import CodecError, Flow, Message, Packet, decode_message, encode_message, violations
from ctcs_protocol.language.codes import UNKNOWN_TIME, DownPacket, LevelCode, ModeCode, PositionStatus, Up
from ctcs_protocol.language.units import group_id, raw_time
from ctcs_protocol.ports.radio import ConnectRequest, Disconnect, LinkAlive, RadioMessage

if TYPE_CHECKING:
    from ctcs_harness.bench.rbc.bench import RbcBench

REPORT_S = 5
LENGTH_M = 200
_LAST_KNOWN_RBC = 2**14 - 1  # NID_RBC
_KMH_BY_MODE = {ModeCode.FS: 200, ModeCode.SN: 200, ModeCode.CO: 40, ModeCode.OS: 40, ModeCode.SH: 40}


class CallState(StrEnum):
    ASKED = "no answer"
    UP = "connected"
    REFUSED = "refused"
    RELEASED = "released by the RBC"
    HUNG_UP = "released by the train"
    LOST = "lost"


class Stage(IntEnum):
    """How far a start of mission has come."""

    NONE = 0
    CONNECTED = 1
    VERSION_KNOWN = 2
    ESTABLISHED = 3
    POSITION_GIVEN = 4
    DATA_ACCEPTED = 5


class Voice(Enum):
    FULL = "full"
    ANSWERS_ONLY = "answers only"
    LINK_FRAMES_ONLY = "link frames only"
    SILENT = "silent"


@dataclass(eq=False)
class Call:
    train: "ScriptedTrain"
    link: int
    state: CallState = CallState.ASKED
    confirmed: bool = False


@dataclass
class Received:
    time_ms: int
    message: Message | None
    problem: str = ""
    """Why an onboard would discard it. It then satisfies no check for a message, but breaks one for silence."""
    frame: Frame | None = None
    authority: Authority | None = None
    earlier_authority: Authority | None = None
    front: float = 0
    """Where the train was, along its heading."""
    lrbgs_reported: int = 0
    """How long the train's `reported_lrbgs` was."""
    ends_session: bool = False
    """It orders the end of the session with this RBC, and not with another."""

    @property
    def number(self) -> int | None:
        return self.message.number if self.message else None

    def packet(self, number: int) -> Packet | None:
        return self.message.packet(number) if self.message else None

    def as_used(self) -> "Received":
        """Without the packets for the other direction, which an onboard passes over."""
        if self.message is None or self.frame is None:
            return self
        packets = [each for each in self.message.packets if "Q_DIR" not in each or self.frame.applies(each)]
        used = replace(self, message=replace(self.message, packets=packets))
        used.ends_session &= used.packet(DownPacket.SESSION_MANAGEMENT) is not None
        return used

    def __str__(self) -> str:
        if self.message is None:
            return self.problem
        packets = "".join(f"+P{packet.number}" for packet in self.message.packets)
        return f"M{self.number}{packets}" + (f" ({self.problem})" if self.problem else "")


class ScriptedTrain:
    def __init__(self, bench: "RbcBench", number: int, engine_id: int) -> None:
        self.bench = bench
        self.number = number
        self.engine_id = engine_id
        self.train_number = str(7000 + number)
        self.length_m = LENGTH_M
        self.mode = ModeCode.SB
        self.level = LevelCode.CTCS_3
        self.position_status = PositionStatus.VALID
        self.knows_direction = True
        self.doubt_m = 5
        self.detected = True
        self.motion: Motion | None = None
        self.speed_kmh = 0
        self.voice = Voice.FULL
        self.ignored: set[int] = set()
        """The numbers of messages that it takes no notice of."""
        self.obeys_level_orders = True
        self.obeys_session_orders = True
        self.acknowledges = True
        self.trips = True
        self.stop_id_error = 0
        """Added to NID_EM in its answers to emergency stops."""
        self.arriving = False
        """It comes from a neighbour RBC under way, and opens its session with no start of mission."""
        self.stage = Stage.NONE
        self.goal = Stage.NONE
        self.call: Call | None = None
        self.log: list[Received] = []
        self.knowledge = Knowledge()
        self.reported_lrbgs: list[int] = []
        self.stamp_of: dict[int, int] = {}
        """T_TRAIN of the latest message sent with each number."""
        self.target = 0.0
        self.top_kmh: float | None = None
        self._clock_offset = 100_000 * (number % 1000 + 1)  # onboard clocks do not agree with each other
        self._sent_stamp = self._heard_stamp = -1
        bench.after(REPORT_S, self._cycle)

    def __str__(self) -> str:
        return f"train {self.number}"

    @property
    def is_connected(self) -> bool:
        return self.call is not None and self.call.state is CallState.UP

    @property
    def placed(self) -> Motion:
        if self.motion is None:
            raise UserError(f"the scenario has not said where {self} stands")
        return self.motion

    def received(self) -> list[Received]:
        """Since the latest stimulus."""
        return self.bench.since_stimulus(self.log)

    def dial(self, rbc_id: int | None = None) -> Call:
        area, calls = self.bench.declared.own_area, self.bench.trains.calls
        self.call = Call(self, len(calls))
        calls.append(self.call)
        called = area.id if rbc_id is None else rbc_id
        self.bench.send(ConnectRequest(self.call.link, self.engine_id, called, area.number))
        return self.call

    def abandon_call(self) -> None:
        """If it has had no answer."""
        if self.call and self.call.state is CallState.ASKED:
            self.call.state = CallState.HUNG_UP
            self.bench.send(Disconnect(self.call.link, orderly=True))

    def hang_up(self, orderly: bool = True) -> None:
        if self.call and self.is_connected:
            self.call.state = CallState.HUNG_UP if orderly else CallState.LOST
            self.bench.send(Disconnect(self.call.link, orderly))

    def start_mission(self, goal: Stage) -> None:
        """From the beginning, and as far as `goal`. It goes on as the RBC's answers come."""
        self.stage, self.goal, self.knowledge = Stage.NONE, goal, Knowledge()
        if self.level is LevelCode.CTCS_3:
            self.mode = ModeCode.FS if self.arriving else ModeCode.SB
        if self.is_connected:
            self.connected()
        else:
            self.dial()

    def connected(self) -> None:
        if self.stage >= Stage.ESTABLISHED:
            self.report()
            return
        self.stage = Stage.CONNECTED
        if self.goal > Stage.CONNECTED:
            self.send(Up.SESSION_INITIATION)

    def send_train_data(self) -> None:
        self.send_with_position(Up.TRAIN_DATA, [train_data_packet(self)])

    def report(self) -> None:
        if self.stage >= Stage.POSITION_GIVEN and self.is_connected:
            self.send_with_position(Up.POSITION_REPORT)

    def change_mode(self, mode: ModeCode) -> None:
        if mode is not self.mode:
            self.mode = mode
            if mode not in (ModeCode.FS, ModeCode.CO):
                self.knowledge = Knowledge()
            self.report()

    def send_with_position(self, number: Up, packets: Sequence[Packet] = (), **values: int) -> None:
        self.send(number, [position_packet(self), *packets], **values)

    def send(self, number: Up, packets: Sequence[Packet] = (), **values: int) -> None:
        if self.call and self.is_connected and self.voice in (Voice.FULL, Voice.ANSWERS_ONLY):
            self.bench.send(RadioMessage(self.call.link, self.encode(number, packets, **values)))

    def encode(self, number: Up, packets: Sequence[Packet] = (), **values: int) -> bytes:
        """Stamp a message as sent now."""
        if self._clock() <= self._sent_stamp:
            self._clock_offset += 1
        self.stamp_of[number] = self._sent_stamp = self._clock()
        for packet in packets:
            if "NID_LRBG" in packet and packet["NID_LRBG"] not in self.reported_lrbgs[-1:]:
                self.reported_lrbgs.append(packet["NID_LRBG"])
        header = {"T_TRAIN": self._sent_stamp, "NID_ENGINE": self.engine_id}
        return encode_message(Flow.UP, Message(number, header | values, list(packets)))

    def receive(self, call: Call, data: bytes) -> Received:
        try:
            message = decode_message(Flow.DOWN, data)
        except CodecError as error:
            self.log.append(Received(self.bench.now_ms, None, f"a message that cannot be decoded: {error}"))
            return self.log[-1]
        received = Received(self.bench.now_ms, message, self._problem_with(call, message))
        received.lrbgs_reported = len(self.reported_lrbgs)
        received.ends_session = any(map(self._ends_session, message.packets))
        lrbg = self.bench.line.group.get(message.values.get("NID_LRBG", -1))
        if lrbg and self.motion:
            received.frame, received.front = Frame.of(message, lrbg, self.motion.heading), self.motion.front
            received.authority = authority_in(message, received.frame)
            received.earlier_authority = self.knowledge.authority
        if not received.problem:
            self._heard_stamp = message["T_TRAIN"]
        self.log.append(received)
        return received

    def run_to(self, target: float, top_kmh: float | None = None) -> None:
        """Set off. It keeps to the speed of its mode and section, and waits at the end of its authority."""
        self.target, self.top_kmh = target, top_kmh
        if self not in self.bench.trains.moving:
            self.bench.trains.moving.append(self)

    def move(self, elapsed_ms: int) -> bool:
        """Tells whether it still has some way to go."""
        motion, authority, was_kmh = self.placed, self.knowledge.authority, self.speed_kmh
        stop = min(self.target, authority.end - self.doubt_m) if authority else self.target
        wanted_kmh = self.top_kmh if self.top_kmh and self.mode in (ModeCode.FS, ModeCode.SN) else None
        kmh = min(wanted_kmh or _KMH_BY_MODE.get(self.mode, 0), motion.limit_kmh)
        front = max(motion.front, min(stop, motion.front + kmh * elapsed_ms / 3600))
        self.speed_kmh = round(kmh) if front < stop else 0
        passed_group = motion.advance_to(front)
        if passed_group:
            self.position_status, self.knows_direction = PositionStatus.VALID, True
        self.follow_level_order()
        self.follow_mode_profile()
        if self.voice is Voice.FULL and (passed_group or (was_kmh and not self.speed_kmh)):
            self.report()
        return front < self.target

    def follow_level_order(self) -> None:
        order = self.knowledge.level_order
        if order and self.obeys_level_orders and self.placed.front >= order[0] and order[1] is not self.level:
            self.level = order[1]
            self.change_mode(ModeCode.FS if self.level is LevelCode.CTCS_3 else ModeCode.SN)

    def follow_mode_profile(self) -> None:
        if (authority := self.knowledge.authority) and self.level is LevelCode.CTCS_3:
            self.change_mode(ModeCode.CO if authority.is_call_on_at(self.placed.front) else ModeCode.FS)

    def _clock(self) -> int:
        return raw_time(self.bench.now_ms) + self._clock_offset

    def _ends_session(self, packet: Packet) -> bool:
        if packet.number != DownPacket.SESSION_MANAGEMENT or packet["Q_RBC"]:
            return False
        named = group_id(packet["NID_C"], packet["NID_RBC"])
        return named == self.bench.declared.own_area.id or packet["NID_RBC"] == _LAST_KNOWN_RBC

    def _problem_with(self, call: Call, message: Message) -> str:
        if call.state is not CallState.UP:
            return f"on a connection that is {call.state}"
        if broken := violations(Flow.DOWN, message):
            return broken[0]
        if message["T_TRAIN"] == UNKNOWN_TIME or not self._heard_stamp < message["T_TRAIN"] <= self._clock():
            return "its time stamp is not after the last one, or is ahead of the train's clock"
        return ""

    def _cycle(self) -> None:
        if self.call and self.is_connected and self.voice is not Voice.SILENT:
            self.bench.send(LinkAlive(self.call.link))
        if self.voice is Voice.FULL:
            self.report()
        self.bench.after(REPORT_S, self._cycle)
