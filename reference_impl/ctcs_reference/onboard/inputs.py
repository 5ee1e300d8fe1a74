"""Hands each input to the function that deals with it."""

from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi import DmiEntry, DmiKey
from ctcs_protocol.ports.radio import ConnectConfirm, Disconnect, RadioMessage, RegistrationStatus
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_protocol.ports.track import LOW_FREQUENCY_HZ, BaliseTelegram, TrackCircuit
from ctcs_protocol.ports.train import BrakeFeedback, CabSignals
from ctcs_reference.onboard.cab import entries, recorder
from ctcs_reference.onboard.radio import inbox, mission, sessions, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.track import balise_groups

_FREQUENCY_TOLERANCE_HZ = 0.3


def take(ob: Onboard, event: PortEvent, odometer_m: float) -> None:
    """`odometer_m` is the reading when the event came, which may be most of a cycle ago."""
    match event:
        case RadioMessage():
            inbox.receive(ob, event)
        case BaliseTelegram():
            balise_groups.read(ob, event.data, odometer_m)
        case BrakeFeedback():
            ob.feedback = event
        case CabSignals():
            _take_signals(ob, event)
        case TrackCircuit():
            _take_code(ob, event)
        case RegistrationStatus():
            terminals.on_status(ob, event)
        case ConnectConfirm():
            sessions.on_connected(ob, event.link)
        case Disconnect():
            sessions.on_disconnected(ob, event.link)
        case DmiKey() if _heeds_driver(ob):
            recorder.record(ob, RecordKind.DRIVER_ACTION, event.key)
            ob.cab.keys.append(event.key)
        case DmiEntry() if _heeds_driver(ob):
            recorder.record(ob, RecordKind.DRIVER_ACTION, f"{event.entry}: {event.value}")
            entries.take(ob, event)


def _heeds_driver(ob: Onboard) -> bool:
    return ob.signals.cab_active and ob.mode not in (None, C3Mode.IS)


def _take_signals(ob: Onboard, signals: CabSignals) -> None:
    closed = ob.signals.cab_active and not signals.cab_active
    ob.signals = signals
    recorder.record(ob, RecordKind.CAB_SIGNALS, str(signals))
    if closed and ob.mode is C3Mode.SB:
        ob.cab.rbc_called = ob.radio.start_selected = False
        mission.abandon_start(ob)


def _take_code(ob: Onboard, signal: TrackCircuit) -> None:
    heard_hz = signal.low_frequency_hz or 0
    codes = (code for code, hz in LOW_FREQUENCY_HZ.items() if abs(hz - heard_hz) < _FREQUENCY_TOLERANCE_HZ)
    ob.track.code = next(codes, None)
    recorder.record(ob, RecordKind.TRACK_CIRCUIT, ob.track.code or "none")
