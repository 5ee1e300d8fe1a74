"""Options that several commands take, spelt the same in each."""

import argparse
from pathlib import Path

MAX_PROCESSES = 61
"""The most that a process pool can have on Windows."""


def add_selectors(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "selectors",
        nargs="*",
        metavar="SELECTOR",
        help="a clause or a prefix of clauses (onboard:6.3, rbc), or a feature file or folder; default: everything",
    )


def add_lab(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lab", default="reference", metavar="NAME|FILE", help="a shipped lab or a lab file; default: reference"
    )


def add_processes(parser: argparse.ArgumentParser, default: str) -> None:
    """Without `-j`, `processes` is None, and `default` says what the command then does."""
    parser.add_argument(
        "-j",
        dest="processes",
        type=_process_count,
        metavar="N",
        help=f"how many processes to use; default: {default}",
    )


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang", choices=("en", "zh", "both"), default="both", help="English, Chinese or both; default: both"
    )


def add_output(parser: argparse.ArgumentParser, default: str) -> None:
    """What every command takes that writes a folder of reports."""
    parser.add_argument(
        "--out", type=Path, default=Path(default), metavar="DIR", help="where to write; default: %(default)s"
    )
    add_language(parser)
    parser.add_argument("--waivers", type=Path, metavar="FILE", help="show this file's waivers beside the verdicts")
    parser.add_argument("--sign", type=Path, metavar="KEY", help="sign the manifest with this Ed25519 private key")
    parser.add_argument("--no-render", action="store_true", help="do not render Allure's HTML page")


def add_run_options(parser: argparse.ArgumentParser) -> None:
    add_selectors(parser)
    add_lab(parser)
    add_output(parser, "ctcs-results")
    parser.add_argument("--operator", default="", metavar="NAME", help="who runs the tests, for the reports")
    parser.add_argument(
        "--evidence",
        choices=("auto", "all", "none"),
        default="auto",
        help="whose traces and captures to keep; default: auto, which is all but the passes of the reference",
    )
    parser.add_argument("--fault", metavar="ID", help="seed a fault that `ctcs show` lists, or `dead`")


def _process_count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 4 and 1 <= int(text) <= MAX_PROCESSES):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to {MAX_PROCESSES}")
    return int(text)
