"""Clause ids such as `onboard:6.3.1.2.b`, and the ways people type them."""

import functools
import re
import unicodedata

MAX_SELECTOR_CHARS = 200

# NFKC leaves the ideographic full stop, which a Chinese keyboard gives for the dot key.
_TYPED = str.maketrans({"。": ".", "\u200b": None, "\ufeff": None})
_SPACE_AROUND_SEPARATOR = re.compile(r" ?([:.]) ?")
_TRAILING_DOT = re.compile(r"(?<![:.])\.$")
# The standards print an item as "b)", so people type "6.3.1.2 b)" or "6.3.1.2b".
_PRINTED_ITEM = re.compile(r"(?<=[0-9])[. ]?\(?([a-z])\)?$")


def normalise_selector(text: str) -> str:
    """A typed id or prefix in the catalogue's own spelling. Whether it exists is not checked."""
    if len(text) > MAX_SELECTOR_CHARS:
        return text
    plain = " ".join(unicodedata.normalize("NFKC", text).translate(_TYPED).lower().split())
    plain = _SPACE_AROUND_SEPARATOR.sub(r"\1", plain).removeprefix("@")
    standard, _, number = _TRAILING_DOT.sub("", plain).partition(":")
    if not number:
        return standard
    number = _PRINTED_ITEM.sub(r".\1", number)
    return f"{standard}:{number[0].upper()}{number[1:]}"


@functools.lru_cache(maxsize=4096)
def lineage(clause_id: str) -> tuple[str, ...]:
    """The standard, each heading on the way down, and last the id itself."""
    standard, _, number = clause_id.partition(":")
    if not number:
        return (standard,)
    return (*lineage(f"{standard}:{number.rpartition('.')[0]}"), clause_id)
