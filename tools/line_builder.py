"""The parts from which the shipped lines and the benchmark's line are laid out."""

import json
from bisect import bisect_right
from collections import Counter, defaultdict

STATION_M, THROAT_M = 2000, 600
SPACING_M = 5
SIGN = {"down": 1, "up": -1}
SIDE_OF = {"I": "3", "II": "4"}
CARRIERS = {"down": ("1700-1", "2300-1", "1700-2", "2300-2"), "up": ("2000-1", "2600-1", "2000-2", "2600-2")}


def normal_direction(track):
    return "up" if track in ("II", "4") else "down"


def spans(values, key, end_m):
    ends = [*list(values)[1:], end_m]
    return [{"from_m": start, "to_m": end, key: values[start]} for start, end in zip(values, ends, strict=True)]


class LineBuilder:
    def __init__(self, name, cbis, design):
        """`cbis` has, for each CBI, where its area ends and the region and station numbers of its balises."""
        self.head = {"format": 1, "name": name, "design": design}
        self.cbis = cbis
        self.rows = defaultdict(list)
        self._cbi_names, self._cbi_ends = list(cbis), [end_m for end_m, _, _ in cbis.values()]
        self._groups_on = defaultdict(list)

    def cbi_at(self, at_m):
        return self._cbi_names[bisect_right(self._cbi_ends, at_m)]

    def group(self, track, near_m, away, balises, *roles, switchable=False):
        """`near_m` is the balise nearest to the joint or signal, which is the switchable one if any is."""
        nominal = normal_direction(track)
        ends_m = (near_m, near_m + away * SPACING_M * (balises - 1))
        first_m = min(ends_m) if nominal == "down" else max(ends_m)
        group = {"track": track, "at_m": first_m, "nominal": nominal, "balises": balises, "roles": list(roles)}
        if switchable:
            group["switchable"] = 1 if first_m == near_m else balises
        self._groups_on[track].append(group)
        return group

    def give_role(self, track, from_m, side, role, among=("Q",)):
        """To the nearest group on that side of `from_m`, which grows to two balises if it has one."""
        beyond = [g for g in self._groups_on[track] if g["roles"][0] in among and (g["at_m"] - from_m) * side > 0]
        group = min(beyond, key=lambda group: group["at_m"] * side)
        group["roles"].append(role)
        group["balises"] = max(2, group["balises"])
        return group

    def blocks(self, interval, track, start_m, end_m, block_m, circuits=1):
        self.rows["intervals"].append({"name": interval, "normal_direction": normal_direction(track)})
        for from_m in range(start_m, end_m, block_m):
            block = {"name": f"{track}-{from_m / 1000:g}", "track": track, "from_m": from_m, "to_m": from_m + block_m}
            block |= {"cbi": f"CBI-{self.cbi_at(from_m)}", "interval": interval}
            if circuits > 1:
                block["joints_m"] = [from_m + part * block_m // circuits for part in range(1, circuits)]
            self.rows["blocks"].append(block)
            yield block

    def section(self, station, label, track, from_m, to_m):
        entry = {"name": f"{station}-{label}", "track": track, "from_m": from_m, "to_m": to_m}
        self.rows["station_sections"].append({**entry, "cbi": f"CBI-{self.cbi_at(from_m)}"})

    def signal(self, station, label, kind, track, at_m, direction):
        entry = {"name": f"{station}-{label}", "kind": kind, "track": track, "at_m": at_m, "direction": direction}
        self.rows["signals"].append({**entry, "cbi": f"CBI-{self.cbi_at(at_m)}"})

    def route(self, station, label, end, sections, point=None, **side):
        entry = {"name": f"{station}-{label}-{end}", "signal": f"{station}-{label}"}
        entry["sections"] = [f"{station}-{each}" for each in sections]
        if point:
            entry["points"] = {f"{station}-{point}": "reverse" if side else "normal"}
        self.rows["routes"].append(entry | side)
        return self.rows["routes"][-1]

    def place(self, name, from_m, to_m, **more):
        cbi = f"CBI-{self.cbi_at(from_m)}"
        self.rows["stations"].append({"name": name, "from_m": from_m, "to_m": to_m, "cbi": cbi, **more})

    def station(self, name, west_m, mains, side_kmh=80, *, siding="loop", yard=False, turnout=None, **more):
        """A `bay` siding ends at a buffer stop. In a `yard`, down trains meet route signals."""
        east_m = west_m + STATION_M
        low_m, high_m = west_m + THROAT_M, east_m - THROAT_M
        self.place(name, west_m, east_m, **more)
        if siding:
            limit = {"speed_kmh": side_kmh, "tracks": [SIDE_OF[main] for main in mains]}
            self.rows["speeds"].append({"from_m": low_m, "to_m": high_m + 100 * (siding == "bay"), **limit})
        for main in mains:
            west, east = (1, 2) if main == "I" else (3, 4)
            tracks = (main, SIDE_OF[main]) if siding else (main,)
            for point, from_m in ((west, west_m), (east, high_m)):
                self.section(name, f"{point}DG", main, from_m, from_m + THROAT_M)
                self.rows["points"].append({"name": f"{name}-{point}", "section": f"{name}-{point}DG"})
            for track in tracks:
                self.section(name, f"{track}G", track, low_m, high_m)
                self.group(track, (low_m + high_m) // 2, 1, 1, "DW")
            ways = (("down", "X", west_m, high_m, west, east), ("up", "S", east_m, low_m, east, west))
            for direction, letter, home_m, starter_m, first, last in ways:
                sign, reverse = SIGN[direction], "" if direction == normal_direction(main) else "F"
                inner = yard and direction == "down"
                self.signal(name, letter + reverse, "receiving-route" if inner else "home", main, home_m, direction)
                self.group(main, home_m - sign * 30, -sign, 3, "JL" if inner else f"{reverse}JZ", switchable=True)
                if reverse:
                    self.group(main, home_m - sign * 250, -sign, 1, "DW")
                for track in tracks:
                    side = {} if track == main else {"speed_kmh": side_kmh}
                    bay = bool(side) and siding == "bay"
                    if not (bay and direction == "up"):
                        large = {"turnout": turnout} if side and turnout and not reverse else {}
                        self.route(name, letter + reverse, track, [f"{first}DG", f"{track}G"], first, **side, **large)
                    if bay and direction == "down":
                        self._dead_end(name, track, high_m)
                        continue
                    kind, role = ("departure-route", "JL") if inner else ("starter", f"{reverse}CZ")
                    self.signal(name, letter + track, kind, track, starter_m, direction)
                    switchable = bool(side) or more.get("kind") == "line-change"
                    self.group(track, starter_m - sign * 30, -sign, 2, role, switchable=switchable)
                    self.route(name, letter + track, "out", [f"{last}DG"], last, **side)

    def _dead_end(self, name, track, signal_m):
        self.signal(name, f"D{track}", "shunting", track, signal_m, "down")
        self.section(name, f"{track}WG", track, signal_m, signal_m + 100)
        self.signal(name, f"B{track}", "buffer-stop", track, signal_m + 100, "down")
        self.group(track, signal_m - 150, -1, 2, "END-B")
        self.group(track, signal_m + 60, -1, 2, "END-C")

    def finish(self):
        self._give_carriers()
        return {**self.head, **self.rows, "balise_groups": list(self._numbered_groups())}

    def _give_carriers(self):
        counts = Counter()
        for section in sorted((*self.rows["blocks"], *self.rows["station_sections"]), key=lambda each: each["from_m"]):
            track, carriers = section["track"], []
            for _ in range(1 if section.get("carriers") else len(section.get("joints_m", ())) + 1):
                # A siding lies between two throats, so it takes the carrier of the main track beside it.
                main = next((main for main, side in SIDE_OF.items() if side == track), track)
                counts[track] = counts[main] + (main == track)
                carriers.append(CARRIERS[normal_direction(track)][(counts[track] - 1) % 4])
            shared = carriers[0][:4]
            section["carriers"] = [f"{shared}-1", f"{shared}-2"] if section.pop("carriers", None) else carriers

    def _numbered_groups(self):
        """Odd numbers on the down side and even on the up side, rising with the metres in each CBI's area."""
        counts = Counter()
        groups = (group for on_track in self._groups_on.values() for group in on_track)
        for group in sorted(groups, key=lambda group: (group["at_m"], group["track"])):
            cbi = self.cbi_at(group["at_m"])
            _, region, station = self.cbis[cbi]
            counts[cbi, group["nominal"]] += 1
            number = 2 * counts[cbi, group["nominal"]] - (group["nominal"] == "down")
            labels = [f"B{cbi}{number}/{index + 1}-{'/'.join(group['roles'])}" for index in range(group["balises"])]
            yield {"nid_c": region, "nid_bg": station << 8 | number, **group, "labels": labels}


def _inline(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_inline(each)}" for key, each in value.items()) + " }"
    return json.dumps(value)


def render(line):
    text = "# Written by tools/make_test_line.py, and drawn in docs/test-line.md.\n"
    for key, value in line.items():
        if isinstance(value, list):
            text += f"\n{key} = [\n" + "".join(f"  {_inline(row)},\n" for row in value) + "]\n"
        else:
            text += f"{key} = {_inline(value)}\n"
    return text
