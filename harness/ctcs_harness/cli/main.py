"""Picks the subcommand and turns errors into messages and exit codes.

A subcommand is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`, or with `ACTIONS`.
Only the chosen module is imported, which keeps `ctcs --help` quick.
"""

import io
import os
import sys
from collections.abc import Mapping, Sequence
from importlib import import_module

from ctcs_adapters.suggestions import suggest
from ctcs_harness.cli.actions import Action
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.cli.typed_words import Parser, expand_wildcards, plain_word
from ctcs_harness.interpreter import loading, tune
from ctcs_protocol.errors import BenchError, UserError
from ctcs_protocol.plaintext import printable

COMMANDS = {
    "run": "run scenarios against a lab's devices and write the reports",
    "robot": "run the same scenarios under Robot Framework",
    "review": "write the checklist of the review clauses, or read it back",
    "report": "make the assessor's report from one or several runs of a device",
    "compare": "list the clauses that regressed, were fixed or are new between two runs",
    "verify": "check that no file of a run was changed, removed or added",
    "keygen": "make the key that a lab signs its runs with",
    "coverage": "show which clauses have scenarios, without running them",
    "audit": "seed each fault into the reference and see that its clause catches it",
    "lint": "check feature files for mistakes that would hide a failure",
    "steps": "list the step phrases",
    "show": "show one clause with its notes, scenarios and reference code",
    "balise": "check a line's balise layout and telegrams against TB/T 3484",
    "decode": "decode balise telegrams, radio messages and captures",
    "encode": "encode balise telegrams and radio messages",
    "serve": "run a simulated device behind the bench link and a lab's adapters",
    "lab": "write a commented lab file (init), or try a lab's links (check)",
}


def main(argv: Sequence[str] | None = None) -> int:
    tune()
    _survive_narrow_encodings()
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        return _dispatch(expand_wildcards(words) if sys.platform == "win32" else words)
    except UserError as error:
        return _complain(str(error), ExitCode.BAD_INPUT)
    except BrokenPipeError:
        # The reader has gone, as `head` does; Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ExitCode.INCOMPLETE
    except (BenchError, OSError) as error:
        return _complain(str(error), ExitCode.INCOMPLETE)
    except KeyboardInterrupt:
        return _complain("interrupted", ExitCode.INCOMPLETE)


def _dispatch(words: list[str]) -> int:
    if not words or words[0].startswith("-"):
        return _overview(words)
    name = plain_word(words[0])
    if name not in COMMANDS:
        raise UserError(f'"{words[0][:60]}" is not a command{suggest(name, COMMANDS) or "; `ctcs --help` lists them"}')
    with loading():
        command = import_module(f"ctcs_harness.cli.{name}")
    parser = Parser(prog=f"ctcs {name}", description=COMMANDS[name], allow_abbrev=False)
    if actions := getattr(command, "ACTIONS", None):
        return _act(parser, actions, words[1:])
    command.add_arguments(parser)
    return int(command.run(parser.parse_typed(words[1:])))


def _act(parser: Parser, actions: Mapping[str, Action], words: list[str]) -> int:
    name = plain_word(words[0]) if words else ""
    if name not in actions:
        listing = parser.add_subparsers(metavar="ACTION")
        for each, action in actions.items():
            listing.add_parser(each, help=action.summary)
        if name in ("-h", "--help"):
            parser.print_help()
            return ExitCode.OK
        raise UserError(f"`{parser.prog}` is followed by {' or '.join(actions)}, and then by its arguments")
    action = actions[name]
    parser = Parser(prog=f"{parser.prog} {name}", description=action.summary, allow_abbrev=False)
    action.add_arguments(parser)
    return action.run(parser.parse_typed(words[1:]))


def _overview(words: list[str]) -> int:
    parser = Parser(
        prog="ctcs",
        description="Conformance tests for CTCS-3 onboard equipment and RBCs.",
        epilog="To begin, try `ctcs run onboard:6.2`. Each command has its own --help.",
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    if not parser.parse_args(words).version:
        parser.print_help(sys.stderr)
        return ExitCode.BAD_INPUT
    from importlib.metadata import version

    print(f"ctcs {version('ctcs-conformance')}")
    return ExitCode.OK


def _complain(message: str, code: ExitCode) -> int:
    print(f"ctcs: {printable(message)}", file=sys.stderr)
    return code


def _survive_narrow_encodings() -> None:
    """A GBK or ASCII console cannot show every character; an escape is better than a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
