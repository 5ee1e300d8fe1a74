"""The kinds of argument that the RBC's steps share: names, places, modes, and amounts that may be declared."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Annotated, Literal, TypeVar

from ctcs_harness.bench.rbc import RbcBench
from ctcs_harness.bench.rbc.train import ScriptedTrain
from ctcs_harness.steps.amounts import DECLARED, NUMBER, TIME_PATTERN, Amount, amount_reader, sum_of
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_protocol.declarations.rbc import RbcDeclarations
from ctcs_protocol.errors import UserError
from ctcs_protocol.language.codes import ModeCode
from ctcs_protocol.line import Block, Direction
from ctcs_protocol.line.elements import NAME_PATTERN

Element = TypeVar("Element")


def named(elements: Mapping[str, Element], kind: str, name: str) -> Element:
    if name not in elements:
        raise UserError(f"the RBC's declared line and area have no {kind} {name}")
    return elements[name]


_FIELDS = RbcDeclarations.model_fields
_COUNTS = [name for name, field in _FIELDS.items() if field.annotation is int and not name.endswith("_m")]
_COUNT_PATTERN = sum_of(f"[0-9]{{1,4}}|{DECLARED}(?:{'|'.join(_COUNTS)})")
_read = amount_reader("an RBC", _FIELDS)

Time = Annotated[Amount, Syntax(TIME_PATTERN, _read, "a time")]
Count = Annotated[Amount, Syntax(_COUNT_PATTERN, _read, "a number, such as 3 or the declared max_trains less 1")]
Name = Annotated[str, Syntax(NAME_PATTERN, str, "a name from the line file")]
Mode = Annotated[ModeCode, one_of({mode.name: mode for mode in ModeCode})]
Moment = Annotated[
    datetime,
    Syntax(
        r"2[0-9]{3}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}:[0-9]{2}",
        lambda text: datetime.fromisoformat(text).replace(tzinfo=UTC),
        "a date and time, such as 2031-05-06 07:08:09",
    ),
]
Absence = Literal["does not receive", "no longer receives"]


def window_s(bench: RbcBench, limit: Amount | None) -> float:
    """A check that names no time allows the declared response time."""
    return bench.response_s if limit is None else limit.of(bench)


def absence_begins_ms(bench: RbcBench, verb: Absence) -> int:
    """Nothing may come after this time. Before `no longer`, the RBC is given its response time to stop."""
    if verb == "does not receive":
        return bench.stimulus_ms
    bench.run_for(bench.response_s)
    return bench.now_ms


_PLACE = re.compile(
    rf"(?:({NUMBER}) m (before|beyond) )?(signal|the (?:start|end) of (?:block|route)) ({NAME_PATTERN})|({NUMBER}) m"
)


@dataclass(frozen=True)
class Location:
    """Before, beyond, start and end are as a train meets them."""

    text: str

    def find(self, bench: RbcBench, heading: Direction | None = None) -> tuple[str | None, float, Direction]:
        """Track, metres and heading. Without a heading, that of the signal or route, or the block's normal one."""
        match = _PLACE.fullmatch(self.text)
        assert match
        offset, side, kind, name, plain = match.groups()
        if plain:
            return None, float(plain), heading or Direction.DOWN
        line = bench.line
        if kind == "signal":
            signal = named(line.signal, "signal", name)
            track, at_m, heading = signal.track, signal.at_m, heading or signal.direction
        else:
            if kind.endswith("route"):
                route = named(line.route, "route", name)
                section = line.section[route.sections[0 if "start" in kind else -1]]
                heading = line.signal[route.signal].direction
            else:
                section = named(line.section, "block", name)
                interval = section.interval if isinstance(section, Block) else None
                normal = (each.normal_direction for each in line.intervals if each.name == interval)
                heading = heading or next(normal, Direction.DOWN)
            track, at_m = section.track, section.entry_m(heading) if "start" in kind else section.exit_m(heading)
        return track, at_m + heading.sign * float(offset or 0) * (1 if side == "beyond" else -1), heading

    def along(self, train: ScriptedTrain) -> float:
        heading = train.placed.heading
        return heading.sign * self.find(train.bench, heading)[1]


Place = Annotated[
    Location,
    Syntax(
        re.sub(r"\((?!\?)", "(?:", _PLACE.pattern),
        Location,
        "a place, such as 17300 m, 100 m before signal A-XI, the start of block I-20 or the end of route B-X-3",
    ),
]
