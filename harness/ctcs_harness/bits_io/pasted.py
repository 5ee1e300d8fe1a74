"""Hex as people paste it, and where one input ends and the next begins."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ctcs_protocol.language import CodecError, flow_of

# The bits of a telegram's four forms, and the hex digits in which each may be written.
TELEGRAM_BITS = (830, 1023, 210, 341)
TELEGRAM_DIGITS = frozenset({208, 256, 53, 54, 86})

_TELEGRAM_BINARY = frozenset({*TELEGRAM_BITS, *(bits + -bits % 8 for bits in TELEGRAM_BITS)})
_SHORTEST_MESSAGE_BITS = 56
_LONGEST_RUN = 8 * 1023
_SHORTEST_LINE = 16

_COMMENT = re.compile(r"#|//")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")
_TOKEN = re.compile(r"""(?:\\x)?[^\s,;:_|'"`()\[\]{}\\、。“”‘’【】\u2010-\u2015-]+""")
_HEX = re.compile(r"(?:0x|\\x)([0-9a-f]+)|([0-9a-f]+)h?", re.IGNORECASE)
_GLUED = re.compile(r"(?<=[0-9a-f])(?=0x)", re.IGNORECASE)
_LABEL = re.compile(r"[^:=]{1,40}[:=]")
_HEX_RUN = re.compile(r"[0-9a-f]{6}|\b[0-9a-f]{2}\W+[0-9a-f]{2}\W+[0-9a-f]{2}\W+[0-9a-f]{2}\b", re.IGNORECASE)


class Piece(NamedTuple):
    """A line, an argument, or a whole input. A piece that could not be read has a `fault` and no digits."""

    place: str
    digits: str
    fault: str = ""


def plain(text: str) -> str:
    """Full-width characters become ASCII, and invisible ones go."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text))


def read_piece(place: str, line: str) -> Piece:
    """`line` is plain text. A leading label, such as `RX:`, and a trailing comment are left out."""
    line = _COMMENT.split(line, maxsplit=1)[0]
    piece = _read_hex(place, line)
    label = _LABEL.match(line) if piece.fault else None
    if label and is_words(label[0]):
        return _read_hex(place, line[label.end() :])
    return piece


def is_words(text: str) -> bool:
    """Whether this is a title or a label rather than hex with a typing error."""
    if not _read_hex("", text).fault or _HEX_RUN.search(text):
        return False
    return any(character.isalpha() for character in text)


def to_bytes(digits: str, telegram: bool) -> bytes:
    """Left-aligned. The digits are taken as bits where that is the only reading of a usable length."""
    if _is_binary(digits, telegram):
        return (int(digits, 2) << (-len(digits) % 8)).to_bytes((len(digits) + 7) // 8)
    return bytes.fromhex(digits + "0" * (len(digits) % 2))


def is_telegram_sized(digits: str) -> bool:
    return len(digits) in TELEGRAM_DIGITS or _is_binary(digits, telegram=True)


def is_half_a_byte_over(digits: str) -> bool:
    return len(digits) % 2 == 1 and not _is_binary(digits, telegram=False)


def joined(pieces: list[Piece]) -> Piece:
    faulty = [piece for piece in pieces if piece.fault]
    return faulty[0] if faulty else Piece(pieces[0].place, "".join(piece.digits for piece in pieces))


def group_telegrams(pieces: list[Piece]) -> Iterator[Piece]:
    """Pieces of a telegram's length stand alone, unless they are the lines of one wrapped telegram."""
    if not all(is_telegram_sized(piece.digits) for piece in pieces) and is_telegram_sized(joined(pieces).digits):
        yield joined(pieces)
        return
    run: list[Piece] = []
    for piece in pieces:
        if is_telegram_sized(piece.digits):
            yield from _split_evenly(run)
            yield piece
            run = []
        else:
            run.append(piece)
    yield from _split_evenly(run)


def group_messages(pieces: list[Piece]) -> Iterator[Piece]:
    """L_MESSAGE says how many pieces make a message."""
    start = 0
    while start < len(pieces):
        stop = _message_end(pieces, start)
        if stop is None:
            # A damaged message takes everything up to the next whole one, so that it is reported once.
            stop = start + 1
            while stop < len(pieces) and not _starts_message(pieces, stop):
                stop += 1
        yield joined(pieces[start:stop])
        start = stop


def _read_hex(place: str, line: str) -> Piece:
    digits: list[str] = []
    for token in _TOKEN.finditer(_GLUED.sub(" ", line)):
        found = _HEX.fullmatch(token[0])
        if found is None:
            return Piece(place, "", _describe_fault(token[0], len("".join(digits))))
        digits.append(found[1].zfill(2) if found[1] else found[2])
    return Piece(place, "".join(digits))


def _describe_fault(token: str, before: int) -> str:
    body = re.sub(r"^(0x|\\x)(?=.)", "", token, flags=re.IGNORECASE)
    stray = body.lstrip("0123456789abcdefABCDEF")
    return f"{stray[0]!r} after {before + len(body) - len(stray)} digits is not a hex digit"


def _is_binary(digits: str, telegram: bool) -> bool:
    fits = len(digits) in _TELEGRAM_BINARY if telegram else len(digits) >= _SHORTEST_MESSAGE_BITS
    return fits and not digits.strip("01")


def _split_evenly(run: list[Piece]) -> Iterator[Piece]:
    """Several wrapped telegrams of one form, with no blank line between them."""
    if not run:
        return
    whole = joined(run)
    if not is_telegram_sized(whole.digits) and not whole.fault and len(run[0].digits) >= _SHORTEST_LINE:
        for size in sorted(TELEGRAM_DIGITS, reverse=True):
            starts, length = [], 0
            for piece in run:
                if length % size == 0:
                    starts.append(Piece(piece.place, whole.digits[length : length + size]))
                length += len(piece.digits)
            if len(starts) * size == length:
                yield from starts
                return
    yield whole


def _message_end(pieces: list[Piece], start: int) -> int | None:
    digits = ""
    for stop in range(start, len(pieces)):
        digits += pieces[stop].digits
        if pieces[stop].fault or len(digits) > _LONGEST_RUN:
            return None
        if len(digits) < 6:
            continue
        # No message starts with 18 hex digits that are all 0 or 1, so such a start is bits.
        binary = not digits[:18].strip("01")
        if binary and len(digits) < 18:
            continue
        wanted = 8 * int(digits[8:18], 2) if binary else 2 * (int(digits[2:5], 16) >> 2)
        if len(digits) >= wanted:
            return stop + 1 if len(digits) == wanted else None
    return None


def _starts_message(pieces: list[Piece], start: int) -> bool:
    first = pieces[start].digits
    if len(first) < _SHORTEST_MESSAGE_BITS // 4:
        return False
    try:
        flow_of(to_bytes(first, telegram=False)[0])
    except CodecError:
        return False
    return _message_end(pieces, start) is not None
