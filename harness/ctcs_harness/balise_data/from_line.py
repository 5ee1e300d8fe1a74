"""The tables that a line file implies."""

from collections.abc import Iterator
from dataclasses import replace

from ctcs_harness.balise_data import survey
from ctcs_harness.balise_data.chainage import Chainage, Count
from ctcs_harness.balise_data.survey import Border, GivenTelegram, Settings, Stretch, Survey
from ctcs_harness.wayside import every_telegram
from ctcs_protocol.line import Block, Direction, Line, Section


def survey_of(line: Line) -> Survey:
    circuits = {name: list(_circuits(line, section)) for name, section in line.section.items()}
    design = line.design.model_dump() if line.design else {}
    return Survey(
        name=line.name,
        balises=tuple(_balises(line)),
        signals=tuple(_signals(line)),
        sections=tuple(circuit for of_section in circuits.values() for circuit in of_section),
        speeds=tuple(Stretch(track, s.from_m, s.to_m, s.speed_kmh) for s in line.speeds for track in s.tracks),
        gradients=tuple(Stretch("", slope.from_m, slope.to_m, slope.permille) for slope in line.gradients),
        neutral_sections=tuple(Stretch(track, a.from_m, a.to_m) for a in line.neutral_sections for track in a.tracks),
        routes=tuple(_routes(line, circuits)),
        stations=tuple(survey.Station(s.name, s.kind, s.from_m, s.to_m, s.tracks) for s in line.stations),
        borders=tuple(_borders(line)),
        chainage=_chainage(line),
        settings=Settings(level=None if line.level_borders or line.ctcs0_borders else 3, **design),
    )


def survey_as_sent(line: Line) -> Survey:
    """With the telegrams that the bench sends on the line."""
    telegrams = tuple(
        GivenTelegram(sent.data, line.name, (sent.group.id, sent.index), sent.state, sent.routes)
        for sent in every_telegram(line)
    )
    return replace(survey_of(line), telegrams=telegrams)


def _balises(line: Line) -> Iterator[survey.Balise]:
    for group in line.balise_groups:
        for index, at_m in enumerate(group.positions_m):
            switchable, label = index + 1 == group.switchable, group.labels[index] if group.labels else ""
            yield survey.Balise(group.id, index, group.track, at_m, switchable, group.roles, label, group.nominal.sign)


def _signals(line: Line) -> Iterator[survey.Signal]:
    """A line file implies a block marker at the end of each block."""
    yield from (survey.Signal(s.name, s.kind, s.track, s.at_m, s.direction.sign) for s in line.signals)
    taken = {(signal.track, signal.at_m) for signal in line.signals}
    normal = {interval.name: interval.normal_direction for interval in line.intervals}
    for block in line.blocks:
        direction = normal[block.interval]
        if (block.track, at_m := block.exit_m(direction)) not in taken:
            yield survey.Signal(f"{block.name}-end", "block", block.track, at_m, direction.sign)


def _station_track_kinds(line: Line) -> dict[str, str]:
    mains, points = {block.track for block in line.blocks}, {point.section for point in line.points}
    return {
        section.name: "points" if section.name in points else "main" if section.track in mains else "siding"
        for section in line.station_sections
    }


def _circuits(line: Line, section: Section) -> Iterator[survey.Section]:
    kind = "open-line" if isinstance(section, Block) else line.derived(_station_track_kinds)[section.name]
    for count, (from_m, to_m, carrier) in enumerate(section.circuits):
        name = f"{section.name}G{count + 1}" if section.joints_m else section.name
        yield survey.Section(name, kind, section.track, from_m, to_m, carrier)


def _routes(line: Line, circuits: dict[str, list[survey.Section]]) -> Iterator[survey.Route]:
    for route in line.routes:
        way = line.signal[route.signal].direction.sign
        names = tuple(circuit.name for name in route.sections for circuit in circuits[name][::way])
        yield survey.Route(route.name, route.signal, names, route.speed_kmh, route.turnout)


def _borders(line: Line) -> Iterator[Border]:
    yield from (Border("2-3" if b.into_ctcs3 is Direction.DOWN else "3-2", b.at_m) for b in line.level_borders)
    yield from (Border("0-2" if b.into_ctcs2 is Direction.DOWN else "2-0", b.at_m) for b in line.ctcs0_borders)
    yield from (Border("re-entry", point.at_m, way=point.direction.sign) for point in line.reentry_points)
    meeting = {area.to_m for area in line.rbcs} & {area.from_m for area in line.rbcs}
    yield from (Border("rbc", at_m) for at_m in sorted(meeting))


def _chainage(line: Line) -> Chainage:
    counts: list[Count] = []
    for entry in line.chainage:
        count = Count(entry.at_m, entry.post_m, entry.system)
        if not counts or (count.system, count.post_m - count.at_m) != (counts[-1][2], counts[-1][1] - counts[-1][0]):
            counts.append(count)
    return Chainage(tuple(counts)) if counts else Chainage()
