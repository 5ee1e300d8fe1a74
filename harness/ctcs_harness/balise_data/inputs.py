"""Gathers one line's data from a user's files and folders."""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from ctcs_harness.balise_data.columns import STATES
from ctcs_harness.balise_data.from_line import survey_of
from ctcs_harness.balise_data.groups import ROLES
from ctcs_harness.balise_data.sheets import Row, read_sheets
from ctcs_harness.balise_data.survey import GivenTelegram, Survey
from ctcs_harness.balise_data.tables import TableReader, read_number
from ctcs_harness.bits_io.decoded import telegram_bytes
from ctcs_harness.bits_io.inputs import read_inputs, read_text_inputs
from ctcs_harness.bits_io.pasted import Piece, group_telegrams
from ctcs_harness.bits_io.sources import read_source
from ctcs_harness.lab.problems import explain
from ctcs_harness.lab.tomlfile import read_toml
from ctcs_protocol.errors import UserError
from ctcs_protocol.line import Line
from ctcs_protocol.shaping import ShapingError, receive_period
from ctcs_protocol.textfile import refuse_folder

MAX_FILES = 200_000
_TABLES = (".xlsx", ".xlsm", ".csv", ".tsv")
_TELEGRAMS = (".tgm", ".hex", ".txt", ".bin")
# At the root of a drive, such as a memory stick. No user may list them.
_WINDOWS_FOLDERS = ("System Volume Information", "$RECYCLE.BIN")
_USER_BYTES = (104, 27)
_NUMBER_IN_NAME = re.compile(r"(?<![0-9])[0-9]{3}-[0-7]-[0-9]{2}-[0-9]{3}-[1-8](?![0-9])")
_USER_HEX = re.compile(r"[0-9A-Fa-f]{208}")


def read_line(path: Path) -> Line:
    file = read_toml(path)
    try:
        line = Line.model_validate(file.data)
    except ValidationError as error:
        keys, cause = next(explain(error, Line))
        name = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys).lstrip(".")
        raise UserError(": ".join(filter(None, (file.place(keys), name, cause)))) from None
    for index, group in enumerate(line.balise_groups):
        # Most rules pick their groups by function, and would pass this one over.
        unknown = [role for role in group.roles if role.removeprefix("F") not in ROLES]
        if unknown or not group.roles:
            cause = f'has the unknown function "{unknown[0]}"' if unknown else "names no function"
            place = f"{file.place(('balise_groups', index, 'roles'))}: balise_groups[{index + 1}].roles"
            raise UserError(f"{place}: {cause}; use {', '.join(ROLES)}, with F for reverse")
    return line


def read_survey(paths: Sequence[Path], pasted: Sequence[str] = ()) -> Survey:
    files = list({file.resolve(): file for path in paths for file in _files(path)}.values())
    line_files = [file for file in files if file.suffix.lower() == ".toml"]
    sheets = [sheet for file in files if file.suffix.lower() in _TABLES for sheet in read_sheets(file)]
    reader = TableReader(sheets)
    if line_files:
        rivals = [*map(str, line_files[1:]), *(s.place for s in sheets if s.table not in ("telegrams", "settings"))]
        if rivals:
            raise UserError(f"{line_files[0]} and {rivals[0]} both give the layout; check one line at a time")
        survey = survey_of(read_line(line_files[0]))
        survey = replace(survey, settings=reader.settings(survey.settings))
    else:
        survey = reader.survey(paths[0].resolve().name if paths else "telegrams")
    routes = None if survey.routes is None else {route.name for route in survey.routes}
    listed: set[Path] = set()
    telegrams = [telegram for row in reader.rows("telegrams") for telegram in _listed(row, routes, listed)]
    for file in files:
        if file.suffix.lower() not in (*_TABLES, ".toml") and file.resolve() not in listed:
            telegrams += _from_file(file)
    telegrams += [_given(piece) for piece in read_inputs(pasted, group_telegrams)]
    if not telegrams and survey.balises is None:
        raise UserError(f"{survey.name}: there is neither a balise nor a telegram to check")
    return replace(survey, telegrams=tuple(telegrams) or None)


def _files(path: Path) -> Iterator[Path]:
    if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        if path.suffix.lower() in (".xls", ".et"):
            raise UserError(f"{path}: this format cannot be read; save it as .xlsx")
        yield path
        return
    found: list[Path] = []
    for folder, folders, names in os.walk(path, onerror=refuse_folder):
        # An earlier run's reports are no input, and nor are the lock files of an open workbook.
        names[:], folders[:] = ([], []) if "record.jsonl" in names else (names, sorted(folders))
        folders[:] = [name for name in folders if name not in _WINDOWS_FOLDERS]
        found += [Path(folder, name) for name in sorted(names) if not name.startswith(("~$", "."))]
        if len(found) > MAX_FILES:
            raise UserError(f"{path}: holds more files than the limit of {MAX_FILES:,}")
    found = [file for file in found if file.suffix.lower() in (*_TABLES, *_TELEGRAMS, ".xls", ".et")]
    if not found:
        raise UserError(f"{path}: holds no file that ends in {', '.join((*_TABLES, *_TELEGRAMS))}")
    yield from (each for file in found for each in _files(file))


def _given(piece: Piece) -> GivenTelegram:
    try:
        if piece.fault:
            raise UserError(piece.fault)
        data = telegram_bytes(piece.digits)
        return GivenTelegram(data if len(data) in _USER_BYTES else receive_period(data).user, piece.place)
    except (UserError, ShapingError) as error:
        raise UserError(": ".join(filter(None, (piece.place, str(error))))) from None


def _from_file(path: Path) -> list[GivenTelegram]:
    """A balise number in the file's name says which balise its telegram is meant for."""
    telegrams = [_given(piece) for piece in read_text_inputs(*read_source(str(path)), group_telegrams)]
    named = _NUMBER_IN_NAME.search(unicodedata.normalize("NFKC", path.name))
    try:
        return [replace(telegram, balise=read_number(named[0])) for telegram in telegrams] if named else telegrams
    except ValueError as error:
        raise UserError(f"{path}: its name {error}") from None


def _listed(row: Row, known_routes: set[str] | None, listed: set[Path]) -> Iterator[GivenTelegram]:
    text, place = row.text("telegram"), f"{row.sheet.place}, row {row.number}"
    try:
        if _USER_HEX.fullmatch(text):
            telegrams = [GivenTelegram(bytes.fromhex(text), place)]
        elif text.lower().endswith(_TELEGRAMS):
            file = row.sheet.path.parent / text.replace("\\", "/")
            telegrams = _from_file(file)
            listed.add(file.resolve())
        else:
            telegrams = [replace(_given(p), source=place) for p in read_text_inputs("line", text, group_telegrams)]
    except UserError as error:
        raise row.refuse("telegram", f"cannot be read: {error}") from None
    state, routes = row.word("state", STATES) if row["state"] else "", row.names("routes")
    if bool(routes) != (state in ("route", "advance")):
        raise row.refuse("routes", "must be filled in for the states route and advance, and for no other")
    if known_routes is not None and not known_routes.issuperset(routes):
        raise row.refuse("routes", "names a route that is not in the routes table")
    balise = row.read("number", read_number) if row["number"] else None
    return (replace(telegram, balise=balise or telegram.balise, state=state, routes=routes) for telegram in telegrams)
