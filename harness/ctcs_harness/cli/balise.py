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
from ctcs_harness.cli.actions import Action
from ctcs_harness.cli.exit_codes import ExitCode
from ctcs_harness.cli.typed_words import quoted
from ctcs_harness.lab.sources import find_file
from ctcs_harness.paths import FEATURES_DIR, LAB_CONFIG_DIR
from ctcs_harness.runner.console import say
from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable

_PATH_LIKE = re.compile(r"[/.][^/\s]|\\[^x]|^[^0-9]*$")


def _check_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs",
        nargs="+",
        metavar="INPUT",
        help="a workbook, CSV file, telegram file, folder, line file or shipped line, or a telegram in hex",
    )
    shared_options.add_output(parser, "ctcs-results")
    parser.add_argument("--operator", default="", metavar="NAME", help="who runs the check, for the reports")
    parser.add_argument("--name", default="", help="the line's name, for the reports")


def _template_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE|DIR", help="a new .xlsx workbook, or a folder for CSV files")
    parser.add_argument("--line", metavar="NAME|FILE", help="fill it in from this line, such as test-line")
    parser.add_argument("--lang", choices=("en", "zh"), default="zh", help="the language of the tables; default: zh")


def _template(arguments: argparse.Namespace) -> int:
    from ctcs_harness.balise_data.workbook import write_tables

    survey = survey_as_sent(read_line(find_file("line", arguments.line, Path()))) if arguments.line else Survey("")
    write_tables(survey, arguments.file, in_chinese=arguments.lang == "zh")
    then = "Check it" if arguments.line else "Fill it in, and then check it"
    say(f"Wrote {arguments.file}. {then} with: ctcs balise check {quoted(arguments.file)}")
    return ExitCode.OK


def _check(arguments: argparse.Namespace) -> int:
    """It is `ctcs run` on the data rules, with a lab that holds nothing but this line."""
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


ACTIONS = {
    "check": Action("check a line's tables and telegrams, and write the reports", _check_arguments, _check),
    "template": Action("write a line's tables, empty or filled in", _template_arguments, _template),
}
