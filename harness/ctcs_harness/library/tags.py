"""Reads clause tags and `@needs:` tags, and refuses what only looks like one."""

import difflib
import functools
import pkgutil
import re
import unicodedata
from collections.abc import Iterable
from importlib import import_module

from ctcs_harness.catalogue import STANDARDS, load_catalogue
from ctcs_harness.library.model import RBC_SUBJECTS, Findings
from ctcs_harness.library.parsing import Tag
from ctcs_protocol.declarations.base import KNOWN_OPTIONS
from ctcs_protocol.ports.base import PortEvent

_NEEDS = "needs:"
_END_OF_WORD = re.compile(r"[^a-z]")
_CLAUSE_NUMBER = re.compile(r"(?:^|:)(?:[0-9]+|[a-z])\.[0-9]|[0-9]+\.[0-9]+\.[0-9]+\.")


def read_tags(tags: Iterable[Tag], findings: Findings) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The clauses and the needs. Any other tag is the author's own, and is ignored."""
    clauses, needs = [], []
    for tag in tags:
        if problem := _problem(tag.name):
            findings.add(tag.line, f"@{tag.name} {problem}")
        elif tag.name.startswith(_NEEDS):
            needs.append(tag.name.removeprefix(_NEEDS))
        elif tag.name in load_catalogue():
            clauses.append(tag.name)
    return tuple(dict.fromkeys(clauses)), tuple(dict.fromkeys(needs))


@functools.cache
def port_names() -> frozenset[str]:
    package = import_module("ctcs_protocol.ports")
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        import_module(module.name)
    names, pending = set(), [PortEvent]
    while pending:
        event = pending.pop()
        pending += event.__subclasses__()
        names.add(getattr(event, "port", ""))
    return frozenset(names - {""})


@functools.cache
def unknown_need(name: str) -> str | None:
    known = sorted({*port_names(), *RBC_SUBJECTS.values(), *load_catalogue().options, *KNOWN_OPTIONS})
    if name in known:
        return None
    near = difflib.get_close_matches(name.lower(), known, n=1)
    hint = f"did you mean {near[0]}?" if near else f"the known ones are {', '.join(known)}"
    return f"is not a port, an RBC type or an option; {hint}"


@functools.cache
def _problem(name: str) -> str | None:
    catalogue = load_catalogue()
    if name.startswith(_NEEDS):
        return unknown_need(name.removeprefix(_NEEDS))
    if name in catalogue:
        method = catalogue[name].method
        return None if method in ("test", "data") else f"is a clause of method {method}, which takes no scenarios"
    if under := catalogue.select(name):
        if len(under) == 1 and under[0].id.lower() != name.lower() and not under[0].id.startswith(name):
            return f"is misspelt; write @{under[0].id}"
        return f"is not the exact id of one clause; name each clause that the checks decide, such as @{under[0].id}"
    plain = unicodedata.normalize("NFKC", name).lower()
    word = _END_OF_WORD.split(plain)[0]
    if word != plain and difflib.get_close_matches(word, ["needs"], cutoff=0.75):
        return "is misspelt; write @needs:NAME"
    names_standard = difflib.get_close_matches(word, STANDARDS, cutoff=0.65) and re.search(r"[0-9:]", plain)
    if names_standard or _CLAUSE_NUMBER.search(plain):
        near = catalogue.suggest(name)
        return "is not in the clause catalogue" + (f"; the nearest is @{near[0]}" if near else "")
    return None
