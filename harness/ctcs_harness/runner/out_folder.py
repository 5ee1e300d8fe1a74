"""Makes room in the output folder without losing an earlier run."""

import itertools
from datetime import UTC, datetime
from pathlib import Path

from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import system_cause
from ctcs_reports.locking import lock
from ctcs_reports.record import RECORD_NAME
from ctcs_reports.render import OUTPUT_NAMES


def set_earlier_run_aside(out_dir: Path) -> Path | None:
    """Moves an earlier run's files to a folder named for when it was written, and returns that folder."""
    try:
        out_dir.mkdir(parents=True, exist_ok=True)
        earlier = [out_dir / name for name in OUTPUT_NAMES if (out_dir / name).exists()]
        if not earlier:
            return None
        _refuse_if_running(out_dir / RECORD_NAME)
        stamp = datetime.fromtimestamp(earlier[0].stat().st_mtime, UTC).strftime("%Y%m%dT%H%M%SZ")
        names = itertools.chain([stamp], (f"{stamp}-{number}" for number in itertools.count(2)))
        folder = out_dir / "earlier" / next(name for name in names if not (out_dir / "earlier" / name).exists())
        folder.mkdir(parents=True)
        _move_all_or_none(earlier, folder)
    except OSError as error:
        cause = "it is a file" if out_dir.is_file() else f"{error.filename}: {system_cause(error)}"
        raise UserError(f"{out_dir}: cannot be used as the output folder: {cause}") from error
    return folder


def _move_all_or_none(paths: list[Path], folder: Path) -> None:
    """Windows will not move a workbook that is open, and a run that is split over two folders cannot be verified."""
    try:
        for path in paths:
            path.rename(folder / path.name)
    except OSError:
        for moved in list(folder.iterdir()):
            moved.rename(paths[0].parent / moved.name)
        folder.rmdir()
        raise


def _refuse_if_running(record: Path) -> None:
    if record.is_file():
        with record.open("rb", buffering=0) as file:
            if not lock(file):
                raise UserError(f"{record}: another run is still writing it; choose another --out")
