"""What a position report says, held against where the train really is."""

from typing import Annotated

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.bench.onboard.balises import BaliseGroup
from ctcs_harness.bench.onboard.outputs import Sighting
from ctcs_harness.bench.onboard.rbc import position_in
from ctcs_harness.steps.onboard.expectations import Expectation, moment
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.onboard.places import Place
from ctcs_harness.steps.onboard.tolerances import doubt_m
from ctcs_harness.steps.onboard.uplink import ReportedMode
from ctcs_harness.steps.phrases import one_of
from ctcs_harness.steps.registry import check
from ctcs_protocol.errors import Inconclusive, UserError
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import Down, DownPacket, ModeCode, Orientation, QDir, QScale
from ctcs_protocol.language.units import metres, split_group_id

_RADIO = ("radio", "odometry")
_DETECTION_M = 1
_REPORT_NOW = {"Q_SCALE": QScale.ONE_M, "T_CYCLOC": 255, "D_CYCLOC": 32767, "M_LOC": 0, "locations": []}

Happens = Annotated[bool, one_of({"reports": True, "does not report": False})]


def _position(sighting: Sighting) -> Packet | None:
    return position_in(sighting.message) if sighting.message else None


def _group_at(bench: OnboardBench, place: Place) -> BaliseGroup:
    location_m = place.of(bench)
    if near := bench.track.groups_between(location_m - 1, location_m + 1):
        return near[0]
    raise UserError(f"no balise group lies at {location_m:.0f} m")


def _describe(sighting: Sighting) -> str | None:
    position = _position(sighting)
    return f"a report from group {split_group_id(position['NID_LRBG'])[1]}" if position else None


def _ask_for_report(bench: OnboardBench) -> tuple[Sighting, Packet]:
    """Packet 58 with M_LOC = 0 asks for one at once."""
    first = bench.outputs.watch(_position, from_now=True)
    bench.rbc.send(Down.GENERAL, Packet(DownPacket.POSITION_REPORT_PARAMETERS, {"Q_DIR": QDir.BOTH, **_REPORT_NOW}))
    bench.reach("the position report that was asked for", first, bench.response_s)
    sighting = first()
    position = _position(sighting) if sighting else None
    assert sighting and position
    return sighting, position


@observation("the onboard {happens} its position from the group at {place}", needs=_RADIO)
def reports_from(bench: OnboardBench, happens: Happens, place: Place) -> Expectation:
    """That group is the report's LRBG."""
    group = _group_at(bench, place)

    def matches(sighting: Sighting) -> bool:
        position = _position(sighting)
        return position is not None and position["NID_LRBG"] == group.id

    return moment(bench, "the position reports", f"one from group {group.number}", matches, _describe, happens)


@check("the reported position is true to {percent}% of the distance from the group at {place}", needs=_RADIO)
def position_is_true(bench: OnboardBench, percent: float, place: Place) -> None:
    """The RBC asks for a report. Its LRBG, its three directions and its distance are checked.

    A metre is allowed for finding the balise, half a step for rounding, and a response time for the report's age.
    """
    group, (sighting, position) = _group_at(bench, place), _ask_for_report(bench)
    bench.check("NID_LRBG", str(group.id), str(position["NID_LRBG"]), position["NID_LRBG"] == group.id)
    true_m, velocity_mps = sighting.front_m - group.location_m, sighting.velocity_mps
    forward = {"Q_DIRLRBG": True, "Q_DLRBG": true_m >= 0} | ({"Q_DIRTRAIN": velocity_mps > 0} if velocity_mps else {})
    for name, is_forward in forward.items():
        expected = Orientation(int(is_forward == group.nominal))
        bench.check(name, expected.name.lower(), Orientation(position[name]).name.lower(), position[name] == expected)
    slack_m = percent / 100 * abs(true_m) + _DETECTION_M + metres(1, position["Q_SCALE"]) / 2
    ends_m = abs(true_m), abs(true_m - velocity_mps * bench.response_s)
    reported_m = metres(position["D_LRBG"], position["Q_SCALE"])
    bench.check_range("D_LRBG", reported_m, min(ends_m) - slack_m, max(ends_m) + slack_m, "m")


@check("the reported confidence interval reaches between {least_m} and {most_m} m to each side", needs=_RADIO)
def confidence_interval_is(bench: OnboardBench, least_m: float, most_m: float) -> None:
    """The RBC asks for a report."""
    _, position = _ask_for_report(bench)
    for name in ("L_DOUBTOVER", "L_DOUBTUNDER"):
        bench.check_range(name, metres(position[name], position["Q_SCALE"]), least_m, most_m, "m")


@check("the speed shown is true to {error}{unit}", needs=("dmi", "odometry"))
def speed_is_true(
    bench: OnboardBench, error: float, unit: Annotated[bool, one_of({"%": True, " km/h": False})]
) -> None:
    """At a steady speed, after the response time, with half a km/h for rounding. The margin is what is left."""
    bench.settle()
    slack_kmh = 0.5 + (error / 100 * bench.speed_kmh if unit else error)
    shown = bench.outputs.speeds.speed_kmh
    bench.check("the speed", "shown", "not shown" if shown is None else "shown", shown is not None)
    bench.check_range("the speed shown", shown or 0, bench.speed_kmh - slack_kmh, bench.speed_kmh + slack_kmh, "km/h")


@observation("the onboard reports where the train stands[ in mode {mode}]", needs=_RADIO)
def reports_place(bench: OnboardBench, mode: ReportedMode | None = None) -> Expectation:
    """A position report names the last linked group, and the front's distance from it."""
    group = bench.track.last_linked_group(bench.antenna_m)
    if group is None:
        raise Inconclusive("the train has passed no linked balise group")
    ahead_m = bench.train.front_m - group.location_m

    def matches(sighting: Sighting) -> bool:
        report = _position(sighting)
        if report is None or report["NID_LRBG"] != group.id or mode not in (None, report["M_MODE"]):
            return False
        return abs(metres(report["D_LRBG"], report["Q_SCALE"]) - ahead_m) <= doubt_m(bench)

    def describe(sighting: Sighting) -> str | None:
        report = _position(sighting)
        if report is None:
            return None
        distance_m = metres(report["D_LRBG"], report["Q_SCALE"])
        return f"{distance_m:.0f} m from group {report['NID_LRBG']} in {ModeCode(report['M_MODE']).name}"

    return moment(bench, "the positions reported", f"about {ahead_m:.0f} m from group {group.id}", matches, describe)
