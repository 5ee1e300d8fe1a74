"""National values from the RBC, which take over from the defaults at the place that it names."""

import math

from ctcs_protocol.language.codes import INFINITE_DISTANCE, NEVER
from ctcs_protocol.language.units import kmh
from ctcs_reference.onboard.state.onboard import Onboard
from ctcs_reference.onboard.state.stored import NationalValues
from ctcs_reference.onboard.state.terms import Item


def store(ob: Onboard, item: Item) -> None:
    packet = item.content

    def distance_m(name: str) -> float:
        return math.inf if packet[name] == INFINITE_DISTANCE else item.length_m(packet[name])

    values = NationalValues(
        shunting_kmh=kmh(packet["V_NVSHUNT"]),
        on_sight_kmh=kmh(packet["V_NVSTFF"]),
        call_on_kmh=kmh(packet["V_NVONSIGHT"]),
        release_kmh=kmh(packet["V_NVREL"]),
        roll_m=distance_m("D_NVROLL"),
        service_brake_to_target=packet["Q_NVSRBKTRG"] == 1,
        emergency_release_while_moving=packet["Q_NVEMRRLS"] == 1,
        on_sight_selection_kmh=kmh(packet["V_NVALLOWOVTRP"]),
        driver_change_while_moving=packet["M_NVDERUN"] == 1,
        contact_reaction=packet["M_NVCONTACT"],
        contact_s=math.inf if packet["T_NVCONTACT"] == NEVER else packet["T_NVCONTACT"],
        post_trip_reverse_m=item.length_m(packet["D_NVPOTRP"]),
        on_sight_m=distance_m("D_NVSTFF"),
    )
    ob.track.coming_national_values = (item.location_m(packet["D_VALIDNV"]), values)
    adopt_if_reached(ob)


def adopt_if_reached(ob: Onboard) -> None:
    coming = ob.track.coming_national_values
    if coming and ob.track.front_m >= coming[0]:
        ob.stored.national_values = coming[1]
        ob.track.coming_national_values = None
