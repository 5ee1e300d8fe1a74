"""Where a scripted train does not answer the RBC as a sound onboard would."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import AUTHORITIES
from ctcs_harness.steps.rbc.kinds import EMERGENCY_STOPS
from ctcs_harness.steps.registry import action
from ctcs_protocol.language.codes import Down

_MESSAGES: dict[str, tuple[Down, ...]] = {
    "MAs": AUTHORITIES,
    "emergency stops": EMERGENCY_STOPS,
    "track ahead free requests": (Down.TRACK_AHEAD_FREE_REQUEST,),
}


@action("train {number} {habit} {what}")
def heed(
    bench: RbcBench,
    number: int,
    habit: Literal["ignores", "heeds"],
    what: Literal[
        "MAs", "emergency stops", "track ahead free requests", "level transition orders", "orders to end the session"
    ],
) -> None:
    """An ignored message is as good as lost. An ignored order is acknowledged with its message, but not carried out."""
    train, heeds = bench.trains[number], habit == "heeds"
    if what == "level transition orders":
        train.obeys_level_orders = heeds
    elif what == "orders to end the session":
        train.obeys_session_orders = heeds
    elif heeds:
        train.ignored.difference_update(_MESSAGES[what])
    else:
        train.ignored.update(_MESSAGES[what])
    if what == "emergency stops":
        train.trips, train.stop_id_error = True, 0


@action("train {number} answers emergency stops {how}")
def answer_stops_oddly(
    bench: RbcBench, number: int, how: Literal["without reporting a trip", "with another identity"]
) -> None:
    """Either way it stays in its mode, so that the RBC has only message 147 to go by."""
    train = bench.trains[number]
    train.ignored.difference_update(EMERGENCY_STOPS)
    train.trips, train.stop_id_error = False, int(how.endswith("identity"))


@action("train {number} {how} acknowledgements")
def withhold_acknowledgements(bench: RbcBench, number: int, how: Literal["withholds its", "sends its"]) -> None:
    """Message 146."""
    bench.trains[number].acknowledges = how == "sends its"
