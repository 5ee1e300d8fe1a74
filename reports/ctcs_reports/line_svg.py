"""A line with its balise groups as SVG, in rows of equal length. Groups with findings stand out."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from markupsafe import Markup

from ctcs_reports.line_drawing import ROW_M, DrawnMark, DrawnSpan, LineDrawing

MAX_ROWS = 120
"""A longer line is drawn only where it has findings."""

_WIDTH, _LEFT, _TRACK_GAP, _HEAD = 1000, 50, 24, 36
_FINDINGS_IN_A_TIP = 5
_GROUP_NUMBER = re.compile(r"[0-9]{3}-[0-7]-[0-9]{2}-[0-9]{3}")
_STYLE = (
    ".line text{font:10px sans-serif;fill:#333}.line .t{stroke:#555;stroke-width:1.5}.line .p{stroke:#ddd}"
    ".line .a{fill:#e8eef6;stroke:#9ab}.line .s{fill:none;stroke:#287a3d}.line .g{fill:#fff;stroke:#222}"
    ".line .on{fill:#222}.line .fail{fill:#f8c9c4;stroke:#b3261e}.line .warning{fill:#ffe9ad;stroke:#9a6700}"
)


@dataclass(frozen=True)
class GroupFinding:
    verdict: str
    clause: str
    text: str


def by_group(findings: Iterable[GroupFinding]) -> dict[str, list[GroupFinding]]:
    """A finding about a group begins with its number. Failures come first."""
    found = defaultdict(list)
    for finding in sorted(findings, key=lambda finding: finding.verdict != "fail"):
        if number := _GROUP_NUMBER.match(finding.text):
            found[number[0]].append(finding)
    return found


def line_svg(drawing: LineDrawing, findings: Mapping[str, list[GroupFinding]]) -> Markup:
    groups, signals, posts = (_by_row(marks) for marks in (drawing.groups, drawing.signals, drawing.posts))
    rows = sorted(groups)
    if len(rows) > MAX_ROWS:
        rows = [row for row in rows if any(group.name in findings for group in groups[row])][:MAX_ROWS] or rows[:1]
    parts: list[Markup] = []
    top = 0
    for row in rows:
        tracks, areas = (_within(spans, row) for spans in (drawing.tracks, drawing.areas))
        names = dict.fromkeys([*(span.name for span in tracks), *(group.track for group in groups[row])])
        levels = {name: top + _HEAD + _TRACK_GAP * index for index, name in enumerate(names)}
        bottom = top + _HEAD + _TRACK_GAP * len(levels)
        parts += _background(row, top, bottom, areas, posts[row])
        parts += _tracks(row, levels, tracks, signals[row])
        parts += (_group(group, _x(row, group.at_m), levels[group.track], findings) for group in groups[row])
        top = bottom + 12
    frame = '<svg xmlns="http://www.w3.org/2000/svg" class="line" role="img" aria-label="{}" viewBox="0 0 {} {}">'
    head = Markup(frame).format(drawing.name, _WIDTH + 2 * _LEFT, top)
    paper = Markup('<style>{}</style><rect width="100%" height="100%" fill="#fff"/>').format(Markup(_STYLE))
    return Markup("\n").join([head, paper, *parts, Markup("</svg>")])


def _by_row(marks: Iterable[DrawnMark]) -> dict[int, list[DrawnMark]]:
    rows = defaultdict(list)
    for mark in marks:
        rows[int(mark.at_m // ROW_M)].append(mark)
    return rows


def _within(spans: Iterable[DrawnSpan], row: int) -> list[DrawnSpan]:
    start_m = row * ROW_M
    return [s for s in spans if s.from_m < start_m + ROW_M and (s.to_m > start_m or s.from_m >= start_m)]


def _x(row: int, at_m: float) -> float:
    return round(_LEFT + _WIDTH * min(1, max(0, at_m / ROW_M - row)), 1)


def _background(row: int, top: int, bottom: int, areas: list[DrawnSpan], posts: list[DrawnMark]) -> Iterator[Markup]:
    for post in posts:
        shape = '<path class="p" d="M{0} {1}V{2}"/><text x="{0}" y="{3}">{4}</text>'
        yield Markup(shape).format(_x(row, post.at_m), top + 12, bottom - 8, bottom + 2, post.name)
    for area in areas:
        left = _x(row, area.from_m)
        shape = '<rect class="a" x="{0}" y="{1}" width="{2:.1f}" height="{3}"/><text x="{0}" y="{4}">{5}</text>'
        width = max(1, _x(row, area.to_m) - left)
        yield Markup(shape).format(left, top + 16, width, bottom - top - 26, top + 13, area.name)


def _tracks(row: int, levels: dict[str, int], tracks: list[DrawnSpan], signals: list[DrawnMark]) -> Iterator[Markup]:
    for name, y in levels.items():
        yield Markup('<text x="4" y="{}">{}</text>').format(y + 3, name)
    for span in tracks:
        shape = '<path class="t" d="M{} {}H{}"/>'
        yield Markup(shape).format(_x(row, span.from_m), levels[span.name], _x(row, span.to_m))
    for signal in (signal for signal in signals if signal.track in levels):
        shape = '<path class="s" d="M{} {}v-11l{} 3l{} 3"><title>{} ({})</title></path>'
        point = 5 if signal.flag else -5
        yield Markup(shape).format(_x(row, signal.at_m), levels[signal.track], point, -point, signal.name, signal.note)


def _group(group: DrawnMark, x: float, y: int, findings: Mapping[str, list[GroupFinding]]) -> Markup:
    own = findings.get(group.name, [])
    tip = "\n".join([f"{group.name} {group.note}", *(f"{f.clause} {f.text}" for f in own[:_FINDINGS_IN_A_TIP])])
    shape = '<path class="g{}" d="M{} {}l4 8h-8z"><title>{}</title></path>'
    mark = Markup(shape).format(" on" if group.flag else "", x, y + 1, tip)
    if not own:
        return mark
    ring = '<a href="#{}"><circle class="{}" cx="{}" cy="{}" r="9"><title>{}</title></circle>{}</a>'
    return Markup(ring).format(own[0].clause, own[0].verdict, x, y + 6, tip, mark)
