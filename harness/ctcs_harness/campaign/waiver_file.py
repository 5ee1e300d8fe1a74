"""Reads a lab's waivers from TOML."""

import re
import tomllib
import unicodedata
from datetime import date, datetime
from pathlib import Path

from ctcs_harness.catalogue import load_catalogue, normalise_selector
from ctcs_harness.library.selection import did_you_mean
from ctcs_protocol.errors import UserError
from ctcs_protocol.textfile import read_text
from ctcs_reports.entries import Waiver

MAX_WAIVER_BYTES = 1024 * 1024

_TEXT_KEYS = ("clause", "scenario", "reason", "approver")
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2}) ?日?")


def read_waivers(path: Path) -> tuple[Waiver, ...]:
    text = read_text(path, MAX_WAIVER_BYTES)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        hint = "; TOML needs plain ASCII quotes, brackets and =" if re.search("[“”＝［【\u3000\u00a0]", text) else ""
        raise UserError(f"{path}: is not valid TOML: {error}{hint}") from error
    except (RecursionError, ValueError) as error:
        raise UserError(f"{path}: holds a value that is too long or nested too deeply") from error
    tables = document.pop("waiver", [])
    if document or not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise UserError(f"{path}: may hold only [[waiver]] tables")
    return tuple(_waiver(table, f"{path}: waiver {number}") for number, table in enumerate(tables, start=1))


def as_date(value: object) -> date | None:
    """A date, or text with the year first. Any other order is ambiguous."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    found = _YEAR_FIRST.fullmatch(unicodedata.normalize("NFKC", str(value)).strip())
    try:
        return date(*map(int, found.groups())) if found else None
    except ValueError:
        return None


def _waiver(table: dict[str, object], place: str) -> Waiver:
    for key, value in table.items():
        if key not in (*_TEXT_KEYS, "expires"):
            raise UserError(f"{place}: has the key {key[:40]!r}; the keys are {', '.join(_TEXT_KEYS)} and expires")
        if key != "expires" and not isinstance(value, str):
            raise UserError(f"{place}: {key} must be one text in quotes")
    clause, scenario, reason, approver = (str(table.get(key, "")).strip() for key in _TEXT_KEYS)
    if bool(clause) == bool(scenario):
        raise UserError(f"{place}: needs either a clause or a scenario")
    if not (reason and approver):
        raise UserError(f"{place}: needs {'an approver' if reason else 'a reason'}")
    if clause and normalise_selector(clause) not in load_catalogue():
        raise UserError(f'{place}: "{clause[:200]}" is not the id of one clause{did_you_mean(clause)}')
    expires = as_date(table.get("expires"))
    if expires is None:
        raise UserError(f"{place}: needs expires, a date with the year first, such as 2027-06-30")
    return Waiver(normalise_selector(clause), scenario, reason, approver, expires.isoformat())
