"""The speed-distance plot of one scenario, as SVG."""

import html
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ctcs_reports.entries import Check
from ctcs_reports.trace import Sample
from ctcs_reports.wording import Wording

_WIDTH, _HEIGHT = 900, 380
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 876, 44, 290
_MIN_SPAN_M = 10

# The dashes keep the curves apart on a black and white print.
_CURVES = (
    ("ebi_kmh", ("EBI", "紧急制动干预"), "#c62828", "2 3"),
    ("sbi_kmh", ("SBI", "常用制动干预"), "#d98200", "7 3"),
    ("permitted_kmh", ("Permitted", "允许速度"), "#2e8b57", "14 3"),
    ("speed_kmh", ("Train", "列车速度"), "#17375e", "none"),
)
_BRAKES = (
    ("service_brake", "SB", ("Service brake", "常用制动"), "#d98200"),
    ("emergency_brake", "EB", ("Emergency brake", "紧急制动"), "#c62828"),
)


@dataclass(frozen=True)
class _Axis:
    ticks: tuple[float, ...]
    start_px: int
    end_px: int

    def __call__(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start_px + share * (self.end_px - self.start_px), 1)


def plot_svg(samples: Sequence[Sample], checks: Sequence[Check], language: str) -> str:
    """A train that never moves is plotted against time, since distance would show nothing."""
    words = Wording(language)
    positions = [sample.position_m for sample in samples]
    moved = max(positions) - min(positions) >= _MIN_SPAN_M

    def along(time_ms: int, position_m: float | None) -> float:
        return (position_m or 0) if moved else time_ms / 1000

    places = [along(sample.time_ms, sample.position_m) for sample in samples]
    speeds = [value for sample in samples for key, *_ in _CURVES if (value := getattr(sample, key)) is not None]
    x = _Axis(_ticks(min(places), max(places), 9), _LEFT, _RIGHT)
    y = _Axis(_ticks(0, max([10, *speeds]) * 1.04, 7), _BOTTOM, _TOP)
    columns = [x(place) for place in places]
    marks = [(x(along(c.time_ms, c.position_m)), c.held) for c in checks if not moved or c.position_m is not None]
    parts = [
        *_grid(x, y, words("Position (m)", "位置（米）") if moved else words("Time (s)", "时间（秒）")),
        *_brakes(samples, columns, words),
        *_curves(samples, columns, y, words),
        *(_mark(column, held) for column, held in dict.fromkeys(marks) if _LEFT <= column <= _RIGHT),
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" width="{_WIDTH}" height="{_HEIGHT}" '
        f'font-family="sans-serif" font-size="12" role="img"><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(parts)}</svg>"
    )


def _ticks(low: float, high: float, most: int) -> tuple[float, ...]:
    rough = max(high - low, 1) / most
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    first = math.floor(low / step)
    return tuple(number * step for number in range(first, max(math.ceil(high / step), first + 1) + 1))


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="#3e4852">{html.escape(text)}</text>'


def _grid(x: _Axis, y: _Axis, title: str) -> Iterator[str]:
    for tick in x.ticks:
        yield f'<path d="M{x(tick)} {_TOP}V{_BOTTOM + 38}" stroke="#e3e7eb"/>'
        yield _text(x(tick), _BOTTOM + 54, f"{tick:.8g}")
    for tick in y.ticks:
        yield f'<path d="M{_LEFT} {y(tick)}H{_RIGHT}" stroke="#e3e7eb"/>'
        yield _text(_LEFT - 6, y(tick) + 4, f"{tick:.8g}", "end")
    yield _text(_LEFT - 6, _TOP - 14, "km/h", "end")
    yield _text((_LEFT + _RIGHT) / 2, _HEIGHT - 14, title)


def _curves(
    samples: Sequence[Sample], columns: Sequence[float], y: Callable[[float], float], words: Wording
) -> Iterator[str]:
    for place, (key, title, colour, dashes) in enumerate(_CURVES):
        values = [getattr(sample, key) for sample in samples]
        path = ""
        for shown, stretch in groupby(zip(columns, values, strict=True), lambda point: point[1] is not None):
            if shown:
                path += "M" + " ".join(point for point, _ in groupby(f"{at},{y(value)}" for at, value in stretch))
        stroke = f'fill="none" stroke="{colour}" stroke-width="1.8" stroke-dasharray="{dashes}"'
        left = _LEFT + 10 + 205 * (len(_CURVES) - 1 - place)
        if path:
            yield f'<path class="{key}" d="{path}" {stroke}/><path d="M{left} 14h30" {stroke}/>'
        yield _text(left + 36, 18, words(*title) + ("" if path else " –"), "start")


def _brakes(samples: Sequence[Sample], columns: Sequence[float], words: Wording) -> Iterator[str]:
    for row, (key, label, title, colour) in enumerate(_BRAKES):
        top = _BOTTOM + 10 + 14 * row
        yield _text(_LEFT - 6, top + 9, label, "end")
        for applied, stretch in groupby(zip(columns, (getattr(s, key) for s in samples), strict=True), lambda p: p[1]):
            if applied:
                spread = [column for column, _ in stretch]
                box = f'x="{min(spread)}" y="{top}" width="{max(max(spread) - min(spread), 3):.1f}" height="10"'
                yield f'<rect class="{key}" {box} fill="{colour}"><title>{words(*title)}</title></rect>'


def _mark(column: float, held: bool) -> str:
    """A check's place: a green triangle if it held, and a red line through the plot if not."""
    if held:
        return f'<path d="M{column} {_TOP}l-4 -8h8z" fill="#2e8b57"/>'
    return f'<path class="missed" d="M{column} {_BOTTOM}V{_TOP}l-5 -10h10l-5 10" fill="#c62828" stroke="#c62828"/>'
