"""The end of a message about a name that does not exist."""

import difflib
import unicodedata
from collections.abc import Iterable

_MAX_LISTED = 8
_MAX_COMPARED_CHARS = 200


def suggest(typed: str, known: Iterable[str]) -> str:
    """The likeliest meaning, or a short list of the choices, starting with a semicolon. Empty if neither helps."""
    by_folded = {name.casefold(): name for name in sorted(known)}
    narrow = unicodedata.normalize("NFKC", typed[:_MAX_COMPARED_CHARS])
    remark = "" if narrow == typed[:_MAX_COMPARED_CHARS] else "; it has full-width characters"
    if close := difflib.get_close_matches(narrow.strip().casefold(), by_folded, n=1):
        return f'{remark}; did you mean "{by_folded[close[0]]}"?'
    if 0 < len(by_folded) <= _MAX_LISTED:
        return f"{remark}; the choices are {', '.join(by_folded.values())}"
    return remark
