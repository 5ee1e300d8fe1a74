"""The note files: readings, clauses with no seeded fault, and changes of method."""

import tomllib
from collections.abc import Iterator
from pathlib import Path

from ctcs_harness.catalogue.ids import lineage, normalise_selector
from ctcs_harness.catalogue.model import NOTE_KINDS, Note
from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_text

_KEYS = ("clauses", "kind", "text")


def read_notes(folder: Path, clause_ids: list[str]) -> dict[str, list[Note]]:
    """Each clause's notes, in the order of file name and then of place in the file."""
    under: dict[str, list[str]] = {}
    for clause_id in clause_ids:
        for prefix in lineage(clause_id):
            under.setdefault(prefix, []).append(clause_id)
    notes: dict[str, list[Note]] = {}
    for path in sorted(folder.glob("*.toml"), key=lambda path: path.name):
        for place, selectors, note in _entries(path):
            concerned: set[str] = set()
            for selector in selectors:
                matched = under.get(selector) or under.get(normalise_selector(selector))
                if not matched:
                    raise UserError(f"{place}: {selector!r} matches no clause")
                concerned.update(matched)
            for clause_id in concerned:
                notes.setdefault(clause_id, []).append(note)
    return notes


def _entries(path: Path) -> Iterator[tuple[str, list[str], Note]]:
    try:
        document = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise UserError(f"{path}: is not valid TOML: {error}") from error
    except (RecursionError, ValueError) as error:
        raise UserError(f"{path}: holds a value that is too long or nested too deeply") from error
    entries = document.pop("note", [])
    if document or not isinstance(entries, list):
        raise UserError(f"{path}: may hold only [[note]] tables")
    for count, entry in enumerate(entries, start=1):
        place = f"{path}: note {count}"
        if not isinstance(entry, dict) or set(entry) != set(_KEYS):
            raise UserError(f"{place}: needs exactly the keys {', '.join(_KEYS)}")
        selectors, kind, text = (entry[key] for key in _KEYS)
        if not isinstance(selectors, list) or not selectors or not all(isinstance(each, str) for each in selectors):
            raise UserError(f"{place}: clauses must be a list of one or more clause ids or prefixes")
        if kind not in NOTE_KINDS:
            raise UserError(f"{place}: kind is {kind!r}, not one of {', '.join(NOTE_KINDS)}")
        if not isinstance(text, str) or not text.strip():
            raise UserError(f"{place}: text must say something")
        yield place, selectors, Note(kind, " ".join(text.split()))
