"""`ctcs keygen`: a new Ed25519 key pair, for machines that have no OpenSSL."""

import argparse
from pathlib import Path

from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable
from ctcs_reports.signing import PASSPHRASE_VARIABLE, write_new_key


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "key", type=Path, metavar="KEY", help=f"the private key's file; encrypted if {PASSPHRASE_VARIABLE} is set"
    )


def run(arguments: argparse.Namespace) -> int:
    private: Path = arguments.key
    if not private.name:
        raise UserError(f"{private}: is not the name of a file")
    public = private.with_name(f"{private.name.removesuffix('.pem')}.pub.pem")
    fingerprint = write_new_key(private, public)
    print(printable(f"Private key, for --sign: {private}\nPublic key, for assessors: {public}"))
    print(f"Its fingerprint, which `ctcs verify` shows: {fingerprint}")
    return ExitCode.OK
