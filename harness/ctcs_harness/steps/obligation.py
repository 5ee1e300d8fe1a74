"""For a clause that is partly a "shall" and partly a "should"."""

from ctcs_harness.bench.base import Bench
from ctcs_harness.steps.registry import action


@action("this part of the clause is only a recommendation")
def recommendation(bench: Bench) -> None:
    """Any later check that the device or the data misses gives a warning."""
    bench.advisory = True
