"""Makes Robot keywords with embedded arguments from the step phrases."""

import functools
import itertools
import re
from dataclasses import dataclass
from inspect import Parameter, Signature

from ctcs_harness.library.binding import kind_of
from ctcs_harness.steps.registry import StepDefinition, definitions

_ARGUMENT = re.compile(r"\{(\w+)\}")
_GROUP = re.compile(r"(?<!\\)\((?:\?:)?(.*?)\)")
_OPTIONAL = re.compile(r"\[([^][]*)\]")


@dataclass(frozen=True)
class StepKeyword:
    """`phrase` is the definition's with each optional part either written out or left out."""

    definition: StepDefinition
    phrase: str

    @property
    def arguments(self) -> list[str]:
        return _ARGUMENT.findall(self.phrase)

    @property
    def name(self) -> str:
        return _ARGUMENT.sub(
            lambda found: f"${{{found[1]}:{_for_robot(self.definition.arguments[found[1]].pattern)}}}", self.phrase
        )

    @property
    def documentation(self) -> str:
        step = self.definition
        lines = [f"``{self.phrase}``", "", step.summary, ""]
        lines += (f"- ``{name}``: {step.arguments[name].description}" for name in self.arguments)
        lines += ["- ``rows``: the table, one argument a row, with ``|`` between cells"] if step.takes_table else []
        lines += [f"- needs: {', '.join(step.needs)}"] if step.needs else []
        return "\n".join(lines).strip()

    @property
    def signature(self) -> Signature:
        rows = [Parameter("rows", Parameter.VAR_POSITIONAL)] if self.definition.takes_table else []
        return Signature([*(Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in self.arguments), *rows])

    @property
    def tags(self) -> list[str]:
        return [self.definition.kind, kind_of(self.definition.bench_type) or "any"]

    def text(self, values: list[object]) -> str:
        rest = iter(values)
        return _ARGUMENT.sub(lambda _: str(next(rest)), self.phrase)


@functools.cache
def step_keywords() -> dict[str, StepKeyword]:
    found = (StepKeyword(step, phrase) for step in definitions() for phrase in _variants(step.phrase))
    return {keyword.name: keyword for keyword in found}


def _for_robot(pattern: str) -> str:
    """Robot itself puts `?:` after each bracket that it finds this way, and a second one would break the pattern."""
    return _GROUP.sub(r"(\1)", pattern)


def _variants(phrase: str) -> list[str]:
    found = _OPTIONAL.search(phrase)
    if not found:
        return [phrase]
    both = (phrase[: found.start()] + middle + phrase[found.end() :] for middle in ("", found[1]))
    return list(dict.fromkeys(itertools.chain.from_iterable(map(_variants, both))))
