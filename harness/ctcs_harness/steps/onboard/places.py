"""Places on the track: counted from the train's front, or from a landmark that an earlier step has set."""

import re
from dataclasses import dataclass
from typing import Annotated

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.amounts import Amount
from ctcs_harness.steps.onboard.amounts import DISTANCE_PATTERN, read_amount
from ctcs_harness.steps.phrases import Syntax
from ctcs_protocol.errors import Inconclusive, UserError

_SPANS = "TSR|speed limit|gradient|call-on area|acknowledgement area|neutral section|track description|text"
_POINTS = "EoA|stop point|RBC border|level border|added balise group|last balise group|next balise group"
_LANDMARK = rf"the (?:start|end) of the (?:{_SPANS}|block|route)|the (?:{_POINTS})|mark [A-Z]|signal [0-9]{{1,2}}"
PLACE_PATTERN = (
    rf"here|(?:{DISTANCE_PATTERN}) (?:ahead|behind)|(?:(?:{DISTANCE_PATTERN}) (?:before|beyond) )?(?:{_LANDMARK})"
)
_PARTS = re.compile(r"(?:(.+) (ahead|behind|before|beyond) ?)?(.*)")


@dataclass(frozen=True)
class Location:
    offset: Amount
    sign: int
    landmark: str

    def of(self, bench: OnboardBench) -> float:
        return _find(self.landmark, bench) + self.sign * self.offset.of(bench)


def _find(landmark: str, bench: OnboardBench) -> float:
    if landmark in ("", "here"):
        return bench.train.front_m
    if landmark == "the next balise group":
        return next(bench.track.next_linked_groups(bench.antenna_m)).location_m
    if landmark == "the last balise group":
        if group := bench.track.last_linked_group(bench.antenna_m):
            return group.location_m
        raise Inconclusive("the train has passed no linked balise group")
    if landmark not in bench.marks:
        raise UserError(f"no earlier step has set {landmark}")
    return bench.marks[landmark]


def read_place(text: str) -> Location:
    parts = _PARTS.fullmatch(text)
    assert parts
    distance, side, landmark = parts.groups()
    return Location(read_amount(distance or "0 m"), -1 if side in ("behind", "before") else 1, landmark)


def mark_span(bench: OnboardBench, name: str, start_m: float, end_m: float) -> None:
    bench.marks[f"the start of the {name}"], bench.marks[f"the end of the {name}"] = start_m, end_m


Place = Annotated[Location, Syntax(PLACE_PATTERN, read_place, "a place")]
