"""Turns Gherkin text into drafts, one for each scenario or outline row, and finds faults of structure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from gherkin.errors import CompositeParserException, ParserError
from gherkin.parser import Parser

from ctcs_harness.library.model import Findings, Phase, Step
from ctcs_harness.library.outlines import Row, fill, rows_of, single_spaced
from ctcs_harness.library.stray_text import StrayText

MAX_LINE_CHARS = 2000
MAX_SCENARIOS_IN_FILE = 10_000

Node = Any
"""A node of the Gherkin parser's syntax tree."""

_PHASES: dict[str, Phase] = {"Context": "given", "Action": "when", "Outcome": "then"}
_PLACE = re.compile(r"^\(\d+:\d+\): ")
_UNEXPECTED = re.compile(r"expected: .*, got '(.*)'$", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    line: int


@dataclass(frozen=True, slots=True)
class Draft:
    """`key` is unique in the file, and does not depend on line numbers or on the order of rows."""

    key: str
    name: str
    line: int
    rule: str
    tags: tuple[Tag, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class _Scope:
    """What a scenario inherits from its feature and its rule."""

    rule: str = ""
    tags: tuple[Tag, ...] = ()
    background: tuple[Step, ...] = ()


def parse_feature(text: str, findings: Findings) -> list[Draft]:
    lines = text.split("\n")
    feature = _syntax_tree(text, findings) if _lines_are_sound(lines, findings) else None
    if feature is None:
        return []
    drafts: list[Draft] = []
    for draft in _Walk(findings, StrayText(lines, feature["language"], findings)).group(feature, _Scope()):
        if len(drafts) == MAX_SCENARIOS_IN_FILE:
            findings.add(draft.line, f"the file has more than the limit of {MAX_SCENARIOS_IN_FILE:,} scenarios")
            return []
        drafts.append(draft)
    return drafts


def _lines_are_sound(lines: list[str], findings: Findings) -> bool:
    for number, line in enumerate(lines, start=1):
        text = line.strip()
        if len(line) > MAX_LINE_CHARS:
            findings.add(number, f"the line is longer than the limit of {MAX_LINE_CHARS:,} characters")
        elif text.startswith("|") and not text.endswith("|"):
            findings.add(number, 'the table row does not end with "|", so its last cell would be dropped')
    return not findings.problems


def _syntax_tree(text: str, findings: Findings) -> Node:
    try:
        feature = Parser().parse(text).get("feature")
    except ParserError as error:
        # Once it has lost its place the parser complains of every line, so only the first complaint is worth showing.
        first: Any = error.errors[0] if isinstance(error, CompositeParserException) else error
        findings.add(getattr(first, "location", {}).get("line", 1), _plain_words(str(first)))
        return None
    if feature is None:
        findings.add(1, "the file has no scenario")
    return feature


def _plain_words(complaint: str) -> str:
    complaint = _PLACE.sub("", complaint)
    if complaint.startswith("unexpected end of file"):
        return "the file ends where more was expected; is there a tag with nothing under it?"
    unexpected = _UNEXPECTED.match(complaint)
    if not unexpected:
        return complaint
    line = unexpected[1]
    if "：" in line or "｜" in line:
        hint = 'Gherkin needs the ASCII ":" and "|", not the full-width ones'
    elif "#FeatureLine" in complaint:
        hint = 'a file starts with "Feature:", or with "# language: zh-CN" and then "功能:"'
    else:
        hint = "check the keyword's spelling, its capital letter and its colon"
    return f'"{line}" is not Gherkin that can stand here; {hint}'


class _Walk:
    def __init__(self, findings: Findings, stray_text: StrayText) -> None:
        self._findings = findings
        self._stray_text = stray_text
        self._first_lines: dict[str, int] = {}

    def group(self, node: Node, scope: _Scope) -> Iterator[Draft]:
        """The scenarios of a feature or of a rule."""
        self._stray_text.check_prose(node)
        scope = replace(scope, tags=scope.tags + _tags(node))
        if all("background" in child for child in node["children"]):
            self._findings.add(_line(node), f"the {node['keyword']} has no scenario")
        for child in node["children"]:
            if "background" in child:
                scope = replace(scope, background=self._background(child["background"], scope))
            elif "rule" in child:
                yield from self.group(child["rule"], replace(scope, rule=child["rule"]["name"]))
            else:
                yield from self._scenario(child["scenario"], scope)

    def _background(self, node: Node, scope: _Scope) -> tuple[Step, ...]:
        steps = self._steps(node, scope)
        for step in steps:
            if step.phase == "then":
                self._findings.add(step.line, "a Background only prepares; a Then belongs in a scenario")
        rows_of(node, "", steps, self._findings)
        return scope.background + steps

    def _scenario(self, node: Node, scope: _Scope) -> Iterator[Draft]:
        name, line = " ".join(node["name"].split()), _line(node)
        if not name:
            self._findings.add(line, "the scenario has no name")
        elif self._first_lines.setdefault(name, line) != line:
            self._findings.add(line, f'the scenario on line {self._first_lines[name]} is also called "{name}"')
            return
        steps = self._steps(node, scope)
        if not any(step.phase == "then" for step in steps):
            self._findings.add(line, "the scenario has no Then step, so it checks nothing")
        for examples in node["examples"]:
            self._stray_text.check_preamble(examples)
        if not node["examples"] and node["keyword"] in self._stray_text.outline_keywords:
            self._findings.add(line, "the outline has no Examples")
            return
        tags = scope.tags + _tags(node)
        rows = rows_of(node, name, steps, self._findings)
        if not node["examples"] and rows:
            yield Draft(name, name, line, scope.rule, tags, scope.background + steps)
            return
        for row in rows:
            filled = scope.background + row.steps
            yield Draft(_key(name, row), _title(name, row), row.line, scope.rule, tags + _tags(row.examples), filled)

    def _steps(self, node: Node, scope: _Scope) -> tuple[Step, ...]:
        self._stray_text.check_preamble(node)
        phase = scope.background[-1].phase if scope.background else None
        steps = []
        for step in node["steps"]:
            keyword, line = step["keyword"].strip(), _line(step)
            phase = _PHASES.get(step["keywordType"], phase)
            if phase is None:
                self._findings.add(line, f'"{keyword}" has no Given, When or Then before it to continue')
                phase = "given"
            if "docString" in step:
                self._findings.add(line, "no step takes a doc string, so this one would be ignored")
            rows = step["dataTable"]["rows"] if "dataTable" in step else ()
            table = tuple(tuple(cell["value"] for cell in row["cells"]) for row in rows)
            steps.append(Step(keyword, single_spaced(step["text"]), line, phase, table))
        return tuple(steps)


def _key(name: str, row: Row) -> str:
    return f"{name} [{', '.join(f'{column}={value}' for column, value in sorted(row.values.items()))}]"


def _title(name: str, row: Row) -> str:
    unnamed = ", ".join(f"{column}={value}" for column, value in row.values.items() if f"<{column}>" not in name)
    return fill(name, row.values) + (f" [{unnamed}]" if unnamed else "")


def _tags(node: Node) -> tuple[Tag, ...]:
    return tuple(Tag(tag["name"].removeprefix("@"), _line(tag)) for tag in node["tags"])


def _line(node: Node) -> int:
    return int(node["location"]["line"])
