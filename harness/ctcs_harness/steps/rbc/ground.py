"""What the CBIs report: routes, occupancy, directions, signals, points and disasters."""

from typing import Annotated, Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.rbc.arguments import Name, named
from ctcs_harness.steps.registry import action
from ctcs_protocol.line import Direction, PointPosition
from ctcs_protocol.trackside.messages import Aspect, RouteState

_CBI = ("cbi",)

Detection = Annotated[
    PointPosition | None, one_of({"normal": PointPosition.NORMAL, "reverse": PointPosition.REVERSE, "undetected": None})
]


def _report(bench: RbcBench) -> None:
    bench.ground.changed()
    bench.deliver()


@action("route {name} is set[ {kind}]", needs=_CBI)
def set_route(bench: RbcBench, name: Name, kind: Literal["for call-on"] | None = None) -> None:
    """Its points and signal follow. It is in use once a train passes the signal, and released behind the train."""
    bench.ground.set_route(named(bench.line.route, "route", name), RouteState.CALL_ON if kind else RouteState.NORMAL)
    _report(bench)


@action("route {name} becomes unavailable[ through {cause}]", needs=_CBI)
def lose_route(
    bench: RbcBench,
    name: Name,
    cause: Literal["cancellation", "a false occupation", "a loss of point detection"] = "cancellation",
) -> None:
    """A manual release looks the same to the RBC as a cancellation."""
    route = named(bench.line.route, "route", name)
    bench.ground.set_route(route, RouteState.UNAVAILABLE)
    if cause == "a false occupation":
        bench.ground.false_occupations.add(route.sections[-1])
    elif cause == "a loss of point detection":
        bench.ground.false_points.update(dict.fromkeys(route.points))
    _report(bench)


@action("{kind} {name} is {state}", needs=_CBI)
def occupy(bench: RbcBench, kind: Literal["block", "section"], name: Name, state: Literal["occupied", "free"]) -> None:
    """By something other than a scripted train. The state of a route over it does not change."""
    named(bench.line.section, kind, name)
    if state == "occupied":
        bench.ground.false_occupations.add(name)
    else:
        bench.ground.false_occupations.discard(name)
    _report(bench)


@action("interval {name} is worked in the {direction} direction", needs=_CBI)
def set_direction(bench: RbcBench, name: Name, direction: Direction) -> None:
    named(bench.ground.directions, "interval", name)
    bench.ground.directions[name] = direction
    _report(bench)


@action("signal {name} is reported at {aspect}", needs=_CBI)
def force_signal(bench: RbcBench, name: Name, aspect: Aspect) -> None:
    """Whatever the state of its routes."""
    bench.ground.false_aspects[named(bench.line.signal, "signal", name).name] = aspect
    _report(bench)


@action("point {name} is reported {position}", needs=_CBI)
def force_point(bench: RbcBench, name: Name, position: Detection) -> None:
    """Whatever the state of its routes."""
    named(bench.ground.points, "point", name)
    bench.ground.false_points[name] = position
    _report(bench)


@action("disaster area {name} is {state}", needs=_CBI)
def set_disaster(bench: RbcBench, name: Name, state: Literal["active", "quiet"]) -> None:
    named({area.name: area for area in bench.line.disaster_areas}, "disaster area", name)
    if state == "active":
        bench.ground.disasters.add(name)
    else:
        bench.ground.disasters.discard(name)
    _report(bench)


@action("the interlockings send {what}", needs=_CBI)
def withhold_status(bench: RbcBench, what: Literal["only life signs", "their status again"]) -> None:
    for cbi in bench.ground.cbis.values():
        cbi.life_signs_only = what == "only life signs"
        cbi.send(cbi.cyclic_message())
    bench.deliver()
