"""Clauses, their headings and notes, and look-up by id or prefix."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

from ctcs_harness.catalogue.ids import MAX_SELECTOR_CHARS, lineage, normalise_selector

STANDARDS = ("onboard", "rbc", "balise", "general", "ctcs2")
METHODS = ("test", "data", "review", "info")
OBLIGATIONS = ("shall", "should", "may", "none")
NOTE_KINDS = ("reading", "no-fault", "reclassified")


@dataclass(frozen=True, slots=True)
class Note:
    kind: str
    text: str


@dataclass(frozen=True, slots=True)
class Section:
    id: str
    title_en: str
    title_zh: str


@dataclass(frozen=True, slots=True)
class Clause:
    id: str
    standard: str
    number: str
    section: str
    method: str
    obligation: str
    rbc_type: str | None
    option: str | None
    title_en: str
    title_zh: str
    notes: tuple[Note, ...] = ()


class Catalogue:
    """`[]`, `in` and `section` take exact ids. `select` and `suggest` take what a person typed."""

    def __init__(self, clauses: Iterable[Clause], sections: Iterable[Section]) -> None:
        self._clauses = tuple(clauses)
        self._by_id = {clause.id: clause for clause in self._clauses}
        self._sections = {section.id: section for section in sections}
        self._under: dict[str, list[Clause]] = {}
        for clause in self._clauses:
            for prefix in lineage(clause.id):
                self._under.setdefault(prefix, []).append(clause)

    @property
    def clauses(self) -> tuple[Clause, ...]:
        return self._clauses

    @property
    def sections(self) -> tuple[Section, ...]:
        return tuple(self._sections.values())

    @property
    def options(self) -> tuple[str, ...]:
        """The optional features that a lab can declare."""
        return tuple(sorted({clause.option for clause in self._clauses if clause.option}))

    def __getitem__(self, clause_id: str) -> Clause:
        return self._by_id[clause_id]

    def __contains__(self, clause_id: object) -> bool:
        return clause_id in self._by_id

    def section(self, section_id: str) -> Section:
        return self._sections[section_id]

    def select(self, selector: str) -> tuple[Clause, ...]:
        """The clauses at or under an id, in the standard's order. Only whole components match."""
        return tuple(self._under.get(normalise_selector(selector), ()))

    def suggest(self, text: str, limit: int = 3) -> tuple[str, ...]:
        """Selectors that exist and that the text may have meant, likeliest first."""
        selector = normalise_selector(text)
        if not 0 < len(selector) <= MAX_SELECTOR_CHARS:
            return ()
        standards, number = _split_loosely(selector)
        lineages = [lineage(normalise_selector(f"{standard}:{number}")) for standard in standards]
        exact = [ids[-1] for ids in lineages if ids[-1] in self._under]
        if exact or len(lineages) != 1:
            return tuple(exact[:limit])
        # The number does not exist: offer the last entry under the deepest heading that does, then that heading.
        known = [prefix for prefix in lineages[0] if prefix in self._under]
        if not known:
            return ()
        below = lineage(self._under[known[-1]][-1].id)[len(known) :]
        return (*below[:1], known[-1])[:limit]


def _split_loosely(selector: str) -> tuple[tuple[str, ...], str]:
    """The standards that a mistyped selector may name, and its number."""
    name, colon, number = selector.partition(":")
    if not colon:
        for standard in STANDARDS:
            if selector.startswith(standard):
                return (standard,), selector.removeprefix(standard).lstrip(" ./_-;")
    close = tuple(difflib.get_close_matches(name, STANDARDS, n=1))
    return (close, number) if close else (STANDARDS, number or name)
