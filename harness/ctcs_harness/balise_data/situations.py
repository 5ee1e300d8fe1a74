"""The situations that the tables of the rules name, and a group's telegrams in each."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.places import Facing, end_signal
from ctcs_harness.balise_data.survey import DEFAULT_STATES, Route
from ctcs_harness.balise_data.telegrams import Telegram

ROUTE_TABLES = ("signals", "sections", "routes")


@dataclass(frozen=True)
class Situation:
    states: tuple[str, ...]
    takes: Callable[[Network, list[Route]], bool] | None = None
    """Which routes, for a state that has them."""
    without_tsr: bool = False


def _side(routes: list[Route]) -> bool:
    return any(route.side_kmh for route in routes)


def _side_out(line: Network, routes: list[Route]) -> bool:
    return _side(routes) and not end_signal(line, routes[-1])


SITUATIONS = {
    "always": Situation(()),
    "signal at stop": Situation(("stop",)),
    "shunting signal open": Situation(("shunting",)),
    "trains depart": Situation(("departure",)),
    "normal working": Situation(("normal",)),
    "reverse working": Situation(("reverse",)),
    "equipment failed": Situation(DEFAULT_STATES),
    "any route": Situation(("route",), lambda line, routes: True),
    "main route": Situation(("route",), lambda line, routes: not _side(routes)),
    "side route": Situation(("route",), lambda line, routes: _side(routes)),
    "large turnout route": Situation(("route",), lambda line, routes: routes[0].large),
    "side route to a signal": Situation(("route",), lambda line, routes: _side(routes) and not _side_out(line, routes)),
    "side route out": Situation(("route",), _side_out),
    "side route out, no TSR": Situation(("route",), _side_out, without_tsr=True),
    "through the siding": Situation(("advance",), lambda line, routes: _side(routes)),
}


def switched_in(facing: Facing, situation: Situation) -> Iterator[Telegram | str]:
    """The switchable balise's telegrams, and the name of each that ought to have been supplied and was not."""
    line, group = facing.line, facing.group
    telegrams = [each for each in group.switched_telegrams if each.state in situation.states]
    if situation.takes is None:
        supplied = {each.state for each in telegrams}
        yield from (state for state in situation.states if state not in supplied)
        yield from telegrams
        return
    if group.signal and group.signal.kind != "shunting" and not line.routes_from.get(group.signal.name):
        yield f"a route from {group.signal.name}, which has none in the routes table"
    first_routes = {each.given.routes[0] for each in telegrams}
    for route in _routes(facing, situation):
        if situation.takes(line, [route]) and route.name not in first_routes:
            yield f"{situation.states[0]} {route.name}"
    for telegram in telegrams:
        taken = situation.takes(line, [line.route[name] for name in telegram.given.routes])
        if taken and not (situation.without_tsr and _has_tsr(telegram)):
            yield telegram


def _routes(facing: Facing, situation: Situation) -> list[Route]:
    line, signal = facing.line, facing.group.signal
    if "advance" in situation.states:
        signal = next((each for _, each in facing.path(-facing.way).stops()), None)
        if signal and line.section_before(signal) != line.section_at(facing.group.track, facing.group.at_m):
            return []
    elif facing.group.has("DD") and (ahead := facing.turnout_signal()):
        signal = ahead[1]
    return line.routes_from.get(signal.name, []) if signal else []


def _has_tsr(telegram: Telegram) -> bool:
    packets = [packet for packet in telegram.packets if packet.name == "CTCS-2" and packet.usable]
    return any(packet["restrictions"][0]["D_TSR"] < packet["L_TSRarea"] for packet in packets)
