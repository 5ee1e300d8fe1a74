"""Ways to spoil a line's data. A group is named by a function and a place, as in `Q@31750` or `CZ@17365/3`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from ctcs_harness.balise_data.groups import Group
from ctcs_harness.balise_data.network import Network
from ctcs_harness.balise_data.survey import Balise, GivenTelegram, Survey
from ctcs_protocol.errors import BenchError
from ctcs_protocol.language import Packet, Telegram, decode_telegram, encode_telegram, invalid_telegram

_LISTS = ("links", "gradients", "speeds", "levels", "conditions", "positions", "sections", "restrictions")


@dataclass(frozen=True)
class Edit:
    text: str
    apply: Callable[[Network], Survey]

    def __call__(self, line: Network) -> Survey:
        survey = self.apply(line)
        if survey == line.survey:
            raise BenchError(f"the fault changes nothing: {self.text}")
        return survey


def _group(line: Network, name: str) -> Group:
    role, _, place = name.partition("@")
    at_m, _, track = place.partition("/")
    groups = (group for group in line.groups.items[track or "I"] if role in group.balises[0].roles)
    return min(groups, key=lambda group: abs(group.at_m - int(at_m)))


def _balises(name: str, text: str, change: Callable[[Balise], Balise | None]) -> Edit:
    def apply(line: Network) -> Survey:
        group_id = _group(line, name).id
        changed = (change(each) if each.group_id == group_id else each for each in line.survey.balises or ())
        return replace(line.survey, balises=tuple(filter(None, changed)))

    return Edit(f"{name} {text}", apply)


def move(name: str, metres: float, first: int = 0) -> Edit:
    text = f"is moved by {metres:+g} m" + (f" from balise {first + 1} on" if first else "")
    return _balises(name, text, lambda b: replace(b, at_m=b.at_m + metres) if b.index >= first else b)


def keep(name: str, count: int) -> Edit:
    return _balises(name, f"keeps {count} balises" if count else "is removed", lambda b: b if b.index < count else None)


def switchable(name: str, *places: int) -> Edit:
    text = f"is switchable at place {', '.join(map(str, places))}" if places else "has no switchable balise"
    return _balises(name, text, lambda b: replace(b, switchable=b.index + 1 in places))


def recast(name: str, **changes: Any) -> Edit:
    return _balises(name, f"has {_listed(changes)}", lambda b: replace(b, **changes))


def grow(name: str, switched: bool = False) -> Edit:
    def apply(line: Network) -> Survey:
        group = _group(line, name)
        last = group.balises[-1]
        extra = replace(last, index=last.index + 1, at_m=last.at_m + 5 * group.way, switchable=switched)
        return replace(line.survey, balises=(*(line.survey.balises or ()), extra))

    return Edit(f"{name} has one more {'switchable' if switched else 'fixed'} balise", apply)


def thin_out(track: str, from_m: int, to_m: int) -> Edit:
    def apply(line: Network) -> Survey:
        kept = (each for each in line.survey.balises or () if each.track != track or not from_m < each.at_m < to_m)
        return replace(line.survey, balises=tuple(kept))

    return Edit(f"track {track} has no group from {from_m} m to {to_m} m", apply)


def row(table: str, where: dict[str, Any], **changes: Any) -> Edit:
    """Changes the rows of a table of the layout."""

    def apply(line: Network) -> Survey:
        rows = getattr(line.survey, table)
        changed: Any = tuple(
            replace(each, **changes) if all(getattr(each, key) == where[key] for key in where) else each
            for each in rows
        )
        return replace(line.survey, **{table: changed})

    return Edit(f"in {table}, the row with {_listed(where)} has {_listed(changes)}", apply)


def setting(**changes: Any) -> Edit:
    return Edit(_listed(changes), lambda line: replace(line.survey, settings=replace(line.settings, **changes)))


def _listed(changes: dict[str, Any]) -> str:
    return ", ".join(f"{key} = {value}" for key, value in changes.items())


def _telegrams(name: str, state: str, text: str, change: Callable[[Telegram], bytes | None]) -> Edit:
    """`change` alters the telegram in place, or gives other bits."""

    def changed(given: GivenTelegram) -> GivenTelegram:
        telegram = decode_telegram(given.data)
        return replace(given, data=change(telegram) or encode_telegram(telegram))

    def apply(line: Network) -> Survey:
        own = {id(t.given) for each in _group(line, name).telegrams.values() for t in each if t.state == state}
        return replace(
            line.survey, telegrams=tuple(changed(t) if id(t) in own else t for t in line.survey.telegrams or ())
        )

    return Edit(f"{name} ({state}) {text}", apply)


def _name(packet: Packet) -> str:
    return f"CTCS-{packet['ctcs'].number}" if "ctcs" in packet else f"ETCS-{packet.number}"


def _bodies(telegram: Telegram, packet: str) -> Iterator[dict[str, Any]]:
    return (each.values.get("ctcs", each).values for each in telegram.packets if _name(each) == packet)


def drop(name: str, packet: str, state: str = "fixed") -> Edit:
    def change(telegram: Telegram) -> None:
        telegram.packets[:] = [each for each in telegram.packets if _name(each) != packet]

    return _telegrams(name, state, f"lacks {packet}", change)


def add(name: str, packet: Packet, state: str = "fixed", replacing: bool = False, index: int | None = None) -> Edit:
    """Of the fixed balises, the one with this index gets it, or else the last of the group."""

    def change(telegram: Telegram) -> None:
        if state != "fixed" or telegram["N_PIG"] == (telegram["N_TOTAL"] if index is None else index):
            telegram.packets[:] = [packet] if replacing else [*telegram.packets, packet]

    return _telegrams(name, state, f"{'only' if replacing else 'also'} sends {_name(packet)}", change)


def header(name: str, state: str = "fixed", **changes: int) -> Edit:
    return _telegrams(name, state, f"has {_listed(changes)}", lambda telegram: telegram.values.update(changes))


def put(name: str, packet: str, state: str = "fixed", entry: int | None = None, **changes: Any) -> Edit:
    """Sets fields of the packet, or of one entry of its list. `None` takes a field out."""

    def change(telegram: Telegram) -> None:
        for body in _bodies(telegram, packet):
            values = body if entry is None else _entries(body)[entry]
            values.update(changes)
            for key in (key for key in changes if changes[key] is None):
                del values[key]

    where = "" if entry is None else f" in entry {entry + 1}" if entry >= 0 else " in the last entry"
    return _telegrams(name, state, f"has {_listed(changes)}{where} of {packet}", change)


def shift(name: str, packet: str, field: str, amount: int, state: str = "fixed", entry: int = 0) -> Edit:
    def change(telegram: Telegram) -> None:
        for body in _bodies(telegram, packet):
            (body if field in body else _entries(body)[entry])[field] += amount

    return _telegrams(name, state, f"has {field} of {packet} off by {amount:+}", change)


def cut(name: str, packet: str, entries: int, state: str = "fixed") -> Edit:
    def change(telegram: Telegram) -> None:
        for body in _bodies(telegram, packet):
            del _entries(body)[entries:]

    return _telegrams(name, state, f"has only {entries} entries in {packet}", change)


def omit(name: str, packet: str, entry: int, increment: str) -> Edit:
    """The entry after it stays where it was."""

    def change(telegram: Telegram) -> None:
        for entries in (each for each in map(_entries, _bodies(telegram, packet)) if len(each) > entry + 1):
            gone = entries.pop(entry)
            entries[entry][increment] += gone[increment]

    return _telegrams(name, "fixed", f"leaves out entry {entry + 1} of {packet}", change)


def unlink(name: str) -> Edit:
    """Every list of links that names the group ends before it."""

    def changed(given: GivenTelegram, nid_bg: int) -> GivenTelegram:
        telegram = decode_telegram(given.data)
        for body in _bodies(telegram, "ETCS-5"):
            body["links"] = list(takewhile(lambda link: link["NID_BG"] != nid_bg, body["links"]))
        telegram.packets[:] = [each for each in telegram.packets if each.values.get("links") != []]
        return replace(given, data=encode_telegram(telegram))

    def apply(line: Network) -> Survey:
        nid_bg = _group(line, name).id & 0x3FFF
        naming = {id(telegram.given) for telegram, each in line.packets["ETCS-5"] if nid_bg in each.every("NID_BG")}
        telegrams = (changed(each, nid_bg) if id(each) in naming else each for each in line.survey.telegrams or ())
        return replace(line.survey, telegrams=tuple(telegrams))

    return Edit(f"no link names {name}", apply)


def merge(name: str, entry: int) -> Edit:
    """This track section and the next become one with no carrier. The last pair is -2."""

    def change(telegram: Telegram) -> None:
        for sections in map(_entries, _bodies(telegram, "CTCS-1")):
            first, second = sections[entry], sections[entry + 1]
            second.update(NID_FREQUENCY=0, L_SECTION=first["L_SECTION"] + second["L_SECTION"])
            del sections[entry]

    return _telegrams(name, "fixed", f"merges section {entry + 1} with the next", change)


def damage(name: str, packet: str, field: str, amount: int, state: str = "fixed") -> Edit:
    """Changes one field's bits, and nothing that depends on it."""

    def change(telegram: Telegram) -> bytes | None:
        chosen = [each for each in telegram.packets if _name(each) == packet][:1]
        if not chosen:
            return None
        others = [each for each in telegram.packets if each is not chosen[0]]
        ordered = decode_telegram(encode_telegram(replace(telegram, packets=[*others, *chosen])))
        same = [each.raw for each in ordered.wire if each.name == field]
        return invalid_telegram(ordered, overwrite={f"{field}#{len(same)}": same[-1] + amount})

    return _telegrams(name, state, f"has the bits of {field} in {packet} off by {amount:+}", change)


def without_end_mark(name: str) -> Edit:
    return _telegrams(name, "fixed", "has no end mark", lambda each: invalid_telegram(each, without_end_mark=True))


def _entries(body: dict[str, Any]) -> list[dict[str, Any]]:
    entries: list[dict[str, Any]] = next(body[key] for key in _LISTS if key in body)
    return entries
