"""Lays out a table for the terminal."""

from collections.abc import Iterator, Sequence


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """The first column holds names and is set to the left. The others hold counts."""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for name, *counts in cells:
        yield "  ".join((name.ljust(widths[0]), *map(str.rjust, counts, widths[1:])))
