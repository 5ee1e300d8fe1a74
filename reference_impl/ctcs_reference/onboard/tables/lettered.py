"""The standard's lists number their items a, b, c and so on."""

from collections.abc import Iterator
from string import ascii_lowercase
from typing import TypeVar

Member = TypeVar("Member")


def lettered(clause: str, *members: Member) -> Iterator[tuple[str, Member]]:
    """Pair each member, given in the standard's order, with its item's number."""
    return ((f"{clause}.{letter}", member) for letter, member in zip(ascii_lowercase, members, strict=False))
