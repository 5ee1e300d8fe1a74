"""Each packet that the bench's balises send, for the way ahead of one group."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ctcs_harness.wayside.atlas import ENTRY_KINDS, STARTER_KINDS, Atlas
from ctcs_harness.wayside.way import Tsr, Way
from ctcs_protocol.language import Packet
from ctcs_protocol.language.codes import END_OF_GRADIENT_PROFILE, END_OF_SPEED_PROFILE, DownPacket
from ctcs_protocol.language.units import bcd
from ctcs_protocol.line import BaliseGroup, Block, Direction, Route, Section

_BASES = ("1700", "2000", "2300", "2600")
_FREQUENCIES = ("none", *_BASES, *(f"{base}-{kind}" for base in _BASES for kind in (1, 2)))
_LEVELS = {0: {"M_LEVELTR": 1, "NID_STM": 1}, 2: {"M_LEVELTR": 1, "NID_STM": 3}, 3: {"M_LEVELTR": 3}}
_MAX_DISTANCE = 32_766
_MAX_POST_M = 1_048_000
_SHORT_SLOPE_M = 300
_NEAR_JOINT_M = 300
CREEP_KMH = 15


class PacketMaker(Way):
    def __init__(self, atlas: Atlas, group: BaliseGroup, direction: Direction, routes: Sequence[Route] = ()) -> None:
        super().__init__(atlas, group.track, group.at_m, direction, routes)
        self.group = group
        self._q_dir = int(direction is group.nominal)

    def packet(self, number: int, **values: Any) -> Packet:
        return Packet(number, {"Q_DIR": self._q_dir, **values})

    def ctcs(self, number: int, **values: Any) -> Packet:
        return self.packet(DownPacket.USER_DATA, ctcs=self.packet(number, **values))

    def stop(self) -> list[Packet]:
        return [
            self.ctcs(5, Q_STOP=0),
            self.packet(DownPacket.DANGER_FOR_SHUNTING, Q_ASPECT=0),
            self.packet(DownPacket.STOP_IF_IN_SR, Q_SRSTOP=0),
        ]

    def linking(self, targets: Sequence[BaliseGroup]) -> list[Packet]:
        links = [
            {
                "D_LINK": abs(target.at_m - before.at_m),
                **({"Q_NEWCOUNTRY": 0} if target.nid_c == before.nid_c else {"Q_NEWCOUNTRY": 1, "NID_C": target.nid_c}),
                "NID_BG": target.nid_bg,
                "Q_LINKORIENTATION": int(target.nominal is self.direction),
                "Q_LINKREACTION": 0 if "END-C" in target.roles else 2,
                "Q_LOCACC": target.accuracy_m,
            }
            for before, target in pairwise((self.group, *targets))
        ]
        return [self.packet(DownPacket.LINKING, Q_SCALE=1, links=links)] if links else []

    def gradients(self, end: int) -> Packet:
        slopes, far_m = self.atlas.line.gradients, self.origin_m + self.direction.sign * end
        low, high = (bisect_right(slopes, m, key=lambda slope: slope.from_m) for m in sorted((self.origin_m, far_m)))
        pieces = sorted(
            (max(0, self.to(slope.entry_m(self.direction))), min(end, self.to(slope.exit_m(self.direction))), slope)
            for slope in slopes[max(0, low - 1) : high]
            if self.to(slope.exit_m(self.direction)) > 0 and self.to(slope.entry_m(self.direction)) < end
        )
        runs: list[list[tuple[int, int, int]]] = []
        for start, stop, slope in pieces:
            piece = (start, stop - start, self.direction.sign * slope.permille)
            if runs and piece[1] < _SHORT_SLOPE_M and _may_merge([*runs[-1], piece]):
                runs[-1].append(piece)
            else:
                runs.append([piece])
        steps = [(run[0][0], min(permille for _, _, permille in run)) for run in runs]
        entries = [
            {"D_GRADIENT": step, "Q_GDIR": int(value > 0), "G_A": abs(value)}
            for step, value in _increments([*steps, (end, -END_OF_GRADIENT_PROFILE)])
        ]
        return self.packet(DownPacket.GRADIENT, Q_SCALE=1, gradients=entries)

    def speeds(self, end: int) -> Packet:
        steps: list[tuple[int, int]] = []
        creep = next((self.to(g.at_m) for g in self.groups if "END-B" in g.roles), end)
        for start, kmh in self._limits(end):
            if start < creep and (not steps or steps[-1][1] != kmh // 5):
                steps.append((start, kmh // 5))
        steps += [(creep, CREEP_KMH // 5)] if creep < end else []
        entries = [
            {"D_STATIC": step, "V_STATIC": value, "Q_FRONT": 0, "categories": []}
            for step, value in _increments([*steps, (end, END_OF_SPEED_PROFILE)])
        ]
        return self.packet(DownPacket.STATIC_SPEED, Q_SCALE=1, speeds=entries)

    def top_kmh(self, end: int) -> int:
        """Of the line itself, which CTCS-3 trains may use."""
        return max(kmh for _, kmh in self._limits(end, capped=False))

    def sections(self, end: int) -> Packet:
        entries: list[dict[str, int]] = []
        first, base = None, ""
        for section, _ in self.steps:
            if self.to(section.entry_m(self.direction)) > end:
                break
            circuits = section.circuits[:: self.direction.sign]
            for count, (low_m, high_m, carrier) in enumerate(circuits, 1):
                start, stop = sorted((self.to(low_m), self.to(high_m)))
                if stop > end or (start < 0 and stop < min(end, _NEAR_JOINT_M)) or stop <= 0:
                    continue
                start = max(0, start)
                first = start if first is None else first
                entry = {"NID_SIGNAL": 0, "NID_FREQUENCY": _FREQUENCIES.index(carrier), "L_SECTION": stop - start}
                if carrier[:4] == base:
                    entry["L_SECTION"] += entries.pop()["L_SECTION"]
                    entry["NID_FREQUENCY"] = _FREQUENCIES.index(base)
                entries.append(entry)
                base = carrier[:4]
                if count == len(circuits):
                    entry["NID_SIGNAL"] = self._signal_type(section)
                    base = "" if entry["NID_SIGNAL"] or isinstance(section, Block) else base
        return self.ctcs(1, Q_SCALE=1, D_SIGNAL=first, sections=entries)

    def neutral_sections(self, end: int) -> list[Packet]:
        ahead = sorted(
            (self.to(area.entry_m(self.direction)), area.to_m - area.from_m)
            for area in self.atlas.line.neutral_sections
            if 0 <= self.to(area.entry_m(self.direction)) < end and self._runs_over(area.tracks, area.from_m, area.to_m)
        )
        entries = [{"D_TRACKCOND": at, "L_TRACKCOND": length, "M_TRACKCOND": 9} for at, length in _increments(ahead)]
        return (
            [self.packet(DownPacket.TRACK_CONDITION, Q_SCALE=1, Q_TRACKINIT=0, conditions=entries)] if entries else []
        )

    def tsrs_within(self, area: int, tsrs: Sequence[Tsr]) -> list[tuple[int, int, int]]:
        spans = [
            (*sorted((self.to(tsr.from_m), self.to(tsr.to_m))), tsr.kmh)
            for tsr in tsrs
            if self._runs_over(tsr.tracks, tsr.from_m, tsr.to_m)
        ]
        cuts = sorted({min(area, max(0, edge)) for start, stop, _ in spans for edge in (start, stop)})
        over = ((a, b, [kmh for start, stop, kmh in spans if start <= a and b <= stop]) for a, b in pairwise(cuts))
        return [(start, stop, min(limits)) for start, stop, limits in over if limits]

    def restrictions(self, area: int, tsrs: Sequence[Tsr]) -> Packet:
        """Each D_TSR counts from the end of the one before. As in table A.9, 100 m at 45 km/h close the list."""
        unit = 1 if area <= _MAX_DISTANCE else 10
        area = -(-area // unit) * unit
        entries, reached = [], 0
        for start, stop, kmh in (*self.tsrs_within(area, tsrs), (area, area + 100, 45)):
            first, last = max(reached, start // unit), -(-stop // unit)
            entries.append({"D_TSR": first - reached, "L_TSR": last - first, "Q_FRONT": 0, "V_TSR": kmh // 5})
            reached = last
        return self.ctcs(2, Q_SCALE=1 + unit // 10, L_TSRarea=area // unit, restrictions=entries)

    def level_order(self, distance: int, levels: Sequence[int], acknowledge_m: int) -> Packet:
        entries = [{**_LEVELS[level], "L_ACKLEVELTR": acknowledge_m} for level in levels]
        return self.packet(DownPacket.LEVEL_TRANSITION, Q_SCALE=1, D_LEVELTR=distance, levels=entries)

    def conditional_order(self) -> Packet:
        return self.packet(DownPacket.CONDITIONAL_LEVEL_TRANSITION, levels=[_LEVELS[3], _LEVELS[2]])

    def rbc_at(self, distance: int) -> dict[str, int]:
        at_m = self.origin_m + self.direction.sign * distance
        rbc = min(self.atlas.line.rbcs, key=lambda area: max(area.from_m - at_m, at_m - area.to_m))
        return {"NID_C": rbc.nid_c, "NID_RBC": rbc.nid_rbc, "NID_RADIO": bcd(rbc.number, 64), "Q_SLEEPSESSION": 0}

    def station_name(self, name: str, length: int) -> Packet:
        start = {"D_TEXTDISPLAY": 0, "M_MODETEXTDISPLAY": 15, "M_LEVELTEXTDISPLAY": 5}
        stop = {"T_TEXTDISPLAY": 1023, "M_MODETEXTDISPLAY_END": 15, "M_LEVELTEXTDISPLAY_END": 5, "Q_TEXTCONFIRM": 0}
        plain = {"Q_SCALE": 1, "Q_TEXTCLASS": 0, "Q_TEXTDISPLAY": 0, "L_TEXTDISPLAY": length, "text": f"*{name}"}
        return self.packet(DownPacket.PLAIN_TEXT, **start, **stop, **plain)

    def posts(self, break_m: int | None = None) -> Packet:
        """The group's own post for both directions, or for this one alone with the post that follows a break."""
        marks = [(0, self.post_at(self.origin_m))]
        if break_m is not None:
            sign = self.direction.sign
            marks.append((self.to(break_m), self.post_at(break_m + sign) - sign))
        unit = 10 if max(post for _, post in marks) > _MAX_POST_M else 1
        own = {"Q_NEWCOUNTRY": 0, "NID_BG": self.group.nid_bg, "Q_MPOSITION": int(self.group.nominal is Direction.DOWN)}
        entries = [{**own, "D_POSOFF": round(at / unit), "M_POSITION": round(post / unit)} for at, post in marks]
        q_dir = 2 if break_m is None else self._q_dir
        return Packet(
            DownPacket.GEOGRAPHICAL_POSITION, {"Q_DIR": q_dir, "Q_SCALE": 1 + unit // 10, "positions": entries}
        )

    def post_at(self, at_m: float) -> int:
        start = next((each for each in reversed(self.atlas.line.chainage) if each.at_m <= at_m), None)
        return round(start.post_m + at_m - start.at_m if start else at_m)

    def _runs_over(self, tracks: Sequence[str], from_m: int, to_m: int) -> bool:
        return any(s.track in tracks and s.from_m < to_m and from_m < s.to_m for s, _ in self.steps)

    def _limits(self, end: int, capped: bool = True) -> Iterator[tuple[int, int]]:
        for section, route in self.steps:
            if self.to(section.entry_m(self.direction)) >= end:
                return
            caps = [self.atlas.design.ctcs2_max_kmh] if capped else []
            caps += [route.speed_kmh] if route and route.speed_kmh else []
            speeds = self.atlas.speeds[section.track]
            first = bisect_right(speeds, section.from_m, key=lambda speed: speed.from_m) - 1
            last = bisect_right(speeds, section.to_m - 1, key=lambda speed: speed.from_m)
            for speed in speeds[first:last][:: self.direction.sign]:
                start = max(0, self.to(section.entry_m(self.direction)), self.to(speed.entry_m(self.direction)))
                if start < min(end, self.to(speed.exit_m(self.direction)), self.to(section.exit_m(self.direction))):
                    yield start, min([speed.speed_kmh, *caps])

    def _signal_type(self, section: Section) -> int:
        atlas, signal = self.atlas, self.signal_after(section)
        if signal and signal.kind in (*STARTER_KINDS, "route-shunting"):
            groups = atlas.groups_in.get(section.name, ())
            return 7 if any(group.switchable and atlas.signal_of.get(group.id) is signal for group in groups) else 2
        if signal:
            return {**dict.fromkeys(ENTRY_KINDS, 1), "single-route": 4, "shunting": 5}.get(signal.kind, 0)
        if isinstance(section, Block):
            reverse = atlas.normal_direction[section.interval] is not self.direction
            return 0 if reverse and atlas.design.reverse_code == "27.9" else 3
        behind = atlas.signal_at.get((section.track, section.exit_m(self.direction), self.direction.opposite))
        return 6 if behind and behind.kind in ENTRY_KINDS else 0


def _increments(steps: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    return [(at - before, value) for (before, _), (at, value) in pairwise(((0, 0), *steps))]


def _may_merge(pieces: Sequence[tuple[int, int, int]]) -> bool:
    mean = sum(length * permille for _, length, permille in pieces) / sum(length for _, length, _ in pieces)
    return all(length * abs(mean - permille) <= 2000 for _, length, permille in pieces)
