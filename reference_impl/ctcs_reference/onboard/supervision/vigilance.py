"""The driver's confirmations, which both modules ask for by distance and by time."""

from dataclasses import dataclass

from ctcs_protocol.ports.dmi_terms import Key, Sound
from ctcs_reference.onboard.cab import sounds
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import OnSightRun
from ctcs_reference.tracing import Row


@dataclass(frozen=True)
class Terms:
    prompt_m: Row[int]
    prompt_s: Row[int]
    brake_m: Row[int]
    brake_s: Row[int]
    sound: Sound


def is_overdue(ob: Onboard, run: OnSightRun, terms: Terms) -> bool:
    """Also prompts the driver when it is time to."""
    run_m, run_s = abs(ob.motion.odometer_m - run.confirmed_m), (ob.now_ms - run.confirmed_ms) / 1000
    if run_m >= terms.prompt_m.value or run_s >= terms.prompt_s.value:
        ob.cab.prompts.add(Key.VIGILANCE)
        if not run.prompted:
            run.prompted = True
            sounds.play(ob, terms.sound)
    return run_m >= terms.brake_m.value or run_s >= terms.brake_s.value
