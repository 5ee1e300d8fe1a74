"""The .tgm files of balise programming tools, and the logs of their readers.

Each is a series of dot-keywords. Line ends may be missing anywhere, even between two bytes.
"""

import re

from ctcs_harness.bits_io.pasted import Piece, is_telegram_sized, read_piece

_KEYWORD = re.compile(r"\.(?:FILETYPE|NROFTGMS|TGMID|TGM[LS]|DATA[LS])", re.IGNORECASE)
_SHAPED = re.compile(r"\.TGM[LS]([^.]*)", re.IGNORECASE)
_USER = re.compile(r"\.DATA[LS]([^.]*)", re.IGNORECASE)
_COUNT = re.compile(r"\.NROFTGMS[ \t]*(\d{1,6})", re.IGNORECASE)


def is_tgm(text: str) -> bool:
    return _KEYWORD.search(text) is not None


def read_tgm(name: str, text: str) -> list[Piece]:
    """The shaped telegrams. A log's user data is taken only if there are none, since it repeats them."""
    pieces = []
    line, counted_to = 1, 0
    for entry in (_SHAPED if _SHAPED.search(text) else _USER).finditer(text):
        line += text.count("\n", counted_to, entry.start())
        counted_to = entry.start()
        pieces.append(_read_entry(name, line, entry[1]))
    count = _COUNT.search(text)
    if not pieces:
        return [Piece(name, "", "has no .TGML, .TGMS, .DATAL or .DATAS entry")]
    if count and int(count[1]) > len(pieces):
        pieces.append(Piece(name, "", f".NROFTGMS promises {count[1]} telegrams, but there are {len(pieces)}"))
    return pieces


def _read_entry(name: str, first_line: int, body: str) -> Piece:
    digits: list[str] = []
    for number, line in enumerate(body.split("\n"), first_line):
        piece = read_piece(f"{name}:{number}", line)
        if piece.fault and is_telegram_sized("".join(digits)):
            break  # A log goes on in prose.
        if piece.fault:
            return piece
        digits.append(piece.digits)
    return Piece(f"{name}:{first_line}", "".join(digits))
