"""The signal in the rails under a train."""

from collections.abc import Collection

from ctcs_harness.wayside.atlas import Atlas
from ctcs_harness.wayside.way import Way
from ctcs_protocol.line import Block, Direction, Line, Route
from ctcs_protocol.ports.track import LOW_FREQUENCY_HZ, TrackCircuit

_BY_FREE_BLOCKS = ("HU", "U", "LU", "L", "L2", "L3", "L4", "L5")
_OFFSET_HZ = {"": 0.0, "-1": 1.4, "-2": -1.3}
_NO_CODE_HZ = 27.9


def track_signal(
    line: Line,
    track: str,
    at_m: float,
    direction: Direction,
    routes: Collection[str] = (),
    occupied: Collection[str] = (),
) -> TrackCircuit:
    """For a train at this place, while these routes are set and other trains occupy these sections."""
    atlas = line.derived(Atlas)
    set_routes = {line.route[name].signal: line.route[name] for name in routes}
    way = Way(atlas, track, at_m, direction, list(set_routes.values()))
    if not way.steps:
        return TrackCircuit()
    here = way.steps[0][0]
    carrier = next(carrier for _, high_m, carrier in here.circuits if at_m < high_m)
    if carrier == "none":
        return TrackCircuit()
    carrier_hz = int(carrier[:4]) + _OFFSET_HZ[carrier[4:]]
    reverse = isinstance(here, Block) and atlas.normal_direction[here.interval] is not direction
    if reverse and atlas.design.reverse_code == "27.9" and not way.signal_after(here):
        return TrackCircuit(carrier_hz, _NO_CODE_HZ)
    free = _free_blocks(way, set_routes, occupied)
    for count, (plain, large) in enumerate((("UU", "UUS"), ("U2", "U2S"))):
        if count < len(free) and (route := free[count]) and route.speed_kmh:
            return TrackCircuit(carrier_hz, LOW_FREQUENCY_HZ[large if (route.turnout or 0) > 18 else plain])
    # The count stops at a side route, whose signal a train must be able to pass slowly.
    count = next((count for count, route in enumerate(free) if route and route.speed_kmh), len(free))
    return TrackCircuit(carrier_hz, LOW_FREQUENCY_HZ[_BY_FREE_BLOCKS[min(count, atlas.design.code_blocks)]])


def _free_blocks(way: Way, set_routes: dict[str, Route], occupied: Collection[str]) -> list[Route | None]:
    """For each free block beyond the train's own, the route that leads into it."""
    free: list[Route | None] = []
    entered: list[Route | None] = []
    for count, (section, _) in enumerate(way.steps):
        if count and section.name in occupied:
            break
        signal = way.signal_after(section)
        if signal or isinstance(section, Block):
            free += entered
            if signal and signal.name not in set_routes:
                break
            entered = [set_routes[signal.name] if signal else None]
    return free
