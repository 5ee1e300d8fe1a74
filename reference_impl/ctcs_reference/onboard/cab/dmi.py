"""Draws the DMI's picture from the onboard's state, as far as the display table lets the mode."""

import math
from collections.abc import Sequence

from ctcs_protocol.ports.dmi import (
    DmiClock,
    DmiDataView,
    DmiDialogue,
    DmiPlanning,
    DmiPlatform,
    DmiSpeeds,
    DmiStatus,
    DmiTexts,
)
from ctcs_protocol.ports.dmi_terms import WHEEL_ENTRIES, BrakeIcon, Entry, Key, Priority
from ctcs_protocol.ports.train import OnboardUnit
from ctcs_reference.onboard.cab import clock, start_of_mission, texts
from ctcs_reference.onboard.radio import terminals
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.radio import Phase
from ctcs_reference.onboard.state.stored import Stretch
from ctcs_reference.onboard.state.supervision import Limits, Target
from ctcs_reference.onboard.state.terms import C3Mode
from ctcs_reference.onboard.supervision import speed
from ctcs_reference.onboard.tables.display import Shown
from ctcs_reference.onboard.tables.redundancy import is_out
from ctcs_reference.onboard.track import chainage
from ctcs_reference.tracing import condition, reaction

AREAS = (DmiStatus, DmiDialogue, DmiSpeeds, DmiPlanning, DmiTexts, DmiClock, DmiPlatform)

_PLANNING_REFRESH_MS = 1000
_PLANNING_RANGE_M = 32_000
_BRAKE_WARNING_S = 8
_SHOWN_WITHOUT_A_MODE = frozenset({Shown.TEXTS, Shown.BRAKE_ICON})


def draw(ob: Onboard) -> None:
    if is_out(ob, OnboardUnit.DMI):
        _clear(ob)
        return
    shown = ob.cab.shown if ob.mode else _SHOWN_WITHOUT_A_MODE
    _draw_status(ob, shown)
    _draw_speeds(ob, shown)
    _draw_texts(ob, shown)
    asks_for = ob.cab.asks_for
    offered = start_of_mission.offered_value(ob, asks_for) if asks_for else None
    ob.publish(DmiDialogue, asks_for, offered, frozenset(ob.cab.prompts) if ob.mode is not C3Mode.IS else frozenset())
    ob.publish(DmiClock, clock.time_s(ob) if Shown.SPEED in shown else None)
    if ob.now_ms >= ob.cab.planning_due_ms:
        ob.cab.planning_due_ms = ob.now_ms + _PLANNING_REFRESH_MS - ob.settings.cycle_ms + 1
        _draw_planning(ob, shown)
    if Key.VIEW_DATA in ob.cab.keys and Shown.SPEED in shown:
        _show_data(ob)


@reaction("5.3.1.2")
def _clear(ob: Onboard) -> None:
    ob.cab.platform = None
    for area in AREAS:
        ob.publish(area)


def _draw_status(ob: Onboard, shown: frozenset[str]) -> None:
    priority = Priority.EQUIPMENT if ob.supervision.equipment_priority else Priority.DRIVER
    ob.publish(
        DmiStatus,
        ob.current_mode if Shown.MODE in shown else None,
        ob.stored.level if Shown.LEVEL in shown else None,
        priority if Shown.PRIORITY in shown else None,
        _brake_icon(ob) if Shown.BRAKE_ICON in shown else BrakeIcon.NONE,
        (ob.track.code or "none") if Shown.CAB_SIGNAL in shown else None,
        _shows_registered(ob) if Shown.NETWORK in shown else None,
        _is_connected(ob) if Shown.RBC_CONNECTION in shown else None,
    )


@condition(never="6.3.1.3", always="6.3.1.3")
def _shows_registered(ob: Onboard) -> bool:
    return terminals.any_registered(ob)


def _is_connected(ob: Onboard) -> bool:
    return Phase.ESTABLISHED in [session.phase for session in ob.radio.sessions if session.connected]


def _brake_icon(ob: Onboard) -> BrakeIcon:
    if ob.lines.emergency_brake:
        return BrakeIcon.EMERGENCY
    return BrakeIcon.SERVICE if ob.lines.service_brake_1 or ob.lines.full_service_brake else BrakeIcon.NONE


def _draw_speeds(ob: Onboard, shown: frozenset[str]) -> None:
    speed_kmh, limits = ob.motion.speed_kmh, ob.supervision.limits
    actual = round(speed_kmh) if Shown.SPEED in shown else None
    if limits is None:
        ob.publish(DmiSpeeds, actual)
        return
    target = _shown_target(ob, limits)
    interventions = Shown.INTERVENTION_SPEEDS in shown and (speed_kmh > limits.permitted or ob.mode is C3Mode.CO)
    overspeed = _is_overspeeding(ob, limits)
    ob.publish(
        DmiSpeeds,
        actual,
        math.floor(limits.permitted) if Shown.PERMITTED in shown else None,
        math.floor(limits.sbi) if interventions else None,
        math.floor(limits.ebi) if interventions else None,
        target.speed_kmh if target and Shown.TARGET_SPEED in shown else None,
        max(0, round(target.location_m - ob.track.front_m)) if target and Shown.TARGET_DISTANCE in shown else None,
        Shown.BRAKE_WARNING in shown and _brake_is_near(ob, limits),
        overspeed,
        overspeed and Shown.ALARM in shown,
    )


@condition(never="6.9.3.1.a 5.3.1.1 general:4.2.2.2 ctcs2:5.2.1 ctcs2:5.2.6", always="6.9.3.1.a")
def _is_overspeeding(ob: Onboard, limits: Limits) -> bool:
    return ob.motion.speed_kmh > limits.warning


@reaction("general:4.2.2.1 ctcs2:5.2.1")
def _shown_target(ob: Onboard, limits: Limits) -> Target | None:
    return limits.target or _next_target(ob)


def _next_target(ob: Onboard) -> Target | None:
    for target in ob.supervision.targets:
        if target.is_eoa or target.location_m > ob.track.max_front_m:
            return target
    return None


def _brake_is_near(ob: Onboard, limits: Limits) -> bool:
    """Whether a train that kept its speed on this curve would meet the SBI within a few seconds."""
    if limits.target is None:
        return ob.motion.speed_kmh > limits.permitted
    falls_kmh = ob.declared.train.bands[0].service_brake_mps2 * 3.6 * _BRAKE_WARNING_S
    return not ob.motion.standing and ob.motion.speed_kmh > limits.sbi - falls_kmh


def _draw_texts(ob: Onboard, shown: frozenset[str]) -> None:
    notices = ob.cab.notices
    if notices and not ob.halted and min(notices.values()) <= ob.now_ms:
        notices = ob.cab.notices = {notice: until for notice, until in notices.items() if until > ob.now_ms}
    if Shown.TEXTS in shown:
        ob.publish(DmiTexts, frozenset(notices), texts.on_display(ob) if ob.in_charge.texts else ())
    else:
        ob.publish(DmiTexts)


def _draw_planning(ob: Onboard, shown: frozenset[str]) -> None:
    front_m, target = ob.track.front_m, _next_target(ob)
    braking_m = None
    if target and Shown.BRAKING_START in shown:
        braking_m = max(0, round(speed.distance_to_braking_m(ob, target)))
    sections = ob.in_charge.neutral_sections if Shown.TRACK_CONDITIONS in shown else ()
    ob.publish(
        DmiPlanning,
        _ahead(ob, ob.supervision.mrsp) if Shown.SPEED_LIMITS in shown else (),
        _ahead(ob, ob.in_charge.gradients) if Shown.GRADIENTS in shown else (),
        braking_m,
        tuple(max(0, round(section.start_m - front_m)) for section in sections),
        chainage.at_front_m(ob) if Shown.SPEED in shown else None,
    )


def _ahead(ob: Onboard, profile: Sequence[Stretch]) -> tuple[tuple[int, int], ...]:
    front_m, authority = ob.track.front_m, ob.in_charge.authority
    end_m = min(front_m + _PLANNING_RANGE_M, authority.end_m if authority else front_m)
    return tuple(
        (round(stretch.start_m - front_m) if stretch.start_m > front_m else 0, stretch.value)
        for stretch in profile
        if stretch.end_m > front_m and stretch.start_m < end_m
    )


@reaction("6.11.8 5.3.1.1")
def _show_data(ob: Onboard) -> None:
    values = [(entry, value) for entry in Entry if (value := start_of_mission.stored_value(ob, entry)) is not None]
    values += [(entry, f"{mm:g}") for entry, mm in zip(WHEEL_ENTRIES, ob.memory.wheel_mm, strict=False)]
    ob.outputs.append(DmiDataView(tuple(values)))
