"""What the RBC tells the maintenance unit, the CTC and the CSM of its own state."""

from typing import Annotated, Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.peer import Peer
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.rbc.arguments import Time, window_s
from ctcs_harness.steps.rbc.links import connected_peer
from ctcs_harness.steps.registry import check
from ctcs_protocol.errors import UserError
from ctcs_protocol.line.elements import NAME_PATTERN
from ctcs_protocol.ports.rbc import CONTROL_UNIT, AlarmKind
from ctcs_protocol.trackside.messages import AlarmReport, EquipmentStatus

Source = Annotated[
    str,
    Syntax(
        f"train [0-9]{{1,4}}|(?:interlocking|neighbour) {NAME_PATTERN}",
        str,
        "train N, interlocking NAME or neighbour NAME",
    ),
]
Alarm = Annotated[AlarmKind, one_of({f'"{kind}"': kind for kind in AlarmKind})]
Display = Literal["the maintenance unit", "the maintenance unit or the CTC"]
Monitor = Literal["the CTC", "the CSM"]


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


@check("{monitor} is told of the alarm {kind}[ within {limit}]")
def told_of_alarm(bench: RbcBench, monitor: Monitor, kind: Alarm, limit: Time | None = None) -> None:
    peer = _monitor(bench, monitor)

    def raised() -> list[str]:
        return [each.kind.value for each in peer.received(AlarmReport) if each.active]

    bench.check_within(
        f"alarms to {monitor}", kind, lambda: kind in raised(), window_s(bench, limit), lambda: str(raised())
    )


@check("{monitor} is told that {count} of the control unit's two channels work[s]")
def told_of_channels(bench: RbcBench, monitor: Monitor, count: int) -> None:
    peer = _monitor(bench, monitor)

    def working() -> list[int]:
        return [sum(each.units.get(CONTROL_UNIT, ())) for each in peer.received(EquipmentStatus)[-1:]]

    limit_s = bench.declared.trackside_cycle_s + bench.response_s
    bench.check_within(
        f"channels reported to {monitor}", str([count]), lambda: working() == [count], limit_s, lambda: str(working())
    )


def source_name(bench: RbcBench, source: str) -> str:
    """As an alarm or the log gives it."""
    word, name = source.split()
    return str(bench.trains[int(name)].engine_id) if word == "train" else name


def _describe(raised: bool) -> str:
    return "raised" if raised else "not raised"


def _changes(bench: RbcBench, display: Display, kind: AlarmKind, source: str | None, new_only: bool) -> list[bool]:
    """True for each raising of the alarm, and false for each clearing."""
    name = source and source_name(bench, source)
    alarms = [(each.kind, each.source, each.active) for at, each in bench.alarms if not new_only or bench.is_new(at)]
    if display.endswith("CTC"):
        alarms += [(each.kind, each.source, each.active) for each in bench.ctc.received(AlarmReport)]
    return [active for its_kind, its_source, active in alarms if its_kind == kind and name in (None, its_source)]


def _monitor(bench: RbcBench, monitor: Monitor) -> Peer:
    if monitor == "the CSM" and bench.csm is None:
        raise UserError("only a type B RBC has a link to the CSM")
    return connected_peer(bench, monitor)
