"""The RBC's power and units, its initialisation by the TSRS, its trackside links and its alarms."""

from typing import Annotated, Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.peer import Peer
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.rbc.arguments import Time, named, window_s
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.line import Line
from ctcs_protocol.line.elements import NAME_PATTERN
from ctcs_protocol.ports.base import UnitFailure
from ctcs_protocol.ports.rbc import CONTROL_UNIT, AlarmKind
from ctcs_protocol.trackside.messages import AlarmReport, TracksideMessage, TsrInitialise, TsrRefresh

_START_UP = ("power", "tsrs", "cbi", "radio")

PeerName = Annotated[
    str, Syntax(f"the (?:TSRS|CTC|CSM)|interlocking {NAME_PATTERN}", str, "the TSRS, CTC or CSM, or interlocking NAME")
]
Source = Annotated[
    str,
    Syntax(
        f"train [0-9]{{1,4}}|(?:interlocking|neighbour) {NAME_PATTERN}",
        str,
        "train N, interlocking NAME or neighbour NAME",
    ),
]
Alarm = Annotated[AlarmKind, one_of({f'"{kind}"': kind for kind in AlarmKind})]
Command = Annotated[type[TracksideMessage], one_of({"initialisation command": TsrInitialise, "refresh": TsrRefresh})]
Display = Literal["the maintenance unit", "the maintenance unit or the CTC"]


@action("the RBC is in service", needs=_START_UP)
def bring_into_service(bench: RbcBench) -> None:
    """Switches it on, and waits until the TSRS has initialised it."""
    if not bench.switch_on():
        raise Inconclusive(f"the RBC did not tell the TSRS that it is initialised; it said {bench.tsrs.status}")


@action("the RBC is {how}", needs=_START_UP)
def switch_on(bench: RbcBench, how: Literal["switched on", "restarted"]) -> None:
    """Gives it the time to come into service, whether it does or not. A restart cuts the power for 2 s."""
    bench.switch_on()


@action("both channels of the RBC's control unit {state}", needs=("units",))
def fail_control_unit(bench: RbcBench, state: Literal["fail", "are repaired"]) -> None:
    for channel in (0, 1):
        bench.send(UnitFailure(CONTROL_UNIT, channel, state == "fail"))


@action("channel {channel} of the RBC's control unit {state}", needs=("units",))
def fail_channel(bench: RbcBench, channel: Literal["1", "2"], state: Literal["fails", "is repaired"]) -> None:
    bench.send(UnitFailure(CONTROL_UNIT, int(channel) - 1, state == "fails"))
    bench.deliver()


@action("the RBC is in service as number {nid_rbc} of region {nid_c}", needs=(*_START_UP, "line-data"))
def renumber(bench: RbcBench, nid_rbc: int, nid_c: int) -> None:
    """Its line data is loaded again, with this NID_RBC and NID_C for its own area."""
    own = bench.declared.own_area
    if not (0 <= nid_rbc < 2**14 - 1 and 0 <= nid_c < 2**10):
        raise UserError("NID_RBC must be below 16383 and NID_C below 1024")
    renumbered = own.model_copy(update={"nid_rbc": nid_rbc, "nid_c": nid_c})
    fields = {name: getattr(bench.line, name) for name in Line.model_fields}
    bench.load_line(
        Line(**fields | {"rbcs": [renumbered if each is own else each for each in bench.line.rbcs]}), own.name
    )
    bring_into_service(bench)


@action("the TSRS withholds its {command}", needs=("tsrs",))
def withhold(bench: RbcBench, command: Command) -> None:
    """The refresh is the list of TSRs in force, which comes before the initialisation command."""
    bench.tsrs.withheld.add(command)


@action("the TSRS completes the initialisation", needs=("tsrs",))
def complete_initialisation(bench: RbcBench) -> None:
    bench.tsrs.withheld.clear()
    bench.run_until(bench.tsrs.is_initialised, 2 * (bench.declared.trackside_cycle_s + bench.response_s))


@action("the link from {peer} {change}")
def change_link(bench: RbcBench, peer: PeerName, change: Literal["falls silent", "is restored"]) -> None:
    """The silence begins with one last message."""
    if change == "falls silent":
        _peer(bench, peer).fall_silent()
    else:
        _peer(bench, peer).resume()
    bench.deliver()


@check("{display} shows the alarm {kind}[ about {source}][ within {limit}]", needs=("maintenance",))
def alarm_is_shown(
    bench: RbcBench, display: Display, kind: Alarm, source: Source | None = None, limit: Time | None = None
) -> None:
    """It must have been raised since the stimulus."""

    def raised() -> bool:
        return any(_changes(bench, display, kind, source, new_only=True))

    bench.check_within(f'alarm "{kind}"', "raised", raised, window_s(bench, limit), lambda: _describe(raised()))


@check("{display} does not show the alarm {kind}[ about {source}] for {duration}", needs=("maintenance",))
def alarm_is_not_shown(
    bench: RbcBench, display: Display, kind: Alarm, duration: Time, source: Source | None = None
) -> None:
    def raised() -> bool:
        standing = _changes(bench, display, kind, source, new_only=False)[-1:]
        return any(standing) or any(_changes(bench, display, kind, source, new_only=True))

    what = f'alarm "{kind}"'
    bench.check_holds(what, "not raised", lambda: not raised(), duration.of(bench), lambda: _describe(raised()))


def source_name(bench: RbcBench, source: str) -> str:
    """As an alarm or the log gives it."""
    word, name = source.split()
    return str(bench.trains[int(name)].engine_id) if word == "train" else name


def _peer(bench: RbcBench, text: str) -> Peer:
    return named({peer.name: peer for peer in bench.peers.values()}, "link to", text.split()[1])


def _describe(raised: bool) -> str:
    return "raised" if raised else "not raised"


def _changes(bench: RbcBench, display: Display, kind: AlarmKind, source: str | None, new_only: bool) -> list[bool]:
    """True for each raising of the alarm, and false for each clearing."""
    name = source and source_name(bench, source)
    alarms = [(each.kind, each.source, each.active) for at, each in bench.alarms if not new_only or bench.is_new(at)]
    if display.endswith("CTC"):
        alarms += [(each.kind, each.source, each.active) for each in bench.ctc.received(AlarmReport)]
    return [active for its_kind, its_source, active in alarms if its_kind == kind and name in (None, its_source)]
