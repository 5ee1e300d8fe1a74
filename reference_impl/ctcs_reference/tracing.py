"""How the reference's functions, limits and table rows name the clauses that they implement.

Naming a clause also says how the thing could be wrong, which is all that seeding needs: the logic holds no
fault code. `ctcs audit` requires every clause named here to catch the fault with a scenario of its own.
Clauses are given as numbers, separated by spaces; the standard is that of the package.
"""

import functools
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from types import FunctionType
from typing import Any, Generic, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])
Value = TypeVar("Value")


@dataclass(frozen=True)
class Mutation:
    module: str
    line: int
    name: str
    change: str
    clauses: str
    description: str
    applied: Callable[[], AbstractContextManager[None]]


MUTATIONS: list[Mutation] = []


def reaction(clauses: str) -> Callable[[Function], Function]:
    """Marks a function that does something. Its fault is that it does nothing, and returns `None`."""
    return _marker(("off", clauses, "does nothing", lambda _: None))


def condition(*, never: str = "", always: str = "") -> Callable[[Function], Function]:
    """Marks a predicate, with the clauses broken if it never held and those broken if it always did."""
    return _marker(("never", never, "never holds", lambda _: False), ("always", always, "always holds", lambda _: True))


def quantity(clauses: str, *shifts: float) -> Callable[[Function], Function]:
    """Marks a function that returns a number. Each shift, added to the result, is a fault."""
    return _marker(*((f"{shift:+g}", clauses, f"is off by {shift:+g}", _shifted(shift)) for shift in shifts))


class Row(Generic[Value]):
    """A table row, or a parameter: a value, and the wrong values that would break its clauses."""

    __slots__ = ("value",)

    def __init__(self, name: str, clauses: str, value: Value, *wrong: Value) -> None:
        self.value = value
        frame = sys._getframe(1)
        while frame.f_code.co_name != "<module>" and frame.f_back:
            frame = frame.f_back
        for other in wrong if clauses else ():
            applied = functools.partial(self._holding, other)
            description = f"{name} is {other} instead of {value}"
            MUTATIONS.append(
                Mutation(frame.f_globals["__name__"], frame.f_lineno, name, str(other), clauses, description, applied)
            )

    @contextmanager
    def _holding(self, wrong: Value) -> Iterator[None]:
        right, self.value = self.value, wrong
        try:
            yield
        finally:
            self.value = right


_Distortion = Callable[[Callable[[], Any]], Any]


def _shifted(shift: float) -> _Distortion:
    return lambda original: original() + shift


def _marker(*faults: tuple[str, str, str, _Distortion]) -> Callable[[Function], Function]:
    def mark(function: Function) -> Function:
        assert isinstance(function, FunctionType)
        assert not function.__closure__, "a function with a closure cannot take other code"
        name, line = function.__qualname__, function.__code__.co_firstlineno
        for change, clauses, effect, distortion in faults:
            if clauses:
                applied = functools.partial(_distorted, function, distortion)
                MUTATIONS.append(
                    Mutation(function.__module__, line, name, change, clauses, f"{name} {effect}", applied)
                )
        return function

    return mark


def _detour(*arguments: Any, _original: Callable[..., Any], _distortion: _Distortion, **keywords: Any) -> Any:
    return _distortion(lambda: _original(*arguments, **keywords))


@contextmanager
def _distorted(function: FunctionType, distortion: _Distortion) -> Iterator[None]:
    """Swap the function's code in place, so that tables and imports that hold the function see the fault too."""
    original = FunctionType(function.__code__, function.__globals__, None, function.__defaults__)
    original.__kwdefaults__ = function.__kwdefaults__
    function.__code__ = _detour.__code__
    function.__kwdefaults__ = {"_original": original, "_distortion": distortion}
    try:
        yield
    finally:
        function.__code__, function.__kwdefaults__ = original.__code__, original.__kwdefaults__
