"""A lock on an open file that dies with its process, so that a killed run never leaves a folder locked."""

import io
import os
import sys

# Windows bars readers from a locked range, so the range lies past the end of any record.
_FAR_BYTE = 2**31 - 2


def lock(file: io.FileIO) -> bool:
    """False if another holds it. A file system that has no locks grants it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            place = file.tell()
            file.seek(_FAR_BYTE)
            try:
                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            finally:
                file.seek(place)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # A forked worker would share the lock, and keep it if the run were killed.
            os.register_at_fork(after_in_child=file.close)
    except OSError as error:
        return not isinstance(error, BlockingIOError | PermissionError)
    return True
