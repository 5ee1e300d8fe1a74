"""Writes a survey as a workbook or as CSV files, in the form in which they are read."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ctcs_harness.balise_data import columns
from ctcs_harness.balise_data.chainage import write_post
from ctcs_harness.balise_data.columns import TABLES, Words, chinese
from ctcs_harness.balise_data.survey import Stretch, Survey, group_number
from ctcs_protocol.errors import UserError
from ctcs_reports.line_findings import inert

Cells = Sequence[str | float | None]

_ORDER = ("balises", "signals", "sections", "speeds", "gradients", "neutral_sections", "routes", "stations")
_COLUMN_WIDTH = 18


def write_tables(survey: Survey, path: Path, in_chinese: bool) -> None:
    """A path that does not end in .xlsx becomes a folder of CSV files. Nothing is overwritten."""
    tables = dict(_tables(survey, in_chinese))
    if path.suffix.lower() == ".xlsx":
        files = {path: _workbook(tables)}
    else:
        files = {path / f"{title}.csv": _csv_bytes(rows) for title, rows in tables.items()}
    if taken := next((file for file in files if file.exists()), None):
        raise UserError(f"{taken}: exists already; choose another name")
    for file, data in files.items():
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(data)
        except OSError as error:
            raise UserError(f"{file}: cannot be written: {error.strerror}") from error


def _csv_bytes(rows: Iterable[Cells]) -> bytes:
    """With the mark that makes Excel read UTF-8, and with no cell that it would take for a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _workbook(tables: dict[str, list[Cells]]) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    for title, (header, *rows) in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for index in range(len(header)):
            dimension = sheet.column_dimensions[get_column_letter(index + 1)]
            # As text, so that Excel does not turn a carrier or a number into a date.
            dimension.width, dimension.number_format = _COLUMN_WIDTH, "@"
        heads = [WriteOnlyCell(sheet, name) for name in header]
        for head in heads:
            head.font = Font(bold=True)
        sheet.append(heads)
        for row in rows:
            sheet.append([inert(cell) or None if isinstance(cell, str) else cell for cell in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _tables(survey: Survey, in_chinese: bool) -> Iterator[tuple[str, list[Cells]]]:
    rows = _rows(survey, in_chinese)
    for table in (*_ORDER, "borders", "breaks", "telegrams", "settings"):
        kind = TABLES[table]
        header = [chinese(kind.columns, column) if in_chinese else column for column in kind.columns]
        yield kind.names.partition("|")[0] if in_chinese else table.replace("_", " "), [header, *rows[table]]


def _rows(survey: Survey, in_chinese: bool) -> dict[str, list[Cells]]:
    post = survey.chainage.name

    def word(words: Words, value: str) -> str:
        # Excel would take a border's own name, such as 2-3, for a date.
        return chinese(words, value) if value and (in_chinese or value[0].isdigit()) else value

    def way(sign: int) -> str:
        return word(columns.DIRECTIONS, {1: "rising", -1: "falling"}.get(sign, ""))

    def number(group_id: int, index: int) -> str:
        return f"{group_number(group_id)}-{index + 1}"

    def span(stretch: Stretch) -> Cells:
        return stretch.track, post(stretch.from_m), post(stretch.to_m)

    counts, settings = survey.chainage.counts, vars(survey.settings)
    return {
        "balises": [
            (
                *(number(b.group_id, b.index), b.label, b.track, post(b.at_m)),
                *(word(columns.BALISE_TYPES, "switchable" if b.switchable else "fixed"), "/".join(b.roles), way(b.way)),
            )
            for b in survey.balises or ()
        ],
        "signals": [
            (s.name, word(columns.SIGNAL_KINDS, s.kind), s.track, post(s.at_m), way(s.way))
            for s in survey.signals or ()
        ],
        "sections": [
            (s.name, word(columns.SECTION_KINDS, s.kind), s.track, post(s.from_m), post(s.to_m), s.carrier)
            for s in survey.sections or ()
        ],
        "speeds": [(*span(each), each.value) for each in survey.speeds or ()],
        "gradients": [(*span(each), each.value) for each in survey.gradients or ()],
        "neutral_sections": [span(each) for each in survey.neutral_sections or ()],
        "routes": [(r.name, r.signal, ", ".join(r.sections), r.side_kmh, r.turnout) for r in survey.routes or ()],
        "stations": [
            (s.name, word(columns.STATION_KINDS, s.kind), post(s.from_m), post(s.to_m), ", ".join(s.tracks))
            for s in survey.stations or ()
        ],
        "borders": [
            (word(columns.BORDER_KINDS, b.kind), post(b.at_m), ", ".join(b.tracks), way(b.way))
            for b in survey.borders or ()
        ],
        "breaks": [
            (write_post(old.system, old.post_m + new.at_m - old.at_m), write_post(new.system, new.post_m))
            for old, new in pairwise(counts)
        ],
        "telegrams": [
            (
                number(*t.balise) if t.balise else "",
                word(columns.STATES, t.state),
                ", ".join(t.routes),
                t.data.hex().upper(),
            )
            for t in survey.telegrams or ()
        ],
        "settings": [
            (word(columns.SETTINGS, name), word(columns.REVERSE_CODES, value) if isinstance(value, str) else value)
            for name, value in settings.items()
        ],
    }
