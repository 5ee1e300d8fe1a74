"""`ctcs verify`: holds a folder against its manifest, and the manifest against its signature."""

import argparse
from pathlib import Path

from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.textfile import read_bytes
from ctcs_reports.manifest import MANIFEST_NAME, SIGNATURE_NAME, SIGNER_NAME, Manifest, differences, read_manifest
from ctcs_reports.render import OUTPUT_NAMES
from ctcs_reports.signing import MAX_KEY_BYTES, fingerprint, is_signed_by, read_public_key


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="the folder of a run or a report")
    parser.add_argument("--key", type=Path, metavar="PUBLIC_KEY", help="require a signature by this key")


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    if not any((folder / name).exists() for name in OUTPUT_NAMES):
        raise UserError(f"{folder}: is not the folder of a run")
    if not (folder / MANIFEST_NAME).exists():
        print(f"missing: {MANIFEST_NAME} (a run that was killed has none until it is resumed)")
        return ExitCode.FAILED
    try:
        manifest = read_manifest(folder)
    except UserError as error:
        print(printable(f"changed: {error}"))
        return ExitCode.FAILED
    problems = [f"{state}: {name}" for state, name in differences(folder, manifest)]
    problem, remark = _signature(folder, manifest, arguments.key)
    problems += [problem] if problem else []
    lines = problems or [f"All {len(manifest.files)} files match the manifest.", remark]
    if manifest.others:
        lines.append(f"Not part of this run, and not checked: {', '.join(manifest.others)}")
    print(printable("\n".join(lines)))
    return ExitCode.FAILED if problems else ExitCode.OK


def _signature(folder: Path, manifest: Manifest, trusted: Path | None) -> tuple[str, str]:
    """A problem, or else what the signature shows."""
    key = read_public_key(trusted) if trusted else None
    if not (folder / SIGNATURE_NAME).exists():
        if key or SIGNER_NAME in manifest.files:
            return f"missing: {SIGNATURE_NAME}", ""
        return "", "It is not signed, so this shows accidents but not a forged manifest."
    try:
        signature = read_bytes(folder / SIGNATURE_NAME, MAX_KEY_BYTES)
        key = key or read_public_key(folder / SIGNER_NAME)
    except UserError as error:
        return f"changed: {SIGNATURE_NAME} cannot be checked: {error}", ""
    if not is_signed_by(key, signature, manifest.content):
        return f"changed: {MANIFEST_NAME} or {SIGNATURE_NAME}: it is not signed by the key {fingerprint(key)}", ""
    caveat = "" if trusted else " That key came with the folder: give the lab's own with --key."
    return "", f"It is signed by the key {fingerprint(key)}.{caveat}"
