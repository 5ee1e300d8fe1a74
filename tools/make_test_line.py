"""Writes the lines in lab_config/lines/. Run it from the top of the checkout, then tools/describe_line.py."""

from pathlib import Path

from line_builder import SIGN, STATION_M, LineBuilder, normal_direction, render, spans

BLOCK_M = 2000
LENGTH_M = 80_000
STATIONS = {"A": 16_000, "B": 28_000, "C": 50_000, "D": 62_000}
LEVEL_BORDERS = {10_000: "down", 70_000: "up"}
RBC_BORDER_M = 40_000
CBIS = {"A": (22_000, 608, 1), "B": (40_000, 609, 2), "C": (58_000, 617, 3), "D": (LENGTH_M + 1, 617, 4)}
MAINS = ("I", "II")
GRADIENTS = {0: 0, 6000: 3, 15_000: 0, 19_000: 6, 21_500: -4, 25_000: 2, 27_000: 0, 31_000: -8, 35_000: 5}
GRADIENTS |= {41_000: 12, 45_000: -10, 49_000: 0, 53_000: -3, 61_000: 0, 65_000: 4, 74_000: 0}
MAIN_SPEEDS = {0: 250, 10_000: 350, 20_500: 300, 23_000: 350, 70_000: 250}
DESIGN = {"ctcs2_max_kmh": 300, "deceleration_mps2": 0.6, "code_blocks": 7, "reverse_code": "sequence"}


def add_open_line(line, track, stations, length_m):
    names = ["W", *stations, "E"]
    starts = [0, *(at_m + STATION_M for at_m in stations.values())]
    ends = [*stations.values(), length_m]
    sign = SIGN[normal_direction(track)]
    for west, east, start_m, end_m in zip(names, names[1:], starts, ends, strict=False):
        for count, block in enumerate(line.blocks(f"{west}{east}-{track}", track, start_m, end_m, BLOCK_M, 2)):
            exit_m = block["to_m" if sign > 0 else "from_m"]
            at_home = exit_m in (start_m, end_m) and 0 < exit_m < length_m
            line.group(track, exit_m - sign * 250, -sign, 2, "Q", *(["DW"] if at_home else []))
            middle = line.group(track, exit_m - sign * 1250, -sign, 1, "DW")
            if count % 4 == 2:
                middle.update(balises=2, roles=["DW", "FQ"])


def add_border_groups(line, track):
    sign = SIGN[normal_direction(track)]
    for border_m, into_ctcs3 in LEVEL_BORDERS.items():
        inside = SIGN[into_ctcs3]
        entering, leaving = ("", "F") if inside == sign else ("F", "")
        line.group(track, border_m - sign * 30, -sign, 2, f"{entering}ZX2-3", f"{leaving}ZX3-2")
        line.give_role(track, border_m - inside * 5000, -inside, f"{entering}RL")
        line.give_role(track, border_m - inside * 2100, -inside, f"{entering}YG2-3")
        line.give_role(track, border_m + inside * 5200, inside, f"{leaving}YG3-2", among=("Q", "DW"))
    line.group(track, RBC_BORDER_M - sign, -sign, 2, "ZX-R", "FZX-R")
    for side, role in ((-sign, "YG-R"), (sign, "FYG-R")):
        announcing = line.give_role(track, RBC_BORDER_M + side * 2100, side, role)
        line.give_role(track, announcing["at_m"], side, role, among=("Q", "DW"))


def test_line():
    line = LineBuilder("test-line", CBIS, DESIGN)
    rows = line.rows
    rows["rbcs"] = [
        {"name": "RBC-1", "from_m": 0, "to_m": RBC_BORDER_M, "nid_c": 608, "nid_rbc": 1, "number": "0086100001"},
        {"name": "RBC-2", "from_m": RBC_BORDER_M, "to_m": LENGTH_M, "nid_c": 617, "nid_rbc": 2, "number": "0086100002"},
    ]
    rows["level_borders"] = [{"at_m": at_m, "into_ctcs3": way} for at_m, way in LEVEL_BORDERS.items()]
    rows["chainage"] = [
        {"at_m": 0, "post_m": 100_000},
        {"at_m": 21_000, "post_m": 120_800, "long_chain": True},
        {"at_m": 21_200, "post_m": 121_000},
        {"at_m": 33_000, "post_m": 133_000},
        {"at_m": 37_000, "post_m": 5000, "system": "LK"},
    ]
    rows["neutral_sections"] = [{"name": "N1", "from_m": 24_350, "to_m": 24_650, "tracks": list(MAINS)}]
    rows["disaster_areas"] = [{"name": "Z1", "from_m": 34_000, "to_m": 36_000, "tracks": list(MAINS)}]
    rows["shunting_areas"] = [{"name": "B-yard", "from_m": 28_600, "to_m": 29_200, "tracks": ["3"]}]
    rows["gradients"] = spans(GRADIENTS, "permille", LENGTH_M)
    rows["speeds"] = [{**span, "tracks": list(MAINS)} for span in spans(MAIN_SPEEDS, "speed_kmh", LENGTH_M)]
    for track in MAINS:
        add_open_line(line, track, STATIONS, LENGTH_M)
        add_border_groups(line, track)
    for name, at_m in STATIONS.items():
        line.station(name, at_m, MAINS)
    return line.finish()


def sampler_line():
    """One track with each layout of TB/T 3484 that the test line lacks. It is no model of a real railway."""
    cbis = {"M": (21_000, 801, 1), "N": (44_000, 801, 2), "T": (74_000, 802, 3)}
    line = LineBuilder("sampler-line", cbis, DESIGN | {"ctcs2_max_kmh": 250, "reverse_code": "27.9"})
    rows = line.rows
    rows["rbcs"] = [{"name": "RBC-3", "from_m": 0, "to_m": 73_000, "nid_c": 801, "nid_rbc": 3, "number": "0086100003"}]
    rows["level_borders"] = [{"at_m": 41_000, "into_ctcs3": "down"}, {"at_m": 58_000, "into_ctcs3": "up"}]
    rows["ctcs0_borders"] = [{"at_m": 4000, "into_ctcs2": "down"}, {"at_m": 69_000, "into_ctcs2": "up"}]
    rows["reentry_points"] = [{"at_m": 53_500, "direction": "down"}]
    rows["chainage"] = [{"at_m": 0, "post_m": 1_020_000}]
    rows["neutral_sections"] = [{"name": "N2", "from_m": 12_000, "to_m": 12_300, "tracks": ["I"]}]
    slopes = {0: 0, 6000: 4, 7800: 5, 8000: -6, 14_000: 0, 29_000: 7, 33_000: -5, 35_000: 0, 50_000: 3, 60_000: 0}
    rows["gradients"] = spans(slopes, "permille", 73_000)
    rows["speeds"] = [
        {**span, "tracks": ["I"]} for span in spans({0: 160, 5500: 200, 67_500: 160}, "speed_kmh", 73_000)
    ]
    _add_sampler_open_line(line)
    line.place("P", 0, 1000, kind="ctcs-0")
    line.place("Z", 9400, 9600, kind="relay")
    line.station("M", 16_000, ["I"], 160, turnout=42, kind="line-change")
    line.station("N", 24_000, ["I"], 160, turnout=42, yard=True)
    line.station("J", 36_500, ["I"], siding=None)
    line.station("R", 47_000, ["I"])
    line.station("T", 61_000, ["I"], 45, siding="bay", kind="terminus")
    line.place("S", 72_000, 73_000, kind="ctcs-0")
    _add_sampler_borders(line)
    _add_spur(line)
    _add_depot(line)
    return line.finish()


def _add_sampler_open_line(line):
    intervals = {"PM": (1000, 16_000, 1500), "MN": (18_000, 24_000, 1500), "NJ": (26_000, 36_500, 1500)}
    intervals |= {"JR": (38_500, 41_000, 1250), "JR2": (41_000, 47_000, 1500), "RT": (49_000, 61_000, 1500)}
    intervals |= {"TS": (63_000, 72_000, 1500)}
    for name, (start_m, end_m, block_m) in intervals.items():
        for block in line.blocks(name, "I", start_m, end_m, block_m):
            exit_m = block["to_m"]
            if exit_m == 7000:
                block.update(joints_m=[6250], carriers="shared")
            if exit_m == 10_000:
                line.group("I", exit_m - 500, -1, 3, "ZJ1", switchable=True)
                line.group("I", exit_m - 250, -1, 3, "Q", "ZJ2", switchable=True)
            elif exit_m == 13_000:
                line.group("I", exit_m - 200, -1, 3, "Q", "DD", switchable=True)
            elif 4000 < exit_m <= 69_000:
                line.group("I", exit_m - 250, -1, 2, "Q", *(["DW"] if exit_m == end_m != 41_000 else []))
    line.group("I", 21_300, -1, 2, "DW", "DD", switchable=True)


def _add_sampler_borders(line):
    for at_m, role in ((1260, "CZ-C0"), (1510, "CZ-C0"), (71_500, "FCZ-C0"), (71_750, "FCZ-C0")):
        line.group("I", at_m, -1, 3, role, switchable=True)
    announcing = {3700: "YG0-2", 4300: "FYG2-0", 68_450: "YG2-0", 69_300: "FYG0-2"}
    for at_m, role in announcing.items():
        line.group("I", at_m, -1, 2, role)
    executing = {4000: "ZX0-2 FZX2-0", 41_000: "ZX2-3", 53_500: "ZX2-3", 58_000: "ZX3-2", 69_000: "ZX2-0 FZX0-2"}
    for at_m, roles in executing.items():
        line.group("I", at_m - 30, -1, 2, *roles.split())
    for before_m, role in ((34_000, "RL"), (36_500, "YG2-3"), (52_000, "YG2-3"), (56_500, "YG3-2")):
        line.give_role("I", before_m, -1, role)


def _add_spur(line):
    """It leaves the main line between the announcement of CTCS-3 and its border."""
    first, _ = line.blocks("JL", "L", 37_100, 40_100, 1500)
    line.route("J", "X", "L", ["1DG"], 1, speed_kmh=80)["sections"].append(first["name"])
    line.rows["speeds"].append({"from_m": 37_100, "to_m": 40_100, "speed_kmh": 80, "tracks": ["L"]})
    line.group("L", 37_300, 1, 2, "RL-Q", "YG-Q")


def _add_depot(line):
    start_m = 28_000
    line.place("Y", start_m, start_m + 2500, kind="depot", tracks=["Y"])
    line.rows["speeds"].append({"from_m": start_m, "to_m": start_m + 2500, "speed_kmh": 45, "tracks": ["Y"]})
    for index in range(5):
        line.section("Y", f"{index + 1}G", "Y", start_m + 500 * index, start_m + 500 * (index + 1))
    for label, kind, at_m in (("XL", "route-shunting", 500), ("X1", "starter", 1000), ("XZ", "single-route", 1500)):
        line.signal("Y", label, kind, "Y", start_m + at_m, "down")
        line.route("Y", label, "on", [f"{at_m // 500 + 1}G"], speed_kmh=45)
    line.group("Y", start_m + 480, -1, 2, "JL", switchable=True)
    line.group("Y", start_m + 985, -1, 2, "CZ", switchable=True)
    line.group("Y", start_m + 1400, -1, 1, "DW")
    for label, at_m in (("D1", 800), ("D3", 2400)):
        line.signal("Y", label, "shunting", "Y", start_m + at_m, "down")
        line.group("Y", start_m + at_m - 15, -1, 2, "DC", switchable=True)


if __name__ == "__main__":
    for made in (test_line(), sampler_line()):
        Path(f"lab_config/lines/{made['name']}.toml").write_text(render(made), encoding="utf-8", newline="\n")
