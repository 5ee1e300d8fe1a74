"""What the report needs in order to draw a line."""

from ctcs_harness.balise_data.network import Network
from ctcs_reports.line_drawing import ROW_M, DrawnMark, DrawnSpan, LineDrawing

_POSTS_IN_A_ROW = 5
_MAX_POSTS = 10_000


def drawing_of(line: Network) -> LineDrawing:
    survey = line.survey
    tracks = [DrawnSpan(track, *run) for track, runs in line.runs.items.items() for run in runs]
    tracks += [
        DrawnSpan(track, metres[0], metres[-1])
        for track, metres in line.groups.metres.items()
        if track not in line.runs.items
    ]
    step_m = ROW_M // _POSTS_IN_A_ROW
    first, last = int(min(each.from_m for each in tracks) // step_m), int(max(each.to_m for each in tracks) // step_m)
    return LineDrawing(
        name=survey.name,
        tracks=tuple(tracks),
        groups=tuple(
            DrawnMark(
                str(group),
                group.track,
                group.at_m,
                f"{'/'.join(group.roles)} {line.chainage.name(group.at_m)}",
                bool(group.switchable),
            )
            for group in line.group.values()
        ),
        signals=tuple(DrawnMark(s.name, s.track, s.at_m, s.kind, s.way > 0) for s in survey.signals or ()),
        areas=(
            *(DrawnSpan(each.name, each.from_m, each.to_m) for each in survey.stations or ()),
            *dict.fromkeys(DrawnSpan("neutral", each.from_m, each.to_m) for each in survey.neutral_sections or ()),
            *(DrawnSpan(_border_name(each.kind), each.at_m, each.at_m) for each in survey.borders or ()),
        ),
        posts=tuple(
            DrawnMark(line.chainage.name(count * step_m), "", count * step_m)
            for count in range(first, min(last + 1, first + _MAX_POSTS))
        ),
    )


def _border_name(kind: str) -> str:
    return {"rbc": "RBC border", "re-entry": kind}.get(kind) or f"CTCS-{kind.replace('-', '/')}"
