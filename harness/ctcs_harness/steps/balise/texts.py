"""Texts: their encoding, and the names of stations."""

from ctcs_harness.balise_data.bench import BaliseBench
from ctcs_harness.balise_data.path import Path
from ctcs_harness.balise_data.telegrams import Packet
from ctcs_harness.steps.balise.rule import rule

_ROOM_BLOCKS = 3
_STATION_ENDINGS = ("站", "场", "所")


@rule("a text that is a station's name begins with {mark}")
def station_names(bench: BaliseBench, mark: str) -> None:
    """A name is one in the stations table, or a text that ends as the names of stations and yards do."""
    names: dict[int, set[str]] = {}
    for line, telegram, packet in bench.packets("ETCS-72"):
        if id(line) not in names:
            names[id(line)] = {station.name for station in line.survey.stations or ()}
        text = packet["text"]
        if text.startswith(mark) or text.endswith(_STATION_ENDINGS) or text in names[id(line)]:
            bench.expect(text.startswith(mark), telegram, "ETCS-72 X_TEXT", f"{mark}{text}", text)


@rule("a group[ at least {blocks} blocks] before each signal sends ETCS-72")
def text_on_approach(bench: BaliseBench, blocks: int = 0) -> None:
    """For trains in the normal direction, where the open line since the last station is long enough."""
    for line, signal in bench.signals("balises", "sections"):
        if signal.way != line.normal_way[signal.track]:
            continue
        back = Path(line, signal.track, signal.at_m, -signal.way)
        limit = next((at for at, each in back.signals() if at > 10 and each.kind != "block"), back.length)
        entry = back.stop(max(blocks, _ROOM_BLOCKS), start=10, way=signal.way)
        if entry is None or entry > limit:
            continue
        start = back.stop(blocks, start=10, way=signal.way) if blocks else 0
        sent = [(group, bench.fixed(line, group)) for at, group in back.groups(limit) if at > (start or 0)]
        if sent and all(fixed is not None for _, fixed in sent):
            held = any(group.find(fixed or [], "ETCS-72", signal.way) for group, fixed in sent)
            bench.expect(held, sent[0][0], f"ETCS-72 on the way to {signal.name}", "sent", "not sent")


@rule("each text is GB 18030, with {size} bytes to a Chinese character")
def text_encoding(bench: BaliseBench, size: int) -> None:
    for _, telegram, packet in bench.packets("ETCS-72"):
        bench.expect(_is_gb18030(packet, size), telegram, "ETCS-72 X_TEXT", "GB 18030", ascii(packet["text"]))


def _is_gb18030(packet: Packet, size: int) -> bool:
    text = packet["text"]
    return "\ufffd" not in text and all(len(each.encode("gb18030")) in (1, size) for each in text)
