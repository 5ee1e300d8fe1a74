"""The names that the tables are written in."""

from dataclasses import dataclass
from enum import StrEnum, auto

from ctcs_protocol.language import Message, Packet
from ctcs_protocol.language.units import metres


class C3Mode(StrEnum):
    """The modes of the CTCS-3 module, and the state in which it works behind the CTCS-2 one."""

    SB = "SB"
    OS = "OS"
    CO = "CO"
    FS = "FS"
    SH = "SH"
    SL = "SL"
    IS = "IS"
    TR = "TR"
    PT = "PT"
    BACKGROUND = "background"


class Duty(StrEnum):
    """A function that some modes perform and others do not."""

    POSITIONING = auto()
    POSITION_REPORTS = auto()
    LINKED_GROUP_CHECKS = auto()
    UNLINKED_GROUP_CHECKS = auto()
    RADIO_CHECKS = auto()
    LINK_SUPERVISION = auto()
    SESSIONS = auto()
    HANDOVER = auto()
    MA_REQUESTS_ON_START = auto()
    MA_REQUESTS_NEAR_TARGET = auto()
    EMERGENCY_STOPS = auto()
    TRACK_AHEAD_FREE = auto()
    TRACK_LIMITS = auto()
    RESTRICTIONS = auto()
    SPEED_SUPERVISION = auto()
    VIGILANCE = auto()
    STANDSTILL_PROTECTION = auto()
    ROLL_AWAY_PROTECTION = auto()
    REVERSE_PROTECTION = auto()
    NEUTRAL_SECTIONS = auto()
    LEVEL_ORDERS = auto()
    TRIP_BRAKE = auto()
    TRAIN_LINES = auto()


class Trigger(StrEnum):
    """Something that happened in this cycle and may change the mode."""

    UNCONDITIONAL_STOP = auto()
    LINKING_TRIP = auto()
    WRONG_DIRECTION = auto()
    BALISE_VERSION = auto()
    SHUNTING_DANGER = auto()
    STOP_IF_ON_SIGHT = auto()
    SHUNTING_AUTHORISED = auto()
    OTHER_TRIP = auto()
    ABSOLUTE_STOP = auto()
    CODE_TRIP = auto()


class Source(StrEnum):
    BALISE = auto()
    RBC = auto()
    ACCEPTING_RBC = auto()


class Info(StrEnum):
    """Kinds of received information, in the order in which one message's are used."""

    SYSTEM_VERSION = auto()
    SESSION_END_ACK = auto()
    TRAIN_DATA_ACK = auto()
    TRAIN_ACCEPTED = auto()
    TRAIN_REJECTED = auto()
    TRIP_EXIT_ACK = auto()
    COORDINATE_SYSTEM = auto()
    NATIONAL_VALUES = auto()
    NETWORK_ORDER = auto()
    SESSION_ORDER = auto()
    MA_REQUEST_PARAMETERS = auto()
    REPORT_PARAMETERS = auto()
    STOP_REVOCATION = auto()
    LINKING = auto()
    GRADIENTS = auto()
    SPEED_PROFILE = auto()
    TSR_REVOCATION = auto()
    TSR = auto()
    NEUTRAL_SECTIONS = auto()
    AUTHORITY = auto()
    MODE_PROFILE = auto()
    LEVEL_ORDER = auto()
    CONDITIONAL_LEVEL_ORDER = auto()
    HANDOVER_ORDER = auto()
    PLAIN_TEXT = auto()
    CHAINAGE = auto()
    UNCONDITIONAL_STOP = auto()
    CONDITIONAL_STOP = auto()
    TRACK_AHEAD_REQUEST = auto()
    SHUNTING_REFUSED = auto()
    SHUNTING_AUTHORISED = auto()
    SHUNTING_DANGER = auto()
    STOP_IF_ON_SIGHT = auto()
    CTCS2_DATA = auto()
    """Anything that the CTCS-2 module takes for its own store."""


@dataclass(slots=True)
class Item:
    """One piece of received information, with the place that its distances count from."""

    kind: Info
    content: Packet | Message
    origin_m: float
    heading: int = 1
    rbc_id: int | None = None
    """Who sent it; `None` for a balise group."""

    def length_m(self, raw: int) -> float:
        return metres(raw, self.content["Q_SCALE"])

    def location_m(self, raw: int) -> float:
        return self.origin_m + self.heading * self.length_m(raw)
