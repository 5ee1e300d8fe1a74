"""What to suggest for a step that matches no phrase."""

import difflib
import functools
import heapq
import re
from collections.abc import Iterable
from pathlib import Path

from ctcs_harness import paths

_STEP_LINE = re.compile(r"^ *(?:Given|When|Then|And|But) ([^<\n]+)$", re.MULTILINE)
_SHORTLIST = 30


def nearest_step(text: str, phrases: Iterable[str]) -> str | None:
    """The library's own steps are offered too, since a phrase such as `{line} is {state}` resembles nothing."""
    words = frozenset(text.lower().split())
    known = {**{phrase: frozenset(phrase.lower().split()) for phrase in phrases}, **_used_steps(paths.FEATURES_DIR)}
    known.pop(text, None)
    likely = heapq.nlargest(_SHORTLIST, known, key=lambda step: len(words & known[step]) / len(words | known[step]))
    return next(iter(difflib.get_close_matches(text, likely, n=1)), None)


@functools.cache
def _used_steps(folder: Path) -> dict[str, frozenset[str]]:
    texts = (path.read_text(encoding="utf-8", errors="replace") for path in sorted(folder.rglob("*.feature")))
    return {step: frozenset(step.lower().split()) for text in texts for step in _STEP_LINE.findall(text)}
