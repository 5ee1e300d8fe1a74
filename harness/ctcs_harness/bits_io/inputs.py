"""Turns the words of a command line into one piece for each telegram or message."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence

from ctcs_harness.bits_io.pasted import Piece, is_words, joined, plain, read_piece
from ctcs_harness.bits_io.sources import STDIN, is_source, read_source
from ctcs_harness.bits_io.tgm import is_tgm, read_tgm
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable

Grouping = Callable[[list[Piece]], Iterable[Piece]]

MAX_LINES = 200_000

_BYTE = re.compile("[0-9A-Fa-f]{1,2}")
_PATH_LIKE = re.compile(r"[/.][^/\s]|\\[^x]")


def read_inputs(words: Sequence[str], group: Grouping) -> Iterator[Piece]:
    """Neighbouring words of hex are read together, as a shell splits an unquoted paste into many."""
    pasted: list[Piece] = []
    for number, word in enumerate(words, 1):
        place = f"argument {number}"
        if is_source(word) and not _BYTE.fullmatch(word):
            yield from _grouped(pasted, group)
            pasted = []
            yield from _read_file(word, group)
        elif "\n" in word.strip() or is_tgm(word):
            yield from _grouped(pasted, group)
            pasted = []
            yield from read_text_inputs(place, word, group)
        elif (piece := read_piece(place, plain(word))).fault and _PATH_LIKE.search(word):
            yield from _grouped(pasted, group)
            pasted = []
            yield Piece(f"{word:.200}", "", f"no such file, and not hex: {piece.fault}")
        else:
            pasted.append(piece)
    yield from _grouped(pasted, group)


def read_text_inputs(name: str, text: str, group: Grouping) -> list[Piece]:
    if text.removesuffix("\n").count("\n") >= MAX_LINES:
        return [Piece(name, "", f"longer than the limit of {MAX_LINES:,} lines")]
    text = plain(text)
    if is_tgm(text):
        return read_tgm(name, text)
    lines = text.split("\n")
    pieces = [read_piece(f"{name}:{number}", line) for number, line in enumerate(lines, 1)]
    filled = [index for index, piece in enumerate(pieces) if piece.digits or piece.fault]
    for index in filled[:-1]:
        if not (pieces[index].fault and is_words(lines[index])):
            break
        print(printable(f"ctcs: {pieces[index].place}: skipped as a title: {lines[index]:.60}"), file=sys.stderr)
        pieces[index] = Piece("", "")
    return _by_paragraph(pieces, group) or [Piece(name, "", "holds no hex")]


def as_one(pieces: list[Piece]) -> list[Piece]:
    return [joined(pieces)]


def default_words(words: Sequence[str]) -> Sequence[str]:
    if not words and sys.stdin.isatty():
        raise UserError("nothing to read: give an input, a file, or - for standard input")
    return words or [STDIN]


def _read_file(word: str, group: Grouping) -> list[Piece]:
    try:
        name, text = read_source(word)
    except UserError as error:
        return [Piece("", "", str(error))]
    return read_text_inputs(name, text, group)


def _by_paragraph(pieces: list[Piece], group: Grouping) -> list[Piece]:
    """A blank line ends an input, unless every line is followed by one, as some pastes come."""
    paragraphs: list[list[Piece]] = [[]]
    for piece in pieces:
        if piece.digits or piece.fault:
            paragraphs[-1].append(piece)
        elif paragraphs[-1]:
            paragraphs.append([])
    if all(len(paragraph) <= 1 for paragraph in paragraphs):
        return _grouped(pieces, group)
    return [piece for paragraph in paragraphs for piece in _grouped(paragraph, group)]


def _grouped(pieces: list[Piece], group: Grouping) -> list[Piece]:
    filled = [piece for piece in pieces if piece.digits or piece.fault]
    return list(group(filled)) if filled else []
