"""The text that says on which side the platform is."""

from ctcs_harness.steps.onboard.information.orders import plain_text
from ctcs_harness.steps.onboard.information.vocabulary import Draft, information
from ctcs_harness.steps.onboard.places import Place, mark_span
from ctcs_protocol.ports.dmi_terms import Side

_DEFAULT_LENGTH_M = 1000


@information("a platform on the {side}[ from {start}][ to {end}]")
def platform(draft: Draft, side: Side, start: Place | None = None, end: Place | None = None) -> None:
    """The declared text in packet 72, by default for 1000 m from the group. Sets the text's start and end."""
    bench, frame = draft.bench, draft.frame
    start_m = start.of(bench) if start else frame.origin_m
    end_m = end.of(bench) if end else start_m + _DEFAULT_LENGTH_M
    mark_span(bench, "text", start_m, end_m)
    plain_text(draft, bench.declared.left_platform_text if side is Side.LEFT else bench.declared.right_platform_text)
    draft.packets[-1].values.update(frame.scaled(D_TEXTDISPLAY=frame.ahead_m(start_m), L_TEXTDISPLAY=end_m - start_m))
