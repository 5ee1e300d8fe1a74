"""The CTCS packets of TB/T 3484-2017, each inside its packet 44."""

from collections.abc import Sequence
from typing import Any

from ctcs_harness.bench.onboard.blocks import Circuit
from ctcs_harness.bench.onboard.frame import Frame
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import CtcsPacket, DownPacket
from ctcs_protocol.language.units import raw_speed
from ctcs_protocol.ports.track import CARRIERS_HZ

Restriction = tuple[float, float, int]
"""Its start, its end and its speed."""


def _wrapped(frame: Frame, number: int, **values: Any) -> Packet:
    return frame.packet(DownPacket.USER_DATA, ctcs=frame.packet(number, **values))


def track_sections(frame: Frame, circuits: Sequence[Circuit]) -> Packet:
    """A circuit that starts behind the group is described from the group on."""
    edges_m = [max(frame.origin_m, circuits[0].start_m), *(circuit.end_m for circuit in circuits)]
    first, *lengths = frame.steps(edges_m, frame.preferred_scale)
    sections = [
        {"NID_SIGNAL": one.exit_signal, "NID_FREQUENCY": (0, *CARRIERS_HZ).index(one.carrier_hz), "L_SECTION": length}
        for one, length in zip(circuits, lengths, strict=True)
    ]
    return _wrapped(frame, CtcsPacket.TRACK_SECTIONS, Q_SCALE=frame.preferred_scale, D_SIGNAL=first, sections=sections)


def restrictions(frame: Frame, entries: Sequence[Restriction], area_end_m: float) -> Packet:
    """Each distance counts from the end of the entry before."""
    scale = frame.scale_for(area_end_m - frame.origin_m)
    steps = frame.steps([max(frame.origin_m, edge_m) for *edges_m, _ in entries for edge_m in edges_m], scale)
    listed = [
        {"D_TSR": distance, "L_TSR": length, "Q_FRONT": 0, "V_TSR": raw_speed(kmh)}
        for distance, length, (_, _, kmh) in zip(steps[::2], steps[1::2], entries, strict=True)
    ]
    area = frame.steps([area_end_m], scale)[0]
    return _wrapped(frame, CtcsPacket.TSR, Q_SCALE=scale, L_TSRarea=area, restrictions=listed)


def reverse_area(frame: Frame, start_m: float, end_m: float) -> Packet:
    start_m = max(start_m, frame.origin_m)
    span = frame.scaled(D_STARTREVERSE=frame.ahead_m(start_m), L_REVERSEAREA=end_m - start_m)
    return _wrapped(frame, CtcsPacket.REVERSE_RUNNING, **span)


def large_turnout(frame: Frame, signal_m: float, kmh: int) -> Packet:
    distance = frame.scaled(D_TURNOUT=frame.ahead_m(signal_m))
    return _wrapped(frame, CtcsPacket.LARGE_TURNOUT, V_TURNOUT=raw_speed(kmh), **distance)


def absolute_stop(frame: Frame) -> Packet:
    return _wrapped(frame, CtcsPacket.ABSOLUTE_STOP, Q_STOP=0)
