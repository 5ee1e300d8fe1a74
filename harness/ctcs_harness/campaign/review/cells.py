"""Reads the cells of a filled-in checklist, as a spreadsheet program saves them."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ctcs_harness.campaign.review.sheet import COLUMNS
from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_bytes

MAX_WORKBOOK_BYTES = 20 * 1024 * 1024
MAX_UNPACKED_BYTES = 100 * 1024 * 1024
MAX_ROWS = 5000
MAX_COLUMNS = 40

_NEEDED = ("clause", "item", "requirement", "result", "files", "reviewer", "date")
_DEVICE = re.compile(r"\[[a-z-]+\]")


@dataclass(frozen=True)
class Percent:
    """A cell that shows 99.9% holds 0.999."""

    share: float


@dataclass(frozen=True)
class Line:
    place: str
    cells: dict[str, object]

    def text(self, column: str) -> str:
        value = self.cells.get(column)
        return "" if value is None else str(value).strip()


def folded(value: object) -> str:
    """Without what typing varies: width, letter case and spaces."""
    return "".join(unicodedata.normalize("NFKC", str(value)).casefold().replace("\u200b", "").split())


def read_lines(path: Path) -> tuple[list[Line], dict[str, str]]:
    """The checklist's rows, and the devices that it was written for."""
    lines: list[Line] = []
    devices = {}
    headers = {folded(t): key for key, (en, zh, _) in COLUMNS.items() for t in (en, zh, f"{en} {zh}")}
    has_header = False
    for sheet, rows in _sheets(path):
        columns: dict[str, int] = {}
        for number, row in enumerate(rows, start=1):
            filled = [value for value in row if value is not None and str(value).strip()]
            titles = {headers[name]: at for at, value in enumerate(row) if (name := folded(value)) in headers}
            if {"clause", "result"} <= titles.keys():
                if lacking := [COLUMNS[key][0] for key in _NEEDED if key not in titles]:
                    raise UserError(f"{path}: {sheet}, row {number}: lacks the column {', '.join(lacking)}")
                columns, has_header = titles, True
            elif columns and filled:
                lines.append(Line(f"{sheet}, row {number}", {key: row[at] for key, at in columns.items()}))
            elif len(filled) == 2 and _DEVICE.fullmatch(folded(filled[0])):
                devices[folded(filled[0])] = str(filled[1])
    if not has_header:
        raise UserError(f"{path}: no sheet has the checklist's headings; start from `ctcs review write`")
    return lines, devices


def _sheets(path: Path) -> list[tuple[str, list[list[object]]]]:
    from openpyxl import load_workbook

    content = io.BytesIO(read_bytes(path, MAX_WORKBOOK_BYTES))
    try:
        with zipfile.ZipFile(content) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise UserError(f"{path}: unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MiB")
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(content, read_only=True, data_only=True)
            return [(sheet.title, list(_rows(path, sheet))) for sheet in book.worksheets]
    except UserError:
        raise
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise UserError(f"{path}: is not a readable .xlsx workbook; save it as .xlsx, with no password") from error


def _rows(path: Path, sheet: Any) -> Iterator[list[object]]:
    # The size that a file claims for a sheet may be wrong, and would then hide rows.
    sheet.reset_dimensions()
    for number, row in enumerate(sheet.iter_rows(min_row=1, min_col=1, max_col=MAX_COLUMNS), start=1):
        if number > MAX_ROWS:
            raise UserError(f"{path}: {sheet.title}: has more than the limit of {MAX_ROWS:,} rows")
        yield [
            Percent(cell.value) if type(cell.value) in (int, float) and "%" in cell.number_format else cell.value
            for cell in row
        ]
