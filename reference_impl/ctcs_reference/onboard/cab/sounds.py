"""Sounds and spoken prompts."""

from ctcs_protocol.ports.dmi import DmiSound
from ctcs_protocol.ports.dmi_terms import Sound
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.tables.display import Shown
from ctcs_reference.onboard.tables.redundancy import is_out

_ALARMS = (Sound.TRIP_ALARM, Sound.DRIVER_TAKES_OVER)
_REPEAT_S = 2


def play(ob: Onboard, sound: Sound) -> None:
    if (Shown.ALARM if sound in _ALARMS else Shown.VOICE) in ob.cab.shown and not is_out(ob, OnboardUnit.DMI):
        ob.outputs.append(DmiSound(sound))


def play_twice(ob: Onboard, sound: Sound) -> None:
    play(ob, sound)
    ob.cab.repeats.append((ob.due_in(_REPEAT_S), sound))


def play_repeats(ob: Onboard) -> None:
    while ob.cab.repeats and ob.cab.repeats[0][0] <= ob.now_ms:
        play(ob, ob.cab.repeats.pop(0)[1])
