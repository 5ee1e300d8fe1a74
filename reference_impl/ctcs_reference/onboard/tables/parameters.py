"""Annex C: the fixed parameters, and the national values that hold until an RBC sends others."""

import math

from ctcs_reference.onboard.state.stored import NationalValues
from ctcs_reference.tracing import Row

TRIP, SERVICE_BRAKE, NO_REACTION = 0, 1, 2  # M_NVCONTACT and Q_LINKREACTION

CONNECTION_ATTEMPTS = Row("connection attempts", "6.3.1.7.a C.1 9.1", 3, 2, 4)
TRANSMISSIONS = Row("transmissions", "6.3.1.9.c 6.3.1.11 6.3.2.19 C.1 9.1", 3, 2, 4)
ACKNOWLEDGEMENT_S = Row("acknowledgement time", "C.1 9.1", 5, 2)
DEFAULT_ACCURACY_M = Row("default location accuracy", "C.1 9.1", 12, 6, 20)

_SHUNTING_KMH = Row("V_NVSHUNT", "7.6.1 7.6.2.6 C.2 9.2", 40, 35, 45)
_ON_SIGHT_KMH = Row("V_NVSTFF", "7.3.1 7.3.2.5 C.2 9.2", 40, 35, 45)
_CALL_ON_KMH = Row("V_NVONSIGHT", "7.4.1 C.2 9.2", 40, 35, 45)
_RELEASE_KMH = Row("V_NVREL", "C.2 9.2", 0, 20)
_ROLL_M = Row("D_NVROLL", "6.10.1 6.10.2 6.10.3 C.2 9.2", 5, 3, 8)
_SERVICE_BRAKE_TO_TARGET = Row("Q_NVSRBKTRG", "C.2 9.2", True, False)
_EMERGENCY_RELEASE_WHILE_MOVING = Row("Q_NVEMRRLS", "C.2 9.2 ctcs2:5.2.8", False, True)
_ON_SIGHT_SELECTION_KMH = Row("V_NVALLOWOVTRP", "C.2 9.2", 0, 40)
_DRIVER_CHANGE_WHILE_MOVING = Row("M_NVDERUN", "6.11.5 C.2 9.2", False, True)
_CONTACT_REACTION = Row("M_NVCONTACT", "6.3.2.3 C.2 9.2", SERVICE_BRAKE, TRIP, NO_REACTION)
_CONTACT_S = Row("T_NVCONTACT", "6.3.2.3 C.2 9.2", 20, 17, 23)
_POST_TRIP_REVERSE_M = Row("D_NVPOTRP", "C.2 9.2", 0, 50)
_ON_SIGHT_M = Row("D_NVSTFF", "C.2 9.2", math.inf, 1000)


def default_national_values() -> NationalValues:
    return NationalValues(
        shunting_kmh=_SHUNTING_KMH.value,
        on_sight_kmh=_ON_SIGHT_KMH.value,
        call_on_kmh=_CALL_ON_KMH.value,
        release_kmh=_RELEASE_KMH.value,
        roll_m=_ROLL_M.value,
        service_brake_to_target=_SERVICE_BRAKE_TO_TARGET.value,
        emergency_release_while_moving=_EMERGENCY_RELEASE_WHILE_MOVING.value,
        on_sight_selection_kmh=_ON_SIGHT_SELECTION_KMH.value,
        driver_change_while_moving=_DRIVER_CHANGE_WHILE_MOVING.value,
        contact_reaction=_CONTACT_REACTION.value,
        contact_s=_CONTACT_S.value,
        post_trip_reverse_m=_POST_TRIP_REVERSE_M.value,
        on_sight_m=_ON_SIGHT_M.value,
    )
