"""Fills an outline's placeholders from its Examples."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ctcs_harness.library.model import Findings, Step

_PLACEHOLDER = re.compile(r"<([^<>\s](?:[^<>]*[^<>\s])?)>")
_QUOTED_OR_SPACES = re.compile(r'("[^"]*")|\s+')


@dataclass(frozen=True)
class Row:
    line: int
    values: Mapping[str, str]
    steps: tuple[Step, ...]
    examples: Any


def single_spaced(text: str) -> str:
    """Any run of spaces, full-width and no-break ones included, is one space. Quoted text is left as it is."""
    if text.isprintable() and "  " not in text:
        return text.strip()
    return _QUOTED_OR_SPACES.sub(lambda found: found[1] or " ", text).strip()


def fill(text: str, values: Mapping[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda found: values[found[1]], text) if "<" in text else text


def rows_of(node: Any, name: str, steps: tuple[Step, ...], findings: Findings) -> list[Row]:
    """The usable rows. A scenario with no Examples has one, with no values."""
    line = node["location"]["line"]
    wanted = dict.fromkeys(_PLACEHOLDER.findall(name), line)
    for step in steps:
        for text in (step.text, *(cell for row in step.table for cell in row)):
            wanted.update(dict.fromkeys(_PLACEHOLDER.findall(text), step.line))
    if not node.get("examples"):
        for placeholder, used_on in wanted.items():
            findings.add(used_on, f"<{placeholder}> has no Examples to fill it")
        return [] if wanted else [Row(line, {}, steps, None)]
    rows: dict[tuple[Step, ...], Row] = {}
    for examples in node["examples"]:
        for row in _rows(examples, wanted, steps, findings):
            first = rows.setdefault(row.steps, row)
            if first is not row:
                findings.add(row.line, f"this row gives the same steps as the row on line {first.line}")
    return list(rows.values())


def _rows(examples: Any, wanted: Mapping[str, int], steps: tuple[Step, ...], findings: Findings) -> Iterator[Row]:
    if not examples["tableBody"]:
        findings.add(examples["location"]["line"], "the Examples have no rows under a header")
        return
    header_line = examples["tableHeader"]["location"]["line"]
    columns = [single_spaced(cell["value"]) for cell in examples["tableHeader"]["cells"]]
    for column in columns:
        if column not in wanted:
            findings.add(header_line, f'the column "{column}" is not used: no <{column}> stands in the outline')
        elif columns.count(column) > 1:
            findings.add(header_line, f'two columns are called "{column}"')
    missing = [placeholder for placeholder in wanted if placeholder not in columns]
    for placeholder in missing:
        findings.add(wanted[placeholder], f"<{placeholder}> is not a column of the Examples on line {header_line}")
    quoted = _quoted_placeholders(steps)
    for row in () if missing else examples["tableBody"]:
        cells = zip(columns, (cell["value"] for cell in row["cells"]), strict=True)
        values = {column: value if column in quoted else single_spaced(value) for column, value in cells}
        yield Row(row["location"]["line"], values, tuple(_filled(step, values) for step in steps), examples)


def _quoted_placeholders(steps: tuple[Step, ...]) -> set[str]:
    """Their values are text, in which each space counts."""
    texts = (text for step in steps if '"' in step.text for text in _QUOTED_OR_SPACES.findall(step.text))
    return {placeholder for text in texts for placeholder in _PLACEHOLDER.findall(text)}


def _filled(step: Step, values: Mapping[str, str]) -> Step:
    table = tuple(tuple(fill(cell, values) for cell in row) for row in step.table)
    # An empty cell may stand for an optional part of a phrase, and leaves a space behind.
    return Step(step.keyword, single_spaced(fill(step.text, values)), step.line, step.phase, table)
