"""Times, distances and counts in steps. Where the standard leaves a value open, a step names the declaration."""

import functools
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from operator import attrgetter

from ctcs_harness.bench.base import Bench
from ctcs_protocol.errors import UserError

NUMBER = r"[0-9]{1,8}(?:\.[0-9]{1,3})?"
DECLARED = "the declared "
TIME_TERM = rf"{NUMBER} s|the response time|{DECLARED}\w+_s"

_RUNNING = " of running"
_NAMED = {"the response time": "response_s", "the train's length": "declared.train.length_m"}


@dataclass(frozen=True)
class Amount:
    """A sum of terms, each with its factor."""

    terms: tuple[tuple[float, str], ...]

    def of(self, bench: Bench) -> float:
        return sum(factor * _value(term, bench) for factor, term in self.terms)


def _value(term: str, bench: Bench) -> float:
    if term.endswith(_RUNNING):
        return _value(term.removesuffix(_RUNNING), bench) * abs(_ask(bench, "train.velocity_mps", "a train"))
    if term in _NAMED:
        return _ask(bench, _NAMED[term], term)
    if term.startswith(DECLARED):
        return _ask(bench, f"declared.{term.removeprefix(DECLARED)}", term)
    return float(term.split()[0])


def _ask(bench: Bench, path: str, term: str) -> float:
    try:
        return float(attrgetter(path)(bench))
    except AttributeError:
        raise UserError(f"this scenario's device does not have {term}") from None


def sum_of(term: str) -> str:
    """The pattern of a sum of such terms."""
    term = f"(?:{NUMBER} times )?(?:{term})"
    return f"{term}(?: (?:less|plus) {term})*"


def amount_reader(device: str, declarations: Collection[str]) -> Callable[[str], Amount]:
    return functools.partial(_read, device, declarations)


def _read(device: str, declarations: Collection[str], text: str) -> Amount:
    parts = ["plus", *re.split(" (less|plus) ", text)]
    terms = []
    for operator, part in zip(parts[::2], parts[1::2], strict=True):
        count, _, term = part.rpartition(" times ")
        name = term.removesuffix(_RUNNING).removeprefix(DECLARED)
        if name == "response_s":
            raise UserError(f'write "the response time" for "{DECLARED}response_s"')
        if term.startswith(DECLARED) and name not in declarations:
            raise UserError(f"{device} has no declaration {name}")
        terms.append((float(count or 1) * (1 if operator == "plus" else -1), term))
    return Amount(tuple(terms))


TIME_PATTERN = sum_of(TIME_TERM)
