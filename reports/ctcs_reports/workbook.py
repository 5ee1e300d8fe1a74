"""Writes spreadsheets in which every text is text: a name that starts with = is never a formula."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ctcs_protocol.plaintext import printable

MAX_CELL_CHARS = 32_000

Row = Sequence[str | float | None]


@dataclass(frozen=True)
class Sheet:
    """`columns` has each title and width. `colours` fills a cell by its text, and `inputs` marks cells to fill in."""

    title: str
    columns: Sequence[tuple[str, int]]
    rows: Iterable[Row]
    colours: Mapping[str, str] = field(default_factory=dict)
    inputs: range = range(0)
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Drop-down lists, by the ranges of their cells."""


def workbook_bytes(sheets: Iterable[Sheet]) -> bytes:
    # openpyxl takes a quarter of a second to import, which only a command that writes a workbook should pay.
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook()
    book.remove(book.worksheets[0])
    styles = set()

    def style(colour: str, bold: bool = False) -> str:
        name = f"ctcs {colour} {bold}"
        if name not in styles:
            styles.add(name)
            fill = PatternFill("solid", fgColor=colour) if colour else PatternFill()
            lines = Border(bottom=Side("thin", color="D3D9DF"), right=Side("thin", color="D3D9DF"))
            font = Font(name="Calibri", size=11, bold=bold)
            book.add_named_style(NamedStyle(name, font, fill, lines, Alignment(wrap_text=True, vertical="top")))
        return name

    for sheet in sheets:
        page = book.create_sheet(sheet.title)
        for number, row in enumerate(([title for title, _ in sheet.columns], *sheet.rows), start=1):
            for column, value in enumerate(row):
                cell = page.cell(number, column + 1)
                if isinstance(value, str):
                    if value:
                        cell.value = _cell_text(value)
                        cell.data_type = "s"
                else:
                    cell.value = value
                colour = "FFFBE6" if column in sheet.inputs else sheet.colours.get(str(value), "")
                cell.style = style("DDE5EE", bold=True) if number == 1 else style(colour)
                if isinstance(value, str) and value.startswith(("=", "+", "-", "@")):
                    # Without this, editing the cell would turn it into a formula.
                    cell.quotePrefix = True
        for column, (_, width) in enumerate(sheet.columns, start=1):
            page.column_dimensions[get_column_letter(column)].width = width
        for cells, choices in sheet.choices.items():
            page.add_data_validation(DataValidation("list", f'"{",".join(choices)}"', sqref=cells, allow_blank=True))
        page.freeze_panes = "B2"
        page.auto_filter.ref = page.dimensions
        page.print_title_rows = "1:1"
        page.page_setup.orientation = "landscape"
        page.page_setup.fitToHeight = 0
        assert page.sheet_properties.pageSetUpPr is not None
        page.sheet_properties.pageSetUpPr.fitToPage = True
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _cell_text(text: str) -> str:
    text = printable(text)
    return text if len(text) <= MAX_CELL_CHARS else f"{text[:MAX_CELL_CHARS]}…"
