"""Behaviour that shows what an onboard has stored: cycles, past balise groups, and values that need no typing."""

from typing import Literal

from ctcs_harness.bench.onboard import OnboardBench, moves
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.bench.onboard.rbc import position_in
from ctcs_harness.steps.onboard.amounts import Time
from ctcs_harness.steps.onboard.dmi_planning import doubt_m
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.missions import MISSION_PORTS
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.terms import RbcNumber
from ctcs_harness.steps.onboard.uplink import ReportedMode, Uplink
from ctcs_harness.steps.registry import action, check
from ctcs_protocol.errors import Inconclusive
from ctcs_protocol.language.codes import ModeCode
from ctcs_protocol.language.units import metres
from ctcs_protocol.ports.dmi import DmiDataView
from ctcs_protocol.ports.dmi_terms import Entry
from ctcs_protocol.ports.radio import RegistrationRequest

_RADIO = ("radio",)
_PERIODS_TIMED = 2
_GROUP_DISTANCE_M = 30


@check("the onboard sends {kind}[ to {rbc}] every {period}", needs=_RADIO)
def sends_every(bench: OnboardBench, kind: Uplink, period: Time, rbc: RbcNumber | None = None) -> None:
    """After the response time, two periods in a row are timed, together to within the response time."""
    bench.settle()
    period_s, times_s = period.of(bench), []

    def matches(sighting: Sighting) -> object:
        return sighting.message and sighting.rbc and rbc in (None, sighting.rbc) and kind.test(sighting.message)

    following = bench.outputs.watch(matches, from_now=True)
    for _ in range(_PERIODS_TIMED + 1):
        bench.check_within(
            "the messages sent",
            kind.name,
            following,
            period_s + bench.response_s,
            lambda: kind.name if following() else "none",
        )
        if sighting := following():
            sighting.taken = True
            times_s.append(sighting.time_ms / 1000)
    due_s = _PERIODS_TIMED * period_s
    took_s = times_s[-1] - times_s[0]
    bench.check_range(f"two periods of {kind.name}", took_s, due_s - bench.response_s, due_s + bench.response_s, "s")


@observation("the onboard reports where the train stands[ in mode {mode}]", needs=(*_RADIO, "odometry"))
def reports_place(bench: OnboardBench, mode: ReportedMode | None = None) -> Expectation:
    """A position report names the last linked group, and the front's distance from it."""
    group = bench.track.last_linked_group(bench.antenna_m)
    if group is None:
        raise Inconclusive("the train has passed no linked balise group")
    ahead_m = bench.train.front_m - group.location_m

    def matches(sighting: Sighting) -> bool:
        report = position_in(sighting.message) if sighting.message else None
        if report is None or report["NID_LRBG"] != group.id or mode not in (None, report["M_MODE"]):
            return False
        return abs(metres(report["D_LRBG"], report["Q_SCALE"]) - ahead_m) <= doubt_m(bench)

    def describe(sighting: Sighting) -> str | None:
        report = position_in(sighting.message) if sighting.message else None
        if report is None:
            return None
        distance_m = metres(report["D_LRBG"], report["Q_SCALE"])
        return f"{distance_m:.0f} m from group {report['NID_LRBG']} in {ModeCode(report['M_MODE']).name}"

    return moment(bench, "the positions reported", f"about {ahead_m:.0f} m from group {group.id}", matches, describe)


@action("the train passes {count} added linked balise groups", needs=(*_RADIO, "odometry", "balise"))
def passes_groups(bench: OnboardBench, count: int) -> None:
    """They are laid some 30 m apart, and the onboard reports each of them. No linking may be in use."""
    for _ in range(count):
        _pass_linked_group(bench)


def _pass_linked_group(bench: OnboardBench) -> None:
    group = bench.track.new_group(bench.track.clear_place_m(bench.antenna_m + _GROUP_DISTANCE_M / 2))
    group.linked = True
    bench.track.lay(group)
    moves.run_to(bench, group.last_met_m + bench.declared.balise_antenna_m)
    bench.reach("a position report from the added group", lambda: bench.rbc.lrbg is group, 2 * bench.response_s)


@action("the driver answers the DMI from now on, except for the {entry}", needs=MISSION_PORTS)
def answers_all_but(bench: OnboardBench, entry: Entry) -> None:
    """Returns at once, so that a check can judge whether the DMI ever asks for it."""
    bench.driver.withheld = entry
    bench.driver.start_answering()


@observation("the {area} no longer holds the usual {entry}", needs=("dmi",))
def has_forgotten(bench: OnboardBench, area: Literal["entry field", "data view"], entry: Entry) -> Expectation:
    """The DMI asks for that entry, or has answered the view data key, and shows another value or none."""
    outputs, usual = bench.outputs, bench.driver.answers[entry]

    def shown() -> str | None:
        if area == "entry field":
            return (outputs.dialogue.offered or "") if outputs.dialogue.asks_for is entry else None
        views = [one.event for one in outputs.since_stimulus() if isinstance(one.event, DmiDataView)]
        return dict(views[-1].values).get(entry, "") if views else None

    def observed() -> str:
        return f"no {area}" if shown() is None else f'"{shown()}"'

    return Expectation(f"the {entry} in the {area}", f'not "{usual}"', lambda: shown() not in (None, usual), observed)


@check("the onboard has not registered with a network other than {network_id}", needs=_RADIO)
def keeps_to_network(bench: OnboardBench, network_id: str) -> None:
    """Since the stimulus."""
    events = (sighting.event for sighting in bench.outputs.since_stimulus())
    others = {event.network_id for event in events if isinstance(event, RegistrationRequest)} - {network_id}
    bench.check("other networks asked for", "none", ", ".join(sorted(others)) or "none", not others)
