"""What the balise groups of a CTCS-2 line say. Each is filled as the train comes, from the signals as they then are."""

import copy
import itertools
import math
from enum import StrEnum
from typing import TYPE_CHECKING

from ctcs_harness.bench.onboard import ctcs2_packets, packets
from ctcs_harness.bench.onboard.balises import BaliseGroup
from ctcs_harness.bench.onboard.blocks import ROUTE_KMH, Aspect, BlockLine, SignalKind, block_at, signal_m
from ctcs_harness.bench.onboard.ctcs2_packets import Restriction
from ctcs_harness.bench.onboard.frame import Frame
from ctcs_harness.bench.onboard.track import FIRST_GROUP_M, GROUP_DISTANCE_M, Profile
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import QDir

if TYPE_CHECKING:
    from ctcs_harness.bench.onboard.bench import OnboardBench

_DESCRIBED_BLOCKS = 10
_LINKED_GROUPS = 3
_BEFORE_ITS_SIGNAL_M = {SignalKind.HOME: 35, SignalKind.EXIT: 25}
_TSR_AREA_M = 12_000
# As in table A.9 of the balise standard, an area ends in a short stretch at 45 km/h.
_CLOSING_M, _CLOSING_KMH = 100, 45


class LineData(StrEnum):
    SECTIONS = "track sections"
    SPEEDS = "line speeds"
    GRADIENTS = "gradients"
    LINKING = "linking"
    RESTRICTIONS = "TSR information"


class LineGroups:
    def __init__(self, bench: "OnboardBench", line: BlockLine) -> None:
        self._bench, self._line = bench, line
        self.left_out: set[LineData] = set()
        self.from_next_joint = False
        self.top_kmh = 300
        self.link_reaction = 2
        self.link_accuracy_m = 5
        self.restrictions: list[Restriction] = []
        self.restrictions_end_m = math.inf
        self.described_end_m = math.inf
        self.route_kmh: dict[int, int] = {}
        self.at_signals: dict[int, BaliseGroup] = {}

    def prepare(self, block: int) -> None:
        """Each block's own group is the regular one of the track."""
        for group in self._bench.track.groups_between(signal_m(block), signal_m(block + 3)):
            if _is_regular(group):
                group.before_reading = self._fill_block_group

    def lay_at(self, signal: int) -> None:
        """The switchable group of a home or starter signal. It is unlinked, so it can be laid at any time."""
        if signal not in self.at_signals:
            track = self._bench.track
            group = track.new_group(signal_m(signal) - _BEFORE_ITS_SIGNAL_M[self._line.kinds[signal]])
            group.before_reading, self.at_signals[signal] = self._fill_signal_group, group
            track.lay(group)

    def _frame(self, group: BaliseGroup) -> Frame:
        return Frame(group.location_m, QDir.NOMINAL if group.nominal else QDir.REVERSE, self._bench.scale)

    def _fill_block_group(self, group: BaliseGroup) -> None:
        """On a side route the train is on another track, where the group only gives a position."""
        if self._line.aspect(block_at(group.location_m)) not in (*ROUTE_KMH, Aspect.CALL_ON):
            self._describe(group, None)

    def _fill_signal_group(self, group: BaliseGroup) -> None:
        signal = block_at(group.location_m) + 1
        if self._line.aspect(signal) is Aspect.STOP:
            _add(group, 0, [ctcs2_packets.absolute_stop(self._frame(group))])
        elif self._line.aspect(signal) is not Aspect.CALL_ON:
            self._describe(group, signal)

    def _describe(self, group: BaliseGroup, signal: int | None) -> None:
        line, frame, first = self._line, self._frame(group), block_at(group.location_m)
        blocks = range(first, first + _DESCRIBED_BLOCKS)
        if signal is not None and line.aspect(signal) in ROUTE_KMH and line.aspect(signal + 1) is Aspect.STOP:
            blocks = range(first, signal + 1)
        circuits = [
            circuit
            for block in blocks
            for circuit in line.circuits(block, routed=block == signal)
            if group.location_m < circuit.end_m <= self.described_end_m + 1
        ]
        if not circuits:
            return
        end_m, track = circuits[-1].end_m, self._bench.track
        first_half: dict[LineData, Packet | None] = {
            LineData.GRADIENTS: packets.gradients(frame, track.gradients_permille, end_m),
            LineData.SPEEDS: packets.static_speeds(frame, self._speeds(frame.origin_m, end_m, signal), end_m),
            LineData.LINKING: self._linking(frame),
        }
        listed = circuits[1:] if self.from_next_joint else circuits
        second_half = {
            LineData.SECTIONS: ctcs2_packets.track_sections(frame, listed) if listed else None,
            LineData.RESTRICTIONS: self._restrictions(frame),
        }
        for balise, half in enumerate((first_half, second_half)):
            _add(group, balise, [packet for kind, packet in half.items() if packet and kind not in self.left_out])
        if line.reverse_blocks and first < line.reverse_blocks.stop:
            span_m = signal_m(line.reverse_blocks.start), signal_m(line.reverse_blocks.stop)
            _add(group, 1, [ctcs2_packets.reverse_area(frame, *span_m)])

    def _speeds(self, start_m: float, end_m: float, signal: int | None) -> Profile:
        speeds = Profile(self.top_kmh)
        for from_m, kmh in self._bench.track.speeds_kmh.between(start_m, end_m):
            speeds.set(min(kmh, self.top_kmh), from_m)
        if signal is not None and self._line.aspect(signal) in ROUTE_KMH:
            kmh = self.route_kmh.get(signal, ROUTE_KMH[self._line.aspect(signal)])
            speeds.set(kmh, signal_m(signal), signal_m(signal + 1))
        return speeds

    def _linking(self, frame: Frame) -> Packet:
        """A group that a step has moved or turned is announced as the line was planned."""
        announced = []
        for group in itertools.islice(self._bench.track.next_linked_groups(frame.origin_m), _LINKED_GROUPS):
            group.accuracy_m = self.link_accuracy_m
            announced.append(planned := copy.copy(group))
            if _is_regular(group):
                planned.location_m = FIRST_GROUP_M + (group.number - 1) * GROUP_DISTANCE_M
                planned.nominal = self._bench.track.nominal
        return packets.linking(frame, announced, self.link_reaction)

    def _restrictions(self, frame: Frame) -> Packet | None:
        """An area that a step has cut short has no closing stretch, so that a train can run out of it at speed."""
        end_m = min(frame.origin_m + _TSR_AREA_M, self.restrictions_end_m)
        if end_m <= frame.origin_m + _CLOSING_M:
            return None
        entries = sorted(one for one in self.restrictions if frame.origin_m < one[1] <= end_m - _CLOSING_M)
        closing_kmh = self.top_kmh if end_m == self.restrictions_end_m else _CLOSING_KMH
        return ctcs2_packets.restrictions(frame, [*entries, (end_m - _CLOSING_M, end_m, closing_kmh)], end_m)


def _is_regular(group: BaliseGroup) -> bool:
    return group.number == round((group.location_m - FIRST_GROUP_M) / GROUP_DISTANCE_M) + 1


def _kind_of(packet: Packet) -> tuple[int, int | None]:
    return packet.number, packet["ctcs"].number if "ctcs" in packet else None


def _add(group: BaliseGroup, balise: int, new: list[Packet]) -> None:
    """What a step has already put in the group takes the place of the line's packet of that kind."""
    held = {_kind_of(packet) for packets_of_one in group.packets.values() for packet in packets_of_one}
    group.packets.setdefault(balise, []).extend(packet for packet in new if _kind_of(packet) not in held)
