"""A balise group, with its functions and its telegrams."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from ctcs_harness.balise_data.survey import Balise, Signal, group_number
from ctcs_harness.balise_data.telegrams import Packet, Telegram

ROLES = (
    *("Q", "JZ", "CZ", "JL", "DC", "DW", "ZJ1", "ZJ2", "DD", "CZ-C0", "RL", "RL-Q", "YG-Q", "YG-R", "ZX-R"),
    *(f"{kind}{change}" for kind in ("YG", "ZX") for change in ("0-2", "2-0", "2-3", "3-2")),
    *("END-B", "END-C"),
)
_LEVEL_CHANGE = re.compile(r"(YG|ZX)-?C?([023])[-/]C?([023])")


def read_roles(text: str) -> tuple[str, ...]:
    """Function codes as people write them. Raises `ValueError` with the cause."""
    text = " ".join(re.findall(r"[【\[](.*?)[】\]]", text)) or text
    roles = tuple(re.findall(r"[^\s/,;、]+", _LEVEL_CHANGE.sub(r"\1\2-\3", text.upper())))
    for role in roles:
        if role.removeprefix("F") not in ROLES:
            raise ValueError(f"has the unknown function {role}; use {', '.join(ROLES)}, with F for reverse")
    return roles


@dataclass(eq=False)
class Group:
    id: int
    balises: list[Balise]
    way: int
    """The nominal direction."""
    functions: dict[str, set[int]] = field(default_factory=dict)
    """Each function code without its F, with the directions that it serves."""
    signal: Signal | None = None
    telegrams: dict[int, list[Telegram]] = field(default_factory=dict)
    """By the balise's index."""

    def __post_init__(self) -> None:
        self.track, self.at_m = self.balises[0].track, self.balises[0].at_m
        self.low_m = min(balise.at_m for balise in self.balises)
        self.high_m = max(balise.at_m for balise in self.balises)
        self.roles = tuple(dict.fromkeys(role for balise in self.balises for role in balise.roles))
        self.switchable = [balise for balise in self.balises if balise.switchable]

    def __str__(self) -> str:
        return group_number(self.id)

    def serves(self, way: int, *roles: str) -> bool:
        return not self.functions.keys().isdisjoint(roles) and any(way in self.functions.get(r, ()) for r in roles)

    def has(self, *roles: str) -> bool:
        return not self.functions.keys().isdisjoint(roles)

    @property
    def for_shunting_alone(self) -> bool:
        return self.functions.keys() == {"DC"}

    @property
    def linked(self) -> bool:
        """A group for shunting alone has the choice, and its headers tell."""
        return not self.for_shunting_alone or any(t.header["Q_LINK"] for each in self.telegrams.values() for t in each)

    def gap_m(self, at_m: float) -> float:
        """From the nearest balise."""
        return round(max(self.low_m - at_m, at_m - self.high_m, 0), 3)

    @cached_property
    def fixed_telegrams(self) -> list[Telegram] | None:
        """`None` if one is missing or damaged, so that nothing can be said of what the group does not send."""
        lists = [self.telegrams.get(balise.index, []) for balise in self.balises if not balise.switchable]
        return [each[0] for each in lists] if all(each and each[0].sound for each in lists) else None

    @property
    def switched_telegrams(self) -> list[Telegram]:
        return [telegram for balise in self.switchable for telegram in self.telegrams.get(balise.index, ())]

    def find(self, telegrams: list[Telegram], name: str, way: int) -> Packet | None:
        packets = (packet for telegram in telegrams for packet in telegram.packets)
        return next((p for p in packets if p.name == name and p.usable and p.is_for(way == self.way)), None)
