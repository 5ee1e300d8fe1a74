"""A balise group on the bench's track, and the bits that each of its balises gives."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field

from ctcs_protocol.language import Packet, Telegram, encode_telegram
from ctcs_protocol.language.codes import FITS_ANY_COUNT, M_VERSION
from ctcs_protocol.language.units import group_id
from ctcs_protocol.shaping import shape

REGION = 9
DEFAULT_ACCURACY_M = 12

# Shaping searches for legal bits, which takes milliseconds, and scenarios pass the same groups again and again.
_shaped = functools.lru_cache(maxsize=4096)(shape)


@dataclass(eq=False)
class BaliseGroup:
    """Its telegrams are made as the antenna passes, so a step may change it until then."""

    number: int
    location_m: float
    """Of balise 0."""
    nominal: bool = True
    """Whether its nominal direction is the way that the cab faces."""
    linked: bool = True
    balises: int = 2
    spacing_m: float = 5
    accuracy_m: float = DEFAULT_ACCURACY_M
    """What the onboard has been told of its location's accuracy."""
    packets: dict[int, list[Packet]] = field(default_factory=dict)
    """By N_PIG."""
    header_changes: dict[int, dict[str, int]] = field(default_factory=dict)
    """By N_PIG: header variables that differ from those of a sound group."""
    silent: set[int] = field(default_factory=set)
    damage: dict[int, Callable[[Telegram], bytes]] = field(default_factory=dict)
    """By N_PIG: makes the user bits in place of the encoder."""
    noisy: set[int] = field(default_factory=set)
    """Balises whose bits are corrupted on the air."""
    before_reading: Callable[["BaliseGroup"], None] | None = None
    """Lets a switchable group take on its packets just as the train comes."""

    @property
    def id(self) -> int:
        return group_id(REGION, self.number)

    @property
    def last_met_m(self) -> float:
        return max(self.place_m(0), self.place_m(self.balises - 1))

    def place_m(self, balise: int) -> float:
        return self.location_m + balise * self.spacing_m * (1 if self.nominal else -1)

    def change_header(self, **values: int) -> None:
        for balise in range(self.balises):
            self.header_changes.setdefault(balise, {}).update(values)

    def telegram(self, balise: int) -> Telegram:
        header = {
            "Q_UPDOWN": 1,
            "M_VERSION": M_VERSION,
            "Q_MEDIA": 0,
            "N_PIG": balise,
            "N_TOTAL": self.balises - 1,
            "M_DUP": 0,
            "M_MCOUNT": FITS_ANY_COUNT,
            "NID_C": REGION,
            "NID_BG": self.number,
            "Q_LINK": int(self.linked),
        }
        return Telegram(header | self.header_changes.get(balise, {}), self.packets.get(balise, []))

    def bits(self, balise: int, shaped: bool) -> bytes | None:
        """`None` where nothing reaches the onboard: a BTM passes on no telegram that fails its checks."""
        if self.before_reading:
            self.before_reading(self)
        if balise in self.silent or (balise in self.noisy and not shaped):
            return None
        user_bits = self.damage.get(balise, encode_telegram)(self.telegram(balise))
        if not shaped:
            return user_bits
        bits = _shaped(user_bits)
        return bits[:40] + bytes([bits[40] ^ 0x10]) + bits[41:] if balise in self.noisy else bits
