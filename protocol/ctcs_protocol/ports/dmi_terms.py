"""The DMI's vocabulary. Vendors word and draw things differently, so ports carry meanings, not wording."""

from enum import StrEnum


class Mode(StrEnum):
    """CTCS names: OS is on-sight (目视行车) and CO is call-on (引导), unlike in ETCS."""

    SB = "SB"
    OS = "OS"
    CO = "CO"
    FS = "FS"
    SH = "SH"
    SL = "SL"
    IS = "IS"
    TR = "TR"
    PT = "PT"
    PS = "PS"
    CS = "CS"


class Level(StrEnum):
    CTCS2 = "CTCS-2"
    CTCS3 = "CTCS-3"


class Priority(StrEnum):
    DRIVER = "driver"
    EQUIPMENT = "equipment"


class BrakeIcon(StrEnum):
    NONE = "no"
    SERVICE = "service"
    EMERGENCY = "emergency"


class CarrierGroup(StrEnum):
    """The values of `Entry.CARRIER`: 1700 and 2300 Hz on the down line, 2000 and 2600 Hz on the up line."""

    DOWN = "down"
    UP = "up"


class Side(StrEnum):
    LEFT = "left"
    RIGHT = "right"


class Key(StrEnum):
    BRAKE_TEST = "brake test"
    START = "start"
    ON_SIGHT = "on-sight"
    SHUNTING = "shunting"
    CAB_SIGNAL = "cab signal"
    VIGILANCE = "vigilance"
    RELEASE = "release"
    VIEW_DATA = "view data"
    ACKNOWLEDGE_CALL_ON = "call-on acknowledgement"
    ACKNOWLEDGE_TRIP = "trip acknowledgement"
    ACKNOWLEDGE_TEXT = "text acknowledgement"
    TRACK_AHEAD_FREE = "track ahead free"


class Entry(StrEnum):
    DRIVER_ID = "driver ID"
    LEVEL = "level"
    NETWORK_ID = "network ID"
    RBC_ID = "RBC ID"
    RBC_NUMBER = "RBC number"
    TRAIN_NUMBER = "train number"
    CARS = "number of cars"
    CARRIER = "carrier group"
    CLOCK = "clock"
    WHEEL_1 = "diameter of wheel 1"
    WHEEL_2 = "diameter of wheel 2"
    WHEEL_3 = "diameter of wheel 3"
    WHEEL_4 = "diameter of wheel 4"
    SPEED_CLASS = "speed class"


WHEEL_ENTRIES = (Entry.WHEEL_1, Entry.WHEEL_2, Entry.WHEEL_3, Entry.WHEEL_4)


class Notice(StrEnum):
    """What the onboard tells the driver in its own words."""

    SELF_TEST_PASSED = "a passed self-test"
    SELF_TEST_FAILED = "a failed self-test"
    BRAKE_TEST_PASSED = "a passed brake test"
    BRAKE_TEST_FAILED = "a failed brake test"
    ENTRY_REFUSED = "a refused entry"
    RADIO_UNAVAILABLE = "that radio is unavailable"
    CONNECTION_FAILED = "a failed connection"
    VERSION_INCOMPATIBLE = "an incompatible RBC version"
    RADIO_TIMEOUT = "the radio time-out"
    TRAIN_REJECTED = "that the RBC rejected the train"
    SHUNTING_REFUSED = "that shunting is refused"
    BALISE_MISSED = "a missed balise group"
    BALISE_INCONSISTENT = "an inconsistent balise group"
    BALISE_DIRECTION = "a balise group passed the wrong way"
    BALISE_VERSION = "an incompatible balise version"
    DEFAULT_TELEGRAM = "a default telegram"
    PASSED_EOA = "the passed EoA"
    EMERGENCY_STOP = "an emergency stop"
    STOP_IF_ON_SIGHT = "an on-sight stop order"
    SHUNTING_DANGER = "danger for shunting"
    ABSOLUTE_STOP = "an absolute stop order"
    NO_AUTHORITY = "a missing authority"
    STANDSTILL_PROTECTION = "standstill protection"
    ROLL_AWAY_PROTECTION = "roll-away protection"
    REVERSE_PROTECTION = "reverse protection"
    NO_VIGILANCE = "missing vigilance"
    NO_ACKNOWLEDGEMENT = "a missing acknowledgement"
    REAR_NOT_COVERED = "that the rear may be under a lower limit"
    SERVICE_BRAKE_FAILURE = "a service brake failure"
    VEHICLE_BRAKE_FAILURE = "a vehicle brake failure"
    EMERGENCY_FEEDBACK_FAILURE = "an emergency brake feedback failure"
    ODOMETRY_FAILURE = "an odometry failure"
    SYSTEM_FAILURE = "a system failure"
    CHANNEL_FAILURE = "a failed channel"
    BTM_FAILURE = "a BTM failure"
    BALISE_ANTENNA_FAILURE = "a balise antenna failure"
    TCR_FAILURE = "a TCR failure"
    TCR_ANTENNA_FAILURE = "a TCR antenna failure"
    RECORDER_FAILURE = "a recorder failure"
    STOP_CODE = "a stop code"
    CODE_LOST = "a lost code"
    CARRIER_MISMATCH = "a wrong carrier"
    NO_LINE_DATA = "missing line data"
    LEVEL_CHANGE_FAILED = "a failed level change"
    AUTHORITY_MISMATCH = "that the CTCS-2 authority differs"
    CTCS2_NOT_IN_FS = "that CTCS-2 is not in FS"


class Sound(StrEnum):
    """Sounds and spoken prompts that play once. The lasting overspeed alarm is part of `DmiSpeeds`."""

    TRIP_ALARM = "trip alarm"
    VIGILANCE = "vigilance prompt"
    NEUTRAL_SECTION = "neutral section prompt"
    LEVEL_CHANGE = "level change prompt"
    SLOW_DOWN = "slow down prompt"
    DRIVER_TAKES_OVER = "driver take-over warning"
    CALL_ON_VIGILANCE = "call-on vigilance prompt"
    PREPARE_TO_STOP = "prepare to stop prompt"
    PLATFORM_LEFT = "left platform prompt"
    PLATFORM_RIGHT = "right platform prompt"
