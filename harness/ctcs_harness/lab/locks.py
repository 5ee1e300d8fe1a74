"""Keeps two runs on one computer off the same equipment. The system releases a lock when its process ends."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

from ctcs_protocol.errors import UserError


class BenchBusy(UserError):
    pass


def hold(resources: Iterable[str]) -> ExitStack:
    """All of them, until the result is closed, or none."""
    with ExitStack() as held:
        for resource in sorted(resources):
            descriptor = _open(resource)
            held.callback(os.close, descriptor)
            try:
                _lock(descriptor)
            except OSError:
                raise BenchBusy(f"another run holds {resource}") from None
        return held.pop_all()


def _open(resource: str) -> int:
    """The file stays empty and is never removed: removing it would let two runs lock two different files."""
    digest = hashlib.sha256(resource.encode("utf-8", "replace")).hexdigest()[:24]
    path = Path(tempfile.gettempdir()) / f"ctcs-bench-{digest}.lock"
    flags = os.O_RDONLY | getattr(os, "O_NOFOLLOW", 0)
    # Another user may own it, and Linux then refuses O_CREAT in a shared folder.
    with suppress(FileNotFoundError):
        return os.open(path, flags)
    return os.open(path, flags | os.O_CREAT, 0o644)


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
