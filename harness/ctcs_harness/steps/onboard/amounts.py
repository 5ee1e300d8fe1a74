"""Times and distances in steps. Where the standard leaves a value open, a step names the declaration."""

import re
from dataclasses import dataclass
from typing import Annotated

from ctcs_harness.bench.onboard import OnboardBench
from ctcs_harness.steps.phrases import Syntax
from ctcs_protocol.declarations.onboard import OnboardDeclarations
from ctcs_protocol.errors import UserError

_NUMBER = r"[0-9]{1,8}(?:\.[0-9]{1,3})?"
_DECLARED = "the declared "


@dataclass(frozen=True)
class Amount:
    """A sum of terms, each with its factor."""

    terms: tuple[tuple[float, str], ...]

    def of(self, bench: OnboardBench) -> float:
        return sum(factor * _value(term, bench) for factor, term in self.terms)


def _value(term: str, bench: OnboardBench) -> float:
    if term.endswith(" of running"):
        return _value(term.removesuffix(" of running"), bench) * abs(bench.train.velocity_mps)
    if term == "the response time":
        return bench.response_s
    if term == "the train's length":
        return bench.declared.train.length_m
    if term.startswith(_DECLARED):
        return float(getattr(bench.declared, term.removeprefix(_DECLARED)))
    return float(term.split()[0])


def read_amount(text: str) -> Amount:
    parts = ["plus", *re.split(" (less|plus) ", text)]
    terms = []
    for operator, part in zip(parts[::2], parts[1::2], strict=True):
        count, _, term = part.rpartition(" times ")
        name = term.removesuffix(" of running").removeprefix(_DECLARED)
        if term.startswith(_DECLARED) and name not in OnboardDeclarations.model_fields:
            raise UserError(f"an onboard has no declaration {name}")
        terms.append((float(count or 1) * (1 if operator == "plus" else -1), term))
    return Amount(tuple(terms))


def _sum_of(term: str) -> str:
    term = f"(?:{_NUMBER} times )?(?:{term})"
    return f"{term}(?: (?:less|plus) {term})*"


_TIME_TERM = rf"{_NUMBER} s|the response time|{_DECLARED}\w+_s"
TIME_PATTERN = _sum_of(_TIME_TERM)
DISTANCE_PATTERN = _sum_of(rf"{_NUMBER} m|the train's length|{_DECLARED}\w+_m|(?:{_TIME_TERM}) of running")

Time = Annotated[Amount, Syntax(TIME_PATTERN, read_amount, "a time")]
Distance = Annotated[Amount, Syntax(DISTANCE_PATTERN, read_amount, "a distance")]
