"""Writes a report file whole or not at all."""

import errno
import json
import re
from contextlib import suppress
from pathlib import Path

from ctcs_protocol.errors import BenchError

_SURROGATE = re.compile("[\ud800-\udfff]")


def cannot_write(path: Path, error: OSError) -> BenchError:
    cause = "the disk is full" if error.errno in (errno.ENOSPC, errno.EDQUOT) else error.strerror or str(error)
    return BenchError(f"{path}: cannot be written: {cause}")


def json_bytes(value: object, indent: int | None = None) -> bytes:
    """UTF-8 JSON that any parser takes. Half a surrogate pair, which many refuse, is spelt out as text."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False, indent=indent)
    return _SURROGATE.sub(lambda found: f"\\\\u{ord(found[0]):04x}", text).encode("utf-8") + b"\n"


def write_whole(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{path.name}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        with suppress(OSError):
            partial.unlink()
        raise cannot_write(path, error) from error
