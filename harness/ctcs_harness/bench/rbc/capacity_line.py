"""A made-up line that is just large enough for the capacity clauses.

Each neighbour has one track, which ends at its border. A track is a row of stretches, and a stretch holds one train:
a station track, a departure route, and that train's share of the blocks.
"""

import functools
from collections import defaultdict
from typing import Any

from ctcs_protocol.errors import UserError
from ctcs_protocol.line import Line

AREA = "RBC-1"
STATION_TRACK_M, THROAT_M, BLOCK_M = 800, 400, 800
_MOST_BLOCKS_FOR_A_TRAIN = 16
_MOST_TRAINS = 1000
_BEYOND_M = 6 * BLOCK_M
_GROUPS_IN_A_REGION = 16_000
_FIRST_REGION = 700


@functools.lru_cache(maxsize=4)
def capacity_line(trains: int, blocks: int, cbis: int, neighbours: int) -> Line:
    """Train `n`, counted from 0, starts before the signal `Sn`, whose route is `Rn`."""
    if not (0 < cbis <= trains <= _MOST_TRAINS and 0 < neighbours <= trains) or blocks % trains:
        raise UserError(
            f"the line needs at most {_MOST_TRAINS} trains, no fewer than CBIs or neighbours, with equal blocks"
        )
    share = blocks // trains
    if not 0 < share <= _MOST_BLOCKS_FOR_A_TRAIN:
        raise UserError(f"each train needs 1 to {_MOST_BLOCKS_FOR_A_TRAIN} blocks, so that its MA takes them all")
    stretch_m = STATION_TRACK_M + THROAT_M + share * BLOCK_M
    border_m = -(-trains // neighbours) * stretch_m
    tracks = [f"T{number + 1}" for number in range(neighbours)]
    parts: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for train in range(trains):
        start_m = border_m - (train // neighbours + 1) * stretch_m
        _add_stretch(parts, train, tracks[train % neighbours], f"CBI-{train * cbis // trains + 1}", start_m, share)
    parts["rbcs"].append(_area(AREA, 1, 0, border_m))
    for number, track in enumerate(tracks, 2):
        parts["rbcs"].append(_area(f"RBC-{number}", number, border_m, border_m + _BEYOND_M) | {"tracks": [track]})
        _add_group(parts, track, border_m - 6)
        _add_blocks(parts, f"{track}-beyond", track, "CBI-beyond", border_m, _BEYOND_M // BLOCK_M)
    whole = {"from_m": 0, "to_m": border_m + _BEYOND_M}
    profiles = {"gradients": [whole | {"permille": 0}], "speeds": [whole | {"speed_kmh": 350, "tracks": tracks}]}
    return Line.model_validate({"name": "capacity-line", **parts, **profiles})


def _area(name: str, number: int, from_m: int, to_m: int) -> dict[str, Any]:
    identity = {"nid_c": _FIRST_REGION, "nid_rbc": number, "number": f"008610{number:04}"}
    return {"name": name, "from_m": from_m, "to_m": to_m, **identity}


def _add_stretch(parts: dict[str, list[Any]], train: int, track: str, cbi: str, start_m: int, blocks: int) -> None:
    signal_m, where = start_m + STATION_TRACK_M, {"track": track, "cbi": cbi}
    parts["station_sections"].append({"name": f"G{train}", "from_m": start_m, "to_m": signal_m, **where})
    parts["station_sections"].append({"name": f"DG{train}", "from_m": signal_m, "to_m": signal_m + THROAT_M, **where})
    parts["signals"].append({"name": f"S{train}", "kind": "starter", "at_m": signal_m, "direction": "down", **where})
    parts["routes"].append({"name": f"R{train}", "signal": f"S{train}", "sections": [f"DG{train}"]})
    _add_group(parts, track, start_m + 100)
    _add_group(parts, track, start_m + 400)
    _add_blocks(parts, f"B{train}", track, cbi, signal_m + THROAT_M, blocks)


def _add_blocks(parts: dict[str, list[Any]], interval: str, track: str, cbi: str, start_m: int, count: int) -> None:
    parts["intervals"].append({"name": interval, "normal_direction": "down"})
    for index in range(count):
        span = {"from_m": start_m + index * BLOCK_M, "to_m": start_m + (index + 1) * BLOCK_M}
        parts["blocks"].append(
            {"name": f"{interval}-{index}", "track": track, "cbi": cbi, "interval": interval, **span}
        )
        _add_group(parts, track, span["to_m"] - 250)


def _add_group(parts: dict[str, list[Any]], track: str, at_m: int) -> None:
    region, number = divmod(len(parts["balise_groups"]), _GROUPS_IN_A_REGION)
    identity = {"nid_c": _FIRST_REGION + region, "nid_bg": number + 1}
    parts["balise_groups"].append({**identity, "track": track, "at_m": at_m, "nominal": "down", "balises": 2})
