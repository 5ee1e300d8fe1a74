"""The CTCS-2 line, and the ways into the CTCS-2 modes. A step that changes the line equips it first."""

from typing import Annotated, Literal

from ctcs_harness.bench.onboard import OnboardBench, ctcs2_routes
from ctcs_harness.bench.onboard.blocks import LAST_SIGNAL, Aspect, BlockLine, SignalKind
from ctcs_harness.bench.onboard.line_groups import LineData, LineGroups
from ctcs_harness.steps.onboard.amounts import Distance
from ctcs_harness.steps.onboard.missions import MISSION_PORTS
from ctcs_harness.steps.onboard.places import Place, mark_span
from ctcs_harness.steps.onboard.sending import Nth, nth_group
from ctcs_harness.steps.onboard.terms import Code
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.registry import action
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.dmi_terms import CarrierGroup, Mode

_RAILS = ("track-circuit",)
_LINE = (*_RAILS, "balise", "odometry")
_MISSION = (*(port for port in MISSION_PORTS if port != "radio"), *_RAILS)
_DEFAULT_COUNT = 252  # M_MCOUNT of a switchable balise that has lost its LEU

Reaction = Annotated[int, one_of({"the emergency brake": 0, "the service brake": 1, "no reaction": 2})]
Signal = Annotated[int, Syntax("signal [1-9][0-9]?", lambda text: int(text.split()[1]), f"signal 1 to {LAST_SIGNAL}")]


def _line(bench: OnboardBench) -> BlockLine:
    bench.circuits.equip()
    return bench.circuits.line


def _groups(bench: OnboardBench) -> LineGroups:
    bench.circuits.equip()
    return bench.circuits.groups


@action("the train stands in CTCS-2 {mode}", needs=_MISSION)
def stands_in(bench: OnboardBench, mode: Mode) -> None:
    """From power-up, with the down carriers selected. CO is entered under HB, and OS under HU.

    FS equips the line, and ends in block 0 with the rear past the first group. No other mode moves the train.
    """
    ctcs2_routes.reach(bench, mode)


@action("the train runs at {kmh} km/h in CTCS-2 {mode}", needs=_MISSION)
def runs_in(bench: OnboardBench, kmh: int, mode: Mode) -> None:
    """As for a standing train. The driver then holds the speed."""
    ctcs2_routes.reach(bench, mode, kmh)


@action("the line is equipped for CTCS-2[ up to {kmh} km/h]", needs=_LINE)
def line_is_equipped(bench: OnboardBench, kmh: int = 300) -> None:
    """Blocks of 1000 m on the down carriers, with signal 1 at 820 m. Every signal is clear, so the code is L5.

    Each block's group, 200 m after its signal, describes ten blocks, links three groups and gives 12 km of TSR
    information. Sets signals 0 to 99, and keeps the start and the end of the block at those of the front.
    """
    _groups(bench).top_kmh = kmh


@action("{signal} is {aspect}", needs=_LINE)
def signal_shows(bench: OnboardBench, signal: Signal, aspect: Aspect) -> None:
    """The codes before it follow. A block behind a signal at stop is occupied, and carries no code.

    A side route (UU, 45 km/h), a fast one (UUS, 80 km/h) or call-on (HB) makes it a home signal. The route has an
    uncoded throat of 400 m, and ends at a starter signal that is at stop until a step clears it.
    """
    line = _line(bench)
    line.aspects[signal] = aspect
    if aspect not in (Aspect.CLEAR, Aspect.STOP):
        signal_is(bench, signal, line.kinds.get(signal, SignalKind.HOME))
        signal_is(bench, signal + 1, SignalKind.EXIT)
        line.aspects.setdefault(signal + 1, Aspect.STOP)
    bench.circuits.refresh()


@action("{signal} is {kind}", needs=_LINE)
def signal_is(bench: OnboardBench, signal: Signal, kind: SignalKind) -> None:
    """A home or exit signal has a switchable group 35 or 25 m before it: an absolute stop, or its route's data."""
    _line(bench).kinds[signal] = kind
    if kind is not SignalKind.BLOCK:
        _groups(bench).lay_at(signal)


@action("the block behind {signal} has three track circuits, with {dividers} between them", needs=_LINE)
def block_is_divided(bench: OnboardBench, signal: Signal, dividers: Literal["no signals", "shunting signals"]) -> None:
    """The joints lie 350 m and 700 m behind the signal. All three carry the block's code, on alternate carriers."""
    _line(bench).divided_blocks[signal] = dividers == "shunting signals"
    bench.circuits.refresh()


@action("the route behind {signal} allows {kmh} km/h", needs=_LINE)
def route_allows(bench: OnboardBench, signal: Signal, kmh: int) -> None:
    """For a side route over a large turnout."""
    _groups(bench).route_kmh[signal] = kmh


@action("the balise group of {signal} {defect}", needs=_LINE)
def signal_group_fails(
    bench: OnboardBench, signal: Signal, defect: Literal["is missing", "sends its default telegram"]
) -> None:
    group = _groups(bench).at_signals.get(signal)
    if group is None:
        raise UserError(f"no earlier step has made signal {signal} a home or a starter signal")
    if defect == "is missing":
        group.silent = set(range(group.balises))
    else:
        group.before_reading = None
        group.change_header(M_MCOUNT=_DEFAULT_COUNT)


@action("the line is run in reverse from {first} to {last}", needs=_LINE)
def line_is_reversed(bench: OnboardBench, first: Signal, last: Signal) -> None:
    """The stretch is one block that carries 27.9 Hz, and the groups announce it in packet CTCS-3."""
    _line(bench).reverse_blocks = range(first, last)
    bench.circuits.refresh()


@action("the line has the {group} carriers from {signal}", needs=_LINE)
def line_has_carriers(bench: OnboardBench, group: CarrierGroup, signal: Signal) -> None:
    """In the rails, and in what the groups say of them."""
    _line(bench).carrier_groups[signal] = group
    bench.circuits.refresh()


@action("the line has a TSR of {kmh} km/h from {start} to {end}", needs=_LINE)
def line_has_restriction(bench: OnboardBench, kmh: int, start: Place, end: Place) -> None:
    """The groups send it in packet CTCS-2. Sets the start and the end of the TSR."""
    groups = _groups(bench)
    start_m, end_m = start.of(bench), end.of(bench)
    if end_m <= start_m or any(start_m < other[1] and other[0] < end_m for other in groups.restrictions):
        raise UserError("packet CTCS-2 cannot carry a TSR that has no length or overlaps another")
    groups.restrictions.append((start_m, end_m, kmh))
    mark_span(bench, "TSR", start_m, end_m)


@action("the {data} ends at {place}", needs=_LINE)
def data_ends(bench: OnboardBench, data: Literal["CTCS-2 line data", "TSR information"], place: Place) -> None:
    """No group describes anything beyond. Line data ends with a whole track circuit."""
    groups = _groups(bench)
    if data == "TSR information":
        groups.restrictions_end_m = place.of(bench)
    else:
        groups.described_end_m = place.of(bench)


@action("the balise groups {habit} {data}", needs=_LINE)
def groups_leave_out(bench: OnboardBench, habit: Literal["leave out", "again send"], data: LineData) -> None:
    left_out = _groups(bench).left_out
    (left_out.add if habit == "leave out" else left_out.discard)(data)


@action("the balise groups describe track sections from the next joint", needs=_LINE)
def groups_begin_at_joint(bench: OnboardBench) -> None:
    """D_SIGNAL is the distance to that joint. To begin with it is 0, so that the first group alone gives FS."""
    _groups(bench).from_next_joint = True


@action(
    "the balise groups link each other with {reaction} for a lost group[ and an accuracy of {accuracy_m} m]",
    needs=_LINE,
)
def groups_link(bench: OnboardBench, reaction: Reaction, accuracy_m: int = 5) -> None:
    """They ask for no reaction to begin with, and give an accuracy of 5 m."""
    groups = _groups(bench)
    groups.link_reaction, groups.link_accuracy_m = reaction, accuracy_m


@action("the {nth} balise group lies {distance} {side} its announced place", needs=_LINE)
def group_is_misplaced(bench: OnboardBench, nth: Nth, distance: Distance, side: Literal["before", "beyond"]) -> None:
    """Its own data is true for where it lies."""
    group = nth_group(bench, nth)
    group.location_m += distance.of(bench) * (1 if side == "beyond" else -1)
    bench.track.lay(group)


@action("the cab signal changes to {code}", needs=(*_RAILS, "dmi"))
def cab_signal_changes(bench: OnboardBench, code: Code) -> None:
    """The rails carry it from now on, and the step waits until the DMI shows it: a loss may take 4.8 s."""
    ctcs2_routes.change_code(bench, None if code == "none" else code)


@action("the rails carry a low frequency of {low_hz} Hz", needs=_RAILS)
def rails_carry_low_frequency(bench: OnboardBench, low_hz: float) -> None:
    bench.circuits.force_low_frequency(low_hz)


@action("the rails carry a carrier of {carrier_hz} Hz", needs=_RAILS)
def rails_carry_carrier(bench: OnboardBench, carrier_hz: int) -> None:
    """Whatever the groups say."""
    bench.circuits.force_carrier(carrier_hz)


@action("the rails follow the signals again", needs=_RAILS)
def rails_follow_signals(bench: OnboardBench) -> None:
    """Ends a code, a low frequency or a carrier that a step has put in the rails."""
    bench.circuits.force_carrier(None)
    bench.circuits.force_low_frequency(None)
