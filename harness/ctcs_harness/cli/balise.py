"""`ctcs balise`: the rules of TB/T 3484 on a user's line, and the workbook that holds its tables."""

import argparse
import json
import os
import re
import tempfile
from pathlib import Path

from ctcs_harness.balise_data.from_line import survey_as_sent
from ctcs_harness.balise_data.inputs import read_line
from ctcs_harness.balise_data.survey import Survey
from ctcs_harness.cli import run as run_command
from ctcs_harness.cli import shared_options
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.lab.sources import find_file
from ctcs_harness.paths import FEATURES_DIR, LAB_CONFIG_DIR
from ctcs_harness.runner.console import say
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable

_PATH_LIKE = re.compile(r"[/.][^/\s]|\\[^x]|^[^0-9]*$")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=("check", "template"), help="check a line, or write tables to fill in")
    parser.add_argument(
        "inputs",
        nargs="+",
        metavar="INPUT",
        help="check: a line file or shipped line, workbooks, CSV files, telegram files, folders, or telegrams in hex; "
        "template: the .xlsx file, or the folder of CSV files, to write",
    )
    shared_options.add_output(parser, "ctcs-results")
    parser.add_argument("--operator", default="", metavar="NAME", help="check: who runs it, for the reports")
    parser.add_argument("--name", default="", help="check: the line's name, for the reports")
    parser.add_argument("--line", metavar="NAME|FILE", help="template: fill it in from this line, such as test-line")


def run(arguments: argparse.Namespace) -> int:
    return _check(arguments) if arguments.action == "check" else _template(arguments)


def _template(arguments: argparse.Namespace) -> int:
    from ctcs_harness.balise_data.workbook import write_tables

    if len(arguments.inputs) > 1:
        raise UserError("template writes one workbook or one folder")
    survey = survey_as_sent(read_line(find_file("line", arguments.line, Path()))) if arguments.line else Survey("")
    write_tables(survey, Path(arguments.inputs[0]), in_chinese=arguments.lang != "en")
    say(f"Wrote {arguments.inputs[0]}")
    return ExitCode.OK


def _check(arguments: argparse.Namespace) -> int:
    """It is `ctcs run` on the data rules, with a lab that holds nothing but this line."""
    if arguments.line:
        raise UserError("--line is for template; give check the line as an input")
    parser = argparse.ArgumentParser()
    run_command.add_arguments(parser)
    with tempfile.TemporaryDirectory() as folder:
        lab = Path(folder, "lab.toml")
        lab.write_text(_lab_text(arguments), encoding="utf-8")
        defaults = vars(parser.parse_args([str(FEATURES_DIR / "balise-data"), f"--lab={lab}"]))
        given = {key: value for key, value in vars(arguments).items() if key in defaults}
        return run_command.run(argparse.Namespace(**defaults | given))


def _lab_text(arguments: argparse.Namespace) -> str:
    shipped = {path.stem for path in LAB_CONFIG_DIR.glob("lines/*.toml")}
    table: dict[str, list[str]] = {"lines": [], "files": [], "telegrams": []}
    for word in arguments.inputs:
        if os.path.exists(word):  # noqa: PTH110 - Path.exists raises for hex that is too long for a name
            table["files"].append(str(Path(word).absolute()))
        elif word in shipped:
            table["lines"].append(word)
        elif _PATH_LIKE.search(word) and ".TGM" not in word[:200]:
            raise UserError(f"{word[:200]}: is no file, folder or shipped line, and is not hex")
        else:
            table["telegrams"].append(printable(word))
    keys = {"name": printable(arguments.name)[:200], **table}
    body = "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in keys.items())
    return f'format = 1\nname = "balise check"\n[balise]\n{body}'
