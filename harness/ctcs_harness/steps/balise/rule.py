"""How a rule is declared."""

import functools
from collections.abc import Callable
from typing import Any

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.path import Missing
from ctcs_harness.steps.registry import check

Rule = Callable[..., None]


def rule(phrase: str) -> Callable[[Rule], Rule]:
    """A check that looks at everything that it is about before it judges."""

    def register(function: Rule) -> Rule:
        @functools.wraps(function)
        def judged(bench: BaliseBench, **arguments: Any) -> None:
            try:
                function(bench, **arguments)
            except Missing as missing:
                bench.lack(str(missing))
            bench.conclude()

        return check(phrase)(judged)

    return register
