"""Finds steps and headings that Gherkin has silently taken for description text."""

import difflib
import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from gherkin.dialect import DIALECTS

from ctcs_harness.library.model import Findings
from ctcs_harness.steps.registry import definitions

_HEADINGS = ("feature", "rule", "background", "scenario", "scenarioOutline", "examples")
_STEPS = ("given", "when", "then", "and", "but")
_FIRST_WORD = re.compile(r"[^\x00-\x7f]+\s*|\S+\s+")
_PLACEHOLDER = re.compile(r"<\w[^<>]*>")


class StrayText:
    def __init__(self, lines: list[str], language: str, findings: Findings) -> None:
        self._lines = lines
        self._findings = findings
        self._languages = (language, "en", "zh-CN")
        self._headings = [keyword.lower() for keyword in self._keywords(*_HEADINGS)]
        self._steps = tuple(keyword.lower() for keyword in self._keywords(*_STEPS))
        self._never_prose = self._keywords("given", "then")
        self.outline_keywords = self._keywords("scenarioOutline")

    def check_prose(self, node: Any) -> None:
        """Under a Feature or a Rule, where a sentence may well begin with "When" or "and"."""
        for line, text in self._description(node):
            could_be_step = text.lower().startswith(self._steps) and _reads_as_step(text)
            self._judge(line, text, could_be_step or text.startswith(self._never_prose))

    def check_preamble(self, node: Any) -> None:
        """Between a heading and its first step or row, where a mistyped first step ends up."""
        for line, text in self._description(node):
            self._judge(line, text, text.lower().startswith(self._steps) or _reads_as_step(text))

    def _judge(self, line: int, text: str, is_step: bool) -> None:
        if self._is_heading(text):
            advice = 'a heading needs its keyword spelt exactly, then an ASCII ":"'
        elif is_step:
            advice = "a step needs its keyword spelt exactly, under a Scenario; if it is prose, begin it another way"
        elif text.startswith(("@", "|")):
            advice = 'a tag starts with an ASCII "@", and a table stands under a step or under Examples'
        else:
            return
        self._findings.add(line, f'"{self._lines[line - 1].strip()}" would be ignored as description; {advice}')

    def _is_heading(self, text: str) -> bool:
        start, colon, _ = text.partition(":")
        if colon and difflib.get_close_matches(start.strip().lower(), self._headings, n=1, cutoff=0.8):
            return True
        # With no colon, only the capital letter tells "Scenario The brake comes" from a wrapped sentence.
        first_word = text.split()[0].rstrip(";")
        return not colon and first_word.lower() in self._headings and not first_word.islower()

    def _description(self, node: Any) -> Iterator[tuple[int, str]]:
        line = node["location"]["line"]
        for text in node["description"].split("\n"):
            if text.strip():
                line = next(n for n in range(line + 1, len(self._lines) + 1) if text.strip() in self._lines[n - 1])
                if plain := unicodedata.normalize("NFKC", text).replace("\u200b", "").replace("\ufeff", "").strip():
                    yield line, plain

    def _keywords(self, *kinds: str) -> tuple[str, ...]:
        dialects: Any = DIALECTS
        found = (word for language in self._languages for kind in kinds for word in dialects[language][kind])
        return tuple(word for word in found if word != "* ")


def _reads_as_step(text: str) -> bool:
    """Whether it is a known step, with or without a first word that was meant as the keyword."""
    first_word = _FIRST_WORD.match(text)
    rest = text[first_word.end() :] if first_word else text
    return bool(_PLACEHOLDER.search(text)) or any(
        definition.pattern.fullmatch(text) or definition.pattern.fullmatch(rest) for definition in definitions()
    )
