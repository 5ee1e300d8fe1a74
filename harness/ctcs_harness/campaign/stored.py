"""Opens a finished or killed run. One that was changed after its manifest was written is refused."""

from pathlib import Path

from ctcs_protocol.errors import UserError
from ctcs_reports.files import sha256_of
from ctcs_reports.manifest import MANIFEST_NAME, differences, read_manifest
from ctcs_reports.merge import StoredRun
from ctcs_reports.record import RECORD_NAME, read_record
from ctcs_reports.trace import EVIDENCE_NAME


def open_run(place: Path) -> StoredRun:
    """`place` is the run's folder, or one of the files at its top."""
    folder = place.parent if place.is_file() else place
    path = place if place.is_file() and place.suffix == ".jsonl" else folder / RECORD_NAME
    if not path.is_file():
        raise UserError(f"{place}: holds no run; there is no {RECORD_NAME}")
    if (folder / MANIFEST_NAME).exists():
        # A new manifest must not vouch for what the old one would have exposed. The other files are drawn anew.
        for state, name in differences(folder, read_manifest(folder)):
            if name == path.name or (name.startswith(f"{EVIDENCE_NAME}/") and state != "added"):
                raise UserError(f"{folder}: {name} does not match the manifest ({state}); see `ctcs verify`")
    return StoredRun(folder, read_record(path), sha256_of(path))
