"""The one registry of steps, shared by every runner.

An action drives the bench. A check judges the device: after `Then` its failure is the device's, and after
`Given` or `When` it only means that the scenario did not get where it had to be.
"""

import functools
import inspect
import pkgutil
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal, TypeVar

from ctcs_harness.bench.base import Bench
from ctcs_harness.steps.nearest import nearest_step
from ctcs_harness.steps.phrases import Phrase, Syntax
from ctcs_protocol.errors import UserError

Table = Sequence[Sequence[str]]
StepKind = Literal["action", "check"]
StepFunction = TypeVar("StepFunction", bound=Callable[..., None])


@dataclass(frozen=True, eq=False)
class StepDefinition:
    phrase: str
    kind: StepKind
    bench_type: type[Bench]
    """The annotation of the function's first argument. A scenario runs on the narrowest that its steps name."""
    needs: tuple[str, ...]
    """Ports or declared options, as in a `@needs:` tag."""
    takes_table: bool
    function: Callable[..., None]
    pattern: Phrase

    @property
    def arguments(self) -> dict[str, Syntax]:
        return self.pattern.arguments

    @property
    def summary(self) -> str:
        return inspect.getdoc(self.function) or ""


@dataclass(frozen=True)
class BoundStep:
    definition: StepDefinition
    values: dict[str, Any]

    def run(self, bench: Bench, table: Table | None = None) -> None:
        extra = {"table": table} if self.definition.takes_table else {}
        self.definition.function(bench.part(self.definition.bench_type), **self.values, **extra)


_DEFINITIONS: list[StepDefinition] = []
_LOOK_IT_UP = "; `ctcs steps WORD` lists the phrases"


def action(phrase: str, needs: tuple[str, ...] = ()) -> Callable[[StepFunction], StepFunction]:
    return functools.partial(_register, phrase, "action", needs)


def check(phrase: str, needs: tuple[str, ...] = ()) -> Callable[[StepFunction], StepFunction]:
    return functools.partial(_register, phrase, "check", needs)


def _register(phrase: str, kind: StepKind, needs: tuple[str, ...], function: StepFunction) -> StepFunction:
    code = inspect.unwrap(function).__code__
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    bench_type = inspect.get_annotations(function, eval_str=True)[parameters[0]]
    takes_table = "table" in parameters
    _DEFINITIONS.append(
        StepDefinition(phrase, kind, bench_type, needs, takes_table, function, Phrase(phrase, function))
    )
    return function


@functools.cache
def load_steps(family: str) -> None:
    """The steps in one module or package of this one, such as `rbc`."""
    module = import_module(f"ctcs_harness.steps.{family}")
    for inner in pkgutil.iter_modules(getattr(module, "__path__", ())):
        load_steps(f"{family}.{inner.name}")


@functools.cache
def definitions() -> Sequence[StepDefinition]:
    for family in pkgutil.iter_modules(import_module("ctcs_harness.steps").__path__):
        load_steps(family.name)
    return _DEFINITIONS


@functools.cache
def resolve(text: str) -> BoundStep:
    """Find the one definition that matches. Letter case counts.

    The steps not yet loaded are looked at only if none else matches, so call `definitions` first for a text that
    `ctcs lint` has not seen.
    """
    matches = _matches(text, _DEFINITIONS) or _matches(text, definitions())
    if not matches:
        near = nearest_step(text, (definition.phrase for definition in definitions()))
        raise UserError(f'no step matches "{text}"' + (f'; the nearest is "{near}"' if near else _LOOK_IT_UP))
    if len(matches) > 1:
        phrases = " and ".join(f'"{definition.phrase}"' for _, definition in matches)
        raise UserError(f'"{text}" matches more than one step: {phrases}')
    found, definition = matches[0]
    return BoundStep(definition, definition.pattern.values(found))


def _matches(text: str, among: Sequence[StepDefinition]) -> list[tuple[re.Match[str], StepDefinition]]:
    likely = [definition for definition in among if definition.pattern.longest_literal in text]
    return [(found, definition) for definition in likely if (found := definition.pattern.fullmatch(text))]
