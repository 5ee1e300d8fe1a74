"""Turns what a person typed into a row's Result into checks. Raises `ValueError`, with the cause, for the unclear."""

import re
import unicodedata
from datetime import date, time, timedelta
from decimal import Decimal

from ctcs_harness.campaign.review.cells import Percent, folded
from ctcs_harness.campaign.review.checklist import Item
from ctcs_reports.entries import Check

MAX_READINGS = 50

_YES = frozenset({"yes", "y", "true", "ok", "pass", "是", "符合", "合格", "通过", "√", "✓", "✔"})
_NO = frozenset({"no", "n", "false", "fail", "否", "不符合", "不合格", "不通过", "×", "✗", "✘"})
_EMPTY = frozenset({"", "-", "—", "–", "/", "n/a", "不适用"})
_READING = re.compile(r"([+-]?(?:[0-9]{1,12}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})(?:[eE][+-]?[0-9]{1,2})?)(\D.*)?")
_SIGNED_UNITS = ("°C", "dB")


def checks_of(item: Item, value: object) -> tuple[Check, ...]:
    """Empty if the row is still open."""
    if value is None or folded(value) in _EMPTY:
        return ()
    if item.rests_on:
        raise ValueError(f"is judged from the rows of {item.requirement}; leave it empty")
    if item.spans:
        return tuple(_measured(item, reading) for reading in _readings(item, value))
    if folded(value) not in _YES | _NO:
        raise ValueError(f'"{str(value)[:40]}" is neither yes nor no')
    held = folded(value) in _YES
    if item.limit == "applies" and not held:
        return ()
    return (Check(item.text_en, "yes", "yes" if held else "no", held, 0),)


def _measured(item: Item, value: Decimal) -> Check:
    margin = float(max(span.margin(value) for span in item.spans))
    held = any(span.holds(value) for span in item.spans)
    observed = f"{value.normalize():f} {item.unit}".strip()
    return Check(item.text_en, item.requirement, observed, held, 0, margin=margin, unit=item.unit)


def _readings(item: Item, value: object) -> list[Decimal]:
    if isinstance(value, date | time | timedelta):
        raise ValueError("the spreadsheet made a date or time of it; enter a plain number")
    if isinstance(value, Percent):
        value = f"{value.share * 100:.12g}%"
    elif isinstance(value, float):
        # Twelve digits drop the noise of binary fractions, so that a value on its limit stays on it.
        value = f"{value:.12g}"
    if re.search("[⁰¹²³⁴-⁹]", str(value).replace("mm²", "")):
        raise ValueError("has a raised digit; write the number out, or as 1e5")
    text = unicodedata.normalize("NFKC", str(value)).replace("−", "-").replace("。", ".")
    parts = [part.strip() for part in re.split(r"[;\n、]", text) if part.strip()]
    if not 0 < len(parts) <= MAX_READINGS:
        raise ValueError(f"needs 1 to {MAX_READINGS} readings")
    return [_reading(item, part) for part in parts]


def _reading(item: Item, text: str) -> Decimal:
    if "," in text:
        raise ValueError(f'the comma in "{text[:40]}" is ambiguous; use a point for decimals and ; between readings')
    found = _READING.fullmatch(text)
    # Letter case counts in a unit: mΩ is not MΩ.
    if not found or (found[2] or "").strip() not in ("", unicodedata.normalize("NFKC", item.unit)):
        raise ValueError(f'"{text[:40]}" is not a number' + (f" in {item.unit}" if item.unit else ""))
    number = Decimal(found[1])
    if number < 0 and not (item.unit.startswith(_SIGNED_UNITS) or "-" in item.limit):
        raise ValueError(f"{text[:40]} cannot be negative")
    if not item.unit and number != number.to_integral_value():
        raise ValueError(f"{text[:40]} is not a whole number")
    # A length in metres, or with a point between thousands, would slip under any upper limit in millimetres.
    if item.unit in ("mm", "kg", "W") and all(s.low is None and s.high and 100 * number < s.high for s in item.spans):
        raise ValueError(f"{text[:40]} is under a hundredth of the limit; enter it in {item.unit}, digits alone")
    return number
