"""Writes lab_config/lines/test-line.toml. Run it from the top of the checkout, then tools/describe_line.py."""

import json
from collections import Counter, defaultdict
from pathlib import Path

BLOCK_M = 2000
LENGTH_M = 80_000
STATIONS = {"A": 16_000, "B": 28_000, "C": 50_000, "D": 62_000}
STATION_M, THROAT_M = 2000, 600
LEVEL_BORDERS = {10_000: "down", 70_000: "up"}
RBC_BORDER_M = 40_000
# Where each CBI's area ends, with the region and station numbers of its balises.
CBIS = {"A": (22_000, 608, 1), "B": (40_000, 609, 2), "C": (58_000, 617, 3), "D": (LENGTH_M + 1, 617, 4)}
MAINS = {"I": "down", "II": "up"}
SIDE_OF = {"I": "3", "II": "4"}
SIGN = {"down": 1, "up": -1}
GRADIENTS = {0: 0, 6000: 3, 15_000: 0, 19_000: 6, 21_500: -4, 25_000: 2, 27_000: 0, 31_000: -8, 35_000: 5}
GRADIENTS |= {41_000: 12, 45_000: -10, 49_000: 0, 53_000: -3, 61_000: 0, 65_000: 4, 74_000: 0}
MAIN_SPEEDS = {0: 250, 10_000: 350, 20_500: 300, 23_000: 350, 70_000: 250}
SIDE_KMH = 80
BALISE_SPACING_M = 5


def cbi_at(at_m):
    return next(name for name, (end_m, _, _) in CBIS.items() if at_m < end_m)


def spans(values, key):
    ends = [*list(values)[1:], LENGTH_M]
    return [{"from_m": start, "to_m": end, key: values[start]} for start, end in zip(values, ends, strict=True)]


def add_group(line, track, near_m, away, balises, *roles):
    """`near_m` is the balise nearest to the joint or signal; the others lie on the side that `away` gives."""
    nominal = "down" if track in ("I", "3") else "up"
    far_m = near_m + away * BALISE_SPACING_M * (balises - 1)
    first_m = min(near_m, far_m) if nominal == "down" else max(near_m, far_m)
    group = {"track": track, "at_m": first_m, "nominal": nominal, "balises": balises, "roles": list(roles)}
    line["balise_groups"].append(group)


def add_open_line(line, track):
    names = ["W", *STATIONS, "E"]
    starts = [0, *(at_m + STATION_M for at_m in STATIONS.values())]
    ends = [*STATIONS.values(), LENGTH_M]
    sign = SIGN[MAINS[track]]
    for west, east, start_m, end_m in zip(names, names[1:], starts, ends, strict=False):
        interval = f"{west}{east}-{track}"
        line["intervals"].append({"name": interval, "normal_direction": MAINS[track]})
        for from_m in range(start_m, end_m, BLOCK_M):
            span = {"from_m": from_m, "to_m": from_m + BLOCK_M}
            block = {"name": f"{track}-{from_m // 1000}", "track": track, **span}
            line["blocks"].append({**block, "cbi": f"CBI-{cbi_at(from_m)}", "interval": interval})
            exit_m = from_m + BLOCK_M if sign > 0 else from_m
            at_home = exit_m in (start_m, end_m) and 0 < exit_m < LENGTH_M
            add_group(line, track, exit_m - sign * 250, -sign, 2, "Q", *(["DW"] if at_home else []))
            add_group(line, track, exit_m - sign * 1250, -sign, 1, "DW")


def add_border_groups(line, track):
    sign = SIGN[MAINS[track]]

    def give_role(border_m, side, distance_m, role):
        """To the nearest group of two that lies further from the border than `distance_m`, on that side."""
        beyond = [
            group
            for group in line["balise_groups"]
            if group["track"] == track and "Q" in group["roles"] and (group["at_m"] - border_m) * side > distance_m
        ]
        min(beyond, key=lambda group: group["at_m"] * side)["roles"].append(role)

    for border_m, into_ctcs3 in LEVEL_BORDERS.items():
        inside = SIGN[into_ctcs3]
        add_group(line, track, border_m - sign * 30, -sign, 2, "ZX-2/3", "ZX-3/2")
        give_role(border_m, -inside, 5000, "RL")
        give_role(border_m, -inside, 2100, "YG-2/3")
        give_role(border_m, inside, 5000, "YG-3/2")
    add_group(line, track, RBC_BORDER_M - sign, -sign, 2, "ZX-R", "FZX-R")
    give_role(RBC_BORDER_M, -sign, 2100, "YG-R")
    give_role(RBC_BORDER_M, sign, 2100, "FYG-R")


def add_station(line, name, west_m):
    cbi, east_m = f"CBI-{name}", west_m + STATION_M
    low_m, high_m = west_m + THROAT_M, east_m - THROAT_M
    line["stations"].append({"name": name, "from_m": west_m, "to_m": east_m, "cbi": cbi})

    def section(label, track, from_m, to_m):
        entry = {"name": f"{name}-{label}", "track": track, "from_m": from_m, "to_m": to_m, "cbi": cbi}
        line["station_sections"].append(entry)

    def signal(label, kind, track, at_m, direction):
        entry = {"name": f"{name}-{label}", "kind": kind, "track": track, "at_m": at_m, "direction": direction}
        line["signals"].append({**entry, "cbi": cbi})

    def route(label, end, track, point, sections):
        side = track not in MAINS
        entry = {"name": f"{name}-{label}-{end}", "signal": f"{name}-{label}"}
        entry["sections"] = [f"{name}-{each}" for each in sections]
        entry["points"] = {f"{name}-{point}": "reverse" if side else "normal"}
        line["routes"].append(entry | ({"speed_kmh": SIDE_KMH} if side else {}))

    line["speeds"].append({"from_m": low_m, "to_m": high_m, "kmh": SIDE_KMH, "tracks": list(SIDE_OF.values())})
    for main, (west, east) in {"I": (1, 2), "II": (3, 4)}.items():
        for point, from_m in ((west, west_m), (east, high_m)):
            section(f"{point}DG", main, from_m, from_m + THROAT_M)
            line["points"].append({"name": f"{name}-{point}", "section": f"{name}-{point}DG"})
        for track in (main, SIDE_OF[main]):
            section(f"{track}G", track, low_m, high_m)
            add_group(line, track, (low_m + high_m) // 2, 1, 1, "DW")
        ways = (("down", "X", west_m, high_m, west, east), ("up", "S", east_m, low_m, east, west))
        for direction, letter, home_m, starter_m, first, last in ways:
            sign, reverse = SIGN[direction], "" if direction == MAINS[main] else "F"
            signal(letter + reverse, "home", main, home_m, direction)
            add_group(line, main, home_m - sign * 30, -sign, 3, f"{reverse}JZ")
            if reverse:
                add_group(line, main, home_m - sign * 250, -sign, 1, "DW")
            for track in (main, SIDE_OF[main]):
                signal(letter + track, "starter", track, starter_m, direction)
                add_group(line, track, starter_m - sign * 30, -sign, 2, f"{reverse}CZ")
                route(letter + reverse, track, track, first, [f"{first}DG", f"{track}G"])
                route(letter + track, "out", track, last, [f"{last}DG"])


def number_groups(groups):
    """Odd numbers on the down side and even on the up side, rising with the metres in each CBI's area."""
    counts = Counter()
    for group in sorted(groups, key=lambda group: (group["at_m"], group["track"])):
        _, region, station = CBIS[cbi_at(group["at_m"])]
        side = (station, group["nominal"])
        counts[side] += 1
        yield {"nid_c": region, "nid_bg": station << 8 | 2 * counts[side] - (group["nominal"] == "down"), **group}


def build():
    line = defaultdict(list)
    line["rbcs"] = [
        {"name": "RBC-1", "from_m": 0, "to_m": RBC_BORDER_M, "nid_c": 608, "nid_rbc": 1, "number": "0086100001"},
        {"name": "RBC-2", "from_m": RBC_BORDER_M, "to_m": LENGTH_M, "nid_c": 617, "nid_rbc": 2, "number": "0086100002"},
    ]
    line["level_borders"] = [{"at_m": at_m, "into_ctcs3": way} for at_m, way in LEVEL_BORDERS.items()]
    line["chainage"] = [
        {"at_m": 0, "post_m": 100_000},
        {"at_m": 21_000, "post_m": 120_800, "long_chain": True},
        {"at_m": 21_200, "post_m": 121_000},
        {"at_m": 33_000, "post_m": 133_000},
        {"at_m": 37_000, "post_m": 5000, "system": "LK"},
    ]
    line["neutral_sections"] = [{"name": "N1", "from_m": 24_350, "to_m": 24_650, "tracks": list(MAINS)}]
    line["disaster_areas"] = [{"name": "Z1", "from_m": 34_000, "to_m": 36_000, "tracks": list(MAINS)}]
    line["shunting_areas"] = [{"name": "B-yard", "from_m": 28_600, "to_m": 29_200, "tracks": ["3"]}]
    line["gradients"] = spans(GRADIENTS, "permille")
    line["speeds"] = [{**span, "tracks": list(MAINS)} for span in spans(MAIN_SPEEDS, "kmh")]
    for track in MAINS:
        add_open_line(line, track)
        add_border_groups(line, track)
    for name, at_m in STATIONS.items():
        add_station(line, name, at_m)
    line["balise_groups"] = list(number_groups(line.pop("balise_groups")))
    return line


def inline(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {inline(each)}" for key, each in value.items()) + " }"
    return json.dumps(value)


def render():
    text = '# Written by tools/make_test_line.py, and drawn in docs/test-line.md.\nformat = 1\nname = "test-line"\n'
    for key, rows in build().items():
        text += f"\n{key} = [\n" + "".join(f"  {inline(row)},\n" for row in rows) + "]\n"
    return text


if __name__ == "__main__":
    Path("lab_config/lines/test-line.toml").write_text(render(), encoding="utf-8", newline="\n")
