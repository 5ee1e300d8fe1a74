"""Where the scripted trains stand and run."""

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.motion import DETECTION_S, Motion
from ctcs_harness.bench.rbc.train import REPORT_S
from ctcs_harness.steps.rbc.arguments import Place
from ctcs_harness.steps.rbc.missions import register
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import ModeCode, Up
from ctcs_protocol.line import Direction

_SLOWEST_MPS = 10
_MOST_DOUBT_M = 1000


@action("the track circuits do not detect train {number}")
def hide(bench: RbcBench, number: int) -> None:
    """Say this before placing the train."""
    if bench.trains[number].motion:
        raise UserError(f"train {number} is on the track already")
    bench.trains[number].detected = False


@action("train {number} is unsure of its position by {doubt_m} m")
def widen_doubt(bench: RbcBench, number: int, doubt_m: int) -> None:
    """Its max and min safe front lie this far either side of the estimated one. Until this step it is 5 m."""
    if not 0 <= doubt_m <= _MOST_DOUBT_M:
        raise UserError(f"a train can be unsure of its position by 0 to {_MOST_DOUBT_M} m")
    bench.trains[number].doubt_m = doubt_m


@action("train {number} stands {place}[, heading {heading}]", needs=("cbi",))
def stand(bench: RbcBench, number: int, place: Place, heading: Direction | None = None) -> None:
    """The place is that of its front. It is 200 m long, and knows the last balise group behind its front."""
    train = bench.trains[number]
    track, at_m, heading = place.find(bench, heading)
    if train.motion or track is None:
        raise UserError(f"{train} can be placed only once, and by a signal, block or route")
    train.motion = Motion(bench, track, at_m, heading, train.length_m, train.detected)


@action("train {number} starts in FS {place}[, heading {heading}]", needs=("radio", "cbi"))
def start_in_fs(bench: RbcBench, number: int, place: Place, heading: Direction | None = None) -> None:
    """It is placed, registers and asks for an MA. Any RBC gives one near a starter whose route is set."""
    stand(bench, number, place, heading)
    train = bench.trains[number]
    register(train)
    train.send_with_position(Up.MA_REQUEST, Q_TRACKDEL=0)
    bench.reach(
        f"{train} to be given an FS MA",
        lambda: train.mode is ModeCode.FS,
        REPORT_S + 4 * bench.response_s,
        lambda: f"mode {train.mode.name} after {', '.join(map(str, train.log))}",
    )
    bench.run_for(bench.response_s)


@action("train {number} sets off for {place}[ at {kmh} km/h]", needs=("radio", "cbi"))
def set_off(bench: RbcBench, number: int, place: Place, kmh: float | None = None) -> None:
    """The scenario goes on while it runs: at 200 km/h in FS, 40 on sight, and never above the section's limit."""
    train = bench.trains[number]
    if place.along(train) < train.placed.front or (kmh is not None and kmh < 3.6 * _SLOWEST_MPS):
        raise UserError(f"{train} runs only forward, at {3.6 * _SLOWEST_MPS:g} km/h or more")
    train.run_to(place.along(train), kmh)


@action("train {number} runs to {place}[ at {kmh} km/h]", needs=("radio", "cbi"))
def run_to(bench: RbcBench, number: int, place: Place, kmh: float | None = None) -> None:
    """It follows the routes that are set, occupies the track, and stops there. It does not pass its MA's end."""
    set_off(bench, number, place, kmh)
    train = bench.trains[number]
    motion = train.placed
    bench.reach(
        f"{train} to reach {place.text}",
        lambda: motion.front >= train.target,
        (train.target - motion.front) / _SLOWEST_MPS + 30,
        lambda: f"it in {train.mode.name} at {motion.front_m:.0f} m",
    )
    bench.run_for(DETECTION_S + bench.response_s)
