"""The `[balise]` table of a lab file: where a line's data is. Nothing is read until a rule needs it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from pydantic import Field, model_validator

from ctcs_protocol.declarations.base import Strict
from ctcs_protocol.device import Fault

SUBJECT = "balise"


class BaliseTable(Strict):
    """Line data for the rules of TB/T 3484."""

    enabled: bool = True
    """`false` leaves out data that came through `extends`."""
    name: str = Field(default="", max_length=200)
    """The data's name in reports. Without it, the names of its lines or files."""
    version: str = Field(default="", max_length=200)
    """The data's version in reports."""
    lines: tuple[str, ...] = Field(default=(), max_length=100)
    """Shipped lines or line files, each checked with the telegrams that the bench sends on it."""
    files: tuple[str, ...] = Field(default=(), max_length=200_000)
    """One line's own data: a line file or tables, and telegram files or folders."""
    telegrams: tuple[str, ...] = Field(default=(), max_length=200_000)
    """Further telegrams of that line, in hex."""

    @model_validator(mode="after")
    def _check_not_empty(self) -> Self:
        if self.enabled and not (self.lines or self.files or self.telegrams):
            raise ValueError("needs lines, files or telegrams")
        return self


@dataclass(frozen=True)
class LineData:
    table: BaliseTable
    lines_folder: Path
    files_folder: Path


def line_data(table: BaliseTable | None, folder_of: Callable[[tuple[str, ...]], Path]) -> LineData | None:
    if table is None or not table.enabled:
        return None
    return LineData(table, folder_of((SUBJECT, "lines")), folder_of((SUBJECT, "files")))


def data_faults(data: LineData | None) -> list[Fault]:
    """Faults are seeded into the shipped lines alone."""
    from ctcs_harness.balise_data.faults import FAULTS  # Loading a lab must stay quick.

    return [fault.described for fault in FAULTS.values() if data and fault.line in data.table.lines]
