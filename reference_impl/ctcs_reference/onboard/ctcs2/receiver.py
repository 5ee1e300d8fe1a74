"""The track circuit reader: locking to a carrier, decoding, and judging a code lost (6.6.1, 6.6.2)."""

from ctcs_protocol.ports.dmi_terms import CarrierGroup, Mode, Notice
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.ports.track import CARRIERS_HZ, LOW_FREQUENCY_HZ, OCCUPANCY_CHECK_HZ, TrackCircuit
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.ctcs2 import sections
from ctcs_reference.onboard.ctcs2.state import OCCUPANCY_CHECK
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.tracing import Row, condition, reaction

_LOSS_S = Row("time to judge a code lost", "12.1.a C.1 9.1", 4.0, 1.0, 7.0)
_DECODING_S = Row("time to decode", "12.1.a ctcs2:5.2.5", 0.0, 4.0)
_SIGNALS = {
    signal: Row(f"low frequency of {signal}", "6.6.1" if signal in LOW_FREQUENCY_HZ else "", hz, hz + 0.5)
    for signal, hz in (LOW_FREQUENCY_HZ | {OCCUPANCY_CHECK: OCCUPANCY_CHECK_HZ}).items()
}

_LOW_TOLERANCE_HZ = 0.3
_CARRIER_TOLERANCE_HZ = 15
_GROUPS = {CarrierGroup.DOWN: (1700, 2300), CarrierGroup.UP: (2000, 2600)}
_GROUP_OF = {carrier_hz: group for group, carriers in _GROUPS.items() for carrier_hz in carriers}


def hear(ob: Onboard, heard: TrackCircuit) -> None:
    receiver = ob.ctcs2.receiver
    carrier_hz, low_hz = heard.carrier_hz or 0, heard.low_frequency_hz or 0
    carriers = (hz for hz in CARRIERS_HZ if abs(hz - carrier_hz) < _CARRIER_TOLERANCE_HZ)
    signals = (signal for signal, hz in _SIGNALS.items() if abs(hz.value - low_hz) < _LOW_TOLERANCE_HZ)
    receiver.heard_ms, receiver.heard_carrier_hz = ob.now_ms, next(carriers, 0)
    receiver.heard_signal = next(signals, None) if receiver.heard_carrier_hz else None


def select(ob: Onboard, group: CarrierGroup) -> bool:
    """The driver's choice. In FS the balises alone decide."""
    if ob.ctcs2.mode is Mode.FS:
        return False
    _lock(ob, group)
    return True


@reaction("6.6.2.a 5.2.5.2 ctcs2:4.5")
def _lock(ob: Onboard, group: CarrierGroup) -> None:
    ob.ctcs2.receiver.selected = group


def update(ob: Onboard) -> None:
    receiver = ob.ctcs2.receiver
    signal = receiver.heard_signal
    if (ob.failed_channels and is_out(ob, OnboardUnit.TCR)) or (signal and not _is_tuned(ob)):
        signal = None
    if signal == receiver.signal:
        receiver.fading = None
    elif receiver.signal is None or signal not in (None, OCCUPANCY_CHECK):
        if ob.now_ms - receiver.heard_ms >= _DECODING_S.value * 1000:
            _adopt(ob, signal)
    else:
        receiver.fading = receiver.fading or (ob.now_ms, ob.motion.odometer_m)
        if ob.now_ms - receiver.fading[0] >= _LOSS_S.value * 1000:
            _adopt(ob, signal)


def _adopt(ob: Onboard, signal: str | None) -> None:
    receiver = ob.ctcs2.receiver
    if ob.track.code:
        receiver.previous_code = ob.track.code
        receiver.lost_m = receiver.fading[1] if receiver.fading else ob.motion.odometer_m
    receiver.signal, receiver.fading, receiver.changed_ms = signal, None, ob.now_ms
    ob.track.code = None if signal == OCCUPANCY_CHECK else signal
    recorder.record(ob, RecordKind.TRACK_CIRCUIT, ob.track.code or "none")


def _is_tuned(ob: Onboard) -> bool:
    c2 = ob.ctcs2
    carrier_hz = c2.receiver.heard_carrier_hz
    if c2.sections and _balises_guide(c2.mode) and (around := sections.near(ob)):
        announced = sections.announced_carriers(ob, around)
        if not _is_announced(carrier_hz, announced):
            if ob.ctcs2_leads:
                ob.notify(Notice.CARRIER_MISMATCH)
            return False
        if announced and c2.receiver.selected:
            c2.receiver.selected = _GROUP_OF[carrier_hz]
        return True
    return c2.receiver.selected is None or carrier_hz in _GROUPS[c2.receiver.selected]


@condition(never="6.6.2.b 5.2.5.2", always="8.8.8")
def _balises_guide(mode: Mode) -> bool:
    return mode is not Mode.CS


@condition(always="6.6.2.c 5.2.5.1")
def _is_announced(carrier_hz: int, announced: set[int] | None) -> bool:
    return announced is None or carrier_hz in announced
