"""Which clauses have scenarios. It says nothing of whether they pass."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from ctcs_harness.catalogue import Clause, load_catalogue
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.selection import Selection
from ctcs_protocol.ports.base import Diagnostics

COUNTS = ("clauses", "test", "data", "covered", "uncovered", "review", "info")


@dataclass(frozen=True)
class ClauseCoverage:
    clause: Clause
    scenarios: list[Scenario]

    @property
    def rests_on_diagnostics(self) -> bool:
        return bool(self.scenarios) and all(Diagnostics.port in scenario.ports for scenario in self.scenarios)


def coverage(selection: Selection) -> list[ClauseCoverage]:
    return [ClauseCoverage(load_catalogue()[key], scenarios) for key, scenarios in selection.by_clause().items()]


def tally(clauses: Iterable[ClauseCoverage]) -> Counter[str]:
    """Covered and uncovered divide the test and data clauses between them."""
    counts: Counter[str] = Counter()
    for each in clauses:
        counts.update(("clauses", each.clause.method))
        if each.clause.method in ("test", "data"):
            counts["covered" if each.scenarios else "uncovered"] += 1
    return counts
