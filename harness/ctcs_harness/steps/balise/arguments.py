"""The kinds of argument and of table cell that rules share."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, TypeVar

from ctcs_harness.balise_data.groups import ROLES
from ctcs_harness.steps.phrases import Syntax, one_of
from ctcs_harness.steps.registry import Table
from ctcs_protocol.errors import UserError

Choice = TypeVar("Choice")
_NUMBER = r"[0-9]{1,8}(?:\.[0-9]{1,3})?"
_ROLE = f"F?(?:{'|'.join(sorted(ROLES, key=len, reverse=True))})"
PACKETS = (
    *(f"ETCS-{number}" for number in (5, 21, 27, 41, 42, 44, 46, 68, 72, 79, 131, 132, 137, 254)),
    *(f"CTCS-{number}" for number in range(1, 6)),
)


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    text: str

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high

    def __str__(self) -> str:
        return self.text


def read_range(text: str) -> Range:
    numbers = [float(number) for number in re.findall(_NUMBER, text)]
    low, high = numbers[0], numbers[-1]
    if text.startswith("more than"):
        low = math.nextafter(low, math.inf)
    return Range(0 if "most" in text else low, math.inf if text.startswith(("at least", "more")) else high, text)


_AMOUNT = rf"(?:at least |at most |more than |{_NUMBER} to )?{_NUMBER}"


Count = Annotated[Range, Syntax(_AMOUNT, read_range, "2, at least 2, at most 2 or 1 to 2")]


Distance = Annotated[Range, Syntax(f"{_AMOUNT} m", read_range, "at least 5 m, more than 5 m, at most 5 m or 4 to 5 m")]


PacketName = Annotated[str, one_of({name: name for name in PACKETS})]


_PACKET = f"(?:{'|'.join(sorted(PACKETS, key=len, reverse=True))})"
PacketNames = Annotated[
    list[str],
    Syntax(
        rf"{_PACKET}(?:(?:, | and | or ){_PACKET})*",
        lambda text: re.split(", | and | or ", text),
        "packets, such as ETCS-21, ETCS-27 and CTCS-1",
    ),
]
Roles = Annotated[
    list[list[str]],
    Syntax(
        rf"{_ROLE}(?:(?:/|, | and ){_ROLE})*",
        lambda text: [each.split("/") for each in re.split(", | and ", text)],
        "function codes, such as JZ and FJZ; DD/Q is a group with both",
    ),
]


def rows(table: Table, *columns: str) -> Iterator[tuple[str, ...]]:
    if tuple(table[0]) != columns:
        raise UserError(f"the table needs the columns {', '.join(columns)}")
    return (tuple(row) for row in table[1:])


def chosen(choices: Mapping[str, Choice], cell: str) -> Choice:
    if cell not in choices:
        raise UserError(f'"{cell}" is not one of: {"; ".join(choices)}')
    return choices[cell]


def packet_name(cell: str) -> str:
    return chosen({name: name for name in PACKETS}, cell)


DIRECTIONS = {"ahead": (1,), "back": (-1,), "both": (1, -1)}
"""From the point of view of the trains that the group serves."""


Values = Annotated[
    list[int],
    Syntax(
        r"[0-9]{1,6}(?:(?:, | or )[0-9]{1,6})*", lambda text: list(map(int, re.findall("[0-9]+", text))), "1, 2 or 3"
    ),
]


Field = Annotated[str, Syntax(r"[A-Z]+_[A-Z_]+", str, "a variable, such as Q_DIR")]
