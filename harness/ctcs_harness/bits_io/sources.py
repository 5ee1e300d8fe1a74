"""Reads a file, or standard input, that was named on the command line."""

import sys
from pathlib import Path

from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import MAX_TEXT_BYTES, decode_text, read_bytes, read_text

STDIN = "-"


def is_source(word: str) -> bool:
    try:
        return word == STDIN or (bool(word) and Path(word).exists())
    except (OSError, ValueError):  # Pasted hex is often too long to be a file's name.
        return False


def read_source(word: str) -> tuple[str, str]:
    """The source's name and its text. The bytes of a .bin file are given as hex."""
    if word == STDIN:
        data = sys.stdin.buffer.read(MAX_TEXT_BYTES + 1)
        if len(data) > MAX_TEXT_BYTES:
            raise UserError(f"standard input: larger than the limit of {MAX_TEXT_BYTES:,} bytes")
        return "standard input", decode_text(data, "standard input")
    path = Path(word)
    return word, read_bytes(path).hex() if path.suffix.lower() == ".bin" else read_text(path)
