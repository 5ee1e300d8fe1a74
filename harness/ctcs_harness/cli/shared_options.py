"""Options that several commands take, spelt the same in each."""

import argparse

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


def add_processes(parser: argparse.ArgumentParser, default: int) -> None:
    parser.add_argument(
        "-j",
        dest="processes",
        type=_process_count,
        default=min(default, MAX_PROCESSES),
        metavar="N",
        help="how many processes to use; default: %(default)s",
    )


def _process_count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 4 and 1 <= int(text) <= MAX_PROCESSES):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to {MAX_PROCESSES}")
    return int(text)
