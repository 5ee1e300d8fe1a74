"""For each cause of braking: how hard, who releases it, and what the driver is told (6.9.3)."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum

from ctcs_protocol.ports.dmi_terms import Notice
from ctcs_reference.onboard.state.supervision import Cause
from ctcs_reference.tracing import Row


class Effort(IntEnum):
    NONE = 0
    SB1 = 1
    SB4 = 2
    SB7 = 3
    EB = 4


class Release(StrEnum):
    BY_ITS_FUNCTION = "by its function"
    AT_STANDSTILL = "at standstill"
    BY_DRIVER_AT_STANDSTILL = "by the driver at standstill"
    BY_DRIVER_UNDER_PERMITTED = "by the driver under the permitted speed"


@dataclass(frozen=True)
class Braking:
    effort: Effort
    release: Row[Release]
    reason: Notice | None


BRAKING: dict[Cause, Braking] = {}


def _row(cause: Cause, effort: Effort, release: Release, reason: Notice | None = None, clauses: str = "") -> None:
    wrong = Release.BY_ITS_FUNCTION if release is Release.AT_STANDSTILL else Release.AT_STANDSTILL
    BRAKING[cause] = Braking(effort, Row(f"{cause} released", clauses, release, wrong), reason)


_row(Cause.SELF_TEST, Effort.EB, Release.BY_ITS_FUNCTION)
_row(Cause.SYSTEM_FAILURE, Effort.EB, Release.BY_ITS_FUNCTION, Notice.SYSTEM_FAILURE)
_row(Cause.TEST_SERVICE, Effort.SB7, Release.BY_ITS_FUNCTION)
_row(Cause.TEST_EMERGENCY, Effort.EB, Release.BY_ITS_FUNCTION)
_row(Cause.ABOVE_PERMITTED, Effort.SB1, Release.BY_ITS_FUNCTION)
_row(Cause.ABOVE_WARNING, Effort.SB4, Release.BY_ITS_FUNCTION)
_row(Cause.ABOVE_SBI, Effort.SB7, Release.BY_DRIVER_UNDER_PERMITTED, clauses="6.9.2.2 6.9.2.5 ctcs2:5.2.8")
_row(Cause.ABOVE_EBI, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, clauses="6.1.5 6.9.2.6 6.9.2.8 6.9.2.10 6.9.2.12")
_row(Cause.TRIP, Effort.EB, Release.BY_ITS_FUNCTION, clauses="6.9.3.6")
_row(Cause.SERVICE_BRAKE_FAILED, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.SERVICE_BRAKE_FAILURE)
_row(Cause.RADIO_TIMEOUT, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.RADIO_TIMEOUT)
_row(Cause.LINKING_ERROR, Effort.SB7, Release.AT_STANDSTILL, Notice.BALISE_MISSED, "6.9.3.7.a")
_row(Cause.GROUP_INCONSISTENT, Effort.SB7, Release.AT_STANDSTILL, Notice.BALISE_INCONSISTENT, "6.9.3.7.b")
_row(Cause.GROUPS_MISSED, Effort.SB7, Release.AT_STANDSTILL, Notice.BALISE_MISSED, "6.9.3.7.c")
_row(Cause.STANDSTILL, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.STANDSTILL_PROTECTION)
_row(Cause.ROLL_AWAY, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.ROLL_AWAY_PROTECTION)
_row(Cause.REVERSE, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.REVERSE_PROTECTION)
_row(Cause.NO_VIGILANCE, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.NO_VIGILANCE)
_row(Cause.CALL_ON_UNACKNOWLEDGED, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.NO_ACKNOWLEDGEMENT)
_row(Cause.TEXT_UNACKNOWLEDGED, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.NO_ACKNOWLEDGEMENT)
_row(Cause.ODOMETRY_FAILED, Effort.EB, Release.BY_ITS_FUNCTION, Notice.ODOMETRY_FAILURE)
_row(Cause.ODOMETRY_UNIT_FAILED, Effort.EB, Release.BY_ITS_FUNCTION, Notice.ODOMETRY_FAILURE)
_row(Cause.BTM_FAILED, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.BTM_FAILURE)
_row(Cause.TCR_FAILED, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.TCR_FAILURE)
_row(Cause.DMI_FAILED, Effort.SB7, Release.BY_ITS_FUNCTION)
_row(Cause.LEVEL_CHANGE_FAILED, Effort.SB7, Release.BY_DRIVER_AT_STANDSTILL, Notice.LEVEL_CHANGE_FAILED)
_row(Cause.CODE_CHECK, Effort.SB7, Release.BY_ITS_FUNCTION)

# The CTCS-2 module.
_row(Cause.STANDBY, Effort.SB7, Release.BY_ITS_FUNCTION)
_row(Cause.RED_AHEAD, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.STOP_CODE)
_row(Cause.RED_PASSED, Effort.EB, Release.BY_ITS_FUNCTION, Notice.STOP_CODE)
_row(Cause.CODE_LOST, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.CODE_LOST)
_row(Cause.STOP_CODE_LOST, Effort.EB, Release.BY_ITS_FUNCTION, Notice.CODE_LOST)
_row(Cause.CALL_ON_USED_UP, Effort.SB7, Release.BY_ITS_FUNCTION, Notice.NO_LINE_DATA)
_row(Cause.VIGILANCE_OVERDUE, Effort.EB, Release.BY_ITS_FUNCTION, Notice.NO_VIGILANCE)
_row(Cause.EMERGENCY_HELD, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL)
_row(Cause.ABSOLUTE_STOP, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.ABSOLUTE_STOP)
_row(Cause.SHUNTING_DANGER, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.SHUNTING_DANGER)
_row(Cause.LINKING_EMERGENCY, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.BALISE_MISSED)
_row(Cause.WRONG_DIRECTION, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.BALISE_DIRECTION)
_row(Cause.BALISE_VERSION, Effort.EB, Release.BY_DRIVER_AT_STANDSTILL, Notice.BALISE_VERSION)
_row(Cause.NO_ROUTE_DATA, Effort.SB7, Release.AT_STANDSTILL, Notice.NO_LINE_DATA)
