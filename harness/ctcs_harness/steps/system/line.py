"""Putting the devices on the line."""

from ctcs_harness.bench.onboard import moves, routes
from ctcs_harness.bench.system.bench import SystemBench
from ctcs_harness.steps.onboard.line import Mark
from ctcs_harness.steps.onboard.missions import MISSION_PORTS
from ctcs_harness.steps.rbc.arguments import Name, Place, named
from ctcs_harness.steps.rbc.equipment import bring_into_service
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import UserError
from ctcs_protocol.line import Direction
from ctcs_protocol.ports.dmi_terms import Key, Mode
from ctcs_protocol.trackside.messages import RouteState

_ON_THE_LINE = (*MISSION_PORTS, "track-circuit", "cbi")
_START_M, _DRAWN_UP_M = 790, 150
_DRAWING_UP_KMH = 30


@action("both RBCs are in service", needs=("power", "tsrs", "cbi", "radio", "neighbour"))
def bring_both_into_service(bench: SystemBench) -> None:
    """The lab's RBC, and `RBC 2` in the next area. As the first step, it puts a scenario on the system bench."""
    for side in reversed(bench.sides):
        bring_into_service(side)


@action("the onboard's train stands {place}[, heading {heading}]", needs=_ON_THE_LINE)
def stand(bench: SystemBench, place: Place, heading: Direction | None = None) -> None:
    """With the onboard switched off. The place is that of its front, and the RBC's steps know it as train 1."""
    track, at_m, heading = place.find(bench.side, heading)
    if track is None:
        raise UserError("the train can be placed only by a signal, block or route")
    bench.place_train(track, at_m, heading)


@action("the onboard's train starts in CTCS-3 FS before signal {name}", needs=_ON_THE_LINE)
def start_in_fs(bench: SystemBench, name: Name) -> None:
    """From power-up it runs on sight along the station track, stops 150 m short of this starter, and gets an FS MA.

    The main line routes ahead of it are set.
    """
    signal = named(bench.side.line.signal, "signal", name)
    bench.place_train(signal.track, signal.at_m - signal.direction.sign * _START_M, signal.direction)
    set_main_routes(bench)
    routes.power_up(bench)
    routes.start_mission(bench)
    routes.lead_into(bench, Mode.OS)
    bench.driver.pressed_when_prompted |= {Key.TRACK_AHEAD_FREE, Key.ACKNOWLEDGE_CALL_ON}
    bench.driver.drive(_DRAWING_UP_KMH)
    moves.stop_at(bench, signal.direction.sign * signal.at_m - _DRAWN_UP_M)
    routes.await_mode(bench, Mode.FS, bench.declared.ma_request_cycle_s + routes.exchanges_s(bench, 4))
    bench.mark_stimulus()


@action("the main line routes ahead of the train are set", needs=("cbi",))
def set_main_routes(bench: SystemBench) -> None:
    """Into and out of every station, along the track that the onboard's train is on."""
    side, motion = bench.side, bench.side.watched.placed
    for route in side.line.routes:
        signal = side.line.signal[route.signal]
        tracks = {signal.track, *(side.line.section[name].track for name in route.sections)}
        is_ahead = signal.direction is motion.heading and motion.heading.sign * signal.at_m >= motion.front
        if is_ahead and tracks == {motion.under[-1].track}:
            side.ground.set_route(route, RouteState.NORMAL)
    side.deliver()


@action("{mark} is on the line at {place}")
def mark_on_line(bench: SystemBench, mark: Mark, place: Place) -> None:
    """Gives the onboard's steps a place of the line file."""
    bench.marks[mark] = place.along(bench.side.watched)
