"""Hands each input to the function that deals with it."""

from ctcs_protocol.ports.base import PortEvent
from ctcs_protocol.ports.dmi import DmiEntry, DmiKey
from ctcs_protocol.ports.radio import ConnectConfirm, Disconnect, RadioMessage, RegistrationStatus
from ctcs_protocol.ports.recorder import DownloadRequest, RecordKind, SatelliteTime
from ctcs_protocol.ports.track import BaliseTelegram, TrackCircuit
from ctcs_protocol.ports.train import BrakeFeedback, CabSignals, OnboardUnit
from ctcs_reference.onboard.cab import clock, entries, recorder
from ctcs_reference.onboard.ctcs2 import receiver
from ctcs_reference.onboard.radio import inbox, mission, sessions, terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.onboard.track import balise_groups


def take(ob: Onboard, event: PortEvent, odometer_m: float) -> None:
    """`odometer_m` is the reading when the event came, which may be most of a cycle ago."""
    match event:
        case RadioMessage():
            inbox.receive(ob, event)
        case BaliseTelegram() if not is_out(ob, OnboardUnit.BTM):
            balise_groups.read(ob, event.data, odometer_m)
        case BrakeFeedback():
            ob.feedback = event
        case CabSignals():
            _take_signals(ob, event)
        case TrackCircuit():
            receiver.hear(ob, event)
        case SatelliteTime():
            clock.take_satellite_time(ob, event)
        case DownloadRequest():
            recorder.download(ob)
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
    return ob.signals.cab_active and ob.mode not in (None, C3Mode.IS) and not is_out(ob, OnboardUnit.DMI)


def _take_signals(ob: Onboard, signals: CabSignals) -> None:
    closed = ob.signals.cab_active and not signals.cab_active
    ob.signals = signals
    recorder.record(ob, RecordKind.CAB_SIGNALS, str(signals))
    if closed and ob.mode is C3Mode.SB:
        ob.cab.rbc_called = ob.radio.start_selected = False
        mission.abandon_start(ob)
