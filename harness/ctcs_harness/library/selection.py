"""Turns selectors into clauses and scenarios, parsing only the files that bear on them."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ctcs_harness.catalogue import load_catalogue
from ctcs_harness.interpreter import loading
from ctcs_harness.library.binding import Source
from ctcs_harness.library.model import Scenario
from ctcs_harness.library.reading import read_feature, refuse, shipped_sources, sources_at, tags_in
from ctcs_protocol.errors import UserError


@dataclass(frozen=True)
class Selection:
    clauses: frozenset[str]
    scenarios: tuple[Scenario, ...]
    others: tuple[Scenario, ...]
    """Scenarios that are not selected but share a clause with one that is. That clause cannot pass without them."""

    def by_clause(self) -> dict[str, list[Scenario]]:
        """Every selected clause, in the catalogue's order, with all its scenarios."""
        found: dict[str, list[Scenario]] = {c.id: [] for c in load_catalogue().clauses if c.id in self.clauses}
        for scenario in (*self.scenarios, *self.others):
            for clause_id in scenario.clauses:
                if clause_id in found:
                    found[clause_id].append(scenario)
        return found


def select(selectors: Sequence[str]) -> Selection:
    """Raises `UserError` for a selector that matches nothing, and for any problem in a file that was read."""
    if not selectors:
        everything = frozenset(clause.id for clause in load_catalogue().clauses)
        return Selection(everything, tuple(_read(shipped_sources())), ())
    clauses, places = _interpret(selectors)
    named = sources_at(places)
    unread = {source: tags_in(source) for source in shipped_sources() if source not in named}

    def take_files_naming(wanted: set[str]) -> list[Source]:
        sources = [source for source, tags in unread.items() if not tags.isdisjoint(wanted)]
        for source in sources:
            del unread[source]
        return sources

    from_paths = _read(named)
    nearby = _read(take_files_naming(clauses))
    chosen = [*from_paths, *(scenario for scenario in nearby if not clauses.isdisjoint(scenario.clauses))]
    touched = {clause_id for scenario in chosen for clause_id in scenario.clauses}
    others = [
        scenario
        for scenario in (*nearby, *_read(take_files_naming(touched)))
        if clauses.isdisjoint(scenario.clauses) and not touched.isdisjoint(scenario.clauses)
    ]
    selected = clauses.union(*(scenario.clauses for scenario in from_paths))
    return Selection(frozenset(selected), tuple(chosen), tuple(others))


def _interpret(selectors: Sequence[str]) -> tuple[set[str], list[Path]]:
    """A clause prefix wins over a folder of the same name, which can be written `./rbc`."""
    catalogue = load_catalogue()
    clauses: set[str] = set()
    places = []
    for selector in selectors:
        if under := catalogue.select(selector):
            clauses.update(clause.id for clause in under)
        elif os.path.exists(selector):  # noqa: PTH110 (Path takes "" for ".", and raises on an overlong name)
            places.append(Path(selector))
        else:
            raise UserError(f'"{selector[:200]}" matches no clause, file or folder{did_you_mean(selector)}')
    return clauses, places


def did_you_mean(selector: str) -> str:
    near = load_catalogue().suggest(selector)
    return f"; did you mean {' or '.join(near)}?" if near else ""


def _read(sources: Sequence[Source]) -> list[Scenario]:
    with loading():
        files = [read_feature(source) for source in sources]
    refuse([problem for file in files for problem in file.problems])
    return [scenario for file in files for scenario in file.scenarios]
