"""A limit of the checklist, such as `<=850`, `225..245` or `=4 or =6`, and a value held against it."""

import re
from dataclasses import dataclass
from decimal import Decimal

_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?"
_BOUND = re.compile(rf"(<=|>=|<|>|=)({_NUMBER})|({_NUMBER})\.\.({_NUMBER})")
_SIGNS = {"<=": "≤", ">=": "≥"}


@dataclass(frozen=True)
class Span:
    low: Decimal | None
    high: Decimal | None
    strict: bool
    text: str

    def margin(self, value: Decimal) -> Decimal:
        above = [] if self.low is None else [value - self.low]
        below = [] if self.high is None else [self.high - value]
        return min(above + below)

    def holds(self, value: Decimal) -> bool:
        return self.margin(value) > 0 if self.strict else self.margin(value) >= 0


def spans_of(limit: str) -> tuple[Span, ...]:
    """A value must lie in one of them. Raises `ValueError` for text that is no limit."""
    spans = []
    for part in limit.split(" or "):
        found = _BOUND.fullmatch(part)
        if not found:
            raise ValueError(f"{part!r} is not a limit")
        sign, number, low, high = found.groups()
        if sign:
            bound = Decimal(number)
            text = number if sign == "=" else f"{_SIGNS.get(sign, sign)} {number}"
            spans.append(Span(None if "<" in sign else bound, None if ">" in sign else bound, "=" not in sign, text))
        else:
            spans.append(Span(Decimal(low), Decimal(high), False, f"{low} … {high}"))
    return tuple(spans)
