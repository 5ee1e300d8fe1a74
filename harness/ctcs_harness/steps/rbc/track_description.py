"""Checks on the description of the track that comes with a train's MA."""

from typing import Literal

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.knowledge import value_at
from ctcs_harness.steps.rbc.arguments import Place, Time
from ctcs_harness.steps.registry import Table, check
from ctcs_protocol.errors import UserError

_RADIO = ("radio",)
_NEUTRAL_SECTION = 9  # M_TRACKCOND
_PROFILE_COLUMNS = ["at m", "gradient per mille", "speed km/h"]


@check("train {number} holds this track description:", needs=_RADIO)
def has_profiles(bench: RbcBench, number: int, table: Table) -> None:
    """The columns are `at m`, `gradient per mille` (positive uphill for the train) and `speed km/h`."""
    train = bench.trains[number]
    try:
        rows = [[int(cell) for cell in row] for row in table[1:]]
    except ValueError:
        rows = []
    if list(table[0]) != _PROFILE_COLUMNS or not rows:
        raise UserError(f"the table needs the columns {', '.join(_PROFILE_COLUMNS)}, and rows of whole numbers")
    for at_m, permille, kmh in rows:
        along = train.placed.heading.sign * at_m
        for what, wanted, profile in (
            ("gradient", permille, train.knowledge.gradients),
            ("speed", kmh, train.knowledge.speeds),
        ):
            found = value_at(profile, along)
            bench.check(f"{what} at {at_m} m", str(wanted), "none" if found is None else str(found), found == wanted)


@check("train {number} holds no {profile} for {place} for {duration}", needs=_RADIO)
def lacks_profile(
    bench: RbcBench, number: int, profile: Literal["gradients", "speeds"], place: Place, duration: Time
) -> None:
    """Whether or not its MA reaches there."""
    train = bench.trains[number]

    def found() -> int | None:
        return value_at(getattr(train.knowledge, profile), place.along(train))

    what = f"{profile} of {train} at {place.text}"
    bench.check_holds(what, "none", lambda: found() is None, duration.of(bench), lambda: str(found()))


@check("train {number} holds linking that fits the line[ and reaches beyond {place}]", needs=_RADIO)
def has_linking(bench: RbcBench, number: int, place: Place | None = None) -> None:
    """Each is at its place, with its orientation. There must be at least one ahead of the train, or of the place."""
    train = bench.trains[number]
    heading = train.placed.heading
    links = [link for link in train.knowledge.links if link.along > train.placed.front]
    counted = [link for link in links if place is None or link.along > place.along(train)]
    bench.check("linked groups ahead", "at least 1", str(len(counted)), counted)
    for link in links:
        group, what = bench.line.group.get(link.group_id), f"linked group {link.group_id}"
        observed = f"{heading.sign * link.along:g} m, {'nominal' if link.nominal else 'reverse'}"
        if group is None:
            bench.check(what, "a group of the line", observed, False)
        else:
            nominal = group.nominal is heading
            near = abs(link.along - heading.sign * group.at_m) <= bench.declared.location_tolerance_m
            expected = f"{group.at_m} m, {'nominal' if nominal else 'reverse'}"
            bench.check(what, expected, observed, near and link.nominal == nominal)


@check("train {number} holds a neutral section from {start} to {end}", needs=_RADIO)
def has_neutral_section(bench: RbcBench, number: int, start: Place, end: Place) -> None:
    """As a track condition with M_TRACKCOND = 9, in whatever message."""
    train = bench.trains[number]
    low, high, tolerance_m = start.along(train), end.along(train), bench.declared.location_tolerance_m

    def known() -> bool:
        return any(
            kind == _NEUTRAL_SECTION and abs(first - low) <= tolerance_m and abs(last - high) <= tolerance_m
            for first, last, kind in train.knowledge.conditions
        )

    def observed() -> str:
        spans = train.knowledge.conditions
        return "; ".join(f"{kind} from {abs(first):g} m to {abs(last):g} m" for first, last, kind in spans) or "none"

    expected = f"{_NEUTRAL_SECTION} from {abs(low):g} m to {abs(high):g} m"
    bench.check_within(f"track conditions of {train}", expected, known, bench.response_s, observed)
