"""Reads a lab's waivers from TOML."""

import re
import unicodedata
from datetime import date, datetime
from pathlib import Path

from ctcs_adapters.suggestions import suggest
from ctcs_harness.catalogue import load_catalogue, normalise_selector
from ctcs_harness.lab.tomlfile import TomlFile, read_toml
from ctcs_harness.library.selection import did_you_mean
from ctcs_protocol.errors import UserError
from ctcs_reports.entries import Waiver

_TEXT_KEYS = ("clause", "scenario", "reason", "approver")
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2}) ?日?")


def read_waivers(path: Path) -> tuple[Waiver, ...]:
    file = read_toml(path)
    if others := [key for key in file.data if key != "waiver"]:
        raise UserError(f"{file.place((others[0],))}: may hold only [[waiver]] tables, not {others[0][:40]!r}")
    tables = file.data.get("waiver", [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise UserError(f"{file.place(('waiver',))}: may hold only [[waiver]] tables, with two brackets on each side")
    return tuple(_waiver(file, index) for index in range(len(tables)))


def as_date(value: object) -> date | None:
    """A date, or text with the year first. Any other order is ambiguous."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    found = _YEAR_FIRST.fullmatch(unicodedata.normalize("NFKC", str(value)).strip())
    try:
        return date(*map(int, found.groups())) if found else None
    except ValueError:
        return None


def _waiver(file: TomlFile, index: int) -> Waiver:
    def refusal(key: str, cause: str) -> UserError:
        return UserError(f"{file.place(('waiver', index, key))}: waiver {index + 1}: {cause}")

    table = file.data["waiver"][index]
    for key, value in table.items():
        if key not in (*_TEXT_KEYS, "expires"):
            raise refusal(key, f"{key[:40]!r} is not a known key{suggest(key, (*_TEXT_KEYS, 'expires'))}")
        if key != "expires" and not isinstance(value, str):
            raise refusal(key, f"{key} must be one text in quotes")
    clause, scenario, reason, approver = (str(table.get(key, "")).strip() for key in _TEXT_KEYS)
    if bool(clause) == bool(scenario):
        raise refusal("scenario", "needs either a clause or a scenario")
    if not (reason and approver):
        raise refusal("approver", "needs an approver") if reason else refusal("reason", "needs a reason")
    if clause and normalise_selector(clause) not in load_catalogue():
        raise refusal("clause", f'"{clause[:200]}" is not the id of one clause{did_you_mean(clause)}')
    expires = as_date(table.get("expires"))
    if expires is None:
        raise refusal("expires", "needs expires, a date with the year first, such as 2027-06-30")
    return Waiver(normalise_selector(clause), scenario, reason, approver, expires.isoformat())
