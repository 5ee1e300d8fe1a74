"""The bench of a rule over line data. It has no device and no clock: it hands out what there is to look at."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

from ctcs_adapters.base import Adapter
from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.places import Crossing, Facing, Placed, SignalClass, crossings
from ctcs_harness.balise_data.situations import ROUTE_TABLES, Situation, switched_in
from ctcs_harness.balise_data.survey import STARTER_KINDS, Signal, group_number
from ctcs_harness.balise_data.tally import GAPS_SHOWN, Tally
from ctcs_harness.balise_data.telegrams import Packet, Telegram
from ctcs_harness.bench.base import Bench, Rig
from ctcs_harness.plurals import counted

Subject = Placed | Group | Telegram | Crossing | str


class _NoPorts:
    ports: frozenset[str] = frozenset()


@dataclass
class Selection:
    """What the Given steps have picked out."""

    roles: Sequence[Sequence[str]] = ()
    """Any one of these, where a group has all the codes of it."""
    signals: SignalClass | None = None
    switchable: bool | None = None
    changes: tuple[str, ...] = ()
    unshared: bool = False

    def takes(self, group: Group) -> bool:
        shared = len(group.functions.keys() - {"DW"}) > 1
        return self.switchable in (None, bool(group.switchable)) and not (self.unshared and shared)


class BaliseBench(Bench):
    kind = "balise"
    has_clock = False

    def __init__(self, networks: Sequence[Network]) -> None:
        super().__init__(Rig(cast(Adapter, _NoPorts()), None, "virtual", 1))
        self.selected = Selection()
        self._networks = networks
        self._tally = Tally()

    def expect(
        self, held: object, subject: Subject, what: str, expected: Any, found: Any, advisory: bool = False
    ) -> bool:
        self._tally.looked_at += 1
        if not held:
            self._tally.miss(f"{subject}: {what}", expected, found, advisory or self.advisory)
        return bool(held)

    def lack(self, what: str) -> None:
        """Something could not be judged, so the rule cannot pass."""
        self._tally.gaps[what] = None

    def conclude(self) -> None:
        tally, self._tally = self._tally, Tally()
        self._checks += tally.findings
        tally.raise_unless_passed()
        self.check("the line data", "no finding", f"none in {counted(tally.looked_at, 'comparison')}", True)

    def supplied(self, line: Network, *needs: str) -> bool:
        if line.lacking.isdisjoint(needs):
            return True
        lacking = [need for need in needs if need in line.lacking]
        for need in lacking:
            self.lack(_NOT_SUPPLIED.get(need) or f"the {need.replace('_', ' ')} table was not supplied")
        return False

    def lines(self, *needs: str) -> Iterator[Network]:
        """Those that have these tables and settings."""
        return (line for line in self._networks if self.supplied(line, *needs))

    def groups(self, *needs: str) -> Iterator[tuple[Network, Group]]:
        return ((line, group) for line in self.lines("balises", *needs) for group in line.group.values())

    def signals(self, *needs: str) -> Iterator[tuple[Network, Signal]]:
        wanted = self.selected.signals
        assert wanted, "a Given step must name the signals"
        for line in self.lines("signals"):
            of_kind = [signal for signal in line.signal.values() if signal.kind == wanted.kind]
            if of_kind and self.supplied(line, *wanted.needs, *needs):
                for signal in of_kind:
                    if wanted.kind in STARTER_KINDS and "sections" in wanted.needs and not line.section_before(signal):
                        self.lack(f"no track section lies before signal {signal.name}")
                    elif wanted.test(line, signal):
                        yield line, signal

    def facings(self, *needs: str) -> Iterator[Facing]:
        """A table is asked for only once there is a group to look at."""
        for facing in self._facings():
            if self.selected.takes(facing.group) and self.supplied(facing.line, *needs):
                yield facing

    def crossings(self, *needs: str) -> Iterator[Crossing]:
        assert self.selected.changes, "a Given step must name the borders"
        for line in self.lines("borders"):
            if line.survey.borders and self.supplied(line, "balises", "sections"):
                yield from (each for each in crossings(line, self.selected.changes) if self.supplied(line, *needs))

    def telegrams(self, *needs: str) -> Iterator[tuple[Network, Telegram]]:
        return ((line, telegram) for line in self._lines_with_telegrams(*needs) for telegram in line.telegrams)

    def contents(self) -> Iterator[tuple[Network, Telegram]]:
        """The telegrams, for a rule that needs all of their packets."""
        return ((line, telegram) for line in self._lines_with_packets() for telegram in line.telegrams)

    def all_packets(self, name: str) -> Iterator[tuple[Network, Telegram, Packet]]:
        """The damaged ones too."""
        for line in self._lines_with_packets():
            yield from ((line, telegram, packet) for telegram, packet in line.packets.get(name, ()))

    def packets(self, *names: str) -> Iterator[tuple[Network, Telegram, Packet]]:
        for line, telegram, packet in (each for name in names for each in self.all_packets(name)):
            if packet.usable:
                yield line, telegram, packet
            else:
                self.lack(f"{packet.name} of {telegram} is damaged")

    def placed(self, name: str, *needs: str) -> Iterator[Placed]:
        """Each such packet, once for each direction in which it holds."""
        for line, telegram, packet in self.packets(name):
            group = line.group.get(telegram.balise[0])
            if not self.supplied(line, "balises", *needs, *(ROUTE_TABLES if telegram.given.routes else ())):
                continue
            if group is None or not telegram.state:
                self.lack(f"{telegram} {'has no state' if group else 'is not in the balises table'}")
                continue
            for way in (group.way, -group.way):
                if packet.is_for(way == group.way):
                    yield Placed(line, group, way, telegram, packet)

    def fixed(self, line: Network, group: Group) -> list[Telegram] | None:
        telegrams = group.fixed_telegrams
        if self.supplied(line, "telegrams") and telegrams is None:
            self.lack(f"a fixed telegram of {group} is missing or damaged")
        return telegrams

    def messages(self, facing: Facing, situation: Situation) -> Iterator[tuple[Telegram | None, list[Telegram]]]:
        """For each case of the situation: the switchable balise's telegram, and all that the group then sends."""
        fixed = self.fixed(facing.line, facing.group)
        if fixed is None or not situation.states:
            yield from [] if fixed is None else [(None, fixed)]
        elif facing.group.switchable and self.supplied(facing.line, *(ROUTE_TABLES if situation.takes else ())):
            for each in switched_in(facing, situation):
                if isinstance(each, str) or not each.sound:
                    self.lack(f'{facing.group} has no readable telegram for "{each}"')
                else:
                    yield each, [each, *fixed]

    def _lines_with_telegrams(self, *needs: str) -> Iterator[Network]:
        for line in self.lines("telegrams", *needs):
            for balise in line.silent[: GAPS_SHOWN + 1]:
                self.lack(f"no telegram was supplied for {group_number(balise.group_id)}-{balise.index + 1}")
            yield line

    def _lines_with_packets(self) -> Iterator[Network]:
        for line in self._lines_with_telegrams():
            for telegram in line.damaged[: GAPS_SHOWN + 1]:
                self.lack(f"{telegram} is damaged")
            yield line

    def _facings(self) -> Iterator[Facing]:
        if self.selected.signals:
            for line, signal in self.signals("balises"):
                if group := line.group_at.get(signal.name):
                    yield Facing(line, group, signal.way)
            return
        assert self.selected.roles, "a Given step must name the groups"
        for line in self.lines("balises"):
            for group in line.idle[: GAPS_SHOWN + 1]:
                self.lack(f"{group} has no function")
            sets = ([line.serving.get(code, {}) for code in codes] for codes in self.selected.roles)
            chosen = {each: None for first, *others in sets for each in first if all(each in more for more in others)}
            yield from (Facing(line, group, way) for group, way in chosen)


_NOT_SUPPLIED = {
    "telegrams": "no telegram was supplied",
    "exits": "the groups at route signals need the signals and sections tables",
    "levels": "neither a level border nor the setting level was supplied",
    **{
        name: f"the setting {name} was not supplied"
        for name in ("ctcs2_max_kmh", "deceleration_mps2", "code_blocks", "reverse_code")
    },
}
