"""Call-on areas from the mode profile, and the driver's acknowledgement of CO."""

import math

from ctcs_protocol.language.codes import INFINITE_DISTANCE, NATIONAL_SPEED
from ctcs_protocol.language.units import kmh
from ctcs_protocol.ports.dmi_terms import Key
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import CallOnArea
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.onboard.state.terms import C3Mode, Item
from ctcs_reference.onboard.tables.parameters import ACKNOWLEDGEMENT_S
from ctcs_reference.tracing import Row, quantity

_ACKNOWLEDGEMENT_KMH = Row("top speed to acknowledge call-on", "7.4.3.3 7.5.4.3 7.12", 40, 30, 50)

_CALL_ON = 0  # M_MAMODE


def store_profile(ob: Onboard, item: Item) -> None:
    areas, start_m = [], item.origin_m
    for area in item.content["areas"]:
        start_m += item.length_m(area["D_MAMODE"])
        if area["M_MAMODE"] == _CALL_ON:
            length_m = math.inf if area["L_MAMODE"] == INFINITE_DISTANCE else item.length_m(area["L_MAMODE"])
            speed_kmh = None if area["V_MAMODE"] == NATIONAL_SPEED else kmh(area["V_MAMODE"])
            acknowledge_from_m = start_m - item.length_m(area["L_ACKMAMODE"])
            # A repeated profile must not undo the acknowledgement that brought the train into CO.
            acknowledged = ob.mode is C3Mode.CO and ob.track.front_m >= acknowledge_from_m
            areas.append(CallOnArea(start_m, start_m + length_m, speed_kmh, acknowledge_from_m, acknowledged))
    ob.stored.mode_profile = tuple(areas)


def current_area(ob: Onboard) -> CallOnArea | None:
    for area in ob.stored.mode_profile:
        if (area.acknowledged or _entering_front_m(ob) >= area.start_m) and _leaving_front_m(ob) < area.end_m:
            return area
    return None


@quantity("6.3.2.15 7.3.4.2 7.4.3.2 7.4.3.4 7.5.4.4 7.12", -40)
def _entering_front_m(ob: Onboard) -> float:
    return ob.track.max_front_m


@quantity("6.3.2.16", 40, -60)
def _leaving_front_m(ob: Onboard) -> float:
    return ob.track.min_front_m


def area_to_acknowledge(ob: Onboard) -> CallOnArea | None:
    if ob.motion.speed_kmh > _ACKNOWLEDGEMENT_KMH.value:
        return None
    front_m = ob.track.front_m
    return next((area for area in ob.stored.mode_profile if area.acknowledge_from_m <= front_m < area.start_m), None)


def on_mode_change(ob: Onboard) -> None:
    ob.supervision.call_on_due_ms = None
    ob.supervision.causes.discard(Cause.CALL_ON_UNACKNOWLEDGED)
    if ob.mode is not C3Mode.CO:
        return
    if Key.ACKNOWLEDGE_CALL_ON not in ob.cab.keys:
        ob.supervision.call_on_due_ms = ob.due_in(ACKNOWLEDGEMENT_S.value)
    elif area := current_area(ob) or area_to_acknowledge(ob):
        area.acknowledged = True


def supervise(ob: Onboard) -> None:
    supervision = ob.supervision
    if supervision.call_on_due_ms is not None:
        if Key.ACKNOWLEDGE_CALL_ON in ob.cab.keys:
            supervision.call_on_due_ms = None
            supervision.causes.discard(Cause.CALL_ON_UNACKNOWLEDGED)
            return
        ob.cab.prompts.add(Key.ACKNOWLEDGE_CALL_ON)
        if ob.now_ms >= supervision.call_on_due_ms:
            supervision.causes.add(Cause.CALL_ON_UNACKNOWLEDGED)
    elif ob.stored.mode_profile and _awaits_driver(ob):
        ob.cab.prompts.add(Key.ACKNOWLEDGE_CALL_ON)


def _awaits_driver(ob: Onboard) -> bool:
    if ob.mode is C3Mode.FS:
        return area_to_acknowledge(ob) is not None
    return ob.mode is not C3Mode.CO and ob.stored.authority is not None and current_area(ob) is not None
