"""Writes, copies and hashes the files of a run, and says why when that fails."""

import errno
import hashlib
import io
import os
import shutil
from contextlib import suppress
from pathlib import Path

from ctcs_protocol.errors import BenchError
from ctcs_protocol.textfile import system_cause

_CHUNK_BYTES = 64 * 1024


def cannot_write(path: Path, error: OSError) -> BenchError:
    cause = "the disk is full" if error.errno in (errno.ENOSPC, errno.EDQUOT) else system_cause(error)
    return BenchError(f"{path}: cannot be written: {cause}")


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


def sync_folder(folder: Path) -> None:
    """Make the new file's name survive a power cut. Windows cannot open a folder, and need not."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def write_durably(path: Path, content: bytes) -> None:
    """For evidence, which must be on the disk before the record says that it is."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        raise cannot_write(path, error) from error


def write_small(path: str, content: bytes) -> None:
    """For one of thousands of files, where making a `Path` and a buffer would take longer than the writing."""
    with io.FileIO(path, "w") as file:
        while content:
            content = content[file.write(content) :]


def sha256_of(path: Path | str) -> str:
    digest = hashlib.sha256()
    with io.FileIO(path) as file:
        while chunk := file.read(_CHUNK_BYTES):
            digest.update(chunk)
    return digest.hexdigest()


def copy_file(source: Path, target: Path) -> None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    except OSError as error:
        raise cannot_write(target, error) from error
