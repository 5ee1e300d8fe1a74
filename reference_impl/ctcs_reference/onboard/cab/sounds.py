"""Sounds and spoken prompts."""

from ctcs_protocol.ports.dmi import DmiSound
from ctcs_protocol.ports.dmi_terms import Sound
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.tables.display import Shown

_ALARMS = (Sound.TRIP_ALARM, Sound.DRIVER_TAKES_OVER)


def play(ob: Onboard, sound: Sound) -> None:
    if (Shown.ALARM if sound in _ALARMS else Shown.VOICE) in ob.cab.shown:
        ob.outputs.append(DmiSound(sound))
