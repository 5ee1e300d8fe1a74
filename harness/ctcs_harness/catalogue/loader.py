"""Reads and checks the catalogue's tables."""

import csv
import functools
import re
from collections.abc import Iterator
from pathlib import Path

from ctcs_harness.catalogue.ids import lineage
from ctcs_harness.catalogue.model import METHODS, OBLIGATIONS, STANDARDS, Catalogue, Clause, Section
from ctcs_harness.catalogue.notes import read_notes
from ctcs_harness.paths import FEATURES_DIR
from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_text

_CLAUSE_COLUMNS = ("id", "method", "obligation", "rbc_type", "option", "title_en", "title_zh")
_SECTION_COLUMNS = ("id", "title_en", "title_zh")
_NUMBER = re.compile(r"(?:[0-9]+|[A-Z])(?:\.[0-9]+){0,5}(?:\.[a-z])?")
_OPTION = re.compile(r"[a-z0-9]+(?:-[a-z0-9]+)*")


@functools.cache
def load_catalogue() -> Catalogue:
    """The shipped catalogue, read once."""
    return read_catalogue(FEATURES_DIR / "catalogue")


def read_catalogue(folder: Path) -> Catalogue:
    sections_path = folder / "sections.tsv"
    sections = {row[0]: Section(*row) for _, row in _rows(sections_path, _SECTION_COLUMNS)}
    rows = [row for standard in STANDARDS for row in _clause_rows(folder / f"{standard}.tsv", standard)]
    lineages = {row[0]: lineage(row[0]) for row in rows}
    notes = read_notes(folder / "notes", list(lineages))
    divided_chapters = {ids[1] for ids in lineages.values() if len(ids) > 3 and ids[3][-1].isdigit()}
    clauses = []
    for clause_id, method, obligation, rbc_type, option, title_en, title_zh in rows:
        ids = lineages[clause_id]
        # A chapter that is a flat list of clauses is one group; any other is grouped by its two-level headings.
        section = ids[2] if ids[1] in divided_chapters and len(ids) > 2 else ids[1]
        for heading in (*ids[:-1], section):
            if heading not in sections:
                raise UserError(f"{sections_path}: has no row for {heading}, a heading of {clause_id}")
        clauses.append(
            Clause(
                id=clause_id,
                standard=ids[0],
                number=clause_id.partition(":")[2],
                section=section,
                method=method,
                obligation=obligation,
                rbc_type=rbc_type or None,
                option=option or None,
                title_en=title_en,
                title_zh=title_zh,
                notes=tuple(notes.get(clause_id, ())),
            )
        )
    return Catalogue(clauses, sections.values())


def _clause_rows(path: Path, standard: str) -> Iterator[list[str]]:
    for line, row in _rows(path, _CLAUSE_COLUMNS):
        if problem := _problem(standard, row):
            raise UserError(f"{path}:{line}: {problem}")
        yield row


def _problem(standard: str, row: list[str]) -> str | None:
    clause_id, method, obligation, rbc_type, option = row[:5]
    prefix, _, number = clause_id.partition(":")
    if prefix != standard or not _NUMBER.fullmatch(number):
        return f"{clause_id!r} is not a clause id of the form {standard}:6.3.1.2.b"
    if method not in METHODS:
        return f"method is {method!r}, not one of {', '.join(METHODS)}"
    if obligation not in OBLIGATIONS:
        return f"obligation is {obligation!r}, not one of {', '.join(OBLIGATIONS)}"
    if (method == "info") != (obligation == "none"):
        return "method info and obligation none go together"
    if rbc_type and (standard != "rbc" or rbc_type not in ("A", "B")):
        return f"rbc_type is {rbc_type!r}; it is A or B on an RBC clause, and otherwise empty"
    if option and not _OPTION.fullmatch(option):
        return f"option is {option!r}, not lower-case words joined by hyphens"
    if obligation == "may" and not option:
        return "a may needs the option that a lab declares for it"
    return None


def _rows(path: Path, columns: tuple[str, ...]) -> Iterator[tuple[int, list[str]]]:
    """The rows with their line numbers. In both tables the id comes first and the two titles last."""
    header, *lines = read_text(path).split("\n")
    if tuple(_cells(header, path, 1)) != columns:
        raise UserError(f"{path}:1: the first row must name the tab-separated columns {', '.join(columns)}")
    seen: dict[str, int] = {}
    for line, text in enumerate(lines, start=2):
        if not text.strip():
            continue
        row = _cells(text, path, line)
        if len(row) != len(columns):
            raise UserError(f"{path}:{line}: has {len(row)} tab-separated cells, not {len(columns)}")
        if not (row[-2] and row[-1]):
            raise UserError(f"{path}:{line}: needs both an English and a Chinese title")
        if seen.setdefault(row[0], line) != line:
            raise UserError(f"{path}:{line}: {row[0]!r} is already on line {seen[row[0]]}")
        yield line, row


def _cells(text: str, path: Path, line: int) -> list[str]:
    # A spreadsheet puts quotes around a title that has a comma.
    try:
        cells = next(csv.reader([text], delimiter="\t", strict=True)) if '"' in text else text.split("\t")
    except csv.Error as error:
        raise UserError(f"{path}:{line}: has a badly quoted cell: {error}") from error
    return [cell.strip() for cell in cells]
