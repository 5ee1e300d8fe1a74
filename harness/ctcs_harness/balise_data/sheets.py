"""Finds the tables in workbooks and CSV files, and reads their cells. A bad cell is named by sheet, row and column."""

import csv
import difflib
import io
import re
import sys
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TypeVar

from ctcs_harness.balise_data.columns import TABLES, Words, lookup, plain_word
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.textfile import read_bytes, read_text

Value = TypeVar("Value")

MAX_FILE_BYTES = 64 * 1024 * 1024
MAX_UNPACKED_BYTES = 512 * 1024 * 1024
MAX_ROWS = 500_000
MAX_COLUMNS = 100
_HEADER_ROWS = 30
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff]")
_DASHES = str.maketrans("−–—‐", "----")
_NUMBER = re.compile(r"([+-]?(?:[0-9]{1,9}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:[eE][+-]?[0-9]{1,2})?)\s*(?:km/h|‰)?")
_NOTE = re.compile(r"(?:注|备注|说明|notes?)\s*:|#", re.IGNORECASE)
_TOTALS = ("total", "合计", "总计")
_HEADERS = {table: lookup(kind.columns) for table, kind in TABLES.items()}
_LOOKUPS: dict[int, dict[str, str]] = {}


@dataclass(frozen=True)
class Sheet:
    table: str
    path: Path
    title: str
    place: str
    header: Sequence[str]
    columns: dict[str, int]
    cells: list[tuple[int, list[str]]]

    def rows(self) -> Iterator["Row"]:
        return (Row(self, number, cells) for number, cells in self.cells)


@dataclass(frozen=True, slots=True)
class Row:
    sheet: Sheet
    number: int
    cells: list[str]

    def __getitem__(self, column: str) -> str:
        index = self.sheet.columns.get(column, MAX_COLUMNS)
        return self.cells[index] if index < len(self.cells) else ""

    def refuse(self, column: str, cause: str) -> UserError:
        place, index = f"{self.sheet.place}, row {self.number}", self.sheet.columns.get(column)
        if index is None:
            return UserError(f'{place}: needs the column "{column}": {cause}')
        letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
        letter = (letters[index // 26 - 1] if index >= 26 else "") + letters[index % 26]
        shown = f'"{self[column][:60]}" ' if self[column] else ""
        return UserError(f"{place}, column {letter} ({self.sheet.header[index]}): {shown}{cause}")

    def text(self, column: str) -> str:
        if not self[column]:
            raise self.refuse(column, "is empty; if it is a merged cell, fill in every row")
        return self[column]

    def read(self, column: str, convert: Callable[[str], Value]) -> Value:
        try:
            return convert(self.text(column))
        except ValueError as error:
            raise self.refuse(column, str(error)) from None

    def number_in(self, column: str, low: float, high: float) -> float:
        found = _NUMBER.fullmatch(self.text(column))
        if not found or not low <= float(found[1]) <= high:
            hint = "; write a decimal point, not a comma" if "," in self[column] else ""
            raise self.refuse(column, f"is not a number from {low:g} to {high:g}{hint}")
        return float(found[1])

    def word(self, column: str, words: Words) -> str:
        if id(words) not in _LOOKUPS:
            _LOOKUPS[id(words)] = lookup(words)
        value = _LOOKUPS[id(words)].get(plain_word(self.text(column)))
        if value is None:
            choices = dict.fromkeys(word for key, others in words.items() for word in (key, others.partition("|")[0]))
            raise self.refuse(column, f"is not one of: {', '.join(choices)}")
        return value

    def names(self, column: str) -> tuple[str, ...]:
        return tuple(filter(None, (name.strip() for name in re.split("[,;、\n]", self[column]))))


def read_sheets(path: Path) -> list[Sheet]:
    is_workbook = path.suffix.lower() in (".xlsx", ".xlsm")
    grids = _workbook(path) if is_workbook else [(path.stem, str(path), _csv(path))]
    sheets = [sheet for title, place, grid in grids if (sheet := _find_table(path, title, place, grid))]
    if not sheets:
        raise UserError(f"{path}: holds no table that is known; `ctcs balise template` writes the headers")
    return sheets


def _text(cell: object) -> str:
    if isinstance(cell, date):
        # Excel turns a carrier such as 2000-1 into a date.
        return f"{cell.year}-{cell.month}" if cell.day == 1 else str(cell)
    text = "" if cell is None else f"{cell:.12g}" if isinstance(cell, float) else str(cell)
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).translate(_DASHES)
    return text.strip().removeprefix("'")


def _grid(place: str, rows: Iterable[Sequence[object]]) -> list[tuple[int, list[str]]]:
    grid = []
    for number, row in enumerate(rows, 1):
        if any(cell is not None for cell in row) and any(cells := [_text(cell) for cell in row[:MAX_COLUMNS]]):
            grid.append((number, cells))
        if len(grid) > MAX_ROWS:
            raise UserError(f"{place}: has more rows than the limit of {MAX_ROWS:,}")
    return grid


def _workbook(path: Path) -> list[tuple[str, str, list[tuple[int, list[str]]]]]:
    import openpyxl  # It is slow to import, and most runs read no workbook.

    data = io.BytesIO(read_bytes(path, MAX_FILE_BYTES))
    try:
        with zipfile.ZipFile(data) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise UserError(f"{path}: unpacks to more than the limit of {MAX_UNPACKED_BYTES:,} bytes")
            grids = []
            for sheet in openpyxl.load_workbook(data, read_only=True, data_only=True).worksheets:
                place = f'{path}, sheet "{sheet.title}"'
                sheet.reset_dimensions()
                grids.append((sheet.title, place, _grid(place, sheet.iter_rows(values_only=True))))
            return grids
    except UserError:
        raise
    except Exception as error:
        cause = "it may be damaged, have a password, or be in the old .xls format"
        raise UserError(f"{path}: cannot be read as an .xlsx workbook: {cause}") from error


def _csv(path: Path) -> list[tuple[int, list[str]]]:
    text = read_text(path, MAX_FILE_BYTES)
    head = text.split("\n", _HEADER_ROWS)[:_HEADER_ROWS]

    def known_headers(delimiter: str) -> int:
        cells = ([plain_word(cell.strip(' "')) for cell in line[:5000].split(delimiter)] for line in head)
        return max(sum(cell in headers for cell in row) for row in cells for headers in _HEADERS.values())

    reader = csv.reader(
        io.StringIO(text), delimiter=max(",\t;，|", key=known_headers), skipinitialspace=True, strict=True
    )
    try:
        return _grid(str(path), reader)
    except csv.Error as error:
        raise UserError(f"{path}, line {reader.line_num}: is not valid CSV: {error}") from error


def _find_table(path: Path, title: str, place: str, grid: list[tuple[int, list[str]]]) -> Sheet | None:
    """The columns tell which table it is. Where they could be those of several, so does its name."""
    named = [table for table, kind in TABLES.items() if any(name in title.lower() for name in kind.names.split("|"))]
    nearest: tuple[int, str, list[str]] = (0, "", [])
    for index, (number, header) in enumerate(grid[:_HEADER_ROWS]):
        words = [plain_word(cell) for cell in header]
        found = {table: [(_HEADERS[table].get(word), at) for at, word in enumerate(words)] for table in TABLES}
        known = {table: [(column, at) for column, at in pairs if column] for table, pairs in found.items()}
        lacking = {table: [c for c in TABLES[table].required if c not in dict(known[table])] for table in TABLES}
        # Too few columns are peculiar to these two to tell them by.
        fitting = [t for t in TABLES if not lacking[t] and (t in named or t not in ("neutral_sections", "borders"))]
        if fitting:
            table = max(fitting, key=lambda table: (len(known[table]), table in named))
            if len(dict(known[table])) < len(known[table]):
                twice = next(column for column, at in known[table] if dict(known[table])[column] != at)
                raise UserError(f'{place}, row {number}: two columns could be "{twice}"; rename or remove one')
            _refuse_misspelt(f"{place}, row {number}", table, header, dict(known[table]))
            rows = [(at, cells) for at, cells in grid[index + 1 :] if cells != header and not _is_note(cells)]
            return Sheet(table, path, title, place, header, dict(known[table]), rows)
        nearest = max(nearest, *((len(known[t]) + (t in named), t, lacking[t]) for t in TABLES))
    if nearest[0] >= 3 and nearest[2]:
        columns = TABLES[nearest[1]].columns
        wanted = ", ".join(f"{column} ({columns[column].partition('|')[0]})" for column in nearest[2])
        raise UserError(f"{place}: looks like the {nearest[1]} table, but has no column for: {wanted}")
    if grid:
        print(printable(f"ctcs: {place}: skipped, as it has no header that is known"), file=sys.stderr)
    return None


def _refuse_misspelt(place: str, table: str, header: list[str], columns: dict[str, int]) -> None:
    """Skipped as a further column, a misspelt optional one would have the line judged without its values."""
    absent = [word for word, column in _HEADERS[table].items() if column not in columns]
    for at, cell in enumerate(header):
        if at not in columns.values() and (close := difflib.get_close_matches(plain_word(cell)[:60], absent, 1, 0.8)):
            cause = f'is not a known column; did you mean "{close[0]}"? If not, give it a name that is less like that'
            raise UserError(f'{place}: "{cell[:60]}" {cause}')


def _is_note(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return filled[0].lower() in _TOTALS or (len(filled) == 1 and bool(_NOTE.match(filled[0])))
