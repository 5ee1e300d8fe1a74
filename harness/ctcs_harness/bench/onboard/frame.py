"""Turns locations on the bench's track into the relative distances that packets carry."""

from dataclasses import dataclass
from typing import Any

from ctcs_protocol.errors import UserError
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import QDir, QScale
from ctcs_protocol.language.units import finest_scale, raw_distance

LONGEST_RAW = 0x7FFE


@dataclass(slots=True)
class Frame:
    """Where a message's distances count from, which direction it is for, and the unit that it prefers."""

    origin_m: float
    q_dir: int
    preferred_scale: int = QScale.ONE_M

    @property
    def faces_nominal(self) -> bool:
        return self.q_dir != QDir.REVERSE

    def scale_for(self, *lengths_m: float) -> int:
        return max(self.preferred_scale, finest_scale(max(lengths_m, default=0)))

    def ahead_m(self, location_m: float) -> float:
        if location_m < self.origin_m - 0.01:
            raise UserError(f"a place lies {self.origin_m - location_m:.0f} m behind the group that it is counted from")
        return max(0, location_m - self.origin_m)

    def packet(self, number: int, **values: Any) -> Packet:
        return Packet(number, {"Q_DIR": self.q_dir, **values})

    def scaled(self, **lengths_m: float) -> dict[str, int]:
        """These distances as raw values, with their Q_SCALE."""
        scale = self.scale_for(*lengths_m.values())
        return {"Q_SCALE": scale} | {name: raw_distance(length, scale) for name, length in lengths_m.items()}

    def steps(self, locations_m: list[float], scale: int) -> list[int]:
        """From the origin to the first location, and from each to the next. Rounding does not add up."""
        raws = [raw_distance(self.ahead_m(location_m), scale) for location_m in locations_m]
        return [after - before for before, after in zip([0, *raws], raws, strict=False)]


def pieces(raw: int) -> list[int]:
    """A length cut into parts that each fit a field."""
    whole, rest = divmod(raw, LONGEST_RAW)
    return [LONGEST_RAW] * whole + ([rest] if rest or not whole else [])
