"""A scenario as every runner gets it: one row of an outline, for one device."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ctcs_harness.bench.base import Bench

Phase = Literal["given", "when", "then"]

RBC_SUBJECTS = {"A": "rbc-a", "B": "rbc-b"}


@dataclass(frozen=True, slots=True)
class Step:
    keyword: str
    text: str
    line: int
    phase: Phase
    table: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True, slots=True)
class Scenario:
    id: str
    name: str
    path: Path
    file: str
    """The file's name in reports, which is the same on every machine."""
    line: int
    rule: str
    clauses: tuple[str, ...]
    advisory: bool
    """Every clause is a "should", so a miss is a warning."""
    subject: str
    bench_type: type[Bench]
    ports: tuple[str, ...]
    options: tuple[str, ...]
    steps: tuple[Step, ...]
    partners: tuple[str, ...] = ()
    """In a system scenario, the lab's other device, which is on the bench with the subject."""

    @property
    def devices(self) -> tuple[str, ...]:
        """With an onboard first."""
        return tuple(sorted((self.subject, *self.partners)))


@dataclass(frozen=True, order=True)
class Problem:
    path: Path
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.message}" if self.line else f"{self.path}: {self.message}"


class Findings:
    """The problems of one file. The rows of an outline share their lines, so a repeat is dropped."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: set[Problem] = set()

    def add(self, line: int, message: str) -> None:
        self.problems.add(Problem(self.path, line, message))
