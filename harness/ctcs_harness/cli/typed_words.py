"""Reads a command line as people type it: with a Chinese keyboard, from a document, or in a Windows shell."""

import argparse
import glob
import os
import re
import unicodedata
from collections.abc import Sequence
from typing import NoReturn

from ctcs_adapters.suggestions import suggest
from ctcs_protocol.plaintext import printable

_DASHES = "-－–—−"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))

    def parse_typed(self, words: Sequence[str]) -> argparse.Namespace:
        """A flag that is not known is refused, with the likeliest meaning. A choice may be in any case or width."""
        flags = [flag for action in self._actions for flag in action.option_strings]
        for action in self._actions:
            if action.choices and action.type in (None, str.lower):
                action.type = plain_word
        # To argparse, a word after a typographic dash is no flag, so it would be taken for a file or a selector.
        for word in words:
            if word.startswith(tuple(_DASHES[1:])) and (name := _flag_name(word)) in map(_flag_name, flags):
                meant = next(flag for flag in flags if _flag_name(flag) == name)
                self.error(f"{word[:60]} starts with a full-width or typographic dash; type {meant}")
        arguments, unknown = self.parse_known_intermixed_args(words)
        if unknown and unknown[0].startswith("-"):
            self.error(f"{unknown[0][:60]} is not a known flag{suggest(f'--{_flag_name(unknown[0])}', flags)}")
        if unknown:
            self.error(f'"{unknown[0][:60]}" is one word too many; put a name that has spaces in "quotes"')
        return arguments


def plain_word(word: str) -> str:
    return unicodedata.normalize("NFKC", word).strip().lower()


def quoted(word: object) -> str:
    """For a command that we suggest. Double quotes are the ones that Windows and POSIX shells share."""
    return f'"{word}"' if " " in str(word) else str(word)


def expand_wildcards(words: Sequence[str]) -> list[str]:
    """Windows shells leave `*.tgm` to the program. A pattern that matches no file stays as it is."""
    expanded = []
    for word in words:
        is_pattern = ("*" in word or "?" in word) and not os.path.exists(word)  # noqa: PTH110
        matches = glob.glob(word.replace("[", "[[]")) if is_pattern else []  # noqa: PTH207
        expanded += sorted(matches) or [word]
    return expanded


def _flag_name(word: str) -> str:
    return re.split(r"[=\s]", plain_word(word).lstrip(_DASHES), maxsplit=1)[0]
