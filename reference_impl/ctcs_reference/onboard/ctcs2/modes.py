"""Changing the CTCS-2 mode, and what follows from it."""

import math

from ctcs_protocol.ports.dmi_terms import Mode
from ctcs_protocol.ports.recorder import RecordKind
from ctcs_reference.onboard.cab import recorder
from ctcs_reference.onboard.ctcs2 import line_data
from ctcs_reference.onboard.ctcs2.transitions import TRANSITIONS
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import Stretch
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.tracing import Row, quantity, reaction

_HELD_UNDER_UUS_KMH = Row("speed held for the rear under UUS", "8.4.4.3", 80, 45, 120)

_HELD_KMH = 45


def change_if_due(ob: Onboard) -> None:
    for transition in TRANSITIONS[ob.ctcs2.mode]:
        if transition.allowed.value and transition.condition(ob):
            enter(ob, transition.to)
            return


def enter(ob: Onboard, mode: Mode) -> None:
    c2 = ob.ctcs2
    left, c2.mode, c2.vigilance = c2.mode, mode, None
    if mode is Mode.FS:
        _hold_for_the_rear(ob)
    elif mode in (Mode.SB, Mode.SH, Mode.CS):
        line_data.forget_all(ob)
    elif left is Mode.FS and mode is Mode.CO:
        _forget_for_call_on(ob)
    elif left is Mode.FS and mode is Mode.PS:
        if c2.side_route and ob.ctcs2_leads and line_data.end_m(ob) is None:
            _stop_for_missing_route(ob)
        line_data.forget_track(ob)
    c2.stored.authority, c2.short_of_data = None, False
    if mode is Mode.SB:
        c2.absolute_stop = c2.shunting_danger = False
    if left is Mode.SB or mode is Mode.CS:
        # A code that went before this run began says nothing about it.
        c2.receiver.previous_code = None
    if ob.ctcs2_leads:
        recorder.record(ob, RecordKind.MODE_CHANGE, f"{left} to {mode}")


def _hold_for_the_rear(ob: Onboard) -> None:
    """The rear is still on track that no balise has described."""
    start_m = ob.ctcs2.stored.speed_profile[0].start_m
    held_kmh = _HELD_UNDER_UUS_KMH.value if ob.track.code == "UUS" else _HELD_KMH
    ob.ctcs2.rear_hold = Stretch(-math.inf, _hold_ends_m(ob, start_m), held_kmh)


@quantity("8.4.4.3", -150)
def _hold_ends_m(ob: Onboard, start_m: float) -> float:
    return start_m + ob.declared.train.length_m


@reaction("8.5.2.1")
def _forget_for_call_on(ob: Onboard) -> None:
    line_data.forget_all(ob)


@reaction("8.4.9.2")
def _stop_for_missing_route(ob: Onboard) -> None:
    ob.supervision.causes.add(Cause.NO_ROUTE_DATA)
