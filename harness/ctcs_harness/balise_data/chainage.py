"""Kilometre posts such as K123+456, and the breaks between them."""

import math
import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

_POST = re.compile(r"(?:([^\d\s+.()-][^\s+]{0,8}?)?K)?(\d{1,5})\+(\d{1,5}(?:\.\d{1,6})?)(.*)")
_METRES = re.compile(r"\d{1,9}(\.\d{1,12})?")
_PASSES = {"": None, "1": 0, "前": 0, "2": 1, "后": 1, "长": 1, "长链": 1}


class Post(NamedTuple):
    system: str
    metres: float
    occurrence: int | None = None
    """Within a long chain: 0 before the break, 1 after it."""
    past_km: float = 0
    """For a long chain written as K120+1100: the metres past the post, which may cross a break."""


def read_post(text: str) -> Post:
    """Raises `ValueError` with the cause."""
    text = "".join(text.upper().split())
    if _METRES.fullmatch(text):
        if "." in text and float(text) < 10_000 and len(text.partition(".")[2]) == 3:
            raise ValueError(f"could be metres or kilometres; write K{text.replace('.', '+')} or whole metres")
        return Post("", float(text))
    found = _POST.fullmatch(text)
    if not found or (mark := found[4].strip("()")) not in _PASSES:
        raise ValueError("is not a chainage such as K123+456")
    system, km_m, metres = f"{found[1] or ''}K", int(found[2]) * 1000, float(found[3])
    return Post(system, km_m, _PASSES[mark], metres) if metres >= 1000 else Post(system, km_m + metres, _PASSES[mark])


def write_post(system: str, metres: float) -> str:
    km, rest = divmod(round(metres, 2), 1000)
    return f"{system or 'K'}{km:.0f}+{rest:06.2f}".rstrip("0").rstrip(".")


class Count(NamedTuple):
    """From `at_m` on, the posts count up from `post_m`. An empty system matches any."""

    at_m: float
    post_m: float
    system: str


@dataclass(frozen=True)
class Chainage:
    counts: tuple[Count, ...] = (Count(0, 0, ""),)

    @staticmethod
    def from_breaks(breaks: Sequence[tuple[Post, Post]]) -> "Chainage":
        """Each break is the post before it and the post after it, in the order of the line."""
        counts = [Count(0, 0, breaks[0][0].system if breaks else "")]
        for before, after in breaks:
            last, reached = counts[-1], before.metres + before.past_km
            if not _same(before.system, last.system) or reached < last.post_m:
                raise ValueError(len(counts) - 1)
            counts.append(Count(last.at_m + reached - last.post_m, after.metres + after.past_km, after.system))
        return Chainage(tuple(counts))

    @property
    def breaks_m(self) -> list[float]:
        return [count.at_m for count in self.counts[1:]]

    def post_m(self, at_m: float) -> float:
        count = self._count_at(at_m)
        return count.post_m + at_m - count.at_m

    def name(self, at_m: float) -> str:
        """The post, marked where it occurs twice, so that `locate` gives the same place back."""
        system, post_m = self._count_at(at_m).system, self.post_m(at_m)
        places = self._places(system, post_m)
        mark = f"({1 + (abs(at_m - places[0]) > 0.01)})" if len(places) > 1 else ""
        return write_post(system, post_m) + mark

    def locate(self, post: Post) -> float:
        """Raises `ValueError` with the cause."""
        places = self._places(post.system, post.metres)
        if not places:
            raise ValueError("is not on the line: it falls in a short chain, or has a prefix that no break names")
        if len(places) > 1 and post.occurrence is None and not post.past_km:
            raise ValueError("occurs twice, in a long chain; add (1) for before the break or (2) for after it")
        return places[-1 if post.occurrence else 0] + post.past_km

    def _count_at(self, at_m: float) -> Count:
        return self.counts[max(0, bisect_right(self.counts, at_m, key=lambda count: count.at_m) - 1)]

    def _places(self, system: str, post_m: float) -> list[float]:
        edges = (-math.inf, *self.breaks_m, math.inf)
        places = {
            round(at_m, 3)
            for index, count in enumerate(self.counts)
            if _same(system, count.system)
            and edges[index] <= (at_m := count.at_m + post_m - count.post_m) <= edges[index + 1]
        }
        return sorted(places)


def _same(system: str, other: str) -> bool:
    return not system or not other or system == other
