"""Bringing the onboard from power-up to where a scenario starts."""

from ctcs_harness.bench.onboard import OnboardBench, routes
from ctcs_harness.steps.registry import action
from ctcs_protocol.ports.dmi_terms import Entry, Key, Level, Mode

_CAB = ("power", "cab", "dmi")
_DIALOGUE = (*_CAB, "dmi-input", "brake-feedback", "train-lines")
MISSION_PORTS = (*_DIALOGUE, "radio", "odometry", "balise")


@action("the onboard has started up", needs=_CAB)
def has_started_up(bench: OnboardBench) -> None:
    """It is switched on with the cab open, and shows SB."""
    routes.power_up(bench)


@action("the driver answers the DMI until it asks for the {entry}", needs=_DIALOGUE)
def answers_until(bench: OnboardBench, entry: Entry) -> None:
    routes.answer_dmi(bench, entry)


@action("the driver answers the DMI until it asks for the {key} key", needs=("dmi-input", "dmi"))
def answers_until_key(bench: OnboardBench, key: Key) -> None:
    routes.answer_dmi(bench, key)


@action("the driver answers the DMI from now on[, except for the {entry}]", needs=_DIALOGUE)
def answers_from_now_on(bench: OnboardBench, entry: Entry | None = None) -> None:
    """Every question of a start of mission, with the brake test and without the start key. Returns at once."""
    bench.driver.withheld = entry
    bench.driver.start_answering()


@action("the driver confirms the offered {entry} from now on", needs=_DIALOGUE)
def confirms_offered(bench: OnboardBench, entry: Entry) -> None:
    """When answering the DMI, the driver takes the value that it offers in place of the usual one."""
    bench.driver.answers[entry] = ""


@action("the driver completes the start of mission[ at {level}]", needs=(*_DIALOGUE, "radio"))
def completes_start(bench: OnboardBench, level: Level = Level.CTCS3) -> None:
    """Up to the start key, which is not pressed. At CTCS-3, until the RBC has the train data."""
    routes.start_mission(bench, level)


@action("the train stands in CTCS-3 {mode}", needs=MISSION_PORTS)
def stands_in(bench: OnboardBench, mode: Mode) -> None:
    """From power-up, through OS, to some 30 m beyond the first balise group.

    FS and CO have an MA of 30 km and no linking. SB has a session and acknowledged train data again. SH and SL have
    no session. TR and PT come from an MA that ended behind the train, and in PT the trip exit is acknowledged.
    """
    routes.reach(bench, mode)


@action("the train runs at {kmh} km/h in CTCS-3 {mode}", needs=MISSION_PORTS)
def runs_in(bench: OnboardBench, kmh: int, mode: Mode) -> None:
    """As for a standing train. The driver holds the speed, except in TR, where the train has just been tripped."""
    routes.reach(bench, mode, kmh)


@action("the onboard is led into CTCS-3 {mode}", needs=MISSION_PORTS)
def is_led_into(bench: OnboardBench, mode: Mode) -> None:
    """By the usual single change from the present mode, after stopping if that needs a standstill."""
    routes.lead_into(bench, mode)
