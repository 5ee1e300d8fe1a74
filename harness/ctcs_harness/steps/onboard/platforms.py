"""The DMI's platform side icon."""

from itertools import pairwise

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.onboard.expectations import Expectation, Shows, display
from ctcs_harness.steps.onboard.observations import observation
from ctcs_harness.steps.registry import check
from ctcs_protocol.errors import UserError
from ctcs_protocol.ports.dmi import DmiPlatform
from ctcs_protocol.ports.dmi_terms import Side

_DMI = ("dmi",)
_RATE_TOLERANCE = 0.2
_STEADY_PERIODS = 3


def _lit_side(bench: OnboardBench) -> Side | None:
    icon = bench.outputs.latest(DmiPlatform)
    return icon.side if icon else None


@observation("the DMI {shows} the platform icon[ on the {side}]", needs=_DMI)
def shows_icon(bench: OnboardBench, shows: Shows, side: Side | None = None) -> Expectation:
    """With no side named, on either."""
    return display(
        f"the {side or 'left or right'} platform icon",
        shows,
        lambda: _lit_side(bench) in ((side,) if side else tuple(Side)),
        lambda: f"the {_lit_side(bench)} icon" if _lit_side(bench) else "no icon",
    )


@check("the platform icon flashes {count} times at {hz} Hz on the {side}, and then stays lit", needs=_DMI)
def icon_flashes(bench: OnboardBench, count: int, hz: float, side: Side) -> None:
    """A flash is the icon lit and then dark. The mean period may be 20% off, and the bench's tick."""
    if not count or not hz:
        raise UserError("an icon cannot flash 0 times, or at 0 Hz")
    bench.run_for(bench.response_s + (count * (1 + _RATE_TOLERANCE) + _STEADY_PERIODS) / hz)
    drawn = [
        (one.time_ms, one.event.side) for one in bench.outputs.since_stimulus() if isinstance(one.event, DmiPlatform)
    ]
    changes = [now for before, now in pairwise([(0, None), *drawn]) if now[1] != before[1]]
    sides, expected = [shown or "dark" for _, shown in changes], [side, "dark"] * count + [side]
    bench.check("the platform icon", ", ".join(expected), ", ".join(sides) or "never lit", sides == expected)
    period_s = (changes[-1][0] - changes[0][0]) / 1000 / count
    slack_s = _RATE_TOLERANCE / hz + bench.tick_ms / 1000 / count
    bench.check_range("the period of a flash", period_s, 1 / hz - slack_s, 1 / hz + slack_s, "s")
