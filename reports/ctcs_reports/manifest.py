"""manifest.json: the SHA-256 of every file of a run, and what has changed since it was written."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_bytes
from ctcs_reports.files import cannot_write, sha256_of, write_whole
from ctcs_reports.json_text import json_bytes

MANIFEST_NAME = "manifest.json"
SIGNATURE_NAME = "manifest.sig"
SIGNER_NAME = "signer.pub.pem"
FORMAT = 1
MAX_MANIFEST_BYTES = 64 * 1024 * 1024


@dataclass(frozen=True)
class Manifest:
    """`others` names what lay in the folder beside the run, such as earlier runs. It is not vouched for."""

    content: bytes
    files: dict[str, str]
    others: tuple[str, ...]


def write_manifest(folder: Path, ours: Iterable[str]) -> bytes:
    try:
        present = {path.name for path in folder.iterdir()} - {MANIFEST_NAME, SIGNATURE_NAME}
        others = sorted(present.difference(ours))
        files = {name: sha256_of(f"{folder}/{name}") for name in sorted(_files(folder, others))}
    except OSError as error:
        raise cannot_write(folder / MANIFEST_NAME, error) from error
    content = json_bytes({"format": FORMAT, "algorithm": "sha256", "others": others, "files": files}, indent=1)
    write_whole(folder / MANIFEST_NAME, content)
    return content


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST_NAME
    content = read_bytes(path, MAX_MANIFEST_BYTES)
    try:
        document = json.loads(content)
        if document["format"] != FORMAT:
            raise UserError(f"{path}: has a format other than {FORMAT}; upgrade ctcs-conformance")
        return Manifest(content, dict(document["files"].items()), tuple(map(str, document["others"])))
    except (ValueError, RecursionError, LookupError, TypeError, AttributeError) as error:
        raise UserError(f"{path}: is damaged, or is not the manifest of a run") from error


def differences(folder: Path, manifest: Manifest) -> list[tuple[str, str]]:
    """Each file that is `changed`, `missing` or `added`. Only files found in the folder are ever opened."""
    present = set(_files(folder, manifest.others))
    found = [("missing", name) for name in manifest.files.keys() - present]
    found += [("added", name) for name in present - manifest.files.keys()]
    for name in present & manifest.files.keys():
        path = folder / name
        if path.is_symlink() or not path.is_file() or sha256_of(path) != manifest.files[name]:
            found.append(("changed", name))
    return sorted(found, key=lambda difference: difference[1])


def _files(folder: Path, others: Iterable[str]) -> Iterator[str]:
    passed_over = {MANIFEST_NAME, SIGNATURE_NAME, *others}
    pending = [""]
    while pending:
        prefix = pending.pop()
        with os.scandir(folder / prefix) as entries:
            for entry in entries:
                if not prefix and entry.name in passed_over:
                    continue
                if entry.is_dir(follow_symlinks=False):
                    pending.append(f"{prefix}{entry.name}/")
                else:
                    yield prefix + entry.name
